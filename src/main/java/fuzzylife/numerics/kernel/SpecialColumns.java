package fuzzylife.numerics.kernel;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.GammaFunctions;
import fuzzylife.numerics.Normal;

/**
 * Functions of a column that take several passes of the kernels, with the bits of their scalar forms. Both branches of
 * a formula are computed and one is then chosen. It holds working memory for one thread.
 */
public final class SpecialColumns {
    /** The offset that leaves even the sign of a zero alone. */
    private static final double NO_OFFSET = -0.0;

    private final double[] one;
    private final double[] other;
    private final double[] third;
    private final View left;
    private final View right;
    private final GammaFunctions.LogUpperTail upperTail = new GammaFunctions.LogUpperTail();

    /** The capacity must be a multiple of {@link Kernels#LANES}. */
    public SpecialColumns(int capacity) {
        one = new double[capacity];
        other = new double[capacity];
        third = new double[capacity];
        left = new View(one);
        right = new View(other);
    }

    /** {@link Elementary#log1mexp} and the odds e^x / (1 - e^x). */
    public void log1mexp(View x, double[] out, double[] odds, int count) {
        Kernels.COLUMNS.complement(x, one, other, odds, count);
        Kernels.COLUMNS.log(view(left, one, 1), out, count);
        Kernels.COLUMNS.combine(out, 1, other, 1, out, count);
    }

    /** {@link Elementary#log1pMinusX}. */
    public void log1pMinusX(View x, double[] out, int count) {
        Kernels.COLUMNS.log1p(x, out, count);
        View logarithm = new View(out).set(1, NO_OFFSET);
        Kernels.COLUMNS.expm1(logarithm, true, one, count);
        Kernels.COLUMNS.copy(x, other, count);
        Kernels.COLUMNS.combine(out, 1, other, -1, other, count);
        Kernels.COLUMNS.choose(
                logarithm,
                -Elementary.SERIES_REACH,
                Math.nextDown(Elementary.SERIES_REACH),
                view(left, one, -1),
                view(right, other, 1),
                out,
                count);
    }

    /** {@link Normal#logCdf}, for any count. */
    public void logNormalCdf(View x, double[] out, int count) {
        int padded = Kernels.padded(count);
        for (int i = 0; i < count; i++) {
            out[i] = Math.abs(x.get(i));
        }
        Normal.SCALED_TAIL.apply(out, one, count);
        Kernels.COLUMNS.multiply(x, x, other, padded);
        Kernels.COLUMNS.combine(one, 1, other, -0.5, one, padded);
        Kernels.COLUMNS.exp(view(left, one, 1), out, padded);
        Kernels.COLUMNS.log1p(view(left, out, -1), other, padded);
        Kernels.COLUMNS.choose(x, 0, Double.POSITIVE_INFINITY, view(left, other, 1), view(right, one, 1), out, padded);
    }

    /** {@link GammaFunctions.LogUpperTail} and its two derivatives, for any count. */
    public void logUpperGamma(View shapes, View x, double[] values, double[] slopes, double[] curvatures, int count) {
        double shape = shapes.get(0);
        boolean anySeries = false;
        for (int i = 0; i < Kernels.padded(count); i++) {
            boolean bySeries = count > 1
                    && i < count
                    && shapes.get(i) == shape
                    && GammaFunctions.LogUpperTail.takesSeries(shape, x.get(i));
            values[i] = bySeries ? x.get(i) : 0;
            anySeries |= bySeries;
        }
        if (anySeries) {
            Kernels.COLUMNS.gammaSeries(shape, values, one, other, third, Kernels.padded(count));
        }
        for (int i = 0; i < count; i++) {
            if (values[i] > 0) {
                upperTail.fromSeries(shape, values[i], one[i], other[i], third[i]);
            } else {
                upperTail.at(shapes.get(i), x.get(i));
            }
            values[i] = upperTail.derivative(0);
            slopes[i] = upperTail.derivative(1);
            curvatures[i] = upperTail.derivative(2);
        }
    }

    private static View view(View view, double[] column, double scale) {
        return view.set(column, scale, NO_OFFSET);
    }
}
