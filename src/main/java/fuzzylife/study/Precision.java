package fuzzylife.study;

import java.io.Serializable;

/**
 * Targets for the Monte Carlo standard errors of coverage and relative bias; an infinite one is not in use. Each cell
 * runs until it meets them. They are checked only at fixed counts, the rungs, so timing cannot change where a cell
 * stops.
 */
public record Precision(double coverage, double relativeBias, long mostReplications) implements Serializable {
    private static final long FIRST_RUNG = 128;

    /** The first rung at or above a count: 128, 192, 256, 384, 512 and so on, up to the cap. */
    public long rung(long count) {
        long power = Math.max(FIRST_RUNG, Long.highestOneBit(count));
        return Math.min(
                mostReplications, count <= power ? power : count <= power + power / 2 ? power + power / 2 : 2 * power);
    }
}
