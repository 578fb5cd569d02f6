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

    /** The sum of a column in each lane. */
    public void sum(double[] column, int count, double[] row) {
        Arrays.fill(row, 0, Kernels.LANES, 0);
        for (int i = 0; i < count; i++) {
            row[i % Kernels.LANES] += column[i];
        }
    }
}
