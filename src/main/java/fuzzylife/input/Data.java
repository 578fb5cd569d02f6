package fuzzylife.input;

import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The contents of a data file.
 *
 * @param causes the file's labels for cause 1, cause 2 and so on
 * @param columns each header with its role
 * @param groups the parts of the file, if a column names groups
 */
public record Data(
        String name,
        Sample sample,
        List<String> causes,
        Map<String, String> columns,
        Remarks remarks,
        Map<String, Data> groups) {
    public static String names(List<Data> data) {
        return data.stream().map(Data::name).collect(Collectors.joining(" and "));
    }

    public static Strata strata(List<Data> data) {
        return new Strata(data.stream().map(Data::sample).toArray(Sample[]::new));
    }

    /** The warnings on some files as sentences, which name their file if there are several. */
    public static List<String> warnings(List<Data> data) {
        return data.stream()
                .flatMap(each -> each.remarks.warnings().stream()
                        .map(warning -> (data.size() > 1 ? "in " + each.name + ", " : "") + warning + "."))
                .toList();
    }

    /** How many units are exact, fuzzy and censored. Intervals count as fuzzy unless they begin at zero. */
    public Map<String, Double> census() {
        List<String> kinds = List.of("exact", "fuzzy", "right-censored", "left-censored");
        double[] units = new double[kinds.size()];
        for (int row = 0; row < sample.size(); row++) {
            boolean fromZero = sample.lower(row) == 0 && sample.coreLower(row) == 0 && sample.coreUpper(row) > 0;
            units[sample.isExact(row) ? 0 : sample.isCensored(row) ? 2 : fromZero ? 3 : 1] += sample.count(row);
        }
        Map<String, Double> census = new LinkedHashMap<>();
        kinds.forEach(kind -> census.put(kind, units[census.size()]));
        return census;
    }

    /** How many units entered late, and how many failed by an unknown cause beside known ones. */
    public Map<String, Double> marks() {
        Map<String, Double> marks = new LinkedHashMap<>();
        marks.put("late-entry", units(row -> sample.entry(row) > 0));
        marks.put("masked", units(row -> !causes.isEmpty() && sample.cause(row) == 0 && !sample.isCensored(row)));
        return marks;
    }

    private double units(IntPredicate rows) {
        return IntStream.range(0, sample.size())
                .filter(rows)
                .mapToDouble(sample::count)
                .sum();
    }
}
