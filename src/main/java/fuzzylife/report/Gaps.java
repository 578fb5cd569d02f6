package fuzzylife.report;

import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Looks up, in a study's table of gaps, how a method's measure goes with that of the best method. */
final class Gaps {
    private static final List<String> KEYS = List.of("cell", "method", "target", "k");

    private final Table table;
    private final Map<Row, List<Row>> byKeys;

    Gaps(Table table) {
        this.table = table;
        byKeys = table.groupBy(KEYS);
    }

    /** The measure whose gaps the table holds for this one. */
    private static String baseOf(String measure) {
        return measure.equals("rmse") ? "mse" : measure.equals("mape") ? "mae" : measure;
    }

    /** The rows for these measures, or all if none is named. */
    static Table only(Table gaps, List<String> measures) {
        List<String> wanted = measures.stream().map(Gaps::baseOf).toList();
        int measure = gaps.index("measure");
        return gaps.where(row -> wanted.isEmpty() || wanted.contains(row.text(measure)));
    }

    /** Of one section of a study. */
    static Display display(Table gaps) {
        List<String> cellKeys = Measures.cellKeys(gaps);
        List<String> keys = Stream.concat(
                        cellKeys.stream().filter(gaps::varies),
                        Stream.of("target", "k", "measure", "method")
                                .filter(key -> !key.equals("k") || gaps.varies(key)))
                .toList();
        int[] naming = gaps.indices(keys);
        int[] at = gaps.indices(List.of("best", "gap", "gap_mcse"));
        return new Display(
                "Gaps to the best method: " + Pivot.caption(gaps, cellKeys, keys),
                keys.stream().map(Pivot::label).toList(),
                List.of(List.of("best"), List.of("gap")),
                gaps.rows().stream()
                        .map(row -> new Display.Line(
                                Arrays.stream(naming).mapToObj(row::text).toList(),
                                List.of(
                                        Display.Entry.text(row.text(at[0])),
                                        Digits.entry(
                                                row.number(at[1]), row.number(at[2]), true, Display.Standing.NONE))))
                        .toList(),
                List.of("Paired Monte Carlo errors are in brackets."));
    }

    /**
     * The correlation of a measure in two rows of {@code measures}. Where the table has no gap between them it is 0, which is cautious.
     */
    double correlation(Table measures, String measure, Row row, Row best) {
        String base = baseOf(measure);
        int[] at = table.indices(List.of("measure", "best", "gap_mcse"));
        for (Row gap : byKeys.getOrDefault(row.select(measures.indices(KEYS)), List.of())) {
            if (gap.text(at[0]).equals(base) && gap.text(at[1]).equals(best.text(measures.index("method")))) {
                // From var(a - b) = var a + var b - 2 cov.
                double own = row.number(measures.index(base + "_mcse"));
                double least = best.number(measures.index(base + "_mcse"));
                double apart = gap.number(at[2]);
                double correlation = (own / least + least / own - apart / own * (apart / least)) / 2;
                return Double.isFinite(correlation) ? Math.min(1, correlation) : 0;
            }
        }
        return 0;
    }
}
