package fuzzylife.bayes;

/** The quantiles of one target's posterior. */
public interface Marginal {

    double quantile(double probability);

    /** The two ends of the shortest interval of this probability. */
    double[] shortest(double level);
}
