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
    public void sumOfExcesses(double[] column, double level, int count, double[] row) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            var zero = DoubleVector.broadcast(SPECIES, 0.0);
            var sum = zero;
            for (int i = lane; i < count; i += LANES) {
                var excess = DoubleVector.fromArray(SPECIES, column, i).sub(level);
                sum = sum.add(zero.blend(excess, zero.lt(excess)));
            }
            sum.intoArray(row, lane);
        }
    }

    @Override
    public void chebyshevBasis(double[] x, int degree, double[] basis) {
        for (int i = 0; i < x.length; i += WIDTH) {
            basisInLanes(x, i, degree, basis);
        }
    }

    private static void basisInLanes(double[] x, int i, int degree, double[] basis) {
        int count = x.length;
        var levelBefore = DoubleVector.fromArray(SPECIES, x, i);
        var twice = levelBefore.add(levelBefore);
        var level = DoubleVector.broadcast(SPECIES, 1.0);
        var slope = DoubleVector.broadcast(SPECIES, 0.0);
        var bend = slope;
        var slopeBefore = level;
        var bendBefore = slope;
        for (int at = i; at < 3 * (degree + 1) * count; at += 3 * count) {
            level.intoArray(basis, at);
            slope.intoArray(basis, at + count);
            bend.intoArray(basis, at + 2 * count);
            var nextLevel = twice.mul(level).sub(levelBefore);
            var nextSlope = twice.fma(slope, level.mul(2).sub(slopeBefore));
            var nextBend = twice.fma(bend, slope.mul(4).sub(bendBefore));
            // A plain copy from one loop variable to another would be boxed.
            levelBefore = DoubleVector.fromArray(SPECIES, basis, at);
            slopeBefore = DoubleVector.fromArray(SPECIES, basis, at + count);
            bendBefore = DoubleVector.fromArray(SPECIES, basis, at + 2 * count);
            level = nextLevel;
            slope = nextSlope;
            bend = nextBend;
        }
    }

    @Override
    public void sumSeries(
            double[][] coefficients,
            int first,
            int terms,
            double[] basis,
            double[] levels,
            double[] slopes,
            double[] bends) {
        int count = levels.length;
        for (int i = 0; i < count; i += WIDTH) {
            var level = DoubleVector.broadcast(SPECIES, 0.0);
            var slope = level;
            var bend = level;
            for (int k = 0, at = i; k < terms; k++, at += 3 * count) {
                var coefficient = DoubleVector.fromArray(SPECIES, coefficients[first + k], i);
                level = coefficient.fma(DoubleVector.fromArray(SPECIES, basis, at), level);
                slope = coefficient.fma(DoubleVector.fromArray(SPECIES, basis, at + count), slope);
                bend = coefficient.fma(DoubleVector.fromArray(SPECIES, basis, at + 2 * count), bend);
            }
            level.intoArray(levels, i);
            slope.intoArray(slopes, i);
            bend.intoArray(bends, i);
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
