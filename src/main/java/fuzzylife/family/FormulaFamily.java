package fuzzylife.family;

import fuzzylife.expression.Expression;
import fuzzylife.expression.FormulaParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A family that is given by a formula, in a user's file or in the library.
 *
 * @param quantile the inverse of the distribution function, in {@code u}
 * @param start where to start a search, for some or all parameters
 * @param order the parameters whose values must rise, by index
 * @param proven whether it is known to be a law at all values of its parameters, as those of the library are
 */
public record FormulaFamily(
        String name,
        List<Parameter> parameters,
        Kind kind,
        String formula,
        Support support,
        @Nullable String quantile,
        Map<String, Double> start,
        List<Integer> order,
        boolean proven)
        implements Family {

    /** What the formula gives. */
    public enum Kind {
        SURVIVAL,
        CDF,
        DENSITY,
        HAZARD
    }

    @Override
    public String description() {
        String survival = switch (kind) {
            case SURVIVAL -> formula;
            case CDF -> "1 - (" + formula + ")";
            case DENSITY -> "density " + formula;
            case HAZARD -> "hazard " + formula;
        };
        return support.isWhole()
                ? survival
                : survival + " on [" + support.lower().shown(parameters) + ", "
                        + support.upper().shown(parameters) + "]";
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> values) {
        return at(t, guardedLaw(values).logSurvival());
    }

    @Override
    public Expression logDensity(Expression t, List<Expression> values) {
        return at(t, guardedLaw(values).logDensity());
    }

    public Expression logCdf(Expression t, List<Expression> values) {
        return at(t, guardedLaw(values).logCdf());
    }

    private FormulaLaw guardedLaw(List<Expression> values) {
        return FormulaLaw.of(this, values, FormulaLaw.Guard.NEAR_ZERO_AND_ONE);
    }

    /**
     * ln S for use as a factor of a density. An S near 1 then needs no extra digits, which saves integrals near t = 0.
     */
    Expression logSurvivalAsFactor(Expression t, List<Expression> values) {
        return at(t, FormulaLaw.of(this, values, FormulaLaw.Guard.NEAR_ZERO).logSurvival());
    }

    private static Expression at(Expression t, Expression ofTime) {
        return t.equals(Expectation.TIME) ? ofTime : ofTime.substitute(Map.of(Expectation.TIME, t));
    }

    @Override
    public @Nullable Expression lifetime(Expression cumulativeHazard, List<Expression> values) {
        if (quantile == null) {
            return null;
        }
        Expression probability = cumulativeHazard.negate().expm1().negate();
        return FormulaParser.parse(quantile, names(Map.of("u", probability, "p", probability), values));
    }

    /** The formula as it was written, in {@link Expectation#TIME}. */
    public Expression parse(List<Expression> values) {
        return FormulaParser.parse(formula, names(Map.of("t", Expectation.TIME), values));
    }

    private Map<String, Expression> names(Map<String, Expression> arguments, List<Expression> values) {
        Map<String, Expression> names = new HashMap<>(arguments);
        for (int i = 0; i < values.size(); i++) {
            names.put(parameters.get(i).name(), values.get(i));
        }
        return names;
    }

    /** Whether the parameters that must rise do so. */
    boolean isOrdered(double[] values) {
        for (int i = 1; i < order.size(); i++) {
            if (values[order.get(i - 1)] > values[order.get(i)]) {
                return false;
            }
        }
        return true;
    }
}
