package fuzzylife.family;

/** What is known of an estimate as a function of plain times. It is what lets the end of a cut be called proven. */
public enum Behaviour {
    /** It rises in every time, or falls in every time: its ends are at the two extreme corners of a box. */
    MONOTONE,
    /**
     * It is quasi-convex and treats the times alike: least on the clamping route, greatest at a corner. A standard
     * deviation or a variance over a mean is so, as is the ratio of the arithmetic to the harmonic mean.
     */
    SPREAD,
    /** The same upside down: it is quasi-concave, as is anything that falls when a spread rises. */
    CONCENTRATION,
    /** It is 1 / (mean - minimum), whose range has a closed form. */
    INVERSE_MEAN_EXCESS,
    UNKNOWN
}
