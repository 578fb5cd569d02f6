package fuzzylife.search;

import fuzzylife.family.FormulaFamily;
import fuzzylife.family.Parameter;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The starts for one family that is not built in: its user's own, and {@link Guess}es fitted to a {@link HazardPlot}.
 */
final class FormulaStart {
    /**
     * How far beyond the extreme time an end of the support starts, as a share of the distance from that time to a
     * typical one. Successive attempts take these in turn.
     */
    private static final double[] MARGINS = {0.3, 1.5, 0.05};

    private final Coordinates coordinates;
    private final Support support;
    private final Map<Integer, Guess> guesses = new HashMap<>();
    private final HazardPlot trials;

    FormulaStart(Coordinates coordinates) {
        this.coordinates = coordinates;
        support = coordinates.model().support();
        trials = new HazardPlot(coordinates);
    }

    /** The plot must hold the sample's points. */
    double[] find(Sample sample, double typicalTime, HazardPlot plot, int attempt) {
        double[] values = new double[coordinates.parameters()];
        Map<String, Double> given = coordinates.model().family() instanceof FormulaFamily formula && attempt == 0
                ? formula.start()
                : Map.of();
        List<Parameter> parameters = coordinates.joint().parameters();
        Arrays.setAll(values, i -> given.getOrDefault(parameters.get(i).name(), Double.NaN));
        coordinates.applyFixed(values);
        if (support.hasRoughEnds()) {
            placeEnds(sample, typicalTime, MARGINS[attempt % MARGINS.length], values);
        }
        double[] x = new double[coordinates.size()];
        coordinates.fromValues(values, x);
        boolean[] kept = new boolean[x.length];
        boolean complete = true;
        for (int i = 0; i < x.length; i++) {
            kept[i] = !Double.isNaN(x[i]);
            complete &= kept[i];
        }
        if (!complete) {
            double age = typicalTime - support.start(values);
            guesses.computeIfAbsent(attempt, number -> new Guess(coordinates, number, trials))
                    .set(x, kept, Elementary.log(age > 0 ? age : typicalTime), plot);
            // Fitting tends to bring different guesses to one point, so every other guess is left unfitted.
            if (attempt % 2 == 0) {
                plot.improve(x, kept);
            }
        }
        return x;
    }

    private void placeEnds(Sample sample, double typicalTime, double margin, double[] values) {
        double first = Double.POSITIVE_INFINITY;
        double last = sample.greatestEntry();
        for (int row = 0; row < sample.size(); row++) {
            first = sample.isCensored(row) ? first : Math.min(first, sample.middle(row));
            last = Math.max(last, sample.middle(row));
        }
        place(support.lower(), first, -margin * Math.max(typicalTime - first, 1e-3 * typicalTime), values);
        place(support.upper(), last, margin * Math.max(last - typicalTime, 1e-3 * typicalTime), values);
    }

    /**
     * Sets a free end to {@code time + move}, but at most halfway from the time to the end of the parameter's range.
     */
    private void place(Support.End end, double time, double move, double[] values) {
        if (end.isParameter() && Double.isNaN(values[end.parameter()])) {
            Parameter parameter = coordinates.joint().parameters().get(end.parameter());
            double from = Math.max(parameter.least(), Math.min(parameter.greatest(), time));
            values[end.parameter()] =
                    Math.max((parameter.least() + from) / 2, Math.min((parameter.greatest() + from) / 2, from + move));
        }
    }
}
