package fuzzylife.expression;

import fuzzylife.numerics.Normal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The functions that every formula may call. */
final class Functions {
    /**
     * One function.
     *
     * @param shapes how many of its first arguments may not depend on t
     */
    record Definition(int arguments, int shapes, Function<List<Expression>, Expression> body) {}

    /** Names that no value may have. A value may take any other function's name; a bracket then marks a call. */
    static final Set<String> RESERVED = Set.of(
            "exp", "log", "sqrt", "log1p", "expm1", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh",
            "pnorm", "gamma_p", "gamma_q");

    static final SortedMap<String, Definition> ALL = new TreeMap<>(Map.ofEntries(
            unary("exp", Expression::exp),
            unary("log", Expression::log),
            unary("ln", Expression::log),
            unary("sqrt", Expression::sqrt),
            unary("log1p", Expression::log1p),
            unary("expm1", Expression::expm1),
            unary("sin", x -> x.apply(Operation.SIN)),
            unary("cos", x -> x.apply(Operation.COS)),
            unary("tan", x -> x.apply(Operation.SIN).over(x.apply(Operation.COS))),
            unary("asin", x -> x.apply(Operation.ASIN)),
            unary("acos", x -> x.apply(Operation.ASIN).negate().plus(Math.PI / 2)),
            unary("atan", x -> x.apply(Operation.ATAN)),
            unary("sinh", x -> x.expm1().minus(x.negate().expm1()).times(0.5)),
            unary("cosh", x -> x.exp().plus(x.negate().exp()).times(0.5)),
            unary("tanh", x -> x.times(2).exp().plus(1).reciprocal().times(-2).plus(1)),
            unary("pnorm", x -> x.logNormalCdf().exp()),
            unary(
                    "dnorm",
                    x -> x.square().times(-0.5).plus(-Normal.LOG_ROOT_TWO_PI).exp()),
            unary("qnorm", x -> x.log().apply(Operation.NORMAL_QUANTILE_OF_LOG)),
            unary("erf", x -> Expression.ONE.minus(erfc(x))),
            unary("erfc", Functions::erfc),
            unary("gamma", x -> x.logGamma().exp()),
            unary("lgamma", Expression::logGamma),
            Map.entry("beta", new Definition(2, 0, x -> logBeta(x).exp())),
            Map.entry("beta_i", new Definition(3, 2, Functions::incompleteBeta)),
            Map.entry("gamma_p", new Definition(2, 1, x -> Expression.ONE.minus(upperGamma(x)))),
            Map.entry("gamma_q", new Definition(2, 1, Functions::upperGamma))));

    private Functions() {}

    private static Map.Entry<String, Definition> unary(String name, UnaryOperator<Expression> body) {
        return Map.entry(name, new Definition(1, 0, x -> body.apply(x.get(0))));
    }

    private static Expression erfc(Expression x) {
        return x.times(-Math.sqrt(2)).logNormalCdf().exp().times(2);
    }

    private static Expression upperGamma(List<Expression> x) {
        return x.get(1).logUpperGamma(x.get(0)).exp();
    }

    private static Expression logBeta(List<Expression> x) {
        return x.get(0)
                .logGamma()
                .plus(x.get(1).logGamma())
                .minus(x.get(0).plus(x.get(1)).logGamma());
    }

    /**
     * The integral is taken in y = ln(x / (1 - x)), whose density x^a (1 - x)^b / B(a, b) is smooth on the whole line.
     */
    private static Expression incompleteBeta(List<Expression> x) {
        Expression logOdds = Integral.logOdds(
                (y, shapes) -> Integral.logShare(y)
                        .times(shapes.get(0))
                        .plus(Integral.logShare(y.negate()).times(shapes.get(1)))
                        .minus(logBeta(shapes)),
                x.get(2).log().minus(complement(x.get(2)).log()),
                x.subList(0, 2));
        return Integral.logShare(logOdds).exp();
    }

    /** 1 - x. For a ratio such as t / (s + t) it is taken as s / (s + t), which keeps its digits as x nears 1. */
    private static Expression complement(Expression x) {
        for (int i = 0; i < 2 && x.is(Operation.MULTIPLY); i++) {
            Expression factor = x.arguments.get(i);
            if (factor.is(Operation.RECIPROCAL)) {
                return LikeTerms.cancel(factor.first().minus(x.arguments.get(1 - i)))
                        .times(factor);
            }
        }
        return Expression.ONE.minus(x);
    }
}
