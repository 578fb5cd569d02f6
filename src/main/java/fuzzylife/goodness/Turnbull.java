package fuzzylife.goodness;

import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The non-parametric maximum of the fuzzy likelihood, as the steps of a reliability curve. This is Kaplan and Meier's
 * estimate for right-censored times and Turnbull's for intervals, and it takes memberships as weights. With late entry
 * it is conditional on surviving until the earliest entry.
 */
public final class Turnbull {
    /**
     * At this many different rows of a fuzzy sample the estimate takes some seconds, and its cost grows faster than
     * their number.
     */
    public static final int MOST_FUZZY_ROWS = 10_000;

    private static final int MOST_STEPS_DRAWN = 400;

    /**
     * A fall of the curve. The data place its mass between two times, which are equal for a jump, and no more sharply
     * than the rows around it rise and fall. The mass that lies beyond the data is a last, endless step.
     *
     * @param footBelow where the edges that rise to it begin, or the step before ends
     * @param reliability the curve's value after the step
     */
    record Step(double footBelow, double from, double to, double footAbove, double reliability) {}

    final List<Step> steps = new ArrayList<>();

    /** The data say nothing of the times before this. */
    final double start;

    final double units;

    private Turnbull(Sample sample) {
        units = sample.total();
        start = IntStream.range(0, sample.size())
                .mapToDouble(sample::entry)
                .min()
                .orElseThrow();
    }

    /** Empty if the sample is fuzzy and has more than {@link #MOST_FUZZY_ROWS}. */
    public static Optional<Turnbull> of(Sample sample) {
        return sample.anyFuzzy() && sample.size() > MOST_FUZZY_ROWS ? Optional.empty() : Optional.of(estimate(sample));
    }

    /** The estimate for a figure. A sample that is too large is first thinned to evenly spaced units. */
    public static Turnbull toDraw(Sample sample) {
        return of(sample).orElseGet(() -> {
            Sample some = new Sample();
            double spacing = sample.total() / (MOST_FUZZY_ROWS / 2.0);
            double passed = spacing / 2;
            for (int row = 0; row < sample.size(); row++) {
                double hits = Math.floor((passed + sample.count(row)) / spacing) - Math.floor(passed / spacing);
                passed += sample.count(row);
                if (hits > 0) {
                    some.addRow(sample, row, hits);
                }
            }
            return estimate(some);
        });
    }

    static Turnbull estimate(Sample sample) {
        return sample.anyFuzzy() ? ofFuzzy(sample) : productLimit(sample);
    }

    private static Turnbull ofFuzzy(Sample sample) {
        Places places = new Places(sample);
        double[] masses = MassSearch.maximum(sample, places);
        double[] beyond = new double[masses.length + 1];
        for (int place = masses.length - 1; place >= 0; place--) {
            beyond[place] = beyond[place + 1] + masses[place];
        }
        double[] below = places.feetBelow();
        double[] above = places.feetAbove();
        int[] used = IntStream.range(0, masses.length)
                .filter(place -> masses[place] > 0)
                .toArray();
        Turnbull curve = new Turnbull(sample);
        for (int i = 0; i < used.length; i++) {
            int place = used[i];
            curve.steps.add(new Step(
                    Math.max(below[place], i == 0 ? 0 : places.to[used[i - 1]]),
                    places.from[place],
                    places.to[place],
                    Math.min(above[place], i + 1 == used.length ? Double.POSITIVE_INFINITY : places.from[used[i + 1]]),
                    beyond[place + 1]));
        }
        return curve;
    }

    /**
     * Kaplan and Meier's estimate. The risk set is built backward in time: a unit joins it at its failure or censoring
     * time, and leaves it at its entry.
     */
    private static Turnbull productLimit(Sample sample) {
        int rows = sample.size();
        int[] byTime = Order.of(sample.corner(0), rows);
        int[] byEntry = sample.has(Feature.LATE_ENTRY) ? Order.of(sample.entries(), rows) : new int[0];
        double[] hazards = new double[rows];
        double atRisk = 0;
        int entered = byEntry.length;
        for (int last = rows - 1, first = last; last >= 0; last = first) {
            double time = sample.lower(byTime[last]);
            double failures = 0;
            double failedAtEntry = 0;
            for (; first >= 0 && sample.lower(byTime[first]) == time; first--) {
                int row = byTime[first];
                atRisk += sample.count(row);
                failures += sample.isCensored(row) ? 0 : sample.count(row);
                failedAtEntry +=
                        !sample.isCensored(row) && time > 0 && sample.entry(row) == time ? sample.count(row) : 0;
            }
            for (; entered > 0 && time > 0 && sample.entry(byEntry[entered - 1]) >= time; entered--) {
                atRisk -= sample.count(byEntry[entered - 1]);
            }
            // Sums of weights are rounded, and a last failure must leave exactly 0.
            double risk = atRisk + failedAtEntry;
            hazards[last] = failures == 0 ? 0 : risk - failures < 1e-13 * risk ? 1 : failures / risk;
        }
        Turnbull curve = new Turnbull(sample);
        double reliability = 1;
        for (int i = 0; i < rows && reliability > 0; i++) {
            if (hazards[i] > 0) {
                reliability *= 1 - hazards[i];
                double time = sample.lower(byTime[i]);
                curve.steps.add(new Step(time, time, time, time, reliability));
            }
        }
        if (reliability > 0) {
            double last = sample.lower(byTime[rows - 1]);
            curve.steps.add(new Step(last, last, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0));
        }
        return curve;
    }

    /** The time by which the curve has fallen to 0; infinite if the last unit was censored. */
    public double end() {
        return steps.isEmpty() ? Double.POSITIVE_INFINITY : steps.get(steps.size() - 1).to;
    }

    /**
     * For each step: its last time, the reliability before and after it, and its first time. Neighbours are merged if
     * there are many.
     */
    public List<double[]> steps() {
        int finite =
                (int) steps.stream().filter(step -> Double.isFinite(step.to)).count();
        int count = Math.min(finite, MOST_STEPS_DRAWN);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    int first = (int) ((long) i * finite / count);
                    Step last = steps.get((int) ((i + 1L) * finite / count) - 1);
                    return new double[] {
                        last.to,
                        first == 0 ? 1 : steps.get(first - 1).reliability,
                        last.reliability,
                        steps.get(first).from
                    };
                })
                .toList();
    }
}
