package fuzzylife.order;

import fuzzylife.expression.Expression;
import fuzzylife.expression.FormulaParser;
import fuzzylife.family.Expectation;
import fuzzylife.family.Model;
import fuzzylife.likelihood.Coordinates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** What a distance may say of a law, as expressions in the scalars of its coordinates. */
final class LawTerms {
    private final Coordinates coordinates;
    private final Model model;
    private final List<Expression> values;
    private final boolean guardsZero;
    private final List<SolvedQuantile> solved = new ArrayList<>();

    LawTerms(Coordinates coordinates, boolean withZeros) {
        this.coordinates = coordinates;
        model = coordinates.model();
        values = coordinates.values();
        guardsZero = withZeros && model.support().startsAtZero();
    }

    Map<String, UnaryOperator<Expression>> functions() {
        return Map.of(
                "R", x -> logSurvival(x).exp(),
                "F", x -> logSurvival(x).expm1().negate(),
                "H", x -> logSurvival(x).negate(),
                "f", x -> logDensity(x).exp(),
                "h", x -> logDensity(x).minus(logSurvival(x)).exp(),
                "Q", this::quantile);
    }

    /** S(0) is 1 whatever the parameters, although a formula's derivatives there may be 0 × ∞. */
    private Expression logSurvival(Expression time) {
        Expression formula = model.logSurvival(0, time, values);
        return guardsZero ? formula.where(time) : formula;
    }

    private Expression logDensity(Expression time) {
        return model.logDensity(0, Expectation.TIME, values).substitute(Map.of(Expectation.TIME, time));
    }

    /** uᵢ = F(t₍ᵢ₎). */
    Expression shareFailed() {
        return logSurvival(Expectation.TIME).expm1().negate();
    }

    /** uᵢ₋₁, with u₀ = 0. */
    Expression shareFailedBefore() {
        return logSurvivalBefore().expm1().negate();
    }

    /** (uᵢ - uᵢ₋₁) / (1 - uᵢ₋₁), in a form that keeps its digits in both tails. */
    Expression shareOfSurvivors() {
        return logSurvival(Expectation.TIME).minus(logSurvivalBefore()).expm1().negate();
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
            quantile = new SolvedQuantile(coordinates, hazard, Points.COLUMNS + 2 * solved.size());
            solved.add(quantile);
        }
        return quantile.expression();
    }

    List<SolvedQuantile> solvedQuantiles() {
        return solved;
    }
}
