package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.family.Family;
import fuzzylife.likelihood.Coordinates;

/** Solves E[T^j] = the mean of E[T^j | observation] for as many moments as there are free parameters. */
public record MethodOfMoments() implements PointEstimator {
    @Override
    public String name() {
        return "moments";
    }

    @Override
    public String description() {
        return "fuzzy method of moments";
    }

    @Override
    public boolean supports(Family family) {
        return true;
    }

    @Override
    public boolean canFix() {
        return true;
    }

    @Override
    public Fitter fitter(Coordinates coordinates, boolean precise) {
        return new MomentFitter(coordinates, precise ? Accuracy.FULL : Accuracy.STUDY);
    }
}
