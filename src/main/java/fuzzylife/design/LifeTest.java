package fuzzylife.design;

import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Decimals;
import fuzzylife.observe.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A test that ends at a failure, at a time, or by both, and may withdraw survivors at each failure. Type I, Type II,
 * the progressive, hybrid and first-failure tests are its cases.
 *
 * @param time infinite if it has none
 */
record LifeTest(Withdrawals withdrawals, double time, Stop stop, int groupSize) implements Censoring {
    /** The most runs of equal counts that a description shows. */
    private static final int MOST_RUNS_SHOWN = 40;

    /** What the time does. */
    enum Stop {
        /** The test ends at the earlier of the time and the last failure awaited. */
        FIRST,
        /** It ends at the later. */
        LAST,
        /** After the time, no one is withdrawn until the last failure awaited. */
        ADAPT
    }

    @Override
    public double fixedTime() {
        return withdrawals instanceof Withdrawals.None && groupSize == 1 ? time : Double.NaN;
    }

    @Override
    public boolean setsSize() {
        return withdrawals instanceof Withdrawals.Listed;
    }

    @Override
    public @Nullable String objection(int n) {
        int failures = withdrawals.failures(n);
        if ((long) n * groupSize > Design.LARGEST_SAMPLE) {
            return n + " groups of " + groupSize + " are more than the limit of "
                    + Decimals.grouped(Design.LARGEST_SAMPLE) + " units";
        }
        if (setsSize()) {
            long leaving = Arrays.stream(withdrawals.counts(n)).asLongStream().sum();
            return failures + leaving == n
                    ? null
                    : failures + " failures + " + leaving + " withdrawals = " + (failures + leaving) + ", and n is "
                            + n;
        }
        if (failures == 0) {
            return "that share of n = " + n + " rounds to no failure";
        }
        return failures > n
                ? failures + " failures are more than n = " + n + "; a number below 1 is a share of each n"
                : null;
    }

    @Override
    public String describe(int n) {
        String groups = groupSize > 1 ? n + " groups of " + groupSize + ", each watched until its first failure; " : "";
        String at = Decimals.shortest(time);
        if (withdrawals instanceof Withdrawals.None) {
            return groups + (Double.isFinite(time) ? "ends at time " + at : "no group is withdrawn");
        }
        int failures = withdrawals.failures(n);
        String end = !Double.isFinite(time)
                ? ""
                : switch (stop) {
                    case FIRST -> " or at time " + at + ", whichever comes first";
                    case LAST -> " or at time " + at + ", whichever comes last";
                    case ADAPT -> ", with no withdrawal between time " + at + " and then";
                };
        return groups + "withdraws (" + runs(withdrawals.counts(n)) + "), and ends at failure " + failures + end;
    }

    /** As papers write them, with 0*6 for six zeros. */
    private static String runs(int[] counts) {
        List<String> runs = new ArrayList<>();
        for (int first = 0, next = 1; first < counts.length; first = next++) {
            while (next < counts.length && counts[next] == counts[first]) {
                next++;
            }
            runs.add(counts[first] + (next - first > 1 ? "*" + (next - first) : ""));
        }
        return String.join(", ", runs.subList(0, Math.min(runs.size(), MOST_RUNS_SHOWN)))
                + (runs.size() > MOST_RUNS_SHOWN ? ", ..." : "");
    }

    @Override
    public @Nullable String conflictWith(Sample sample) {
        // A partition's last set is a failure, although it has no end.
        long seen = (long) IntStream.range(0, sample.size())
                .filter(row -> !sample.isCensored(row) || sample.lower(row) < sample.coreLower(row))
                .mapToDouble(sample::count)
                .sum();
        int awaited = withdrawals.failures((int) sample.total() / groupSize);
        boolean isTimed = Double.isFinite(time) && stop != Stop.ADAPT;
        if (isTimed && stop == Stop.FIRST && sample.greatestLower() > time) {
            return "it ends the test at " + Decimals.shortest(time) + ", and a unit was seen at "
                    + Decimals.rounded(sample.greatestLower(), 6);
        }
        boolean possible = seen == awaited || (isTimed && (stop == Stop.FIRST ? seen < awaited : seen > awaited));
        return !possible
                ? "it gives " + awaited + " failures, and the data have " + seen
                : Double.isFinite(time) ? null : conflictAtEnd(sample);
    }

    /** Without a time, the plan fixes how many units are left at the last failure. */
    private @Nullable String conflictAtEnd(Sample sample) {
        int n = (int) sample.total() / groupSize;
        if (objection(n) != null || sample.has(Feature.LATE_ENTRY)) {
            return null;
        }
        int[] counts = withdrawals.counts(n);
        long planned = groupSize * (counts[counts.length - 1] + 1L) - 1;
        int[] censored = IntStream.range(0, sample.size())
                .filter(row -> sample.isCensored(row) && sample.lower(row) == sample.coreLower(row))
                .toArray();
        double end = Arrays.stream(censored).mapToDouble(sample::lower).reduce(sample.greatestLower(), Math::max);
        long left = (long) Arrays.stream(censored)
                .filter(row -> sample.lower(row) == end)
                .mapToDouble(sample::count)
                .sum();
        // A vague record may begin before an earlier withdrawal, and so hide that none are left at its own time.
        return left == planned || (planned == 0 && sample.anyFuzzy())
                ? null
                : "it leaves " + planned + " units at the last failure, and the data leave " + left;
    }

    @Override
    public Plan plan(int n) {
        // Trial runs use an n below any of the study's. If the plan does not fit it, no unit is withdrawn.
        int[] counts = objection(n) == null ? withdrawals.counts(n) : new int[n];
        boolean anyLeaveEarly =
                groupSize > 1 || Arrays.stream(counts, 0, counts.length - 1).anyMatch(count -> count > 0);
        return anyLeaveEarly
                ? new Progression(this, counts, n * groupSize)
                : (units, stream) -> end(units, counts.length);
    }

    private void end(Units units, int awaited) {
        double[] times = units.times();
        int byTime = 0;
        while (Double.isFinite(time) && byTime < units.size() && times[byTime] <= time) {
            byTime++;
        }
        boolean endsByTime = Double.isFinite(time)
                && (stop == Stop.FIRST ? byTime < awaited : stop == Stop.LAST && byTime >= awaited);
        units.endTest(endsByTime ? byTime : awaited, endsByTime ? time : times[awaited - 1]);
    }
}
