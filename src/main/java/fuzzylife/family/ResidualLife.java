package fuzzylife.family;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.numerics.Elementary;
import java.util.List;

/**
 * E[(T - c)^j | T > c] = ∫ j (t - c)^(j-1) S(t) / S(c) dt for j = 1 and 2, by double-exponential rules on both sides
 * of the conditional median. They cope with a singular origin, a sudden fall and a power tail alike.
 */
public final class ResidualLife {
    private static final double STEP = 1.0 / 12;
    private static final int NEAR = 73;
    private static final int FAR = 112;
    /** Nodes on (0, 1), then on (0, ∞), and their weights. */
    private static final double[] NODES = new double[NEAR + FAR];

    private static final double[] WEIGHTS = new double[NEAR + FAR];

    static {
        for (int i = 0; i < NODES.length; i++) {
            double u = STEP * (i < NEAR ? i - 36 : i - NEAR - 43);
            double rate = i < NEAR ? Math.PI : Math.PI / 2;
            double odds = StrictMath.exp(rate * StrictMath.sinh(u));
            NODES[i] = i < NEAR ? odds / (1 + odds) : odds;
            WEIGHTS[i] = STEP * rate * StrictMath.cosh(u) * NODES[i] / (i < NEAR ? 1 + odds : 1);
        }
    }

    private final Evaluator logSurvival;
    private final double[] times;
    private double mean;
    private double meanSquare;

    ResidualLife(Model model) {
        Expression formula = model.logSurvival(0, Expression.column(0, true), model.variables(Expression::scalar));
        logSurvival = new Evaluator(Program.of(List.of(formula)), NODES.length);
        times = logSurvival.column(0);
    }

    /** Nothing fails between {@code age} and {@code start}, where the cumulative hazard is {@code hazard}. */
    ResidualLife integrate(double[] values, double age, double start, double hazard, double median, double late) {
        for (int i = 0; i < NODES.length; i++) {
            times[i] = i < NEAR ? start + (median - start) * NODES[i] : median + (late - median) * NODES[i];
        }
        logSurvival.bind(values);
        logSurvival.run(NODES.length);
        mean = start - age;
        meanSquare = mean * mean;
        double term = 0;
        for (int i = 0; i < NODES.length; i++) {
            double survival = Elementary.exp(logSurvival.output(0).get(i) + hazard);
            // A formula that has died away may overflow to NaN further out.
            survival = i > NEAR && Double.isNaN(survival) && term < 1e-12 * mean ? 0 : survival;
            term = survival * WEIGHTS[i] * (i < NEAR ? median - start : late - median);
            mean += term;
            meanSquare += 2 * term * (times[i] - age);
        }
        mean = term > 1e-6 * mean ? Double.POSITIVE_INFINITY : mean;
        return this;
    }

    /** Infinite if the tail is too heavy for it to exist. */
    public double mean() {
        return mean;
    }

    public double meanSquare() {
        return meanSquare;
    }
}
