package fuzzylife.interval;

import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.ExponentialStatistics;
import fuzzylife.numerics.Normal;
import fuzzylife.numerics.Order;
import fuzzylife.numerics.RandomStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Percentile and BCa intervals for any point estimator. Resamples that give no estimate are counted and left out. */
public final class Bootstrap {
    /** Beyond this many rows the jackknife leaves out groups of rows. */
    private static final int MOST_JACKKNIFE_FITS = 200;

    private final Coordinates coordinates;
    private final PointEstimator.Fitter fitter;
    private final int resamples;
    private final Resampler resampler = new Resampler();
    private final @Nullable ExponentialResampler shortcut;
    private final Fit refitted;
    private final double[][] columns;
    private final TargetColumns draws;
    private final TargetColumns jackknife;
    private final double[] jackknifeWeights = new double[MOST_JACKKNIFE_FITS];
    private int kept;
    private int jackknifeFits;

    public Bootstrap(Coordinates coordinates, PointEstimator estimator, List<Target> targets, int resamples) {
        this.coordinates = coordinates;
        this.resamples = resamples;
        Model model = coordinates.model();
        fitter = estimator.fitter(coordinates, false);
        boolean sufficient = estimator instanceof MaximumLikelihood
                && ExponentialStatistics.suits(model)
                && !coordinates.isRestricted();
        shortcut = sufficient ? new ExponentialResampler(model, resamples) : null;
        refitted = new Fit(coordinates.parameters());
        columns = new double[coordinates.parameters()][Math.max(resamples, MOST_JACKKNIFE_FITS)];
        draws = new TargetColumns(model, targets, TargetColumns.Depth.VALUES);
        jackknife = new TargetColumns(model, targets, TargetColumns.Depth.VALUES);
    }

    public void retarget(List<Target> targets) {
        draws.retarget(targets);
        jackknife.retarget(targets);
    }

    /** Resamples and refits, and returns how many resamples gave no estimate. */
    public int resample(Sample sample, Fit fit, RandomStream stream) {
        kept = 0;
        if (shortcut != null && shortcut.load(sample)) {
            kept = shortcut.draw(stream, columns);
        } else {
            resampler.load(sample);
            for (int i = 0; i < resamples; i++) {
                kept += refit(resampler.draw(stream), fit, kept) ? 1 : 0;
            }
        }
        draws.evaluate(columns, kept);
        return resamples - kept;
    }

    public boolean hasEnough() {
        return 2 * kept >= resamples;
    }

    private boolean refit(Sample sample, Fit original, int index) {
        if (sample.size() == 0
                || fitter.refit(sample, original, refitted) != null
                || !refitted.isAdmissible(coordinates)) {
            return false;
        }
        for (int i = 0; i < columns.length; i++) {
            columns[i][index] = refitted.values()[i];
        }
        return true;
    }

    public double percentile(int target, double probability) {
        return Order.quantile(draws.values(target), kept, probability);
    }

    /** Refits with units left out, which {@link #corrected} needs. */
    public void leaveOneOut(Sample sample, Fit fit) {
        resampler.load(sample);
        int groups = Math.min(sample.size(), MOST_JACKKNIFE_FITS);
        jackknifeFits = 0;
        for (int group = 0; group < groups; group++) {
            double units = 0;
            int rows = 0;
            for (int row = group; row < sample.size(); row += groups, rows++) {
                units += sample.count(row);
            }
            jackknifeWeights[jackknifeFits] = units / rows;
            jackknifeFits += refit(resampler.without(group, groups), fit, jackknifeFits) ? 1 : 0;
        }
        jackknife.evaluate(columns, jackknifeFits);
    }

    /** Efron's BCa end for a normal score; NaN if no resample lies on one side of the estimate. */
    public double corrected(int target, double estimate, double score) {
        double below = 0;
        double[] values = draws.values(target);
        for (int i = 0; i < kept; i++) {
            boolean tied = values[i] == estimate || Math.abs(values[i] - estimate) <= 1e-9 * Math.abs(estimate);
            below += tied ? 0.5 : values[i] < estimate ? 1 : 0;
        }
        if (below == 0 || below == kept) {
            return Double.NaN;
        }
        double bias = Normal.quantile(below / kept);
        double shrink = 1 - acceleration(jackknife.values(target)) * (bias + score);
        return percentile(target, shrink > 0 ? Normal.cdf(bias + (bias + score) / shrink) : score > 0 ? 1 : 0);
    }

    private double acceleration(double[] values) {
        double weight = 0;
        double mean = 0;
        for (int i = 0; i < jackknifeFits; i++) {
            weight += jackknifeWeights[i];
            mean += jackknifeWeights[i] * values[i];
        }
        mean /= weight;
        double second = 0;
        double third = 0;
        for (int i = 0; i < jackknifeFits; i++) {
            double influence = mean - values[i];
            second += jackknifeWeights[i] * influence * influence;
            third += jackknifeWeights[i] * influence * influence * influence;
        }
        return second > 0 ? third / (6 * second * Math.sqrt(second)) : 0;
    }
}
