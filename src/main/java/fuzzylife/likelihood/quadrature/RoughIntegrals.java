package fuzzylife.likelihood.quadrature;

import fuzzylife.expression.Program;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * A quick stand-in for {@link FuzzyIntegrals} in the first steps of a search, up to a constant. Each row gets three
 * nodes that share its membership's first four moments, one of them at the mean.
 */
public final class RoughIntegrals {
    private static final int NODES = 3;
    private static final int CHUNK = 128;
    /** A row takes the shape of the one before if its core lies within this share of its width. */
    private static final double SAME_SHAPE = 1e-9;

    private final Integrand integrand;
    private final Masses masses;
    private final double[] coreFrom = new double[CHUNK];
    private final double[] coreTo = new double[CHUNK];
    private final double[] shares = new double[NODES * CHUNK];
    private final double[] weights = new double[NODES * CHUNK];

    private Rows rows = new Rows();

    public RoughIntegrals(Program program, int firsts, int sums) {
        integrand = new Integrand(program, NODES * CHUNK);
        masses = new Masses(firsts, sums);
        masses.reserve(CHUNK);
    }

    public void load(Rows newRows) {
        rows = newRows;
        integrand.forgetFrom(0);
    }

    public void addTo(double[] totals, double[] scalars) {
        if (rows.size() > 0) {
            integrand.bind(scalars);
        }
        for (int first = 0; first < rows.size(); first += CHUNK) {
            int count = rows.gather(first, CHUNK);
            int width = Kernels.padded(count);
            if (integrand.turnTo(first / CHUNK, first, count)) {
                int shapes = findShapes(width);
                Kernels.RULES.threeNodeRules(coreFrom, coreTo, shares, weights, shapes);
                Kernels.RULES.stretch(
                        shares, weights, shapes, rows.corners, integrand.nodes(), integrand.weights(), width);
            }
            integrand.integrate(NODES, width, masses, 0);
            masses.addLogsTo(totals, rows.counts, count);
        }
    }

    /**
     * Sets the rows' cores as shares of their widths. Returns how many it set: {@link Kernels#LANES} if all are equal.
     */
    private int findShapes(int width) {
        double[][] corners = rows.corners;
        double span = corners[3][0] - corners[0][0];
        double from = (corners[1][0] - corners[0][0]) / span;
        double to = (corners[2][0] - corners[0][0]) / span;
        if (Kernels.RULES.haveShape(corners, from, to, 0.9 * SAME_SHAPE, Double.POSITIVE_INFINITY, width)) {
            Arrays.fill(coreFrom, 0, Kernels.LANES, from);
            Arrays.fill(coreTo, 0, Kernels.LANES, to);
            return Kernels.LANES;
        }
        findEachShape(corners[0], corners[1], corners[2], corners[3], width);
        return width;
    }

    private void findEachShape(double[] lower, double[] coreLower, double[] coreUpper, double[] upper, int count) {
        double a = Double.NaN;
        double b = Double.NaN;
        for (int i = 0; i < count; i++) {
            double start = lower[i] < 0 ? 0 : lower[i];
            double span = upper[i] - start;
            double from = coreLower[i] - start;
            double to = coreUpper[i] - start;
            if (!(Math.abs(from - a * span) + Math.abs(to - b * span) < SAME_SHAPE * span)) {
                a = from < 0 ? 0 : from / span;
                b = to < 0 ? 0 : to / span;
            }
            coreFrom[i] = a;
            coreTo[i] = b;
        }
    }
}
