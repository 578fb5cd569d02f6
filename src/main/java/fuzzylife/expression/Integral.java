package fuzzylife.expression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A function that has no formula: the logarithm of ∫ e^g up to a position on the real line. Its derivatives in the
 * position are symbolic, and the first two in its shapes are integrals too.
 *
 * @param logIntegrand g, in {@link #POSITION} and the first scalars, which are the shapes
 * @param odds whether e^g is a density, and the value is ln(F / (1 - F)), which is accurate in both tails
 */
public record Integral(Expression logIntegrand, int shapes, boolean odds) implements Serializable {
    static final Expression POSITION = Expression.column(0, false);

    /** ln ∫ e^g up to a position. */
    public static Expression logBelow(BinaryFormula logIntegrand, Expression position, List<Expression> parameters) {
        return of(logIntegrand, position, parameters, false);
    }

    /** ln(F / (1 - F)) at a position, for the law of this log density. */
    public static Expression logOdds(BinaryFormula logDensity, Expression position, List<Expression> parameters) {
        return of(logDensity, position, parameters, true);
    }

    /** ln p from the log odds of p. */
    public static Expression logShare(Expression logOdds) {
        return logOdds.negate().exp().log1p().negate();
    }

    /** A formula in a position and in parameters that do not depend on it. */
    @FunctionalInterface
    public interface BinaryFormula {
        Expression at(Expression position, List<Expression> parameters);
    }

    /** A positive parameter enters the integral as its logarithm, in which derivatives do not overflow. */
    private static Expression of(
            BinaryFormula formula, Expression position, List<Expression> parameters, boolean odds) {
        List<Expression> inner = new ArrayList<>();
        List<Expression> arguments = new ArrayList<>(List.of(position));
        for (Expression parameter : parameters) {
            Expression shape = Expression.scalar(inner.size(), false);
            inner.add(parameter.positive ? shape.exp() : shape);
            arguments.add(parameter.positive ? parameter.log() : parameter);
        }
        return Expression.integral(new Integral(formula.at(POSITION, inner), inner.size(), odds), 0, arguments);
    }

    List<Expression> variables() {
        return IntStream.range(0, shapes)
                .mapToObj(i -> Expression.scalar(i, false))
                .toList();
    }

    /** How many results it has, in the order of {@link PackedDerivatives#of}. */
    int results() {
        return (shapes + 1) * (shapes + 2) / 2;
    }

    /** The index of the result that is the derivative of {@code result} in one shape. */
    int derivativeOf(int result, int shape) {
        if (result > shapes) {
            throw new IllegalStateException("an integral has two derivatives in its shapes here");
        }
        int row = Math.max(result - 1, shape);
        return result == 0 ? 1 + shape : 1 + shapes + row * (row + 1) / 2 + Math.min(result - 1, shape);
    }

    /** The derivative in the position of one result, at these arguments. */
    Expression slope(int result, List<Expression> arguments) {
        List<Expression> own = new ArrayList<>(variables());
        own.add(0, POSITION);
        Expression value = Expression.integral(this, 0, own);
        // The log odds have the slope f / (F (1 - F)).
        Expression slope = logIntegrand
                .plus(
                        odds
                                ? value.apply(Operation.SOFTPLUS)
                                        .plus(value.negate().apply(Operation.SOFTPLUS))
                                : value.negate())
                .exp();
        Map<Expression, Expression> given = new HashMap<>();
        IntStream.range(0, own.size()).forEach(i -> given.put(own.get(i), arguments.get(i)));
        return (result == 0 ? slope : PackedDerivatives.of(slope, variables()).get(result)).substitute(given);
    }
}
