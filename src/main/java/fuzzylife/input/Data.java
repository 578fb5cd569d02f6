package fuzzylife.input;

import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The contents of a data file.
 *
 * @param causes the file's labels for cause 1, cause 2 and so on
 * @param notes what was passed over, so that nothing is dropped in silence
 */
public record Data(String name, Sample sample, List<String> causes, List<String> notes) {
    public static String names(List<Data> data) {
        return data.stream().map(Data::name).collect(Collectors.joining(" and "));
    }

    public static Strata strata(List<Data> data) {
        return new Strata(data.stream().map(Data::sample).toArray(Sample[]::new));
    }

    /** How many units are exact, fuzzy and censored. Intervals count as fuzzy unless they begin at zero. */
    public Map<String, Long> census() {
        Map<String, Long> census = new LinkedHashMap<>();
        Stream.of("exact", "fuzzy", "right-censored", "left-censored").forEach(kind -> census.put(kind, 0L));
        for (int row = 0; row < sample.size(); row++) {
            boolean fromZero = sample.lower(row) == 0 && sample.coreLower(row) == 0 && sample.coreUpper(row) > 0;
            String kind = sample.isExact(row)
                    ? "exact"
                    : sample.isCensored(row) ? "right-censored" : fromZero ? "left-censored" : "fuzzy";
            census.merge(kind, (long) sample.count(row), Long::sum);
        }
        return census;
    }

    /** How many units entered late, and how many failed by an unknown cause beside known ones. */
    public Map<String, Long> marks() {
        Map<String, Long> marks = new LinkedHashMap<>();
        marks.put("late-entry", units(row -> sample.entry(row) > 0));
        marks.put("masked", units(row -> !causes.isEmpty() && sample.cause(row) == 0 && !sample.isCensored(row)));
        return marks;
    }

    private long units(IntPredicate rows) {
        return IntStream.range(0, sample.size())
                .filter(rows)
                .mapToLong(row -> (long) sample.count(row))
                .sum();
    }
}
