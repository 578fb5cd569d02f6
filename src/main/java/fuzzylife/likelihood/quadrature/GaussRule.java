package fuzzylife.likelihood.quadrature;

import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Six nodes on (0, 1) that integrate a polynomial of degree 11 exactly under a trapezoid weight, and a measure of how
 * far from such a polynomial an integrand is.
 */
final class GaussRule {
    static final int NODES = 6;

    private static final double MOST_BEND = 0.25;
    private static final double MOST_TWIST = 0.05;
    private static final int[] PROBES = {0, 2, 3, 5};
    private static final double[] LEGENDRE_NODES = {
        0.03376524289842399, 0.16939530676686773, 0.38069040695840156,
        0.6193095930415985, 0.8306046932331322, 0.966234757101576
    };
    private static final double[] LEGENDRE_WEIGHTS = {
        0.08566224618958518, 0.1803807865240693, 0.23395696728634552,
        0.23395696728634552, 0.1803807865240693, 0.08566224618958518
    };
    static final GaussRule LEGENDRE = new GaussRule(LEGENDRE_NODES, LEGENDRE_WEIGHTS, 1.9);

    final double[] nodes;
    final double[] weights;
    private final double steepest;
    /**
     * Four of the nodes are "probes". These weights turn the rises of ln f from the first probe to the other three into
     * the coefficients of x, x² and x³ of the cubic through all four, for x from -1 to 1. Each coefficient is divided
     * by its limit: {@code steepest}, {@link #MOST_BEND} or {@link #MOST_TWIST}.
     */
    private final double[] cubic = new double[9];

    private GaussRule(double[] nodes, double[] weights, double steepest) {
        this.nodes = nodes;
        this.weights = weights;
        this.steepest = steepest;
        for (int probe = 1; probe < PROBES.length; probe++) {
            double p = 2 * nodes[PROBES[(probe + 1) % 4]] - 1;
            double q = 2 * nodes[PROBES[(probe + 2) % 4]] - 1;
            double r = 2 * nodes[PROBES[(probe + 3) % 4]] - 1;
            double x = 2 * nodes[PROBES[probe]] - 1;
            double lagrange = 1 / ((x - p) * (x - q) * (x - r));
            cubic[probe - 1] = (p * q + q * r + r * p) * lagrange / steepest;
            cubic[2 + probe] = -(p + q + r) * lagrange / MOST_BEND;
            cubic[5 + probe] = lagrange / MOST_TWIST;
        }
    }

    /** The rule for the trapezoid (0, a, b, 1), by Stieltjes's recurrence and the eigenvalues of Golub and Welsch. */
    static GaussRule forTrapezoid(double a, double b) {
        // Legendre panels on each piece stand in for the weight, to rounding error for these degrees.
        int panels = 8;
        double[] corners = {0, a, b, 1};
        double[] x = new double[3 * panels * NODES];
        double[] w = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            int piece = i / (panels * NODES);
            double share = ((i / NODES) % panels + LEGENDRE_NODES[i % NODES]) / panels;
            double width = corners[piece + 1] - corners[piece];
            x[i] = corners[piece] + share * width;
            w[i] = LEGENDRE_WEIGHTS[i % NODES] * width / panels * (piece == 0 ? share : piece == 1 ? 1 : 1 - share);
        }
        RealMatrix jacobi = MatrixUtils.createRealMatrix(NODES, NODES);
        double[] previous = new double[x.length];
        double[] current = new double[x.length];
        Arrays.fill(current, 1);
        double previousNorm = 1;
        for (int degree = 0; degree < NODES; degree++) {
            double norm = 0;
            double centre = 0;
            for (int i = 0; i < x.length; i++) {
                norm += w[i] * current[i] * current[i];
                centre += w[i] * current[i] * current[i] * x[i];
            }
            jacobi.setEntry(degree, degree, centre / norm);
            if (degree > 0) {
                jacobi.setEntry(degree, degree - 1, Math.sqrt(norm / previousNorm));
                jacobi.setEntry(degree - 1, degree, Math.sqrt(norm / previousNorm));
            }
            for (int i = 0; i < x.length; i++) {
                double next = (x[i] - centre / norm) * current[i] - norm / previousNorm * previous[i];
                previous[i] = current[i];
                current[i] = next;
            }
            previousNorm = norm;
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(jacobi, 1e-15, false);
        double[] weights = new double[NODES];
        Arrays.setAll(
                weights,
                i -> (1 + b - a)
                        / 2
                        * eigen.getV().getEntry(0, i)
                        * eigen.getV().getEntry(0, i));
        return new GaussRule(eigen.getEigenvalues(), weights, 2.2);
    }

    /**
     * How rough ln f is on each column of a table. At 1 the rule errs by about 1e-8, and the error goes as at most the
     * eleventh power. The limits are where e^(ax), a logistic density and a Gumbel one reach that error.
     */
    void roughness(View logs, int width, double[] out, int start) {
        Kernels.RULES.contrasts(logs, PROBES, cubic, width, out, start);
    }

    /**
     * The same for one column that is laid out in ln t.
     *
     * @param leastTilt with {@code greatestTilt}, the slopes that the change of variable may add
     * @param bendWeight above 1 where a slight bend at the nodes may hide a large one beyond them
     */
    double roughness(View logs, int column, int width, double leastTilt, double greatestTilt, double bendWeight) {
        double first = logs.get(column);
        double a = logs.get(column + PROBES[1] * width) - first;
        double b = logs.get(column + PROBES[2] * width) - first;
        double c = logs.get(column + PROBES[3] * width) - first;
        double slope = Math.max(
                Math.abs(leastTilt / steepest + cubic[0] * a + cubic[1] * b + cubic[2] * c),
                Math.abs(greatestTilt / steepest + cubic[0] * a + cubic[1] * b + cubic[2] * c));
        return slope
                + Math.abs(cubic[3] * a + cubic[4] * b + cubic[5] * c) * bendWeight
                + Math.abs(cubic[6] * a + cubic[7] * b + cubic[8] * c) * bendWeight;
    }
}
