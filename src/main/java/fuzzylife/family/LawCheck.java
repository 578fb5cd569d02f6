package fuzzylife.family;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Integral;
import fuzzylife.expression.Program;
import fuzzylife.expression.SafeForm;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for a time at which a user's family is no lifetime law. */
public final class LawCheck {
    private static final int DECADES = 30;
    private static final int PER_DECADE = 40;
    private static final double STEP = StrictMath.log(10) / PER_DECADE;
    /** Extra positions beyond the evenly spaced ones, for laws with slow tails. At the last, e^position overflows. */
    private static final double[] FAR = {300, 690, 1e5};

    private static final int POINTS = 2 * (DECADES * PER_DECADE + FAR.length) + 1;
    private static final double SLACK = 1e-9;
    /** How near to 1 and to 0 a survival function must come, and the integral of a density to 1. */
    private static final double NEAR = 1e-6;

    private final Family family;
    private final Support support;
    private final FormulaFamily.Kind kind;
    /**
     * Output 0 is the formula itself, whose logarithm could not show a negative value. For a density or a hazard,
     * output 1 is {@link FormulaLaw#logRateAt}.
     */
    private final Evaluator evaluator;

    private final Evaluator atLimit;
    private final @Nullable Evaluator total;
    private final @Nullable Law inverted;
    private final double[] positions = new double[POINTS];
    /** The parameters, then a position. */
    private final double[] scalars;

    public LawCheck(Family family) {
        this.family = family;
        support = Support.of(family);
        List<Expression> parameters = Model.of(family).variables(Expression::scalar);
        scalars = new double[parameters.size() + 1];
        Expression position = Expression.column(0, false);
        FormulaFamily formula = family instanceof FormulaFamily own ? own : null;
        kind = formula == null ? FormulaFamily.Kind.SURVIVAL : formula.kind();
        Expression given = formula == null
                ? family.logSurvival(Expectation.TIME, parameters).exp()
                : formula.parse(parameters);
        given = kind == FormulaFamily.Kind.CDF ? Expression.ONE.minus(given) : given;
        List<Expression> outputs =
                new ArrayList<>(List.of(SafeForm.of(support.atPosition(given, position, parameters))));
        if (formula != null && isRate()) {
            outputs.add(FormulaLaw.logRateAt(formula, position, parameters));
        }
        evaluator = new Evaluator(Program.of(outputs), POINTS);
        atLimit = new Evaluator(Program.of(outputs), 1);
        total = formula != null && kind == FormulaFamily.Kind.DENSITY ? totalOf(formula, parameters) : null;
        inverted = formula != null && formula.quantile() != null ? new Law(Model.of(family)) : null;
        Arrays.setAll(positions, i -> (i - POINTS / 2) * STEP);
        for (int i = 0; i < FAR.length; i++) {
            positions[FAR.length - 1 - i] = -FAR[i];
            positions[POINTS - FAR.length + i] = FAR[i];
        }
        System.arraycopy(positions, 0, evaluator.column(0), 0, POINTS);
    }

    private boolean isRate() {
        return kind == FormulaFamily.Kind.DENSITY || kind == FormulaFamily.Kind.HAZARD;
    }

    /** The whole integral of a density, as the sum of its parts on the two sides of a position. */
    private static Evaluator totalOf(FormulaFamily family, List<Expression> parameters) {
        Expression middle = Expression.scalar(parameters.size(), false);
        Expression below = Integral.logBelow((y, own) -> FormulaLaw.logRateAt(family, y, own), middle, parameters);
        Expression above = Integral.logBelow(
                (y, own) -> FormulaLaw.logRateAt(family, y.negate(), own), middle.negate(), parameters);
        return new Evaluator(Program.of(List.of(below.exp().plus(above.exp()))), 1);
    }

    /** What is wrong at these parameter values, or null. */
    public @Nullable String fault(double[] values) {
        System.arraycopy(values, 0, scalars, 0, values.length);
        String fault = findFault();
        if (fault == null) {
            return null;
        }
        String point = IntStream.range(0, values.length)
                .mapToObj(i -> family.parameters().get(i).name() + " = " + Decimals.rounded(values[i], 6))
                .collect(Collectors.joining(", "));
        return family.name() + " is no lifetime law at " + point + ": " + fault;
    }

    private @Nullable String findFault() {
        if (!(support.start(scalars) < support.end(scalars))) {
            return "its support ends before it begins";
        }
        evaluator.bind(scalars);
        evaluator.run(POINTS);
        String fault = isRate() ? rateFault() : survivalFault();
        return fault == null && inverted != null ? quantileFault(inverted.at(scalars)) : fault;
    }

    private @Nullable String survivalFault() {
        View survival = evaluator.output(0);
        // A formula may come to 0/0 before it has left 1, and to 0 × ∞ once it has died away.
        int first = 0;
        while (first < POINTS - 1 && Double.isNaN(survival.get(first))) {
            first++;
        }
        if (!(Math.abs(survival.get(first) - 1) <= NEAR) && !tendsTo(1, -1)) {
            boolean undefined = first > FAR.length;
            return "S(" + Support.shown(support.start(scalars)) + ") must be 1, but "
                    + at(undefined ? Math.min(first - 1, POINTS / 2) : first);
        }
        double least = 1;
        int leastAt = first;
        for (int i = first; i < POINTS; i++) {
            double value = survival.get(i);
            if (!Double.isFinite(value) && (least < SLACK || least > 1 - SLACK)) {
                continue;
            }
            if (!(value >= -SLACK && value <= 1 + SLACK)) {
                return "S(t) must lie between 0 and 1, but " + at(i);
            }
            if (value > least + SLACK) {
                return "S(t) must never rise, but " + at(leastAt) + " and " + at(i);
            }
            leastAt = value <= least ? i : leastAt;
            least = Math.min(least, value);
        }
        return least > NEAR && !tendsTo(0, 1) ? "S(t) must fall to 0, but " + at(leastAt) : null;
    }

    /** For a tail as slow as exp(-|ln t|^0.1), which even the farthest of the positions leaves short of its limit. */
    private boolean tendsTo(double limit, int side) {
        atLimit.bind(scalars);
        atLimit.column(0)[0] = side * 1e300;
        atLimit.run(1);
        return Math.abs(atLimit.output(0).get(0) - limit) <= NEAR;
    }

    private @Nullable String rateFault() {
        String name = kind == FormulaFamily.Kind.DENSITY ? "the density" : "the hazard";
        View logRates = evaluator.output(1);
        int mode = FAR.length;
        int last = POINTS - FAR.length - 1;
        double sum = 0;
        for (int i = FAR.length; i <= last; i++) {
            // Beyond this, the law has all but ended and the formula no longer matters.
            boolean counts = kind == FormulaFamily.Kind.DENSITY || sum < -Elementary.log(SLACK);
            if (counts
                    && evaluator.output(0).get(i) * Elementary.exp(support.isEndless() ? positions[i] : 0) < -SLACK) {
                return name + " must not be negative, but " + at(i);
            }
            // Where the terms of a sum have died away beyond e^(-1e19), rounding can make its logarithm infinite.
            if (logRates.get(i) < Double.POSITIVE_INFINITY) {
                mode = logRates.get(i) <= logRates.get(mode) ? mode : i;
                sum += STEP * Elementary.exp(logRates.get(i));
            }
        }
        boolean growsAtStart = logRates.get(FAR.length) >= logRates.get(FAR.length + PER_DECADE) - SLACK;
        if (growsAtStart && logRates.get(FAR.length) > Elementary.log(SLACK)) {
            return name + " must have a finite integral where the lifetimes begin";
        }
        if (total == null) {
            // A small sum still diverges if its terms have not died away at the last position with a value.
            int farthest = POINTS - 2;
            while (farthest > last && Double.isNaN(logRates.get(farthest))) {
                farthest--;
            }
            boolean ends = sum > -Elementary.log(NEAR) || logRates.get(farthest) > Elementary.log(NEAR * sum);
            return ends
                    ? null
                    : "the hazard must integrate to infinity, but it integrates to " + Decimals.rounded(sum, 6);
        }
        scalars[scalars.length - 1] = positions[mode];
        total.bind(scalars);
        double whole = total.value(0);
        return Math.abs(whole - 1) <= NEAR
                ? null
                : "the density must integrate to 1, but "
                        + (whole < 1e30 && mode < last
                                ? "it integrates to " + Decimals.rounded(whole, 7)
                                : "its integral has no finite value");
    }

    private static @Nullable String quantileFault(Law law) {
        for (double probability : new double[] {0.01, 0.3, 0.6, 0.99}) {
            double time = law.lifetime(-Elementary.log1p(-probability));
            // Where a law is very steep, no double comes closer than its neighbours allow.
            double blur = 1e-12 * Math.abs(time) + Double.MIN_NORMAL;
            if (!(cdf(law, time - blur) < probability + 1e-7 && cdf(law, time + blur) > probability - 1e-7)) {
                return "the quantile for u = " + probability + " is t = " + Decimals.rounded(time, 6)
                        + ", but the distribution function there is " + Decimals.rounded(cdf(law, time), 6);
            }
        }
        return null;
    }

    private static double cdf(Law law, double time) {
        return -Elementary.expm1(-law.cumulativeHazard(time));
    }

    private String at(int point) {
        double time = support.time(positions[point], scalars);
        return "at t = " + (Double.isFinite(time) ? Decimals.rounded(time, 4) : "inf") + " it is "
                + Decimals.rounded(evaluator.output(0).get(point), 10);
    }
}
