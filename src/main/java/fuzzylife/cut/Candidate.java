package fuzzylife.cut;

import org.jspecify.annotations.Nullable;

/** The best point found so far for one end of one quantity. Scores are signed so that higher is better. */
final class Candidate {
    final Quantity quantity;
    final double side;
    double[] point = new double[0];
    double score = Double.NEGATIVE_INFINITY;

    Candidate(Quantity quantity, double side) {
        this.quantity = quantity;
        this.side = side;
    }

    double scoreOf(double @Nullable [] values) {
        double signed = values == null ? Double.NaN : side * quantity.link().applyAsDouble(values);
        return Double.isNaN(signed) ? Double.NEGATIVE_INFINITY : Math.max(signed, -Double.MAX_VALUE);
    }

    /** Whether a score is better by more than rounding. */
    boolean isBeatenBy(double other) {
        return other > score && (Double.isInfinite(score) || other - score > 1e-11 * Math.abs(score));
    }
}
