package fuzzylife.order;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Domain;
import fuzzylife.family.Expectation;
import fuzzylife.family.Law;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A quantile that has no formula: the time at which the cumulative hazard H reaches a goal. It is solved for at each
 * point, into one column, and the next column takes 1 / H' there. If it is tiled, {@link QuantileTiles} fills the columns instead.
 */
record SolvedQuantile(Coordinates coordinates, Expression logSurvival, Expression hazard, int column, boolean isTiled) {
    /** The most that one takes. */
    static final int COLUMNS = 8;

    /** Fills a quantile's columns, on one thread. */
    interface Filler {
        /** {@code resumes} says whether the last call was for the same points. */
        void fill(double[] scalars, Points points, int from, int count, boolean resumes);
    }

    Filler filler(Evaluator user) {
        return isTiled ? new QuantileTiles(this, user) : new Solver(this, user.column(column), user.column(column + 1));
    }
    /**
     * Two Newton steps q ← q - (H(q) - goal) / H' from the solution. They leave its value unchanged, but make the
     * expression's first and second derivatives in the parameters those of the true quantile.
     */
    Expression expression() {
        if (isTiled) {
            return QuantileTiles.expression(coordinates.variables(), column);
        }
        Expression time = Expression.column(column, false);
        for (int order = 0; order < 2; order++) {
            Expression shortfall = hazard.plus(logSurvival.substitute(Map.of(Expectation.TIME, time)));
            time = time.plus(shortfall.times(Expression.column(column + 1, false)));
        }
        return time;
    }

    boolean isIn(Expression term) {
        return term.variables().contains(Expression.column(column, false));
    }

    /** Solves for the times, and gives 1 / H' at each. */
    static final class Solver implements Filler {
        private static final int MOST_STEPS = 8;

        /** In ln t. The time then errs by about its square, and the slope by about itself. */
        private static final double LAST_STEP = 1e-6;

        private final Coordinates coordinates;
        private final Evaluator goals;
        private final Law law;
        private final double[] values;
        private final double[] times;
        private final double[] slopes;

        /** At a column of times: Newton's step in ln t for ln H, and 1 / H'. Null unless the support is (0, ∞). */
        private final @Nullable Evaluator newton;

        private final double[] moves = new double[Points.CHUNK];
        private final double[] factors = new double[Points.CHUNK];

        Solver(SolvedQuantile quantile, double[] times, double[] slopes) {
            coordinates = quantile.coordinates;
            goals = new Evaluator(Program.of(List.of(quantile.hazard)), Points.CHUNK);
            law = new Law(coordinates.model());
            values = new double[coordinates.parameters()];
            this.times = times;
            this.slopes = slopes;
            Expression t = Expectation.TIME;
            Expression hazard = quantile.logSurvival.negate();
            Expression inverseSlope = hazard.derivative(t).reciprocal();
            Expression miss = Expression.column(1, true).over(hazard).log();
            newton = coordinates.model().support().isWhole()
                    ? new Evaluator(
                            Program.of(List.of(
                                    miss.times(hazard).times(inverseSlope).over(t), inverseSlope)),
                            Points.CHUNK)
                    : null;
        }

        /** With {@code resumes} it starts from the last solution, and else from the points' times. */
        @Override
        public void fill(double[] scalars, Points points, int from, int count, boolean resumes) {
            goals.bind(scalars);
            points.copyTo(goals, from, count);
            goals.run(count);
            Arrays.fill(moves, 0, count, Double.NaN);
            if (newton != null) {
                if (!resumes) {
                    points.copyTimes(from, count, times);
                }
                solveTogether(newton, scalars, count);
            }
            moveTo(scalars);
            for (int i = 0; i < count; i++) {
                if (!(Math.abs(moves[i]) < LAST_STEP)) {
                    double goal = goals.output(0).get(i);
                    times[i] = Domain.POSITIVE.contains(goal) ? law.lifetime(goal) : Double.NaN;
                    slopes[i] = Elementary.exp(-goal - law.logDensity(times[i]));
                }
            }
        }

        /** Starts from the law's median, so that not even the last bits depend on the points' times. */
        void fillFromMedian(double[] scalars, Points points, int count) {
            moveTo(scalars);
            Arrays.fill(times, 0, count, law.lifetime(Elementary.LN_2));
            fill(scalars, points, 0, count, true);
        }

        private void moveTo(double[] scalars) {
            Arrays.setAll(values, i -> coordinates.domain(i).unlink(scalars[i]));
            law.at(values);
        }

        /** Plain Newton steps on all the points at once. Any that does not settle is left to the guarded search. */
        private void solveTogether(Evaluator steps, double[] scalars, int count) {
            int padded = Kernels.padded(count);
            steps.bind(scalars);
            Kernels.COLUMNS.copy(goals.output(0), steps.column(1), padded);
            boolean isMoving = true;
            for (int round = 0; round < MOST_STEPS && isMoving; round++) {
                Arrays.fill(times, count, padded, times[0]);
                System.arraycopy(times, 0, steps.column(0), 0, padded);
                steps.run(count);
                Kernels.COLUMNS.copy(steps.output(0), moves, padded);
                isMoving = false;
                for (int i = 0; i < count; i++) {
                    moves[i] = moves[i] < -1 ? -1 : moves[i] > 1 ? 1 : moves[i];
                    isMoving |= Math.abs(moves[i]) >= LAST_STEP;
                }
                Kernels.COLUMNS.exp(new View(moves), factors, padded);
                Kernels.COLUMNS.multiply(new View(times), new View(factors), times, padded);
            }
            Kernels.COLUMNS.copy(steps.output(1), slopes, padded);
        }
    }
}
