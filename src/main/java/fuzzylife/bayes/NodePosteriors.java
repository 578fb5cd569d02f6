package fuzzylife.bayes;

import fuzzylife.numerics.Order;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * For E-Bayes: the posterior at each node of the hyperpriors. One cloud holds their average, and each is that cloud
 * reweighted by the node's share of the prior {@link Mixture}.
 */
final class NodePosteriors {
    /** The limit on Σ |mass - weight| over the nodes: on a grid, and among draws. */
    private static final double GRID_TOLERANCE = 1e-4;

    private static final double DRAWS_TOLERANCE = 0.05;

    /** The greatest factor by which a node is reweighted in one round, as when the cloud gives it no mass at all. */
    private static final double MOST_LIFT = 1e30;

    private final Posterior posterior;
    private double[] masses = new double[0];

    NodePosteriors(Posterior posterior) {
        this.posterior = posterior;
    }

    private Mixture mixture() {
        return posterior.priorDensity().mixture();
    }

    /**
     * Bayes' rule weights each node by its marginal likelihood, but E-Bayes must weight it by the hyperprior alone. If
     * the nodes' masses differ from those weights, this corrects the mixture and returns false. The cloud must then be
     * computed again.
     */
    boolean balance(Cloud cloud, boolean isDrawn) {
        masses = sums(cloud, point -> 1);
        double[] weights = mixture().weights;
        double miss = IntStream.range(0, masses.length)
                .mapToDouble(node -> Math.abs(masses[node] - weights[node]))
                .sum();
        boolean balanced = miss < (isDrawn ? DRAWS_TOLERANCE : GRID_TOLERANCE);
        for (int node = 0; node < masses.length && !balanced; node++) {
            mixture().reweigh(node, weights[node] > 0 ? Math.min(MOST_LIFT, weights[node] / masses[node]) : 1);
        }
        return balanced;
    }

    /** For each node, Σ weight × the node's share × function, over the cloud's points. */
    private double[] sums(Cloud cloud, IntToDoubleFunction function) {
        double[] sums = new double[Kernels.padded(mixture().size())];
        for (int point = 0; point < cloud.count; point++) {
            double value = function.applyAsDouble(point);
            if (Cloud.counts(cloud.weights[point], value)) {
                Kernels.COLUMNS.combine(
                        sums, 1, sharesAt(cloud, point), cloud.weights[point] * value, sums, sums.length);
            }
        }
        return Arrays.copyOf(sums, mixture().size());
    }

    private double[] sharesAt(Cloud cloud, int point) {
        mixture().logDensity(posterior.scalarsAt(cloud.positions, point));
        return mixture().shares();
    }

    /** The mean of a column under each node's posterior. */
    double[] means(Cloud cloud, double[] column) {
        double[] sums = sums(cloud, point -> column[point]);
        Arrays.setAll(sums, node -> sums[node] / masses[node]);
        return sums;
    }

    /**
     * The median of a column under each node's posterior. The mass at a value is taken to lie evenly either side of it.
     */
    double[] medians(Cloud cloud, double[] column) {
        int[] order = Order.of(column, cloud.count, (a, b) -> Double.compare(column[a], column[b]));
        double[] medians = new double[masses.length];
        Arrays.fill(medians, Double.NaN);
        double[] before = new double[masses.length];
        double[] lastMiddles = new double[masses.length];
        double[] own = new double[Kernels.padded(masses.length)];
        double lastValue = column[order[0]];
        for (int i = 0; i < order.length; i++) {
            double value = column[order[i]];
            if (cloud.weights[order[i]] > 0) {
                Kernels.COLUMNS.combine(own, 1, sharesAt(cloud, order[i]), cloud.weights[order[i]], own, own.length);
            }
            if (i + 1 == order.length || column[order[i + 1]] != value) {
                for (int node = 0; node < masses.length; node++) {
                    double middle = before[node] + own[node] / 2;
                    if (Double.isNaN(medians[node]) && middle >= masses[node] / 2) {
                        medians[node] = value
                                - (value - lastValue) * (middle - masses[node] / 2) / (middle - lastMiddles[node]);
                    }
                    lastMiddles[node] = middle;
                    before[node] += own[node];
                }
                Arrays.fill(own, 0);
                lastValue = value;
            }
        }
        return medians;
    }

    /** The mean over the hyperpriors. A node that the cloud has not reached is too light to matter, and is left out. */
    double average(IntToDoubleFunction ofNode) {
        double sum = 0;
        double total = 0;
        for (int node = 0; node < masses.length; node++) {
            double weight = mixture().weights[node];
            if (masses[node] > 1e-3 * weight) {
                sum += weight * ofNode.applyAsDouble(node);
                total += weight;
            }
        }
        return sum / total;
    }
}
