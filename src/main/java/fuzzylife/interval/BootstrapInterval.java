package fuzzylife.interval;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Reader;
import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Yield;
import fuzzylife.fuzzy.Feature;
import fuzzylife.numerics.Normal;
import fuzzylife.numerics.Order;
import fuzzylife.settings.Node;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Percentiles of refits to resampled observations, plain or with Efron's correction for bias and skew (BCa). */
record BootstrapInterval(boolean corrected, int resamples) implements Interval {
    /**
     * A refit is a tie, as when a resample equals the data, if it is this near to the estimate, as a share of the refits'
     * spread. Refits seldom err by more, and by chance only about that share lie so near.
     */
    private static final double TIE = 1e-5;

    /** The most that a refit errs by, in the same terms. */
    private static final double NEAR = 2e-4;

    /** The features that resampling preserves. It draws whole units, and so cannot take fractional weights. */
    static final Set<Feature> RESAMPLED = Collections.unmodifiableSet(
            EnumSet.of(Feature.FUZZY, Feature.CENSORED, Feature.CAUSES, Feature.MASKED, Feature.LATE_ENTRY));

    @Override
    public String name() {
        return corrected ? "bca" : "bootstrap";
    }

    @Override
    public String description() {
        return corrected
                ? "the bootstrap, corrected for bias and skew"
                : "percentiles of refits to resampled observations";
    }

    @Override
    public Yield needs() {
        return Yield.POINT;
    }

    @Override
    public @Nullable String objection(Method method, Set<Feature> features) {
        return objectionToResampling(features);
    }

    static @Nullable String objectionToResampling(Set<Feature> features) {
        return features.stream()
                .filter(feature -> !RESAMPLED.contains(feature))
                .map(feature -> "resamples cannot take " + feature.words())
                .findFirst()
                .orElse(null);
    }

    @Override
    public List<String> keys() {
        return List.of("resamples");
    }

    @Override
    public Interval configure(Node method) {
        return new BootstrapInterval(corrected, Intervals.resamples(method));
    }

    /** Every target's value at each resample that gave an estimate. */
    private static final class Draws {
        final Supplier<Resamples> source;
        final TargetColumns columns;
        int count;

        Draws(Analysis analysis, int wanted) {
            Estimation estimation = analysis.estimation();
            source = estimation
                    .shared()
                    .get(Resamples.class, () -> new Resamples(estimation, wanted), Resamples::update);
            columns = new TargetColumns(analysis.targets(), TargetColumns.Depth.VALUES);
        }

        void update() {
            Refits refits = source.get().refits();
            count = refits.count();
            columns.evaluate(refits.columns(), count);
        }
    }

    @Override
    public Reader reader(Analysis analysis, List<Band> bands) {
        Band band = bands.get(0);
        Supplier<Draws> latest =
                analysis.shared().get(Draws.class, () -> new Draws(analysis, resamples), Draws::update);
        Correction correction = corrected ? new Correction(analysis) : null;
        double tail = (1 - band.level()) / 2;
        return slot -> {
            Failure refusal = Failure.ifBeyond(RESAMPLED, analysis.estimation().data());
            if (refusal != null) {
                band.fail(slot, refusal);
                return;
            }
            Draws draws = latest.get();
            band.setFailedResamples(slot, resamples - draws.count);
            if (2 * draws.count < resamples) {
                band.fail(slot, Failure.TOO_FEW_RESAMPLES);
                return;
            }
            if (correction != null) {
                correction.update();
            }
            for (int target = 0; target < analysis.targets().size(); target++) {
                double[] values = draws.columns.values(target);
                if (!analysis.targets().get(target).isParameter() && anyMissing(values, draws.count)) {
                    band.fail(slot, Failure.NO_VALUE_AT_RESAMPLES);
                } else if (correction == null) {
                    band.set(
                            target,
                            slot,
                            Order.quantile(values, draws.count, tail),
                            Order.quantile(values, draws.count, 1 - tail),
                            Failure.TOO_FEW_RESAMPLES);
                } else {
                    double[] ends = correction.ends(target, values, draws.count, Normal.quantile(1 - tail));
                    band.set(target, slot, ends[0], ends[1], Failure.ONE_SIDED_RESAMPLES);
                }
            }
        };
    }

    static boolean anyMissing(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            if (Double.isNaN(values[i])) {
                return true;
            }
        }
        return false;
    }

    /**
     * Efron (1987): the end for a normal quantile z is the percentile at Φ(b + (b + z) / (1 - a (b + z))), with the
     * bias correction b and the acceleration a.
     */
    private static final class Correction {
        private final Analysis analysis;
        private final Supplier<Jackknife> jackknife;
        private final TargetColumns leftOut;

        Correction(Analysis analysis) {
            this.analysis = analysis;
            Estimation estimation = analysis.estimation();
            jackknife = estimation.shared().get(Jackknife.class, () -> new Jackknife(estimation), Jackknife::update);
            leftOut = new TargetColumns(analysis.targets(), TargetColumns.Depth.VALUES);
        }

        void update() {
            leftOut.evaluate(
                    jackknife.get().refits().columns(), jackknife.get().refits().count());
        }

        /** How near a tie is. Refits as far as {@link #NEAR} are ties too, if there are far more than chance would give. */
        private static double reachOfTies(double[] values, int count, double estimate) {
            double spread = spread(values, count);
            double rounding = 1e-9 * Math.abs(estimate);
            if (!Double.isFinite(spread)) {
                return rounding;
            }
            double wide = rounding + NEAR * spread;
            long within = Arrays.stream(values, 0, count)
                    .filter(value -> Math.abs(value - estimate) <= wide)
                    .count();
            return within > 1 + 5 * NEAR * count ? wide : rounding + TIE * spread;
        }

        /** The distance between the quartiles, or between the outer twentieths if most refits are tied. */
        private static double spread(double[] values, int count) {
            double[] sorted = Arrays.copyOf(values, count);
            Arrays.sort(sorted);
            double inner = Order.quantileOfSorted(sorted, count, 0.75) - Order.quantileOfSorted(sorted, count, 0.25);
            double outer = Order.quantileOfSorted(sorted, count, 0.95) - Order.quantileOfSorted(sorted, count, 0.05);
            return inner > NEAR * outer || !Double.isFinite(outer) ? inner : outer;
        }

        /** NaN if no resample lies on one side of the estimate. */
        double[] ends(int target, double[] values, int count, double z) {
            double estimate =
                    analysis.targets().value(target, analysis.estimation().fit().values());
            double near = reachOfTies(values, count, estimate);
            double below = 0;
            for (int i = 0; i < count; i++) {
                boolean tied = values[i] == estimate || Math.abs(values[i] - estimate) <= near;
                below += tied ? 0.5 : values[i] < estimate ? 1 : 0;
            }
            if (below == 0 || below == count) {
                return new double[] {Double.NaN, Double.NaN};
            }
            double bias = Normal.quantile(below / count);
            double acceleration = jackknife.get().acceleration(leftOut.values(target));
            return DoubleStream.of(-z, z)
                    .map(end -> {
                        double shrink = 1 - acceleration * (bias + end);
                        return Order.quantile(
                                values, count, shrink > 0 ? Normal.cdf(bias + (bias + end) / shrink) : end > 0 ? 1 : 0);
                    })
                    .toArray();
        }
    }
}
