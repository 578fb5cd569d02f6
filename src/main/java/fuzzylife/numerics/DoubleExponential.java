package fuzzylife.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Trapezoid rules whose nodes crowd toward the ends of a range, so that a singular end does no harm (Takahasi and Mori,
 * 1974). Each level halves the step and about doubles the digits. Hipparchus has no such rule.
 */
public final class DoubleExponential {
    /** The first step is 1 / 2, and the last 1 / 256. */
    private static final int LEVELS = 8;
    /** Coarser levels may agree by chance. */
    private static final int FIRST_TRUSTED_LEVEL = 2;
    /** If the two finest levels still differ by more than this share, the integral is NaN. */
    private static final double LOOSEST = 1e-4;

    /** On (0, 1), to within 2e-14 of each end. */
    public static final DoubleExponential UNIT = new DoubleExponential(
            -3,
            3,
            u -> 1 / (1 + StrictMath.exp(-Math.PI * StrictMath.sinh(u))),
            u -> Math.PI * StrictMath.cosh(u) / (2 + 2 * StrictMath.cosh(Math.PI * StrictMath.sinh(u))));

    /** From 1e-16 to 1e5, for an integrand that falls exponentially on a scale of 1 or more. */
    public static final DoubleExponential HALF_LINE = new DoubleExponential(
            -3.5,
            12,
            u -> StrictMath.exp(u - StrictMath.exp(-u)),
            u -> StrictMath.exp(u - StrictMath.exp(-u)) * (1 + StrictMath.exp(-u)));

    /** Several integrands at once. */
    @FunctionalInterface
    public interface Integrands {
        /** Adds the weighted values at some rising nodes to each sum. It may change neither nodes nor weights. */
        void add(double[] nodes, double[] weights, double[] sums);
    }

    private final double[][] nodes = new double[LEVELS][];
    private final double[][] weights = new double[LEVELS][];

    private DoubleExponential(double from, double to, DoubleUnaryOperator map, DoubleUnaryOperator slope) {
        for (int level = 0; level < LEVELS; level++) {
            double step = 0.5 / (1 << level);
            double stride = level == 0 ? step : 2 * step;
            double[] fresh = DoubleStream.iterate(level == 0 ? from : from + step, u -> u <= to, u -> u + stride)
                    .toArray();
            nodes[level] = Arrays.stream(fresh).map(map).toArray();
            weights[level] =
                    Arrays.stream(fresh).map(u -> step * slope.applyAsDouble(u)).toArray();
        }
    }

    /**
     * Sets the sums, halving the step until the first changes by at most {@code tolerance} × (its size +
     * {@code floor}). The first sum is NaN if it does not settle.
     */
    public void integrate(Integrands integrands, double tolerance, double floor, double[] sums) {
        sums[0] = change(integrands, tolerance, floor, FIRST_TRUSTED_LEVEL, LEVELS, sums) > LOOSEST
                ? Double.NaN
                : sums[0];
    }

    /** Like {@link #integrate} with at least four times the nodes, for an integrand that may have a narrow peak. */
    public void integrateFinely(Integrands integrands, double tolerance, double[] sums) {
        sums[0] = change(integrands, tolerance, 0, FIRST_TRUSTED_LEVEL + 2, LEVELS, sums) > LOOSEST
                ? Double.NaN
                : sums[0];
    }

    /** Like {@link #integrate} with at most a hundred nodes or so. Returns whether they were enough. */
    public boolean integrateIfSmooth(Integrands integrands, double tolerance, double floor, double[] sums) {
        return change(integrands, tolerance, floor, FIRST_TRUSTED_LEVEL, FIRST_TRUSTED_LEVEL + 2, sums) == 0;
    }

    /** Sums level by level. Returns 0 once the first sum has settled, and otherwise its last relative change. */
    private double change(
            Integrands integrands, double tolerance, double floor, int firstTrusted, int levels, double[] sums) {
        Arrays.fill(sums, 0);
        double change = 0;
        for (int level = 0; level < levels; level++) {
            double before = sums[0];
            for (int i = 0; i < sums.length; i++) {
                sums[i] /= 2;
            }
            integrands.add(nodes[level], weights[level], sums);
            change = Math.abs(sums[0] - before) / (Math.abs(sums[0]) + floor);
            if (level >= firstTrusted && !(change > tolerance)) {
                return 0;
            }
        }
        return change;
    }
}
