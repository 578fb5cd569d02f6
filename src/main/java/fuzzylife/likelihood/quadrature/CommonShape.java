package fuzzylife.likelihood.quadrature;

import fuzzylife.numerics.kernel.Kernels;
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
    GaussRule ruleFor(double[][] corners, int count) {
        double span = corners[3][0] - corners[0][0];
        double from = Math.rint((corners[1][0] - corners[0][0]) / span / GRAIN) * GRAIN;
        double to = Math.rint((corners[2][0] - corners[0][0]) / span / GRAIN) * GRAIN;
        if (count < FEWEST_ROWS
                || !Kernels.RULES.haveShape(
                        corners, from, to, 4 * GRAIN, Panels.WIDEST_LINEAR_RATIO - 1, Kernels.padded(count))) {
            return null;
        }
        if (from != coreFrom || to != coreTo) {
            coreFrom = from;
            coreTo = to;
            rule = GaussRule.forTrapezoid(from, to);
        }
        return rule;
    }
}
