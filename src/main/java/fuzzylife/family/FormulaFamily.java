package fuzzylife.family;

import fuzzylife.expression.Expression;
import fuzzylife.expression.FormulaParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A family that a user wrote as a formula.
 *
 * @param isCdf whether the formula is the distribution function and not the survival function
 * @param quantile the inverse of the distribution function, in {@code u}
 * @param start where to start a search, for some or all parameters
 */
public record FormulaFamily(
        String name,
        List<Parameter> parameters,
        String formula,
        boolean isCdf,
        @Nullable String quantile,
        Map<String, Double> start)
        implements Family {
    @Override
    public String description() {
        return isCdf ? "1 - (" + formula + ")" : formula;
    }

    /** S(t), which unlike its logarithm can show that a formula is negative. */
    Expression survival(Expression t, List<Expression> values) {
        return isCdf ? Expression.ONE.minus(parse(t, values)) : parse(t, values);
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> values) {
        return survival(t, values).log();
    }

    /** From the logarithm of the formula as given, whose derivative stays finite in the tail that it describes. */
    @Override
    public Expression logDensity(Expression t, List<Expression> values) {
        Expression logarithm = parse(t, values).log();
        return logarithm.plus(logarithm.derivative(t).times(isCdf ? 1 : -1).log());
    }

    @Override
    public @Nullable Expression lifetime(Expression cumulativeHazard, List<Expression> values) {
        if (quantile == null) {
            return null;
        }
        Expression probability = cumulativeHazard.negate().expm1().negate();
        return FormulaParser.parse(quantile, names(Map.of("u", probability, "p", probability), values));
    }

    private Expression parse(Expression t, List<Expression> values) {
        return FormulaParser.parse(formula, names(Map.of("t", t), values));
    }

    private Map<String, Expression> names(Map<String, Expression> arguments, List<Expression> values) {
        Map<String, Expression> names = new HashMap<>(arguments);
        for (int i = 0; i < values.size(); i++) {
            names.put(parameters.get(i).name(), values.get(i));
        }
        return names;
    }
}
