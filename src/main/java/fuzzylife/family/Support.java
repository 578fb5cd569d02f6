package fuzzylife.family;

import fuzzylife.expression.Expression;
import fuzzylife.expression.Integral;
import fuzzylife.expression.SafeForm;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.Elementary;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a family's lifetimes begin and end, and how its density starts.
 *
 * @param order the m for which the density is age^m times a smooth positive function, or {@link #SINGULAR}
 */
public record Support(End lower, End upper, int order) implements Serializable {
    /** The order of a density that may be infinite at an end, or whose order depends on the parameters. */
    public static final int SINGULAR = -1;

    /** All that is known of a user's family, unless it names its support. */
    public static final Support FROM_ZERO = fromZero(SINGULAR);

    /** An end of the support: the index of a parameter, or -1 and a fixed number. */
    public record End(int parameter, double number) implements Serializable {
        public static End at(double number) {
            return new End(-1, number);
        }

        public static End ofParameter(int index) {
            return new End(index, Double.NaN);
        }

        public boolean isParameter() {
            return parameter >= 0;
        }

        public double of(double[] values) {
            return isParameter() ? values[parameter] : number;
        }

        public Expression of(List<Expression> values) {
            return isParameter() ? values.get(parameter) : Expression.constant(number);
        }

        String shown(List<Parameter> parameters) {
            return isParameter() ? parameters.get(parameter).name() : Support.shown(number);
        }
    }

    static Support fromZero(int order) {
        return new Support(End.at(0), End.at(Double.POSITIVE_INFINITY), order);
    }

    static Support fromThreshold(int parameter, int order) {
        return new Support(End.ofParameter(parameter), End.at(Double.POSITIVE_INFINITY), order);
    }

    public static Support of(Family family) {
        return family instanceof KnownFamily known
                ? known.support()
                : family instanceof FormulaFamily formula ? formula.support() : FROM_ZERO;
    }

    static String shown(double end) {
        return Decimals.rounded(end, 6);
    }

    public boolean hasThreshold() {
        return lower.isParameter();
    }

    /** The index of the parameter at which the lifetimes begin, if there is one. */
    public int threshold() {
        return lower.parameter();
    }

    /** Whether it has a threshold at which the density is known to be smooth, as a built-in family's is. */
    public boolean hasSmoothThreshold() {
        return hasThreshold() && order != SINGULAR;
    }

    public boolean startsAtZero() {
        return lower.number() == 0;
    }

    public boolean isEndless() {
        return upper.number() == Double.POSITIVE_INFINITY;
    }

    /** Whether the support is (0, ∞). */
    public boolean isWhole() {
        return startsAtZero() && isEndless();
    }

    /** Whether the density may be singular at an end other than 0. */
    public boolean hasRoughEnds() {
        return order == SINGULAR && !isWhole();
    }

    /** The least possible lifetime at these parameter values. */
    public double start(double[] values) {
        return lower.of(values);
    }

    public Expression start(List<Expression> values) {
        return lower.of(values);
    }

    public double end(double[] values) {
        return upper.of(values);
    }

    public Expression end(List<Expression> values) {
        return upper.of(values);
    }

    /** Whether the density jumps from zero to a finite value at the start. */
    public boolean jumps() {
        return order == 0;
    }

    /** A time's position on the real line: ln(t - start), less ln(end - t) if there is an end. */
    double position(double time, double[] values) {
        return Elementary.log((time - start(values)) / (isEndless() ? 1 : end(values) - time));
    }

    Expression position(Expression t, List<Expression> values) {
        Expression logAge = t.minus(start(values)).log();
        return isEndless() ? logAge : logAge.minus(end(values).minus(t).log());
    }

    double time(double position, double[] values) {
        return start(values)
                + (isEndless()
                        ? Elementary.exp(position)
                        : (end(values) - start(values)) * Domain.UNIT.unlink(position));
    }

    /**
     * Rewrites a formula in {@link Expectation#TIME} in terms of the position. A position can come far nearer to an end
     * than a time can, since t - start is not lost in rounding.
     */
    Expression atPosition(Expression formula, Expression position, List<Expression> values) {
        Expression t = Expectation.TIME;
        Expression width = isEndless() ? Expression.ONE : end(values).minus(start(values));
        Expression age =
                isEndless() ? position.exp() : Integral.logShare(position).exp().times(width);
        Map<Expression, Expression> times = new HashMap<>();
        times.put(t.minus(start(values)), age);
        times.put(t, age.plus(start(values)));
        if (isEndless()) {
            return formula.substitute(times);
        }
        times.put(
                end(values).minus(t), Integral.logShare(position.negate()).exp().times(width));
        return SafeForm.of(formula.substitute(times));
    }

    /** ln(dt / d position). */
    Expression logStretch(Expression position, List<Expression> values) {
        return isEndless()
                ? position
                : end(values)
                        .minus(start(values))
                        .log()
                        .plus(Integral.logShare(position))
                        .plus(Integral.logShare(position.negate()));
    }
}
