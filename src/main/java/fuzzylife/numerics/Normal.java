package fuzzylife.numerics;

import org.hipparchus.special.Erf;

/** The standard normal law, with the logarithmic tail that Hipparchus lacks. */
public final class Normal {
    public static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

    public static final ChebyshevTable SCALED_TAIL = new ChebyshevTable(Normal::scaledTail, 0, 0.5, 80);

    private Normal() {}

    public static double logCdf(double x) {
        double logTail = SCALED_TAIL.applyAsDouble(Math.abs(x)) - x * x / 2;
        return x > 0 ? Elementary.log1p(-Elementary.exp(logTail)) : logTail;
    }

    public static double cdf(double x) {
        return Elementary.exp(logCdf(x));
    }

    public static double quantile(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }

    /** The x at which ln Φ is this, with full accuracy in both tails. */
    public static double quantileOfLog(double logProbability) {
        if (logProbability > -Elementary.LN_2) {
            return -quantileOfLog(Math.min(Elementary.log1mexp(logProbability), -Elementary.LN_2));
        }
        // ln Φ is concave, so Newton's method rises to the root from this bound below it. Eight steps reach rounding.
        double x = -Math.sqrt(-2 * logProbability);
        for (int step = 0; step < 8 && Double.isFinite(x); step++) {
            x += (logProbability - logCdf(x))
                    * Elementary.exp(SCALED_TAIL.applyAsDouble(Math.abs(x)) + LOG_ROOT_TWO_PI);
        }
        return x;
    }

    /** ln Φ(-u) + u² / 2. From u = 2 on it uses Laplace's continued fraction for Mills' ratio. */
    private static double scaledTail(double u) {
        if (u < 2) {
            return Elementary.log(Erf.erfc(u / Math.sqrt(2)) / 2) + u * u / 2;
        }
        double fraction = u;
        for (int term = u < 40 ? 200 : 10; term > 0; term--) {
            fraction = u + term / fraction;
        }
        return -Elementary.log(fraction) - LOG_ROOT_TWO_PI;
    }

    /** Tukey's approximation to {@link #quantile}, for a start. */
    public static double roughQuantile(double probability) {
        return 4.91 * (Elementary.pow(probability, 0.14) - Elementary.pow(1 - probability, 0.14));
    }
}
