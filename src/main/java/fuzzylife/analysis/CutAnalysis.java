package fuzzylife.analysis;

import fuzzylife.cut.CutBounds;
import fuzzylife.cut.Cuts;
import fuzzylife.cut.Range;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Failure;
import fuzzylife.fuzzy.Sample;
import java.util.List;

/** Writes a method's cuts and cut bounds into its outcomes. They need no point estimate. */
final class CutAnalysis {
    private final Method method;
    private final List<Method.Band> bands;
    private final Cuts cuts;

    CutAnalysis(Method method, Cuts cuts) {
        this.method = method;
        this.cuts = cuts;
        bands = method.bands();
    }

    void retarget(List<Target> moved) {
        cuts.retarget(moved);
    }

    /** Lives, which have no cuts, must come last among the targets. */
    void add(Sample sample, List<Target> targets, Outcomes outcomes, int slot) {
        if (sample.anyCensored()) {
            outcomes.intervalFailures[Interval.CUT.ordinal()][slot] = Failure.NO_UPPER_END;
            outcomes.intervalFailures[Interval.CUT_BOUNDS.ordinal()][slot] = Failure.NO_UPPER_END;
            return;
        }
        List<List<Range>> byDelta = cuts.of(sample, method.deltas());
        for (int band = 0; band < bands.size(); band++) {
            Interval interval = bands.get(band).interval();
            double delta = bands.get(band).level();
            if (!interval.isCut()) {
                continue;
            }
            List<Range> ranges = byDelta.get(method.deltas().indexOf(delta));
            if (interval == Interval.CUT_BOUNDS && !targets.isEmpty() && interval.covers(targets.get(0))) {
                ranges = CutBounds.of(method.model().family(), sample, delta, ranges);
            }
            for (int i = 0; i < ranges.size() && interval.covers(targets.get(i)); i++) {
                Range range = ranges.get(i);
                outcomes.setEnds(band, interval, i, slot, range.lower(), range.upper(), Failure.OUT_OF_RANGE);
                outcomes.lowerIsUnproven[band][i][slot] = !range.lowerIsProven();
                outcomes.upperIsUnproven[band][i][slot] = !range.upperIsProven();
            }
        }
    }
}
