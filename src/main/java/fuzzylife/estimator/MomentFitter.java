package fuzzylife.estimator;

import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.family.KnownFamily;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.ConditionalMoments;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import fuzzylife.search.Existence;
import fuzzylife.search.Start;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Newton's method on the moment equations, with slopes by differences; plain numbers need no iteration. */
final class MomentFitter implements PointEstimator.Fitter {
    private static final double NUDGE = 1e-6;
    private static final int MOST_STEPS = 40;

    private final Coordinates coordinates;
    private final KnownFamily family;
    private final boolean restricted;
    private final double tolerance;
    private final ConditionalMoments moments;
    private final Existence existence;
    private final Start start;
    private final double[] values;
    private final double[] units;
    private double spread;

    MomentFitter(Coordinates coordinates, boolean precise) {
        this.coordinates = coordinates;
        family = (KnownFamily) coordinates.model().family();
        restricted = coordinates.isRestricted();
        tolerance = precise ? 1e-7 : 1e-4;
        moments = new ConditionalMoments(coordinates);
        existence = new Existence(coordinates);
        start = new Start(coordinates);
        values = new double[coordinates.parameters()];
        units = new double[coordinates.size()];
    }

    @Override
    public @Nullable Failure fit(Sample sample, Fit fit) {
        coordinates.applyFixed(fit.values());
        if (!sample.anyFuzzy() && !sample.anyCensored() && !restricted) {
            family.matchMoments(sample.ordered().mean(), sample.ordered().variance(), fit.values());
            return Double.isNaN(fit.values()[0]) ? Failure.NO_SOLUTION : null;
        }
        Failure hopeless = existence.check(sample);
        if (hopeless != null && !hopeless.equals(Failure.ZERO_TIME) && !hopeless.equals(Failure.BELOW_THRESHOLD)) {
            return hopeless;
        }
        double[] x = new double[coordinates.size()];
        start.find(sample, 0, x);
        start.setUnits(x, units);
        spread = start.spread();
        moments.load(sample, sample.middle(sample.size() / 2));
        if (!restricted && !sample.anyCensored()) {
            matchConditionalMoments(x);
        } else if (!Double.isFinite(size(misses(x)))) {
            // A heavy-tailed start has no moments to compare.
            family.matchMoments(sample.middle(sample.size() - 1), spread * spread, fit.values());
            coordinates.fromValues(fit.values(), x);
        }
        boolean solved = !existence.hasCollapsed(x) && solve(x);
        coordinates.toValues(x, fit.values());
        return solved ? null : existence.hasCollapsed(x) ? Failure.COMMON_POINT : Failure.NO_SOLUTION;
    }

    private void matchConditionalMoments(double[] x) {
        moments.evaluate(x);
        coordinates.applyFixed(values);
        family.matchMoments(moments.mean(), moments.variance(), values);
        coordinates.fromValues(values, x);
    }

    private boolean solve(double[] x) {
        double[] misses = misses(x);
        for (int round = 0; round < MOST_STEPS && Double.isFinite(size(misses)); round++) {
            double[] step = newtonStep(x, misses);
            double length = size(step);
            double share = Math.min(1, 1 / length);
            double[] trial = x.clone();
            for (; ; share /= 2) {
                for (int i = 0; i < x.length; i++) {
                    trial[i] = x[i] + share * step[i] * units[i];
                }
                if (length < tolerance) {
                    System.arraycopy(trial, 0, x, 0, x.length);
                    return true;
                }
                if (!(share * length > 1e-3 * Math.min(1, length))) {
                    return false;
                }
                double[] next = misses(trial);
                if (size(next) < size(misses) + 1e-9) {
                    misses = next;
                    break;
                }
            }
            System.arraycopy(trial, 0, x, 0, x.length);
            if (existence.hasCollapsed(x)) {
                return false;
            }
        }
        return false;
    }

    /** In units. No built-in family has more than two free parameters. */
    private double[] newtonStep(double[] x, double[] misses) {
        double[][] slopes = new double[x.length][];
        for (int i = 0; i < x.length; i++) {
            double[] nudged = x.clone();
            nudged[i] += NUDGE * units[i];
            double[] changed = misses(nudged);
            Arrays.setAll(changed, j -> (changed[j] - misses[j]) / NUDGE);
            slopes[i] = changed;
        }
        if (x.length == 1) {
            return new double[] {-misses[0] / slopes[0][0]};
        }
        double determinant = slopes[0][0] * slopes[1][1] - slopes[1][0] * slopes[0][1];
        return new double[] {
            (slopes[1][0] * misses[1] - slopes[1][1] * misses[0]) / determinant,
            (slopes[0][1] * misses[0] - slopes[0][0] * misses[1]) / determinant
        };
    }

    /** The error in the mean, in standard deviations of the data, and in the log of the variance. */
    private double[] misses(double[] x) {
        moments.evaluate(x);
        coordinates.toValues(x, values);
        double inMean = (family.mean(values) - moments.mean()) / (x.length == 1 ? moments.mean() : spread);
        return x.length == 1
                ? new double[] {inMean}
                : new double[] {inMean, Elementary.log(family.variance(values) / moments.variance())};
    }

    private static double size(double[] vector) {
        return Math.sqrt(vector[0] * vector[0] + (vector.length > 1 ? vector[1] * vector[1] : 0));
    }
}
