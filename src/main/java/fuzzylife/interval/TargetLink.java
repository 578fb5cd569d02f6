package fuzzylife.interval;

import fuzzylife.estimand.Target;
import fuzzylife.estimand.Targets;
import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.PackedDerivatives;
import fuzzylife.expression.Program;
import fuzzylife.expression.SafeForm;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Differences;
import fuzzylife.numerics.Objective;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A target's link as a function of the coordinates. Its derivatives are symbolic, or by differences if it holds an
 * integral or a root.
 */
final class TargetLink implements Objective {
    /** In units; near the fourth root of the rounding error. */
    private static final double DIFFERENCE_STEP = 1e-4;

    private final Coordinates coordinates;
    private final Targets targets;
    private final int target;
    private final @Nullable Evaluator formula;
    private final Differences differences;
    private final double[] steps;
    private final double[] values;
    private final double[] totals;

    TargetLink(Coordinates coordinates, Targets targets, int target) {
        this.coordinates = coordinates;
        this.targets = targets;
        this.target = target;
        steps = new double[coordinates.size()];
        values = new double[coordinates.parameters()];
        totals = new double[coordinates.packedSize()];
        differences = Differences.ofEach(this::at, steps);
        Map<Expression, Expression> byLinks = new HashMap<>();
        IntStream.range(0, values.length)
                .forEach(i -> byLinks.put(
                        coordinates.joint().variables().get(i),
                        coordinates.values().get(i)));
        Target own = targets.get(target);
        formula = own.functionals().isEmpty()
                ? new Evaluator(
                        Program.of(PackedDerivatives.of(
                                SafeForm.of(own.linked().substitute(byLinks)), coordinates.variables())),
                        1)
                : null;
    }

    void setUnits(double[] units) {
        Arrays.setAll(steps, i -> DIFFERENCE_STEP * units[i]);
    }

    @Override
    public double evaluate(double[] x, double[] gradient, double[] hessian) {
        if (formula == null) {
            return differences.evaluate(x, gradient, hessian);
        }
        double[] scalars = targets.scalars().clone();
        coordinates.toScalars(x, scalars);
        formula.bind(scalars);
        Arrays.setAll(totals, formula::value);
        return coordinates.unpack(totals, gradient, hessian);
    }

    double at(double[] x) {
        coordinates.toValues(x, values);
        return targets.linked(target, values);
    }
}
