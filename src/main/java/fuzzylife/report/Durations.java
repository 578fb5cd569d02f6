package fuzzylife.report;

import fuzzylife.rows.ResultSchema;
import fuzzylife.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The mean number of failures and the mean duration of each cell's test, for reading. */
final class Durations {
    private Durations() {}

    /** Whether any test ends with survivors. */
    static boolean anyCensored(Table durations) {
        int[] at = durations.indices(List.of("sample", "n", ResultSchema.STRESS_SIZE, "mean_failures"));
        return durations.rows().stream()
                .anyMatch(row -> row.number(at[3]) < row.number(row.text(at[0]).equals("stress") ? at[2] : at[1]));
    }

    static Display display(Table durations, boolean showErrors) {
        List<String> keys = Stream.concat(Measures.cellKeys(durations).stream(), Stream.of("sample"))
                .toList();
        List<String> down = keys.stream()
                .filter(key -> key.equals("observe") || durations.varies(key))
                .toList();
        int[] naming = durations.indices(down);
        int[] values = durations.indices(List.of("mean_failures", "mean_duration"));
        List<Display.Line> lines = durations.rows().stream()
                .map(row -> new Display.Line(
                        Arrays.stream(naming).mapToObj(row::text).toList(),
                        Arrays.stream(values)
                                .mapToObj(value -> Digits.entry(
                                        row.number(value), row.number(value + 1), showErrors, Display.Standing.NONE))
                                .toList()))
                .toList();
        return new Display(
                "The tests: " + Pivot.caption(durations, keys, down),
                down.stream().map(Pivot::label).toList(),
                List.of(List.of("mean failures"), List.of("mean duration")),
                lines,
                List.of());
    }
}
