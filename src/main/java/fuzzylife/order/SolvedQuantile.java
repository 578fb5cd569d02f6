package fuzzylife.order;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Domain;
import fuzzylife.family.Law;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import java.util.Arrays;
import java.util.List;

/**
 * A quantile that has no formula: the time at which the cumulative hazard H reaches a goal. It is solved for at each
 * point, into one column, and the next column takes 1 / H' there.
 */
record SolvedQuantile(Coordinates coordinates, Expression hazard, int column) {
    /**
     * Two Newton steps q ← q - (H(q) - goal) / H' from the solution. They leave its value unchanged, but make the
     * expression's first and second derivatives in the parameters those of the true quantile.
     */
    Expression expression() {
        Expression time = Expression.column(column, false);
        for (int order = 0; order < 2; order++) {
            Expression shortfall = hazard.plus(coordinates.model().logSurvival(0, time, coordinates.values()));
            time = time.plus(shortfall.times(Expression.column(column + 1, false)));
        }
        return time;
    }

    boolean isIn(Expression term) {
        return term.variables().contains(Expression.column(column, false));
    }

    /** Fills its two columns, on one thread. */
    static final class Solver {
        private final Coordinates coordinates;
        private final Evaluator goals;
        private final Law law;
        private final double[] values;
        private final double[] times;
        private final double[] slopes;

        Solver(SolvedQuantile quantile, Evaluator user) {
            coordinates = quantile.coordinates;
            goals = new Evaluator(Program.of(List.of(quantile.hazard)), Points.CHUNK);
            law = new Law(coordinates.model());
            values = new double[coordinates.parameters()];
            times = user.column(quantile.column);
            slopes = user.column(quantile.column + 1);
        }

        void solve(double[] scalars, Points points, int from, int count) {
            Arrays.setAll(values, i -> coordinates.domain(i).unlink(scalars[i]));
            law.at(values);
            goals.bind(scalars);
            points.copyTo(goals, from, count);
            goals.run(count);
            for (int i = 0; i < count; i++) {
                double goal = goals.output(0).get(i);
                times[i] = Domain.POSITIVE.contains(goal) ? law.lifetime(goal) : Double.NaN;
                slopes[i] = Elementary.exp(-goal - law.logDensity(times[i]));
            }
        }
    }
}
