package fuzzylife.estimate;

import fuzzylife.fuzzy.OrderedTimes;
import fuzzylife.likelihood.Coordinates;

/** An estimator that is a formula in the ordered times of one family. */
public interface OrderEstimator extends PointEstimator {
    /** Writes the family's parameters; NaN or a value out of range counts as a failure. */
    void estimate(OrderedTimes times, double[] values);

    @Override
    default boolean takesCentroids() {
        return true;
    }

    @Override
    default Fitter fitter(Coordinates coordinates, boolean precise) {
        return (sample, fit) -> {
            if (sample.anyCensored()) {
                return Failure.CENSORED_DATA;
            }
            estimate(sample.ordered(), fit.values());
            return null;
        };
    }
}
