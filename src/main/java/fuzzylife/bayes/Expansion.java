package fuzzylife.bayes;

import fuzzylife.estimate.Failure;
import fuzzylife.fuzzy.Strata;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A way to approximate posterior expectations from the derivatives at one point, in the family's own parameters. */
interface Expansion {
    /** The step of numerical derivatives, in standard errors. Noise of 1e-10 in a functional then becomes 1e-5. */
    double DIFFERENCE_STEP = 3e-3;

    /** The expectations under one prior. Functions take the values of all the parameters. */
    interface Local {
        /** The values about which it expands. */
        double[] centre();

        /** ln E e^f. */
        double logMeanOfExponential(ToDoubleFunction<double[]> exponent);

        double mean(ToDoubleFunction<double[]> function);

        double variance(ToDoubleFunction<double[]> function);

        /** The mean of a target. An expansion may do better than {@link #mean} if it knows the target's sign. */
        default double meanOfTarget(ToDoubleFunction<double[]> target, boolean isPositive) {
            return mean(target);
        }

        default double varianceOfTarget(ToDoubleFunction<double[]> target, boolean isPositive) {
            return variance(target);
        }
    }

    /** Takes new data, or says why it cannot. */
    @Nullable
    Failure load(Strata data);

    /** The expansion under this prior; null if there is no smooth maximum within the priors' ranges. */
    @Nullable
    Local under(ToDoubleFunction<double[]> logPrior);
}
