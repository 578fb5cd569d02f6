package fuzzylife.guide;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Climb;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.LaneObjective;
import fuzzylife.expression.Expression;
import fuzzylife.expression.LaneEvaluator;
import fuzzylife.expression.Program;
import fuzzylife.family.Support;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Cholesky;
import fuzzylife.numerics.kernel.Kernels;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Newton's method on all the samples of a {@link Batch} at once. It takes only whole steps uphill. A lane that would need
 * any more care drops out, and is left to the climb of a single sample.
 */
final class LaneClimb {
    private static final int LANES = Kernels.LANES;
    private static final int MOST_STEPS = 6;

    /** In the guide's units. */
    private static final double LONGEST_STEP = 1;

    private final int n;
    private final LaneObjective objective;
    private final Coordinates coordinates;
    private final double tolerance;
    private final double earliest;
    private final double latest;
    private final boolean withCovariance;
    private final double[][] x;
    private final double[][] totals;
    private final double[] heights = new double[LANES];
    private final Cholesky cholesky;

    /** It works out Newton's step in each coordinate, and then the pivots, from the totals. */
    private final LaneEvaluator solver;

    private final double[][] solution;

    /** For a covariance, minus the likelihood's Hessian where each lane arrived. */
    private final double[][] information;

    private final boolean[] isClimbing = new boolean[LANES];
    private final boolean[] hasArrived = new boolean[LANES];
    private final double[] step;
    private final double[] origin;
    private final double[] matrix;
    private long solved = -1;

    LaneClimb(LaneObjective objective, int n, Coordinates coordinates, Accuracy accuracy, boolean withCovariance) {
        this.objective = objective;
        this.n = n;
        this.coordinates = coordinates;
        this.withCovariance = withCovariance;
        tolerance = accuracy.likelihoodStep;
        Support support = coordinates.model().support();
        earliest = support.hasThreshold() ? 0 : Math.max(0, support.lower().number());
        latest = support.upper().isParameter()
                ? Double.POSITIVE_INFINITY
                : support.upper().number();
        int size = coordinates.size();
        x = IntStream.range(0, size).mapToObj(objective::coordinate).toArray(double[][]::new);
        totals = objective.results();
        solution = new double[2 * size][LANES];
        solver = new LaneEvaluator(Program.of(solution(size)), 1, totals, solution);
        cholesky = new Cholesky(size);
        information = new double[LANES][size * size];
        step = new double[size];
        origin = new double[size];
        matrix = new double[size * size];
    }

    /** Gauss's elimination as formulas. The Hessian is positive definite if all the pivots are positive. */
    private static List<Expression> solution(int size) {
        Expression[][] rows = new Expression[size][size + 1];
        for (int row = 0, next = 1 + size; row < size; row++) {
            rows[row][size] = Expression.scalar(1 + row, false).negate();
            for (int column = 0; column <= row; column++) {
                rows[column][row] = Expression.scalar(next++, false);
            }
        }
        Expression[] outputs = new Expression[2 * size];
        for (int pivot = 0; pivot < size; pivot++) {
            outputs[size + pivot] = rows[pivot][pivot];
            for (int row = pivot + 1; row < size; row++) {
                Expression factor = rows[pivot][row].over(rows[pivot][pivot]);
                for (int column = row; column <= size; column++) {
                    rows[row][column] = rows[row][column].minus(factor.times(rows[pivot][column]));
                }
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            Expression rest = rows[row][size];
            for (int column = row + 1; column < size; column++) {
                rest = rest.minus(rows[row][column].times(outputs[column]));
            }
            outputs[row] = rest.over(rows[row][row]);
        }
        return List.of(outputs);
    }

    /** As {@link Climb#reaches}, for the sample in one lane. The first one of a batch that asks climbs for all. */
    boolean reaches(Batch batch, int lane, Guide guide, double[] end, Fit fit) {
        if (solved != batch.number) {
            climb(batch, guide);
            solved = batch.number;
        }

        if (!hasArrived[lane]) {
            return false;
        }
        for (int i = 0; i < end.length; i++) {
            end[i] = x[i][lane];
        }
        if (withCovariance) {
            if (!cholesky.decompose(information[lane], 1, origin)) {
                return false;
            }
            cholesky.invert(matrix);
            fit.set(coordinates, end, matrix, heights[lane]);
        } else {
            coordinates.toValues(end, fit.values());
        }
        return true;
    }

    private void climb(Batch batch, Guide guide) {
        for (int lane = 0; lane < LANES; lane++) {
            guide.start(batch.portraits[lane].features(), step);
            isClimbing[lane] = guide.covers(step) && isPlain(batch, lane);
            hasArrived[lane] = false;
            heights[lane] = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < step.length; i++) {
                x[i][lane] = step[i];
            }
        }
        objective.load(batch.times);
        boolean any = true;
        for (int steps = 0; steps < MOST_STEPS && any; steps++) {
            objective.evaluate();
            solver.sum(true);
            any = false;
            for (int lane = 0; lane < LANES; lane++) {
                isClimbing[lane] = isClimbing[lane] && goesOn(lane, guide);
                any |= isClimbing[lane];
            }
        }
    }

    /** Whether its times are apart from the fixed ends of the support, and from one another where that matters. */
    private boolean isPlain(Batch batch, int lane) {
        double last = batch.times[(n - 1) * LANES + lane];
        return (!objective.hasSpacings() || batch.gap(lane) > LaneObjective.TIED * last)
                && batch.times[lane] - earliest > LaneObjective.TIED * last
                && last < latest;
    }

    /** Takes one step, and says whether another is to follow. */
    private boolean goesOn(int lane, Guide guide) {
        int size = step.length;
        double height = -totals[0][lane];
        if (!Double.isFinite(height) || height < heights[lane]) {
            return false;
        }
        double gain = 0;
        boolean isShort = true;
        boolean isSafe = true;
        for (int i = 0; i < size; i++) {
            step[i] = solution[i][lane];
            gain -= totals[1 + i][lane] * step[i];
            isShort &= Math.abs(step[i]) < tolerance * guide.units[i];
            isSafe &= solution[size + i][lane] > 0 && Math.abs(step[i]) < LONGEST_STEP * guide.units[i];
            x[i][lane] += step[i];
        }
        hasArrived[lane] = isSafe
                && isShort
                && (withCovariance ? gain < tolerance * tolerance : guide.distance(step, origin) < Climb.SHORT_STEP);
        heights[lane] = hasArrived[lane] ? height + gain / 2 : height;
        for (int row = 0, next = 1 + size; row < size && withCovariance && hasArrived[lane]; row++) {
            for (int column = 0; column <= row; column++) {
                information[lane][row * size + column] = totals[next++][lane];
            }
        }
        return isSafe && !hasArrived[lane];
    }
}
