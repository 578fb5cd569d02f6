package fuzzylife.analysis;

import fuzzylife.bayes.Inference;
import fuzzylife.bayes.Marginal;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Failure;
import fuzzylife.fuzzy.Sample;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Posterior means, with posterior standard deviations as their errors. */
public final class BayesAnalysis extends Analysis {
    private final Inference inference;

    BayesAnalysis(Method method, List<Target> targets, int slots, boolean precise) {
        super(method, targets, slots);
        inference = new Inference(method.coordinates(), method.bayes(), targets, precise);
    }

    /** The posterior of the last sample. */
    public Inference inference() {
        return inference;
    }

    @Override
    public void retarget(List<Target> moved) {
        super.retarget(moved);
        inference.retarget(moved);
    }

    @Override
    @Nullable
    Failure estimate(Sample sample, long key, int slot) {
        Failure failure = inference.run(sample, stream(key));
        for (int target = 0; failure == null && target < targets.size(); target++) {
            Marginal marginal = inference.marginal(target);
            outcomes.estimates[target][slot] = marginal.mean();
            outcomes.errors[target][slot] = marginal.standardDeviation();
            // Equal tails always come first, so that asking for them changes no digit of the shortest interval.
            double tail = (1 - method.level()) / 2;
            double[] credible = bands.isEmpty()
                    ? new double[0]
                    : new double[] {marginal.quantile(tail), marginal.quantile(1 - tail)};
            for (int band = 0; band < bands.size(); band++) {
                Interval interval = bands.get(band).interval();
                double[] ends = interval == Interval.HPD ? marginal.shortest(method.level()) : credible;
                outcomes.setEnds(band, interval, target, slot, ends[0], ends[1], Failure.POSTERIOR_UNRESOLVED);
            }
        }
        return failure;
    }
}
