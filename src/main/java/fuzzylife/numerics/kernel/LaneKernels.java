package fuzzylife.numerics.kernel;

import java.util.Arrays;

/** {@link Kernels} for eight samples at once. A row holds one number for each lane, and a column takes the lanes in turn. */
public class LaneKernels {
    LaneKernels() {}

    /** How many lanes one instruction takes. */
    int width() {
        return 1;
    }

    /** {@link ColumnKernels#combine} with a row for each scale. */
    public void combine(double[] a, double[] aScales, double[] b, double[] bScales, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.fma(a[i], aScales[i % Kernels.LANES], b[i] * bScales[i % Kernels.LANES]);
        }
    }

    /** Each four numbers of the code name rows: the first becomes the second times the third, plus the fourth. */
    public void multiplyAndAdd(double[][] rows, int[] code) {
        for (int at = 0; at < code.length; at += 4) {
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                rows[code[at]][lane] =
                        Math.fma(rows[code[at + 1]][lane], rows[code[at + 2]][lane], rows[code[at + 3]][lane]);
            }
        }
    }

    /** Σ max(value - level, 0) in each lane. */
    public void sumOfExcesses(double[] column, double level, int count, double[] row) {
        Arrays.fill(row, 0, Kernels.LANES, 0);
        for (int i = 0; i < count; i++) {
            row[i % Kernels.LANES] += column[i] > level ? column[i] - level : 0;
        }
    }

    /** For each k up to a degree, writes three columns as long as x: T_k(x), its slope and its curvature. */
    public void chebyshevBasis(double[] x, int degree, double[] basis) {
        int count = x.length;
        for (int i = 0; i < count; i++) {
            double twice = x[i] + x[i];
            // T_(k+1) = 2x T_k - T_(k-1), where T_(-1) is T_1.
            double level = 1;
            double slope = 0;
            double bend = 0;
            double levelBefore = x[i];
            double slopeBefore = 1;
            double bendBefore = 0;
            for (int at = i; at < 3 * (degree + 1) * count; at += 3 * count) {
                basis[at] = level;
                basis[at + count] = slope;
                basis[at + 2 * count] = bend;
                double nextLevel = twice * level - levelBefore;
                double nextSlope = Math.fma(twice, slope, level * 2 - slopeBefore);
                double nextBend = Math.fma(twice, bend, slope * 4 - bendBefore);
                levelBefore = level;
                slopeBefore = slope;
                bendBefore = bend;
                level = nextLevel;
                slope = nextSlope;
                bend = nextBend;
            }
        }
    }

    /** Σ {@code coefficients[first + k]} T_k over so many terms, and its two derivatives, from a {@link #chebyshevBasis}. */
    public void sumSeries(
            double[][] coefficients,
            int first,
            int terms,
            double[] basis,
            double[] levels,
            double[] slopes,
            double[] bends) {
        int count = levels.length;
        for (int i = 0; i < count; i++) {
            double level = 0;
            double slope = 0;
            double bend = 0;
            for (int k = 0, at = i; k < terms; k++, at += 3 * count) {
                double coefficient = coefficients[first + k][i];
                level = Math.fma(coefficient, basis[at], level);
                slope = Math.fma(coefficient, basis[at + count], slope);
                bend = Math.fma(coefficient, basis[at + 2 * count], bend);
            }
            levels[i] = level;
            slopes[i] = slope;
            bends[i] = bend;
        }
    }

    /** The sum of a column in each lane. */
    public void sum(double[] column, int count, double[] row) {
        Arrays.fill(row, 0, Kernels.LANES, 0);
        for (int i = 0; i < count; i++) {
            row[i % Kernels.LANES] += column[i];
        }
    }
}
