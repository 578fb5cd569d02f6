package fuzzylife.search;

import fuzzylife.numerics.LineSearch;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Maximises a likelihood, or a penalised one, in any number of coordinates. A threshold gives it edges and kinks on
 * which Newton's method cannot settle. The threshold is then searched alone, and a smaller maximiser takes the other
 * coordinates.
 */
public final class Maximiser {
    private static final int MOST_STEPS = 150;

    /** With a threshold, Newton's method converges within this many steps or not at all. */
    private static final int MOST_STEPS_WITH_THRESHOLD = 14;

    /**
     * How far below the data a threshold is sought, in their standard deviations. Further back the law is all but
     * normal.
     */
    private static final double FARTHEST_THRESHOLD = 10;

    /** A rugged threshold is first tried at this many even steps between its edge and its greatest value. */
    private static final int SCAN = 24;

    /**
     * A step of d standard errors changes the curvature by about d / √n. Beyond this many rows, a last step of
     * {@link #SHORT_STEP} thus leaves the covariance five digits and the estimate ten, and spares a pass over the data.
     */
    private static final int MANY_ROWS = 10_000;

    private static final double SHORT_STEP = 1e-3;

    private final int size;
    private final double tolerance;
    private final boolean penalised;
    private final Newton newton;
    private final double[] covariance;
    private final double[] point;
    private final double[] gradient;
    private final double[] hessian;

    /** The coordinates other than the first threshold. */
    private final double[] rest;

    private List<ThresholdRange> thresholds = List.of();
    private @Nullable Maximiser inner;
    private double value;

    /** See {@link Newton#maximise} for the tolerance. A penalty may give a second maximum just below an edge. */
    public Maximiser(int size, double tolerance, boolean penalised) {
        this.penalised = penalised;
        this.size = size;
        this.tolerance = tolerance;
        newton = new Newton(size);
        covariance = new double[size * size];
        point = new double[size];
        gradient = new double[size];
        hessian = new double[size * size];
        rest = new double[Math.max(0, size - 1)];
    }

    /** Takes the scale of the search from the data that {@code start} last saw, and from a point near the maximum. */
    public void prepare(JointStart start, double[] x) {
        start.setUnits(x, newton.units());
        setThresholds(start.thresholds());
        newton.setShortStep(thresholds.isEmpty() && start.rows() > MANY_ROWS ? SHORT_STEP : 0);
    }

    private void setThresholds(List<ThresholdRange> ranges) {
        thresholds = ranges;
        if (!ranges.isEmpty()) {
            dropHeld(newton.units(), inner().newton.units());
            List<ThresholdRange> others = new ArrayList<>();
            for (ThresholdRange range : ranges.subList(1, ranges.size())) {
                others.add(range.at(range.coordinate() - (range.coordinate() > held() ? 1 : 0)));
            }
            inner().setThresholds(others);
        }
    }

    private Maximiser inner() {
        if (inner == null) {
            inner = new Maximiser(size - 1, tolerance, penalised);
        }
        return inner;
    }

    public double value() {
        return value;
    }

    /** The covariance of the coordinates at the maximum. A threshold at an edge or a kink counts as known. */
    public double[] covariance() {
        return covariance;
    }

    /** Moves {@code x} toward the maximum of a cheaper stand-in, or leaves it where that fails. */
    public void approach(Objective rough, double[] x) {
        for (ThresholdRange range : thresholds) {
            if (range.mayPeakAtEdge() || range.rugged()) {
                return;
            }
        }
        System.arraycopy(x, 0, point, 0, size);
        // Stop within a tenth of a standard error, or closer with a threshold, where the function is less quadratic.
        if (newton.maximise(rough, point, thresholds.isEmpty() ? 0.1 : 0.02, 12) == Newton.Result.CONVERGED) {
            System.arraycopy(point, 0, x, 0, size);
        }
    }

    public Newton.Result maximise(Objective objective, double[] x) {
        if (thresholds.isEmpty()) {
            return climb(objective, x, MOST_STEPS);
        }
        ThresholdRange range = thresholds.get(0);
        if (range.rugged()) {
            return scanThreshold(objective, x);
        }
        if (range.mayPeakAtEdge() && peaksAtEdge(objective, x)) {
            return Newton.Result.CONVERGED;
        }
        Newton.Result result = newton.maximise(objective, x, tolerance, MOST_STEPS_WITH_THRESHOLD);
        return result == Newton.Result.CONVERGED
                ? settle(result)
                : searchThreshold(objective, x, least(x), range.greatest());
    }

    private Newton.Result climb(Objective objective, double[] x, int mostSteps) {
        return settle(newton.maximise(objective, x, tolerance, mostSteps));
    }

    /** Copies the value and covariance from Newton's method. A maximum that is only a plateau becomes DRIFTED. */
    private Newton.Result settle(Newton.Result result) {
        value = newton.value();
        return result == Newton.Result.CONVERGED && !newton.isDetermined(covariance) ? Newton.Result.DRIFTED : result;
    }

    /** The coordinate of the threshold that this maximiser searches. */
    private int held() {
        return thresholds.get(0).coordinate();
    }

    /** The coordinate that an entry of {@link #rest} stands for. */
    private int outer(int entry) {
        return entry < held() ? entry : entry + 1;
    }

    private void dropHeld(double[] all, double[] others) {
        for (int i = 0; i < others.length; i++) {
            others[i] = all[outer(i)];
        }
    }

    private void join(double threshold, double[] others, double[] all) {
        all[held()] = threshold;
        for (int i = 0; i < others.length; i++) {
            all[outer(i)] = others[i];
        }
    }

    /** Whether the function rises up to the edge and no further. If so, {@code x} is moved there. */
    private boolean peaksAtEdge(Objective objective, double[] x) {
        double edge = thresholds.get(0).edge();
        double nudge = 1e-9 * newton.units()[held()];
        dropHeld(x, rest);
        if (!Double.isFinite(bestAt(edge, objective))
                || slope(edge + nudge, objective) > 0
                || !(slope(edge - nudge, objective) >= 0)) {
            return false;
        }
        accept(edge, x);
        return !(penalised && isHigherBelow(edge, objective, x));
    }

    /**
     * Whether the penalised function is higher one or two {@link ThresholdRange#gap}s below the edge. If so, {@code x}
     * is moved there. The log-likelihood falls by about 1 per gap, so two gaps span a 95% interval.
     */
    private boolean isHigherBelow(double edge, Objective objective, double[] x) {
        for (int gaps = 1; gaps <= 2; gaps++) {
            double threshold = edge - gaps * thresholds.get(0).gap();
            if (bestAt(threshold, objective) > value) {
                join(threshold, rest, x);
                return true;
            }
        }
        return false;
    }

    private double slope(double threshold, Objective objective) {
        join(threshold, rest, point);
        return Double.isFinite(objective.evaluate(point, gradient, hessian)) ? gradient[held()] : Double.NaN;
    }

    private double least(double[] x) {
        return Math.min(thresholds.get(0).edge(), x[held()]) - FARTHEST_THRESHOLD * newton.units()[held()];
    }

    /**
     * Searches round the best of evenly spaced thresholds. A smooth maximum found so is handed to Newton's method, for
     * its covariance.
     */
    private Newton.Result scanThreshold(Objective objective, double[] x) {
        ThresholdRange range = thresholds.get(0);
        double step = (range.greatest() - range.edge()) / SCAN;
        dropHeld(x, rest);
        int best = 0;
        double height = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < SCAN; i++) {
            double reached = bestAt(range.edge() + i * step, objective);
            if (reached > height) {
                best = i;
                height = reached;
                join(range.edge() + i * step, rest, x);
            }
        }
        Newton.Result result = searchThreshold(
                objective,
                x,
                best == 0 ? least(x) : x[held()] - step,
                best == SCAN - 1 ? range.greatest() : x[held()] + step);
        double[] polished = x.clone();
        if (result == Newton.Result.CONVERGED
                && newton.maximise(objective, polished, tolerance, 3) == result
                && newton.value() >= value - tolerance * tolerance) {
            System.arraycopy(polished, 0, x, 0, size);
            return settle(result);
        }
        return result;
    }

    /** Brent's search over the threshold, with the other coordinates at their best for each value. */
    private Newton.Result searchThreshold(Objective objective, double[] x, double from, double to) {
        ThresholdRange range = thresholds.get(0);
        double unit = newton.units()[held()];
        double undetermined = Math.max(range.flatBelow(), least(x) + 1e-3 * unit);
        dropHeld(x, rest);
        // At a kink the value errs in proportion to the step, not to its square, so the tolerance is a tighter one.
        double best = LineSearch.maximum(
                threshold -> bestAt(threshold, objective),
                Math.max(from, Math.min(range.flatBelow(), x[held()])),
                to,
                Math.max(1e-3 * tolerance, 1e-10) * unit);
        if (bestAt(to, objective) >= bestAt(best, objective)) {
            best = to;
        }
        if (!Double.isFinite(bestAt(best, objective))) {
            value = newton.value();
            return Newton.Result.DRIFTED;
        }
        accept(best, x);
        return best < undetermined + 1e-6 * unit ? Newton.Result.DRIFTED : Newton.Result.CONVERGED;
    }

    /** The greatest value at this threshold, with {@link #rest} moved to where it is; or NaN. */
    private double bestAt(double threshold, Objective objective) {
        double[] before = rest.clone();
        Objective withHeld = (others, slopes, curvatures) -> {
            join(threshold, others, point);
            double reached = objective.evaluate(point, gradient, hessian);
            dropHeld(gradient, slopes);
            for (int entry = 0; entry < curvatures.length; entry++) {
                curvatures[entry] = hessian[outer(entry / others.length) * size + outer(entry % others.length)];
            }
            return reached;
        };
        if (inner().maximise(withHeld, rest) == Newton.Result.CONVERGED) {
            return inner().value;
        }
        System.arraycopy(before, 0, rest, 0, rest.length);
        return Double.NaN;
    }

    private void accept(double threshold, double[] x) {
        join(threshold, rest, x);
        value = inner().value;
        Arrays.fill(covariance, 0);
        for (int entry = 0; entry < rest.length * rest.length; entry++) {
            covariance[outer(entry / rest.length) * size + outer(entry % rest.length)] = inner().covariance[entry];
        }
    }
}
