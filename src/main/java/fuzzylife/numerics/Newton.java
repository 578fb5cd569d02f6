package fuzzylife.numerics;

import java.util.Arrays;

/** Newton's method for a maximum, with a ridge where the function is not concave and a backtracking line search. */
public final class Newton {
    /** How a search ended. */
    public enum Result {
        CONVERGED,
        /** The function kept rising, or stayed level, as the point moved far away or to the edge of its domain. */
        DRIFTED,
        STALLED
    }

    private static final double FIRST_REACH = 2;
    private static final double IDLE_GAIN = 1e-7;
    private static final int PATIENCE = 3;
    private static final double FAR = 5;
    private static final double FARTHEST = 600;

    private final int size;
    private final Cholesky cholesky;
    private final double[] units;
    private final double[] start;
    private final double[] trial;
    private final double[] step;
    private final double[] ridge;
    private final double[] gradient;
    private final double[] hessian;
    private double value;
    /** Whether the last line search ran into a region where the function cannot be evaluated. */
    private boolean blocked;

    public Newton(int size) {
        this.size = size;
        cholesky = new Cholesky(size);
        units = new double[size];
        Arrays.fill(units, 1);
        start = new double[size];
        trial = new double[size];
        step = new double[size];
        ridge = new double[size];
        gradient = new double[size];
        hessian = new double[size * size];
    }

    /** What counts as a large change in each coordinate; 1 until the caller writes to it. */
    public double[] units() {
        return units;
    }

    /** The value where the last search ended. */
    public double value() {
        return value;
    }

    /** The inverse of minus the Hessian, after a search that converged. */
    public void covariance(double[] out) {
        cholesky.invert(out);
    }

    /**
     * Moves {@code x} to a maximum. The last step is taken unchecked once it is below {@code tolerance} both in units
     * and in standard errors, which leaves an error of about its square.
     */
    public Result maximise(Objective objective, double[] x, double tolerance, int mostSteps) {
        System.arraycopy(x, 0, start, 0, size);
        value = objective.evaluate(x, gradient, hessian);
        if (!usable(value)) {
            return Result.STALLED;
        }
        double reach = FIRST_REACH;
        int timesBlocked = 0;
        int idleSteps = 0;
        for (int steps = 0; steps < mostSteps && distance(x) < FARTHEST; steps++) {
            boolean concave = findStep();
            double gain = 0;
            double length = 0;
            for (int i = 0; i < size; i++) {
                gain += gradient[i] * step[i];
                length = Math.max(length, Math.abs(step[i]) / units[i]);
            }
            if (concave && gain < tolerance * tolerance && length < Math.max(tolerance, 1e-5)) {
                for (int i = 0; i < size; i++) {
                    x[i] += step[i];
                }
                value += gain / 2;
                return Result.CONVERGED;
            }
            double before = value;
            double longest = Math.min(1, reach / length);
            double taken = search(objective, x, longest, gain);
            timesBlocked = blocked ? timesBlocked + 1 : 0;
            // Whole steps that gain nothing are crossing a plateau.
            idleSteps = value - before < IDLE_GAIN && taken * length > 0.1 ? idleSteps + 1 : 0;
            if (idleSteps == PATIENCE) {
                return Result.DRIFTED;
            }
            if (taken == 0 || timesBlocked == 2 * PATIENCE) {
                break;
            }
            reach = taken == longest && longest < 1 ? 1.5 * reach : FIRST_REACH;
        }
        return distance(x) > FAR || blocked ? Result.DRIFTED : Result.STALLED;
    }

    /** Sets the step and tells whether it is Newton's own. */
    private boolean findStep() {
        Arrays.fill(ridge, 0);
        double damping = 0;
        while (!cholesky.decompose(hessian, -1, ridge) && damping < 1e30) {
            damping = damping == 0 ? 0.01 : 5 * damping;
            for (int i = 0; i < size; i++) {
                double least = (1e-12 + 0.1 * Math.abs(gradient[i]) * units[i]) / (units[i] * units[i]);
                ridge[i] = damping * Math.max(Math.abs(hessian[i * size + i]), least);
            }
        }
        System.arraycopy(gradient, 0, step, 0, size);
        cholesky.solve(step, 0);
        return damping == 0;
    }

    /** Moves along the step by the returned share of it, which is 0 if no share helps. */
    private double search(Objective objective, double[] x, double longest, double gain) {
        blocked = false;
        double noise = 1e-11 * (1 + Math.abs(value)) + (gain < 1e-5 ? 1e-8 * (1 + Math.abs(value)) : 0);
        for (double share = longest; share > 1e-9 * longest; share /= 3) {
            for (int i = 0; i < size; i++) {
                trial[i] = x[i] + share * step[i];
            }
            double reached = objective.evaluate(trial, gradient, hessian);
            blocked |= !usable(reached);
            if (usable(reached) && reached >= value + 1e-4 * share * gain - noise) {
                System.arraycopy(trial, 0, x, 0, size);
                value = reached;
                return share;
            }
        }
        return 0;
    }

    private boolean usable(double reached) {
        double sum = reached;
        for (double entry : gradient) {
            sum += entry;
        }
        for (double entry : hessian) {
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
