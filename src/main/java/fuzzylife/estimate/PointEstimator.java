package fuzzylife.estimate;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** An estimator that gives one value for each parameter. Reliabilities, the bootstrap and cuts follow from that. */
@API(status = STABLE, since = "1.0")
public interface PointEstimator extends Estimator {
    /**
     * A worker for one thread.
     *
     * @param precise whether to spend time on digits far below the sampling error, which a study does not need
     */
    Fitter fitter(Coordinates coordinates, boolean precise);

    /** Fits sample after sample. A result must depend on the arguments alone, never on earlier calls. */
    @FunctionalInterface
    interface Fitter {
        /** Writes the parameter values and returns null, or returns why there are none. */
        @Nullable
        Failure fit(Sample sample, Fit fit);

        /** The same for a sample that resembles one already fitted. */
        default @Nullable Failure refit(Sample sample, Fit nearby, Fit fit) {
            return fit(sample, fit);
        }
    }
}
