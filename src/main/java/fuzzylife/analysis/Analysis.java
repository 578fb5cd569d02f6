package fuzzylife.analysis;

import fuzzylife.bayes.Bayes;
import fuzzylife.bayes.Loss;
import fuzzylife.bayes.Marginals;
import fuzzylife.bayes.Summaries;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Yield;
import fuzzylife.fuzzy.OrderStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads targets and intervals off an {@link Estimation}, for a block of samples. After each estimate, {@link #read} it
 * into a slot; then {@link #finish} the block.
 */
public final class Analysis {
    private final Estimation estimation;
    private final Method method;
    private final Targets targets;
    private final Outcomes outcomes;
    private final Band[] bands;
    private final SharedWork shared;
    private final @Nullable PointColumns points;

    /** The estimates first, then the intervals that need one. */
    private final Reader[] readers;

    private final Reader[] cutReaders;

    /** With the intervals of the estimation's own method. */
    public Analysis(Estimation estimation, List<Target> targets, int slots) {
        this(estimation, targets, estimation.method().intervals(), slots);
    }

    public Analysis(Estimation estimation, List<Target> list, List<Interval> intervals, int slots) {
        this(
                estimation,
                estimation.method().withIntervals(intervals),
                new Targets(estimation.method().model(), list),
                new SharedWork(estimation),
                slots);
    }

    /**
     * An analysis by another method with the same {@link Method#estimation}. The two share the estimate, and their work
     * on the targets.
     */
    public Analysis alsoBy(Method other, int slots) {
        return new Analysis(estimation, other, targets, shared, slots);
    }

    private Analysis(Estimation estimation, Method method, Targets targets, SharedWork shared, int slots) {
        this.estimation = estimation;
        this.method = method;
        this.targets = targets;
        this.shared = shared;
        outcomes = new Outcomes(method, targets.size(), slots);
        bands = outcomes.bands().toArray(new Band[0]);
        points = method.yields(Yield.POINT) ? new PointColumns(estimation, targets, outcomes, slots) : null;
        readers = Stream.concat(Stream.of(points != null ? points : bayesEstimates()), readersOf(false))
                .toArray(Reader[]::new);
        cutReaders = readersOf(true).toArray(Reader[]::new);
    }

    private Stream<Reader> readersOf(boolean cuts) {
        return method.intervals().stream()
                .filter(interval -> interval.isCut() == cuts)
                .map(interval -> interval.reader(this, outcomes.bands(interval)));
    }

    /** Reads the Bayes estimates, with the posterior standard deviation as the standard error. */
    private Reader bayesEstimates() {
        Supplier<Summaries> summaries = summaries();
        Loss loss = ((Bayes) method.estimator()).loss();
        return slot -> {
            for (int target = 0; target < targets.size(); target++) {
                double estimate = summaries.get().estimate(target, loss);
                outcomes.estimates(target)[slot] = estimate;
                outcomes.standardErrors(target)[slot] =
                        Double.isNaN(estimate) ? Double.NaN : summaries.get().standardDeviation(target);
            }
        };
    }

    /** The outcomes of one estimate, in slot 0. */
    public static Outcomes readOnce(Estimation estimation, List<Target> targets, List<Interval> intervals) {
        return new Analysis(estimation, targets, intervals, 1).read(0).finish(1);
    }

    public Estimation estimation() {
        return estimation;
    }

    public Targets targets() {
        return targets;
    }

    public Outcomes outcomes() {
        return outcomes;
    }

    /** For work that depends on these targets. */
    public SharedWork shared() {
        return shared;
    }

    /** For a method that yields a posterior. */
    public Supplier<Marginals> marginals() {
        Supplier<Summaries> summaries = summaries();
        return () -> (Marginals) summaries.get();
    }

    /** For a method that yields expectations. */
    public Supplier<Summaries> summaries() {
        return shared.get(
                Summaries.class, () -> estimation.inference().summaries(targets, method.level()), Summaries::update);
    }

    /** For a method that yields a point: the targets of a finished block. */
    public TargetColumns pointTargets() {
        return Objects.requireNonNull(points).targetColumns();
    }

    /** Reads the latest estimate. Whatever goes wrong is a failure of this slot. */
    public Analysis read(int slot) {
        clearBands(slot);
        Failure failure = estimation.failure();
        try {
            for (Reader reader : cutReaders) {
                reader.read(slot);
            }
            if (failure == null) {
                for (Reader reader : readers) {
                    reader.read(slot);
                }
            }
        } catch (RuntimeException thrown) {
            clearBands(slot);
            failure = Failure.thrown(thrown);
        }
        outcomes.setFailure(slot, failure);
        return this;
    }

    private void clearBands(int slot) {
        for (Band band : bands) {
            band.clear(slot);
        }
    }

    /** Whether it can analyse exact samples from their {@link OrderStatistics} alone: a closed form, no intervals. */
    public boolean takesStatistics() {
        return points != null
                && bands.length == 0
                && estimation.pointProcedure().blockFormula() != null;
    }

    /** Estimates and reads a whole block, if it {@link #takesStatistics}. */
    public void read(OrderStatistics statistics, int count) {
        Objects.requireNonNull(points).read(statistics, count);
    }

    /** Completes the first {@code count} slots. */
    public Outcomes finish(int count) {
        for (Reader reader : readers) {
            reader.finish(count);
        }
        if (outcomes.hasEverFailed()) {
            for (int slot = 0; slot < count; slot++) {
                if (outcomes.failure(slot) != null) {
                    clearEstimates(slot);
                }
            }
        }
        return outcomes;
    }

    private void clearEstimates(int slot) {
        for (int target = 0; target < targets.size(); target++) {
            outcomes.estimates(target)[slot] = Double.NaN;
            outcomes.standardErrors(target)[slot] = Double.NaN;
        }
    }
}
