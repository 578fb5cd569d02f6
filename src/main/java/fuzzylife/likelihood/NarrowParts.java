package fuzzylife.likelihood;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.expression.SafeForm;
import fuzzylife.family.Expectation;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures the narrowest part of a density that is a sum, as a mixture's is. Nodes can miss such a part while the
 * others make the density look smooth, so the rows that are much wider than it must be integrated by parts.
 */
final class NarrowParts {
    /** A row may be this many times as wide as a part before six nodes on each side could overlook that. */
    private static final double WIDEST_ROW = 25;

    private final Evaluator evaluator;
    private final int parts;
    /** One over the part's width in ln t. */
    private double sharpness;

    private NarrowParts(Program program, int parts) {
        evaluator = new Evaluator(program, Kernels.LANES);
        this.parts = parts;
    }

    /** Null if the density is no sum. */
    static @Nullable NarrowParts of(Coordinates coordinates) {
        Expression t = Expectation.TIME;
        List<Expression> slopes = SafeForm.summands(coordinates.model().logDensity(0, t, coordinates.values())).stream()
                .map(logarithm -> logarithm.derivative(t).times(t))
                .toList();
        return slopes.isEmpty() ? null : new NarrowParts(Program.of(slopes), slopes.size());
    }

    /**
     * Takes each part's least |d ln f / d ln t| over eight times of the sample as its sharpness. Any part is steep in
     * its far tail, but only a narrow one is steep at all those times.
     */
    void measure(Sample sample, double[] scalars) {
        Arrays.setAll(evaluator.column(0), i -> sample.middle((int) ((long) i * sample.size() / Kernels.LANES)));
        evaluator.column(0)[0] = Math.min(sample.middle(0), sample.leastUpper() / 2);
        evaluator.bind(scalars);
        evaluator.run(Kernels.LANES);
        sharpness = 0;
        for (int part = 0; part < parts; part++) {
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < Kernels.LANES; i++) {
                double slope = Math.abs(evaluator.output(part).get(i));
                least = slope < least ? slope : least;
            }
            sharpness = Math.max(sharpness, least);
        }
    }

    boolean couldHideIn(Sample sample, int row) {
        double last = sample.isCensored(row) ? sample.coreLower(row) : sample.upper(row);
        return sharpness * (last - sample.lower(row)) > WIDEST_ROW * Math.max(0, last) && last > sample.entry(row);
    }
}
