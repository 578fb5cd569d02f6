package fuzzylife.bayes;

import fuzzylife.estimate.Accuracy;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;

/**
 * A posterior of one or two parameters on a lattice along its mode's axes, with steps that lengthen in the tails. The
 * lattice grows until its border holds no mass, and is refined until every third line alone gives the same total.
 */
final class Grid {
    /** A lattice coordinate s lies STRETCH sinh(s / STRETCH) standard deviations from the mode. */
    private static final double STRETCH = 4;

    private static final double FIRST_EXTENT = 5;
    private static final double FARTHEST = 40;
    private static final double NEGLIGIBLE = 3e-6;
    private static final int MOST_POINTS = 300_000;

    /** The points along each axis; point (i, j) is at index i + j × sizes[0]. */
    final int[] sizes = new int[2];
    /** The posterior mass at each point. They sum to 1. */
    double[] weights = new double[0];

    double[][] values;
    int centre;

    private final Posterior posterior;
    private final double firstStep;
    private final View view = new View(weights);
    /** How far the lattice reaches below and above the mode on each axis. */
    private final double[][] extents = new double[2][2];

    private double[][] positions;
    /** Free for other work once the weights are known. */
    private double[] logDensities = weights;

    private double step;

    Grid(Posterior posterior, int parameters, Accuracy accuracy) {
        this.posterior = posterior;
        // In standard deviations. A study's steps still give its summaries to 1e-3.
        firstStep = accuracy == Accuracy.FULL ? 0.125 : posterior.size == 1 ? 0.2 : 1.0 / 3;
        values = new double[parameters][0];
        positions = new double[posterior.size][0];
    }

    int count() {
        return sizes[0] * sizes[1];
    }

    /** False if no lattice of a reasonable size resolves the posterior. */
    boolean cover(Mode mode) {
        step = firstStep;
        double[] rival = mode.rival == null ? new double[2] : mode.standardised(mode.rival);
        for (int axis = 0; axis < posterior.size; axis++) {
            double beyond =
                    mode.rival == null ? 0 : 2 + STRETCH * Elementary.log(1 + 2 * Math.abs(rival[axis]) / STRETCH);
            extents[axis][0] = Math.max(FIRST_EXTENT, rival[axis] < 0 ? beyond : 0);
            extents[axis][1] = Math.max(FIRST_EXTENT, rival[axis] > 0 ? beyond : 0);
        }
        while (evaluate(mode)) {
            boolean grown = false;
            boolean coarse = false;
            for (int axis = 0; axis < posterior.size; axis++) {
                grown |= growIfNeeded(axis, 0);
                grown |= growIfNeeded(axis, 1);
                coarse |= isCoarse(axis);
            }
            if (!grown && !coarse) {
                return true;
            }
            step /= grown ? 1 : 1.6;
        }
        return false;
    }

    private boolean evaluate(Mode mode) {
        double[][] offsets = new double[2][];
        double[][] slopes = new double[2][];
        int[] below = new int[2];
        for (int axis = 0; axis < 2; axis++) {
            below[axis] = (int) Math.ceil(extents[axis][0] / step - 1e-9);
            sizes[axis] = below[axis] + (int) Math.ceil(extents[axis][1] / step - 1e-9) + 1;
            offsets[axis] = new double[sizes[axis]];
            slopes[axis] = new double[sizes[axis]];
            for (int i = 0; i < sizes[axis]; i++) {
                double growth = Elementary.exp((i - below[axis]) * step / STRETCH);
                offsets[axis][i] = STRETCH * (growth - 1 / growth) / 2;
                slopes[axis][i] = growth + 1 / growth;
            }
            if (Math.max(extents[axis][0], extents[axis][1]) > FARTHEST) {
                return false;
            }
        }
        if (count() > MOST_POINTS) {
            return false;
        }
        centre = below[0] + below[1] * sizes[0];
        reserve(Kernels.padded(count()));
        for (int entry = 0; entry < posterior.size; entry++) {
            double along = mode.along(0, entry);
            for (int j = 0; j < sizes[1]; j++) {
                double start = mode.position[entry] + (entry == 0 ? 0 : mode.along(1, entry) * offsets[1][j]);
                for (int i = 0; i < sizes[0]; i++) {
                    positions[entry][j * sizes[0] + i] = start + along * offsets[0][i];
                }
            }
        }
        posterior.evaluate(positions, count(), logDensities, values);
        return normalise(slopes);
    }

    private void reserve(int capacity) {
        if (weights.length < capacity) {
            weights = new double[capacity];
            logDensities = new double[capacity];
            values = new double[values.length][capacity];
            positions = new double[positions.length][capacity];
        }
    }

    private boolean normalise(double[][] slopes) {
        double peak = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count(); i++) {
            peak = logDensities[i] > peak ? logDensities[i] : peak;
        }
        Kernels.COLUMNS.exp(view.set(logDensities, 1, -peak), weights, Kernels.padded(count()));
        for (int j = 0; j < sizes[1]; j++) {
            for (int i = 0; i < sizes[0]; i++) {
                weights[j * sizes[0] + i] *= slopes[0][i] * slopes[1][j];
            }
        }
        double total = Kernels.SUMS.dot(view.set(weights, 1, 0), new View(weights).set(0, 1), count());
        Kernels.COLUMNS.copy(view.set(1 / total, 0), weights, Kernels.padded(count()));
        return total > 0;
    }

    /** The posterior mean of a column. */
    double mean(double[] column) {
        return Kernels.SUMS.dot(view.set(weights, 1, 0), new View(column), count());
    }

    double deviation(double[] column, double mean) {
        View centred = new View(column).set(1, -mean);
        double[] weighted = logDensities;
        Kernels.COLUMNS.multiply(view.set(weights, 1, 0), centred, weighted, Kernels.padded(count()));
        return Math.sqrt(Kernels.SUMS.dot(view.set(weighted, 1, 0), centred, count()));
    }

    /** The distance between neighbours along an axis. */
    int stride(int axis) {
        return axis == 0 ? 1 : sizes[0];
    }

    /** The border must be negligible for the parameters' means too, which weigh far values more. */
    private boolean growIfNeeded(int axis, int side) {
        double mass = 0;
        for (int other = 0; other < sizes[1 - axis]; other++) {
            int point = side * (sizes[axis] - 1) * stride(axis) + other * stride(1 - axis);
            double leverage = 1;
            for (double[] column : values) {
                leverage = column[centre] > 0 && column[point] > leverage * column[centre]
                        ? column[point] / column[centre]
                        : leverage;
            }
            mass += weights[point] > 0 ? weights[point] * Math.min(leverage, 1e12) : 0;
        }
        boolean needed = mass > NEGLIGIBLE * 3 * step;
        extents[axis][side] += !needed ? 0 : mass > 100 * NEGLIGIBLE ? 3 : 1.5;
        return needed;
    }

    private boolean isCoarse(int axis) {
        double[] thirds = new double[3];
        for (int line = 0; line < sizes[axis]; line++) {
            double sum = 0;
            for (int other = 0, point = line * stride(axis);
                    other < sizes[1 - axis];
                    other++, point += stride(1 - axis)) {
                sum += weights[point];
            }
            thirds[line % 3] += sum;
        }
        return Math.abs(thirds[0] - thirds[1]) + Math.abs(thirds[1] - thirds[2]) > 3e-4;
    }
}
