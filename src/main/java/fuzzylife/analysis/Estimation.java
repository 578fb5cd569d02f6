package fuzzylife.analysis;

import fuzzylife.bayes.Bayes;
import fuzzylife.bayes.Inference;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.Yield;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.fuzzy.Strata;
import fuzzylife.guide.Batch;
import fuzzylife.guide.Guide;
import fuzzylife.guide.GuidedFitter;
import fuzzylife.guide.RefitGuides;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.RandomStream;
import fuzzylife.replica.Replicas;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A method's estimate from its latest data: a fit or a posterior. It is kept, so that any targets can be read off it.
 */
public final class Estimation {
    private final Method method;
    private final Accuracy accuracy;
    private final Coordinates coordinates;
    private final Fit fit;
    private final @Nullable GuidedFitter fitter;
    private final @Nullable Inference inference;
    private final @Nullable Fit start;
    private final RandomStream stream = new RandomStream(0);
    private final long streamBranch;
    private final SharedWork shared = new SharedWork(this);
    private Strata data = Strata.ofSize(0);
    private @Nullable Function<double[], Replicas> replicas;
    private @Nullable Guide guide;
    private @Nullable RefitGuides refitGuides;
    private Batch batch = new Batch();
    private long key;
    private long runs;
    private @Nullable Failure failure;

    public Estimation(Method method, Accuracy accuracy) {
        this.method = method;
        this.accuracy = accuracy;
        coordinates = method.coordinates();
        fit = new Fit(coordinates.parameters());
        boolean point = method.yields(Yield.POINT);
        fitter = point ? new GuidedFitter(pointProcedure(), coordinates, accuracy, true) : null;
        inference = point
                ? null
                : Inference.of(coordinates, (Bayes) method.estimator(), accuracy, () -> {
                    GuidedFitter own = new GuidedFitter(new MaximumLikelihood(), coordinates, accuracy, true);
                    return (seen, nearby, found) -> own.fit(seen, guide, batch, nearby, found);
                });
        streamBranch = RandomStream.key(0, method.estimator().name());
        start = point && !pointProcedure().start().isEmpty() ? new Fit(coordinates.parameters()) : null;
        setTruth(fit.values());
    }

    /** Sets the start of a method that has one. The true values fill in for those that it does not give. */
    public void setTruth(double[] truth) {
        if (start != null) {
            List<Double> given = pointProcedure().start();
            Arrays.setAll(start.values(), i -> given.get(i).isNaN() && coordinates.isFree(i) ? truth[i] : given.get(i));
            coordinates.applyFixed(start.values());
        }
    }

    /** Sets the guide of the current cell. Several methods share the batch, so the caller keeps it up to date. */
    public void setGuide(@Nullable Guide newGuide, Batch ofData) {
        guide = newGuide;
        batch = ofData;
    }

    /** In a study: the cell's guides, which serve the refits of all its replicates. */
    public void setRefitGuides(RefitGuides ofCell) {
        refitGuides = ofCell;
    }

    public @Nullable RefitGuides refitGuides() {
        return refitGuides;
    }

    /** For an interval that {@link Interval#needsReplicas}: how to draw them at a fitted θ. */
    public void setReplicas(Function<double[], Replicas> atValues) {
        replicas = atValues;
    }

    /** The source of replicas at the latest fit. */
    public Replicas replicas() {
        return Objects.requireNonNull(replicas).apply(fit.values());
    }

    /** The key of a further random stream for this method and these data, independent of {@link #stream}. */
    public long key(String purpose) {
        return RandomStream.key(RandomStream.key(key, streamBranch), purpose);
    }

    /**
     * Estimates from new data. Random draws come from a substream of {@code newKey}, and an exception becomes the
     * {@link #failure}.
     */
    public Estimation run(Strata newData, long newKey) {
        data = newData;
        key = newKey;
        runs++;
        try {
            failure = fitter != null
                    ? fitter.fit(data, guide, batch, start, fit)
                    : inference().run(data, stream());
            // In a study a doubtful posterior counts as a failure. A fit to a user's data keeps it, with a warning.
            failure = failure == null && inference != null && accuracy == Accuracy.STUDY ? inference.doubt() : failure;
        } catch (RuntimeException thrown) {
            failure = Failure.thrown(thrown);
        }
        return this;
    }

    /** Why there is no estimate, or null. */
    public @Nullable Failure failure() {
        return failure;
    }

    public Method method() {
        return method;
    }

    public Accuracy accuracy() {
        return accuracy;
    }

    public Coordinates coordinates() {
        return coordinates;
    }

    public Strata data() {
        return data;
    }

    /** For a method that yields a point. */
    public PointProcedure pointProcedure() {
        return (PointProcedure) method.estimator();
    }

    /** For a method that yields a point. */
    public Fit fit() {
        return fit;
    }

    /** For a method that yields expectations. */
    public Inference inference() {
        return Objects.requireNonNull(inference);
    }

    /** The method's stream for these data, from its beginning. */
    public RandomStream stream() {
        return stream.restart(RandomStream.key(key, streamBranch));
    }

    /** For work that does not depend on the targets, such as refits to resamples. */
    public SharedWork shared() {
        return shared;
    }

    long runs() {
        return runs;
    }
}
