package fuzzylife.report;

import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.List;
import java.util.Map;

/** Looks up, in a study's table of gaps, how a method's measure goes with that of the best method. */
final class Gaps {
    private static final List<String> KEYS = List.of("cell", "method", "target", "k");

    private final Table table;
    private final Map<Row, List<Row>> byKeys;

    Gaps(Table table) {
        this.table = table;
        byKeys = table.groupBy(KEYS);
    }

    /**
     * The correlation of a measure in two rows of {@code measures}. Where the table has no gap between them it is 0, which is cautious.
     */
    double correlation(Table measures, String measure, Row row, Row best) {
        String base = measure.equals("rmse") ? "mse" : measure.equals("mape") ? "mae" : measure;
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
