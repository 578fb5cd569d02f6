package fuzzylife.estimate;

/** What an estimator gives. Each interval needs one of these. */
public enum Yield {
    /** A value for each parameter. */
    POINT,
    /** The covariance of that point. */
    COVARIANCE,
    /** The point is the maximum of the fuzzy likelihood, and its height comes with it. */
    MAXIMUM,
    /** Posterior expectations of any target, exact or approximate. */
    EXPECTATIONS,
    /** A whole posterior, with its quantiles. */
    POSTERIOR
}
