package fuzzylife.bayes;

import fuzzylife.numerics.Elementary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The log density on a grid, from its values on every third line. The grid is fine for the sake of quantiles, but a log
 * density is nearly a quadratic. Polynomials through eight nodes of each axis give the values, and those through six
 * their errors. Where that error could matter, the point is computed after all.
 */
final class Interpolation {
    private static final int SPACING = 3;
    private static final int NODES = 8;
    private static final int FEWER_NODES = 6;
    /** The bound on (error in the log density) × √(density / peak density). The root keeps the tails accurate too. */
    private static final double MOST_DOUBT = 3e-4;

    private final Posterior posterior;
    private final Map<List<Number>, Axis> axes = new HashMap<>();
    private double[][] positions;
    private double[] computed = new double[0];
    private double[] rougher = computed;
    private double[] rows = computed;
    private int[] wanted = new int[0];

    /** Lagrange's weights for each line of an axis, on the nodes from its first. */
    private static final class Stencils {
        final int[] firsts;
        final double[][] weights;

        Stencils(double[] places, int[] nodes, int most) {
            int count = Math.min(most, nodes.length);
            firsts = new int[places.length];
            weights = new double[places.length][count];
            for (int line = 0; line < places.length; line++) {
                firsts[line] = Math.max(0, Math.min(nodes.length - count, line / SPACING - count / 2 + 1));
                for (int k = 0; k < count; k++) {
                    double own = places[nodes[firsts[line] + k]];
                    weights[line][k] = 1;
                    for (int other = 0; other < count; other++) {
                        double place = places[nodes[firsts[line] + other]];
                        weights[line][k] *= other == k ? 1 : (places[line] - place) / (own - place);
                    }
                }
            }
        }
    }

    private static final class Axis {
        final int[] nodes;
        final Stencils fine;
        final Stencils coarse;

        Axis(int size, int below, double step) {
            double[] places = IntStream.range(0, size)
                    .mapToDouble(line -> Lattice.offset((line - below) * step))
                    .toArray();
            nodes = IntStream.range(0, size)
                    .filter(line -> line % SPACING == 0 || line == size - 1)
                    .toArray();
            fine = new Stencils(places, nodes, NODES);
            coarse = new Stencils(places, nodes, FEWER_NODES);
        }
    }

    Interpolation(Posterior posterior) {
        this.posterior = posterior;
        positions = new double[posterior.size][0];
    }

    /** For a cloud that {@link Lattice#lay} has laid about a straight spine. It writes the cloud's values too. */
    void evaluate(Cloud cloud, int[] sizes, int[] below, double step, double[] logDensities) {
        reserve(cloud.count);
        Axis across = axis(sizes[0], below[0], step);
        Axis down = axis(sizes[1], below[1], step);
        int count = 0;
        for (int j : down.nodes) {
            for (int i : across.nodes) {
                wanted[count++] = i + j * sizes[0];
            }
        }
        compute(cloud, count);
        double peak =
                Arrays.stream(computed, 0, count).filter(Double::isFinite).max().orElse(Double.NaN);
        spread(across, across.fine, down, down.fine, logDensities);
        spread(across, across.coarse, down, down.coarse, rougher);
        count = 0;
        for (int point = 0; point < cloud.count; point++) {
            double error = Math.abs(logDensities[point] - rougher[point]);
            double depth = logDensities[point] + error - peak;
            if (!(error < MOST_DOUBT / 2
                    || depth < -40
                    || Math.min(error, 1) * Elementary.exp(depth / 2) < MOST_DOUBT)) {
                wanted[count++] = point;
            }
        }
        compute(cloud, count);
        for (int i = 0; i < count; i++) {
            logDensities[wanted[i]] = computed[i];
        }
        posterior.values(cloud.positions, cloud.count, 1, cloud.values);
    }

    private Axis axis(int size, int below, double step) {
        return axes.computeIfAbsent(List.of(size, below, step), unused -> new Axis(size, below, step));
    }

    private void reserve(int count) {
        if (wanted.length < count) {
            wanted = new int[count];
            positions = new double[posterior.size][count];
            computed = new double[count];
            rougher = new double[count];
            rows = new double[count];
        }
    }

    private void compute(Cloud cloud, int count) {
        for (int entry = 0; entry < positions.length; entry++) {
            for (int i = 0; i < count; i++) {
                positions[entry][i] = cloud.positions[entry][wanted[i]];
            }
        }
        posterior.evaluate(positions, count, computed, new double[0][]);
    }

    /** Interpolates along the computed rows, and then between them. */
    private void spread(Axis across, Stencils along, Axis down, Stencils between, double[] out) {
        int width = along.firsts.length;
        for (int row = 0; row < down.nodes.length; row++) {
            for (int i = 0; i < width; i++) {
                double[] weights = along.weights[i];
                int first = row * across.nodes.length + along.firsts[i];
                double sum = 0;
                for (int k = 0; k < weights.length; k++) {
                    sum += weights[k] * computed[first + k];
                }
                rows[row * width + i] = sum;
            }
        }
        for (int j = 0; j < between.firsts.length; j++) {
            double[] weights = between.weights[j];
            for (int i = 0; i < width; i++) {
                int first = between.firsts[j] * width + i;
                double sum = 0;
                for (int k = 0; k < weights.length; k++) {
                    sum += weights[k] * rows[first + k * width];
                }
                out[j * width + i] = sum;
            }
        }
    }
}
