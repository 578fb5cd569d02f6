package fuzzylife.expression;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.GammaFunctions;
import fuzzylife.numerics.Normal;

/** The kinds of node in an expression, with the value and the derivative of each function of one argument. */
enum Operation {
    CONSTANT,
    SCALAR,
    COLUMN,
    ADD,
    MULTIPLY,
    /** A derivative in a of ln Q(a, x); the node's number is its order. */
    LOG_UPPER_GAMMA,
    /** An {@link Integral} at a position and some shapes; the node's number says which derivative in the shapes. */
    INTEGRAL,
    /** The second argument where the first is above zero, and 0 elsewhere, even if the second has no value there. */
    WHERE,
    /**
     * The greater of two values, with derivative 0. It is only for a scale that cancels, as m does in m + ln Σ e^(x -
     * m).
     */
    PEAK,
    /**
     * A column's value at the neighbouring point, and 0 beyond its ends. The node's number says how far ahead that
     * lies.
     */
    NEIGHBOUR,
    RECIPROCAL,
    SQRT,
    EXP,
    LOG,
    LOG1P,
    EXPM1,
    LOG1P_MINUS_X,
    EXPM1_MINUS_X,
    LOG1MEXP,
    /** ln(1 + e^x). */
    SOFTPLUS,
    POSITIVE_PART,
    /** 1 from zero on, 0 below. */
    STEP,
    LOG_STEP,
    SIN,
    COS,
    ATAN,
    ASIN,
    LOG_NORMAL_CDF,
    /** The inverse of ln Φ. */
    NORMAL_QUANTILE_OF_LOG,
    LOG_GAMMA,
    DIGAMMA,
    TRIGAMMA,
    TETRAGAMMA;

    double apply(double x, double y) {
        return switch (this) {
            case WHERE -> x > 0 ? y : 0;
            case PEAK -> x > y ? x : y;
            default -> throw new IllegalStateException(this + " is no choice between two values");
        };
    }

    double apply(double x) {
        return switch (this) {
            case RECIPROCAL -> 1 / x;
            case SQRT -> Math.sqrt(x);
            case EXP -> Elementary.exp(x);
            case LOG -> Elementary.log(x);
            case LOG1P -> Elementary.log1p(x);
            case EXPM1 -> Elementary.expm1(x);
            case LOG1P_MINUS_X -> Elementary.log1pMinusX(x);
            case EXPM1_MINUS_X -> Elementary.expm1MinusX(x);
            case LOG1MEXP -> Elementary.log1mexp(x);
            case SOFTPLUS -> Math.max(x, 0) + Elementary.log1p(Elementary.exp(-Math.abs(x)));
            case POSITIVE_PART -> x < 0 ? 0 : x;
            case STEP -> x < 0 ? 0 : 1;
            case LOG_STEP -> x < 0 ? Double.NEGATIVE_INFINITY : 0;
            case SIN -> StrictMath.sin(x);
            case COS -> StrictMath.cos(x);
            case ATAN -> StrictMath.atan(x);
            case ASIN -> StrictMath.asin(x);
            case LOG_NORMAL_CDF -> Normal.logCdf(x);
            case LOG_GAMMA -> GammaFunctions.logGamma(x);
            case DIGAMMA -> GammaFunctions.digamma(x);
            case TRIGAMMA -> GammaFunctions.trigamma(x);
            case TETRAGAMMA -> GammaFunctions.tetragamma(x);
            case NORMAL_QUANTILE_OF_LOG -> Normal.quantileOfLog(x);
            default -> throw new IllegalStateException(this + " is no function of one argument");
        };
    }

    /** The derivative at {@code x}, where the function's value is {@code y}. Ratios are taken in logs. */
    Expression slope(Expression x, Expression y) {
        return switch (this) {
            case RECIPROCAL -> y.square().negate();
            case SQRT -> y.reciprocal().times(0.5);
            case EXP -> y;
            case LOG -> x.reciprocal();
            case LOG1P -> x.plus(1).reciprocal();
            case EXPM1 -> x.exp();
            case LOG1P_MINUS_X -> x.over(x.plus(1)).negate();
            case EXPM1_MINUS_X -> x.expm1();
            case LOG1MEXP -> x.minus(y).exp().negate();
            // This is 1 / (1 + e^-x). In the form e^(x - y), the next derivative would cancel for large x.
            case SOFTPLUS -> x.negate().apply(SOFTPLUS).negate().exp();
            case POSITIVE_PART -> x.step();
            case STEP, LOG_STEP -> Expression.ZERO;
            case SIN -> x.apply(COS);
            case COS -> x.apply(SIN).negate();
            case ATAN -> x.square().plus(1).reciprocal();
            case ASIN -> Expression.ONE.minus(x.square()).sqrt().reciprocal();
            case LOG_NORMAL_CDF ->
                x.square().times(-0.5).plus(-Normal.LOG_ROOT_TWO_PI).minus(y).exp();
            case LOG_GAMMA -> x.apply(DIGAMMA);
            case DIGAMMA -> x.apply(TRIGAMMA);
            case TRIGAMMA -> x.apply(TETRAGAMMA);
            case NORMAL_QUANTILE_OF_LOG ->
                y.square().times(0.5).plus(Normal.LOG_ROOT_TWO_PI).plus(x).exp();
            default -> throw new IllegalStateException(this + " has no derivative here");
        };
    }
}
