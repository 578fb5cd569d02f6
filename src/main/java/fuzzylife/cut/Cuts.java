package fuzzylife.cut;

import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetReader;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.estimator.MethodOfMoments;
import fuzzylife.estimator.ModifiedMoments;
import fuzzylife.family.KnownFamily;
import fuzzylife.family.Model;
import fuzzylife.family.ShiftedExponential;
import fuzzylife.fuzzy.Box;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The δ-cuts of an estimator's targets: each target's range over the sample's box. */
public final class Cuts {
    public static final int MOST_UNITS = 100_000;

    /** Stands for a time of zero, as a share of the latest time, where the estimator cannot take zero itself. */
    private static final double NEAR_ZERO = 1e-40;

    private final Coordinates coordinates;
    private final PointEstimator estimator;
    private final TargetReader reader;
    private final BoxSearch search;
    private final boolean takesZero;
    private List<Target> targets = List.of();
    private List<Quantity> quantities = List.of();

    public Cuts(Coordinates coordinates, PointEstimator estimator, List<Target> targets, boolean precise) {
        this.coordinates = coordinates;
        this.estimator = estimator;
        Model model = coordinates.model();
        reader = new TargetReader(model);
        boolean harmonic = estimator instanceof ModifiedMoments;
        boolean likelihood = estimator instanceof MaximumLikelihood;
        takesZero = !harmonic && (!likelihood || model.support().takesZero());
        if (harmonic) {
            search = new BoxSearch(new SumProbe(true, ModifiedMoments::fromMeans, 2), null);
        } else if (estimator instanceof MethodOfMoments && coordinates.size() == 2) {
            search = new BoxSearch(new SumProbe(false, ((KnownFamily) model.family())::matchMoments, 2), null);
        } else {
            FitProbe probe = new FitProbe(coordinates, estimator, precise);
            search = new BoxSearch(
                    probe, likelihood && !model.hasThreshold() ? new Influence(coordinates, probe) : null);
        }
        retarget(targets);
    }

    /** Lives are left out: their ranges are missing. */
    public void retarget(List<Target> moved) {
        targets = moved.stream().filter(target -> !target.isLife()).toList();
        quantities = targets.stream()
                .map(target -> new Quantity(
                        values -> reader.link(target, values),
                        target::unlink,
                        // A closed form replaces that rate, so the corners are search enough.
                        isShiftedExponentialRate(target)
                                ? Quantity.Behaviour.MONOTONE
                                : KnownBehaviour.of(estimator, coordinates, target),
                        time -> linkAtConstant(target, time)))
                .toList();
    }

    /** Every built-in family of two parameters tends to all mass at that time. NaN for other families. */
    private double linkAtConstant(Target target, double time) {
        if (coordinates.size() != 2 || !(coordinates.model().family() instanceof KnownFamily family)) {
            return Double.NaN;
        }
        if (target.kind() == Target.Kind.RELIABILITY) {
            return (target.argument() - time) * Double.POSITIVE_INFINITY;
        }
        double[] values = new double[2];
        family.matchMoments(time, 0, values);
        return reader.link(target, values);
    }

    /** For each δ, in the order given, the range of each target that is not a life. The ranges are nested. */
    public List<List<Range>> of(Sample sample, List<Double> deltas) {
        double latest = IntStream.range(0, sample.size())
                .mapToDouble(sample::upper)
                .max()
                .orElseThrow();
        double floor = takesZero ? 0 : NEAR_ZERO * latest;
        return nested(deltas, delta -> {
            Box box = new Box(sample, delta, floor);
            boolean reachesZero = !takesZero && box.lower()[box.byLower()[0]] == floor;
            List<Range> ranges = search.range(box, quantities, reachesZero ? floor : 0);
            for (int i = 0; i < targets.size(); i++) {
                if (isShiftedExponentialRate(targets.get(i))) {
                    ranges.set(i, shiftedExponentialRate(box));
                }
            }
            return ranges;
        });
    }

    /** A point of a higher cut's box lies in every lower one's, so its value may always be taken over. */
    static List<List<Range>> nested(List<Double> deltas, DoubleFunction<List<Range>> ranging) {
        Map<Double, List<Range>> byDelta = new HashMap<>();
        List<Range> inner = List.of();
        for (double delta : deltas.stream().sorted(Comparator.reverseOrder()).toList()) {
            List<Range> ranges = new ArrayList<>(ranging.apply(delta));
            for (int i = 0; i < inner.size(); i++) {
                ranges.set(i, ranges.get(i).including(inner.get(i)));
            }
            byDelta.put(delta, ranges);
            inner = ranges;
        }
        return deltas.stream()
                .map(delta -> Objects.requireNonNull(byDelta.get(delta)))
                .toList();
    }

    private boolean isShiftedExponentialRate(Target target) {
        return estimator instanceof MaximumLikelihood
                && coordinates.model().family() instanceof ShiftedExponential
                && coordinates.size() == 2
                && target.name().equals("rate");
    }

    /** Mean less minimum is greatest with one unit low and the rest high, and least with all at the least upper end. */
    private static Range shiftedExponentialRate(Box box) {
        int n = box.size();
        double leastUpper = box.leastUpper();
        double meanUpper = Arrays.stream(box.upper()).sum() / n;
        double widest = 0;
        double narrowest = 0;
        for (int unit = 0; unit < n; unit++) {
            widest = Math.max(widest, meanUpper - (box.upper()[unit] - box.lower()[unit]) / n - box.lower()[unit]);
            narrowest += Math.max(0, box.lower()[unit] - leastUpper) / n;
        }
        return Range.proven(1 / widest, 1 / narrowest);
    }
}
