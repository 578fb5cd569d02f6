package fuzzylife.likelihood;

/** How carefully a likelihood's fuzzy rows are integrated. */
public enum Care {
    /** By {@link Likelihood#rough} where it has that, and so up to a constant. */
    ROUGH,
    /** On the panels that earlier evaluations have left. They serve for parameters near those. */
    SAME_PANELS,
    FULL
}
