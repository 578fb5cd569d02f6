package fuzzylife.numerics.kernel;

import static fuzzylife.numerics.kernel.Kernels.LANES;

import java.util.Arrays;

/** {@link Kernels} that sum down a column. */
public class SumKernels {
    /** The columns that one pass sums: enough for a value and its first and second derivatives in two variables. */
    static final int DOTS = 6;

    /** The room that {@link #errorSums} needs. */
    public static final int ERROR_SUMS = 6 * LANES;

    static final long INDEX_BITS = 63;

    SumKernels() {}

    /** Σ a b, for any count. */
    public double dot(View a, View b, int count) {
        int whole = count & -LANES;
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            double sum = 0;
            for (int i = lane; i < whole; i += LANES) {
                sum = Math.fma(a.get(i), b.get(i), sum);
            }
            total += sum;
        }
        return dotOfRest(a, b, whole, count, total);
    }

    /**
     * Adds Σ weight × {@code views[k]} to each {@code totals[k]}. A view's scale and offset are applied to its finished
     * sum.
     */
    public void addDots(double[] weights, View[] views, int count, double[] totals) {
        int whole = count & -LANES;
        double[] lanes = lanes();
        for (int first = 0; first < totals.length; first += DOTS) {
            int last = Math.min(first + DOTS, totals.length) - 1;
            dotsInLanes(weights, views, first, last, whole, lanes);
            double weight = inPairs(lanes, DOTS * LANES);
            for (int i = whole; i < count; i++) {
                weight += weights[i];
            }
            for (int k = first; k <= last; k++) {
                double[] column = views[k].column;
                double sum = inPairs(lanes, (k - first) * LANES);
                for (int i = whole; i < count; i++) {
                    sum = Math.fma(weights[i], column[i], sum);
                }
                totals[k] += Math.fma(sum, views[k].scale, weight * views[k].offset);
            }
        }
    }

    double[] lanes() {
        return new double[(DOTS + 1) * LANES];
    }

    /** Partial sums by lane, for up to {@link #DOTS} weighted columns. Those of the weights follow at DOTS × LANES. */
    void dotsInLanes(double[] weights, View[] views, int first, int last, int whole, double[] lanes) {
        Arrays.fill(lanes, 0);
        for (int i = 0; i < whole; i++) {
            lanes[DOTS * LANES + i % LANES] += weights[i];
            for (int k = first, at = i % LANES; k <= last; k++, at += LANES) {
                lanes[at] = Math.fma(weights[i], views[k].column[i], lanes[at]);
            }
        }
    }

    static double totalOfLanes(double[] lanes, int start) {
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += lanes[start + lane];
        }
        return total;
    }

    static double dotOfRest(View a, View b, int from, int count, double start) {
        double total = start;
        for (int i = from; i < count; i++) {
            total = Math.fma(a.get(i), b.get(i), total);
        }
        return total;
    }

    /** The sums of the first four powers of {@code values - centre}, for any count. */
    public void powerSums(double[] values, double centre, int count, double[] sums) {
        int whole = count & -LANES;
        Arrays.fill(sums, 0, 4, 0);
        for (int lane = 0; lane < LANES; lane++) {
            addPowerSums(values, centre, lane, whole, LANES, sums);
        }
        addPowerSums(values, centre, whole, count, 1, sums);
    }

    static void addPowerSums(double[] values, double centre, int from, int to, int stride, double[] sums) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = from; i < to; i += stride) {
            double x = values[i] - centre;
            double square = x * x;
            first += x;
            second += square;
            third = Math.fma(square, x, third);
            fourth = Math.fma(square, square, fourth);
        }
        sums[0] += first;
        sums[1] += second;
        sums[2] += third;
        sums[3] += fourth;
    }

    /**
     * For up to 64 values: the four {@link #powerSums}, then Σ |value - truth|, then the first index at which that size is
     * greatest, to 14 digits.
     */
    public void errorSums(double[] values, double centre, double truth, int count, double[] sums) {
        int whole = count & -LANES;
        errorSumsInLanes(values, centre, truth, whole, sums);
        for (int i = whole; i < count; i++) {
            addError(values[i], centre, truth, i, sums);
        }
        long worst = 0;
        for (int lane = 0; lane < LANES; lane++) {
            worst = Math.max(worst, Double.doubleToRawLongBits(sums[5 * LANES + lane]));
        }
        for (int k = 0; k < 5; k++) {
            sums[k] = inPairs(sums, k * LANES);
        }
        sums[5] = (double) (~worst & INDEX_BITS);
    }

    /** Whether all the values lie strictly between two bounds. */
    public boolean allBetween(double[] values, double least, double greatest, int count) {
        return Arrays.stream(values, 0, count).allMatch(value -> value > least && value < greatest);
    }

    /**
     * The lanes of the five sums, then those of the greatest size. Sizes have the order of their bits. The last bits are
     * set to fall with the index, so that one maximum finds both.
     */
    void errorSumsInLanes(double[] values, double centre, double truth, int whole, double[] lanes) {
        Arrays.fill(lanes, 0, ERROR_SUMS, 0);

        for (int i = 0; i < whole; i++) {
            addError(values[i], centre, truth, i, lanes);
        }
    }

    private static void addError(double value, double centre, double truth, int index, double[] lanes) {
        int lane = index % LANES;
        double x = value - centre;
        double square = x * x;
        double size = Math.abs(value - truth);
        lanes[lane] += x;
        lanes[LANES + lane] += square;
        lanes[2 * LANES + lane] = Math.fma(square, x, lanes[2 * LANES + lane]);
        lanes[3 * LANES + lane] = Math.fma(square, square, lanes[3 * LANES + lane]);
        lanes[4 * LANES + lane] += size;
        double key = Double.longBitsToDouble((Double.doubleToRawLongBits(size) | INDEX_BITS) - index);
        if (key > lanes[5 * LANES + lane]) {
            lanes[5 * LANES + lane] = key;
        }
    }

    /**
     * Sets {@code sums[k]} to Σ weight × T_k(x) for each k below {@code degrees}, which must be even. The count must be
     * padded, and {@code sums} needs {@code degrees * LANES} entries.
     */
    public void chebyshevSums(View x, double[] weights, int count, int degrees, double[] sums) {
        Arrays.fill(sums, 0, degrees * LANES, 0);
        addChebyshevLanes(x, weights, count, degrees, sums);
        for (int k = 0; k < degrees; k++) {
            sums[k] = inPairs(sums, k * LANES);
        }
    }

    /** By T_(k+2) = (4x² - 2) T_k - T_(k-2), so that even and odd degrees do not wait on each other. */
    void addChebyshevLanes(View x, double[] weights, int count, int degrees, double[] lanes) {
        for (int i = 0; i < count; i++) {
            double factor = Math.fma(4 * x.get(i), x.get(i), -2);
            for (int parity = 0; parity < 2; parity++) {
                double term = parity == 0 ? weights[i] : weights[i] * x.get(i);
                double before = parity == 0 ? term * factor * 0.5 : term;
                for (int k = parity; k < degrees; k += 2) {
                    lanes[k * LANES + i % LANES] += term;
                    double next = Math.fma(factor, term, -before);
                    before = term;
                    term = next;
                }
            }
        }
    }

    /** The weighted sum of the first rows of a table, whose width is a multiple of twice the lanes. */
    public void weighRows(double[] table, int width, double[] weights, int rows, double[] out) {
        for (int column = 0; column < width; column++) {
            double sum = 0;
            for (int row = 0; row < rows; row++) {
                sum = Math.fma(weights[row], table[row * width + column], sum);
            }
            out[column] = sum;
        }
    }

    /**
     * {@link #weighRows} for the first few sets of weights, which is faster together. Both arrays of sets must have
     * entries up to the next multiple of four.
     */
    public void weighRows(double[] table, int width, double[][] weights, int sets, int rows, double[][] out) {
        for (int set = 0; set < ((sets + 3) & -4); set++) {
            weighRows(table, width, weights[set], rows, out[set]);
        }
    }

    /** Adds multiples of d² and of |d|, where d = {@code values - centre}, to two columns. The count is padded. */
    public void addErrors(
            double[] values,
            double centre,
            double share,
            double sizeShare,
            double[] squares,
            double[] sizes,
            int count) {
        for (int i = 0; i < count; i++) {
            double error = values[i] - centre;
            squares[i] += error * error * share;
            sizes[i] += Math.abs(error) * sizeShare;
        }
    }

    private static double inPairs(double[] lanes, int at) {
        return ((lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]))
                + ((lanes[at + 4] + lanes[at + 5]) + (lanes[at + 6] + lanes[at + 7]));
    }

    /** Interpolates linearly between two rows of {@link Kernels#LANES} entries, into {@code out[start]} and on. */
    public void betweenRows(View table, int row, int other, double share, double[] out, int start) {
        for (int lane = 0; lane < LANES; lane++) {
            double first = table.get(row * LANES + lane);
            out[start + lane] = first + share * (table.get(other * LANES + lane) - first);
        }
    }

    /**
     * Σ d, Σ d² and Σ i d for {@link Kernels#LANES} interleaved columns of any length, where d is value i less value 0.
     * Sum k of a column goes to {@code sums[k * LANES + lane]}. From the last value down, Σ i d is the sum of the
     * running sums.
     */
    public void rankSumsAcross(View table, int length, double[] sums) {
        Arrays.fill(sums, 0, 3 * LANES, 0);
        for (int lane = 0; lane < LANES; lane++) {
            for (int i = length - 1; i > 0; i--) {
                double d = table.get(i * LANES + lane) - table.get(lane);
                sums[lane] += d;
                sums[LANES + lane] += d * d;
                sums[2 * LANES + lane] += sums[lane];
            }
        }
    }
}
