package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Climb;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.family.Admissible;
import fuzzylife.family.KnownFamily;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.ConditionalMoments;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.LawMoments;
import fuzzylife.numerics.Elementary;
import fuzzylife.search.Existence;
import fuzzylife.search.Overlap;
import fuzzylife.search.Start;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on the moment equations, with slopes by differences. Plain numbers of a known family need no search.
 */
final class MomentFitter implements PointEstimator.Fitter, Climb {
    /** The step of the differences, in units. The integrals are smooth to about 1e-12, so a slope has six digits. */
    private static final double NUDGE = 1e-6;

    private static final int MOST_STEPS = 40;

    /** A step that must shrink to this share of itself, or of a unit, leads nowhere. */
    private static final double LEAST_SHARE = 1e-3;

    /** In units. After so short a step the slopes have hardly changed, and serve again. */
    private static final double SHORT_STEP = 0.03;
    /**
     * In units. Gains that halve while the steps stay this long cannot add up to the miss. With a threshold or a third parameter
     * the way may still turn to a root.
     */
    private static final double FAR_STEP = 30;

    private final Coordinates coordinates;

    /** The family, if it can give its parameters from a mean and a variance and none of them is held. */
    private final @Nullable KnownFamily matching;

    private final double tolerance;
    private final ConditionalMoments moments;
    private final Existence existence;
    private final Admissible admissible;
    private final Start start;
    private final double[] units;
    private final @Nullable LawMoments tiled;

    /** The scale of a miss in the mean. */
    private double spread;

    MomentFitter(Coordinates coordinates, Accuracy accuracy) {
        this.coordinates = coordinates;
        matching =
                !coordinates.isRestricted() && coordinates.model().family() instanceof KnownFamily known ? known : null;
        tolerance = accuracy.momentStep;
        moments = new ConditionalMoments(coordinates, Math.max(2, coordinates.size()));
        tiled = accuracy == Accuracy.STUDY && LawMoments.suit(coordinates)
                ? new LawMoments(coordinates, moments::ofLawAlone)
                : null;
        existence = new Existence(coordinates);
        admissible = new Admissible(coordinates.joint());
        start = new Start(coordinates);
        units = new double[coordinates.size()];
    }

    @Override
    public @Nullable Failure fit(Sample sample, Fit fit) {
        return fit(sample, null, fit);
    }

    /** A built-in family ignores the nearby fit: its equations have one root, and its own start is better. */
    @Override
    public @Nullable Failure refit(Sample sample, Fit nearby, Fit fit) {
        return fit(sample, start.isReliable() ? null : nearby, fit);
    }

    @Override
    public boolean reaches(Strata data, double[] x, double[] givenUnits, Fit fit) {
        Sample sample = data.get(0);
        if ((matching != null && sample.hasOnly(Feature.NONE)) || existence.check(sample) != null) {
            return false;
        }
        moments.load(sample, sample.middle(sample.size() / 2));
        System.arraycopy(givenUnits, 0, units, 0, units.length);
        boolean isPlain = sample.hasOnly(Feature.NONE);
        boolean solved = isPlain && matchesOnTiles(x);
        if (!solved) {
            spread = isPlain
                    ? Math.sqrt(sample.ordered().variance())
                    : start.measure(sample).spread();
            solved = solve(x, existence.overlap(sample));
        }
        coordinates.toValues(x, fit.values());
        return solved;
    }

    /** For exact times, whose moments do not depend on the law. If it fails, {@code x} stays as it was. */
    private boolean matchesOnTiles(double[] x) {
        if (tiled == null) {
            return false;
        }
        double[] point = x.clone();
        tiled.setUnits(units);
        if (!tiled.match(moments.ofSample(x), point, units)) {
            return false;
        }
        System.arraycopy(point, 0, x, 0, x.length);
        return true;
    }

    private @Nullable Failure fit(Sample sample, @Nullable Fit nearby, Fit fit) {
        coordinates.applyFixed(fit.values());
        if (matching != null && sample.hasOnly(Feature.NONE)) {
            matching.matchMoments(sample.ordered().mean(), sample.ordered().variance(), fit.values());
            return Double.isNaN(fit.values()[0]) ? Failure.NO_SOLUTION : null;
        }
        // A time that the law cannot take still has moments.
        Failure hopeless = existence.check(sample);
        if (hopeless != null && !hopeless.equals(Failure.ZERO_TIME) && !hopeless.equals(Failure.BELOW_THRESHOLD)) {
            return hopeless;
        }
        Overlap overlap = existence.overlap(sample);
        moments.load(sample, sample.middle(sample.size() / 2));
        double[] x = new double[coordinates.size()];
        int attempts = start.isReliable() ? 1 : start.attempts();
        for (int attempt = nearby == null ? 0 : -1; attempt < attempts; attempt++) {
            if (nearby != null && attempt < 0) {
                coordinates.fromValues(nearby.values(), x);
                start.measure(sample).setUnits(x, units);
                spread = start.spread();
            } else {
                begin(sample, attempt, x, fit.values());
            }
            if (solve(x, overlap)) {
                coordinates.toValues(x, fit.values());
                admissible.relabel(fit.values(), coordinates::isFree);
                if (start.isReliable()
                        || (fit.isAdmissible(coordinates) && admissible.objection(fit.values()) == null)) {
                    return null;
                }
            }
        }
        return overlap.hasCollapsed(x) ? Failure.COMMON_POINT : Failure.NO_SOLUTION;
    }

    private void begin(Sample sample, int attempt, double[] x, double[] values) {
        start.find(sample, attempt, x);
        start.setUnits(x, units);
        spread = start.spread();
        if (matching != null && !sample.anyCensored()) {
            double[] conditional = moments.ofSample(x);
            matching.matchMoments(conditional[0], conditional[1], values);
            coordinates.fromValues(values, x);
        } else if (coordinates.model().family() instanceof KnownFamily known && !Double.isFinite(length(misses(x)))) {
            // A heavy-tailed start has no moments to compare.
            known.matchMoments(sample.middle(sample.size() - 1), start.spread() * start.spread(), values);
            coordinates.fromValues(values, x);
        }
    }

    private boolean solve(double[] x, Overlap overlap) {
        if (tiled != null) {
            tiled.setUnits(units);
        }
        double[] misses = overlap.hasCollapsed(x) ? null : misses(x);
        UnaryOperator<double[]> slopes = null;
        double lastGain = 0;
        for (int round = 0; round < MOST_STEPS; round++) {
            if (misses == null || !Double.isFinite(length(misses)) || overlap.hasCollapsed(x)) {
                return false;
            }
            boolean isFresh = slopes == null;
            slopes = slopes == null ? slopes(x, misses) : slopes;
            double[] step = slopes.apply(misses);
            if (length(step) < tolerance) {
                Arrays.setAll(x, i -> x[i] + step[i] * units[i]);
                return true;
            }
            double before = length(misses);
            double[] after = moveAlong(step, x, before);
            double gain = after == null ? 0 : before - length(after);
            // On the way to a limit, such as the exponential for Lomax's law, each whole unit gains less than the last.
            if (x.length <= 2
                    && coordinates.freeThreshold() < 0
                    && after != null
                    && length(step) > FAR_STEP
                    && gain < lastGain / 2) {
                return false;
            }
            lastGain = length(step) > FAR_STEP ? gain : 0;
            misses = after != null || isFresh ? after : misses;
            slopes = after != null && length(step) < SHORT_STEP && length(after) < SHORT_STEP * before ? slopes : null;
        }
        return false;
    }

    /** Moves {@code x} by a unit at most, halving the step until the misses shrink. Returns them, or null. */
    private double @Nullable [] moveAlong(double[] step, double[] x, double before) {
        double longest = Math.min(1, 1 / length(step));
        double[] trial = new double[x.length];
        for (double share = longest; share > LEAST_SHARE * longest; share /= 2) {
            for (int i = 0; i < x.length; i++) {
                trial[i] = x[i] + share * step[i] * units[i];
            }
            double[] misses = misses(trial);
            if (length(misses) < before + 1e-9) {
                System.arraycopy(trial, 0, x, 0, x.length);
                return misses;
            }
        }
        return null;
    }

    /** What turns the {@link #misses} into Newton's step, with the coordinates in units. The step may be NaN. */
    private UnaryOperator<double[]> slopes(double[] x, double[] misses) {
        double[][] columns = new double[x.length][];
        for (int i = 0; i < x.length; i++) {
            double[] nudged = x.clone();
            nudged[i] += NUDGE * units[i];
            columns[i] = misses(nudged);
            for (int j = 0; j < x.length; j++) {
                columns[i][j] = (misses[j] - columns[i][j]) / NUDGE;
            }
        }
        if (x.length == 2) {
            // Cramer's rule, since a general solver would take longer than all the rest of a guided fit.
            double inverse = 1 / (columns[0][0] * columns[1][1] - columns[1][0] * columns[0][1]);
            return right -> new double[] {
                (right[0] * columns[1][1] - right[1] * columns[1][0]) * inverse,
                (right[1] * columns[0][0] - right[0] * columns[0][1]) * inverse
            };
        }
        DecompositionSolver solver =
                new LUDecomposition(MatrixUtils.createRealMatrix(columns).transpose(), Double.MIN_NORMAL).getSolver();
        return right -> solver.isNonSingular()
                ? solver.solve(MatrixUtils.createRealVector(right)).toArray()
                : new double[] {Double.NaN};
    }

    /**
     * The residuals of the moment equations, free of the unit of time: in the mean, ln variance, skewness and so on.
     */
    private double[] misses(double[] x) {
        double[] law = tiled == null ? moments.ofLaw(x) : tiled.at(x);
        double[] data = Double.isNaN(law[0]) ? law : moments.ofSample(x);
        double[] misses = new double[x.length];
        misses[0] = (law[0] - data[0]) / (x.length == 1 ? data[0] : spread);
        for (int i = 1; i < x.length; i++) {
            misses[i] = i == 1
                    ? Elementary.log(law[1] / data[1])
                    : law[i] / Elementary.pow(law[1], (i + 1) / 2.0) - data[i] / Elementary.pow(data[1], (i + 1) / 2.0);
        }
        return misses;
    }

    private static double length(double[] vector) {
        double squares = 0;
        for (double entry : vector) {
            squares += entry * entry;
        }
        return Math.sqrt(squares);
    }
}
