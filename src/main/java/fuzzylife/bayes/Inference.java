package fuzzylife.bayes;

import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.JointFitter;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.RandomStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds a posterior, or an approximation to its expectations, for one set of data after another. */
public interface Inference {
    /** The approximations rest on the likelihood's maximum, and so need its fitter. */
    static Inference of(Coordinates coordinates, Bayes settings, Accuracy accuracy, Supplier<JointFitter> likelihood) {
        return settings.sampler().isApproximation()
                ? new Approximation(coordinates, settings, likelihood.get())
                : new Integration(coordinates, settings, accuracy);
    }

    /** Returns null, or why there is no posterior. */
    @Nullable
    Failure run(Strata data, RandomStream stream);

    /** Why the last result may be wrong although there is one, or null. */
    default @Nullable Failure doubt() {
        return null;
    }

    /** A reader of some targets, with credible intervals at this level if it has any. */
    Summaries summaries(Targets targets, double level);
}
