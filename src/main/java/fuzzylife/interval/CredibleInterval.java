package fuzzylife.interval;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Reader;
import fuzzylife.bayes.Marginals;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Yield;
import java.util.List;
import java.util.function.Supplier;

/** An interval of the posterior: with equal tails, or the shortest. */
record CredibleInterval(boolean shortest) implements Interval {
    @Override
    public String name() {
        return shortest ? "hpd" : "credible";
    }

    @Override
    public String description() {
        return shortest ? "the shortest posterior interval" : "equal posterior tails";
    }

    @Override
    public Yield needs() {
        return Yield.POSTERIOR;
    }

    @Override
    public Reader reader(Analysis analysis, List<Band> bands) {
        Supplier<Marginals> marginals = analysis.marginals();
        return slot -> {
            for (int target = 0; target < analysis.targets().size(); target++) {
                double[] ends = shortest
                        ? marginals.get().shortest(target)
                        : marginals.get().equalTails(target);
                bands.get(0).set(target, slot, ends[0], ends[1], Failure.POSTERIOR_UNRESOLVED);
            }
        };
    }
}
