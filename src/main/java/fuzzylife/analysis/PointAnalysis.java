package fuzzylife.analysis;

import fuzzylife.cut.Cuts;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimand.TargetReader;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimator.ColumnEstimator;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.family.Domain;
import fuzzylife.fuzzy.OrderStatistics;
import fuzzylife.fuzzy.Sample;
import fuzzylife.interval.Bootstrap;
import fuzzylife.interval.Profile;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Normal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A point estimator's analysis. Targets and Wald intervals are computed for the whole block at once, in vectors. */
public final class PointAnalysis extends Analysis {
    private final Coordinates coordinates;
    private final PointEstimator.Fitter fitter;
    private final Fit fit;

    private final double score;
    /** The parameter values, then for maximum likelihood their covariance. */
    private final double[][] columns;

    private final TargetColumns targetColumns;
    private final TargetReader reader;
    private final @Nullable WaldIntervals wald;
    private final @Nullable Profile profile;
    private final @Nullable Bootstrap bootstrap;
    private final @Nullable CutAnalysis cuts;

    PointAnalysis(Method method, PointEstimator estimator, List<Target> targets, int slots, boolean precise) {
        super(method, targets, slots);
        coordinates = method.coordinates();
        fitter = estimator.fitter(coordinates, precise);
        int parameters = coordinates.parameters();
        fit = new Fit(parameters);
        boolean hasErrors = estimator instanceof MaximumLikelihood;
        score = Normal.quantile((1 + method.level()) / 2);
        columns = new double[hasErrors ? parameters * (parameters + 1) : parameters][slots];
        targetColumns = new TargetColumns(
                method.model(), targets, hasErrors ? TargetColumns.Depth.ERRORS : TargetColumns.Depth.VALUES);
        reader = new TargetReader(method.model());
        wald = hasErrors ? new WaldIntervals(method, targetColumns, outcomes) : null;
        List<Interval> intervals = method.intervals();
        profile = intervals.contains(Interval.PROFILE) ? new Profile(coordinates, precise) : null;
        bootstrap = intervals.stream().anyMatch(Interval::isResampled)
                ? new Bootstrap(coordinates, estimator, targets, method.resamples())
                : null;
        cuts = intervals.stream().anyMatch(Interval::isCut)
                ? new CutAnalysis(method, new Cuts(coordinates, estimator, targets, precise))
                : null;
    }

    /** The fit to the last sample. */
    public Fit fit() {
        return fit;
    }

    @Override
    public void retarget(List<Target> moved) {
        super.retarget(moved);
        targetColumns.retarget(moved);
        if (bootstrap != null) {
            bootstrap.retarget(moved);
        }
        if (cuts != null) {
            cuts.retarget(moved);
        }
    }

    @Override
    @Nullable
    Failure estimate(Sample sample, long key, int slot) {
        Failure failure = fitter.fit(sample, fit);
        if (failure == null && !fit.isAdmissible(coordinates)) {
            failure = Failure.OUT_OF_RANGE;
        }
        if (cuts != null) {
            cuts.add(sample, targets, outcomes, slot);
        }
        if (failure != null) {
            return failure;
        }
        double[] values = fit.values();
        for (int i = 0; i < columns.length; i++) {
            columns[i][slot] = i < values.length ? values[i] : fit.covariance()[i - values.length];
        }
        if (profile != null) {
            addProfile(profile, sample, slot);
        }
        if (bootstrap != null) {
            addBootstrap(bootstrap, sample, key, slot);
        }
        return null;
    }

    @Override
    public boolean takesStatistics() {
        return method.estimator() instanceof ColumnEstimator && bands.isEmpty();
    }

    @Override
    public void analyse(OrderStatistics statistics, int count) {
        ((ColumnEstimator) method.estimator()).formula().apply(statistics, count, columns);
        if (hasEverFailed) {
            Arrays.fill(outcomes.failures, null);
        }
        for (int i = 0; i < columns.length; i++) {
            Domain domain = coordinates.domain(i);
            for (int slot = domain.nextOutside(columns[i], 0, count);
                    slot < count;
                    slot = domain.nextOutside(columns[i], slot + 1, count)) {
                outcomes.failures[slot] = Failure.OUT_OF_RANGE;
                hasEverFailed = true;
            }
        }
    }

    private int band(Interval interval) {
        return bands.indexOf(new Method.Band(interval, method.level()));
    }

    private void addProfile(Profile walker, Sample sample, int slot) {
        walker.load(sample, fit);
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            if (Interval.PROFILE.covers(target) && Double.isFinite(reader.value(target, fit.values()))) {
                outcomes.setEnds(
                        band(Interval.PROFILE),
                        Interval.PROFILE,
                        i,
                        slot,
                        walker.end(target, -score),
                        walker.end(target, score),
                        Failure.NOT_CONVERGED);
            }
        }
    }

    private void addBootstrap(Bootstrap resampled, Sample sample, long key, int slot) {
        outcomes.failedResamples[slot] = resampled.resample(sample, fit, stream(key));
        int plain = band(Interval.BOOTSTRAP);
        int corrected = band(Interval.BCA);
        if (!resampled.hasEnough()) {
            outcomes.intervalFailures[Interval.BOOTSTRAP.ordinal()][slot] = Failure.TOO_FEW_RESAMPLES;
            outcomes.intervalFailures[Interval.BCA.ordinal()][slot] = Failure.TOO_FEW_RESAMPLES;
            return;
        }
        if (corrected >= 0) {
            resampled.leaveOneOut(sample, fit);
        }
        double tail = (1 - method.level()) / 2;
        for (int i = 0; i < targets.size(); i++) {
            if (plain >= 0) {
                outcomes.setEnds(
                        plain,
                        Interval.BOOTSTRAP,
                        i,
                        slot,
                        resampled.percentile(i, tail),
                        resampled.percentile(i, 1 - tail),
                        Failure.TOO_FEW_RESAMPLES);
            }
            if (corrected >= 0) {
                double estimate = reader.value(targets.get(i), fit.values());
                outcomes.setEnds(
                        corrected,
                        Interval.BCA,
                        i,
                        slot,
                        resampled.corrected(i, estimate, -score),
                        resampled.corrected(i, estimate, score),
                        Failure.ONE_SIDED_RESAMPLES);
            }
        }
    }

    @Override
    public Outcomes finish(int count) {
        for (int slot = 0; hasEverFailed && slot < count; slot++) {
            for (int i = 0; outcomes.failures[slot] != null && i < coordinates.parameters(); i++) {
                columns[i][slot] = Double.NaN;
            }
        }
        targetColumns.evaluate(columns, count);
        for (int i = 0; i < targets.size(); i++) {
            System.arraycopy(targetColumns.values(i), 0, outcomes.estimates[i], 0, count);
            if (wald != null && Interval.WALD.covers(targets.get(i))) {
                wald.add(i, count);
            }
        }
        return super.finish(count);
    }
}
