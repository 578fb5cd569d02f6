package fuzzylife.study;

import java.io.Serializable;

/**
 * Runs each cell until its Monte Carlo errors reach these targets; an infinite one is not in use. It looks only at the
 * rungs of one fixed ladder of counts, so where a cell stops depends on nothing but the cell.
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
