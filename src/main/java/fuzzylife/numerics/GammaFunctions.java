package fuzzylife.numerics;

import java.util.Arrays;
import org.hipparchus.special.Gamma;

/** The gamma function's relatives. Hipparchus has digamma to only nine digits, and no derivatives of Q. */
public final class GammaFunctions {
    private static final double ASYMPTOTIC_FROM = 16;
    /**
     * At this shape Q is about as small as the shape, so 1 - P keeps only five digits of it. Those digits matter under
     * late entry, where the likelihood is divided by Q.
     */
    private static final double LEAST_SHAPE = 1e-11;

    private static final double LARGE_SHAPE = 2e4;
    private static final double LARGEST_SHAPE = 1e10;
    public static final int MOST_TERMS = 1_000_000;
    /** A series ends at a term below this share of its sum. */
    public static final double LEAST_TERM = 1e-17;

    private GammaFunctions() {}

    public static double logGamma(double x) {
        return Gamma.logGamma(x);
    }

    public static double digamma(double argument) {
        if (!(argument > 0)) {
            return Double.NaN;
        }
        double x = argument;
        double sum = 0;
        for (; x < ASYMPTOTIC_FROM; x++) {
            sum -= 1 / x;
        }
        double y = 1 / (x * x);
        double series = y * (1.0 / 12 - y * (1.0 / 120 - y * (1.0 / 252 - y * (1.0 / 240 - y / 132))));
        return sum + Elementary.log(x) - 0.5 / x - series;
    }

    public static double trigamma(double argument) {
        if (!(argument > 0)) {
            return Double.NaN;
        }
        double x = argument;
        double sum = 0;
        for (; x < ASYMPTOTIC_FROM; x++) {
            sum += 1 / (x * x);
        }
        double y = 1 / (x * x);
        double series = y * (1.0 / 6 - y * (1.0 / 30 - y * (1.0 / 42 - y * (1.0 / 30 - y * 5 / 66))));
        return sum + (1 + 0.5 / x + series) / x;
    }

    public static double tetragamma(double argument) {
        if (!(argument > 0)) {
            return Double.NaN;
        }
        double x = argument;
        double sum = 0;
        for (; x < ASYMPTOTIC_FROM; x++) {
            sum -= 2 / (x * x * x);
        }
        double y = 1 / (x * x);
        double series = y * (0.5 - y * (1.0 / 6 - y * (1.0 / 6 - y * (0.3 - y * 5 / 6))));
        return sum - (1 + 1 / x + series) * y;
    }

    /** Writes Σ x^n / (a (a + 1) ... (a + n)) and its first two derivatives in a at an index. */
    public static void sumSeries(double a, double x, double[] sums, double[] firsts, double[] seconds, int index) {
        double term = 1 / a;
        double harmonic = term;
        double squares = term * term;
        double sum = term;
        double first = -term * harmonic;
        double second = 2 * term * squares;
        for (int n = 1; n < MOST_TERMS && term > LEAST_TERM * sum; n++) {
            double inverse = 1 / (a + n);
            term *= x * inverse;
            harmonic += inverse;
            squares += inverse * inverse;
            sum += term;
            first -= term * harmonic;
            second += term * (harmonic * harmonic + squares);
        }
        sums[index] = sum;
        firsts[index] = first;
        seconds[index] = second;
    }

    /** ln Q(a, x), the regularised upper incomplete gamma function, and its first two derivatives in a. */
    public static final class LogUpperTail {
        private final double[] derivatives = new double[3];
        private final double[][] series = new double[3][1];
        private double shape = Double.NaN;
        private double logGamma;
        private double digamma;
        private double trigamma;

        /** Order 0 is the value. */
        public double derivative(int order) {
            return derivatives[order];
        }

        /** The value alone. For a large shape, where the sums grow long, by Temme's uniform expansion. */
        public double value(double a, double x) {
            if (!(a > LARGE_SHAPE && Math.abs(x - a) < a / 2)) {
                return at(a, x).derivative(0);
            }
            double excess = (x - a) / a;
            double eta = Math.copySign(Math.sqrt(-2 * Elementary.log1pMinusX(excess)), excess);
            double first = Math.abs(eta) < 1e-3 ? -1.0 / 3 + eta * (1.0 / 12 - eta * 2 / 135) : 1 / excess - 1 / eta;
            double z = Math.abs(eta) * Math.sqrt(a);
            double logNormalTail = Normal.logCdf(-z);
            double ratio = Elementary.exp(-z * z / 2 - Normal.LOG_ROOT_TWO_PI - logNormalTail) / Math.sqrt(a);
            double logTail = logNormalTail + Elementary.log1p(Math.copySign(ratio, excess) * (first - 1 / (540 * a)));
            return excess < 0 ? Elementary.log1mexp(logTail) : logTail;
        }

        public LogUpperTail at(double a, double x) {
            if (takesSeries(a, x)) {
                sumSeries(a, x, series[0], series[1], series[2], 0);
                fromSeries(a, x, series[0][0], series[1][0], series[2][0]);
            } else if (!(a > LEAST_SHAPE && a < LARGEST_SHAPE && x >= 0)) {
                Arrays.fill(derivatives, Double.NaN);
            } else if (x < Double.MIN_NORMAL || x == Double.POSITIVE_INFINITY) {
                set(x < 1 ? 0 : -x, 0, 0);
            } else {
                setShape(a);
                byContinuedFraction(a, x);
            }
            return this;
        }

        private void setShape(double a) {
            if (a != shape) {
                shape = a;
                logGamma = logGamma(a);
                digamma = digamma(a);
                trigamma = trigamma(a);
            }
        }

        private void set(double value, double first, double second) {
            derivatives[0] = value;
            derivatives[1] = first;
            derivatives[2] = second;
        }

        public static boolean takesSeries(double a, double x) {
            return a > LEAST_SHAPE && a < LARGEST_SHAPE && x >= Double.MIN_NORMAL && x < a + 1;
        }

        /** P = x^a e^-x / Γ(a) times the sum of {@link #sumSeries}. */
        public void fromSeries(double a, double x, double sum, double first, double second) {
            setShape(a);
            double logX = Elementary.log(x);
            double logP = a * logX - x - logGamma + Elementary.log(sum);
            double slope = logX - digamma + first / sum;
            double curvature = second / sum - (first / sum) * (first / sum) - trigamma;
            double logQ = Elementary.log1mexp(logP);
            double odds = Elementary.exp(logP - logQ);
            set(logQ, -odds * slope, -odds * (curvature + slope * slope * (1 + odds)));
        }

        /**
         * Q = x^a e^-x / Γ(a) / (b₀ + c₁ / (b₁ + ...)), with bₙ = x + 2n + 1 - a and cₙ = n (a - n). The fraction is
         * evaluated backward from its last term.
         */
        private void byContinuedFraction(double a, double x) {
            int terms = (int) (8 + 120 / x + 30 / Math.sqrt(x) + 9 * a / Math.sqrt(a + (x - a) * (x - a) / 8));
            double value = x + 2.0 * terms + 1 - a;
            double first = -1;
            double second = 0;
            for (int n = terms; n > 0; n--) {
                double inverse = 1 / value;
                double ratio = n * (a - n) * inverse;
                double ratioSlope = (n - ratio * first) * inverse;
                second = -(2 * ratioSlope * first + ratio * second) * inverse;
                first = ratioSlope - 1;
                value = x + 2.0 * n - 1 - a + ratio;
            }
            double logX = Elementary.log(x);
            double slope = first / value;
            set(
                    a * logX - x - logGamma - Elementary.log(value),
                    logX - digamma - slope,
                    slope * slope - second / value - trigamma);
        }
    }
}
