package fuzzylife.fuzzy;

import fuzzylife.numerics.Order;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The δ-cut of a sample with finite ends: one interval for each unit, so rows with counts are repeated. */
public final class Box {
    private final double[] lower;
    private final double[] upper;
    private double greatestLower;
    private double leastUpper = Double.POSITIVE_INFINITY;
    private int @Nullable [] byLower;

    /** Lower ends are raised to {@code floor}, which is zero or just above it. */
    public Box(Sample sample, double delta, double floor) {
        lower = new double[(int) sample.total()];
        upper = new double[lower.length];
        int unit = 0;
        for (int row = 0; row < sample.size(); row++) {
            int end = unit + (int) sample.count(row);
            Arrays.fill(lower, unit, end, Math.max(floor, toward(sample.lower(row), sample.coreLower(row), delta)));
            Arrays.fill(upper, unit, end, Math.max(floor, toward(sample.upper(row), sample.coreUpper(row), delta)));
            greatestLower = Math.max(greatestLower, lower[unit]);
            leastUpper = Math.min(leastUpper, upper[unit]);
            unit = end;
        }
    }

    private static double toward(double foot, double core, double delta) {
        return delta == 1 ? core : foot + delta * (core - foot);
    }

    public int size() {
        return lower.length;
    }

    /** The corner of all lower ends; not to be written to. */
    public double[] lower() {
        return lower;
    }

    /** The corner of all upper ends; not to be written to. */
    public double[] upper() {
        return upper;
    }

    public double greatestLower() {
        return greatestLower;
    }

    public double leastUpper() {
        return leastUpper;
    }

    /** The units by their lower ends, and where those tie by their upper ends; not to be written to. */
    public int[] byLower() {
        if (byLower == null) {
            byLower = Order.of(
                    size(),
                    (a, b) ->
                            lower[a] != lower[b] ? (lower[a] < lower[b] ? -1 : 1) : Double.compare(upper[a], upper[b]));
        }
        return byLower;
    }

    public boolean isPoint() {
        return Arrays.equals(lower, upper);
    }

    /** Whether some interval lies strictly inside another. */
    public boolean hasNesting() {
        int[] order = byLower();
        for (int i = 1; i < order.length; i++) {
            if (upper[order[i]] < upper[order[i - 1]]) {
                return true;
            }
        }
        return false;
    }
}
