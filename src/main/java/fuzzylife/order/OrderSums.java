package fuzzylife.order;

import fuzzylife.estimate.Failure;
import fuzzylife.expression.Expression;
import fuzzylife.expression.PackedDerivatives;
import fuzzylife.expression.Program;
import fuzzylife.fuzzy.OrderedTimes;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.Order;
import fuzzylife.order.Reduction.Fold;
import fuzzylife.order.Reduction.Over;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluates an {@link OrderFormula} on one thread, with its first two derivatives in some of its scalars. */
public final class OrderSums {
    /** A formula that needs a point for each rank takes up to this many tied units. */
    private static final int MOST_TIED = 5_000_000;

    private static final Failure TOO_MANY = new Failure(
            "too-many-units",
            "this estimator takes each unit by its own rank, and so up to " + Decimals.grouped(MOST_TIED)
                    + " tied ones; use mle or least-squares");

    private record Kind(boolean moves, int depth, Fold fold, Over over) {}

    private final OrderFormula formula;
    private final List<Expression> variables;

    /** The number of first and second derivatives of a reduction that depends on the variables. */
    private final int derivatives;

    /** The formula's scalars, then the derivatives of each reduction. */
    private final double[] scalars;

    private final Map<Over, Points> points = new EnumMap<>(Over.class);
    private final Stage[] steady;
    private final Stage[] moving;
    private final boolean isCubic;
    private final Sample failures = new Sample();
    private OrderedTimes times = new OrderedTimes();

    /** Without variables it gives the value alone. */
    public OrderSums(OrderFormula formula, List<Expression> variables) {
        this.formula = formula;
        this.variables = variables;
        derivatives = variables.size() * (variables.size() + 3) / 2;
        List<Reduction> reductions = formula.reductions();
        scalars = new double[formula.scalarOf(reductions.size()) + reductions.size() * derivatives];
        Map<Kind, List<Integer>> kinds = new LinkedHashMap<>();
        for (int index : Order.of(
                reductions.size(),
                (a, b) -> reductions.get(a).depth() - reductions.get(b).depth())) {
            Reduction reduction = reductions.get(index);
            points.computeIfAbsent(reduction.over(), unused -> new Points()).setOne();
            kinds.computeIfAbsent(
                            new Kind(reduction.moves(), reduction.depth(), reduction.fold(), reduction.over()),
                            unused -> new ArrayList<>())
                    .add(index);
        }
        steady = stages(kinds, false);
        moving = stages(kinds, true);
        isCubic = formula.solvedQuantiles().stream()
                        .noneMatch(quantile -> quantile.hazard().variables().contains(OrderFormula.RANK))
                && reductions.stream()
                        .filter(reduction -> reduction.over() == Over.RANKS)
                        .allMatch(reduction ->
                                reduction.term().degreeIn(OrderFormula.RANK) <= (reduction.fold() == Fold.SUM ? 3 : 0));
    }

    private Stage[] stages(Map<Kind, List<Integer>> kinds, boolean moves) {
        return kinds.entrySet().stream()
                .filter(entry -> entry.getKey().moves == moves)
                .map(entry -> stage(entry.getKey(), entry.getValue()))
                .toArray(Stage[]::new);
    }

    private Stage stage(Kind kind, List<Integer> members) {
        List<Expression> terms = members.stream()
                .map(index -> formula.reductions().get(index).term())
                .toList();
        return new Stage(
                kind.fold,
                kind.over,
                pointsOf(kind.over),
                Program.of(terms.stream()
                        .flatMap(term -> kind.moves ? withDerivatives(term) : Stream.of(term))
                        .toList()),
                formula.solvedQuantiles().stream()
                        .filter(quantile -> terms.stream().anyMatch(quantile::isIn))
                        .toList(),
                members.stream()
                        .flatMapToInt(index -> IntStream.rangeClosed(0, kind.moves ? derivatives : 0)
                                .map(order -> place(index, order)))
                        .toArray());
    }

    /**
     * The index of the scalar that holds a reduction's value (result 0) or one of its derivatives, in the order of
     * {@link PackedDerivatives#of}.
     */
    int place(int reduction, int result) {
        return result == 0
                ? formula.scalarOf(reduction)
                : formula.scalarOf(formula.reductions().size()) + reduction * derivatives + result - 1;
    }

    /**
     * The chain rule through the reductions within a term. Each is replaced by its Taylor polynomial about a centre,
     * and after differentiation the centre is put at the variables themselves.
     */
    private Stream<Expression> withDerivatives(Expression term) {
        Map<Expression, Expression> centres = new HashMap<>();
        List<Expression> steps = new ArrayList<>();
        for (Expression variable : variables) {
            Expression centre = Expression.scalar(scalars.length + steps.size(), false);
            centres.put(centre, variable);
            steps.add(variable.minus(centre));
        }
        Map<Expression, Expression> polynomials = new HashMap<>();
        for (int index = 0; index < formula.reductions().size(); index++) {
            if (formula.reductions().get(index).moves()) {
                polynomials.put(Expression.scalar(place(index, 0), false), taylorPolynomial(index, steps));
            }
        }
        return PackedDerivatives.of(term.substitute(polynomials), variables).stream()
                .map(output -> output.substitute(centres));
    }

    private Expression taylorPolynomial(int reduction, List<Expression> steps) {
        return PackedDerivatives.taylorPolynomial(result -> Expression.scalar(place(reduction, result), false), steps);
    }

    /** The stages that depend on the variables, or those that do not, in the order in which they run. */
    List<Stage> stages(boolean moves) {
        return List.of(moves ? moving : steady);
    }

    int scalarCount() {
        return scalars.length;
    }

    private Points pointsOf(Over over) {
        return Objects.requireNonNull(points.get(over));
    }

    /**
     * Takes a sample's failures by their centroids, or says why it cannot.
     *
     * @param start the time at which F is 0 whatever the parameters; minus infinity if there is none
     */
    public @Nullable Failure load(Sample sample, double start) {
        scalars[formula.givenScalars()] = sample.total();
        if (formula.readsTimes()) {
            if (sample.leastUpper() == Double.POSITIVE_INFINITY) {
                return Failure.ALL_CENSORED;
            }
            if (!isCubic && sample.total() - sample.size() > MOST_TIED) {
                return TOO_MANY;
            }
            times = (sample.anyCensored() ? failuresOf(sample) : sample).ordered();
            setPoints(sample, start);
        }
        for (Stage stage : moving) {
            stage.forgetPoints();
        }
        for (Stage stage : steady) {
            stage.forgetPoints();
            stage.run(scalars, times);
        }
        return null;
    }

    private void setPoints(Sample sample, double start) {
        if (points.containsKey(Over.RANKS)) {
            pointsOf(Over.RANKS).setRanks(times, isCubic);
        }
        if (points.containsKey(Over.DISTINCT)) {
            pointsOf(Over.DISTINCT).setDistinct(times, start, pointsOf(Over.TIES));
            pointsOf(Over.SURVIVORS).setSurvivors(sample);
        }
    }

    private Sample failuresOf(Sample sample) {
        failures.clear();
        for (int row = 0; row < sample.size(); row++) {
            if (!sample.isCensored(row)) {
                failures.addRow(sample, row, sample.count(row));
            }
        }
        return failures;
    }

    /** The failures of the last sample, if the formula {@link OrderFormula#readsTimes}. */
    public OrderedTimes times() {
        return times;
    }

    /** The formula's value at the caller's scalars. */
    public double evaluate(double[] given) {
        System.arraycopy(given, 0, scalars, 0, formula.givenScalars());
        for (Stage stage : moving) {
            stage.run(scalars, times);
        }
        return result(0);
    }

    /** Of the last evaluation: the value, and then the derivatives as {@link PackedDerivatives#of} orders them. */
    public double result(int index) {
        return scalars[place(formula.reductions().size() - 1, index)];
    }
}
