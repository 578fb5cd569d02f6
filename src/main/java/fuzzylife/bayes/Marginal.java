package fuzzylife.bayes;

/** The posterior of one target. */
public interface Marginal {
    double mean();

    double standardDeviation();

    double quantile(double probability);

    /** The two ends of the shortest interval of this probability. */
    double[] shortest(double level);
}
