package fuzzylife.estimator;

import fuzzylife.estimate.Failure;
import fuzzylife.estimate.LaneObjective;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.OrderedTimes;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Objective;
import fuzzylife.order.LaneSums;
import fuzzylife.order.OrderFormula;
import fuzzylife.order.OrderSums;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Minus the distance of one sample from its law, as a function of that law's coordinates. */
final class SampleDistance implements Objective {
    private final Distance distance;
    private final Coordinates coordinates;
    private final boolean isKinked;
    private final boolean solvesQuantiles;

    /** The time at which F is 0 whatever the parameters, if there is one. */
    private final double start;

    private final Support.End end;

    private final Map<OrderFormula.Range, OrderSums> compiled = new EnumMap<>(OrderFormula.Range.class);
    private final double[] scalars;
    private final double[] results;
    private final Sample plain = new Sample();
    private final Trapezoid number = new Trapezoid();
    private @Nullable OrderSums loaded;

    SampleDistance(Distance distance, Coordinates coordinates) {
        this.distance = distance;
        this.coordinates = coordinates;
        OrderFormula formula = parse(OrderFormula.Range.POSITIVE);
        isKinked = formula.isKinked();
        solvesQuantiles = formula.solvesQuantiles();
        start = coordinates.model().hasThreshold()
                ? Double.NEGATIVE_INFINITY
                : coordinates.model().support().lower().number();
        end = coordinates.model().support().upper();
        scalars = new double[coordinates.parameters()];
        results = new double[coordinates.packedSize()];
    }

    private OrderFormula parse(OrderFormula.Range range) {
        return OrderFormula.ofLaw(distance.formula(), coordinates, distance.hasSpacings(), range);
    }

    @Nullable
    LaneObjective inLanes(int n, boolean withRepeats) {
        return LaneSums.of(
                parse(withRepeats ? OrderFormula.Range.TYPICAL_WITH_REPEATS : OrderFormula.Range.TYPICAL),
                coordinates,
                n);
    }

    private OrderSums sums() {
        return Objects.requireNonNull(loaded);
    }

    /** Whether the formula has kinks in the parameters. No derivatives are computed then. */
    boolean isKinked() {
        return isKinked;
    }

    /** With {@code isTypical} it is quicker, and may have no value for a law that is far from the data. */
    @Nullable
    Failure load(Sample sample, boolean isTypical) {
        OrderFormula.Range range = sample.leastLower() <= 0
                ? OrderFormula.Range.WITH_ZEROS
                : isTypical && (solvesQuantiles ? sample.total() : sample.size()) <= OrderFormula.MOST_TYPICAL
                        ? OrderFormula.Range.TYPICAL
                        : OrderFormula.Range.POSITIVE;
        if (!compiled.containsKey(range)) {
            compiled.put(range, new OrderSums(parse(range), isKinked ? List.of() : coordinates.variables()));
        }
        loaded = compiled.get(range);
        return sums().load(sample, start);
    }

    /**
     * The loaded sample as the distance sees it, with centroids for its fuzzy failures. The next call overwrites it.
     */
    Sample plain(Sample sample) {
        if (!sample.anyFuzzy()) {
            return sample;
        }
        plain.clear();
        OrderedTimes times = sums().times();
        for (int row = 0; row < times.size(); row++) {
            plain.add(number.setExact(times.time(row)), times.count(row), 0);
        }
        for (int row = 0; row < sample.size() && sample.anyCensored(); row++) {
            if (sample.isCensored(row)) {
                plain.add(number.setCensored(sample.coreLower(row)), sample.count(row), 0);
            }
        }
        return plain;
    }

    /** How many different times bear on the parameters, counted until there are enough. */
    int distinctTimes(int enough) {
        OrderedTimes times = sums().times();
        int distinct = 0;
        for (int row = 0;
                row < times.size() && distinct < enough && (end.isParameter() || times.time(row) < end.number());
                row++) {
            distinct += times.time(row) > (row == 0 ? start : Math.max(start, times.time(row - 1))) ? 1 : 0;
        }
        return distinct;
    }

    /** Whether a failure lies at a fixed end of the support or beyond it, where F is 1 whatever the parameters. */
    boolean passesEnd() {
        OrderedTimes times = sums().times();
        return !end.isParameter() && times.time(times.size() - 1) >= end.number();
    }

    /** Whether a failure lies at time 0, where F is 0 whatever the parameters. */
    boolean hasZero() {
        return start == 0 && sums().times().minimum() <= 0;
    }

    @Override
    public double evaluate(double[] x, double[] gradient, double[] hessian) {
        OrderSums sums = sums();
        coordinates.toScalars(x, scalars);
        results[0] = -sums.evaluate(scalars);
        for (int i = 1; i < results.length && !isKinked; i++) {
            results[i] = -sums.result(i);
        }
        return coordinates.unpack(results, gradient, hessian);
    }
}
