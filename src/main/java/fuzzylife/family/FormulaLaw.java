package fuzzylife.family;

import fuzzylife.expression.Expression;
import fuzzylife.expression.Integral;
import fuzzylife.expression.SafeForm;
import fuzzylife.numerics.Elementary;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * ln S, ln F and ln f in {@link Expectation#TIME}, from whichever one formula a family gives. They hold at all times.
 */
record FormulaLaw(Expression logSurvival, Expression logCdf, Expression logDensity) {
    private static final Map<List<Object>, FormulaLaw> DERIVED = new ConcurrentHashMap<>();
    private static final Expression T = Expectation.TIME;

    /**
     * A formula that may cancel still has eight digits at this distance from 0 or 1. Closer than that, the probability
     * is found by integrating the density.
     */
    private static final double LEAST_TRUSTED = 1e-8;

    /** Where a probability must keep its digits. Elsewhere it may be right only to within 1e-16. */
    enum Guard {
        NOWHERE,
        NEAR_ZERO,
        NEAR_ZERO_AND_ONE,
        /** The same, but with NaN in place of the integrals, and with {@link SafeForm#typicalLog} for the density. It is much quicker. */
        BY_REFUSAL
    }

    static FormulaLaw of(FormulaFamily family, List<Expression> values, Guard guard) {
        return DERIVED.computeIfAbsent(
                List.of(family, List.copyOf(values), guard),
                key -> inside(family, values, guard).cutTo(family.support(), values));
    }

    private static FormulaLaw inside(FormulaFamily family, List<Expression> values, Guard guard) {
        Expression formula = family.parse(values);
        Expression position = family.support().position(T, values);
        Expression ownLogRate =
                guard == Guard.BY_REFUSAL ? SafeForm.typicalLog(rate(family, values)) : logRate(family, values);
        Integral.BinaryFormula logRate = (y, own) -> logRateAt(family, y, own);
        if (family.kind() == FormulaFamily.Kind.HAZARD) {
            Expression logSurvival =
                    Integral.logBelow(logRate, position, values).exp().negate();
            return new FormulaLaw(
                    logSurvival, SafeForm.log(logSurvival.expm1().negate()).value(), ownLogRate.plus(logSurvival));
        }
        UnaryOperator<Expression> logOdds = y -> Integral.logOdds(logRate, y, values);
        UnaryOperator<Expression> above =
                y -> Integral.logShare(logOdds.apply(y).negate());
        UnaryOperator<Expression> below = y -> Integral.logShare(logOdds.apply(y));
        if (family.kind() == FormulaFamily.Kind.DENSITY) {
            return new FormulaLaw(above.apply(position), below.apply(position), ownLogRate);
        }
        boolean isCdf = family.kind() == FormulaFamily.Kind.CDF;
        Expression complement = Expression.ONE.minus(formula);
        SafeForm.Logarithm survival = SafeForm.log(isCdf ? complement : formula);
        SafeForm.Logarithm cdf = SafeForm.log(isCdf ? formula : complement);
        return new FormulaLaw(
                orIntegrated(survival, guard, position, above), orIntegrated(cdf, guard, position, below), ownLogRate);
    }

    /** The hazard if the family gives that, and else the density. */
    private static Expression rate(FormulaFamily family, List<Expression> values) {
        Expression formula = family.parse(values);
        return switch (family.kind()) {
            case SURVIVAL -> SafeForm.slope(formula.negate(), T);
            case CDF -> SafeForm.slope(formula, T);
            case DENSITY, HAZARD -> formula;
        };
    }

    /** The logarithm of that rate. */
    static Expression logRate(FormulaFamily family, List<Expression> values) {
        return SafeForm.log(rate(family, values)).value();
    }

    /** The same rate per unit of {@link Support#position} instead of time: it gains ln(dt / d position). */
    static Expression logRateAt(FormulaFamily family, Expression position, List<Expression> values) {
        Support support = family.support();
        return support.atPosition(logRate(family, values), position, values).plus(support.logStretch(position, values));
    }

    /** The logarithm of a probability: by its formula where that can be trusted, and elsewhere by an integral. */
    private static Expression orIntegrated(
            SafeForm.Logarithm logarithm, Guard guard, Expression position, UnaryOperator<Expression> integral) {
        Expression value = logarithm.value();
        if (guard == Guard.NOWHERE || !logarithm.mayCancel()) {
            return value;
        }
        Expression trusted = Expression.ONE.where(value.plus(-Elementary.log(LEAST_TRUSTED)));
        trusted = guard == Guard.NEAR_ZERO
                ? trusted
                : trusted.where(value.plus(LEAST_TRUSTED).negate());
        Expression doubted = Expression.ONE.minus(trusted);
        if (guard == Guard.BY_REFUSAL) {
            return value.plus(doubted.negate().sqrt());
        }
        // Where the formula is trusted, the integral's limit is set to -∞, which costs nothing to compute.
        Expression needed = position.where(doubted)
                .plus(Expression.constant(Double.NEGATIVE_INFINITY).where(trusted));
        return value.where(trusted).plus(integral.apply(needed).where(doubted));
    }

    private FormulaLaw cutTo(Support support, List<Expression> values) {
        FormulaLaw law = this;
        if (!support.startsAtZero()) {
            Expression age = T.minus(support.start(values));
            law = new FormulaLaw(
                    logSurvival.where(age),
                    onlyWhere(age, logCdf),
                    logDensity.plus(age.step().log()));
        }
        if (!support.isEndless()) {
            Expression rest = support.end(values).minus(T);
            law = new FormulaLaw(
                    onlyWhere(rest, law.logSurvival),
                    law.logCdf.where(rest),
                    law.logDensity.plus(rest.step().log()));
        }
        return law;
    }

    /** The logarithm of a probability that is 0 unless the test is above zero. */
    private static Expression onlyWhere(Expression test, Expression logarithm) {
        return logarithm.where(test).plus(Expression.ONE.where(test).log());
    }
}
