package fuzzylife.likelihood.quadrature;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.family.Support;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import java.util.ArrayList;
import java.util.List;

/**
 * What a threshold a inside a panel adds to the derivatives of ∫ f μ, by Leibniz's rule. With everything taken just
 * above a, the derivative in a gains -f μ, the second in a gains -(2 f_a + f_t) μ - f μ', and that in a and b gains
 * -f_b μ.
 */
final class ThresholdTerms {
    private static final int DENSITY = 0;
    private static final int TIME_SLOPE = 1;
    private static final int FIRST_SLOPE = 2;

    private final Support support;
    private final int coordinate;
    private final Evaluator edge;

    /** The links of the parameters, then the time. */
    private final double[] arguments;

    ThresholdTerms(Coordinates coordinates) {
        support = coordinates.model().support();
        coordinate = coordinates.freeThreshold();
        arguments = new double[coordinates.parameters() + 1];
        edge = new Evaluator(
                coordinates.program("threshold", () -> {
                    // The density is taken as -S', since ln f may be infinite at the threshold.
                    Expression t = Expression.scalar(coordinates.parameters(), false);
                    Expression density = coordinates
                            .model()
                            .logSurvival(0, t, coordinates.values())
                            .exp()
                            .derivative(t)
                            .negate();
                    List<Expression> outputs = new ArrayList<>(List.of(density, density.derivative(t)));
                    coordinates.variables().forEach(variable -> outputs.add(density.derivative(variable)));
                    return outputs;
                }),
                1);
    }

    void addTo(Masses masses, Panels panels, int from, int to, double[] scalars) {
        double threshold = support.start(scalars);
        System.arraycopy(scalars, 0, arguments, 0, arguments.length - 1);
        arguments[arguments.length - 1] = threshold;
        edge.bind(arguments);
        for (int panel = panels.nextStartedBy(threshold, from, to);
                panel < to;
                panel = panels.nextStartedBy(threshold, panel + 1, to)) {
            if (threshold < panels.end(panel)) {
                double scale = Elementary.exp(-masses.peak[panel]);
                double height = scale * panels.membership(panel, threshold);
                double slope = scale * panels.rise[panel] / panels.width[panel] / panels.width[panel];
                masses.sums[coordinate][panel] -= edge.value(DENSITY) * height;
                for (int other = 0; other < masses.firsts; other++) {
                    masses.second(coordinate, other)[panel] -= edge.value(FIRST_SLOPE + other) * height;
                }
                masses.second(coordinate, coordinate)[panel] -= (edge.value(FIRST_SLOPE + coordinate)
                                        + edge.value(TIME_SLOPE))
                                * height
                        + edge.value(DENSITY) * slope;
            }
        }
    }
}
