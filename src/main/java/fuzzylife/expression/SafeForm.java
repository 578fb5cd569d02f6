package fuzzylife.expression;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a user's formula so that it holds far into its tails. Products of exponentials are taken in logarithms, sums
 * of them on the scale of their greatest term, and a tiny argument is raised before it can underflow.
 */
public final class SafeForm {
    /** Below e^-100 a function such as 1 - e^-x is x itself. The square of such a number still fits a double. */
    private static final double LEAST_LOG = -100;

    private final Set<Expression> parts;
    private final Map<Expression, Expression> values = new HashMap<>();
    private final Map<Expression, Scaled> scaledForms = new HashMap<>();
    private final Map<Expression, Boolean> exponentials = new HashMap<>();
    private final Map<Expression, Integer> signs = new HashMap<>();
    private final boolean isTypical;
    private boolean mayCancel;

    /**
     * A logarithm.
     *
     * @param mayCancel whether its form cannot rule out a loss of digits where the formula is near 0 or 1
     */
    public record Logarithm(Expression value, boolean mayCancel) {}

    private SafeForm(Expression formula, boolean isTypical) {
        this.isTypical = isTypical;
        parts = formula.parts();
    }

    public static Expression of(Expression formula) {
        return new SafeForm(formula, false).value(formula);
    }

    public static Logarithm log(Expression formula) {
        SafeForm form = new SafeForm(formula, false);
        Expression value = form.logOf(formula);
        return new Logarithm(value, form.mayCancel);
    }

    /**
     * A quicker logarithm, which adds terms up as they are. Where their sum is beyond about 1e±150, it or its derivatives are
     * not finite.
     */
    public static Expression typicalLog(Expression formula) {
        return new SafeForm(formula, true).logOf(formula);
    }

    /** A formula's derivative in a column, without the terms that cancel. */
    public static Expression slope(Expression formula, Expression column) {
        return LikeTerms.cancel(formula.derivative(column));
    }

    private Expression value(Expression x) {
        Expression value = values.get(x);
        if (value == null) {
            if (x.is(Operation.LOG_UPPER_GAMMA) && x.number == 0 && isExponential(x.second())) {
                value = logUpperGamma(value(x.first()), x.second());
            } else if (x.is(Operation.LOG)) {
                value = logOf(x.first());
            } else if (x.is(Operation.LOG1P)) {
                value = log1p(x.first());
            } else if (x.is(Operation.LOG1MEXP)) {
                value = log1mexp(x.first(), Expression.ZERO);
            } else if (x.is(Operation.MULTIPLY) && isExponential(x.first()) && isExponential(x.second())) {
                value = scaled(x).value();
            } else {
                List<Expression> arguments = new ArrayList<>();
                for (Expression argument : x.arguments) {
                    arguments.add(value(argument));
                }
                value = x.with(arguments);
            }
            values.put(x, value);
        }
        return value;
    }

    private Expression logOf(Expression x) {
        if (x.is(Operation.ADD) && x.first().is(1)) {
            return log1p(x.second());
        }
        Scaled form = scaled(x);
        mayCancel |= form.signed().varies;
        return form.log();
    }

    private Expression log1p(Expression x) {
        double factor = isExponential(x) ? scaled(x).signed().constantValue() : Double.NaN;
        if (factor > 0) {
            return logOf(x).apply(Operation.SOFTPLUS);
        }
        mayCancel |= x.varies && sign(x) <= 0;
        return factor < 0 ? logOf(x.negate()).apply(Operation.LOG1MEXP) : value(x).log1p();
    }

    /** ln(1 - e^(x + raise)). The raise is 0 or a {@link #lift}, which keeps e^x from underflowing. */
    private Expression log1mexp(Expression x, Expression raise) {
        Expression complement = raise.is(0) ? logOfComplement(x) : null;
        if (complement != null) {
            return complement;
        }
        mayCancel |= x.varies && sign(x) >= 0;
        if (!isExponential(x)) {
            return value(x).plus(raise).apply(Operation.LOG1MEXP);
        }
        Scaled form = scaled(x);
        Expression lift = lift(form.logSize());
        return form.signed()
                .times(form.logSize().plus(lift).exp())
                .plus(raise)
                .apply(Operation.LOG1MEXP)
                .minus(lift);
    }

    /** ln(1 - p) from x = ln p where it has a direct form, as Φ(-z) is for p = Φ(z); otherwise null. */
    private @Nullable Expression logOfComplement(Expression x) {
        if (x.is(Operation.LOG1MEXP)) {
            return value(x.first());
        }
        if (x.is(Operation.LOG_NORMAL_CDF)) {
            return value(x.first()).negate().logNormalCdf();
        }
        Expression opposite = x.negate();
        return opposite.is(Operation.SOFTPLUS)
                ? value(opposite.first()).negate().apply(Operation.SOFTPLUS).negate()
                : null;
    }

    /** For a small shape, P(a, x) = x^a / Γ(a + 1) is far from 0 even where x underflows. */
    private Expression logUpperGamma(Expression shape, Expression x) {
        Expression logX = logOf(x);
        Expression tiny = Expression.ONE.where(lift(logX));
        Expression nearZero = logX.times(shape).minus(shape.plus(1).logGamma()).apply(Operation.LOG1MEXP);
        return nearZero.where(tiny).plus(value(x).logUpperGamma(shape).where(Expression.ONE.minus(tiny)));
    }

    /**
     * The logarithms, up to plain factors, of the terms that a rewritten formula adds up, such as the parts of a
     * mixture.
     */
    public static List<Expression> summands(Expression rewritten) {
        return rewritten.parts().stream()
                .filter(part -> part.is(Operation.PEAK) && part.first().varies && part.second().varies)
                .flatMap(part -> part.arguments.stream())
                .distinct()
                .sorted(Comparator.comparingLong(part -> part.fingerprint))
                .toList();
    }

    /** max(0, {@link #LEAST_LOG} - logarithm): what must be added to a logarithm to bring it up to that bound. */
    private static Expression lift(Expression logarithm) {
        return logarithm.negate().plus(LEAST_LOG).peak(Expression.ZERO);
    }

    private Scaled scaled(Expression x) {
        Scaled form = scaledForms.get(x);
        if (form == null) {
            form = switch (x.operation) {
                case MULTIPLY -> scaled(x.first()).times(scaled(x.second()));
                case RECIPROCAL -> scaled(x.first()).reciprocal();
                case ADD -> scaledSum(x);
                default -> isExponential(x) ? scaledFunction(x, x.first()) : Scaled.plain(value(x));
            };
            scaledForms.put(x, form);
        }
        return form;
    }

    private Scaled scaledFunction(Expression x, Expression argument) {
        return switch (x.operation) {
            case SQRT -> scaled(argument).sqrt();
            case EXPM1 -> scaledExpm1(argument);
            case LOG1MEXP, SOFTPLUS -> {
                Expression lift = lift(value(argument));
                Expression lifted = x.is(Operation.SOFTPLUS)
                        ? value(argument).plus(lift).apply(x.operation)
                        : log1mexp(argument, lift);
                yield Scaled.plain(lifted).times(Scaled.exponential(lift.negate()));
            }
            default -> Scaled.exponential(value(argument));
        };
    }

    private Scaled scaledExpm1(Expression x) {
        if (sign(x) == 0) {
            return Scaled.plain(value(x).expm1());
        }
        return sign(x) < 0
                ? Scaled.plain(Expression.constant(-1)).times(Scaled.exponential(log1mexp(x, Expression.ZERO)))
                : Scaled.exponential(value(x).plus(log1mexp(x.negate(), Expression.ZERO)));
    }

    private Scaled scaledSum(Expression x) {
        // A sum whose logarithm the formula takes is positive, whatever its form.
        boolean positive = x.varies && (parts.contains(x.log()) || (!isTypical && sign(x) > 0));
        if (positive && x.first().is(1)) {
            return Scaled.exponential(log1p(x.second()));
        }
        if (!isExponential(x)) {
            return positive && !x.positive ? Scaled.exponential(value(x).log()) : Scaled.plain(value(x));
        }
        mayCancel |= x.varies;
        return Scaled.sum(List.of(scaled(x.first()), scaled(x.second())), !isTypical);
    }

    /** Whether it may leave the range of doubles at ordinary values of its variables. A parameter e^x does not. */
    private boolean isExponential(Expression x) {
        Boolean known = exponentials.get(x);
        if (known == null) {
            known = switch (x.operation) {
                case ADD, MULTIPLY -> isExponential(x.first()) || isExponential(x.second());
                case RECIPROCAL, SQRT -> isExponential(x.first());
                case EXP ->
                    !x.first().is(Operation.SCALAR) && !x.first().negate().is(Operation.SCALAR);
                case EXPM1, LOG1MEXP, SOFTPLUS -> true;
                default -> false;
            };
            exponentials.put(x, known);
        }
        return known;
    }

    /** 1 if its form shows that it is never negative, -1 if never positive, else 0. */
    private int sign(Expression x) {
        Integer known = signs.get(x);
        if (known == null) {
            known = x.positive
                    ? 1
                    : switch (x.operation) {
                        case CONSTANT, LOG1MEXP, LOG_NORMAL_CDF -> -1;
                        case LOG_UPPER_GAMMA -> x.number == 0 ? -1 : 0;
                        case ADD -> sign(x.first()) == sign(x.second()) ? sign(x.first()) : 0;
                        case MULTIPLY -> sign(x.first()) * sign(x.second());
                        case RECIPROCAL, EXPM1, LOG1P, ATAN, ASIN -> sign(x.first());
                        default -> 0;
                    };
            signs.put(x, known);
        }
        return known;
    }
}
