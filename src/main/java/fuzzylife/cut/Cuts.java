package fuzzylife.cut;

import fuzzylife.estimand.Link;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.PlainForm;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.Yield;
import fuzzylife.family.Behaviour;
import fuzzylife.family.KnownFamily;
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
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The δ-cuts of an estimator's targets: each target's range over the sample's box. */
public final class Cuts {
    public static final int MOST_UNITS = 100_000;

    /** Stands for a time of zero, as a share of the latest time, where the estimator cannot take zero itself. */
    private static final double NEAR_ZERO = 1e-40;

    private final Coordinates coordinates;
    private final Targets targets;
    private final PlainForm form;
    private final BoxSearch search;
    private final List<Quantity> quantities;

    public Cuts(Coordinates coordinates, PointProcedure estimator, Targets targets, Accuracy accuracy) {
        this.coordinates = coordinates;
        this.targets = targets;
        form = estimator.plainForm(coordinates);
        PlainForm.TwoMeans means = form.twoMeans();
        if (means != null) {
            search = new BoxSearch(new SumProbe(means.harmonic(), means.formula(), coordinates.parameters()), null);
        } else {
            FitProbe probe = new FitProbe(coordinates, estimator, accuracy);
            boolean smooth = estimator.yields().contains(Yield.MAXIMUM)
                    && !coordinates.model().hasThreshold();
            search = new BoxSearch(probe, smooth ? new Influence(coordinates, probe) : null);
        }
        quantities = IntStream.range(0, targets.size()).mapToObj(this::quantity).toList();
    }

    private Quantity quantity(int index) {
        Target target = targets.get(index);
        // An estimated threshold can take a life below zero, where its logarithm has no value.
        boolean onValue = target.link() == Link.LOG
                && !target.isParameter()
                && coordinates.model().hasThreshold();
        ToDoubleFunction<double[]> linked =
                onValue ? values -> targets.value(index, values) : values -> targets.linked(index, values);
        // Where a closed form gives the range, the corners are search enough.
        Behaviour behaviour = (form.ordered() && target.ordered()) || hasClosedRange(target)
                ? Behaviour.MONOTONE
                : target.isParameter() ? form.ofParameter(target.parameter()) : Behaviour.UNKNOWN;
        return new Quantity(
                linked,
                (onValue ? Link.IDENTITY : target.link())::unlink,
                behaviour,
                time -> limitAtConstant(target, linked, time));
    }

    private boolean hasClosedRange(Target target) {
        return target.isParameter() && form.ofParameter(target.parameter()) == Behaviour.INVERSE_MEAN_EXCESS;
    }

    /**
     * A target's limit as all units come to one time. Every built-in family of two parameters then tends to a point
     * mass there. NaN for other families.
     */
    private double limitAtConstant(Target target, ToDoubleFunction<double[]> linked, double time) {
        if (coordinates.size() != 2 || !(coordinates.model().family() instanceof KnownFamily family)) {
            return Double.NaN;
        }
        double[] values = new double[2];
        if (target.isParameter()) {
            family.matchMoments(time, 0, values);
            return linked.applyAsDouble(values);
        }
        // Other targets may have no value at the limit itself. They are followed as the law narrows tenfold, twice.
        double mean = Math.max(time, NEAR_ZERO);
        double[] steps = DoubleStream.of(1e-2, 1e-3, 1e-4)
                .map(variation -> {
                    family.matchMoments(mean, mean * mean * variation * variation, values);
                    return linked.applyAsDouble(values);
                })
                .toArray();
        double last = steps[2] - steps[1];
        double ratio = last / (steps[1] - steps[0]);
        if (Double.isInfinite(steps[2]) || Math.abs(last) <= 1e-9 * (1e-3 + Math.abs(steps[2]))) {
            return steps[2];
        }
        // Moves that keep their size add up without bound; those that shrink add up as a geometric series.
        return Math.abs(ratio) > 0.8
                ? Math.copySign(Double.POSITIVE_INFINITY, last)
                : steps[2] + last * ratio / (1 - ratio);
    }

    /** For each δ, in the order given, the range of each target. The ranges are nested. */
    public List<List<Range>> of(Sample sample, List<Double> deltas) {
        double latest = IntStream.range(0, sample.size())
                .mapToDouble(sample::upper)
                .max()
                .orElseThrow();
        double floor = form.takesZero() ? 0 : NEAR_ZERO * latest;
        return nested(deltas, delta -> {
            Box box = new Box(sample, delta, floor);
            boolean reachesZero = !form.takesZero() && box.lower()[box.byLower()[0]] == floor;
            List<Range> ranges = search.range(box, quantities, reachesZero ? floor : 0);
            for (int i = 0; i < targets.size(); i++) {
                if (hasClosedRange(targets.get(i))) {
                    ranges.set(i, inverseMeanExcess(box));
                }
            }
            return ranges;
        });
    }

    /** Widens each cut to hold those of greater δ. That is valid because their boxes lie inside its own. */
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

    /**
     * The range of 1 / (mean - minimum). The difference is greatest with one unit at its lower end and the rest at
     * their upper ends. It is least with every unit as near as it can be to the least upper end.
     */
    private static Range inverseMeanExcess(Box box) {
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
