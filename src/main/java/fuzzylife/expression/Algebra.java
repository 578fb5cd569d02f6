package fuzzylife.expression;

import org.jspecify.annotations.Nullable;

/**
 * Simplifies formulas as they are built. The rules save work, and turn forms that cancel or overflow, such as
 * ln(1 - e^x), into functions that do not. A constant is always the first argument of a sum or a product.
 */
final class Algebra {
    private static final int HIGHEST_WHOLE_POWER = 8;

    private Algebra() {}

    static Expression add(Expression a, Expression b) {
        if (precedes(b, a)) {
            return add(b, a);
        }
        if (a.is(Operation.CONSTANT)) {
            if (b.is(Operation.CONSTANT)) {
                return Expression.constant(a.number + b.number);
            }
            if (a.is(0)) {
                return b;
            }
            // As in ln a + ln t for a parameter a that is fixed at 0.
            if (Double.isInfinite(a.number)) {
                return a;
            }
            if (b.is(Operation.ADD) && b.first().is(Operation.CONSTANT)) {
                return b.second().plus(a.number + b.first().number);
            }
            Expression term = withoutFactor(b);
            if (term.is(Operation.EXP) && factorOf(b) == -a.number) {
                return term.first().expm1().times(-a.number);
            }
            if (term.is(Operation.EXPM1) && factorOf(b) == a.number) {
                return term.first().exp().times(a.number);
            }
        } else if (withoutFactor(a).equals(withoutFactor(b))) {
            return withoutFactor(a).times(factorOf(a) + factorOf(b));
        }
        return Expression.node(Operation.ADD, 0, a.positive && b.positive, a, b);
    }

    static Expression multiply(Expression a, Expression b) {
        if (precedes(b, a)) {
            return multiply(b, a);
        }
        if (a.is(Operation.CONSTANT)) {
            if (b.is(Operation.CONSTANT)) {
                return Expression.constant(a.number * b.number);
            }
            if (Double.isInfinite(a.number) && b.positive) {
                return a;
            }
            if ((a.is(0) && Double.isFinite(factorOf(b))) || a.is(1)) {
                return a.is(0) ? a : b;
            }
            if (factorOf(b) != 1) {
                return withoutFactor(b).times(a.number * factorOf(b));
            }
            if (a.is(-1) && b.is(Operation.ADD) && b.first().is(Operation.CONSTANT)) {
                return b.second().negate().plus(-b.first().number);
            }
        } else if (factorOf(a) != 1 || factorOf(b) != 1) {
            return withoutFactor(a).times(withoutFactor(b)).times(factorOf(a) * factorOf(b));
        } else if (inverts(a, b) || inverts(b, a)) {
            return Expression.ONE;
        } else if (a.is(Operation.EXP)
                && b.is(Operation.EXP)
                && a.first().negate().equals(b.first())) {
            return Expression.ONE;
        }
        return Expression.node(Operation.MULTIPLY, 0, (a.positive && b.positive) || a.equals(b), a, b);
    }

    static Expression power(Expression base, Expression exponent) {
        if (exponent.is(0.5)) {
            return base.sqrt();
        }
        double whole = Math.abs(exponent.number);
        if (!exponent.is(Operation.CONSTANT) || whole != Math.rint(whole) || whole > HIGHEST_WHOLE_POWER) {
            return base.log().times(exponent).exp();
        }
        Expression product = Expression.ONE;
        for (int i = 0; i < whole; i++) {
            product = product.times(base);
        }
        return exponent.number < 0 ? product.reciprocal() : product;
    }

    static Expression apply(Operation function, Expression x) {
        if (x.is(Operation.CONSTANT)) {
            return Expression.constant(function.apply(x.number));
        }
        Expression simpler = switch (function) {
            case LOG -> logarithm(x);
            case LOG1P -> x.is(Operation.EXP) ? x.first().apply(Operation.SOFTPLUS) : null;
            case EXP -> x.is(Operation.LOG) && x.first().positive ? x.first() : null;
            case RECIPROCAL -> reciprocal(x);
            case POSITIVE_PART -> x.positive ? x : null;
            default -> null;
        };
        boolean positive = switch (function) {
            case EXP, SQRT, SOFTPLUS, POSITIVE_PART, STEP, EXPM1_MINUS_X -> true;
            case RECIPROCAL, LOG1P, EXPM1, ATAN -> x.positive;
            default -> false;
        };
        return simpler != null ? simpler : Expression.node(function, 0, positive, x);
    }

    private static @Nullable Expression reciprocal(Expression x) {
        return switch (x.operation) {
            case RECIPROCAL -> x.first();
            case EXP -> x.first().negate().exp();
            default -> factorOf(x) == 1 ? null : withoutFactor(x).reciprocal().times(1 / factorOf(x));
        };
    }

    private static @Nullable Expression logarithm(Expression x) {
        return switch (x.operation) {
            case EXP -> x.first();
            case STEP -> x.first().apply(Operation.LOG_STEP);
            case SQRT -> x.first().log().times(0.5);
            case RECIPROCAL -> x.first().log().negate();
            case ADD -> x.first().is(1) ? x.second().log1p() : null;
            case MULTIPLY -> {
                if (x.first().is(-1) && x.second().is(Operation.EXPM1)) {
                    yield x.second().first().apply(Operation.LOG1MEXP);
                }
                // Where a product is positive and one factor is, so is the other.
                yield x.first().positive || x.second().positive
                        ? x.first().log().plus(x.second().log())
                        : null;
            }
            default -> null;
        };
    }

    private static boolean inverts(Expression a, Expression b) {
        return a.is(Operation.RECIPROCAL) && a.first().equals(b);
    }

    private static boolean precedes(Expression a, Expression b) {
        return a.is(Operation.CONSTANT) == b.is(Operation.CONSTANT)
                ? a.fingerprint < b.fingerprint
                : a.is(Operation.CONSTANT);
    }

    private static double factorOf(Expression x) {
        return x.is(Operation.MULTIPLY) && x.first().is(Operation.CONSTANT) ? x.first().number : 1;
    }

    private static Expression withoutFactor(Expression x) {
        return factorOf(x) == 1 ? x : x.second();
    }
}
