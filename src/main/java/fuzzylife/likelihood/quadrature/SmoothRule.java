package fuzzylife.likelihood.quadrature;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.ScaledMoments;
import fuzzylife.numerics.Elementary;
import java.util.Arrays;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Gauss's rule of ten points on (0, 1), checked by Lobatto's of six in the same pass. Lobatto's rule takes in both ends, so a
 * step of a monotone integrand cannot hide beyond the nodes.
 */
final class SmoothRule {
    private static final int GAUSS = 10;
    private static final int LOBATTO = 6;

    /** At an end of the support itself, a formula may have no value. */
    private static final double INSET = 1e-10;

    /** Gauss's rule is then good to about ten digits. */
    private static final double AGREEMENT = 1e-8;

    private static final double[] NODES = new double[GAUSS + LOBATTO];
    private static final double[] WEIGHTS = new double[GAUSS + LOBATTO];

    static {
        GaussIntegrator gauss = new GaussIntegratorFactory().legendreHighPrecision(GAUSS, 0, 1);
        for (int i = 0; i < GAUSS; i++) {
            NODES[i] = gauss.getPoint(i);
            WEIGHTS[i] = gauss.getWeight(i);
        }
        double root = Math.sqrt(7);
        double[] places = {1 - 2 * INSET, Math.sqrt((7 + 2 * root) / 21), Math.sqrt((7 - 2 * root) / 21)};
        double[] weights = {2, 14 - root, 14 + root};
        for (int i = 0; i < LOBATTO; i++) {
            NODES[GAUSS + i] = (1 + (i % 2 == 0 ? -1 : 1) * places[i / 2]) / 2;
            WEIGHTS[GAUSS + i] = weights[i / 2] / 60;
        }
    }

    private SmoothRule() {}

    /** Sets the sums of {@link ScaledMoments#add}, and says whether the two rules agree on the first. */
    static boolean integrate(Evaluator evaluator, ScaledMoments moments, double scale, double[] sums) {
        System.arraycopy(NODES, 0, evaluator.column(0), 0, NODES.length);
        evaluator.run(NODES.length);
        double check = 0;
        for (int i = GAUSS; i < NODES.length; i++) {
            check += WEIGHTS[i] * Elementary.exp(evaluator.output(0).get(i) - scale);
        }
        Arrays.fill(sums, 0);
        moments.add(evaluator.outputs(), WEIGHTS, 0, GAUSS, scale, sums);
        return Math.abs(sums[0] - check) < AGREEMENT * sums[0];
    }
}
