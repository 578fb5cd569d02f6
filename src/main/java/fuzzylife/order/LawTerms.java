package fuzzylife.order;

import fuzzylife.expression.Expression;
import fuzzylife.expression.FormulaParser;
import fuzzylife.family.Expectation;
import fuzzylife.family.FormulaFamily;
import fuzzylife.family.Model;
import fuzzylife.likelihood.Coordinates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The functions of the law that a distance's formula may use, as expressions in the scalars of the coordinates. */
final class LawTerms {
    private final Coordinates coordinates;
    private final Model model;
    private final List<Expression> values;
    private final boolean guardsZero;
    private final boolean isTypical;
    private final boolean hasRepeats;
    private final List<SolvedQuantile> solved = new ArrayList<>();

    LawTerms(Coordinates coordinates, OrderFormula.Range range) {
        hasRepeats = range == OrderFormula.Range.TYPICAL_WITH_REPEATS;
        isTypical = hasRepeats || range == OrderFormula.Range.TYPICAL;
        this.coordinates = coordinates;
        model = coordinates.model();
        values = coordinates.values();
        guardsZero = range == OrderFormula.Range.WITH_ZEROS && model.support().startsAtZero();
    }

    Map<String, UnaryOperator<Expression>> functions() {
        return Map.of(
                "R", x -> logSurvival(x).exp(),
                "F", this::cdf,
                "H", x -> logSurvival(x).negate(),
                "f", x -> logDensity(x).exp(),
                "h", x -> logDensity(x).minus(logSurvival(x)).exp(),
                "Q", this::quantile);
    }

    /** S(0) is 1 whatever the parameters, although a formula's derivatives there may be 0 × ∞. */
    private Expression logSurvival(Expression time) {
        Expression formula = !isTypical
                ? model.logSurvival(0, time, values)
                : isGivenByCdf() ? logCdf(time).expm1().negate().log() : model.typicalLogTail(false, time, values);
        return guardsZero ? formula.where(time) : formula;
    }

    /** Whether the family is defined by its F, which can then be used directly and not through ln S. */
    private boolean isGivenByCdf() {
        return !guardsZero
                && model.families().size() == 1
                && model.support().isWhole()
                && model.family() instanceof FormulaFamily formula
                && formula.kind() == FormulaFamily.Kind.CDF;
    }

    private Expression logCdf(Expression time) {
        return isTypical
                ? model.typicalLogTail(true, time, values)
                : ((FormulaFamily) model.family()).logCdf(time, values);
    }

    private Expression cdf(Expression time) {
        return isGivenByCdf() ? logCdf(time).exp() : logSurvival(time).expm1().negate();
    }

    private Expression logDensity(Expression time) {
        return (isTypical ? model.typicalLogDensity(values) : model.logDensity(0, Expectation.TIME, values))
                .substitute(Map.of(Expectation.TIME, time));
    }

    /** uᵢ = F(t₍ᵢ₎). */
    Expression shareFailed() {
        return cdf(Expectation.TIME);
    }

    /** uᵢ₋₁, with u₀ = 0. */
    Expression shareFailedBefore() {
        return logSurvivalBefore().expm1().negate();
    }

    /**
     * Terms that add up to Σ ln(spacing). With Sᵢ = S(t₍ᵢ₎), spacing i is Sᵢ₋₁ (1 - Sᵢ / Sᵢ₋₁) and the last is Sₘ. So
     * term i is ln(1 - Sᵢ / Sᵢ₋₁) + ln Sᵢ, which keeps its digits in both tails. For a family defined by its F, it may
     * be ln(1 - Fᵢ / Fᵢ₊₁) + ln Fᵢ instead. A repeated time has no spacing, and its term is ln f.
     */
    Expression logSpacing() {
        boolean fromAbove = isTypical && isGivenByCdf();
        Expression own = fromAbove ? logCdf(Expectation.TIME) : logSurvival(Expectation.TIME);
        Expression other = isTypical ? own.atNeighbour(fromAbove ? 1 : -1) : logSurvivalBefore();
        Expression term = own.minus(other).expm1().negate().log().plus(own);
        if (!hasRepeats) {
            return term;
        }
        Expression gap = Expectation.TIME.minus(Expectation.TIME.atNeighbour(fromAbove ? 1 : -1));
        Expression isApart = Expression.ONE.where(gap.square());
        return term.where(isApart).plus(logDensity(Expectation.TIME).where(Expression.ONE.minus(isApart)));
    }

    private Expression logSurvivalBefore() {
        return logSurvival(OrderFormula.PREVIOUS).where(OrderFormula.RANK.plus(-1));
    }

    private Expression quantile(Expression probability) {
        Expression hazard = probability.negate().log1p().negate();
        Expression formula = model.family().lifetime(hazard, values);
        if (formula != null) {
            return formula;
        }
        if (solved.stream().anyMatch(other -> other.isIn(hazard))) {
            throw new FormulaParser.BadArgument(
                    "cannot stand inside Q, unless the family has a formula for its quantile");
        }
        SolvedQuantile quantile = solved.stream()
                .filter(other -> other.hazard().equals(hazard))
                .findFirst()
                .orElse(null);
        if (quantile == null) {
            quantile = new SolvedQuantile(
                    coordinates,
                    logSurvival(Expectation.TIME),
                    hazard,
                    Points.COLUMNS + SolvedQuantile.COLUMNS * solved.size(),
                    isTypical && QuantileTiles.suit(coordinates, hazard));
            solved.add(quantile);
        }
        return quantile.expression();
    }

    List<SolvedQuantile> solvedQuantiles() {
        return solved;
    }
}
