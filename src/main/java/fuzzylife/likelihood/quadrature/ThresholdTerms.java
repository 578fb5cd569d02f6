package fuzzylife.likelihood.quadrature;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.family.ThresholdFamily;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import java.util.List;

/** What a threshold inside a panel adds to the derivatives of its integral, by Leibniz's rule. */
final class ThresholdTerms {
    private final Evaluator edge;

    ThresholdTerms(Coordinates coordinates) {
        ThresholdFamily family = (ThresholdFamily) coordinates.model().family();
        edge = new Evaluator(
                coordinates.program("threshold", () -> {
                    Expression spread = coordinates.values().get(1);
                    Expression density = family.densityAtThreshold(spread);
                    return List.of(
                            density, family.slopeAtThreshold(spread), density.derivative(Expression.scalar(1, false)));
                }),
                1);
    }

    void addTo(Masses masses, Panels panels, int from, int to, double[] scalars) {
        double threshold = scalars[0];
        edge.bind(scalars);
        for (int panel = panels.nextStartedBy(threshold, from, to);
                panel < to;
                panel = panels.nextStartedBy(threshold, panel + 1, to)) {
            if (threshold < panels.end(panel)) {
                double scale = Elementary.exp(-masses.peak[panel]);
                double height = scale * panels.membership(panel, threshold);
                double slope = scale * panels.rise[panel] / panels.width[panel] / panels.width[panel];
                masses.sums[0][panel] -= edge.value(0) * height;
                masses.sums[masses.firsts][panel] += edge.value(1) * height - edge.value(0) * slope;
                if (masses.firsts > 1) {
                    masses.sums[masses.firsts + 1][panel] -= edge.value(2) * height;
                }
            }
        }
    }
}
