package fuzzylife.likelihood;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Kernels;
import fuzzylife.numerics.View;
import java.util.Arrays;

/**
 * Stretches of time on which a membership function is straight, each owned by one observation, and their nodes.
 *
 * <p>Where a density may be singular at zero, a panel whose ends differ by a large factor is integrated in ln t, and
 * one that starts at zero is trusted only once its mass is negligible.
 */
final class Panels {
    static final double WIDEST_LINEAR_RATIO = 2.5;
    private static final double LEAST_TIME = 1e-290;
    private static final double WIDEST_TRUSTED_LOG_RADIUS = 1.7;

    int size;
    /** Whether mass that counts lies too near zero for a double to reach. */
    boolean hasUnderflowed;

    int[] owner = new int[0];
    double[] start = new double[0];
    double[] width = start;
    /** The membership at the start, times the width. */
    double[] base = start;
    /** The membership's rise over the panel, times the width. */
    double[] rise = start;

    private final boolean singular;

    Panels(boolean singular) {
        this.singular = singular;
    }

    /** Adds the part from zero on of a stretch whose membership goes from {@code first} to {@code last}. */
    void add(int observation, double from, double to, double first, double last) {
        hasUnderflowed |= to > 0 && to < LEAST_TIME;
        if (to <= from || to <= 0) {
            return;
        }
        if (size + Kernels.LANES >= owner.length) {
            int capacity = 2 * size + 4 * Kernels.LANES;
            owner = Arrays.copyOf(owner, capacity);
            start = Arrays.copyOf(start, capacity);
            width = Arrays.copyOf(width, capacity);
            base = Arrays.copyOf(base, capacity);
            rise = Arrays.copyOf(rise, capacity);
        }
        double height = from < 0 ? first + (last - first) * from / (from - to) : first;
        owner[size] = observation;
        start[size] = from < 0 ? 0 : from;
        width[size] = to - start[size];
        base[size] = height * width[size];
        rise[size] = (last - height) * width[size];
        size++;
    }

    /** Adds the straight pieces of a row, all but an endless core. */
    void addPieces(int observation, Sample sample, int row) {
        add(observation, sample.lower(row), sample.coreLower(row), 0, 1);
        if (!sample.isCensored(row)) {
            add(observation, sample.coreLower(row), sample.coreUpper(row), 1, 1);
            add(observation, sample.coreUpper(row), sample.upper(row), 1, 0);
        }
    }

    /** Adds the part of a panel between two times. */
    void addPart(int panel, double from, double to) {
        add(owner[panel], from, to, membership(panel, from), membership(panel, to));
    }

    void move(int from, int to) {
        owner[to] = owner[from];
        start[to] = start[from];
        width[to] = width[from];
        base[to] = base[from];
        rise[to] = rise[from];
    }

    double end(int panel) {
        return start[panel] + width[panel];
    }

    double membership(int panel, double time) {
        return Math.max(0, base[panel] + rise[panel] * ((time - start[panel]) / width[panel])) / width[panel];
    }

    /** Whether it is integrated in ln t or starts at a singular zero. */
    boolean isWide(int panel) {
        return singular && width[panel] > (WIDEST_LINEAR_RATIO - 1) * start[panel];
    }

    /** Lays the nodes and weights of {@code count} panels, leaving out what lies below {@code threshold}. */
    void lay(GaussRule rule, int from, int count, double threshold, Integrand into) {
        int stride = Kernels.padded(count);
        for (int node = 0; node < GaussRule.NODES; node++) {
            Kernels.BEST.along(start, width, from, rule.nodes[node], 1, into.nodes, node * stride, stride);
            Kernels.BEST.along(
                    base, rise, from, rule.nodes[node], rule.weights[node], into.weights, node * stride, stride);
        }
        for (int column = 0; column < count; column++) {
            int panel = from + column;
            if (start[panel] < threshold) {
                double length = Math.max(0, end(panel) - threshold);
                for (int node = 0; node < GaussRule.NODES; node++) {
                    double time = threshold + length * rule.nodes[node];
                    into.nodes[node * stride + column] = time;
                    into.weights[node * stride + column] = length * rule.weights[node] * membership(panel, time);
                }
            } else if (isWide(panel) && start[panel] > 0) {
                double length = logLength(panel);
                for (int node = 0; node < GaussRule.NODES; node++) {
                    double time = start[panel] * Elementary.exp(length * rule.nodes[node]);
                    into.nodes[node * stride + column] = time;
                    into.weights[node * stride + column] = length * time * rule.weights[node] * membership(panel, time);
                }
            }
        }
    }

    double logLength(int panel) {
        return Elementary.log(end(panel) / start[panel]);
    }

    /** The {@link GaussRule#roughness} of a wide panel. */
    double wideRoughness(int panel, View logs, int column, int stride) {
        GaussRule rule = GaussRule.LEGENDRE;
        if (start[panel] == 0) {
            return Double.POSITIVE_INFINITY;
        }
        // In ln t the integrand gains a factor t, and a sloping membership one more.
        double radius = logLength(panel) / 2;
        double bendWeight = radius > WIDEST_TRUSTED_LOG_RADIUS ? 1e6 : 1;
        double level = rule.roughness(logs, column, stride, radius, bendWeight);
        boolean sloping = Math.abs(rise[panel]) > 1e-4 * base[panel];
        return sloping ? Math.max(level, rule.roughness(logs, column, stride, 2 * radius, bendWeight)) : level;
    }
}
