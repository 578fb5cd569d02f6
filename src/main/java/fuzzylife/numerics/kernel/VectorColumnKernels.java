package fuzzylife.numerics.kernel;

import static fuzzylife.numerics.kernel.Vectors.SPECIES;
import static fuzzylife.numerics.kernel.Vectors.WIDTH;

import fuzzylife.numerics.ChebyshevTable;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.GammaFunctions;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

final class VectorColumnKernels extends ColumnKernels {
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
        if (!expOfModerates(a, out, count)) {
            mendExp(a, out, count);
        }
    }

    /**
     * Writes e^x with no range check. Returns false if some |x| may exceed 700, so that {@link #mendExp} must follow. A
     * sum of squares detects that more cheaply than a comparison for each value.
     */
    private static boolean expOfModerates(View a, double[] out, int count) {
        double[] in = a.column;
        double scale = a.scale;
        double offset = a.offset;
        var one = DoubleVector.broadcast(SPECIES, 1.0);
        var squares = DoubleVector.broadcast(SPECIES, 0.0);
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset);
            squares = x.fma(x, squares);
            var rounded = x.fma(Elementary.INVERSE_LN_2, Elementary.ROUNDER);
            var k = rounded.sub(Elementary.ROUNDER);
            var r = k.fma(one.broadcast(-Elementary.LN_2_REST), k.fma(one.broadcast(-Elementary.LN_2), x));
            var square = r.mul(r);
            var series = r.fma(Elementary.E11, Elementary.E10)
                    .fma(square, r.fma(Elementary.E9, Elementary.E8))
                    .fma(square, r.fma(Elementary.E7, Elementary.E6))
                    .fma(square, r.fma(Elementary.E5, Elementary.E4))
                    .fma(square, r.fma(Elementary.E3, Elementary.E2));
            var power = rounded.viewAsIntegralLanes()
                    .lanewise(VectorOperators.LSHL, 52)
                    .viewAsFloatingLanes();

            series.fma(r, one).fma(r, one).mul(power).intoArray(out, i);
        }
        return squares.lt(700.0 * 700).allTrue();
    }

    private static void mendExp(View a, double[] out, int count) {
        double[] in = a.column;
        double scale = a.scale;
        double offset = a.offset;
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset);
            DoubleVector.fromArray(SPECIES, out, i)
                    .blend(0.0, x.lt(Elementary.UNDERFLOW))
                    .blend(Double.POSITIVE_INFINITY, x.compare(VectorOperators.GT, Elementary.OVERFLOW))
                    .intoArray(out, i);
        }
    }

    @Override
    public void where(View test, View a, double[] out, int count) {
        double[] tests = test.column;
        double[] in = a.column;
        var testScale = DoubleVector.broadcast(SPECIES, test.scale);
        var testOffset = DoubleVector.broadcast(SPECIES, test.offset);
        var scale = DoubleVector.broadcast(SPECIES, a.scale);
        var offset = DoubleVector.broadcast(SPECIES, a.offset);
        var zero = DoubleVector.broadcast(SPECIES, 0.0);
        for (int i = 0; i < count; i += WIDTH) {
            zero.blend(
                            DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset),
                            zero.lt(DoubleVector.fromArray(SPECIES, tests, i).fma(testScale, testOffset)))
                    .intoArray(out, i);
        }
    }

    @Override
    public void greater(View a, View b, double[] out, int count) {
        double[] first = a.column;
        double[] second = b.column;
        var aScale = DoubleVector.broadcast(SPECIES, a.scale);
        var aOffset = DoubleVector.broadcast(SPECIES, a.offset);
        var bScale = DoubleVector.broadcast(SPECIES, b.scale);
        var bOffset = DoubleVector.broadcast(SPECIES, b.offset);
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, first, i).fma(aScale, aOffset);
            var y = DoubleVector.fromArray(SPECIES, second, i).fma(bScale, bOffset);
            y.blend(x, y.lt(x)).intoArray(out, i);
        }
    }

    @Override
    void complement(View a, double[] complements, double[] losses, double[] odds, int count) {
        double[] in = a.column;
        var scale = DoubleVector.broadcast(SPECIES, a.scale);
        var offset = DoubleVector.broadcast(SPECIES, a.offset);
        var one = DoubleVector.broadcast(SPECIES, 1.0);
        var squares = DoubleVector.broadcast(SPECIES, 0.0);
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset);
            squares = x.fma(x, squares);
            var rounded = x.fma(Elementary.INVERSE_LN_2, Elementary.ROUNDER);
            var k = rounded.sub(Elementary.ROUNDER);
            var r = k.fma(one.broadcast(-Elementary.LN_2_REST), k.fma(one.broadcast(-Elementary.LN_2), x));
            var square = r.mul(r);
            var series = r.fma(Elementary.E11, Elementary.E10)
                    .fma(square, r.fma(Elementary.E9, Elementary.E8))
                    .fma(square, r.fma(Elementary.E7, Elementary.E6))
                    .fma(square, r.fma(Elementary.E5, Elementary.E4))
                    .fma(square, r.fma(Elementary.E3, Elementary.E2));
            series.fma(r, one)
                    .fma(r, one)
                    .mul(rounded.viewAsIntegralLanes()
                            .lanewise(VectorOperators.LSHL, 52)
                            .viewAsFloatingLanes())
                    .intoArray(odds, i);
            // This is e^x - 1. It is read only for small x, where k is 0 and r is x.
            square.fma(series, r).intoArray(complements, i);
        }
        if (!squares.lt(700.0 * 700).allTrue()) {
            mendExp(a, odds, count);
        }
        finishComplement(a, complements, losses, odds, count);
    }

    /** On entry {@code odds} holds e^x, and {@code complements} holds e^x - 1 wherever x is near 0. */
    private static void finishComplement(View a, double[] complements, double[] losses, double[] odds, int count) {
        double[] in = a.column;
        var scale = DoubleVector.broadcast(SPECIES, a.scale);
        var offset = DoubleVector.broadcast(SPECIES, a.offset);
        var one = DoubleVector.broadcast(SPECIES, 1.0);
        var zero = DoubleVector.broadcast(SPECIES, 0.0);
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset);
            var power = DoubleVector.fromArray(SPECIES, odds, i);
            var rest = one.sub(power)
                    .blend(
                            zero.sub(DoubleVector.fromArray(SPECIES, complements, i)),
                            x.abs().lt(Elementary.SERIES_REACH));
            rest.intoArray(complements, i);
            one.sub(rest)
                    .sub(power)
                    .div(rest)
                    .blend(zero, x.compare(VectorOperators.GT, -Elementary.LN_2))
                    .intoArray(losses, i);
            power.div(rest).intoArray(odds, i);
        }
    }

    @Override
    public void expm1(View a, boolean lessX, double[] out, int count) {
        exp(a, out, count);
        double[] in = a.column;
        double scale = a.scale;
        double offset = a.offset;
        for (int i = 0; i < count; i += WIDTH) {
            var r = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset);
            var square = r.mul(r);
            var series = r.fma(Elementary.E11, Elementary.E10)
                    .fma(square, r.fma(Elementary.E9, Elementary.E8))
                    .fma(square, r.fma(Elementary.E7, Elementary.E6))
                    .fma(square, r.fma(Elementary.E5, Elementary.E4))
                    .fma(square, r.fma(Elementary.E3, Elementary.E2));
            var far = DoubleVector.fromArray(SPECIES, out, i).sub(1.0);
            var isNear = r.abs().lt(Elementary.SERIES_REACH);
            if (lessX) {
                far.sub(r).blend(square.mul(series), isNear).intoArray(out, i);
            } else {
                far.blend(square.fma(series, r), isNear).intoArray(out, i);
            }
        }
    }

    @Override
    public void log(View a, double[] out, int count) {
        if (!logOfModerates(a, 0, out, count)) {
            mendLog(a, 0, out, count);
        }
    }

    /**
     * Writes ln(x + plus) with no range check. Returns false if some value may be zero, negative, subnormal or not
     * finite, so that {@link #mendLog} must follow. All of those show as exponents beyond ±1,000.
     */
    private static boolean logOfModerates(View a, double plus, double[] out, int count) {
        double[] in = a.column;
        double scale = a.scale;
        double offset = a.offset;
        var squares = DoubleVector.broadcast(SPECIES, 0.0);
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset).add(plus);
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
            var series = z.fma(Elementary.L7, Elementary.L6)
                    .fma(z, z.broadcast(Elementary.L5))
                    .fma(z, z.broadcast(Elementary.L4))
                    .fma(z, z.broadcast(Elementary.L3))
                    .fma(z, z.broadcast(Elementary.L2))
                    .fma(z, z.broadcast(Elementary.L1));
            var log = exponent.fma(z.broadcast(Elementary.LN_2), s.fma(z.fma(series, f.neg()), f));

            log.intoArray(out, i);
            squares = exponent.fma(exponent, squares);
        }
        return squares.lt(1000.0 * 1000).allTrue();
    }

    private static void mendLog(View a, double plus, double[] out, int count) {
        double[] in = a.column;
        double scale = a.scale;
        double offset = a.offset;
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, in, i).fma(scale, offset).add(plus);
            x.blend(DoubleVector.fromArray(SPECIES, out, i), x.lt(Double.POSITIVE_INFINITY))
                    .blend(Double.NEGATIVE_INFINITY, x.lt(Double.MIN_NORMAL))
                    .blend(Double.NaN, x.lt(0.0))
                    .intoArray(out, i);
        }
    }

    @Override
    public void log1p(View a, double[] out, int count) {
        if (!logOfModerates(a, 1, out, count)) {
            mendLog(a, 1, out, count);
        }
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
    public void chebyshev(
            ChebyshevTable.Polynomial polynomial,
            double start,
            double piecesPerUnit,
            int index,
            double[] x,
            double[] out,
            int from,
            int to) {
        double[] coefficients = polynomial.coefficients;
        for (int i = from; i < to; i += WIDTH) {
            var value = DoubleVector.fromArray(SPECIES, x, i);
            var position = value.sub(start).mul(piecesPerUnit);
            var inside = position.compare(VectorOperators.GE, (double) index).and(position.lt(index + 1.0));
            if (inside.anyTrue()) {
                var u = value.sub(polynomial.centre).mul(polynomial.inverseRadius);
                var twice = u.add(u);
                var next = u.broadcast(0.0);
                var afterNext = next;
                for (int degree = ChebyshevTable.TERMS - 1; degree > 0; degree--) {
                    var current =
                            twice.fma(next, u.broadcast(coefficients[degree]).sub(afterNext));
                    afterNext = next;
                    next = current;
                }
                DoubleVector.fromArray(SPECIES, out, i)
                        .blend(u.fma(next, u.broadcast(coefficients[0]).sub(afterNext)), inside)
                        .intoArray(out, i);
            }
        }
    }

    @Override
    void choose(View test, double low, double high, View inside, View outside, double[] out, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            var x = DoubleVector.fromArray(SPECIES, test.column, i).fma(test.scale, test.offset);
            DoubleVector.fromArray(SPECIES, outside.column, i)
                    .fma(outside.scale, outside.offset)
                    .blend(
                            DoubleVector.fromArray(SPECIES, inside.column, i).fma(inside.scale, inside.offset),
                            x.compare(VectorOperators.GT, low).and(x.compare(VectorOperators.LE, high)))
                    .intoArray(out, i);
        }
    }

    /** A lane that has converged goes on with terms of zero. */
    @Override
    void gammaSeries(double a, double[] x, double[] sums, double[] firsts, double[] seconds, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            var value = DoubleVector.fromArray(SPECIES, x, i);
            double harmonic = 1 / a;
            double squares = harmonic * harmonic;
            var term = value.broadcast(harmonic);
            var sum = term;
            var first = value.broadcast(-squares);
            var second = value.broadcast(2 * harmonic * squares);
            for (int n = 1; n < GammaFunctions.MOST_TERMS; n++) {
                var counts = sum.mul(GammaFunctions.LEAST_TERM).lt(term);
                if (!counts.anyTrue()) {
                    break;
                }
                double inverse = 1 / (a + n);
                harmonic += inverse;
                squares += inverse * inverse;
                term = value.broadcast(0.0).blend(term.mul(value.mul(inverse)), counts);
                sum = sum.add(term);
                first = first.sub(term.mul(harmonic));
                second = second.add(term.mul(harmonic * harmonic + squares));
            }
            sum.intoArray(sums, i);
            first.intoArray(firsts, i);
            second.intoArray(seconds, i);
        }
    }
}
