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

    /** ln Φ(-u) + u² / 2, far out by Laplace's continued fraction for Mills' ratio. */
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
