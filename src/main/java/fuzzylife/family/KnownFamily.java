package fuzzylife.family;

/** A family whose moments and behaviour at the origin are known, as those of every built-in one are. */
public interface KnownFamily extends Family {
    /** The value of {@link #orderAtOrigin} for a density that may be singular there. */
    int SINGULAR = -1;

    /** Infinite where the moment does not exist. */
    double mean(double[] parameters);

    double variance(double[] parameters);

    /**
     * Sets the parameters, other than constants, that give these moments; NaN if none do. A family of one parameter
     * matches the mean alone. A variance of zero gives the limit.
     */
    void matchMoments(double mean, double variance, double[] parameters);

    /** Sets parameters near the likelihood's maximum for complete data with these moments of t and of ln t. */
    default void start(double mean, double variance, double logMean, double logVariance, double[] parameters) {
        matchMoments(mean, variance, parameters);
    }

    /** The m for which the density is t^m times a smooth positive function where its support begins. */
    default int orderAtOrigin() {
        return SINGULAR;
    }
}
