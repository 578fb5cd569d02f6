package fuzzylife.estimate;

/**
 * How many digits a computation works for. Newton's method takes its last step unchecked, so it errs by about the
 * square of the step that a tolerance allows.
 */
public enum Accuracy {
    /** For replicates and resamples: errors far below the sampling error. */
    STUDY(2e-3, 2e-4, 1e-4, 5e-3, 1e-3),
    /** For a user's own data: about ten digits in a point estimate. */
    FULL(1e-6, 1e-7, 1e-7, 1e-4, 1e-6);

    /** The last step toward a likelihood's maximum, in standard errors; and that of any guided climb, in the search's units. */
    public final double likelihoodStep;

    /** The last step toward a least distance, and toward a root of the moment equations, in the search's units. */
    public final double distanceStep;

    public final double momentStep;

    /** The last miss in the root of the likelihood ratio at the end of a profile interval. */
    public final double profileMiss;

    /** The last step toward a posterior quantile, in posterior standard deviations. */
    public final double quantileStep;

    Accuracy(double likelihoodStep, double distanceStep, double momentStep, double profileMiss, double quantileStep) {
        this.likelihoodStep = likelihoodStep;
        this.distanceStep = distanceStep;
        this.momentStep = momentStep;
        this.profileMiss = profileMiss;
        this.quantileStep = quantileStep;
    }
}
