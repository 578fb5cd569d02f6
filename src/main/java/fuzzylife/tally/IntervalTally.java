package fuzzylife.tally;

import fuzzylife.analysis.Band;
import java.util.BitSet;

/**
 * The hits, misses, lengths and shapes of one interval, in a slice of a {@link Tally}'s array. The shape is (upper -
 * estimate) / (estimate - lower).
 */
public final class IntervalTally {
    static final int SIZE = 10;

    private static final int FINITE = 0;
    private static final int LENGTH = 1;
    private static final int LENGTH_SQUARES = 2;
    // The fields from here on are plain sums.
    private static final int COUNT = 3;
    private static final int BELOW = 4;
    private static final int ABOVE = 5;
    private static final int SHAPES = 6;
    private static final int SHAPE_COUNT = 7;
    private static final int FAILED_RESAMPLES = 8;
    private static final int UNPROVEN = 9;

    private final double[] data;
    private final int at;

    IntervalTally(double[] data, int at) {
        this.data = data;
        this.at = at;
    }

    void set(Band band, double[] estimates, Layout.Line line, int size, BitSet leftOut) {
        int target = line.target();
        for (int slot = leftOut.nextClearBit(0); slot < size; slot = leftOut.nextClearBit(slot + 1)) {
            double lower = band.lower(target, slot);
            double upper = band.upper(target, slot);
            data[at + FAILED_RESAMPLES] += band.failedResamples(slot);
            if (lower <= upper) {
                data[at + COUNT]++;
                data[at + BELOW] += upper < line.truth() ? 1 : 0;
                data[at + ABOVE] += lower > line.truth() ? 1 : 0;
                data[at + UNPROVEN] += band.lowerIsUnproven(target, slot) || band.upperIsUnproven(target, slot) ? 1 : 0;
                addLength(1, upper - lower, 0);
                double shape = (upper - estimates[slot]) / (estimates[slot] - lower);
                if (Double.isFinite(shape) && lower > Double.NEGATIVE_INFINITY) {
                    data[at + SHAPES] += shape;
                    data[at + SHAPE_COUNT]++;
                }
            }
        }
    }

    /** Pools a group of finite lengths into the running mean and sum of squared deviations. */
    private void addLength(double count, double mean, double squares) {
        if (count > 0 && Double.isFinite(mean)) {
            double share = count / (data[at + FINITE] + count);
            double distance = mean - data[at + LENGTH];
            data[at + LENGTH_SQUARES] += squares + distance * distance * data[at + FINITE] * share;
            data[at + LENGTH] += distance * share;
            data[at + FINITE] += count;
        }
    }

    void add(double[] later) {
        addLength(later[at + FINITE], later[at + LENGTH], later[at + LENGTH_SQUARES]);
        for (int field = at + COUNT; field < at + SIZE; field++) {
            data[field] += later[field];
        }
    }

    public double count() {
        return data[at + COUNT];
    }

    public double coverage() {
        return (count() - data[at + BELOW] - data[at + ABOVE]) / count();
    }

    public double coverageMcse() {
        return Math.sqrt(coverage() * (1 - coverage()) / count());
    }

    /** The share of intervals that lie wholly below the truth. */
    public double missBelow() {
        return data[at + BELOW] / count();
    }

    public double missAbove() {
        return data[at + ABOVE] / count();
    }

    public double length() {
        return data[at + FINITE] > 0 ? data[at + LENGTH] : Double.NaN;
    }

    public double lengthMcse() {
        return Math.sqrt(data[at + LENGTH_SQUARES] / (data[at + FINITE] - 1) / data[at + FINITE]);
    }

    public double shape() {
        return data[at + SHAPES] / data[at + SHAPE_COUNT];
    }

    public long unbounded() {
        return (long) (count() - data[at + FINITE]);
    }

    public long failedResamples() {
        return (long) data[at + FAILED_RESAMPLES];
    }

    public long unproven() {
        return (long) data[at + UNPROVEN];
    }
}
