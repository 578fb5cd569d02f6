package fuzzylife.numerics.kernel;

import static fuzzylife.numerics.kernel.Vectors.SPECIES;
import static fuzzylife.numerics.kernel.Vectors.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

final class VectorRuleKernels extends RuleKernels {
    @Override
    public boolean haveShape(
            double[][] corners, double coreFrom, double coreTo, double tolerance, double widest, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            var lower = DoubleVector.fromArray(SPECIES, corners[0], i);
            var width = DoubleVector.fromArray(SPECIES, corners[3], i).sub(lower);
            var misfit = DoubleVector.fromArray(SPECIES, corners[1], i)
                    .sub(lower)
                    .sub(width.mul(coreFrom))
                    .abs()
                    .add(DoubleVector.fromArray(SPECIES, corners[2], i)
                            .sub(lower)
                            .sub(width.mul(coreTo))
                            .abs());
            if (!misfit.compare(VectorOperators.LE, width.mul(tolerance))
                    .and(width.compare(VectorOperators.LE, lower.mul(widest)))
                    .allTrue()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void along(
            double[] base, double[] slope, int from, double[] shares, double[] scales, double[] out, int width) {
        for (int column = 0; column < width; column += WIDTH) {
            var start = DoubleVector.fromArray(SPECIES, base, from + column);
            var rise = DoubleVector.fromArray(SPECIES, slope, from + column);
            for (int row = 0; row < shares.length; row++) {
                rise.fma(rise.broadcast(shares[row]), start).mul(scales[row]).intoArray(out, row * width + column);
            }
        }
    }

    @Override
    public void threeNodeRules(double[] coreFrom, double[] coreTo, double[] nodes, double[] weights, int width) {
        var one = DoubleVector.broadcast(SPECIES, 1.0);
        for (int i = 0; i < width; i += WIDTH) {
            var a = DoubleVector.fromArray(SPECIES, coreFrom, i);
            var b = DoubleVector.fromArray(SPECIES, coreTo, i);
            var scale = one.div(one.add(b).sub(a));
            var series = one.add(b).add(b.mul(b));
            var power = a.mul(a);
            var mean = series.sub(power).mul(scale).mul(1.0 / 3);
            series = one.add(b.mul(series));
            power = power.mul(a);
            var second = series.sub(power).mul(scale).mul(1.0 / 6);
            series = one.add(b.mul(series));
            power = power.mul(a);
            var third = series.sub(power).mul(scale).mul(0.1);
            var fourth = one.add(b.mul(series)).sub(power.mul(a)).mul(scale).mul(1.0 / 15);
            var variance = second.sub(mean.mul(mean));
            var inverse = one.div(variance);
            var skew = third.sub(mean.mul(second.mul(3.0).sub(mean.add(mean).mul(mean))))
                    .mul(inverse);
            var inner = second.mul(6.0).sub(mean.mul(3.0).mul(mean));
            var kurtosis =
                    fourth.sub(mean.mul(third.mul(4.0).sub(mean.mul(inner)))).mul(inverse);
            var reach = kurtosis.sub(skew.mul(0.75).mul(skew)).sqrt();
            var factor = variance.div(reach.add(reach).mul(kurtosis.sub(skew.mul(skew))));
            var lean = skew.mul(0.5);
            mean.add(lean).sub(reach).intoArray(nodes, i);
            mean.intoArray(nodes, width + i);
            mean.add(lean).add(reach).intoArray(nodes, 2 * width + i);
            var early = factor.mul(reach.add(lean));
            var late = factor.mul(reach.sub(lean));
            early.intoArray(weights, i);
            one.sub(early).sub(late).intoArray(weights, width + i);
            late.intoArray(weights, 2 * width + i);
        }
    }

    @Override
    public void stretch(
            double[] shares,
            double[] ruleWeights,
            int rules,
            double[][] corners,
            double[] nodes,
            double[] weights,
            int width) {
        for (int column = 0; column < width; column += WIDTH) {
            var lower = DoubleVector.fromArray(SPECIES, corners[0], column);
            var start = lower.blend(0.0, lower.lt(0.0));
            var length = DoubleVector.fromArray(SPECIES, corners[3], column).sub(start);
            for (int row = 0; row < 3; row++) {
                int entry = row * rules + (rules == width ? column : column % Kernels.LANES);
                start.add(length.mul(DoubleVector.fromArray(SPECIES, shares, entry)))
                        .intoArray(nodes, row * width + column);
                DoubleVector.fromArray(SPECIES, ruleWeights, entry).intoArray(weights, row * width + column);
            }
        }
    }

    @Override
    public void contrasts(View table, int[] rows, double[] coefficients, int width, double[] out, int start) {
        double[] in = table.column;
        double scale = Math.abs(table.scale);
        for (int column = 0; column < width; column += WIDTH) {
            var first = DoubleVector.fromArray(SPECIES, in, rows[0] * width + column);
            var a = DoubleVector.fromArray(SPECIES, in, rows[1] * width + column)
                    .sub(first);
            var b = DoubleVector.fromArray(SPECIES, in, rows[2] * width + column)
                    .sub(first);
            var c = DoubleVector.fromArray(SPECIES, in, rows[3] * width + column)
                    .sub(first);
            a.fma(a.broadcast(coefficients[0]), b.fma(a.broadcast(coefficients[1]), c.mul(coefficients[2])))
                    .abs()
                    .add(a.fma(
                                    a.broadcast(coefficients[3]),
                                    b.fma(a.broadcast(coefficients[4]), c.mul(coefficients[5])))
                            .abs())
                    .add(a.fma(
                                    a.broadcast(coefficients[6]),
                                    b.fma(a.broadcast(coefficients[7]), c.mul(coefficients[8])))
                            .abs())
                    .mul(scale)
                    .intoArray(out, start + column);
        }
    }
}
