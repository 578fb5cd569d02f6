package fuzzylife.family;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.expression.Expression;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import org.apiguardian.api.API;

/** Where a parameter may lie, and the scale on which it is unbounded. */
@API(status = STABLE, since = "1.0")
public enum Domain {
    POSITIVE(0, Double.POSITIVE_INFINITY),
    REAL(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
    UNIT(0, 1),
    /** The least possible lifetime. The likelihood is not regular in it. */
    THRESHOLD(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final double least;
    private final double greatest;

    Domain(double least, double greatest) {
        this.least = least;
        this.greatest = greatest;
    }

    public double least() {
        return least;
    }

    public double greatest() {
        return greatest;
    }

    public boolean contains(double value) {
        return value > least() && value < greatest();
    }

    /** The first index from {@code from} on whose value is not contained, or {@code to}. */
    @API(status = INTERNAL)
    public int nextOutside(double[] values, int from, int to) {
        int whole = to & -Kernels.LANES;
        for (int i = from == 0 && Kernels.SUMS.allBetween(values, least, greatest, whole) ? whole : from; i < to; i++) {
            if (!contains(values[i])) {
                return i;
            }
        }
        return to;
    }

    /** The logarithm, the logit or the value itself. */
    public double link(double value) {
        return switch (this) {
            case POSITIVE -> Elementary.log(value);
            case UNIT -> Elementary.log(value / (1 - value));
            case REAL, THRESHOLD -> value;
        };
    }

    /**
     * The link, nudged so that unlinking it gives at least the value for side 1, and at most the value for side -1.
     * Side 0 leaves it as it is.
     */
    @API(status = INTERNAL)
    public double linkBeyond(double value, int side) {
        double linked = link(value);
        while (Double.isFinite(linked) && side * (unlink(linked) - value) < 0) {
            linked += side * Math.ulp(Math.max(1, Math.abs(linked)));
        }
        return linked;
    }

    public Expression link(Expression value) {
        return switch (this) {
            case POSITIVE -> value.log();
            case UNIT -> value.log().minus(value.negate().log1p());
            case REAL, THRESHOLD -> value;
        };
    }

    public double unlink(double linked) {
        return switch (this) {
            case POSITIVE -> Elementary.exp(linked);
            case UNIT -> 1 / (1 + Elementary.exp(-linked));
            case REAL, THRESHOLD -> linked;
        };
    }

    public Expression unlink(Expression linked) {
        return switch (this) {
            case POSITIVE -> linked.exp();
            case UNIT -> linked.negate().exp().plus(1).reciprocal();
            case REAL, THRESHOLD -> linked;
        };
    }

    /** The derivative of a value in its link. */
    public double slope(double value) {
        return switch (this) {
            case POSITIVE -> value;
            case UNIT -> value * (1 - value);
            case REAL, THRESHOLD -> 1;
        };
    }
}
