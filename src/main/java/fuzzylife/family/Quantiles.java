package fuzzylife.family;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.numerics.ChebyshevTable;
import fuzzylife.numerics.Kernels;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.View;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns a column of standard exponentials into lifetimes: by a family's formula, or by a table of its inverse. */
public final class Quantiles {
    private static final int LEAST_LOG_HAZARD = -56;

    private final Law law;
    private final @Nullable Evaluator formula;
    private final double[] hazards;
    private final double[] values;
    private final View view;
    private DoubleUnaryOperator logLifetime;

    public Quantiles(Family family, int capacity) {
        Model model = Model.of(family);
        law = new Law(model);
        values = new double[family.parameters().size()];
        Expression lifetime = family.lifetime(Expression.column(0, true), model.variables(Expression::scalar));
        formula = lifetime == null ? null : new Evaluator(Program.of(List.of(lifetime)), capacity);
        hazards = formula == null ? new double[Kernels.padded(capacity)] : formula.column(0);
        view = new View(hazards);
        logLifetime = law::logLifetime;
    }

    /** Takes the parameter values from {@code all[offset]} on. */
    public Quantiles at(double[] all, int offset) {
        System.arraycopy(all, offset, values, 0, values.length);
        law.at(values);
        if (formula != null) {
            formula.bind(values);
        } else {
            logLifetime = new ChebyshevTable(law::logLifetime, LEAST_LOG_HAZARD, 1, 4 - LEAST_LOG_HAZARD);
        }
        return this;
    }

    /** The column to fill before {@link #convert}. */
    public double[] hazards() {
        return hazards;
    }

    /** Writes {@code count} lifetimes, a multiple of the lanes, and leaves the hazards undefined. */
    public void convert(double[] lifetimes, int count) {
        if (formula != null) {
            formula.run(count);
            Kernels.BEST.copy(formula.output(0), lifetimes, count);
            return;
        }
        Kernels.BEST.log(view.set(1, 0), hazards, count);
        for (int i = 0; i < count; i++) {
            hazards[i] = logLifetime.applyAsDouble(hazards[i]);
        }
        Kernels.BEST.exp(view, lifetimes, count);
    }

    /** Writes {@code count} independent lifetimes, a multiple of the lanes. */
    public void draw(RandomStream stream, double[] lifetimes, int count) {
        stream.uniforms(hazards, 0, count);
        Kernels.BEST.logOfPositives(hazards, count);
        Kernels.BEST.copy(view.set(-1, 0), hazards, count);
        convert(lifetimes, count);
    }
}
