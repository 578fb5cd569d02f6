package fuzzylife.order;

import fuzzylife.estimate.LaneObjective;
import fuzzylife.expression.LaneEvaluator;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.order.Reduction.Fold;
import fuzzylife.order.Reduction.Over;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An {@link OrderFormula} of a law, for eight samples at once. It runs the stages of {@link OrderSums} in lanes. */
public final class LaneSums implements LaneObjective {
    private static final int LANES = Kernels.LANES;

    private record Part(LaneEvaluator evaluator, boolean moves) {}

    private final Coordinates coordinates;
    private final int n;
    private final double[][] scalars;
    private final double[][] results;
    private final Part[] parts;
    private final boolean hasSpacings;
    private boolean isNew;

    private LaneSums(OrderFormula formula, OrderSums sums, Coordinates coordinates, int n) {
        this.coordinates = coordinates;
        this.n = n;
        scalars = new double[sums.scalarCount()][LANES];
        double[] given = new double[coordinates.parameters()];
        coordinates.toScalars(new double[coordinates.size()], given);
        for (int index = 0; index <= given.length; index++) {
            Arrays.fill(scalars[index], index < given.length ? given[index] : n);
        }
        results = IntStream.range(0, coordinates.packedSize())
                .mapToObj(index -> scalars[sums.place(formula.reductions().size() - 1, index)])
                .toArray(double[][]::new);
        hasSpacings = formula.reductions().stream().anyMatch(reduction -> reduction.over() == Over.DISTINCT);
        // These samples have no survivors, and their spacings take in any ties, so the sums over those stay 0.
        parts = Stream.of(false, true)
                .flatMap(moves -> sums.stages(moves).stream()
                        .filter(stage -> stage.over != Over.TIES && stage.over != Over.SURVIVORS)
                        .map(stage -> new Part(evaluatorOf(stage), moves)))
                .toArray(Part[]::new);
    }

    /** Null if the formula needs more than sums, or something that lanes cannot compute. */
    public static @Nullable LaneSums of(OrderFormula formula, Coordinates coordinates, int n) {
        if (formula.isKinked() || formula.solvesQuantiles()) {
            return null;
        }
        OrderSums sums = new OrderSums(formula, coordinates.variables());
        boolean suits = Stream.of(false, true)
                .flatMap(moves -> sums.stages(moves).stream())
                .allMatch(stage -> stage.fold == Fold.SUM && LaneEvaluator.suits(stage.program));
        return suits ? new LaneSums(formula, sums, coordinates, n) : null;
    }

    private LaneEvaluator evaluatorOf(Stage stage) {
        int points = stage.over == Over.ONCE ? 1 : n;
        LaneEvaluator evaluator = new LaneEvaluator(
                stage.program,
                points,
                scalars,
                Arrays.stream(stage.places).mapToObj(place -> scalars[place]).toArray(double[][]::new));
        Arrays.setAll(evaluator.column(Points.RANK), entry -> Math.floorDiv(entry, LANES) + 1);
        return evaluator;
    }

    @Override
    public void load(double[] times) {
        for (Part part : parts) {
            LaneEvaluator evaluator = part.evaluator;
            if (evaluator.columns() > Points.TIME) {
                double[] column = evaluator.column(Points.TIME);
                System.arraycopy(times, 0, column, 0, column.length);
            }
            if (evaluator.columns() > Points.PREVIOUS) {
                double[] column = evaluator.column(Points.PREVIOUS);
                System.arraycopy(times, 0, column, 0, LANES);
                System.arraycopy(times, 0, column, LANES, column.length - LANES);
            }
        }
        isNew = true;
    }

    @Override
    public boolean hasSpacings() {
        return hasSpacings;
    }

    @Override
    public double[] coordinate(int index) {
        return scalars[coordinates.parameter(index)];
    }

    @Override
    public double[][] results() {
        return results;
    }

    @Override
    public void evaluate() {
        for (Part part : parts) {
            if (part.moves || isNew) {
                part.evaluator.sum(isNew);
            }
        }
        isNew = false;
    }
}
