package fuzzylife.family;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for a time at which a user's family is not a survival function. */
public final class SurvivalCheck {
    private static final int DECADES = 30;
    private static final int PER_DECADE = 40;
    private static final int POINTS = 2 * DECADES * PER_DECADE + 4;
    private static final double SLACK = 1e-9;

    private final Family family;
    private final Evaluator evaluator;
    private final double[] times = new double[POINTS];

    public SurvivalCheck(Family family) {
        this.family = family;
        Expression t = Expression.column(0, true);
        List<Expression> parameters = Model.of(family).variables(Expression::scalar);
        Expression survival = family instanceof FormulaFamily formula
                ? formula.survival(t, parameters)
                : family.logSurvival(t, parameters).exp();
        evaluator = new Evaluator(Program.of(List.of(survival)), POINTS);
        Arrays.setAll(times, i -> Elementary.pow(10, (i - 2.0) / PER_DECADE - DECADES));
        times[0] = 0;
        times[1] = 1e-300;
        times[POINTS - 1] = 1e300;
        System.arraycopy(times, 0, evaluator.column(0), 0, POINTS);
    }

    /** What is wrong at these parameter values, or null. */
    public @Nullable String fault(double[] values) {
        String fault = findFault(values);
        if (fault == null) {
            return null;
        }
        String point = IntStream.range(0, values.length)
                .mapToObj(i -> family.parameters().get(i).name() + " = " + Decimals.rounded(values[i], 6))
                .collect(Collectors.joining(", "));
        return family.name() + " is no lifetime law at " + point + ": " + fault;
    }

    private @Nullable String findFault(double[] values) {
        evaluator.bind(values);
        evaluator.run(POINTS);
        View survival = evaluator.output(0);
        // A formula may come to 0/0 at zero itself, and to 0 × ∞ once it has died away.
        int first = 0;
        while (first < 2 && Double.isNaN(survival.get(first))) {
            first++;
        }
        if (!(Math.abs(survival.get(first) - 1) <= 1e-6)) {
            return "S(0) must be 1, but " + at(first);
        }
        double least = 1;
        int leastAt = first;
        for (int i = first; i < POINTS && !(least < SLACK && !Double.isFinite(survival.get(i))); i++) {
            double value = survival.get(i);
            if (!(value >= -SLACK && value <= 1 + SLACK)) {
                return "S(t) must lie between 0 and 1, but " + at(i);
            }
            if (value > least + SLACK) {
                return "S(t) must never rise, but " + at(leastAt) + " and " + at(i);
            }
            leastAt = value <= least ? i : leastAt;
            least = Math.min(least, value);
        }
        return least > 1e-6 ? "S(t) must fall to 0, but " + at(POINTS - 1) : quantileFault(values);
    }

    private @Nullable String quantileFault(double[] values) {
        if (family instanceof FormulaFamily formula && formula.quantile() != null) {
            Law law = new Law(Model.of(family)).at(values);
            for (double probability : new double[] {0.01, 0.3, 0.6, 0.99}) {
                double time = law.lifetime(-Elementary.log1p(-probability));
                double reached = -Elementary.expm1(-law.cumulativeHazard(time));
                if (!(Math.abs(reached - probability) < 1e-7)) {
                    return "the quantile for u = " + probability + " is t = " + Decimals.rounded(time, 6)
                            + ", but the distribution function there is " + Decimals.rounded(reached, 6);
                }
            }
        }
        return null;
    }

    private String at(int point) {
        return "at t = " + Decimals.rounded(times[point], 4) + " it is "
                + Decimals.rounded(evaluator.output(0).get(point), 10);
    }
}
