package fuzzylife.interval;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Reader;
import fuzzylife.estimand.Link;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Yield;
import fuzzylife.family.ClosedRange;
import fuzzylife.numerics.Normal;
import java.util.List;

/** The estimate ± z standard errors: on the target's own scale, or on that of its link. */
record WaldInterval(boolean onLink) implements Interval {
    @Override
    public String name() {
        return onLink ? "log-wald" : "wald";
    }

    @Override
    public String description() {
        return onLink
                ? "the same on ln for a positive quantity, and on ln(-ln R)"
                : "estimate plus or minus z standard errors";
    }

    @Override
    public Yield needs() {
        return Yield.COVARIANCE;
    }

    @Override
    public boolean covers(Target target) {
        return target.regular();
    }

    @Override
    public Reader reader(Analysis analysis, List<Band> bands) {
        double z = Normal.quantile((1 + bands.get(0).level()) / 2);
        return Reader.atEnd(count -> {
            for (int target = 0; target < analysis.targets().size(); target++) {
                if (covers(analysis.targets().get(target))) {
                    setEnds(analysis, bands.get(0), target, z, count);
                }
            }
        });
    }

    private void setEnds(Analysis analysis, Band band, int target, double z, int count) {
        TargetColumns columns = analysis.pointTargets();
        Link scale = onLink ? analysis.targets().get(target).link() : Link.IDENTITY;
        double[] values = columns.values(target);
        double[] centres = onLink ? columns.links(target) : values;
        double[] standardErrors = onLink
                ? columns.linkStandardErrors(target)
                : analysis.outcomes().standardErrors(target);
        int index = analysis.targets().get(target).parameter();
        // The link does not keep a parameter within a closed range such as [-1, 1], so log-wald is clipped to it.
        ClosedRange range = onLink && index >= 0
                ? analysis.targets().model().parameters().get(index).range()
                : null;
        double least = range == null ? Double.NEGATIVE_INFINITY : range.least();
        double greatest = range == null ? Double.POSITIVE_INFINITY : range.greatest();
        for (int slot = 0; slot < count; slot++) {
            if (Double.isFinite(values[slot])) {
                double reach = z * standardErrors[slot];
                band.set(
                        target,
                        slot,
                        Math.max(least, scale.unlink(centres[slot] - reach)),
                        Math.min(greatest, scale.unlink(centres[slot] + reach)),
                        Failure.NO_STANDARD_ERROR);
            }
        }
    }
}
