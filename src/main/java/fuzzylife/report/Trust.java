package fuzzylife.report;

import fuzzylife.rows.ResultSchema;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the rows of a table whose measures could mislead. */
final class Trust {
    /** A mean with fewer effective terms is unstable: its relative Monte Carlo error is about 1/3 or more. */
    private static final double FEWEST_TERMS = 10;

    /** With N replicates the limit is at most 1 + N / 25. Squared normal errors give N / 3 effective terms. */
    private static final double REPLICATES_PER_TERM = 25;

    /** For each measure that can be unstable, the mean of non-negative terms by which that is judged. */
    private static final Map<String, String> SHOWN_BY = Map.ofEntries(
            Map.entry("mse", "mse"),
            Map.entry("rmse", "mse"),
            Map.entry("emp_se", "mse"),
            Map.entry("mean", "mae"),
            Map.entry("bias", "mae"),
            Map.entry("relative_bias", "mae"),
            Map.entry("mae", "mae"),
            Map.entry("mape", "mae"),
            Map.entry("imse", "imse"),
            Map.entry("imape", "imape"),
            Map.entry("length", "length"));

    private final Table table;
    private final boolean isCommon;
    private final int replications;
    private final int failures;
    private final Map<String, int[]> columns = new HashMap<>();

    /** With {@code isCommon}, all the methods of a cell were measured on the same replicates. */
    Trust(Table table, boolean isCommon) {
        this.table = table;
        this.isCommon = isCommon;
        replications = table.index("replications");
        failures = table.index("failures");
    }

    Table table() {
        return table;
    }

    /** Whether a row is barred from marks, wins and ranks. */
    boolean failedTooOften(Row row) {
        return !isCommon && lostMany(row);
    }

    /** Whether a row lost more than {@link ResultSchema#MOST_FAILED} of the replicates, by its own failures or by others'. */
    boolean lostMany(Row row) {
        return row.number(failures) > ResultSchema.MOST_FAILED * (row.number(replications) + row.number(failures));
    }

    /**
     * Whether a measure rests on a few replicates. The effective number of terms x is
     * (Σx)² / Σx² = N / (1 + (N - 1) r²), where r is the relative Monte Carlo error of their mean.
     */
    boolean isUnstable(Row row, String measure) {
        String shownBy = SHOWN_BY.get(measure);
        if (shownBy == null) {
            return false;
        }
        int[] at = columns.computeIfAbsent(shownBy, name -> table.indices(List.of(name, name + "_mcse")));
        if (shownBy.equals("mae") && row.get(at[0]) == null) {
            // A folder of format 1 has no MAE.
            return isUnstable(row, "mse")
                    && Math.abs(row.number(table.index("bias"))) < 2 * row.number(table.index("bias_mcse"));
        }
        double count = row.number(replications);
        double relativeError = row.number(at[1]) / row.number(at[0]);
        // An error that overflowed is null beside a value that is not.
        if (count > 1 && row.get(at[0]) != null && row.get(at[1]) == null && !shownBy.equals("length")) {
            return true;
        }
        double terms = count == 1 ? 1 : count / (1 + relativeError * relativeError * (count - 1));
        return terms < Math.min(FEWEST_TERMS, 1 + (count + row.number(failures)) / REPLICATES_PER_TERM);
    }
}
