package fuzzylife.fuzzy;

import java.util.stream.IntStream;

/**
 * The last set of a fuzzy partition rises to its peak and has no end. It looks like vague censoring, but records a
 * failure, so the estimators for plain numbers take it at that peak.
 */
public final class LastSet {
    private final Strata copies;
    private final Strata result;
    private final Trapezoid number = new Trapezoid();

    public LastSet(int strata) {
        copies = Strata.ofSize(strata);
        result = Strata.ofSize(strata);
    }

    private static boolean risesWithoutEnd(Sample sample, int row) {
        return sample.isCensored(row) && sample.lower(row) < sample.coreLower(row);
    }

    /** Marks a sample as recorded by a partition. The mark lasts until the sample is refilled. */
    public static void declare(Sample sample) {
        sample.endsInLastSet = true;
    }

    public static boolean isDeclared(Sample sample) {
        return sample.endsInLastSet;
    }

    /**
     * Marks a user's sample if it looks like a partition: all rows that rise without end are equal, some failure's
     * membership falls exactly where theirs rises, and no other failure overlaps them.
     */
    public static void declareIfShown(Sample sample) {
        if (!sample.anyCensored() || !sample.anyFuzzy() || sample.anyExact()) {
            return;
        }
        int last = IntStream.range(0, sample.size())
                .filter(row -> risesWithoutEnd(sample, row))
                .findFirst()
                .orElse(-1);
        sample.endsInLastSet = last >= 0
                && IntStream.range(0, sample.size()).anyMatch(row -> isNeighbour(sample, row, last))
                && IntStream.range(0, sample.size()).allMatch(row -> fitsBeside(sample, row, last));
    }

    private static boolean isNeighbour(Sample sample, int row, int last) {
        return sample.coreUpper(row) == sample.lower(last) && sample.upper(row) == sample.coreLower(last);
    }

    private static boolean fitsBeside(Sample sample, int row, int last) {
        if (sample.isCensored(row)) {
            return !risesWithoutEnd(sample, row)
                    || (sample.lower(row) == sample.lower(last) && sample.coreLower(row) == sample.coreLower(last));
        }
        return sample.upper(row) <= sample.lower(last) || isNeighbour(sample, row, last);
    }

    /** The same data with any last set as failures at its peak. The next call overwrites them. */
    public Strata atPeak(Strata data) {
        for (int stratum = 0; stratum < data.size(); stratum++) {
            result.set(
                    stratum,
                    data.get(stratum).endsInLastSet
                            ? atPeak(data.get(stratum), copies.get(stratum).clear())
                            : data.get(stratum));
        }
        return result;
    }

    private Sample atPeak(Sample sample, Sample copy) {
        for (int row = 0; row < sample.size(); row++) {
            copy.add(
                    risesWithoutEnd(sample, row) ? number.setExact(sample.coreLower(row)) : sample.get(row, number),
                    sample.count(row),
                    sample.cause(row),
                    sample.entry(row));
        }
        return copy;
    }
}
