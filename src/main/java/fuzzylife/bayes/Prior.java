package fuzzylife.bayes;

import fuzzylife.expression.Expression;
import fuzzylife.family.Parameter;
import fuzzylife.numerics.Elementary;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A prior for one parameter. It is cut to the parameter's domain. */
public record Prior(Kind kind, double first, double second) implements Serializable {
    /** The laws on offer, with the meaning of their two numbers. */
    public enum Kind {
        GAMMA("shape, rate"),
        INVERSE_GAMMA("shape, scale"),
        LOGNORMAL("meanlog, sdlog"),
        NORMAL("mean, sd"),
        UNIFORM("lower, upper");

        private final String arguments;

        Kind(String arguments) {
            this.arguments = arguments;
        }

        public String arguments() {
            return arguments;
        }
    }

    /** The rule that its numbers break, or null. */
    public @Nullable String fault(Parameter parameter) {
        if (kind == Kind.UNIFORM) {
            return least(parameter) < greatest(parameter)
                    ? null
                    : "needs lower < upper, and values that the parameter can take between them";
        }
        if (!(least(parameter) < greatest(parameter))) {
            return "is for values above 0, which " + parameter.name() + " cannot take";
        }
        if (kind == Kind.GAMMA || kind == Kind.INVERSE_GAMMA) {
            return first > 0 && second > 0 ? null : "needs both numbers above 0";
        }
        return second > 0 ? null : "needs its second number above 0";
    }

    double least(Parameter parameter) {
        return Math.max(
                parameter.least(), kind == Kind.UNIFORM ? first : kind == Kind.NORMAL ? Double.NEGATIVE_INFINITY : 0);
    }

    double greatest(Parameter parameter) {
        return Math.min(parameter.greatest(), kind == Kind.UNIFORM ? second : Double.POSITIVE_INFINITY);
    }

    /** A value that the prior finds likely. */
    double centre() {
        return switch (kind) {
            case GAMMA -> first / second;
            case INVERSE_GAMMA -> second / first;
            case LOGNORMAL -> Elementary.exp(first);
            case NORMAL -> first;
            case UNIFORM -> (first + second) / 2;
        };
    }

    /** Up to a constant. */
    Expression logDensity(Expression x) {
        return switch (kind) {
            case GAMMA -> x.log().times(first - 1).minus(x.times(second));
            case INVERSE_GAMMA -> x.log().times(-first - 1).minus(x.reciprocal().times(second));
            case LOGNORMAL ->
                x.log().plus(-first).times(1 / second).square().times(-0.5).minus(x.log());
            case NORMAL -> x.plus(-first).times(1 / second).square().times(-0.5);
            case UNIFORM -> Expression.ZERO;
        };
    }
}
