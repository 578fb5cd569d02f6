package fuzzylife.expression;

import fuzzylife.expression.Program.Step;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The scalar steps of a program, for eight sets of scalars at once. Each slot is a row, with an entry for each lane. */
final class LaneSteps {
    private static final int LANES = Kernels.LANES;

    /** Sums and products, in the code of {@link LaneKernels#multiplyAndAdd}, and then some other step. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Run(int[] code, @Nullable Step after) {}

    /** The slots, and then a row of ones and one of -0. */
    final double[][] rows;

    private final Run[] runs;
    private final View view = new View(new double[0]);

    /** The rows of the scalars are the caller's, who may write to them at any time. */
    LaneSteps(List<Step> steps, double[][] scalars) {
        int one = steps.size();
        int nothing = one + 1;
        rows = new double[steps.size() + 2][LANES];
        Arrays.fill(rows[one], 1);
        Arrays.fill(rows[nothing], -0.0);
        List<Run> all = new ArrayList<>();
        IntStream.Builder code = IntStream.builder();
        for (Step step : steps) {
            switch (step.operation()) {
                case CONSTANT -> Arrays.fill(rows[step.target()], step.number());
                case SCALAR -> rows[step.target()] = scalars[step.first()];
                case MULTIPLY ->
                    code.add(step.target()).add(step.first()).add(step.second()).add(nothing);
                case ADD -> code.add(step.target()).add(step.first()).add(one).add(step.second());
                default -> {
                    all.add(new Run(code.build().toArray(), step));
                    code = IntStream.builder();
                }
            }
        }
        all.add(new Run(code.build().toArray(), null));
        runs = all.toArray(new Run[0]);
    }

    void run() {
        for (Run run : runs) {
            if (run.code.length > 0) {
                Kernels.IN_LANES.multiplyAndAdd(rows, run.code);
            }
            if (run.after != null) {
                take(
                        run.after.operation(),
                        rows[run.after.first()],
                        rows[run.after.second()],
                        rows[run.after.target()]);
            }
        }
    }

    private void take(Operation operation, double[] first, double[] second, double[] out) {
        switch (operation) {
            case EXP -> Kernels.COLUMNS.exp(view.set(first, 1, 0), out, LANES);
            case RECIPROCAL -> Kernels.COLUMNS.reciprocal(view.set(first, 1, -0.0), out, LANES);
            case WHERE, PEAK -> Arrays.setAll(out, lane -> operation.apply(first[lane], second[lane]));
            default -> Arrays.setAll(out, lane -> operation.apply(first[lane]));
        }
    }
}
