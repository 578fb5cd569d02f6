package fuzzylife.expression;

import java.util.HashMap;
import java.util.Map;

/**
 * A bound on the rounding error of a formula, to first order and in units of 1e-16, as in Wilkinson's running error
 * analysis.
 */
public final class RoundingError {
    private final Map<Expression, Expression> known = new HashMap<>();

    private RoundingError() {}

    public static Expression of(Expression formula) {
        return new RoundingError().bound(formula);
    }

    private static Expression size(Expression x) {
        return x.is(Operation.CONSTANT) ? Expression.constant(Math.abs(x.number)) : x.positive ? x : x.peak(x.negate());
    }

    private Expression bound(Expression x) {
        Expression bound = known.get(x);
        if (bound == null) {
            bound = switch (x.operation) {
                // A peak is a scale that cancels, whatever its own error.
                case CONSTANT, SCALAR, COLUMN, PEAK, STEP, LOG_STEP -> Expression.ZERO;
                case ADD -> bound(x.first()).plus(bound(x.second())).plus(size(x));
                case MULTIPLY ->
                    bound(x.first())
                            .times(size(x.second()))
                            .plus(bound(x.second()).times(size(x.first())));
                case WHERE -> bound(x.second()).where(x.first());
                case INTEGRAL, LOG_UPPER_GAMMA, TETRAGAMMA -> size(x);
                default ->
                    bound(x.first())
                            .times(size(x.operation.slope(x.first(), x)))
                            .plus(size(x));
            };
            known.put(x, bound);
        }
        return bound;
    }
}
