package fuzzylife.likelihood;

import fuzzylife.fuzzy.Sample;
import org.jspecify.annotations.Nullable;

/** Finds whether rows are all one trapezoid, moved and stretched, and keeps that trapezoid's rule. */
final class CommonShape {
    private static final int FEWEST_ROWS = 12;
    /** Shapes are rounded to this, so that the rule does not depend on which row or replicate came first. */
    private static final double GRAIN = 0x1p-32;

    private double coreFrom = Double.NaN;
    private double coreTo = Double.NaN;
    private GaussRule rule = GaussRule.LEGENDRE;

    @Nullable
    GaussRule ruleFor(Rows rows, int first, int count) {
        if (count < FEWEST_ROWS) {
            return null;
        }
        Sample sample = rows.sample();
        int model = rows.get(first);
        double span = sample.upper(model) - sample.lower(model);
        double from = Math.rint((sample.coreLower(model) - sample.lower(model)) / span / GRAIN) * GRAIN;
        double to = Math.rint((sample.coreUpper(model) - sample.lower(model)) / span / GRAIN) * GRAIN;
        for (int i = first; i < first + count; i++) {
            int row = rows.get(i);
            double lower = sample.lower(row);
            double width = sample.upper(row) - lower;
            double misfit = Math.abs(sample.coreLower(row) - lower - from * width)
                    + Math.abs(sample.coreUpper(row) - lower - to * width);
            if (!(misfit <= 4 * GRAIN * width && width <= (Panels.WIDEST_LINEAR_RATIO - 1) * lower)) {
                return null;
            }
        }
        if (from != coreFrom || to != coreTo) {
            coreFrom = from;
            coreTo = to;
            rule = GaussRule.forTrapezoid(from, to);
        }
        return rule;
    }
}
