package fuzzylife.search;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.RoundingError;
import fuzzylife.family.Expectation;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.List;

/**
 * Tells where a formula is lost in rounding. Toward a limiting law, the terms of its log density may grow without bound
 * while their sum does not, and a search would take the noise for a rise.
 */
final class Resolution {
    /**
     * The most that cancellation may multiply rounding errors. That leaves the value nine digits, and its second
     * derivatives a few.
     */
    private static final double MOST_CANCELLATION = 1e7;
    /** Very narrow data make the terms large from the start. They may then grow this much more. */
    private static final double MOST_GROWTH = 1e3;
    /** If every coordinate is smaller than this in size, the check is skipped. */
    private static final double MODERATE = 8;

    private final Coordinates coordinates;
    private final Evaluator evaluator;
    private final double[] scalars;
    private final double[] values;

    private double limit = MOST_CANCELLATION;

    Resolution(Coordinates coordinates) {
        this.coordinates = coordinates;
        evaluator = new Evaluator(
                coordinates.program("resolution", () -> {
                    Expression logDensity = coordinates.model().logDensity(0, Expectation.TIME, coordinates.values());
                    return List.of(logDensity.plus(Expectation.TIME.log()), RoundingError.of(logDensity));
                }),
                Kernels.LANES);
        scalars = new double[coordinates.parameters()];
        values = scalars.clone();
    }

    /** Takes a point that fits the sample well as the measure of what is ordinary. */
    void calibrate(double[] x, Sample sample) {
        double own = cancellation(x, sample);
        limit = own < MOST_CANCELLATION * MOST_GROWTH
                ? Math.max(MOST_CANCELLATION, MOST_GROWTH * own)
                : MOST_CANCELLATION;
    }

    boolean holdsAt(double[] x, Sample sample) {
        return cancellation(x, sample) <= limit;
    }

    /**
     * The greatest factor by which cancellation multiplies rounding errors, at the middles of eight rows. It is
     * infinite where a parameter has left the range of doubles.
     */
    private double cancellation(double[] x, Sample sample) {
        boolean moderate = true;
        for (double coordinate : x) {
            moderate &= Math.abs(coordinate) < MODERATE;
        }
        if (moderate) {
            return 1;
        }
        coordinates.toValues(x, values);
        for (int i = 0; i < values.length; i++) {
            if (!coordinates.contains(i, values[i])) {
                return Double.POSITIVE_INFINITY;
            }
        }
        coordinates.toScalars(x, scalars);
        evaluator.bind(scalars);
        Arrays.setAll(evaluator.column(0), i -> sample.middle((int) ((long) i * sample.size() / Kernels.LANES)));
        evaluator.run(Kernels.LANES);
        double worst = 1;
        for (int i = 0; i < Kernels.LANES; i++) {
            double ratio = evaluator.output(1).get(i)
                    / (1 + Math.abs(evaluator.output(0).get(i)));
            worst = ratio > worst ? ratio : worst;
        }
        return worst;
    }
}
