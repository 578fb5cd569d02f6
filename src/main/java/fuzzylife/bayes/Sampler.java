package fuzzylife.bayes;

import fuzzylife.estimate.Yield;
import java.util.Set;

/** How a posterior is summarised. */
public enum Sampler {
    /** Quadrature for one or two parameters, importance sampling for more, and chains where those fail. */
    AUTO,
    MCMC,
    QUADRATURE,
    LINDLEY,
    TIERNEY_KADANE;

    public Set<Yield> yields() {
        return isApproximation() ? Set.of(Yield.EXPECTATIONS) : Set.of(Yield.EXPECTATIONS, Yield.POSTERIOR);
    }

    /** Whether it gives expectations alone, and no posterior. */
    public boolean isApproximation() {
        return this == LINDLEY || this == TIERNEY_KADANE;
    }
}
