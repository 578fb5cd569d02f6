package fuzzylife.fit;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * One interval of one target.
 *
 * @param k the factor of a fuzzy target; NaN for every other
 * @param interval its name, such as {@code profile} or {@code cut}
 * @param level its nominal level; δ or α for a cut
 */
@API(status = STABLE, since = "1.1")
public record IntervalEstimate(
        String target,
        double k,
        String interval,
        double level,
        double lower,
        double upper,
        End lowerEnd,
        End upperEnd) {
    /** What kind of value an end is. */
    public enum End {
        PLAIN,
        UNBOUNDED,
        /** The end of a cut, known to be the true one. */
        PROVEN,
        /** The end of a cut that a search found. The true one may lie beyond it. */
        BEST_FOUND;

        static End of(double value, boolean isCut, boolean proven) {
            return Double.isInfinite(value) ? UNBOUNDED : !isCut ? PLAIN : proven ? PROVEN : BEST_FOUND;
        }
    }

    /** Not promised, since a release may add a component. */
    @API(status = INTERNAL)
    public IntervalEstimate {}
}
