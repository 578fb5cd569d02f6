package fuzzylife.estimator;

import fuzzylife.estimate.PointEstimator;
import fuzzylife.family.Family;
import fuzzylife.likelihood.Coordinates;

/** The maximum of the fuzzy likelihood, with standard errors from the observed information. */
public record MaximumLikelihood() implements PointEstimator {
    @Override
    public String name() {
        return "mle";
    }

    @Override
    public String description() {
        return "maximum of the fuzzy likelihood";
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
        return new LikelihoodFitter(coordinates, precise, true);
    }

    /** The size, in standard errors, of a last Newton step that is taken unchecked. */
    public static double tolerance(boolean precise) {
        return precise ? 1e-6 : 2e-3;
    }
}
