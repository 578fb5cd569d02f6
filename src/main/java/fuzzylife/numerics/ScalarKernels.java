package fuzzylife.numerics;

import java.util.Arrays;

/** The kernels one value at a time: the definition that the vector form must match to the bit. */
final class ScalarKernels implements Kernels {
    @Override
    public int width() {
        return 1;
    }

    @Override
    public void copy(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a.get(i);
        }
    }

    @Override
    public void combine(double[] a, double aScale, double[] b, double bScale, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.fma(a[i], aScale, b[i] * bScale);
        }
    }

    @Override
    public void multiply(View a, View b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a.get(i) * b.get(i);
        }
    }

    @Override
    public void reciprocal(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = 1 / a.get(i);
        }
    }

    @Override
    public void sqrt(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.sqrt(a.get(i));
        }
    }

    @Override
    public void bySign(View a, double ifNegative, double factor, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double x = a.get(i);
            out[i] = x < 0 ? ifNegative : x * factor;
        }
    }

    @Override
    public void exp(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementary.exp(a.get(i));
        }
    }

    @Override
    public void log(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementary.log(a.get(i));
        }
    }

    @Override
    public void logOfPositives(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = Elementary.log(values[i]);
        }
    }

    @Override
    public void log1p(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementary.log1p(a.get(i));
        }
    }

    @Override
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

    @Override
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

    @Override
    public void rankSums(double[] values, double centre, int count, double[] sums) {
        Arrays.fill(sums, 0, 3 * LANES, 0);
        for (int i = 0; i < (count & -LANES); i++) {
            double d = values[i] - centre;
            int lane = i % LANES;
            sums[lane] += d;
            sums[LANES + lane] = Math.fma(d, d, sums[LANES + lane]);
            sums[2 * LANES + lane] = Math.fma(d, i, sums[2 * LANES + lane]);
        }
        finishRankSums(values, centre, count, sums);
    }

    /** Adds up the lanes, and then the values that did not fill a last round of them. */
    static void finishRankSums(double[] values, double centre, int count, double[] sums) {
        double first = inPairs(sums, 0);
        double second = inPairs(sums, LANES);
        double ranked = inPairs(sums, 2 * LANES);
        for (int i = count & -LANES; i < count; i++) {
            double d = values[i] - centre;
            first += d;
            second = Math.fma(d, d, second);
            ranked = Math.fma(d, i, ranked);
        }
        sums[0] = first;
        sums[1] = second;
        sums[2] = ranked;
    }

    private static double inPairs(double[] lanes, int at) {
        return ((lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]))
                + ((lanes[at + 4] + lanes[at + 5]) + (lanes[at + 6] + lanes[at + 7]));
    }

    @Override
    public void uniforms(long state, double[] out, int start, int count) {
        for (int i = 0; i < count; i++) {
            out[start + i] = RandomStream.uniformOf(RandomStream.mix(state + (i + 1) * RandomStream.STEP));
        }
    }

    @Override
    public void along(
            double[] base, double[] slope, int from, double share, double scale, double[] out, int start, int count) {
        for (int i = 0; i < count; i++) {
            out[start + i] = Math.fma(slope[from + i], share, base[from + i]) * scale;
        }
    }

    @Override
    public void exponentiate(
            View logs, double[] weights, int rows, int width, double[] terms, double[] peak, double[] total) {
        for (int column = 0; column < width; column++) {
            double greatest = -Double.MAX_VALUE;
            for (int i = column; i < rows * width; i += width) {
                double log = logs.get(i);
                greatest = log > greatest ? log : greatest;
            }
            double sum = 0;
            for (int i = column; i < rows * width; i += width) {
                terms[i] = weights[i] * Elementary.exp(logs.get(i) - greatest);
                sum += terms[i];
            }
            peak[column] = greatest;
            total[column] = sum;
        }
    }

    @Override
    public void contrasts(View table, int[] rows, double[] coefficients, int width, double[] out, int start) {
        double[] in = table.column;
        for (int column = 0; column < width; column++) {
            double first = in[rows[0] * width + column];
            double a = in[rows[1] * width + column] - first;
            double b = in[rows[2] * width + column] - first;
            double c = in[rows[3] * width + column] - first;
            double sum = 0;
            for (int k = 0; k < 9; k += 3) {
                sum += Math.abs(
                        Math.fma(a, coefficients[k], Math.fma(b, coefficients[k + 1], c * coefficients[k + 2])));
            }
            out[start + column] = sum * Math.abs(table.scale);
        }
    }

    @Override
    public void columnSums(double[] terms, View a, int rows, int width, double[] out, int start) {
        for (int column = 0; column < width; column++) {
            double sum = 0;
            for (int i = column; i < rows * width; i += width) {
                sum = Math.fma(terms[i], a.get(i), sum);
            }
            out[start + column] = sum;
        }
    }

    @Override
    public void columnSums(double[] terms, View a, View b, View c, int rows, int width, double[] out, int start) {
        for (int column = 0; column < width; column++) {
            double sum = 0;
            for (int i = column; i < rows * width; i += width) {
                sum = Math.fma(terms[i], Math.fma(a.get(i), b.get(i), c.get(i)), sum);
            }
            out[start + column] = sum;
        }
    }
}
