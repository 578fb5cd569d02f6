package fuzzylife.numerics.kernel;

import static fuzzylife.numerics.kernel.Kernels.LANES;
import static fuzzylife.numerics.kernel.Vectors.SPECIES;
import static fuzzylife.numerics.kernel.Vectors.WIDTH;

import jdk.incubator.vector.DoubleVector;

final class VectorLaneKernels extends LaneKernels {
    @Override
    int width() {
        return WIDTH;
    }

    @Override
    public void combine(double[] a, double[] aScales, double[] b, double[] bScales, double[] out, int count) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            var first = DoubleVector.fromArray(SPECIES, aScales, lane);
            var second = DoubleVector.fromArray(SPECIES, bScales, lane);
            for (int i = lane; i < count; i += LANES) {
                DoubleVector.fromArray(SPECIES, a, i)
                        .fma(first, DoubleVector.fromArray(SPECIES, b, i).mul(second))
                        .intoArray(out, i);
            }
        }
    }

    @Override
    public void multiplyAndAdd(double[][] rows, int[] code) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int at = 0; at < code.length; at += 4) {
                DoubleVector.fromArray(SPECIES, rows[code[at + 1]], lane)
                        .fma(
                                DoubleVector.fromArray(SPECIES, rows[code[at + 2]], lane),
                                DoubleVector.fromArray(SPECIES, rows[code[at + 3]], lane))
                        .intoArray(rows[code[at]], lane);
            }
        }
    }

    @Override
    public void sum(double[] column, int count, double[] row) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            var sum = DoubleVector.broadcast(SPECIES, 0.0);
            for (int i = lane; i < count; i += LANES) {
                sum = sum.add(DoubleVector.fromArray(SPECIES, column, i));
            }
            sum.intoArray(row, lane);
        }
    }
}
