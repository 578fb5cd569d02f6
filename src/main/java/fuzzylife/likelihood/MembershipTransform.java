package fuzzylife.likelihood;

import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.Elementary;
import java.util.stream.IntStream;

/** ∫ e^(-λs) μ(s) ds in closed form, with the mean and variance of s under it; s counts from the row's lower end. */
final class MembershipTransform {
    private static final int POWERS = 4;
    private static final double[] INVERSES =
            IntStream.range(0, 32).mapToDouble(k -> 1.0 / k).toArray();

    private final Trapezoid shape = new Trapezoid();
    private final double[] integrals = new double[POWERS];
    private double mass;
    private double first;
    private double second;

    void set(Trapezoid row) {
        double origin = Math.max(row.lower(), 0);
        shape.set(row.lower() - origin, row.coreLower() - origin, row.coreUpper() - origin, row.upper() - origin);
    }

    void writeCorners(double[] out, int start) {
        out[start] = shape.lower();
        out[start + 1] = shape.coreLower();
        out[start + 2] = shape.coreUpper();
        out[start + 3] = shape.upper();
    }

    boolean matches(Trapezoid row) {
        double origin = row.lower() < 0 ? 0 : row.lower();
        return near(row.lower() - origin, shape.lower())
                && near(row.coreLower() - origin, shape.coreLower())
                && near(row.coreUpper() - origin, shape.coreUpper())
                && near(row.upper() - origin, shape.upper());
    }

    private boolean near(double a, double b) {
        return a == b || Math.abs(a - b) <= 1e-10 * middle();
    }

    double middle() {
        return (Double.isInfinite(shape.upper()) ? shape.coreLower() : shape.upper()) / 2;
    }

    MembershipTransform at(double rate) {
        mass = 0;
        first = 0;
        second = 0;
        double rising = Math.max(0, shape.coreLower());
        addPiece(rate, 0, rising, 1);
        if (Double.isInfinite(shape.upper())) {
            double tail = Elementary.exp(-rate * rising) / rate;
            add(rising, tail, tail / rate, 2 * tail / (rate * rate));
        } else {
            addPiece(rate, rising, shape.coreUpper(), 1);
            addPiece(rate, Math.max(0, shape.coreUpper()), shape.upper(), 0);
        }
        return this;
    }

    private void addPiece(double rate, double from, double to, double last) {
        double width = to - from;
        if (width > 0) {
            integratePowers(rate * width);
            double height = shape.membership(from);
            double rise = last - height;
            double scale = width * Elementary.exp(-rate * from);
            add(
                    from,
                    scale * (height * integrals[0] + rise * integrals[1]),
                    scale * width * (height * integrals[1] + rise * integrals[2]),
                    scale * width * width * (height * integrals[2] + rise * integrals[3]));
        }
    }

    /** Adds a piece by its moments about its own start. */
    private void add(double from, double zeroth, double one, double two) {
        mass += zeroth;
        first += one + from * zeroth;
        second += two + from * (2 * one + from * zeroth);
    }

    /** I_k = ∫ u^k e^(-xu) du over (0, 1), from x I_k = k I_(k-1) - e^-x in whichever direction is stable. */
    private void integratePowers(double x) {
        double decay = Elementary.exp(-x);
        if (x > 1.5) {
            for (int k = 0; k < POWERS; k++) {
                integrals[k] = ((k == 0 ? 1 : k * integrals[k - 1]) - decay) / x;
            }
            return;
        }
        double integral = 0;
        for (int k = 12 + (int) (8 * x); k > 0; k--) {
            integral = Math.fma(x, integral, decay) * INVERSES[k];
            if (k <= POWERS) {
                integrals[k - 1] = integral;
            }
        }
    }

    double mass() {
        return mass;
    }

    double mean() {
        return first / mass;
    }

    double variance() {
        return second / mass - mean() * mean();
    }
}
