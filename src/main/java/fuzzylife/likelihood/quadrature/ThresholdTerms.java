package fuzzylife.likelihood.quadrature;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.family.Expectation;
import fuzzylife.family.Model;
import fuzzylife.family.SmoothStart;
import fuzzylife.family.Support;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a threshold a inside a panel adds to the derivatives of ∫ f μ, by Leibniz's rule. With everything taken just
 * above a, the derivative in a gains -f μ, the second in a gains -(2 f_a + f_t) μ - f μ', and that in a and b gains
 * -f_b μ. The chain rule turns a into its coordinate.
 */
final class ThresholdTerms {
    private static final int DENSITY = 0;
    private static final int TIME_SLOPE = 1;
    private static final int LINK_SLOPE = 2;
    private static final int LINK_BEND = 3;
    private static final int FIRST_SLOPE = 4;
    private final int coordinate;
    private final Evaluator edge;

    /** The links of the parameters, then the time. */
    private final double[] arguments;

    ThresholdTerms(Coordinates coordinates) {
        Support support = SmoothStart.supportOf(coordinates.model());
        coordinate = coordinates.coordinate(support.threshold());
        arguments = new double[coordinates.parameters() + 1];
        edge = new Evaluator(
                coordinates.program("threshold", () -> {
                    // A density that starts from 0 is taken as -S', since ln f is infinite at the threshold.
                    Expression t = Expression.scalar(coordinates.parameters(), false);
                    Model model = coordinates.model();
                    Expression density = support.jumps()
                            ? model.logDensity(0, Expectation.TIME, coordinates.values())
                                    .substitute(Map.of(Expectation.TIME, t))
                                    .exp()
                            : model.logSurvival(0, t, coordinates.values())
                                    .exp()
                                    .derivative(t)
                                    .negate();
                    Expression own = coordinates.variables().get(coordinate);
                    Expression slope = support.start(coordinates.values()).derivative(own);
                    List<Expression> outputs =
                            new ArrayList<>(List.of(density, density.derivative(t), slope, slope.derivative(own)));
                    coordinates.variables().forEach(variable -> outputs.add(density.derivative(variable)));
                    return outputs;
                }),
                1);
    }

    void addTo(Masses masses, Panels panels, int from, int to, double threshold, double[] scalars) {
        System.arraycopy(scalars, 0, arguments, 0, arguments.length - 1);
        // A formula is cut off at the threshold itself.
        arguments[arguments.length - 1] = Math.nextUp(threshold);
        edge.bind(arguments);
        double speed = edge.value(LINK_SLOPE);
        for (int panel = panels.nextStartedBy(threshold, from, to);
                panel < to;
                panel = panels.nextStartedBy(threshold, panel + 1, to)) {
            if (threshold < panels.end(panel)) {
                double scale = Elementary.exp(-masses.peak[panel]);
                double height = scale * panels.membership(panel, threshold);
                double slope = scale * panels.rise[panel] / panels.width[panel] / panels.width[panel];
                masses.sums[coordinate][panel] -= edge.value(DENSITY) * height * speed;
                for (int other = 0; other < masses.firsts; other++) {
                    masses.second(coordinate, other)[panel] -= edge.value(FIRST_SLOPE + other) * height * speed;
                }
                masses.second(coordinate, coordinate)[panel] -= (edge.value(FIRST_SLOPE + coordinate)
                                        + edge.value(TIME_SLOPE) * speed)
                                * height
                                * speed
                        + edge.value(DENSITY) * (slope * speed * speed + height * edge.value(LINK_BEND));
            }
        }
    }
}
