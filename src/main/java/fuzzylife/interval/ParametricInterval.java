package fuzzylife.interval;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Reader;
import fuzzylife.estimand.Link;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Yield;
import fuzzylife.fuzzy.Feature;
import fuzzylife.numerics.Order;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import fuzzylife.replica.Replicas;
import fuzzylife.settings.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The parametric bootstrap, from refits to samples of the fitted law that are recorded and censored as the data were.
 * It gives their percentiles, or the bootstrap-t: ĝ - q se for quantiles q of (g* - ĝ) / se*. The bootstrap-t removes a
 * bias that the recording causes.
 */
record ParametricInterval(boolean studentised, int resamples) implements Interval {
    @Override
    public String name() {
        return studentised ? "bootstrap-t" : "parametric-bootstrap";
    }

    @Override
    public String description() {
        return studentised
                ? "the same, studentised; it corrects the bias of a recording"
                : "percentiles of refits to samples from the fitted law";
    }

    @Override
    public Yield needs() {
        return studentised ? Yield.COVARIANCE : Yield.POINT;
    }

    @Override
    public @Nullable String objection(Method method, Set<Feature> features) {
        return BootstrapInterval.objectionToResampling(features);
    }

    @Override
    public boolean needsReplicas() {
        return true;
    }

    @Override
    public boolean covers(Target target) {
        return !studentised || target.regular();
    }

    @Override
    public List<String> keys() {
        return List.of("resamples");
    }

    @Override
    public Interval configure(Node method) {
        return new ParametricInterval(studentised, Intervals.resamples(method));
    }

    /** The refits to the replicas of the latest fit, which both intervals and all targets share. */
    private record ReplicaFits(Estimation estimation, int wanted, Refits refits) {
        void update() {
            Replicas replicas = estimation.replicas();
            long key = estimation.key("replicas");
            long pilotKey = estimation.key("pilot");
            refits.begin(wanted, number -> replicas.draw(pilotKey, number));
            int n = (int) estimation.data().total();
            for (int first = 0; first < wanted; first += Kernels.LANES) {
                View table = replicas.table(key, first);
                boolean together = table != null && refits.takesLanes(n, false);
                if (together) {
                    refits.batch().load(table, n);
                }
                for (int number = first; number < Math.min(wanted, first + Kernels.LANES); number++) {
                    if (!together || !refits.addLane(number - first)) {
                        refits.add(replicas.draw(key, number));
                    }
                }
            }
        }
    }

    @Override
    public Reader reader(Analysis analysis, List<Band> bands) {
        return new Ends(analysis, bands.get(0));
    }

    private final class Ends implements Reader {
        private final Analysis analysis;
        private final Band band;
        private final double tail;
        private final Supplier<ReplicaFits> source;
        private final TargetColumns columns;
        private final double[] pivots = new double[studentised ? resamples : 0];

        /** For each slot that is read and not yet finished, the two quantiles of each target's pivot. */
        private final Map<Integer, double[][]> quantiles = new HashMap<>();

        Ends(Analysis analysis, Band band) {
            this.analysis = analysis;
            this.band = band;
            tail = (1 - band.level()) / 2;
            Estimation estimation = analysis.estimation();
            boolean withCovariance = estimation.method().yields(Yield.COVARIANCE);
            source = estimation
                    .shared()
                    .get(
                            ReplicaFits.class,
                            () -> new ReplicaFits(
                                    estimation, resamples, new Refits(estimation, resamples, withCovariance)),
                            ReplicaFits::update);
            columns = new TargetColumns(
                    analysis.targets(),
                    studentised ? TargetColumns.Depth.STANDARD_ERRORS : TargetColumns.Depth.VALUES,
                    estimation.method().fixedValues());
        }

        @Override
        public void read(int slot) {
            Failure refusal = Failure.ifBeyond(
                    BootstrapInterval.RESAMPLED, analysis.estimation().data());
            // A new pivot exceeds all B with the chance 1 / (B + 1), so no smaller tail can be estimated.
            if (studentised && (resamples + 1) * tail < 1 - 1e-9) {
                refusal = new Failure(
                        Failure.TOO_FEW_RESAMPLES.reason(),
                        "this level needs " + (int) Math.ceil(1 / tail - 1 - 1e-9) + " resamples or more");
            }
            if (refusal != null) {
                band.fail(slot, refusal);
                return;
            }
            Refits refits = source.get().refits;
            int count = refits.count();
            band.setFailedResamples(slot, resamples - count);
            if (2 * count < resamples) {
                band.fail(slot, Failure.TOO_FEW_RESAMPLES);
                return;
            }
            columns.evaluate(refits.columns(), count);
            for (int target = 0; target < analysis.targets().size(); target++) {
                double[] values = columns.values(target);
                if (BootstrapInterval.anyMissing(values, count)) {
                    band.fail(slot, Failure.NO_VALUE_AT_RESAMPLES);
                } else if (!studentised) {
                    band.set(
                            target,
                            slot,
                            Order.quantile(values, count, tail),
                            Order.quantile(values, count, 1 - tail),
                            Failure.TOO_FEW_RESAMPLES);
                } else if (covers(analysis.targets().get(target))) {
                    setPivots(target, slot, count);
                }
            }
        }

        /** Stores the two quantiles of a target's pivot. The ends are set in {@link #finish}, once se is known. */
        private void setPivots(int target, int slot, int count) {
            double estimate =
                    analysis.targets().value(target, analysis.estimation().fit().values());
            Link link = analysis.targets().get(target).link();
            int kept = 0;
            for (int i = 0; i < count; i++) {
                double value = columns.values(target)[i];
                double error = columns.linkStandardErrors(target)[i] * link.slope(value, columns.links(target)[i]);
                // A refit at an edge has no standard error, so its pivot counts as infinite.
                pivots[kept] = (value - estimate) / (Double.isNaN(error) ? 0 : error);
                kept += Double.isNaN(pivots[kept]) ? 0 : 1;
            }
            // The p-quantile of B pivots is that of rank (B + 1) p.
            double share = Math.max(0, ((kept + 1) * tail - 1) / (kept - 1));
            quantiles
                    .computeIfAbsent(
                            slot, unused -> new double[analysis.targets().size()][])[target] = 2 * kept < resamples
                    ? new double[] {Double.NaN, Double.NaN}
                    : new double[] {Order.quantile(pivots, kept, share), Order.quantile(pivots, kept, 1 - share)};
        }

        @Override
        public void finish(int count) {
            quantiles.forEach((slot, ofTargets) -> {
                for (int target = 0;
                        target < ofTargets.length && analysis.outcomes().failure(slot) == null;
                        target++) {
                    double estimate = analysis.outcomes().estimates(target)[slot];
                    double error = analysis.outcomes().standardErrors(target)[slot];
                    double[] own = ofTargets[target];
                    if (own != null) {
                        band.set(
                                target,
                                slot,
                                estimate - own[1] * error,
                                estimate - own[0] * error,
                                Failure.NO_STANDARD_ERROR);
                    }
                }
            });
            quantiles.clear();
        }
    }
}
