package fuzzylife.fit;

import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The non-parametric maximum of the fuzzy likelihood: masses on a set of times, found by self-consistency. It is
 * Turnbull's estimate for intervals, Kaplan and Meier's for right-censored times, and takes memberships as weights.
 */
public final class Turnbull {
    private static final int MOST_TIMES = 300;
    private static final double MOST_WORK = 3e8;

    private final double[] times;
    /** One more than the times, for all that lies beyond the last. */
    private final double[] masses;

    public Turnbull(Sample sample) {
        times = supportOf(sample);
        // Rows that fall on the same times with nearly the same weights are one, which bounds the work.
        Map<List<Integer>, Double> groups = new LinkedHashMap<>();
        Trapezoid number = new Trapezoid();
        for (int row = 0; row < sample.size(); row++) {
            groups.merge(weightsOf(sample.get(row, number), sample.size() > 20_000), sample.count(row), Double::sum);
        }
        masses = new double[times.length + 1];
        Arrays.fill(masses, 1.0 / masses.length);
        int[][] weights = groups.keySet().stream()
                .map(list -> list.stream().mapToInt(weight -> weight).toArray())
                .toArray(int[][]::new);
        double[] shares = groups.values().stream()
                .mapToDouble(count -> count / sample.total())
                .toArray();
        double work = Arrays.stream(weights).mapToDouble(each -> each.length).sum();
        double change = 1;
        for (int round = 0; change > 1e-9 && round < Math.max(20, Math.min(20_000, MOST_WORK / work)); round++) {
            change = redistribute(weights, shares);
        }
    }

    /** The ends of the cores of failures, where the maximum puts its mass; thinned evenly if they are many. */
    private static double[] supportOf(Sample sample) {
        double[] all = IntStream.range(0, sample.size())
                .filter(row -> !sample.isCensored(row))
                .boxed()
                .flatMapToDouble(row -> DoubleStream.of(Math.max(0, sample.coreUpper(row)), sample.middle(row)))
                .sorted()
                .distinct()
                .toArray();
        int count = Math.min(MOST_TIMES, all.length);
        return IntStream.rangeClosed(1, count)
                .mapToDouble(i -> all[(int) ((long) i * all.length / count) - 1])
                .toArray();
    }

    /** The index of the first time that a row can be at, then its membership at each, in thousandths. */
    private List<Integer> weightsOf(Trapezoid row, boolean coarse) {
        int found = Arrays.binarySearch(times, row.lower());
        // An interval is open on the left, so a unit censored at a failure's time outlives that failure.
        int first = found < 0 ? -found - 1 : row.lower() < row.upper() && row.lower() > 0 ? found + 1 : found;
        List<Integer> weights = new ArrayList<>(List.of(first));
        for (int i = first;
                i <= times.length && (i < times.length ? times[i] <= row.upper() : Double.isInfinite(row.upper()));
                i++) {
            double membership = i < times.length ? row.membership(times[i]) : 1;
            weights.add(coarse ? 1000 * (int) Math.round(membership) : (int) Math.round(1000 * membership));
        }
        if (weights.stream().skip(1).allMatch(weight -> weight == 0)) {
            return List.of(Math.min(first, Math.max(0, times.length - 1)), 1000);
        }
        return weights;
    }

    private double redistribute(int[][] weights, double[] shares) {
        double[] pull = new double[masses.length];
        for (int group = 0; group < weights.length; group++) {
            int[] own = weights[group];
            double total = 0;
            for (int i = 1; i < own.length; i++) {
                total += own[i] * masses[own[0] + i - 1];
            }
            double factor = shares[group] / total;
            for (int i = 1; i < own.length; i++) {
                pull[own[0] + i - 1] += own[i] * factor;
            }
        }
        double change = 0;
        for (int i = 0; i < masses.length; i++) {
            change = Math.max(change, Math.abs(masses[i] * (pull[i] - 1)));
            masses[i] *= pull[i];
        }
        return change;
    }

    /** For each time with mass: the time, and the reliability just before and just after it. */
    public List<double[]> steps() {
        List<double[]> steps = new ArrayList<>();
        double reliability = 1;
        for (int i = 0; i < times.length; i++) {
            if (masses[i] > 1e-4 * (1 - masses[times.length]) / times.length) {
                steps.add(new double[] {times[i], reliability, Math.max(0, reliability - masses[i])});
            }
            reliability -= masses[i];
        }
        return steps;
    }
}
