package fuzzylife.family;

import java.util.List;

/** A family whose moments and support are known, as those of every built-in one are. */
public interface KnownFamily extends Family {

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

    /** How each parameter's moment estimate behaves, in order. Parameters beyond the list's end count as unknown. */
    default List<Behaviour> byMoments() {
        return List.of();
    }

    /** The same for the maximum-likelihood estimates. */
    default List<Behaviour> byLikelihood() {
        return List.of();
    }

    default Support support() {
        return Support.FROM_ZERO;
    }
}
