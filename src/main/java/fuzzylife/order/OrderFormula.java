package fuzzylife.order;

import fuzzylife.expression.Expression;
import fuzzylife.expression.FormulaParser;
import fuzzylife.expression.FormulaParser.BadArgument;
import fuzzylife.expression.FormulaParser.OwnFunction;
import fuzzylife.family.Expectation;
import fuzzylife.family.Parameter;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.order.Reduction.Fold;
import fuzzylife.order.Reduction.Over;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A formula in a sample's ordered times, parsed into its {@link Reduction}s. Its scalars are the caller's, then n, then
 * one for each reduction. The last reduction is the formula itself.
 */
public final class OrderFormula {
    static final Expression RANK = Expression.column(Points.RANK, true);
    static final Expression PREVIOUS = Expression.column(Points.PREVIOUS, true);

    /** The samples for which a distance must hold. Each costs more than the one before. */
    public enum Range {
        /** Up to {@link #MOST_TYPICAL} positive times. The distance may have no value if a probability is tiny. */
        TYPICAL,
        /** The same with a point for each unit, although times may repeat. */
        TYPICAL_WITH_REPEATS,
        POSITIVE,
        WITH_ZEROS
    }

    public static final int MOST_TYPICAL = Points.CHUNK;

    private final int givenScalars;
    private final List<Reduction> reductions = new ArrayList<>();
    private final Map<String, Supplier<Expression>> names = new HashMap<>();
    private final Map<String, OwnFunction> functions = new HashMap<>();
    private final Expression n;
    private @Nullable LawTerms law;
    private int openSums;
    private boolean kinked;

    private OrderFormula(int givenScalars, Map<String, Supplier<Expression>> given) {
        this.givenScalars = givenScalars;
        n = Expression.scalar(givenScalars, true);
        names.putAll(given);
        names.put("n", () -> n);
        names.put("t", inSum(() -> Expectation.TIME));
        names.put("i", inSum(() -> RANK));
        names.put("median()", () -> reduce(Fold.QUANTILE, Over.ONCE, Expression.constant(0.5)));
        functions.put("sum", folding(Fold.SUM, Over.RANKS));
        functions.put("mean", term -> folding(Fold.SUM, Over.RANKS).apply(term).over(n));
        functions.put("min", folding(Fold.MIN, Over.RANKS));
        functions.put("max", folding(Fold.MAX, Over.RANKS));
        functions.put("quantile", probability -> quantile(probability.get()));
        functions.put("abs", argument -> absolute(argument.get()));
    }

    /**
     * A closed form in the times. The given names are expressions in the caller's first {@code scalars} scalars.
     *
     * @throws FormulaParser.SyntaxError at the column of a fault
     */
    public static OrderFormula ofTimes(String text, int scalars, Map<String, Supplier<Expression>> names) {
        return new OrderFormula(scalars, names).parse(text);
    }

    /**
     * A distance between the times and a law, whose scalars are those of the coordinates.
     *
     * @param withSpacings whether it has the sums over distinct, tied and censored times that the product of spacings
     *     needs
     * @throws FormulaParser.SyntaxError at the column of a fault
     */
    public static OrderFormula ofLaw(String text, Coordinates coordinates, boolean withSpacings, Range range) {
        Map<String, Supplier<Expression>> parameters = new HashMap<>();
        for (Parameter parameter : coordinates.model().parameters()) {
            Expression value = coordinates.values().get(parameters.size());
            parameters.put(parameter.name(), () -> value);
        }
        OrderFormula formula = new OrderFormula(coordinates.parameters(), parameters);
        LawTerms law = new LawTerms(coordinates, range);
        formula.law = law;
        law.functions().forEach((name, body) -> formula.functions.put(name, x -> body.apply(x.get())));
        formula.names.put("u", formula.inSum(law::shareFailed));
        formula.names.putIfAbsent("u_previous", formula.inSum(law::shareFailedBefore));
        if (withSpacings) {
            formula.names.put("log_spacing", law::logSpacing);
            formula.functions.put("sum_distinct", formula.folding(Fold.SUM, Over.DISTINCT));
            formula.functions.put("sum_ties", formula.folding(Fold.SUM, Over.TIES));
            formula.functions.put("sum_survivors", formula.folding(Fold.SUM, Over.SURVIVORS));
        }
        return formula.parse(text);
    }

    private OrderFormula parse(String text) {
        Expression whole = FormulaParser.parse(text, names, functions);
        reductions.add(new Reduction(Fold.SUM, Over.ONCE, whole, moves(whole), depthOf(whole)));
        return this;
    }

    private Supplier<Expression> inSum(Supplier<Expression> value) {
        return () -> {
            if (openSums == 0) {
                throw new BadArgument("has a value for each rank, so it must stand inside sum, mean, min or max");
            }
            return value.get();
        };
    }

    private OwnFunction folding(Fold fold, Over over) {
        return argument -> {
            openSums++;
            Expression term = argument.get();
            openSums--;
            kinked |= fold != Fold.SUM && moves(term);
            return reduce(fold, over, term);
        };
    }

    private Expression quantile(Expression probability) {
        if (probability.constantValue() < 0
                || probability.constantValue() > 1
                || probability.variables().stream().anyMatch(variable -> variable.scalarIndex() < 0)
                || (law != null && moves(probability))) {
            throw new BadArgument("takes one probability, from 0 to 1");
        }
        return reduce(Fold.QUANTILE, Over.ONCE, probability);
    }

    private Expression absolute(Expression x) {
        kinked |= moves(x);
        return x.positivePart().plus(x.negate().positivePart());
    }

    private Expression reduce(Fold fold, Over over, Expression term) {
        Reduction reduction = new Reduction(fold, over, term, moves(term), depthOf(term));
        if (!reductions.contains(reduction)) {
            reductions.add(reduction);
        }
        return Expression.scalar(scalarOf(reductions.indexOf(reduction)), false);
    }

    private Stream<Reduction> reductionsIn(Expression term) {
        return term.variables().stream()
                .filter(variable -> variable.scalarIndex() > givenScalars)
                .map(variable -> reductions.get(variable.scalarIndex() - scalarOf(0)));
    }

    private boolean moves(Expression term) {
        return reductionsIn(term).anyMatch(Reduction::moves)
                || term.variables().stream()
                        .mapToInt(Expression::scalarIndex)
                        .anyMatch(index -> index >= 0 && index < givenScalars);
    }

    private int depthOf(Expression term) {
        return 1 + reductionsIn(term).mapToInt(Reduction::depth).max().orElse(0);
    }

    /** The caller's scalars that it holds. */
    public Set<Integer> scalarsUsed() {
        return reductions.stream()
                .flatMap(reduction -> reduction.term().variables().stream())
                .map(Expression::scalarIndex)
                .filter(index -> index >= 0 && index < givenScalars)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether it has a quantile that must be solved for. Each unit is then a point, even if its time is tied. */
    public boolean solvesQuantiles() {
        return !solvedQuantiles().isEmpty();
    }

    /** Whether it needs the times themselves, and not just their number. */
    public boolean readsTimes() {
        return reductions.size() > 1;
    }

    /** Whether abs, min or max gives it kinks in the parameters, so that its derivatives do not lead to its minimum. */
    public boolean isKinked() {
        return kinked;
    }

    int givenScalars() {
        return givenScalars;
    }

    int scalarOf(int reduction) {
        return givenScalars + 1 + reduction;
    }

    List<Reduction> reductions() {
        return reductions;
    }

    List<SolvedQuantile> solvedQuantiles() {
        return law == null ? List.of() : law.solvedQuantiles();
    }
}
