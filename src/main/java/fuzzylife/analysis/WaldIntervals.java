package fuzzylife.analysis;

import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimate.Failure;
import fuzzylife.numerics.Normal;

/** Standard errors by the delta method, and the two intervals from them, for a block at a time. */
final class WaldIntervals {
    private final TargetColumns columns;
    private final Outcomes outcomes;
    private final double score;
    private final int plain;
    private final int linked;

    WaldIntervals(Method method, TargetColumns columns, Outcomes outcomes) {
        this.columns = columns;
        this.outcomes = outcomes;
        score = Normal.quantile((1 + method.level()) / 2);
        plain = method.bands().indexOf(new Method.Band(Interval.WALD, method.level()));
        linked = method.bands().indexOf(new Method.Band(Interval.LOG_WALD, method.level()));
    }

    /** For a target whose estimates are in the outcomes. */
    void add(int index, int count) {
        Target target = columns.targets().get(index);
        for (int slot = 0; slot < count; slot++) {
            double value = outcomes.estimates[index][slot];
            if (outcomes.failures[slot] != null || Double.isInfinite(value)) {
                outcomes.errors[index][slot] = Double.NaN;
                continue;
            }
            double link = columns.links(index)[slot];
            // A reliability of exactly 0 or 1 does not move with the parameters.
            double linkError = Double.isInfinite(link) ? 0 : columns.linkErrors(index)[slot];
            double error = linkError == 0 ? 0 : linkError * target.slope(value, link);
            outcomes.errors[index][slot] = error;
            if (plain >= 0) {
                setEnds(plain, Interval.WALD, index, slot, value - score * error, value + score * error);
            }
            if (linked >= 0) {
                double reach = score * linkError;
                setEnds(
                        linked,
                        Interval.LOG_WALD,
                        index,
                        slot,
                        target.unlink(link - reach),
                        target.unlink(link + reach));
            }
        }
    }

    private void setEnds(int band, Interval interval, int index, int slot, double one, double other) {
        outcomes.setEnds(band, interval, index, slot, one, other, Failure.NO_STANDARD_ERROR);
    }
}
