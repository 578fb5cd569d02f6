package fuzzylife.likelihood;

/** How carefully a likelihood's fuzzy rows are integrated. */
public enum Care {
    /** By {@link Likelihood#rough} where that exists. The value is then right only up to a constant. */
    ROUGH,
    /** On the panels of the last evaluation, unchecked. That is accurate only for parameters near the last ones. */
    SAME_PANELS,
    FULL
}
