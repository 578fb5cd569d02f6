package fuzzylife.expression;

import fuzzylife.expression.Program.Operand;
import fuzzylife.expression.Program.Pass;
import fuzzylife.expression.Program.Step;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.Loop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sums a program's outputs over the points of eight samples at once, each with scalars of its own. Point i of a lane is entry
 * {@code 8 i + lane} of a column. A short sample then costs its arithmetic, and hardly any overhead. No lane affects another.
 */
public final class LaneEvaluator {
    private static final int LANES = Kernels.LANES;
    private static final double[] NO_SLOTS = new double[0];

    /** Their kernels take one shape for a whole column. */
    private static final Set<Operation> UNSUITED = Set.of(Operation.INTEGRAL, Operation.LOG_UPPER_GAMMA);

    private final Program program;
    private final int count;
    private final LaneSteps steps;

    /** It runs a pass once the operands that differ between the lanes have been written out. */
    private final Evaluator plain;

    /** The program's registers, two for such operands, the rows of its slots, the sums of its outputs, and the results. */
    private final double[][] registers;

    private final int firstRow;
    private final int firstSum;
    private final double[] ones;
    private final Pass[] passes;

    /** For each slot, whether it may differ between the lanes. */
    private final boolean[] varies;

    final Fusion.Stretch[] stretches;

    /** In place of the last stretch and the sums. */
    final @Nullable Loop lastWithSums;

    /** From the sums to the results, in the code of {@link LaneKernels#multiplyAndAdd}. */
    private final int[] finish;

    /** It keeps the rows of the scalars, which it reads, and those of the results, which it writes. */
    public LaneEvaluator(Program program, int points, double[][] scalars, double[][] results) {
        this.program = program;
        count = points * LANES;
        passes = program.passes.toArray(new Pass[0]);
        varies = new boolean[program.steps.size()];
        program.steps.forEach(step -> varies[step.target()] = step.operation() != Operation.CONSTANT);
        steps = new LaneSteps(program.steps, scalars);
        plain = new Evaluator(withPlainOperands(), count);
        ones = new double[count];
        Arrays.fill(ones, 1);
        firstRow = program.registers + 2;
        firstSum = firstRow + steps.rows.length;
        registers = Stream.of(
                        IntStream.range(0, firstRow).mapToObj(plain::register),
                        Stream.of(steps.rows),
                        Stream.of(new double[results.length][LANES]),
                        Stream.of(results),
                        Stream.of(
                                DoubleStream.generate(() -> points).limit(LANES).toArray()))
                .flatMap(rows -> rows)
                .toArray(double[][]::new);
        Fusion fusion = new Fusion(program.steps, program.passes, program.outputs, firstRow);
        stretches = fusion.stretches().toArray(new Fusion.Stretch[0]);
        lastWithSums = stretches.length == 0 ? null : fusion.withSums(stretches[stretches.length - 1], firstSum);
        finish = IntStream.range(0, results.length)
                .flatMap(output -> {
                    Operand operand = program.outputs.get(output);
                    int result = firstSum + results.length + output;
                    int nothing = firstSum - 1;
                    return IntStream.of(
                            result,
                            firstRow + operand.offset(),
                            registers.length - 1,
                            nothing,
                            result,
                            firstSum + output,
                            firstRow + operand.scale(),
                            result);
                })
                .toArray();
    }

    public static boolean suits(Program program) {
        return Stream.concat(
                        program.steps.stream().map(Step::operation),
                        program.passes.stream().map(Pass::operation))
                .noneMatch(UNSUITED::contains);
    }

    private Program withPlainOperands() {
        List<Step> constants = new ArrayList<>(program.steps);
        DoubleToIntFunction slotOf = value -> {
            constants.add(new Step(Operation.CONSTANT, constants.size(), 0, 0, value, null));
            return constants.size() - 1;
        };
        int one = slotOf.applyAsInt(1);
        int nothing = slotOf.applyAsInt(-0.0);
        List<Pass> changed = new ArrayList<>();
        for (Pass pass : passes) {
            Operand second = differs(pass.second()) ? new Operand(program.registers + 1, one, nothing) : pass.second();
            changed.add(new Pass(
                    pass.operation(),
                    pass.targets(),
                    differs(pass.first()) ? new Operand(program.registers, one, nothing) : pass.first(),
                    pass.operation() == Operation.NEIGHBOUR
                            ? new Operand(
                                    0,
                                    one,
                                    slotOf.applyAsInt(LANES
                                            * program.steps.get(second.offset()).number()))
                            : second,
                    pass.steady(),
                    null));
        }
        return new Program(constants, changed, program.outputs, program.inputs, program.registers + 2, Set.of());
    }

    private boolean differs(Operand operand) {
        return varies[operand.scale()] || varies[operand.offset()];
    }

    /** How many input columns it reads. */
    public int columns() {
        return plain.columns();
    }

    /** The array to fill with an input column. */
    public double[] column(int index) {
        return plain.column(index);
    }

    /** Writes the results. {@code isNew} says whether the columns have changed since the last call. */
    public void sum(boolean isNew) {
        steps.run();
        boolean isSummed = false;
        for (int i = 0; i < stretches.length; i++) {
            Fusion.Stretch stretch = stretches[i];
            boolean sums = lastWithSums != null && i == stretches.length - 1;
            Loop loop = sums ? lastWithSums : stretch.loop();
            if (isNew || !stretch.steady()) {
                boolean hasRun = loop != null && loop.run(registers, NO_SLOTS, count);
                isSummed = sums && hasRun;
                for (int pass = stretch.from(); pass < stretch.to() && !hasRun; pass++) {
                    run(pass);
                }
            }
        }
        for (int output = 0; output < program.outputs.size() && !isSummed && columns() > 0; output++) {
            Kernels.IN_LANES.sum(
                    registers[program.outputs.get(output).register()], count, registers[firstSum + output]);
        }
        Kernels.IN_LANES.multiplyAndAdd(registers, finish);
    }

    private void run(int index) {
        Pass pass = passes[index];
        Operand first = pass.first();
        Operand second = pass.second();
        if (pass.operation() == Operation.ADD) {
            Kernels.IN_LANES.combine(
                    registers[first.register()],
                    steps.rows[first.scale()],
                    registers[second.register()],
                    steps.rows[second.scale()],
                    registers[pass.targets().get(0)],
                    count);
            return;
        }
        writeOut(first, program.registers);
        writeOut(second, program.registers + 1);
        plain.runPass(index, count);
    }

    private void writeOut(Operand operand, int register) {
        if (differs(operand)) {
            Kernels.IN_LANES.combine(
                    registers[operand.register()],
                    steps.rows[operand.scale()],
                    ones,
                    steps.rows[operand.offset()],
                    registers[register],
                    count);
        }
    }
}
