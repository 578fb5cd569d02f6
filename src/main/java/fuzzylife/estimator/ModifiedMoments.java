package fuzzylife.estimator;

import fuzzylife.estimate.OrderEstimator;
import fuzzylife.family.BirnbaumSaunders;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.OrderedTimes;

/** The Birnbaum-Saunders estimator from the arithmetic and harmonic means. */
public record ModifiedMoments() implements OrderEstimator {
    @Override
    public String name() {
        return "modified-moments";
    }

    @Override
    public String description() {
        return "from the arithmetic and harmonic means";
    }

    @Override
    public boolean supports(Family family) {
        return family instanceof BirnbaumSaunders;
    }

    @Override
    public void estimate(OrderedTimes times, double[] values) {
        fromMeans(times.mean(), times.variance() == 0 ? times.mean() : times.harmonicMean(), values);
    }

    /** The shape and scale whose E T and 1 / E(1 / T) are these means. */
    public static void fromMeans(double arithmetic, double harmonic, double[] values) {
        values[0] = Math.sqrt(2 * Math.max(0, Math.sqrt(arithmetic / harmonic) - 1));
        values[1] = Math.sqrt(arithmetic * harmonic);
    }
}
