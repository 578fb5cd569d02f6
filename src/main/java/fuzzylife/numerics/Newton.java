package fuzzylife.numerics;

import java.util.Arrays;

/**
 * Newton's method for a maximum, with a backtracking line search. Where the function is not concave, a "ridge" is added
 * to the diagonal of minus the Hessian, as in Marquardt's method. The search can keep within bounds: a coordinate that
 * presses against one is "pinned" there, and the others go on.
 */
public final class Newton {
    /** How a search ended. */
    public enum Result {
        CONVERGED,
        /** The function kept rising, or stayed level, as the point moved far away or to the edge of its domain. */
        DRIFTED,
        STALLED
    }

    private static final double FIRST_REACH = 2;

    /** The first ridge to try, as a share of the Hessian's diagonal. */
    private static final double FIRST_DAMPING = 0.01;

    private static final int PATIENCE = 3;
    private static final double FAR = 5;
    private static final double FARTHEST = 600;
    /** A coordinate whose standard error is this many units is not determined. */
    private static final double FLAT = 1e3;
    /** If the function has no value on a bound, the bound moves toward the current point by this share of the gap. */
    private static final double RETREAT = 1e-8;

    private final int size;
    private final Cholesky cholesky;
    private final double[] units;
    private final double[] lower;
    private final double[] upper;
    private final boolean[] pinned;
    private final double[] start;
    private final double[] trial;
    private final double[] step;
    private final double[] ridge;
    /** The Hessian without the pinned coordinates. */
    private final double[] reduced;

    private double[] gradient;
    private double[] hessian;
    private double[] trialGradient;
    private double[] trialHessian;
    private double value;
    private double leastDamping;
    private boolean bounded;
    /** Whether the last line search ran into a region where the function cannot be evaluated. */
    private boolean blocked;

    private final double idleGain;

    /** See {@link #setShortStep}. */
    private double shortStep;

    public Newton(int size) {
        this(size, 1e-7);
    }

    /** A few long steps in a row that each gain less than {@code idleGain} show a plateau, and end the search. */
    public Newton(int size, double idleGain) {
        this.idleGain = idleGain;
        this.size = size;
        cholesky = new Cholesky(size);
        units = new double[size];
        Arrays.fill(units, 1);
        lower = new double[size];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        upper = new double[size];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        pinned = new boolean[size];
        start = new double[size];
        trial = new double[size];
        step = new double[size];
        ridge = new double[size];
        gradient = new double[size];
        hessian = new double[size * size];
        reduced = hessian.clone();
        trialGradient = gradient.clone();
        trialHessian = hessian.clone();
    }

    /**
     * Each coordinate's unit: what counts as a large change in it. They are 1 until the caller writes to this array.
     */
    public double[] units() {
        return units;
    }

    /**
     * Bounds a coordinate in the searches that follow; equal bounds fix it. A search may move a bound slightly inward,
     * see {@link #RETREAT}.
     */
    public void setBounds(int coordinate, double least, double greatest) {
        lower[coordinate] = least;
        upper[coordinate] = greatest;
        bounded = true;
    }

    /** Lets the last step be this long in standard errors. In units it must still meet the tolerance. */
    public void setShortStep(double standardErrors) {
        shortStep = standardErrors;
    }

    /** The value where the last search ended. */
    public double value() {
        return value;
    }

    /** The derivative in a coordinate where the last search ended. */
    public double slope(int coordinate) {
        return gradient[coordinate];
    }

    /** The inverse of minus the Hessian, after a search that converged. A pinned coordinate counts as known. */
    public void covariance(double[] out) {
        cholesky.invert(out);
        for (int i = 0; i < size; i++) {
            out[i * size + i] = pinned[i] ? 0 : out[i * size + i];
        }
    }

    /**
     * Writes the {@link #covariance}. Returns false if some standard error is so large that the maximum is a plateau.
     */
    public boolean isDetermined(double[] covariance) {
        covariance(covariance);
        for (int i = 0; i < size; i++) {
            if (Math.sqrt(covariance[i * (size + 1)]) > FLAT * units[i]) {
                return false;
            }
        }
        return true;
    }

    /** The derivative of the last maximum's position with respect to a coordinate that was pinned. */
    public void tangent(int coordinate, double[] out) {
        Arrays.setAll(out, i -> pinned[i] ? 0 : hessian[i * size + coordinate]);
        cholesky.solve(out, 0);
        out[coordinate] = 1;
    }

    /**
     * Moves {@code x} to a maximum. The last step is taken unchecked once it is below {@code tolerance} both in units
     * and in standard errors, which leaves an error of about its square.
     */
    public Result maximise(Objective objective, double[] x, double tolerance, int mostSteps) {
        for (int i = 0; i < size; i++) {
            x[i] = within(i, x[i]);
        }
        System.arraycopy(x, 0, start, 0, size);
        value = objective.evaluate(x, gradient, hessian);
        if (!usable(value, gradient, hessian)) {
            value = Double.NaN;
            return Result.STALLED;
        }
        double reach = FIRST_REACH;
        leastDamping = FIRST_DAMPING;
        int timesBlocked = 0;
        int idleSteps = 0;
        for (int steps = 0; steps < mostSteps && distance(x) < FARTHEST; steps++) {
            boolean concave = bounded ? findStepWithinBounds(x) : findStep(hessian);
            double gain = 0;
            double length = 0;
            for (int i = 0; i < size; i++) {
                gain += gradient[i] * step[i];
                length = Math.max(length, Math.abs(step[i]) / units[i]);
            }
            double room = bounded ? room(x) : Double.POSITIVE_INFINITY;
            double allowed = Math.max(tolerance, shortStep);
            if (concave && gain < allowed * allowed && length < Math.max(tolerance, 1e-5) && room >= 1) {
                finish(x, gain);
                return Result.CONVERGED;
            }
            double before = value;
            double longest = Math.min(Math.min(1, reach / length), room);
            double taken = search(objective, x, longest, gain);
            timesBlocked = blocked ? timesBlocked + 1 : 0;
            idleSteps = value - before < idleGain && taken * length > 0.1 ? idleSteps + 1 : 0;
            if (idleSteps == PATIENCE) {
                return Result.DRIFTED;
            }
            if (taken == 0 || timesBlocked == 2 * PATIENCE) {
                break;
            }
            // Marquardt's rule: damp less after a full step. Fixed damping would crawl where it is not concave.
            leastDamping = concave || taken < longest
                    ? Math.min(FIRST_DAMPING, 10 * leastDamping)
                    : taken == 1 ? leastDamping / 10 : leastDamping;
            reach = taken == longest && longest < 1 ? 1.5 * reach : FIRST_REACH;
        }
        return distance(x) > FAR || blocked ? Result.DRIFTED : Result.STALLED;
    }

    private void finish(double[] x, double gain) {
        value += gain / 2;
        for (int i = 0; i < size; i++) {
            x[i] += step[i];
            for (int j = 0; j < size && pinned[i]; j++) {
                gradient[i] += hessian[i * size + j] * step[j];
            }
        }
    }

    private double within(int coordinate, double position) {
        return position < lower[coordinate]
                ? lower[coordinate]
                : position > upper[coordinate] ? upper[coordinate] : position;
    }

    private boolean pressesOut(int coordinate, double[] x, double direction) {
        return (x[coordinate] <= lower[coordinate] && direction <= 0)
                || (x[coordinate] >= upper[coordinate] && direction >= 0);
    }

    /** Pins what the gradient presses against a bound, and then whatever the step would still take past one. */
    private boolean findStepWithinBounds(double[] x) {
        for (int i = 0; i < size; i++) {
            pinned[i] = pressesOut(i, x, gradient[i]);
        }
        while (true) {
            for (int row = 0, entry = 0; row < size; row++) {
                for (int column = 0; column < size; column++, entry++) {
                    reduced[entry] = !pinned[row] && !pinned[column] ? hessian[entry] : row == column ? -1 : 0;
                }
            }
            boolean concave = findStep(reduced);
            int leaving = 0;
            while (leaving < size && (pinned[leaving] || !pressesOut(leaving, x, step[leaving]))) {
                leaving++;
            }
            if (leaving == size) {
                return concave;
            }
            pinned[leaving] = true;
        }
    }

    /** Sets the step. Returns true for a pure Newton step, and false if it needed a ridge. */
    private boolean findStep(double[] curvature) {
        Arrays.fill(ridge, 0);
        double damping = 0;
        while (!cholesky.decompose(curvature, -1, ridge) && damping < 1e30) {
            damping = damping == 0 ? Math.max(leastDamping, 1e-14) : 5 * damping;
            for (int i = 0; i < size; i++) {
                double least = (1e-12 + 0.1 * Math.abs(gradient[i]) * units[i]) / (units[i] * units[i]);
                ridge[i] = damping * Math.max(Math.abs(curvature[i * size + i]), least);
            }
        }
        for (int i = 0; i < size; i++) {
            step[i] = pinned[i] ? 0 : gradient[i];
        }
        cholesky.solve(step, 0);
        return damping == 0;
    }

    /** The share of the step that reaches the first bound. */
    private double room(double[] x) {
        double room = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            room = Math.min(room, shareToBound(i, x));
        }
        return room;
    }

    private double shareToBound(int i, double[] x) {
        return step[i] == 0 ? Double.POSITIVE_INFINITY : ((step[i] > 0 ? upper[i] : lower[i]) - x[i]) / step[i];
    }

    /** Backtracks from the share {@code longest} of the step until the value rises. Returns the share taken, or 0. */
    private double search(Objective objective, double[] x, double longest, double gain) {
        blocked = false;
        double noise = 1e-11 * (1 + Math.abs(value)) + (gain < 1e-5 ? 1e-8 * (1 + Math.abs(value)) : 0);
        for (double share = longest; share > 1e-9 * longest; share /= 3) {
            int arriving = -1;
            for (int i = 0; i < size; i++) {
                trial[i] = x[i] + share * step[i];
                if (bounded && share >= shareToBound(i, x)) {
                    trial[i] = step[i] > 0 ? upper[i] : lower[i];
                    arriving = i;
                }
            }
            double reached = objective.evaluate(trial, trialGradient, trialHessian);
            if (arriving >= 0 && !usable(reached, trialGradient, trialHessian)) {
                retreat(arriving, x);
                reached = objective.evaluate(trial, trialGradient, trialHessian);
            }
            boolean usable = usable(reached, trialGradient, trialHessian);
            blocked |= !usable && arriving < 0;
            if (usable && reached >= value + 1e-4 * share * gain - noise) {
                accept(x, reached);
                return share;
            }
        }
        return 0;
    }

    private void retreat(int coordinate, double[] x) {
        double way = x[coordinate] - trial[coordinate];
        double least = Math.min(Math.abs(way), 16 * Math.ulp(trial[coordinate]));
        trial[coordinate] += Math.copySign(Math.max(RETREAT * Math.abs(way), least), way);
        (way < 0 ? upper : lower)[coordinate] = trial[coordinate];
    }

    private void accept(double[] x, double reached) {
        System.arraycopy(trial, 0, x, 0, size);
        value = reached;
        double[] spare = gradient;
        gradient = trialGradient;
        trialGradient = spare;
        spare = hessian;
        hessian = trialHessian;
        trialHessian = spare;
    }

    private static boolean usable(double reached, double[] slopes, double[] curvatures) {
        double sum = reached;
        for (double entry : slopes) {
            sum += entry;
        }
        for (double entry : curvatures) {
            sum += entry;
        }
        return Double.isFinite(sum);
    }

    private double distance(double[] x) {
        double distance = 0;
        for (int i = 0; i < size; i++) {
            distance = Math.max(distance, Math.abs(x[i] - start[i]) / units[i]);
        }
        return distance;
    }
}
