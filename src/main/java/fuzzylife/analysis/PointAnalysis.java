package fuzzylife.analysis;

import fuzzylife.cut.Cuts;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.MaximumLikelihood;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.Target;
import fuzzylife.estimate.TargetColumns;
import fuzzylife.estimate.TargetReader;
import fuzzylife.fuzzy.Sample;
import fuzzylife.interval.Bootstrap;
import fuzzylife.interval.Profile;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Normal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A point estimator's analysis. Targets and Wald intervals are computed for the whole block at once, in vectors. */
public final class PointAnalysis extends Analysis {
    private final Coordinates coordinates;
    private final PointEstimator.Fitter fitter;
    private final Fit fit;
    private final boolean hasErrors;
    private final double score;
    /** The parameter values, then for maximum likelihood their covariance. */
    private final double[][] columns;

    private final TargetColumns targetColumns;
    private final TargetReader reader;
    private final @Nullable Profile profile;
    private final @Nullable Bootstrap bootstrap;
    private final @Nullable CutAnalysis cuts;

    PointAnalysis(Method method, PointEstimator estimator, List<Target> targets, int slots, boolean precise) {
        super(method, targets, slots);
        coordinates = method.coordinates();
        fitter = estimator.fitter(coordinates, precise);
        int parameters = coordinates.parameters();
        fit = new Fit(parameters);
        hasErrors = estimator instanceof MaximumLikelihood;
        score = Normal.quantile((1 + method.level()) / 2);
        columns = new double[hasErrors ? parameters * (parameters + 1) : parameters][slots];
        targetColumns = new TargetColumns(
                method.model(), targets, hasErrors ? TargetColumns.Depth.ERRORS : TargetColumns.Depth.VALUES);
        reader = new TargetReader(method.model());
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
        if (failure == null && !store(slot)) {
            failure = Failure.OUT_OF_RANGE;
        }
        if (cuts != null) {
            cuts.add(sample, targets, outcomes, slot);
        }
        if (failure != null) {
            return failure;
        }
        for (int i = fit.values().length; hasErrors && i < columns.length; i++) {
            columns[i][slot] = fit.covariance()[i - fit.values().length];
        }
        if (profile != null) {
            addProfile(profile, sample, slot);
        }
        if (bootstrap != null) {
            addBootstrap(bootstrap, sample, key, slot);
        }
        return null;
    }

    /** Copies the values and says whether they are admissible. For two, a loop's set-up costs more than a formula. */
    private boolean store(int slot) {
        double[] values = fit.values();
        if (values.length == 2) {
            columns[0][slot] = values[0];
            columns[1][slot] = values[1];
            return coordinates.domain(0).contains(values[0])
                    && coordinates.domain(1).contains(values[1]);
        }
        for (int i = 0; i < values.length; i++) {
            columns[i][slot] = values[i];
        }
        return fit.isAdmissible(coordinates);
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
            if (hasErrors && Interval.WALD.covers(targets.get(i))) {
                addWald(i, count);
            }
        }
        return super.finish(count);
    }

    private void addWald(int index, int count) {
        Target target = targets.get(index);
        int plain = band(Interval.WALD);
        int linked = band(Interval.LOG_WALD);
        for (int slot = 0; slot < count; slot++) {
            double value = outcomes.estimates[index][slot];
            if (outcomes.failures[slot] != null || Double.isInfinite(value)) {
                outcomes.errors[index][slot] = Double.NaN;
                continue;
            }
            double link = targetColumns.links(index)[slot];
            // A reliability of exactly 0 or 1 does not move with the parameters.
            double linkError = Double.isInfinite(link) ? 0 : targetColumns.linkErrors(index)[slot];
            double error = linkError == 0 ? 0 : linkError * target.slope(value, link);
            outcomes.errors[index][slot] = error;
            if (plain >= 0) {
                outcomes.setEnds(
                        plain,
                        Interval.WALD,
                        index,
                        slot,
                        value - score * error,
                        value + score * error,
                        Failure.NO_STANDARD_ERROR);
            }
            if (linked >= 0) {
                outcomes.setEnds(
                        linked,
                        Interval.LOG_WALD,
                        index,
                        slot,
                        target.unlink(link - score * linkError),
                        target.unlink(link + score * linkError),
                        Failure.NO_STANDARD_ERROR);
            }
        }
    }
}
