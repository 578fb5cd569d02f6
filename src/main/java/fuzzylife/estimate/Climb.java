package fuzzylife.estimate;

import fuzzylife.fuzzy.Strata;
import org.jspecify.annotations.Nullable;

/** One climb to the nearest optimum, without the search for a better one. It is for data that are known to have no other. */
public interface Climb {
    /**
     * Moves {@code x} to the optimum and writes the fit. False if anything is amiss; the full search then says what.
     *
     * @param units what counts as a large move in each coordinate
     */
    boolean reaches(Strata data, double[] x, double[] units, Fit fit);

    /** For samples of n exact times; null if it has no such form. */
    default @Nullable LaneObjective inLanes(int n) {
        return null;
    }
}
