package fuzzylife.estimate;

import fuzzylife.fuzzy.Strata;
import org.jspecify.annotations.Nullable;

/**
 * One climb to the nearest optimum, without the search for a better one. It is for data that are known to have no
 * other.
 */
public interface Climb {
    /** The longest last step for a distance, in standard errors. In units it must still meet the tolerance. */
    double SHORT_STEP = 0.03;

    /**
     * Moves {@code x} to the optimum and writes the fit. False if the caller must use the full fitter instead.
     *
     * @param units what counts as a large move in each coordinate
     */
    boolean reaches(Strata data, double[] x, double[] units, Fit fit);

    /** With fewer units, a second optimum may be too rare for a pilot to notice, and yet not negligible. */
    default int fewestUnits() {
        return 0;
    }

    /** The objective for eight samples of n exact times at once, which may repeat or not; null if there is no such form. */
    default @Nullable LaneObjective inLanes(int n, boolean withRepeats) {
        return null;
    }
}
