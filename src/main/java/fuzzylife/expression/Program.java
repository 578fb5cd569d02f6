package fuzzylife.expression;

import fuzzylife.numerics.kernel.Loop;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Formulas compiled to scalar steps, run once for each set of scalars, and passes over columns. It is immutable; an
 * {@link Evaluator} holds the working memory.
 */
public final class Program {
    private static final Map<List<Expression>, Program> COMPILED = new ConcurrentHashMap<>();

    /** Computes slot {@code target} from slots {@code first} and {@code second}, or from input {@code first}. */
    record Step(
            Operation operation,
            int target,
            int first,
            int second,
            double number,
            @Nullable Call<Integer> call) {}

    /** An integral, with its shapes as slots or as operands. */
    record Call<T>(Integral integral, List<T> shapes) {}

    /** A register, times the scalar in one slot, plus the scalar in another. */
    record Operand(int register, int scale, int offset) {}

    /** One pass. A steady one depends on no scalar, so it is repeated only when the columns change. */
    record Pass(
            Operation operation,
            List<Integer> targets,
            Operand first,
            Operand second,
            boolean steady,
            @Nullable Call<Operand> call) {
        Stream<Operand> operands() {
            return Stream.concat(Stream.of(first, second), call == null ? Stream.empty() : call.shapes.stream());
        }
    }

    final List<Step> steps;
    final List<Pass> passes;
    final List<Fusion.Stretch> stretches;
    final List<Operand> outputs;
    /** How many registers are inputs. They come first: a column of zeros, then the input columns. */
    final int inputs;

    final int registers;
    /** The registers that depend on no scalar, in rising order: the input columns and the results of steady passes. */
    final int[] steadyRegisters;

    /** The integrals whose derivatives in their shapes it needs. */
    final Set<Integral> differentiated;

    Program(
            List<Step> steps,
            List<Pass> passes,
            List<Operand> outputs,
            int inputs,
            int registers,
            Set<Integral> differentiated) {
        this.differentiated = differentiated;
        this.inputs = inputs;
        this.steps = steps;
        this.passes = passes;
        this.outputs = outputs;
        this.registers = registers;
        stretches = new Fusion(steps, passes, outputs, Loop.NONE).stretches();
        steadyRegisters = IntStream.concat(
                        IntStream.range(1, inputs),
                        passes.stream()
                                .filter(Pass::steady)
                                .flatMap(pass -> pass.targets().stream())
                                .mapToInt(register -> register))
                .sorted()
                .toArray();
    }

    public static Program of(List<Expression> outputs) {
        return COMPILED.computeIfAbsent(List.copyOf(outputs), list -> new ProgramBuilder(list).build());
    }
}
