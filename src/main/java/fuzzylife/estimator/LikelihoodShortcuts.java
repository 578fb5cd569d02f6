package fuzzylife.estimator;

import fuzzylife.estimate.Fit;
import fuzzylife.family.Family;
import fuzzylife.family.Model;
import fuzzylife.family.Rayleigh;
import fuzzylife.family.ShiftedExponential;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.ExponentialStatistics;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Maxima that follow from sufficient statistics. Each names the samples that it knows; all others go to the general
 * search.
 */
final class LikelihoodShortcuts {
    private static final int MOST_SHAPES = 4;

    private static final Set<Feature> PLAIN_OR_CENSORED = EnumSet.of(Feature.CENSORED);

    private final Family family;
    private final boolean single;
    private final @Nullable ExponentialStatistics statistics;
    private double[] logTimes = new double[0];

    LikelihoodShortcuts(Model model) {
        family = model.family();
        single = !model.hasCauses();
        statistics = ExponentialStatistics.suits(model) ? new ExponentialStatistics(model) : null;
    }

    /** Writes the fit and returns true if a shortcut applies. */
    boolean fit(Sample sample, Fit fit) {
        if (statistics != null) {
            return statistics.load(sample, MOST_SHAPES) && exponential(statistics, fit);
        }
        if (!single || !sample.hasOnly(PLAIN_OR_CENSORED)) {
            return false;
        }
        return family instanceof Rayleigh
                ? rayleigh(sample, fit)
                : family instanceof ShiftedExponential && shifted(sample, fit);
    }

    /** The total rate and the causes' shares of it are estimated independently. */
    private boolean exponential(ExponentialStatistics summary, Fit fit) {
        double rate = summary.solveRate(1e-8);
        double[] failures = summary.failures();
        double[] means = fit.values();
        double named = 0;
        for (int cause = 1; cause < failures.length; cause++) {
            named += failures[cause];
        }
        double logLikelihood = summary.shapeTerms(Elementary.log(rate)) - rate * summary.exposure();
        for (int j = 0; j < means.length; j++) {
            means[j] = single ? 1 / rate : named / (rate * failures[j + 1]);
            logLikelihood -= single ? 0 : failures[j + 1] * Elementary.log(means[j]);
        }
        for (int j = 0; j < means.length; j++) {
            for (int k = 0; k < means.length; k++) {
                double ofShares = single ? 0 : (j == k ? 1 / failures[j + 1] : 0) - 1 / named;
                fit.covariance()[j * means.length + k] = means[j] * means[k] * (1 / summary.information() + ofShares);
            }
        }
        fit.setLogLikelihood(logLikelihood);
        return Double.isFinite(logLikelihood);
    }

    private boolean rayleigh(Sample sample, Fit fit) {
        int padded = Kernels.padded(sample.size());
        logTimes = logTimes.length < padded ? new double[padded] : logTimes;
        Kernels.COLUMNS.log(new View(sample.corner(0)), logTimes, padded);
        double failures = 0;
        double squares = 0;
        double logs = 0;
        for (int row = 0; row < sample.size(); row++) {
            double time = sample.lower(row) < 0 ? 0 : sample.lower(row);
            squares += sample.count(row) * time * time;
            if (!sample.isCensored(row)) {
                failures += sample.count(row);
                logs += sample.count(row) * logTimes[row];
            }
        }
        double theta = squares / failures;
        fit.values()[0] = theta;
        fit.covariance()[0] = theta * theta / failures;
        fit.setLogLikelihood(logs + failures * (Elementary.log(2 / theta) - 1));
        return Double.isFinite(fit.logLikelihood());
    }

    private static boolean shifted(Sample sample, Fit fit) {
        double location = sample.leastUpper();
        double failures = 0;
        double exposure = 0;
        for (int row = 0; row < sample.size(); row++) {
            failures += sample.isCensored(row) ? 0 : sample.count(row);
            exposure += sample.lower(row) > location ? sample.count(row) * (sample.lower(row) - location) : 0;
        }
        double rate = failures / exposure;
        fit.values()[0] = location;
        fit.values()[1] = rate;
        Arrays.fill(fit.covariance(), 0);
        fit.covariance()[3] = rate * rate / failures;
        fit.setLogLikelihood(failures * (Elementary.log(rate) - 1));
        return Double.isFinite(fit.logLikelihood());
    }
}
