package fuzzylife.family;

/**
 * What is known of an estimate as a function of exact times. It tells where in a box of times the estimate is least and
 * greatest, so that the ends of a δ-cut can be called proven.
 */
public enum Behaviour {
    /** It rises in every time, or falls in every time: its ends are at the two extreme corners of a box. */
    MONOTONE,
    /**
     * It is quasi-convex and symmetric in the times. So it is greatest at a corner, and least where all times are as
     * near as they can be to one value. Examples are the standard deviation, the variance over the mean, and the ratio
     * of the arithmetic to the harmonic mean.
     */
    SPREAD,
    /** The reverse of {@link #SPREAD}: it is quasi-concave, as is anything that falls when a spread rises. */
    CONCENTRATION,
    /** It is 1 / (mean - minimum), whose range has a closed form. */
    INVERSE_MEAN_EXCESS,
    UNKNOWN
}
