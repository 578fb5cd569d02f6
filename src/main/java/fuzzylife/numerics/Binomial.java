package fuzzylife.numerics;

/** Binomial draws in O(log trials), by splitting at a middle order statistic (Devroye 1986, chapter X). */
public final class Binomial {
    private static final int FEW_TRIALS = 16;

    private Binomial() {}

    public static long draw(RandomStream stream, long trials, double probability) {
        long successes = 0;
        long left = trials;
        double p = probability;
        while (left > FEW_TRIALS) {
            long rank = (left + 1) / 2;
            double below = gamma(stream, (double) rank);
            double split = below / (below + gamma(stream, (double) (left + 1 - rank)));
            if (split < p) {
                successes += rank;
                left -= rank;
                p = (p - split) / (1 - split);
            } else {
                left = rank - 1;
                p /= split;
            }
        }
        for (int i = 0; i < left; i++) {
            successes += stream.uniform() < p ? 1 : 0;
        }
        return successes;
    }

    /** Marsaglia and Tsang's method, for a shape of 1 or more. */
    private static double gamma(RandomStream stream, double shape) {
        double d = shape - 1.0 / 3;
        while (true) {
            double x = stream.normal();
            double root = 1 + x / Math.sqrt(9 * d);
            double v = root * root * root;
            if (v > 0 && Elementary.log(stream.uniform()) < x * x / 2 + d * Elementary.log1pMinusX(v - 1)) {
                return d * v;
            }
        }
    }
}
