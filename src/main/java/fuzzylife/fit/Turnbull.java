package fuzzylife.fit;

import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The non-parametric maximum of the fuzzy likelihood, as a hazard at each of a set of times. The EM algorithm sets each
 * hazard to the expected failures there over the expected units at risk, and a unit is at risk only after its entry.
 * This is Turnbull's estimate for intervals, Kaplan and Meier's for right-censored times, and takes memberships as
 * weights. With late entry it is conditional on surviving until the earliest entry.
 */
public final class Turnbull {
    private static final int MOST_TIMES = 300;
    private static final double MOST_WORK = 3e8;

    /**
     * Rows that fall on the same times with nearly the same weights. Taking them as one bounds the work.
     *
     * @param atRiskFrom the index of the first time at which the units were under watch
     * @param first the index of the first time at which they can have failed
     * @param weights their membership at each time from that on, in thousandths
     */
    private record Group(int atRiskFrom, int first, List<Integer> weights) {}

    private final double[] times;

    /** One more than the times: a last hazard of 1 takes all that lies beyond them. */
    private final double[] hazards;

    public Turnbull(Sample sample) {
        times = supportOf(sample);
        Map<Group, Double> counts = new LinkedHashMap<>();
        Trapezoid number = new Trapezoid();
        for (int row = 0; row < sample.size(); row++) {
            counts.merge(
                    groupOf(sample.get(row, number), sample.entry(row), sample.size() > 20_000),
                    sample.count(row),
                    Double::sum);
        }
        hazards = new double[times.length + 1];
        Arrays.setAll(hazards, i -> 1.0 / (hazards.length - i));
        double work = counts.keySet().stream()
                .mapToDouble(group -> 1 + group.weights.size())
                .sum();
        double rounds = Math.max(20, Math.min(20_000, MOST_WORK / work));
        for (int round = 0; round < rounds; round++) {
            if (improve(counts) < 1e-9) {
                break;
            }
        }
    }

    /** Where the maximum puts its mass: at the ends of failures' cores, and at entries within them. Thinned evenly if many. */
    private static double[] supportOf(Sample sample) {
        DoubleStream entries = IntStream.range(0, sample.anyFuzzy() ? sample.size() : 0)
                .mapToDouble(sample::entry)
                .filter(entry -> entry > 0);
        DoubleStream cores = IntStream.range(0, sample.size())
                .filter(row -> !sample.isCensored(row))
                .boxed()
                .flatMapToDouble(row -> DoubleStream.of(sample.coreUpper(row), sample.middle(row))
                        .map(time -> afterEntry(time, sample, row)));
        double[] all = DoubleStream.concat(cores, entries).sorted().distinct().toArray();
        int count = Math.min(MOST_TIMES, all.length);
        return IntStream.rangeClosed(1, count)
                .mapToDouble(i -> all[(int) ((long) i * all.length / count) - 1])
                .toArray();
    }

    /** A time of a row, or the middle of what its entry leaves of it if the time comes before that. */
    private static double afterEntry(double time, Sample sample, int row) {
        double entry = sample.entry(row);
        return entry > 0 && time <= entry ? (entry + sample.upper(row)) / 2 : Math.max(0, time);
    }

    /** The index of the first time at or after this one; if {@code open}, strictly after it. */
    private int indexFrom(double time, boolean open) {
        int found = Arrays.binarySearch(times, time);
        return found < 0 ? -found - 1 : open ? found + 1 : found;
    }

    private Group groupOf(Trapezoid row, double entry, boolean coarse) {
        // An interval is open on the left, so a unit censored at a failure's time outlives that failure. So is an
        // entry.
        int atRiskFrom = indexFrom(entry, entry > 0 && row.upper() > entry);
        int first = Math.max(atRiskFrom, indexFrom(row.lower(), row.lower() < row.upper() && row.lower() > 0));
        int end = Double.isInfinite(row.upper()) ? times.length + 1 : indexFrom(row.upper(), true);
        List<Integer> weights = IntStream.range(first, end)
                .mapToDouble(i -> i < times.length ? row.membership(times[i]) : 1)
                .mapToObj(membership ->
                        coarse ? 1000 * (int) Math.round(membership) : (int) Math.round(1000 * membership))
                .toList();
        if (weights.stream().allMatch(weight -> weight == 0)) {
            // The times were thinned, and none lies in this row. It goes to the next.
            int next = Math.min(first, Math.max(0, times.length - 1));
            return new Group(Math.min(atRiskFrom, next), next, List.of(1000));
        }
        return new Group(atRiskFrom, first, weights);
    }

    /** One step of the EM algorithm. Returns the greatest change of a hazard. */
    private double improve(Map<Group, Double> counts) {
        double[] entering = new double[hazards.length];
        double[] failures = new double[hazards.length];
        double[] chances = new double[hazards.length];
        counts.forEach((group, count) -> {
            double surviving = 1;
            double total = 0;
            for (int i = 0; i < group.weights.size(); i++) {
                chances[i] = group.weights.get(i) * surviving * hazards[group.first + i];
                surviving *= 1 - hazards[group.first + i];
                total += chances[i];
            }
            if (total > 0) {
                entering[group.atRiskFrom] += count;
                for (int i = 0; i < group.weights.size(); i++) {
                    failures[group.first + i] += count * chances[i] / total;
                }
            }
        });
        double change = 0;
        double atRisk = 0;
        for (int i = 0; i < times.length; i++) {
            atRisk += entering[i];
            double hazard = failures[i] > 0 ? Math.min(1, failures[i] / Math.max(atRisk, failures[i])) : 0;
            change = Math.max(change, Math.abs(hazard - hazards[i]));
            hazards[i] = hazard;
            atRisk -= failures[i];
        }
        return change;
    }

    /** For each time with mass: the time, and the reliability just before and just after it. */
    public List<double[]> steps() {
        double[] reliabilities = new double[times.length + 1];
        reliabilities[0] = 1;
        for (int i = 0; i < times.length; i++) {
            reliabilities[i + 1] = reliabilities[i] * (1 - hazards[i]);
        }
        // The algorithm only nears the zeros of the maximum, so far smaller steps than the usual one are left out.
        double least = 1e-4 * (1 - reliabilities[times.length]) / times.length;
        return IntStream.range(0, times.length)
                .filter(i -> reliabilities[i] - reliabilities[i + 1] > least)
                .mapToObj(i -> new double[] {times[i], reliabilities[i], reliabilities[i + 1]})
                .toList();
    }
}
