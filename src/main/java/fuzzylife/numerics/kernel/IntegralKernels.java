package fuzzylife.numerics.kernel;

import static fuzzylife.numerics.kernel.Kernels.LANES;

import fuzzylife.numerics.Elementary;

/** {@link Kernels} that turn tables of log densities into integrals, and integrals into a log-likelihood. */
public class IntegralKernels {
    /**
     * How many sums {@link #addLogsOfTwo} takes: the value, two first derivatives, and two parts of three second ones.
     */
    static final int TOTALS = 9;

    IntegralKernels() {}

    /**
     * For a table of {@code rows} rows of {@code width} entries, gives each column's {@code peak}, the greatest of
     * its {@code logs}; each entry's term, {@code weight exp(log - peak)}; and each column's {@code total} of terms.
     * Peaks and totals are written from index {@code start} on.
     */
    public void exponentiate(
            View logs,
            double[] weights,
            int rows,
            int width,
            double[] terms,
            double[] peak,
            double[] total,
            int start) {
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
            peak[start + column] = greatest;
            total[start + column] = sum;
        }
    }

    /**
     * The weighted sums for derivatives, for each column of a table. The {@code firsts} views from {@code views[1]} on
     * are first derivatives a, and each gives Σ term × a. The views after them are second derivatives c, one for each
     * pair (a, b), and each gives Σ term × (a b + c). {@code out} has an array for each sum that is wanted, and is
     * written from index {@code start} on.
     */
    public void momentSums(double[] terms, View[] views, int firsts, int rows, int width, double[][] out, int start) {
        for (int a = 0, next = firsts; a < firsts; a++) {
            columnSums(terms, views[1 + a], rows, width, out[a], start);
            for (int b = 0; b <= a && next < out.length; b++, next++) {
                columnSums(terms, views[1 + a], views[1 + b], views[1 + next], rows, width, out[next], start);
            }
        }
    }

    void columnSums(double[] terms, View a, int rows, int width, double[] out, int start) {
        for (int column = 0; column < width; column++) {
            double sum = 0;
            for (int i = column; i < rows * width; i += width) {
                sum = Math.fma(terms[i], a.get(i), sum);
            }
            out[start + column] = sum;
        }
    }

    void columnSums(double[] terms, View a, View b, View c, int rows, int width, double[] out, int start) {
        for (int column = 0; column < width; column++) {
            double sum = 0;
            for (int i = column; i < rows * width; i += width) {
                sum = Math.fma(terms[i], Math.fma(a.get(i), b.get(i), c.get(i)), sum);
            }
            out[start + column] = sum;
        }
    }

    /**
     * {@code peaks} holds {@code layers} layers of {@code size} entries, for any size. Raises each entry of
     * {@code greatest} to the maximum of its peaks in all layers, and writes each peak less that maximum to
     * {@code gaps}. Up to {@link Kernels#LANES} entries after the results are overwritten.
     */
    public void levelLayers(double[] peaks, int layers, int size, double[] greatest, double[] gaps) {
        for (int column = 0; column < size; column++) {
            for (int i = column; i < layers * size; i += size) {
                greatest[column] = peaks[i] > greatest[column] ? peaks[i] : greatest[column];
            }
            for (int i = column; i < layers * size; i += size) {
                gaps[i] = peaks[i] - greatest[column];
            }
        }
    }

    /** Σ factor × value across the layers, which lie as in {@link #levelLayers}. It too writes past its results. */
    public void sumLayers(double[] factors, double[] values, int layers, int size, double[] out) {
        for (int column = 0; column < size; column++) {
            double sum = 0;
            for (int i = column; i < layers * size; i += size) {
                sum += factors[i] * values[i];
            }
            out[column] = sum;
        }
    }

    /**
     * Adds Σ count (log + peak) and its derivatives in two variables to {@code totals}, for any size. The {@code logs}
     * are those of the {@code masses}, and the five {@code sums} are as {@link #momentSums} gives them.
     */
    public final void addLogsOfTwo(
            double[] counts,
            double[] logs,
            double[] peaks,
            double[] masses,
            double[][] sums,
            int size,
            double[] totals) {
        int whole = size & -LANES;
        double[] own = logsOfTwoInLanes(counts, logs, peaks, masses, sums, whole);
        for (int k = 0; k < TOTALS; k++) {
            own[k] = SumKernels.totalOfLanes(own, k * LANES);
        }
        continueLogsOfTwo(counts, logs, peaks, masses, sums, whole, size, 1, own);
        for (int k = 0; k < 3; k++) {
            totals[k] += own[k];
            totals[3 + k] = totals[3 + k] + own[3 + k] - own[6 + k];
        }
    }

    /** The partial sums by lane: {@link Kernels#LANES} entries for each of the {@link #TOTALS} in turn. */
    double[] logsOfTwoInLanes(
            double[] counts, double[] logs, double[] peaks, double[] masses, double[][] sums, int count) {
        double[] lanes = new double[TOTALS * LANES];
        for (int lane = 0; lane < LANES; lane++) {
            double[] own = new double[TOTALS];
            continueLogsOfTwo(counts, logs, peaks, masses, sums, lane, count, LANES, own);
            for (int k = 0; k < TOTALS; k++) {
                lanes[k * LANES + lane] = own[k];
            }
        }
        return lanes;
    }

    /** The second derivatives are E(a b + c) - E a E b; their two parts are summed apart. */
    private static void continueLogsOfTwo(
            double[] counts,
            double[] logs,
            double[] peaks,
            double[] masses,
            double[][] sums,
            int from,
            int to,
            int step,
            double[] own) {
        for (int i = from; i < to; i += step) {
            double inverse = 1 / masses[i];
            double weight = counts[i] * inverse;
            double a = sums[0][i];
            double b = sums[1][i];
            own[0] = Math.fma(counts[i], logs[i] + peaks[i], own[0]);
            own[1] = Math.fma(weight, a, own[1]);
            own[2] = Math.fma(weight, b, own[2]);
            own[3] = Math.fma(weight, sums[2][i], own[3]);
            own[4] = Math.fma(weight, sums[3][i], own[4]);
            own[5] = Math.fma(weight, sums[4][i], own[5]);
            own[6] = Math.fma(weight * a, inverse * a, own[6]);
            own[7] = Math.fma(weight * b, inverse * a, own[7]);
            own[8] = Math.fma(weight * b, inverse * b, own[8]);
        }
    }
}
