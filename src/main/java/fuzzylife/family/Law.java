package fuzzylife.family;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.numerics.Elementary;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model at given parameter values: its cumulative hazard H = -ln S, the inverse of that, and its mean. */
public final class Law {
    private final Model model;
    private final int size;
    /** The parameter values, then a time or a hazard. */
    private final double[] scalars;

    private final Evaluator survival;
    private final Evaluator density;
    private final @Nullable Evaluator inverse;
    private final Support support;
    private @Nullable Evaluator unguarded;
    private @Nullable Expectation meanLife;
    private double medianPosition;

    public Law(Model model) {
        this.model = model;
        support = model.support();
        List<Expression> parameters = model.variables(Expression::scalar);
        size = parameters.size();
        scalars = new double[size + 1];
        Expression argument = Expression.scalar(size, true);
        Expression logSurvival = model.logSurvival(0, argument, parameters);
        survival = new Evaluator(Program.of(List.of(logSurvival)), 1);
        density = new Evaluator(Program.of(List.of(logSurvival, model.logDensity(0, argument, parameters))), 1);
        Expression lifetime = model.families().size() == 1 ? model.family().lifetime(argument, parameters) : null;
        inverse = lifetime == null ? null : new Evaluator(Program.of(List.of(lifetime)), 1);
    }

    public Law at(double[] values) {
        return at(values, 0);
    }

    /** Takes the parameter values from {@code values[offset]} on. */
    public Law at(double[] values, int offset) {
        System.arraycopy(values, offset, scalars, 0, size);
        medianPosition = Double.NaN;
        return this;
    }

    public double cumulativeHazard(double time) {
        return time <= start() ? 0 : -evaluate(survival, time);
    }

    /** The same, but S may be right only to within 1e-16. That can save a formula an integral. */
    public double unguardedHazard(double time) {
        if (unguarded == null) {
            Expression logSurvival = model.logTail(false, false, model.variables(Expression::scalar));
            unguarded = new Evaluator(
                    Program.of(
                            List.of(logSurvival.substitute(Map.of(Expectation.TIME, Expression.scalar(size, true))))),
                    1);
        }
        double hazard = time <= start() ? 0 : -evaluate(unguarded, time);
        return Double.isNaN(hazard) ? cumulativeHazard(time) : hazard;
    }

    /** The least possible lifetime. */
    public double start() {
        return support.start(scalars);
    }

    /** The greatest possible lifetime. */
    public double end() {
        return support.end(scalars);
    }

    /** See {@link Support#position}. */
    double position(double time) {
        return support.position(time, scalars);
    }

    public double logDensity(double time) {
        evaluate(density, time);
        return density.value(1);
    }

    /** The time at which the cumulative hazard reaches this value. */
    public double lifetime(double cumulativeHazard) {
        if (inverse != null) {
            return evaluate(inverse, cumulativeHazard);
        }
        return support.time(search(Elementary.log(cumulativeHazard)), scalars);
    }

    /** ln {@link #lifetime} as a function of ln H, always by a numerical search. */
    double logLifetime(double logCumulativeHazard) {
        double position = search(logCumulativeHazard);
        return support.isWhole() ? position : Elementary.log(support.time(position, scalars));
    }

    /** The position at which ln H has this value. It always starts at the median, so no call depends on another. */
    private double search(double logCumulativeHazard) {
        if (Double.isNaN(medianPosition)) {
            // Start at an age as large as the threshold, since a far smaller one is lost when it is added to that.
            boolean shifted = start() > 0 && support.isEndless();
            medianPosition = solve(Elementary.log(Elementary.log(2)), shifted ? Elementary.log(start()) : 0);
        }
        return solve(logCumulativeHazard, medianPosition);
    }

    /** Newton's method for ln H in the position, where most laws are nearly straight, kept within a bracket. */
    private double solve(double logCumulativeHazard, double start) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double y = start;
        double reach = 2;
        for (int round = 0; round < 300; round++) {
            double time = support.time(y, scalars);
            double cumulativeHazard = -evaluate(density, time);
            double logStretch =
                    support.isEndless() ? y : Elementary.log((time - start()) * (end() - time) / (end() - start()));
            double miss = Elementary.log(Math.max(cumulativeHazard, 0)) - logCumulativeHazard;
            if (miss < 0 || (Double.isNaN(miss) && y < start)) {
                low = y;
            } else {
                high = y;
            }
            double step =
                    -miss * cumulativeHazard * Elementary.exp(-(logStretch + density.value(1) + cumulativeHazard));
            // Far in the tail, ln f + H is all rounding error and Newton's steps may creep, so bisect. Only do so after
            // many rounds: the path decides the last bits of a seed's samples, which must not change.
            if (round >= 50 && cumulativeHazard > 1e8) {
                step = Double.NaN;
            }
            if (Math.abs(miss) < 1e-9 && Math.abs(step) < 1e-9) {
                return y + step;
            }
            boolean open = Double.isInfinite(high - low);
            if (y + step > low && y + step < high && Math.abs(step) < (open ? reach : 0.9 * (high - low))) {
                y += step;
            } else if (open) {
                y += y == low ? reach : -reach;
                reach *= 2;
            } else {
                y = (low + high) / 2;
            }
            if (high - low < 1e-15 * Math.max(1, Math.abs(y)) || Math.abs(y) > 1500) {
                break;
            }
        }
        return y;
    }

    public double mean() {
        if (model.families().size() == 1 && model.family() instanceof KnownFamily known) {
            return known.mean(scalars);
        }
        if (meanLife == null) {
            meanLife = new Expectation(model, model.variables(Expression::scalar), List.of(Expectation.TIME));
        }
        return meanLife.evaluate(this, scalars)[0];
    }

    private double evaluate(Evaluator evaluator, double argument) {
        scalars[size] = argument;
        evaluator.bind(scalars);
        return evaluator.value(0);
    }
}
