package fuzzylife.search;

import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.LineSearch;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import java.util.Arrays;

/** Maximises a likelihood, or a penalised one, and copes with the edges and kinks that a threshold gives it. */
public final class Maximiser {
    private static final int MOST_STEPS = 150;
    private static final int MOST_STEPS_WITH_THRESHOLD = 14;
    /** A parameter whose standard error is this many units is not determined: the maximum is a plateau. */
    private static final double FLAT = 1e3;

    private final Coordinates coordinates;
    private final double tolerance;
    private final int size;
    private final Newton newton;
    private final Newton inner;
    private final double[] covariance;
    private final double[] point;
    private final double[] rest;
    private final double[] gradient;
    private final double[] hessian;
    private double value;
    private double earliestLower;
    private double earliestUpper;
    private boolean startsAbruptly;

    public Maximiser(Coordinates coordinates, double tolerance) {
        this.coordinates = coordinates;
        this.tolerance = tolerance;
        size = coordinates.size();
        newton = new Newton(size);
        inner = new Newton(size - 1);
        covariance = new double[size * size];
        point = new double[size];
        rest = new double[size - 1];
        gradient = new double[size];
        hessian = new double[size * size];
    }

    /** Takes the scale of the search from a sample and a point near its maximum. */
    public void prepare(Sample sample, Start start, double[] x) {
        start.setUnits(x, newton.units());
        earliestLower = Double.POSITIVE_INFINITY;
        earliestUpper = sample.leastUpper();
        for (int row = 0; coordinates.hasFreeThreshold() && row < sample.size(); row++) {
            double lower = sample.lower(row) > 0 ? sample.lower(row) : 0;
            if (lower < earliestLower && !sample.isCensored(row)) {
                earliestLower = lower;
                startsAbruptly = sample.lower(row) < 0 || sample.lower(row) == sample.coreLower(row);
            }
        }
    }

    public double value() {
        return value;
    }

    /** Of the coordinates. A threshold at an edge or a kink counts as known. */
    public double[] covariance() {
        return covariance;
    }

    /** Moves {@code x} toward the maximum of a cheaper stand-in, or leaves it where that fails. */
    public void approach(Objective rough, double[] x) {
        System.arraycopy(x, 0, point, 0, size);
        // A threshold's likelihood is far from quadratic, and may have a kink that Newton's method cannot settle on.
        boolean threshold = coordinates.hasFreeThreshold();
        if (!(threshold && mayPeakAtEdge())
                && newton.maximise(rough, point, threshold ? 0.02 : 0.1, 12) == Newton.Result.CONVERGED) {
            System.arraycopy(point, 0, x, 0, size);
        }
    }

    public Newton.Result maximise(Objective objective, double[] x) {
        boolean threshold = coordinates.hasFreeThreshold();
        if (threshold && mayPeakAtEdge() && peaksAtFirstEdge(objective, x)) {
            return Newton.Result.CONVERGED;
        }
        Newton.Result result =
                newton.maximise(objective, x, tolerance, threshold ? MOST_STEPS_WITH_THRESHOLD : MOST_STEPS);
        value = newton.value();
        if (result != Newton.Result.CONVERGED) {
            return threshold ? searchThreshold(objective, x) : result;
        }
        newton.covariance(covariance);
        for (int i = 0; i < size; i++) {
            if (Math.sqrt(covariance[i * size + i]) > FLAT * newton.units()[i]) {
                return Newton.Result.DRIFTED;
            }
        }
        return result;
    }

    /** Where density and membership both jump, the maximum is often the kink or edge at which they meet. */
    private boolean mayPeakAtEdge() {
        return startsAbruptly && coordinates.model().orderAtOrigin() == 0;
    }

    private boolean peaksAtFirstEdge(Objective objective, double[] x) {
        double nudge = 1e-9 * newton.units()[0];
        System.arraycopy(x, 1, rest, 0, rest.length);
        if (!Double.isFinite(holding(earliestLower, objective))) {
            return false;
        }
        if (slope(earliestLower + nudge, objective) > 0 || !(slope(earliestLower - nudge, objective) >= 0)) {
            return false;
        }
        accept(earliestLower, x);
        return true;
    }

    private double slope(double threshold, Objective objective) {
        point[0] = threshold;
        System.arraycopy(rest, 0, point, 1, rest.length);
        return Double.isFinite(objective.evaluate(point, gradient, hessian)) ? gradient[0] : Double.NaN;
    }

    /** Brent's search over the threshold, with the other parameter at its best for each value. */
    private Newton.Result searchThreshold(Objective objective, double[] x) {
        double unit = newton.units()[0];
        double least = Math.min(earliestLower, x[0]) - 10 * unit;
        System.arraycopy(x, 1, rest, 0, rest.length);
        double best = LineSearch.maximum(
                threshold -> holding(threshold, objective),
                least,
                earliestUpper,
                Math.max(1e-3 * tolerance, 1e-10) * unit);
        if (holding(earliestUpper, objective) >= holding(best, objective)) {
            best = earliestUpper;
        }
        if (!Double.isFinite(holding(best, objective)) || best < least + 1e-3 * unit) {
            return Newton.Result.DRIFTED;
        }
        accept(best, x);
        return Newton.Result.CONVERGED;
    }

    /** The greatest value at this threshold, or NaN. */
    private double holding(double threshold, Objective objective) {
        double[] before = rest.clone();
        Objective held = (others, slopes, curvatures) -> {
            point[0] = threshold;
            System.arraycopy(others, 0, point, 1, others.length);
            double reached = objective.evaluate(point, gradient, hessian);
            if (others.length > 0) {
                slopes[0] = gradient[1];
                curvatures[0] = hessian[3];
            }
            return reached;
        };
        if (inner.maximise(held, rest, tolerance, 40) == Newton.Result.CONVERGED) {
            return inner.value();
        }
        System.arraycopy(before, 0, rest, 0, rest.length);
        return Double.NaN;
    }

    private void accept(double threshold, double[] x) {
        x[0] = threshold;
        System.arraycopy(rest, 0, x, 1, rest.length);
        value = inner.value();
        Arrays.fill(covariance, 0);
        if (size > 1) {
            inner.covariance(gradient);
            covariance[3] = gradient[0];
        }
    }
}
