package fuzzylife.estimand;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Domain;
import fuzzylife.numerics.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Reads every target off columns of parameter values: replicates, resamples or posterior draws. Those that are formulas
 * run as one program, in vectors. One with a {@link Functional} is read point by point.
 */
public final class TargetColumns {
    /** How much is computed; each includes those before it. */
    public enum Depth {
        VALUES,
        LINKS,
        /** The links' standard errors by the delta method. */
        STANDARD_ERRORS
    }

    private static final int CHUNK = 128;

    /** In standard errors. Central differences then err by 1e-7, and a functional's noise of 1e-10 adds as much. */
    private static final double DIFFERENCE_STEP = 1e-3;

    private final Targets targets;
    private final Depth depth;
    private final int parameters;
    /** The targets that are input columns themselves, those that the program computes, and the rest. */
    private final int[] asGiven;

    private final int[] formulas;
    private final int[] others;
    private final Evaluator evaluator;
    private final double[][] inputs;
    private final double[] scratch = new double[CHUNK];
    private final double[] point;
    private double[] boundScalars = new double[0];
    private int capacity;

    /** By depth, target and point. */
    private final double[][][] results;

    public TargetColumns(Targets targets, Depth depth) {
        this(targets, depth, new double[0]);
    }

    /** For standard errors, {@code fixed} has the values of the parameters that are held, and NaN for the others. */
    public TargetColumns(Targets targets, Depth depth, double[] fixed) {
        this.targets = targets;
        this.depth = depth;
        parameters = targets.model().parameters().size();
        point = new double[parameters];
        IntPredicate isInput = i -> depth == Depth.VALUES && targets.get(i).isParameter();
        asGiven = IntStream.range(0, targets.size()).filter(isInput).toArray();
        formulas = IntStream.range(0, targets.size())
                .filter(isInput.negate().and(i -> targets.get(i).functionals().isEmpty()))
                .toArray();
        others = IntStream.range(0, targets.size())
                .filter(i -> !targets.get(i).functionals().isEmpty())
                .toArray();
        evaluator = new Evaluator(
                Program.of(Arrays.stream(formulas)
                        .mapToObj(targets::get)
                        .flatMap(target -> outputs(target, fixed).stream())
                        .toList()),
                CHUNK);
        inputs = new double[depth == Depth.STANDARD_ERRORS ? parameters * (parameters + 1) : parameters][];
        Arrays.setAll(inputs, evaluator::column);
        results = new double[depth.ordinal() + 1][targets.size()][0];
    }

    private List<Expression> outputs(Target target, double[] fixed) {
        List<Expression> variables = targets.model().variables();
        Map<Expression, Expression> asColumns = new HashMap<>();
        variables.forEach(variable ->
                asColumns.put(variable, Expression.column(variable.scalarIndex(), variable.isNeverNegative())));
        List<Expression> outputs = new ArrayList<>(List.of(target.value(), target.linked()));
        if (depth == Depth.STANDARD_ERRORS) {
            // A power of a parameter that is fixed at 0 has no derivative until it has dropped out.
            Map<Expression, Expression> held = new HashMap<>();
            if (Arrays.stream(fixed).anyMatch(value -> value == 0)) {
                IntStream.range(0, fixed.length)
                        .filter(i -> !Double.isNaN(fixed[i]))
                        .forEach(i -> held.put(variables.get(i), Expression.constant(fixed[i])));
            }
            outputs.add(standardError(variables.stream()
                    .map(target.linked().substitute(held)::derivative)
                    .toList()));
        }
        return outputs.stream()
                .limit(depth.ordinal() + 1L)
                .map(output -> output.substitute(asColumns))
                .toList();
    }

    /** √(g' V g), with the covariance V in the columns after the parameters. */
    private Expression standardError(List<Expression> gradient) {
        Expression variance = Expression.ZERO;
        for (int a = 0; a < parameters; a++) {
            Expression row = Expression.ZERO;
            for (int b = 0; b < parameters; b++) {
                row = row.plus(gradient.get(b).times(Expression.column(parameters * (a + 1) + b, false)));
            }
            variance = variance.plus(gradient.get(a).times(row));
        }
        return variance.sqrt();
    }

    /** Writes each target's values straight into the caller's column, which must hold every later count, padded. */
    public void writeValuesTo(IntFunction<double[]> columnOfTarget) {
        Arrays.setAll(results[Depth.VALUES.ordinal()], columnOfTarget);
    }

    private void reserve(int count) {
        capacity = Kernels.padded(count);
        for (double[][] byTarget : results) {
            Arrays.setAll(
                    byTarget, target -> byTarget[target].length < capacity ? new double[capacity] : byTarget[target]);
        }
    }

    /** The columns are the parameters and then, for standard errors, the entries of their covariance by rows. */
    public void evaluate(double[][] columns, int count) {
        if (count > capacity) {
            reserve(count);
        }
        // The targets take a new array of scalars whenever the cell's times change.
        if (boundScalars != targets.scalars()) {
            boundScalars = targets.scalars();
            evaluator.bind(boundScalars);
        }
        for (int target : asGiven) {
            double[] column = columns[targets.get(target).parameter()];
            if (column != values(target)) {
                System.arraycopy(column, 0, values(target), 0, count);
            }
        }
        for (int from = 0; from < count; from += CHUNK) {
            evaluateFormulas(columns, from, Math.min(CHUNK, count - from));
        }
        for (int target : others) {
            for (int i = 0; i < count; i++) {
                evaluateAlone(target, columns, i);
            }
        }
    }

    private void evaluateFormulas(double[][] columns, int from, int length) {
        for (int i = 0; i < inputs.length; i++) {
            System.arraycopy(columns[i], from, inputs[i], 0, length);
        }
        evaluator.run(length);
        int output = 0;
        for (int target : formulas) {
            for (double[][] byTarget : results) {
                // A kernel writes from the start of its array, so later chunks go by way of another.
                Kernels.COLUMNS.copy(
                        evaluator.output(output++), from == 0 ? byTarget[target] : scratch, Kernels.padded(length));
                if (from > 0) {
                    System.arraycopy(scratch, 0, byTarget[target], from, length);
                }
            }
        }
    }

    private void evaluateAlone(int target, double[][] columns, int i) {
        Arrays.setAll(point, a -> columns[a][i]);
        Evaluator read = Double.isNaN(point[0]) ? null : targets.read(target, point);
        for (int level = 0; level < results.length; level++) {
            results[level][target][i] = read == null
                    ? Double.NaN
                    : level < Depth.STANDARD_ERRORS.ordinal()
                            ? read.value(level)
                            : standardErrorByDifferences(target, columns, i);
        }
    }

    private double standardErrorByDifferences(int target, double[][] columns, int i) {
        double[] gradient = new double[parameters];
        for (int a = 0; a < parameters; a++) {
            double standardError = Math.sqrt(columns[parameters * (a + 1) + a][i]);
            Domain domain = targets.model().parameters().get(a).domain();
            // The step must stay within a bounded domain, however large the standard error is.
            double step = DIFFERENCE_STEP
                    * (domain.least() == 0 ? Math.min(standardError, domain.slope(point[a])) : standardError);
            if (step != 0) {
                point[a] = columns[a][i] + step;
                double above = targets.linked(target, point);
                point[a] = columns[a][i] - step;
                gradient[a] = (above - targets.linked(target, point)) / (2 * step);
                point[a] = columns[a][i];
            }
        }
        double variance = 0;
        for (int entry = 0; entry < parameters * parameters; entry++) {
            variance += gradient[entry / parameters] * gradient[entry % parameters] * columns[parameters + entry][i];
        }
        return Math.sqrt(variance);
    }

    public double[] values(int target) {
        return results[Depth.VALUES.ordinal()][target];
    }

    public double[] links(int target) {
        return results[Depth.LINKS.ordinal()][target];
    }

    public double[] linkStandardErrors(int target) {
        return results[Depth.STANDARD_ERRORS.ordinal()][target];
    }
}
