package fuzzylife.family;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.numerics.ChebyshevTable;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a column of standard exponentials into lifetimes: by a family's formula, or by a table of its inverse. */
public final class Quantiles {
    private static final int LEAST_LOG_HAZARD = -56;

    private final Law law;
    private final @Nullable Evaluator formula;
    private final double[] hazards;
    private final double[] values;
    private final View ofHazards;
    private double[] scratch = new double[0];
    private final View ofScratch = new View(scratch);
    private ChebyshevTable logLifetime;

    public Quantiles(Family family, int capacity) {
        Model model = Model.of(family);
        law = new Law(model);
        values = new double[family.parameters().size()];
        Expression lifetime = family.lifetime(Expression.column(0, true), model.variables(Expression::scalar));
        formula = lifetime == null ? null : new Evaluator(Program.of(List.of(lifetime)), capacity);
        hazards = formula == null ? new double[Kernels.padded(capacity)] : formula.column(0);
        ofHazards = new View(hazards);
        logLifetime = emptyTable(law);
    }

    private static ChebyshevTable emptyTable(Law law) {
        return new ChebyshevTable(law::logLifetime, LEAST_LOG_HAZARD, 1, 4 - LEAST_LOG_HAZARD);
    }

    /** Takes the parameter values from {@code all[offset]} on. */
    public Quantiles at(double[] all, int offset) {
        System.arraycopy(all, offset, values, 0, values.length);
        law.at(values);
        if (formula != null) {
            formula.bind(values);
        } else {
            logLifetime = emptyTable(law);
        }
        return this;
    }

    /** The column to fill with cumulative hazards before {@link #convert}. */
    public double[] hazards() {
        return hazards;
    }

    /** The lifetimes of the first {@code count} hazards, which are used up. The next call overwrites them. */
    public View convert(int count) {
        if (formula != null) {
            formula.run(count);
            return formula.output(0);
        }
        int padded = Kernels.padded(count);
        Kernels.COLUMNS.log(ofHazards, scratch(), padded);
        logLifetime.apply(scratch, hazards, count);
        Kernels.COLUMNS.exp(ofHazards, scratch, padded);
        return ofScratch.set(scratch, 1, 0);
    }

    /** {@code count} independent lifetimes, a multiple of the lanes. */
    public View draw(RandomStream stream, int count) {
        stream.uniforms(hazards, 0, count);
        Kernels.COLUMNS.log(ofHazards, scratch(), count);
        Kernels.COLUMNS.copy(ofScratch.set(scratch, -1, 0), hazards, count);
        return convert(count);
    }

    private double[] scratch() {
        if (scratch.length == 0) {
            scratch = new double[hazards.length];
        }
        return scratch;
    }
}
