package fuzzylife.likelihood.quadrature;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Support;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.ArrayList;
import java.util.List;

/**
 * Evaluates ln f and its companions at a table of nodes and sums each column. The program's outputs are ln f, one for
 * each sum of {@link Masses}, and last the part of ln f that a rule must resolve.
 *
 * <p>The first tables are kept as pages, with all that depends on their nodes alone, for the next parameters.
 */
public final class Integrand {
    /** The number of a page that is not kept. */
    static final int SPARE = 32;

    private final Evaluator evaluator;
    private final double[] terms;
    private final double[][] weights = new double[SPARE + 1][0];
    /** For each page, the range of integrals whose nodes it holds. */
    private final int[] starts = new int[SPARE + 1];

    private final int[] ends = new int[SPARE + 1];
    private int pagesUsed;
    private int page;
    private boolean nodesAreNew;

    /** For tables of up to {@code capacity} nodes. */
    Integrand(Program program, int capacity) {
        evaluator = new Evaluator(program, capacity);
        terms = new double[capacity];
    }

    /** The outputs for a log density and the quantities to be averaged under it. */
    public static List<Expression> outputs(Coordinates coordinates, Expression t, List<Expression> logAndCompanions) {
        Support support = coordinates.model().support();
        Expression age = t.minus(support.start(coordinates.values()));
        List<Expression> outputs = new ArrayList<>(logAndCompanions);
        outputs.add(outputs.get(0).minus(age.log().times(Math.max(0, support.order()))));
        return outputs;
    }

    void bind(double[] scalars) {
        evaluator.bind(scalars);
    }

    /** Opens a page for {@code count} integrals from {@code start}, and says whether their nodes must be laid on it. */
    boolean turnTo(int number, int start, int count) {
        page = Math.min(number, SPARE);
        evaluator.turnTo(page);
        if (weights[page].length == 0) {
            weights[page] = new double[terms.length];
        }
        nodesAreNew = page == SPARE || starts[page] != start || ends[page] != start + count;
        starts[page] = start;
        ends[page] = start + count;
        pagesUsed = page == SPARE ? pagesUsed : Math.max(pagesUsed, page + 1);
        return nodesAreNew;
    }

    /** Drops the pages that hold this integral or a later one. */
    void forgetFrom(int integral) {
        for (int kept = 0; kept < pagesUsed; kept++) {
            ends[kept] = ends[kept] > integral ? 0 : ends[kept];
        }
    }

    double[] nodes() {
        return evaluator.column(0);
    }

    double[] weights() {
        return weights[page];
    }

    /** Writes the integrals of the open page's {@code width} columns from {@code start} on. */
    void integrate(int rows, int width, Masses out, int start) {
        if (nodesAreNew) {
            evaluator.run(rows * width);
        } else {
            evaluator.rerun(rows * width);
        }
        Kernels.INTEGRALS.exponentiate(
                evaluator.output(0), weights[page], rows, width, terms, out.peak, out.mass, start);
        Kernels.INTEGRALS.momentSums(terms, evaluator.outputs(), out.firsts, rows, width, out.sums, start);
    }

    View smoothPart(Masses layout) {
        return evaluator.output(1 + layout.sums.length);
    }
}
