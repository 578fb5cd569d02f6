package fuzzylife.numerics;

/**
 * Exponentials and logarithms from fused multiply-adds and shifts, good to two units in the last place.
 *
 * <p>{@code Math} differs between processors and {@code StrictMath} cannot be vectorised. {@link Kernels} repeats
 * these steps lane by lane. Subnormal numbers count as zero.
 */
public final class Elementary {
    public static final double LN_2 = 0.6931471805599453;
    public static final double LN_2_REST = 2.3190468138462996e-17;
    public static final double INVERSE_LN_2 = 1.4426950408889634;
    /** Adding it rounds to a whole number k and leaves the exponent field of 2^k in the lowest bits. */
    public static final double ROUNDER = 0x1.8p52 + 1023;

    public static final double UNDERFLOW = -708;
    public static final double OVERFLOW = 709.4;
    /** Just within ln(2) / 2, where the series holds. */
    public static final double SERIES_REACH = 0.34;

    // (e^r - 1 - r) / r² on |r| <= ln(2) / 2, interpolated at Chebyshev points.
    public static final double E2 = 0.5000000000000001;
    public static final double E3 = 0.16666666666666669;
    public static final double E4 = 0.04166666666662413;
    public static final double E5 = 0.008333333333330062;
    public static final double E6 = 0.0013888888917213717;
    public static final double E7 = 0.00019841269863053618;
    public static final double E8 = 2.4801521295954376e-05;
    public static final double E9 = 2.7557268459997064e-06;
    public static final double E10 = 2.7620088445409746e-07;
    public static final double E11 = 2.510038549551032e-08;

    // (2 atanh(s) / s - 2) / s² in powers of s², likewise, for s = (m - 1) / (m + 1) and m from √½ to √2.
    public static final double L1 = 0.666666666666667;
    public static final double L2 = 0.39999999999899444;
    public static final double L3 = 0.2857142862600327;
    public static final double L4 = 0.22222211130259878;
    public static final double L5 = 0.18182889455674947;
    public static final double L6 = 0.15331710618210773;
    public static final double L7 = 0.14616585424888623;

    public static final long ONE_BITS = 0x3ff0000000000000L;
    public static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
    public static final long FRACTION_BITS = 0x000fffffffffffffL;
    public static final long TWO_TO_52_BITS = 0x4330000000000000L;

    private Elementary() {}

    public static double exp(double x) {
        if (x < UNDERFLOW) {
            return 0;
        }
        if (x > OVERFLOW) {
            return Double.POSITIVE_INFINITY;
        }
        double rounded = Math.fma(x, INVERSE_LN_2, ROUNDER);
        double k = rounded - ROUNDER;
        double r = Math.fma(k, -LN_2_REST, Math.fma(k, -LN_2, x));
        double power = Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
        return Math.fma(Math.fma(exponentialSeries(r), r, 1), r, 1) * power;
    }

    private static double exponentialSeries(double r) {
        double square = r * r;
        double sum = Math.fma(Math.fma(r, E11, E10), square, Math.fma(r, E9, E8));
        sum = Math.fma(sum, square, Math.fma(r, E7, E6));
        sum = Math.fma(sum, square, Math.fma(r, E5, E4));
        return Math.fma(sum, square, Math.fma(r, E3, E2));
    }

    public static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x < Double.POSITIVE_INFINITY)) {
            return x < 0 ? Double.NaN : x < Double.MIN_NORMAL ? Double.NEGATIVE_INFINITY : x;
        }
        long bits = Double.doubleToRawLongBits(x) + (ONE_BITS - ROOT_HALF_BITS);
        double exponent = Double.longBitsToDouble((bits >>> 52) | TWO_TO_52_BITS) - (0x1p52 + 1023);
        double f = Double.longBitsToDouble((bits & FRACTION_BITS) + ROOT_HALF_BITS) - 1;
        double s = f / (f + 2);
        double z = s * s;
        double sum = Math.fma(Math.fma(Math.fma(z, L7, L6), z, L5), z, L4);
        sum = Math.fma(Math.fma(Math.fma(sum, z, L3), z, L2), z, L1);
        // ln(1 + f) = 2s + s z sum, and 2s = f - s f
        return Math.fma(exponent, LN_2, Math.fma(s, Math.fma(z, sum, -f), f));
    }

    public static double log1p(double x) {
        double sum = 1 + x;
        return log(sum) + roundingOfSum(x, sum);
    }

    /** What ln(1 + x) loses when 1 + x is rounded to {@code sum}. */
    static double roundingOfSum(double x, double sum) {
        double lost = (x - (sum - 1)) / sum;
        return Double.isNaN(lost) ? 0 : lost;
    }

    public static double expm1(double x) {
        return Math.abs(x) < SERIES_REACH ? Math.fma(x * x, exponentialSeries(x), x) : exp(x) - 1;
    }

    /** e^x - 1 - x. */
    public static double expm1MinusX(double x) {
        return Math.abs(x) < SERIES_REACH ? x * x * exponentialSeries(x) : exp(x) - 1 - x;
    }

    /** ln(1 + x) - x. */
    public static double log1pMinusX(double x) {
        double logarithm = log1p(x);
        return Math.abs(logarithm) < SERIES_REACH ? -expm1MinusX(logarithm) : logarithm - x;
    }

    /** ln(1 - e^x), for x below zero. */
    public static double log1mexp(double x) {
        return x > -LN_2 ? log(-expm1(x)) : log1p(-exp(x));
    }

    public static double pow(double base, double exponent) {
        return exp(exponent * log(base));
    }
}
