package fuzzylife.order;

import fuzzylife.estimate.LaneObjective;
import fuzzylife.expression.Evaluator;
import fuzzylife.fuzzy.OrderedTimes;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;

/** The weighted points of a {@link Reduction}: each has a time, a rank and the time before it. They can be refilled. */
final class Points {
    static final int TIME = 0;
    static final int RANK = 1;
    static final int PREVIOUS = 2;
    static final int COLUMNS = 3;

    /** Points that are evaluated at once. */
    static final int CHUNK = 256;

    /** Times are also tied within this share of the time alone, since equal centroids may differ by rounding. */
    private static final double ROUNDING = 1e-13;

    private final double[][] columns = new double[COLUMNS][Kernels.LANES];
    private double[] weights = new double[Kernels.LANES];
    private int size;
    /** So many of the first points are known to have a weight of 1 and their own number as their rank. */
    private int singles;

    int size() {
        return size;
    }

    void setOne() {
        size = 0;
        add(1, 1, 1, 1);
    }

    /**
     * With {@code isCubic}, two points stand for any number of tied units. Their ranks have the same mean and variance,
     * which gives the sum of a cubic in the rank exactly.
     */
    void setRanks(OrderedTimes times, boolean isCubic) {
        if (times.total() == times.size()) {
            setSingles(times);
            return;
        }
        size = 0;
        for (int row = 0; row < times.size(); row++) {
            double time = times.time(row);
            double count = times.count(row);
            double previous = times.time(Math.max(0, row - 1));
            if (isCubic && count > 2) {
                double deviation = Math.sqrt((count * count - 1) / 12);
                add(time, times.meanRank(row) - deviation, previous, count / 2);
                add(time, times.meanRank(row) + deviation, time, count / 2);
            } else {
                for (int unit = 0; unit < count; unit++) {
                    add(time, times.meanRank(row) - (count - 1) / 2 + unit, unit == 0 ? previous : time, 1);
                }
            }
        }
    }

    private void setSingles(OrderedTimes times) {
        size = singles;
        while (size < times.size()) {
            add(0, size + 1, 0, 1);
        }
        singles = size;
        size = times.size();
        times.copyTo(columns[TIME]);
        System.arraycopy(columns[TIME], 0, columns[PREVIOUS], 1, size - 1);
        columns[PREVIOUS][0] = columns[TIME][0];
    }

    /** Takes each time once, and gives its repeats to {@code ties}. A time up to {@code start} counts as a repeat. */
    void setDistinct(OrderedTimes times, double start, Points ties) {
        size = 0;
        ties.size = 0;
        double range = times.time(times.size() - 1) - times.minimum();
        double previous = start;
        // The quick case: every gap is wider than the widest that could count as a tie.
        double last = times.time(times.size() - 1);
        if (times.total() == times.size()
                && times.leastGap(start) > Math.max(ROUNDING * last, LaneObjective.TIED * range)) {
            setSingles(times);
            return;
        }
        for (int row = 0; row < times.size(); row++) {
            double time = times.time(row);
            boolean isNew =
                    time - previous > Math.max(ROUNDING * time, LaneObjective.TIED * Math.min(Math.abs(time), range));
            if (isNew) {
                add(time, size + 1, size == 0 ? time : previous, 1);
                previous = time;
            }
            if (!isNew || times.count(row) > 1) {
                ties.add(time, 1, time, times.count(row) - (isNew ? 1 : 0));
            }
        }
    }

    void setSurvivors(Sample sample) {
        size = 0;
        for (int row = 0; row < sample.size() && sample.anyCensored(); row++) {
            if (sample.isCensored(row)) {
                add(sample.coreLower(row), 1, sample.coreLower(row), sample.count(row));
            }
        }
    }

    private void add(double time, double rank, double previous, double weight) {
        if (size == weights.length) {
            weights = Arrays.copyOf(weights, 2 * size);
            Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], weights.length));
        }
        singles = 0;
        columns[TIME][size] = time;
        columns[RANK][size] = rank;
        columns[PREVIOUS][size] = previous;
        weights[size++] = weight;
    }

    /** Pads the last vector with the first point, since special functions may be slow on leftover values. */
    void copyTo(Evaluator evaluator, int from, int count) {
        for (int column = 0; column < Math.min(COLUMNS, evaluator.columns()); column++) {
            double[] input = evaluator.column(column);
            System.arraycopy(columns[column], from, input, 0, count);
            Arrays.fill(input, count, Kernels.padded(count), input[0]);
        }
    }

    void copyTimes(int from, int count, double[] out) {
        System.arraycopy(columns[TIME], from, out, 0, count);
    }

    void copyWeights(int from, int count, double[] out) {
        System.arraycopy(weights, from, out, 0, count);
    }
}
