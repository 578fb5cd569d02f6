package fuzzylife.numerics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;

/**
 * The Radau IIA collocation rule of eight nodes on (0, 1], whose last node is 1 (Hairer and Wanner, Solving Ordinary
 * Differential Equations II, section IV.5). It has order 15, and stays stable however stiff an equation is.
 */
public final class RadauRule {
    public static final int SIZE = 8;

    /** The roots of P₈(2x - 1) - P₇(2x - 1), with P the Legendre polynomials. */
    private static final double[] NODES = findNodes();

    /** Entry (i, j) is the integral up to node i of the polynomial that is 1 at node j and 0 at the others. */
    private static final double[][] INTEGRALS = findIntegrals();

    private final double[][] system = new double[SIZE][SIZE];

    private static double[] findNodes() {
        PolynomialFunction polynomial = PolynomialsUtils.createLegendrePolynomial(SIZE)
                .subtract(PolynomialsUtils.createLegendrePolynomial(SIZE - 1));
        DoubleStream inner = IntStream.range(0, 99)
                .mapToDouble(i -> LineSearch.root(x -> polynomial.value(2 * x - 1), i / 100.0, (i + 1) / 100.0, 1e-17));
        return DoubleStream.concat(inner.filter(root -> !Double.isNaN(root)), DoubleStream.of(1))
                .toArray();
    }

    private static double[][] findIntegrals() {
        GaussIntegratorFactory rules = new GaussIntegratorFactory();
        double[][] integrals = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            GaussIntegrator upToNode = rules.legendre(SIZE, 0, NODES[i]);
            Arrays.setAll(
                    integrals[i],
                    j -> upToNode.integrate(x -> IntStream.range(0, SIZE)
                            .filter(other -> other != j)
                            .mapToDouble(other -> (x - NODES[other]) / (NODES[j] - NODES[other]))
                            .reduce(1, (a, b) -> a * b)));
        }
        return integrals;
    }

    public static double node(int i) {
        return NODES[i];
    }

    public static double weight(int i) {
        return INTEGRALS[SIZE - 1][i];
    }

    /** Takes the rates r at the nodes, for {@link #relax}. */
    public void setRates(double[] rates) {
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                system[i][j] = INTEGRALS[i][j] * rates[j] + (i == j ? 1 : 0);
            }
        }
        // LU factors in place, since Hipparchus allocates for each. This matrix needs no pivoting.
        for (int pivot = 0; pivot < SIZE; pivot++) {
            for (int i = pivot + 1; i < SIZE; i++) {
                system[i][pivot] /= system[pivot][pivot];
                for (int j = pivot + 1; j < SIZE; j++) {
                    system[i][j] -= system[i][pivot] * system[pivot][j];
                }
            }
        }
    }

    /** Solves y' = r (goal - y) from y(0) = {@code start}, and writes y at the nodes. */
    public void relax(double start, double[] rates, double[] goals, double[] y) {
        for (int i = 0; i < SIZE; i++) {
            y[i] = start;
            for (int j = 0; j < SIZE; j++) {
                y[i] += INTEGRALS[i][j] * rates[j] * goals[j];
            }
            for (int j = 0; j < i; j++) {
                y[i] -= system[i][j] * y[j];
            }
        }
        for (int i = SIZE - 1; i >= 0; i--) {
            for (int j = i + 1; j < SIZE; j++) {
                y[i] -= system[i][j] * y[j];
            }
            y[i] /= system[i][i];
        }
    }
}
