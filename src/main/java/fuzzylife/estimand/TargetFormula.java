package fuzzylife.estimand;

import fuzzylife.expression.Expression;
import fuzzylife.expression.FormulaParser;
import fuzzylife.family.Domain;
import fuzzylife.family.Expectation;
import fuzzylife.family.JointModel;
import fuzzylife.family.Parameter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the formula of one target, at one K. A parameter outranks any other meaning of its name. */
public final class TargetFormula {
    private final JointModel model;
    private final int firstFunctional;
    private final SortedMap<Integer, Functional> functionals = new TreeMap<>();
    private final Map<Object, Expression> known = new HashMap<>();
    private final Set<Expression> inputs = new HashSet<>();
    private final double k;
    private final Expression value;
    private boolean holdsK;
    private boolean namesParameter;

    /**
     * Throws {@link FormulaParser.SyntaxError}.
     *
     * @param cellTimes how many scalars after θ are a cell's times
     */
    public TargetFormula(JointModel model, int cellTimes, String text, double k) {
        this.model = model;
        this.k = k;
        firstFunctional = model.parameters().size() + cellTimes;
        Map<String, FormulaParser.OwnFunction> functions = new HashMap<>();
        functions().forEach((name, function) -> functions.put(name, argument -> function.apply(argument.get())));
        value = FormulaParser.parse(text, names(), functions);
        inputs.addAll(value.variables());
    }

    private Map<String, Supplier<Expression>> names() {
        Map<String, Supplier<Expression>> names = new HashMap<>();
        names.put("K", () -> {
            holdsK = true;
            return Expression.constant(k);
        });
        if (model.isStressStrength()) {
            names.put("R", () -> stressStrength(Double.POSITIVE_INFINITY));
        }
        for (Expression variable : model.variables()) {
            names.put(model.parameters().get(variable.scalarIndex()).name(), () -> {
                namesParameter = true;
                return variable;
            });
        }
        names.put("t", () -> Expectation.TIME);
        return names;
    }

    private Map<String, UnaryOperator<Expression>> functions() {
        Map<String, UnaryOperator<Expression>> functions = new HashMap<>();
        for (LawOf law : LawOf.all(model)) {
            Map.<String, UnaryOperator<Expression>>of(
                            "R", x -> law.reliability(time(x)),
                            "F", x -> Expression.ONE.minus(law.reliability(time(x))),
                            "f", x -> hazard(law, x).times(law.reliability(x)),
                            "h", x -> hazard(law, x),
                            "H", x -> law.cumulativeHazard(time(x)),
                            "Q", p -> quantile(law, p),
                            "E", function -> mean(law, function))
                    .forEach((name, function) -> functions.put(law.prefix() + name, function));
        }
        if (model.isStressStrength()) {
            functions.put("R", this::fuzzyStressStrength);
        }
        return functions;
    }

    private static Expression time(Expression x) {
        if (x.constantValue() < 0) {
            throw new FormulaParser.BadArgument("takes a time from 0 up");
        }
        return x;
    }

    private static Expression hazard(LawOf law, Expression x) {
        if (x.constantValue() == 0 && !law.model().takesFailureAt(0)) {
            throw new FormulaParser.BadArgument("needs a time above 0 under this law");
        }
        return law.hazard(time(x));
    }

    private Expression quantile(LawOf law, Expression share) {
        if (share.constantValue() <= 0 || share.constantValue() >= 1) {
            throw new FormulaParser.BadArgument("takes a share between 0 and 1");
        }
        // A share below 0 gives a negative hazard. Squaring its root makes that NaN, and not a wrong time.
        Expression hazard = share.negate().log1p().negate();
        hazard = hazard.isNeverNegative() ? hazard : hazard.sqrt().square();
        Expression formula =
                law.model().families().size() == 1 ? law.model().family().lifetime(hazard, law.parameters()) : null;
        if (formula != null) {
            return law.model().hasThreshold() ? formula : formula.positivePart();
        }
        if (share.variables().contains(Expectation.TIME)) {
            throw new FormulaParser.BadArgument("has no closed form for this law, so its share cannot depend on t");
        }
        return functional(
                List.of(law, "Q", hazard),
                List.of(law),
                hazard,
                !law.model().hasThreshold(),
                Functional.lifetime(law, hazard));
    }

    private Expression mean(LawOf law, Expression function) {
        if (!function.variables().contains(Expectation.TIME)) {
            return function;
        }
        // An estimated threshold may be negative, and with it t.
        boolean positive = function.isNeverNegative() && !law.model().hasThreshold();
        return functional(
                List.of(law, "E", function), List.of(law), function, positive, Functional.mean(law, function));
    }

    private Expression fuzzyStressStrength(Expression factor) {
        if (!(factor.constantValue() > 0)) {
            throw new FormulaParser.BadArgument("of two samples takes K, or a number above 0 for it;"
                    + " a sample's own reliability is strength.R(x) or stress.R(x)");
        }
        return stressStrength(factor.constantValue());
    }

    private Expression stressStrength(double factor) {
        List<LawOf> laws = LawOf.all(model);
        return functional(
                        factor, laws, Expression.ZERO, true, () -> new StressStrength(laws.get(0), laws.get(1), factor))
                .negate()
                .exp();
    }

    /** The scalar that stands for a functional. One that the formula repeats is computed once. */
    private Expression functional(
            Object identity, List<LawOf> laws, Expression argument, boolean positive, Functional functional) {
        return known.computeIfAbsent(identity, unused -> {
            laws.forEach(law -> law.parameters().forEach(parameter -> inputs.addAll(parameter.variables())));
            inputs.addAll(argument.variables());
            int index = firstFunctional + functionals.size();
            functionals.put(index, functional);
            return Expression.scalar(index, positive);
        });
    }

    /** Whether it holds K, and so has a row for each K-value. */
    public boolean holdsK() {
        return holdsK;
    }

    /** Whether it names a parameter, and so means nothing under another family. */
    public boolean namesParameter() {
        return namesParameter;
    }

    /** What makes it no target, or null. */
    public @Nullable String fault() {
        if (value.variables().contains(Expectation.TIME)) {
            return "t is the lifetime, and may stand only inside E(...); for a value at a time write the number,"
                    + " as in h(5)";
        }
        // At one K a formula may be constant, as R(5)^(1 - K) is at 1.
        return value.variables().isEmpty() && !holdsK ? "this formula does not depend on the parameters" : null;
    }

    private Stream<Parameter> parameters() {
        return model.variables().stream()
                .filter(inputs::contains)
                .map(variable -> model.parameters().get(variable.scalarIndex()));
    }

    /** The target, with the link that suits the formula's range, and with its K if it holds one. */
    Target named(String name) {
        int index = value.scalarIndex();
        boolean bare = index >= 0 && index < model.parameters().size();
        return named(
                name,
                holdsK ? k : Double.NaN,
                bare ? Link.of(model.parameters().get(index).domain()) : Link.of(value),
                false);
    }

    Target named(String name, double shownK, Link link, boolean ordered) {
        return new Target(
                name,
                shownK,
                value,
                link,
                functionals,
                -1,
                inputs.isEmpty() || parameters().anyMatch(parameter -> parameter.domain() != Domain.THRESHOLD),
                ordered);
    }
}
