package fuzzylife.likelihood;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.PackedDerivatives;
import fuzzylife.family.Expectation;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.likelihood.quadrature.Tail;
import fuzzylife.numerics.Elementary;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a row beyond the time from which its membership stays at 1. That is S(time), unless the unit is known to
 * fail by cause j, as in the last set of a partition. Then it is S(time) E[f_j / f | T > time].
 */
final class EndlessRow implements Tail {
    private final Coordinates coordinates;
    private final int cause;
    private final List<Expression> variables;
    private final Law law;
    private final double[] scalars;

    /** The scalars, then the time. */
    private final double[] arguments;

    private @Nullable Evaluator survival;
    private @Nullable Expectation shares;

    /** The caller keeps {@code law} and {@code scalars} at the parameters of each evaluation. */
    EndlessRow(Coordinates coordinates, int cause, List<Expression> variables, Law law, double[] scalars) {
        this.coordinates = coordinates;
        this.cause = coordinates.model().families().size() == 1 ? 0 : cause;
        this.variables = variables;
        this.law = law;
        this.scalars = scalars;
        arguments = new double[scalars.length + 1];
    }

    @Override
    public void evaluate(double time, double[] out) {
        if (cause == 0) {
            System.arraycopy(scalars, 0, arguments, 0, scalars.length);
            arguments[scalars.length] = time;
            survival().bind(arguments);
            Arrays.setAll(out, survival()::value);
        } else {
            double[] means = shares().beyond(time, law, scalars);
            Arrays.setAll(
                    out, i -> i == 0 ? Elementary.log(means[0]) - law.cumulativeHazard(time) : means[i] / means[0]);
        }
    }

    private Evaluator survival() {
        if (survival == null) {
            Expression t = Expression.scalar(scalars.length, true);
            survival = new Evaluator(
                    coordinates.program(
                            "tail" + variables.size(),
                            () -> PackedDerivatives.relative(
                                    coordinates.model().logSurvival(0, t, coordinates.values()), variables)),
                    1);
        }
        return survival;
    }

    private Expectation shares() {
        if (shares == null) {
            Model model = coordinates.model();
            Expression own = model.logDensity(cause, Expectation.TIME, coordinates.values());
            Expression share = own.minus(model.logDensity(0, Expectation.TIME, coordinates.values()))
                    .exp();
            List<Expression> functions = PackedDerivatives.relative(own, variables);
            functions.set(0, Expression.ONE);
            shares = new Expectation(
                    model,
                    coordinates.values(),
                    functions.stream().map(share::times).toList());
        }
        return shares;
    }
}
