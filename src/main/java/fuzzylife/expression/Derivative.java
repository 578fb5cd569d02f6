package fuzzylife.expression;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Symbolic differentiation in one variable. */
final class Derivative {
    private final Expression variable;
    private final Map<Expression, Expression> known = new HashMap<>();

    Derivative(Expression variable) {
        this.variable = variable;
    }

    Expression of(Expression y) {
        Expression result = known.get(y);
        if (result == null) {
            result = switch (y.operation) {
                case CONSTANT, SCALAR, COLUMN -> y.equals(variable) ? Expression.ONE : Expression.ZERO;
                case ADD -> of(y.first()).plus(of(y.second()));
                case MULTIPLY -> scaled(of(y.first()), y.second()).plus(scaled(of(y.second()), y.first()));
                case LOG_UPPER_GAMMA -> ofLogUpperGamma(y);
                case INTEGRAL -> ofIntegral(y, Objects.requireNonNull(y.integral));
                case WHERE -> of(y.second()).where(y.first());
                case PEAK -> Expression.ZERO;
                case NEIGHBOUR -> of(y.first()).atNeighbour((int) y.number);
                default ->
                    of(y.first()).is(0)
                            ? Expression.ZERO
                            : y.operation.slope(y.first(), y).times(of(y.first()));
            };
            known.put(y, result);
        }
        return result;
    }

    /** A slope of 0 stays 0 beside an infinite factor. */
    private static Expression scaled(Expression slope, Expression factor) {
        return slope.is(0) ? slope : slope.times(factor);
    }

    private Expression ofIntegral(Expression y, Integral integral) {
        int result = (int) y.number;
        Expression sum = of(y.first()).is(0)
                ? Expression.ZERO
                : integral.slope(result, y.arguments).times(of(y.first()));
        for (int shape = 0; shape < integral.shapes(); shape++) {
            Expression inner = of(y.arguments.get(1 + shape));
            if (!inner.is(0)) {
                sum = sum.plus(Expression.integral(integral, integral.derivativeOf(result, shape), y.arguments)
                        .times(inner));
            }
        }
        return sum;
    }

    private Expression ofLogUpperGamma(Expression y) {
        Expression a = y.first();
        Expression x = y.second();
        // The derivative of ln Q in x is minus the hazard x^(a-1) e^-x / (Γ(a) Q).
        Expression inX = a.plus(-1)
                .times(x.log())
                .minus(x)
                .minus(a.logGamma())
                .minus(x.logUpperGamma(a))
                .exp()
                .negate();
        if (y.number > 0) {
            inX = inX.times(x.log().minus(a.apply(Operation.DIGAMMA)).minus(ofOrder(1, a, x)));
        }
        if (y.number > 1) {
            throw new IllegalStateException("the incomplete gamma function has two derivatives in its shape here");
        }
        return ofOrder(y.number + 1, a, x).times(of(a)).plus(inX.times(of(x)));
    }

    private static Expression ofOrder(double order, Expression a, Expression x) {
        return Expression.node(Operation.LOG_UPPER_GAMMA, order, false, a, x);
    }
}
