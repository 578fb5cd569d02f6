package fuzzylife.expression;

import fuzzylife.expression.Program.Operand;
import fuzzylife.expression.Program.Pass;
import fuzzylife.expression.Program.Step;
import fuzzylife.numerics.kernel.Loop;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Divides a program's passes into stretches, of which those that are all cheap can run as one {@link Loop}. */
final class Fusion {
    private static final Map<Operation, Loop.Kind> KINDS = Map.of(
            Operation.ADD,
            Loop.Kind.COMBINE,
            Operation.MULTIPLY,
            Loop.Kind.MULTIPLY,
            Operation.RECIPROCAL,
            Loop.Kind.RECIPROCAL,
            Operation.SQRT,
            Loop.Kind.SQRT,
            Operation.WHERE,
            Loop.Kind.WHERE,
            Operation.PEAK,
            Loop.Kind.GREATER);

    /** The passes from {@code from} up to {@code to}. */
    record Stretch(
            int from, int to, boolean steady, @Nullable Loop loop) {}

    private final List<Step> steps;
    private final List<Pass> passes;
    private final List<Operand> outputs;

    /** In lanes, the register that holds the row of slot 0; else {@link Loop#NONE}. */
    private final int firstRow;

    Fusion(List<Step> steps, List<Pass> passes, List<Operand> outputs, int firstRow) {
        this.firstRow = firstRow;
        this.steps = steps;
        this.passes = passes;
        this.outputs = outputs;
    }

    static boolean isCheap(Operation operation) {
        return KINDS.containsKey(operation);
    }

    List<Stretch> stretches() {
        List<Stretch> stretches = new ArrayList<>();
        for (int from = 0; from < passes.size(); from = stretches.get(stretches.size() - 1).to) {
            Pass first = passes.get(from);
            int length = (int) passes.stream()
                    .skip(from)
                    .takeWhile(pass -> isCheap(pass.operation()) && pass.steady() == first.steady())
                    .count();
            // A long row is cut into even parts.
            int parts = (length + Loop.MOST_STEPS - 1) / Loop.MOST_STEPS;
            int to = from + (length < 2 ? 1 : (length + parts - 1) / parts);
            stretches.add(
                    new Stretch(from, to, first.steady(), length < 2 ? null : loop(loopSteps(from, to, outputs))));
        }
        return stretches;
    }

    /** In lanes: the last stretch, with the sum of each output in place of its column. Null if that is too long, or no loop. */
    @Nullable
    Loop withSums(Stretch last, int firstSum) {
        if (last.steady || last.loop == null || last.to - last.from + outputs.size() / 2 > Loop.MOST_STEPS) {
            return null;
        }
        List<Loop.Step> all = new ArrayList<>(loopSteps(last.from, last.to, List.of()));
        for (int output = 0; output < outputs.size(); output++) {
            Loop.Input column = new Loop.Input(outputs.get(output).register(), Loop.NONE, Loop.NONE);
            all.add(new Loop.Step(Loop.Kind.SUM, firstSum + output, column, column, false));
        }
        return loop(all);
    }

    private Loop loop(List<Loop.Step> all) {
        return Loop.of(new Loop.Plan(List.copyOf(all), firstRow != Loop.NONE));
    }

    private List<Loop.Step> loopSteps(int from, int to, List<Operand> kept) {
        return IntStream.range(from, to)
                .mapToObj(index -> {
                    Pass pass = passes.get(index);
                    Loop.Input first = input(pass, pass.first());
                    boolean isUnary = pass.operation() == Operation.RECIPROCAL || pass.operation() == Operation.SQRT;
                    return new Loop.Step(
                            Objects.requireNonNull(KINDS.get(pass.operation())),
                            pass.targets().get(0),
                            first,
                            isUnary ? first : input(pass, pass.second()),
                            isReadFrom(to, index, kept));
                })
                .toList();
    }

    private Loop.Input input(Pass pass, Operand operand) {
        boolean hasOffset = pass.operation() != Operation.ADD && !is(operand.offset(), -0.0);
        return new Loop.Input(
                operand.register(),
                is(operand.scale(), 1) ? Loop.NONE : Math.max(0, firstRow) + operand.scale(),
                hasOffset ? Math.max(0, firstRow) + operand.offset() : Loop.NONE);
    }

    private boolean is(int slot, double number) {
        return steps.get(slot).operation() == Operation.CONSTANT
                && Double.compare(steps.get(slot).number(), number) == 0;
    }

    /** Whether the result of a pass is read by this one or a later one, or is one of those kept. */
    private boolean isReadFrom(int start, int writer, List<Operand> kept) {
        int register = passes.get(writer).targets().get(0);
        for (int index = writer + 1; index < passes.size(); index++) {
            if (index >= start && passes.get(index).operands().anyMatch(operand -> operand.register() == register)) {
                return true;
            }
            if (passes.get(index).targets().contains(register)) {
                return false;
            }
        }
        return kept.stream().anyMatch(output -> output.register() == register);
    }
}
