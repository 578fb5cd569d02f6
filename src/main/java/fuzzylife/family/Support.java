package fuzzylife.family;

import fuzzylife.expression.Expression;
import java.util.List;

/**
 * Where a family's lifetimes begin, and how its density starts there.
 *
 * @param threshold the index of the parameter at which they begin, or {@link #NO_THRESHOLD} if they begin at zero
 * @param order the m for which the density is age^m times a smooth positive function, or {@link #SINGULAR}
 */
public record Support(int threshold, int order) {
    public static final int NO_THRESHOLD = -1;

    /** The order of a density that may be infinite where it starts, or whose order depends on the parameters. */
    public static final int SINGULAR = -1;

    /** All that is known of a user's family. */
    public static final Support FROM_ZERO = fromZero(SINGULAR);

    static Support fromZero(int order) {
        return new Support(NO_THRESHOLD, order);
    }

    public static Support of(Family family) {
        return family instanceof KnownFamily known ? known.support() : FROM_ZERO;
    }

    public boolean hasThreshold() {
        return threshold != NO_THRESHOLD;
    }

    /** The least possible lifetime at these parameter values. */
    public double start(double[] values) {
        return hasThreshold() ? values[threshold] : 0;
    }

    public Expression start(List<Expression> values) {
        return hasThreshold() ? values.get(threshold) : Expression.ZERO;
    }

    /** Whether the density jumps from zero to a finite value at the start. */
    public boolean jumps() {
        return order == 0;
    }

    /** Whether a failure at time 0 can have a density that is positive and finite. */
    public boolean takesZero() {
        return hasThreshold() || jumps();
    }
}
