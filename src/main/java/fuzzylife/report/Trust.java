package fuzzylife.report;

import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells the rows of a table whose measures could mislead. */
final class Trust {
    /** A method that failed on a greater share of the replicates is judged on other samples than its rivals. */
    static final double MOST_FAILED = 0.05;

    /** A mean is unstable if fewer terms than this carry it. Its Monte Carlo error is then about a third of it, or more. */
    private static final double FEWEST_TERMS = 10;

    /** In a short run, one term and one more for this many replicates are enough. Normal errors give one for three. */
    private static final double REPLICATES_PER_TERM = 25;

    /** For each measure that can be unstable, the mean of non-negative terms that shows it. */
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

    /** Whether a row may take no mark, win or rank. */
    boolean failedTooOften(Row row) {
        return !isCommon && lostMany(row);
    }

    /** Whether it lacks more than a few of the replicates, by its own failures or by those of others. */
    boolean lostMany(Row row) {
        return row.number(failures) > MOST_FAILED * (row.number(replications) + row.number(failures));
    }

    /** Whether a measure rests on a few replicates. Terms x count as (Σx)² / Σx², which follows from the Monte Carlo error. */
    boolean isUnstable(Row row, String measure) {
        String shownBy = SHOWN_BY.get(measure);
        if (shownBy == null) {
            return false;
        }
        int[] at = columns.computeIfAbsent(shownBy, name -> table.indices(List.of(name, name + "_mcse")));
        if (shownBy.equals("mae") && row.get(at[0]) == null) {
            // The run is from before that measure.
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
