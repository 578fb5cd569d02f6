package fuzzylife.fit;

import fuzzylife.analysis.Estimation;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.Targets;
import fuzzylife.family.Domain;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.LineSearch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The one-sided interval from data in which no unit failed: the values of the only free parameter under which that has
 * a chance of at least 1 - level. For a Weibull law of known shape this is the Weibayes bound.
 */
final class ZeroFailureBound {
    static final String NAME = "zero-failure";

    /** The parameter's link is scanned at sinh(i STEP) for |i| ≤ STEPS. That passes 1e100, the largest time. */
    private static final double STEP = 0.05;

    private static final int STEPS = 4640;

    /** The exponential of a link overflows beyond this. */
    private static final double LARGEST_LOGARITHM = 700;

    /**
     * A target's other end is sought at this many distances from the bound, each twice the one before, up to 64 units
     * of the link.
     */
    private static final int DOUBLINGS = 14;

    private static final double NUDGE = 1 + 1e-14;

    private final Coordinates coordinates;
    private final JointLikelihood likelihood;
    /** The likelihood of the same data with their times changed in the last digits. */
    private final JointLikelihood nudged;

    private final double level;

    private ZeroFailureBound(Estimation estimation) {
        coordinates = estimation.coordinates();
        level = estimation.method().level();
        likelihood = new JointLikelihood(coordinates, false);
        likelihood.load(estimation.data());
        nudged = new JointLikelihood(coordinates, false);
        nudged.load(nudge(estimation.data()));
    }

    private static Strata nudge(Strata data) {
        Strata later = Strata.ofSize(data.size());
        Trapezoid number = new Trapezoid();
        for (int stratum = 0; stratum < data.size(); stratum++) {
            Sample sample = data.get(stratum);
            for (int row = 0; row < sample.size(); row++) {
                number.set(
                        NUDGE * sample.lower(row),
                        NUDGE * sample.coreLower(row),
                        sample.coreUpper(row),
                        sample.upper(row));
                later.get(stratum).add(number, sample.count(row), sample.cause(row), sample.entry(row));
            }
        }
        return later;
    }

    /** Whether the log-likelihood at x is stable under that change. At a shape of 1e16, say, rounding decides it. */
    private boolean isResolved(double x) {
        return Math.abs(nudged.value(new double[] {x}) - likelihood.value(new double[] {x}))
                < 0.01 * (1 + Math.abs(excess(x)));
    }

    static boolean noUnitFailed(Strata data) {
        return IntStream.range(0, data.size())
                .allMatch(i -> Double.isInfinite(data.get(i).leastUpper()));
    }

    static List<IntervalEstimate> of(Estimation estimation, List<Target> targets) {
        return new ZeroFailureBound(estimation)
                .intervals(new Targets(estimation.method().model(), targets));
    }

    /** ln P(no failure) - ln(1 - level). */
    private double excess(double x) {
        return likelihood.value(new double[] {x}) - Elementary.log1p(-level);
    }

    private List<IntervalEstimate> intervals(Targets targets) {
        boolean inTime = coordinates.domain(coordinates.parameter(0)) == Domain.THRESHOLD
                || coordinates.domain(coordinates.parameter(0)) == Domain.REAL;
        List<double[]> scan = IntStream.rangeClosed(-STEPS, STEPS)
                .mapToDouble(step -> (Elementary.exp(step * STEP) - Elementary.exp(-step * STEP)) / 2)
                .filter(x -> inTime || Math.abs(x) < LARGEST_LOGARITHM)
                .mapToObj(x -> new double[] {x, excess(x)})
                .filter(point -> Double.isFinite(point[1]) && isResolved(point[0]))
                .toList();
        int[] crossings = IntStream.range(1, scan.size())
                .filter(i -> (scan.get(i - 1)[1] < 0) != (scan.get(i)[1] < 0))
                .toArray();
        if (crossings.length != 1) {
            throw new NoEstimate("no zero-failure bound: as "
                    + coordinates.describe(0).name() + " moves, the chance that no unit fails "
                    + (crossings.length == 0 ? "never passes " : "passes more than once through ")
                    + Decimals.rounded(1 - level, 6) + "; hold the shape fixed and leave the scale free");
        }
        double[] before = scan.get(crossings[0] - 1);
        double[] after = scan.get(crossings[0]);
        double bound = LineSearch.root(this::excess, before[0], after[0], 1e-12 * (after[0] - before[0]));
        double unit = (after[1] < 0 ? -1 : 1)
                * (coordinates.domain(coordinates.parameter(0)) == Domain.THRESHOLD
                        ? Math.max(Math.abs(bound), after[0] - before[0])
                        : 1);
        return IntStream.range(0, targets.size())
                .mapToObj(target -> range(targets, target, bound, unit))
                .filter(interval -> interval.lower() <= interval.upper())
                .toList();
    }

    private IntervalEstimate range(Targets targets, int index, double bound, double unit) {
        double[] values = new double[coordinates.parameters()];
        double[] along = IntStream.rangeClosed(0, DOUBLINGS)
                .mapToDouble(i -> {
                    coordinates.toValues(
                            new double[] {bound + (i == 0 ? 0 : Math.scalb(64 * unit, i - DOUBLINGS))}, values);
                    return targets.value(index, values);
                })
                .takeWhile(value -> !Double.isNaN(value))
                .toArray();
        int last = along.length - 1;
        if (last >= 2) {
            // A target whose last stride is no shorter than the one before has no limit. One that has all but vanished
            // has the limit 0.
            double stride = along[last] - along[last - 1];
            boolean endless = stride != 0 && Math.abs(stride) >= Math.abs(along[last - 1] - along[last - 2]);
            along[last] = endless
                    ? stride * Double.POSITIVE_INFINITY
                    : Math.abs(along[last]) < 1e-6 * Math.abs(along[0]) ? 0 : along[last];
        }
        double lower = last < 2 ? Double.NaN : Arrays.stream(along).min().orElseThrow();
        double upper = last < 2 ? Double.NaN : Arrays.stream(along).max().orElseThrow();
        Target target = targets.get(index);
        return new IntervalEstimate(
                target.name(),
                target.k(),
                NAME,
                level,
                lower,
                upper,
                IntervalEstimate.End.of(lower, false, true),
                IntervalEstimate.End.of(upper, false, true));
    }
}
