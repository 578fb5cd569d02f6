package fuzzylife.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Formulas compiled to scalar steps, run once for each set of scalars, and passes over columns. It is immutable; an
 * {@link Evaluator} holds the working memory.
 */
public final class Program {
    private static final Map<List<Expression>, Program> COMPILED = new ConcurrentHashMap<>();

    /** Computes slot {@code target} from slots {@code first} and {@code second}, or from input {@code first}. */
    record Step(Operation operation, int target, int first, int second, double number) {}

    /** A register, times the scalar in one slot, plus the scalar in another. */
    record Operand(int register, int scale, int offset) {}

    /** One pass. A steady one depends on no scalar, so it is repeated only when the columns change. */
    record Pass(Operation operation, List<Integer> targets, Operand first, Operand second, boolean steady) {}

    final List<Step> steps;
    final List<Pass> passes;
    final List<Operand> outputs;
    /** The first registers: a column of zeros, then the input columns. */
    final int inputs;

    final int registers;
    /** The input columns and those of steady passes, in rising order. */
    final int[] steadyRegisters;

    Program(List<Step> steps, List<Pass> passes, List<Operand> outputs, int inputs, int registers) {
        this.inputs = inputs;
        this.steps = steps;
        this.passes = passes;
        this.outputs = outputs;
        this.registers = registers;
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

    /** The value, then the gradient, then the Hessian's lower triangle by rows. */
    public static List<Expression> withDerivatives(Expression value, List<Expression> variables) {
        List<Expression> outputs = new ArrayList<>(List.of(value));
        variables.forEach(variable -> outputs.add(value.derivative(variable)));
        for (int row = 0; row < variables.size(); row++) {
            for (int column = 0; column <= row; column++) {
                outputs.add(outputs.get(1 + column).derivative(variables.get(row)));
            }
        }
        return outputs;
    }
}
