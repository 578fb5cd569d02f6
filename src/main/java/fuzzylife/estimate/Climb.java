package fuzzylife.estimate;

import fuzzylife.fuzzy.Strata;

/** One climb to the nearest optimum, without the search for a better one. It is for data that are known to have no other. */
@FunctionalInterface
public interface Climb {
    /**
     * Moves {@code x} to the optimum and writes the fit. False if anything is amiss; the full search then says what.
     *
     * @param units what counts as a large move in each coordinate
     */
    boolean reaches(Strata data, double[] x, double[] units, Fit fit);
}
