package fuzzylife.analysis;

import fuzzylife.bayes.Bayes;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.fuzzy.OrderStatistics;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.RandomStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies one method to a block of samples: {@link #analyse} each, {@link #finish}, then read the outcomes. */
public abstract class Analysis {
    final Method method;
    final List<Method.Band> bands;
    final Outcomes outcomes;
    final RandomStream stream = new RandomStream(0);
    List<Target> targets;
    /** Until a fit fails, no slot needs to be looked at again. */
    boolean hasEverFailed;

    private final long streamBranch;

    Analysis(Method method, List<Target> targets, int slots) {
        this.method = method;
        this.targets = targets;
        bands = method.bands();
        boolean hasErrors = method.estimator() instanceof MaximumLikelihood || method.estimator() instanceof Bayes;
        outcomes = new Outcomes(targets.size(), bands.size(), slots, hasErrors);
        streamBranch = RandomStream.key(0, method.estimator().name());
    }

    /** See {@link PointEstimator#fitter} for {@code precise}. */
    public static Analysis of(Method method, List<Target> targets, int slots, boolean precise) {
        return method.estimator() instanceof PointEstimator estimator
                ? new PointAnalysis(method, estimator, targets, slots, precise)
                : new BayesAnalysis(method, targets, slots, precise);
    }

    /** Takes the same targets at other times. */
    public void retarget(List<Target> moved) {
        targets = moved;
    }

    /** The method's own draws come from a substream of {@code key}. Whatever goes wrong is a failure of this slot. */
    public final void analyse(Sample sample, long key, int slot) {
        if (outcomes.lower.length > 0) {
            outcomes.clearIntervals(slot);
        }
        try {
            Failure failure = estimate(sample, key, slot);
            if (failure != null || outcomes.failures[slot] != null) {
                outcomes.failures[slot] = failure;
                hasEverFailed = true;
            }
        } catch (RuntimeException thrown) {
            outcomes.clearIntervals(slot);
            outcomes.failures[slot] = Failure.thrown(thrown);
            hasEverFailed = true;
        }
    }

    /** Whether order statistics are all that it needs of exact samples. */
    public boolean takesStatistics() {
        return false;
    }

    /** Analyses a whole block, if it {@link #takesStatistics}. */
    public void analyse(OrderStatistics statistics, int count) {
        throw new UnsupportedOperationException(method.estimator().name() + " needs the samples themselves");
    }

    abstract @Nullable Failure estimate(Sample sample, long key, int slot);

    final RandomStream stream(long key) {
        return stream.restart(RandomStream.key(key, streamBranch));
    }

    /** Completes the first {@code count} slots. */
    public Outcomes finish(int count) {
        for (int slot = 0; hasEverFailed && slot < count; slot++) {
            for (int target = 0; outcomes.failures[slot] != null && target < outcomes.estimates.length; target++) {
                outcomes.estimates[target][slot] = Double.NaN;
                outcomes.errors[target][slot] = Double.NaN;
            }
        }
        return outcomes;
    }
}
