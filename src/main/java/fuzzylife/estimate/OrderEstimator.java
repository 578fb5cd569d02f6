package fuzzylife.estimate;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.fuzzy.OrderedTimes;
import fuzzylife.likelihood.Coordinates;
import org.apiguardian.api.API;

/** An estimator that is a formula in the ordered times of one family. */
@API(status = STABLE, since = "1.0")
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
