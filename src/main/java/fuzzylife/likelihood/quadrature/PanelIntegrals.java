package fuzzylife.likelihood.quadrature;

import fuzzylife.expression.Program;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;

/**
 * The integral over each panel, and how rough its integrand is. A wide panel is integrated in ln t, and one that
 * starts at a singular zero is trusted only once its mass is negligible.
 */
final class PanelIntegrals {
    /** Panels at a time: few enough for a program's columns to stay in the first-level cache. */
    private static final int CHUNK = 64;

    private static final double WIDEST_TRUSTED_LOG_RADIUS = 1.7;
    private static final double[] UNSCALED = {1, 1, 1, 1, 1, 1};

    final Masses masses;
    double[] roughness = new double[0];

    private final Panels panels;
    private final Integrand integrand;
    private int nextPage;

    PanelIntegrals(Panels panels, Program program, int firsts, int sums) {
        this.panels = panels;
        integrand = new Integrand(program, CHUNK * GaussRule.NODES);
        masses = new Masses(firsts, sums);
    }

    /** Begins an evaluation. */
    void bind(double[] scalars) {
        integrand.bind(scalars);
        nextPage = 0;
    }

    /**
     * Drops the kept nodes from this panel on. Call it when a panel moves or changes, unless it only becomes a hole.
     */
    void forgetFrom(int panel) {
        integrand.forgetFrom(panel);
    }

    /**
     * Integrates the panels from {@code from} up to {@code to}, leaving out what lies below {@code threshold}.
     *
     * @param recurs whether the next evaluation may well ask for the same panels
     */
    void integrate(GaussRule rule, int from, int to, double threshold, boolean recurs) {
        masses.reserve(to);
        if (roughness.length < masses.peak.length) {
            roughness = Arrays.copyOf(roughness, masses.peak.length);
        }
        for (int first = from; first < to; first += CHUNK) {
            int end = Math.min(to, first + CHUNK);
            int width = Kernels.padded(end - first);
            int cut = panels.nextStartedBy(threshold, first, end);
            int wide = rule == GaussRule.LEGENDRE ? panels.nextWide(first, end) : end;
            int page = recurs ? nextPage++ : Integrand.SPARE;
            if (integrand.turnTo(cut < end ? Integrand.SPARE : page, first, end - first)) {
                lay(rule, first, end, width);
                for (int panel = wide; panel < end; panel = panels.nextWide(panel + 1, end)) {
                    layInLogs(panel, panel - first, width);
                }
                for (int panel = cut; panel < end; panel = panels.nextStartedBy(threshold, panel + 1, end)) {
                    layFrom(threshold, panel, panel - first, width);
                }
            }
            integrand.integrate(GaussRule.NODES, width, masses, first);
            View logs = integrand.smoothPart(masses);
            rule.roughness(logs, width, roughness, first);
            for (int panel = wide; panel < end; panel = panels.nextWide(panel + 1, end)) {
                roughness[panel] = wideRoughness(panel, logs, panel - first, width);
            }
            for (int panel = cut; panel < end; panel = panels.nextStartedBy(threshold, panel + 1, end)) {
                if (panels.end(panel) <= threshold) {
                    discard(panel, 0);
                }
            }
        }
    }

    /** Gives a panel no mass, and this roughness. */
    void discard(int panel, double mark) {
        roughness[panel] = mark;
        masses.peak[panel] = -Double.MAX_VALUE;
        masses.mass[panel] = 0;
    }

    /** The first panel from {@code from} on whose rule may miss its tolerance, or {@code to}. */
    int nextRough(int from, int to) {
        for (int panel = from; panel < to; panel++) {
            if (!(roughness[panel] <= 1)) {
                return panel;
            }
        }
        return to;
    }

    private void lay(GaussRule rule, int first, int end, int width) {
        if (end == panels.size) {
            Arrays.fill(panels.start, end, first + width, panels.end(end - 1));
        }
        Kernels.RULES.along(panels.start, panels.width, first, rule.nodes, UNSCALED, integrand.nodes(), width);
        Kernels.RULES.along(panels.base, panels.rise, first, rule.nodes, rule.weights, integrand.weights(), width);
    }

    private void layInLogs(int panel, int column, int width) {
        GaussRule rule = GaussRule.LEGENDRE;
        double[] nodes = integrand.nodes();
        double[] weights = integrand.weights();
        if (panels.start[panel] > 0) {
            double length = panels.logLength(panel);
            for (int node = 0; node < GaussRule.NODES; node++) {
                double time = panels.start[panel] * Elementary.exp(length * rule.nodes[node]);
                nodes[node * width + column] = time;
                weights[node * width + column] = length * time * rule.weights[node] * panels.membership(panel, time);
            }
        }
    }

    private void layFrom(double threshold, int panel, int column, int width) {
        GaussRule rule = GaussRule.LEGENDRE;
        double[] nodes = integrand.nodes();
        double[] weights = integrand.weights();
        double length = panels.end(panel) - threshold;
        if (panels.start[panel] >= threshold || length <= 0) {
            return;
        }
        double first = length * panels.membership(panel, threshold);
        double rise = length * panels.membership(panel, panels.end(panel)) - first;
        for (int node = 0; node < GaussRule.NODES; node++) {
            nodes[node * width + column] = threshold + length * rule.nodes[node];
            weights[node * width + column] = rule.weights[node] * (first + rise * rule.nodes[node]);
        }
    }

    private double wideRoughness(int panel, View logs, int column, int width) {
        GaussRule rule = GaussRule.LEGENDRE;
        if (panels.start[panel] == 0) {
            return Double.POSITIVE_INFINITY;
        }
        // In ln t the integrand gains a factor t, and a sloping membership one more.
        double radius = panels.logLength(panel) / 2;
        double bendWeight = radius > WIDEST_TRUSTED_LOG_RADIUS ? 1e6 : 1;
        boolean sloping = Math.abs(panels.rise[panel]) > 1e-4 * panels.base[panel];
        return rule.roughness(logs, column, width, radius, sloping ? 2 * radius : radius, bendWeight);
    }
}
