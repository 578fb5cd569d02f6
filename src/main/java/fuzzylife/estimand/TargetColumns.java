package fuzzylife.estimand;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Model;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads every target off columns of parameter values: replicates, resamples or posterior draws. */
public final class TargetColumns {
    /** How much is computed; each includes those before it. */
    public enum Depth {
        VALUES,
        LINKS,
        /** The links' standard errors by the delta method. */
        ERRORS
    }

    private static final int CHUNK = 128;

    private final Depth depth;
    private final int parameters;
    private final TargetReader reader;
    private final Evaluator evaluator;
    private final double[][] inputs;
    private final double[] scalars;
    private final double[] scratch = new double[CHUNK];
    private final double[] point;
    private List<Target> targets = List.of();
    private double[][] values;
    private double[][] links;
    private double[][] errors;

    public TargetColumns(Model model, List<Target> targets, Depth depth) {
        this.depth = depth;
        reader = new TargetReader(model);
        List<Expression> columns = model.variables(Expression::column);
        parameters = columns.size();
        point = new double[parameters];
        List<Expression> outputs = new ArrayList<>();
        for (int i = 0; i < targets.size(); i++) {
            outputs.addAll(formulas(model, columns, targets, i).subList(0, depth.ordinal() + 1));
        }
        evaluator = new Evaluator(Program.of(outputs), CHUNK);
        inputs = new double[depth == Depth.ERRORS ? parameters * (parameters + 1) : parameters][];
        Arrays.setAll(inputs, evaluator::column);
        scalars = new double[2 * targets.size()];
        values = new double[targets.size()][0];
        links = values;
        errors = values;
        retarget(targets);
    }

    private List<Expression> formulas(Model model, List<Expression> columns, List<Target> list, int index) {
        Target target = list.get(index);
        if (target.isLife()) {
            return List.of(Expression.ZERO, Expression.ZERO, Expression.ZERO);
        }
        Expression value;
        Expression link;
        if (target.kind() == Target.Kind.PARAMETER) {
            value = columns.get(target.index());
            link = target.domain().link(value);
        } else {
            // K-values at one time share its hazard.
            int first = index;
            while (first > 0
                    && list.get(first - 1).name().equals(target.name())
                    && list.get(first - 1).argument() == target.argument()) {
                first--;
            }
            Expression hazard = model.logSurvival(target.index(), Expression.scalar(2 * first, true), columns)
                    .negate();
            Expression power = Expression.scalar(2 * index + 1, true);
            value = hazard.times(power).negate().exp();
            link = hazard.log().plus(power.log());
        }
        Expression variance = Expression.ZERO;
        for (int a = 0; depth == Depth.ERRORS && a < parameters; a++) {
            Expression row = Expression.ZERO;
            for (int b = 0; b < parameters; b++) {
                row = row.plus(
                        link.derivative(columns.get(b)).times(Expression.column(parameters * (a + 1) + b, false)));
            }
            variance = variance.plus(link.derivative(columns.get(a)).times(row));
        }
        return List.of(value, link, variance.sqrt());
    }

    /** Takes the same targets at other times. */
    public void retarget(List<Target> moved) {
        targets = moved;
        for (int i = 0; i < moved.size(); i++) {
            scalars[2 * i] = moved.get(i).argument();
            scalars[2 * i + 1] = moved.get(i).power();
        }
        evaluator.bind(scalars);
    }

    public List<Target> targets() {
        return targets;
    }

    /** The columns are the parameters and then, for errors, the entries of their covariance by rows. */
    public void evaluate(double[][] columns, int count) {
        if (values.length > 0 && values[0].length < count) {
            values = new double[targets.size()][Kernels.padded(count)];
            links = depth == Depth.VALUES ? values : new double[targets.size()][Kernels.padded(count)];
            errors = depth == Depth.ERRORS ? new double[targets.size()][Kernels.padded(count)] : values;
        }
        for (int from = 0; from < count; from += CHUNK) {
            int length = Math.min(CHUNK, count - from);
            for (int i = 0; i < inputs.length; i++) {
                System.arraycopy(columns[i], from, inputs[i], 0, length);
            }
            evaluator.run(length);
            for (int target = 0, output = 0; target < targets.size(); target++) {
                for (int level = 0; level <= depth.ordinal(); level++) {
                    double[] out = (level == 0 ? values : level == 1 ? links : errors)[target];
                    Kernels.COLUMNS.copy(evaluator.output(output++), from == 0 ? out : scratch, Kernels.padded(length));
                    System.arraycopy(scratch, 0, out, from, from == 0 ? 0 : length);
                }
            }
        }
        for (int target = 0; target < targets.size(); target++) {
            for (int i = 0; targets.get(target).isLife() && i < count; i++) {
                evaluateLife(target, columns, i);
            }
        }
    }

    /** Lives may have no formula, so they are found one by one and differentiated numerically. */
    private void evaluateLife(int index, double[][] columns, int i) {
        Target target = targets.get(index);
        Arrays.setAll(point, a -> columns[a][i]);
        values[index][i] = Double.isNaN(point[0]) ? Double.NaN : reader.value(target, point);
        if (depth == Depth.VALUES) {
            return;
        }
        links[index][i] = Elementary.log(values[index][i]);
        if (depth == Depth.LINKS || Double.isNaN(point[0])) {
            return;
        }
        double[] gradient = new double[parameters];
        for (int a = 0; a < parameters; a++) {
            double error = Math.sqrt(columns[parameters * (a + 1) + a][i]);
            double step = 1e-4 * (columns[a][i] > 0 ? Math.min(error, columns[a][i]) : error);
            point[a] = columns[a][i] + step;
            double above = reader.link(target, point);
            point[a] = columns[a][i] - step;
            gradient[a] = step == 0 ? 0 : (above - reader.link(target, point)) / (2 * step);
            point[a] = columns[a][i];
        }
        double variance = 0;
        for (int entry = 0; entry < parameters * parameters; entry++) {
            variance += gradient[entry / parameters] * gradient[entry % parameters] * columns[parameters + entry][i];
        }
        errors[index][i] = Math.sqrt(variance);
    }

    public double[] values(int target) {
        return values[target];
    }

    public double[] links(int target) {
        return links[target];
    }

    public double[] linkErrors(int target) {
        return errors[target];
    }
}
