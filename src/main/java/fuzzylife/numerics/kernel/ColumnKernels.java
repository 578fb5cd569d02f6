package fuzzylife.numerics.kernel;

import fuzzylife.numerics.ChebyshevTable;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.GammaFunctions;

/** {@link Kernels} that map columns value by value. The exponentials and logarithms may not write over their input. */
public class ColumnKernels {
    ColumnKernels() {}

    public void copy(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a.get(i);
        }
    }

    /** {@code out = aScale a + bScale b}. */
    public void combine(double[] a, double aScale, double[] b, double bScale, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.fma(a[i], aScale, b[i] * bScale);
        }
    }

    public void multiply(View a, View b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a.get(i) * b.get(i);
        }
    }

    public void reciprocal(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = 1 / a.get(i);
        }
    }

    public void sqrt(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.sqrt(a.get(i));
        }
    }

    /** {@code ifNegative} where a is below zero, and {@code factor * a} elsewhere. */
    public void bySign(View a, double ifNegative, double factor, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double x = a.get(i);
            out[i] = x < 0 ? ifNegative : x * factor;
        }
    }

    /** {@code a} where {@code test} is above zero, and 0 elsewhere. */
    public void where(View test, View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = test.get(i) > 0 ? a.get(i) : 0;
        }
    }

    public void greater(View a, View b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double x = a.get(i);
            double y = b.get(i);
            out[i] = x > y ? x : y;
        }
    }

    public void exp(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementary.exp(a.get(i));
        }
    }

    public void log(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementary.log(a.get(i));
        }
    }

    public void log1p(View a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Elementary.log1p(a.get(i));
        }
    }

    /** e^x - 1, or e^x - 1 - x. */
    public void expm1(View a, boolean lessX, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = lessX ? Elementary.expm1MinusX(a.get(i)) : Elementary.expm1(a.get(i));
        }
    }

    /**
     * The first half of {@link Elementary#log1mexp}. It writes 1 - e^x, the correction to its logarithm for the
     * rounding of that difference, and the odds e^x / (1 - e^x), which are minus the derivative of ln(1 - e^x).
     */
    void complement(View a, double[] complements, double[] losses, double[] odds, int count) {
        for (int i = 0; i < count; i++) {
            double x = a.get(i);
            double power = Elementary.exp(x);
            complements[i] = Math.abs(x) < Elementary.SERIES_REACH ? 0 - Elementary.expm1(x) : 1 - power;
            losses[i] = x > -Elementary.LN_2 ? 0 : (1 - complements[i] - power) / complements[i];
            odds[i] = power / complements[i];
        }
    }

    /** Writes a polynomial's values where {@code index <= (x - start) * piecesPerUnit < index + 1}. */
    public void chebyshev(
            ChebyshevTable.Polynomial polynomial,
            double start,
            double piecesPerUnit,
            int index,
            double[] x,
            double[] out,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            double position = (x[i] - start) * piecesPerUnit;
            if (position >= index && position < index + 1) {
                out[i] = polynomial.applyAsDouble(x[i]);
            }
        }
    }

    /** {@code inside} where {@code test} lies in (low, high], and {@code outside} elsewhere. */
    void choose(View test, double low, double high, View inside, View outside, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double x = test.get(i);
            out[i] = x > low && x <= high ? inside.get(i) : outside.get(i);
        }
    }

    /** {@link GammaFunctions#sumSeries} of each value. */
    void gammaSeries(double a, double[] x, double[] sums, double[] firsts, double[] seconds, int count) {
        for (int i = 0; i < count; i++) {
            GammaFunctions.sumSeries(a, x[i], sums, firsts, seconds, i);
        }
    }
}
