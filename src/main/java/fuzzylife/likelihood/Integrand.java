package fuzzylife.likelihood;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Model;
import fuzzylife.numerics.Kernels;
import fuzzylife.numerics.View;
import java.util.ArrayList;
import java.util.List;

/**
 * Evaluates ln f and its companions at a table of nodes and sums each column. The program's outputs are ln f, one for
 * each sum of {@link Masses}, and last the part of ln f that a rule must resolve.
 */
final class Integrand {
    /** Nodes at a time: few enough for all registers to stay in the first-level cache. */
    static final int CAPACITY = 384;

    final double[] nodes;
    final double[] weights = new double[CAPACITY];

    private final Evaluator evaluator;
    private final double[] terms = new double[CAPACITY];
    private final double[] peak = new double[CAPACITY];
    private final double[] total = new double[CAPACITY];

    Integrand(Program program) {
        evaluator = new Evaluator(program, CAPACITY);
        nodes = evaluator.column(0);
    }

    /** The outputs for a log density and the quantities to be averaged under it. */
    static List<Expression> outputs(Coordinates coordinates, Expression t, List<Expression> logAndCompanions) {
        Model model = coordinates.model();
        Expression age = model.hasThreshold() ? t.minus(coordinates.values().get(0)) : t;
        List<Expression> outputs = new ArrayList<>(logAndCompanions);
        outputs.add(outputs.get(0).minus(age.log().times(Math.max(0, model.orderAtOrigin()))));
        return outputs;
    }

    void bind(double[] scalars) {
        evaluator.bind(scalars);
    }

    /** Writes the integrals of {@code width} columns from {@code start} on. */
    void integrate(int rows, int width, boolean nodesAreNew, Masses out, int start) {
        Kernels kernels = Kernels.BEST;
        if (nodesAreNew) {
            evaluator.run(rows * width);
        } else {
            evaluator.rerun(rows * width);
        }
        kernels.exponentiate(evaluator.output(0), weights, rows, width, terms, peak, total);
        System.arraycopy(peak, 0, out.peak, start, width);
        System.arraycopy(total, 0, out.mass, start, width);
        for (int row = 0, next = out.firsts; row < out.firsts; row++) {
            View first = evaluator.output(1 + row);
            kernels.columnSums(terms, first, rows, width, out.sums[row], start);
            for (int column = 0; column <= row && next < out.sums.length; column++, next++) {
                kernels.columnSums(
                        terms,
                        first,
                        evaluator.output(1 + column),
                        evaluator.output(1 + next),
                        rows,
                        width,
                        out.sums[next],
                        start);
            }
        }
    }

    View smoothPart(Masses layout) {
        return evaluator.output(1 + layout.sums.length);
    }
}
