package fuzzylife.replica;

import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Order;
import fuzzylife.numerics.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The censoring that a sample's own rows show. Units are numbered row by row. */
final class SeenCensoring {
    /** How units leave. Each completes "resamples were". */
    enum Kind {
        NONE("not censored"),
        INSPECTION("inspected once, at each unit's own time"),
        AT_FAILURES("censored at the same failures as the data"),
        AT_TIMES("censored at the data's censoring times");

        final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    final Kind kind;
    private final Sample sample;

    /** The censored rows in order of time, and the Kaplan-Meier estimate of -ln P(censoring comes later) at each. */
    private final int[] censored;

    private final double[] times;
    private final double[] hazards;

    /** The failure times in order. */
    private final double[] failures;

    SeenCensoring(Sample sample) {
        this.sample = sample;
        censored = Arrays.stream(Order.of(sample.corner(1), sample.size()))
                .filter(sample::isCensored)
                .toArray();
        times = Arrays.stream(censored).mapToDouble(sample::coreLower).toArray();
        int[] failed = IntStream.range(0, sample.size())
                .filter(row -> !sample.isCensored(row))
                .toArray();
        failures = Arrays.stream(failed).mapToDouble(sample::coreLower).sorted().toArray();
        boolean distinctPoints = Arrays.stream(failed)
                        .allMatch(row -> sample.count(row) == 1 && sample.coreLower(row) == sample.coreUpper(row))
                && Arrays.stream(failures).distinct().count() == failures.length;
        if (Arrays.stream(failed)
                .allMatch(row ->
                        sample.coreLower(row) <= sample.entry(row) && sample.coreUpper(row) > sample.entry(row))) {
            kind = Kind.INSPECTION;
        } else if (censored.length == 0) {
            kind = Kind.NONE;
        } else {
            boolean atFailures = distinctPoints
                    && !sample.has(Feature.LATE_ENTRY)
                    && Arrays.stream(censored)
                            .allMatch(row -> sample.lower(row) == sample.coreLower(row)
                                    && Arrays.binarySearch(failures, sample.lower(row)) >= 0);
            kind = atFailures ? Kind.AT_FAILURES : Kind.AT_TIMES;
        }
        hazards = censoringHazards();
    }

    /**
     * How many of the censoring times a row's units are known to have passed. An exact failure comes before a censoring
     * at its own time.
     */
    private int passed(int row) {
        double time = sample.coreLower(row);
        return Order.countBelow(times, time < sample.coreUpper(row) ? Math.nextUp(time) : time);
    }

    private int beforeEntry(int row) {
        return sample.entry(row) > 0 ? Order.countBelow(times, Math.nextUp(sample.entry(row))) : 0;
    }

    private double[] censoringHazards() {
        int[] ends = new int[sample.size()];
        Arrays.setAll(ends, this::passed);
        IntStream.range(0, censored.length).forEach(i -> ends[censored[i]] = i + 1);
        double[] changes = new double[censored.length + 1];
        for (int row = 0; row < sample.size(); row++) {
            changes[Math.min(beforeEntry(row), ends[row])] += sample.count(row);
            changes[ends[row]] -= sample.count(row);
        }
        double[] sums = new double[censored.length + 1];
        double atRisk = 0;
        for (int i = 0; i < censored.length; i++) {
            atRisk += changes[i];
            // If all at risk are censored, the hazard is capped at 100, which no draw exceeds. Infinity would spoil the
            // sums for units that enter later.
            sums[i + 1] = sums[i]
                    + (atRisk > 0
                            ? Math.min(100, -Elementary.log1p(-Math.min(1, sample.count(censored[i]) / atRisk)))
                            : 0);
        }
        return sums;
    }

    /**
     * Draws a censoring time for a unit of this row, and returns the censored row that has it, or -1 for none. A
     * censored unit keeps its time, and a failed one draws a later one (the conditional bootstrap of Davison and
     * Hinkley).
     */
    int drawRow(int row, RandomStream stream) {
        if (sample.isCensored(row) || kind != Kind.AT_TIMES) {
            return sample.isCensored(row) ? row : -1;
        }
        double hazard = hazards[Math.max(passed(row), beforeEntry(row))] - Elementary.log(stream.uniform());
        int next = Order.countBelow(hazards, hazard) - 1;
        return next < censored.length ? censored[next] : -1;
    }

    /** The number of units that leave at each failure in turn. */
    int[] withdrawals() {
        int[] counts = new int[failures.length];
        Arrays.stream(censored)
                .forEach(row -> counts[Arrays.binarySearch(failures, sample.lower(row))] += (int) sample.count(row));
        return counts;
    }
}
