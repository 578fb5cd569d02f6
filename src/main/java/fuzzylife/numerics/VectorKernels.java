package fuzzylife.numerics;

import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, step for step as in {@link ScalarKernels} and {@link Elementary}.
 *
 * <p>No vector crosses a method of this class: one that the JIT did not inline would box it on the heap.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
    private static final int WIDTH = SPECIES.length();
    private static final long[] STEPS =
            LongStream.rangeClosed(1, LANES).map(i -> i * RandomStream.STEP).toArray();
    private static final double[] INDICES = {0, 1, 2, 3, 4, 5, 6, 7};
    private static final ThreadLocal<double[]> LANE_SUMS = ThreadLocal.withInitial(() -> new double[4 * LANES]);

    VectorKernels() {
        if (WIDTH < 2) {
            throw new UnsupportedOperationException("this processor has no vectors of doubles");
        }
    }

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void copy(View a, double[] out, int count) {
        double[] in = a.column;
        var scale = DoubleVector.broadcast(SPECIES, a.scale);
        var offset = DoubleVector.broadcast(SPECIES, a.offset);
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset).intoArray(out, i);
        }
    }

    @Override
    public void combine(double[] a, double aScale, double[] b, double bScale, double[] out, int count) {
        var first = DoubleVector.broadcast(SPECIES, aScale);
        var second = DoubleVector.broadcast(SPECIES, bScale);
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector.fromArray(SPECIES, a, i)
                    .fma(first, DoubleVector.fromArray(SPECIES, b, i).mul(second))
                    .intoArray(out, i);
        }
    }

    @Override
    public void multiply(View a, View b, double[] out, int count) {
        double[] first = a.column;
        double[] second = b.column;
        var aScale = DoubleVector.broadcast(SPECIES, a.scale);
        var aOffset = DoubleVector.broadcast(SPECIES, a.offset);
        var bScale = DoubleVector.broadcast(SPECIES, b.scale);
        var bOffset = DoubleVector.broadcast(SPECIES, b.offset);
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector.fromArray(SPECIES, first, i)
                    .fma(aScale, aOffset)
                    .mul(DoubleVector.fromArray(SPECIES, second, i).fma(bScale, bOffset))
                    .intoArray(out, i);
        }
    }

    @Override
    public void reciprocal(View a, double[] out, int count) {
        double[] in = a.column;
        double scale = a.scale;
        double offset = a.offset;
        var one = DoubleVector.broadcast(SPECIES, 1.0);
        for (int i = 0; i < count; i += WIDTH) {
            one.div(DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset)).intoArray(out, i);
        }
    }

    @Override
    public void sqrt(View a, double[] out, int count) {
        double[] in = a.column;
        double scale = a.scale;
        double offset = a.offset;
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset).sqrt().intoArray(out, i);
        }
    }

    @Override
    public void bySign(View a, double ifNegative, double factor, double[] out, int count) {
        double[] in = a.column;
        double scale = a.scale;
        double offset = a.offset;
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset);
            x.mul(factor).blend(ifNegative, x.lt(0.0)).intoArray(out, i);
        }
    }

    @Override
    public void exp(View a, double[] out, int count) {
        exp(a.column, a.scale, a.offset, out, count);
    }

    private static void exp(double[] in, double scale, double offset, double[] out, int count) {
        var one = DoubleVector.broadcast(SPECIES, 1.0);
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset);
            var rounded = x.fma(Elementary.INVERSE_LN_2, Elementary.ROUNDER);
            var k = rounded.sub(Elementary.ROUNDER);
            var r = k.fma(one.broadcast(-Elementary.LN_2_REST), k.fma(one.broadcast(-Elementary.LN_2), x));
            var square = r.mul(r);
            var sum = r.fma(Elementary.E11, Elementary.E10)
                    .fma(square, r.fma(Elementary.E9, Elementary.E8))
                    .fma(square, r.fma(Elementary.E7, Elementary.E6))
                    .fma(square, r.fma(Elementary.E5, Elementary.E4))
                    .fma(square, r.fma(Elementary.E3, Elementary.E2));
            var power = rounded.viewAsIntegralLanes()
                    .lanewise(VectorOperators.LSHL, 52)
                    .viewAsFloatingLanes();
            sum.fma(r, one)
                    .fma(r, one)
                    .mul(power)
                    .blend(0.0, x.lt(Elementary.UNDERFLOW))
                    .blend(Double.POSITIVE_INFINITY, x.compare(VectorOperators.GT, Elementary.OVERFLOW))
                    .intoArray(out, i);
        }
    }

    @Override
    public void log(View a, double[] out, int count) {
        log(a.column, a.scale, a.offset, out, count, true);
    }

    @Override
    public void logOfPositives(double[] values, int count) {
        log(values, 1, 0, values, count, false);
    }

    private static void log(double[] in, double scale, double offset, double[] out, int count, boolean withEdges) {
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset);
            var bits = x.viewAsIntegralLanes().add(Elementary.ONE_BITS - Elementary.ROOT_HALF_BITS);
            var exponent = bits.lanewise(VectorOperators.LSHR, 52)
                    .or(Elementary.TWO_TO_52_BITS)
                    .viewAsFloatingLanes()
                    .sub(0x1p52 + 1023);
            var f = bits.and(Elementary.FRACTION_BITS)
                    .add(Elementary.ROOT_HALF_BITS)
                    .viewAsFloatingLanes()
                    .sub(1.0);
            var s = f.div(f.add(2.0));
            var z = s.mul(s);
            var sum = z.fma(Elementary.L7, Elementary.L6)
                    .fma(z, z.broadcast(Elementary.L5))
                    .fma(z, z.broadcast(Elementary.L4))
                    .fma(z, z.broadcast(Elementary.L3))
                    .fma(z, z.broadcast(Elementary.L2))
                    .fma(z, z.broadcast(Elementary.L1));
            var regular = exponent.fma(z.broadcast(Elementary.LN_2), s.fma(z.fma(sum, f.neg()), f));
            if (!withEdges) {
                regular.intoArray(out, i);
                continue;
            }
            x.blend(regular, x.lt(Double.POSITIVE_INFINITY))
                    .blend(Double.NEGATIVE_INFINITY, x.lt(Double.MIN_NORMAL))
                    .blend(Double.NaN, x.lt(0.0))
                    .intoArray(out, i);
        }
    }

    @Override
    public void log1p(View a, double[] out, int count) {
        copy(a, out, count);
        log(out, 1, 1, out, count, true);
        addRoundingOfSum(a.column, a.scale, a.offset, out, count);
    }

    private static void addRoundingOfSum(double[] in, double scale, double offset, double[] out, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset);
            var sum = x.add(1.0);
            var lost = x.sub(sum.sub(1.0)).div(sum);
            DoubleVector.fromArray(SPECIES, out, i)
                    .add(lost.broadcast(0.0).blend(lost, lost.eq(lost)))
                    .intoArray(out, i);
        }
    }

    @Override
    public double dot(View a, View b, int count) {
        int whole = count & -LANES;
        double[] lanes = LANE_SUMS.get();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            dotInLanes(a, b, lane, whole, lanes);
        }
        return ScalarKernels.dotOfRest(a, b, whole, count, ScalarKernels.totalOfLanes(lanes, 0));
    }

    private static void dotInLanes(View a, View b, int lane, int whole, double[] lanes) {
        double[] first = a.column;
        double[] second = b.column;
        var aScale = DoubleVector.broadcast(SPECIES, a.scale);
        var aOffset = DoubleVector.broadcast(SPECIES, a.offset);
        var bScale = DoubleVector.broadcast(SPECIES, b.scale);
        var bOffset = DoubleVector.broadcast(SPECIES, b.offset);
        var sum = DoubleVector.broadcast(SPECIES, 0.0);
        for (int i = lane; i < whole; i += LANES) {
            sum = DoubleVector.fromArray(SPECIES, first, i)
                    .fma(aScale, aOffset)
                    .fma(DoubleVector.fromArray(SPECIES, second, i).fma(bScale, bOffset), sum);
        }
        sum.intoArray(lanes, lane);
    }

    @Override
    public void powerSums(double[] values, double centre, int count, double[] sums) {
        int whole = count & -LANES;
        double[] lanes = LANE_SUMS.get();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            powerSumsInLanes(values, centre, lane, whole, lanes);
        }
        for (int power = 0; power < 4; power++) {
            sums[power] = ScalarKernels.totalOfLanes(lanes, power * LANES);
        }
        ScalarKernels.addPowerSums(values, centre, whole, count, 1, sums);
    }

    private static void powerSumsInLanes(double[] values, double centre, int lane, int whole, double[] lanes) {
        var first = DoubleVector.broadcast(SPECIES, 0.0);
        var second = first;
        var third = first;
        var fourth = first;
        for (int i = lane; i < whole; i += LANES) {
            var x = DoubleVector.fromArray(SPECIES, values, i).sub(centre);
            var square = x.mul(x);
            first = first.add(x);
            second = second.add(square);
            third = square.fma(x, third);
            fourth = square.fma(square, fourth);
        }
        first.intoArray(lanes, lane);
        second.intoArray(lanes, LANES + lane);
        third.intoArray(lanes, 2 * LANES + lane);
        fourth.intoArray(lanes, 3 * LANES + lane);
    }

    @Override
    public void rankSums(double[] values, double centre, int count, double[] sums) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            rankSumsInLanes(values, centre, lane, count & -LANES, sums);
        }
        ScalarKernels.finishRankSums(values, centre, count, sums);
    }

    private static void rankSumsInLanes(double[] values, double centre, int lane, int whole, double[] sums) {
        var index = DoubleVector.fromArray(SPECIES, INDICES, lane);
        var first = DoubleVector.broadcast(SPECIES, 0.0);
        var second = first;
        var ranked = first;
        for (int i = lane; i < whole; i += LANES) {
            var d = DoubleVector.fromArray(SPECIES, values, i).sub(centre);
            first = first.add(d);
            second = d.fma(d, second);
            ranked = d.fma(index, ranked);
            index = index.add((double) LANES);
        }
        first.intoArray(sums, lane);
        second.intoArray(sums, LANES + lane);
        ranked.intoArray(sums, 2 * LANES + lane);
    }

    @Override
    public void uniforms(long state, double[] out, int start, int count) {
        var steps = LongVector.fromArray(LONGS, STEPS, 0);
        for (int i = 0; i < count; i += WIDTH) {
            var z = steps.add(state + i * RandomStream.STEP);
            z = z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 30))
                    .mul(RandomStream.FIRST_FACTOR);
            z = z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 27))
                    .mul(RandomStream.SECOND_FACTOR);
            z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 31))
                    .lanewise(VectorOperators.LSHR, 12)
                    .or(Elementary.ONE_BITS)
                    .viewAsFloatingLanes()
                    .sub(RandomStream.BELOW_ONE)
                    .intoArray(out, start + i);
        }
    }

    @Override
    public void along(
            double[] base, double[] slope, int from, double share, double scale, double[] out, int start, int count) {
        var step = DoubleVector.broadcast(SPECIES, share);
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector.fromArray(SPECIES, slope, from + i)
                    .fma(step, DoubleVector.fromArray(SPECIES, base, from + i))
                    .mul(scale)
                    .intoArray(out, start + i);
        }
    }

    @Override
    public void exponentiate(
            View logs, double[] weights, int rows, int width, double[] terms, double[] peak, double[] total) {
        subtractPeaks(logs, rows * width, width, terms, peak);
        exp(terms, 1, 0, terms, rows * width);
        weigh(weights, rows * width, width, terms, total);
    }

    private static void subtractPeaks(View logs, int size, int width, double[] terms, double[] peak) {
        double[] in = logs.column;
        var scale = DoubleVector.broadcast(SPECIES, logs.scale);
        var offset = DoubleVector.broadcast(SPECIES, logs.offset);
        for (int column = 0; column < width; column += WIDTH) {
            var greatest = DoubleVector.broadcast(SPECIES, -Double.MAX_VALUE);
            for (int i = column; i < size; i += width) {
                var log = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset);
                greatest = greatest.blend(log, greatest.lt(log));
            }
            greatest.intoArray(peak, column);
            for (int i = column; i < size; i += width) {
                DoubleVector.fromArray(SPECIES, in, i)
                        .fma(scale, offset)
                        .sub(greatest)
                        .intoArray(terms, i);
            }
        }
    }

    private static void weigh(double[] weights, int size, int width, double[] terms, double[] total) {
        for (int column = 0; column < width; column += WIDTH) {
            var sum = DoubleVector.broadcast(SPECIES, 0.0);
            for (int i = column; i < size; i += width) {
                var term = DoubleVector.fromArray(SPECIES, weights, i).mul(DoubleVector.fromArray(SPECIES, terms, i));
                term.intoArray(terms, i);
                sum = sum.add(term);
            }
            sum.intoArray(total, column);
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

    @Override
    public void columnSums(double[] terms, View a, int rows, int width, double[] out, int start) {
        double[] in = a.column;
        var scale = DoubleVector.broadcast(SPECIES, a.scale);
        var offset = DoubleVector.broadcast(SPECIES, a.offset);
        for (int column = 0; column < width; column += WIDTH) {
            var sum = DoubleVector.broadcast(SPECIES, 0.0);
            for (int i = column; i < rows * width; i += width) {
                sum = DoubleVector.fromArray(SPECIES, terms, i)
                        .fma(DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset), sum);
            }
            sum.intoArray(out, start + column);
        }
    }

    @Override
    public void columnSums(double[] terms, View a, View b, View c, int rows, int width, double[] out, int start) {
        double[] first = a.column;
        double[] second = b.column;
        double[] third = c.column;
        var aScale = DoubleVector.broadcast(SPECIES, a.scale);
        var aOffset = DoubleVector.broadcast(SPECIES, a.offset);
        var bScale = DoubleVector.broadcast(SPECIES, b.scale);
        var bOffset = DoubleVector.broadcast(SPECIES, b.offset);
        var cScale = DoubleVector.broadcast(SPECIES, c.scale);
        var cOffset = DoubleVector.broadcast(SPECIES, c.offset);
        for (int column = 0; column < width; column += WIDTH) {
            var sum = DoubleVector.broadcast(SPECIES, 0.0);
            for (int i = column; i < rows * width; i += width) {
                var value = DoubleVector.fromArray(SPECIES, first, i)
                        .fma(aScale, aOffset)
                        .fma(
                                DoubleVector.fromArray(SPECIES, second, i).fma(bScale, bOffset),
                                DoubleVector.fromArray(SPECIES, third, i).fma(cScale, cOffset));
                sum = DoubleVector.fromArray(SPECIES, terms, i).fma(value, sum);
            }
            sum.intoArray(out, start + column);
        }
    }
}
