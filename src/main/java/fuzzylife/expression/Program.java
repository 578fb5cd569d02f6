package fuzzylife.expression;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Loop;
import java.util.ArrayList;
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

    /** ln g, then each first and second derivative of g divided by g. Unlike those of ln g, they add up over terms. */
    public static List<Expression> withRelativeDerivatives(Expression logarithm, List<Expression> variables) {
        List<Expression> outputs = withDerivatives(logarithm, variables);
        for (int row = 1, next = 1 + variables.size(); row <= variables.size(); row++) {
            for (int column = 1; column <= row; column++, next++) {
                outputs.set(next, outputs.get(next).plus(outputs.get(row).times(outputs.get(column))));
            }
        }
        return outputs;
    }

    /** Turns a value and its derivatives in so many variables into those of its logarithm. */
    public static void takeLogarithm(double[] results, int variables) {
        for (int i = 1; i < results.length; i++) {
            results[i] = results[0] == 0 ? 0 : results[i] / results[0];
        }
        for (int row = 1, next = 1 + variables; row <= variables; row++) {
            for (int column = 1; column <= row; column++, next++) {
                results[next] -= results[row] * results[column];
            }
        }
        results[0] = Elementary.log(results[0]);
    }
}
