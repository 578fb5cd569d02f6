package fuzzylife.report;

import fuzzylife.numerics.Decimals;
import fuzzylife.report.Display.Standing;
import fuzzylife.rows.ResultSchema;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What stands under a table of measures: its replications, its marks, and what it leaves out. */
final class TableNotes {
    private TableNotes() {}

    /** {@code melted} is what {@link Measures#of} made of the shown measures. */
    static List<String> of(StudyTables tables, Table melted, List<String> shown, Contest contest, boolean withErrors) {
        Table source = tables.estimates().rows().isEmpty() ? tables.integrated() : tables.estimates();
        int[] at = source.indices(List.of("replications", "failures"));
        LongSummaryStatistics counts = source.rows().stream()
                .mapToLong(row -> (long) (row.number(at[0]) + row.number(at[1])))
                .summaryStatistics();
        List<String> notes = new ArrayList<>();
        notes.add(Decimals.grouped(counts.getMin())
                + (counts.getMax() > counts.getMin() ? " to " + Decimals.grouped(counts.getMax()) : "")
                + " replications"
                + (tables.isCommon() ? ", of which only those count that every method could estimate. " : ". ")
                + (withErrors ? "Monte Carlo errors are in brackets." : "Digits follow the Monte Carlo error."));
        if (shown.contains("coverage")) {
            nominalLevel(tables.intervals())
                    .ifPresent(
                            level -> notes.set(0, notes.get(0) + " Coverage should be " + Digits.percent(level) + "."));
        }
        int standing = melted.index("standing");
        Set<Standing> marks = melted.rows().stream()
                .map(row -> Standing.values()[(int) row.number(standing)])
                .collect(Collectors.toSet());
        if (marks.contains(Standing.BEST) || marks.contains(Standing.TIED)) {
            notes.add(
                    "* least " + contest.measureName() + " among the methods; ~ cannot be told from it. Share of wins: "
                            + contest.describeShares() + ". " + contest.describeLead());
        }
        if (marks.contains(Standing.UNSTABLE)) {
            notes.add("! is unstable: it rests on a few replicates." + worstCase(tables, shown) + " "
                    + adviceOnMedians(tables));
        }
        if (source.varies("method") && source.rows().stream().anyMatch(tables.trust(source)::failedTooOften)) {
            notes.add("A method that failed on more than " + Digits.percent(ResultSchema.MOST_FAILED)
                    + " of the replicates takes no mark; common-replicates = true compares like with like.");
        }
        if (!tables.failures().rows().isEmpty()) {
            notes.add("Left out: " + Findings.describeFailures(tables.failures()) + ".");
        }
        int dropped = tables.intervals().index("failed_resamples");
        if (shown.contains("coverage") && tables.intervals().rows().stream().anyMatch(row -> row.number(dropped) > 0)) {
            notes.add(
                    "Some resamples gave no estimate and were left out of their intervals; --measures failed_resamples counts them.");
        }
        if (!tables.hasMedians() && shown.stream().anyMatch(measure -> measure.startsWith("median_"))) {
            notes.add("Medians are kept only by a study with medians = true.");
        }
        return notes;
    }

    /** The level of the intervals, if they have one and the same. Cuts have none. */
    private static Optional<Double> nominalLevel(Table intervals) {
        int[] at = intervals.indices(List.of("interval", "level"));
        List<Double> levels = intervals.rows().stream()
                .map(row -> Measures.isCut(row.text(at[0])) ? Double.NaN : row.number(at[1]))
                .distinct()
                .toList();
        return levels.size() == 1 ? Optional.of(levels.get(0)).filter(Double::isFinite) : Optional.empty();
    }

    static String adviceOnMedians(StudyTables tables) {
        return tables.hasMedians()
                ? "Go by median_bias and median_ae."
                : "Go by medians, which a study keeps with medians = true.";
    }

    /** How to see the replicate with a row's greatest error; empty for a run that did not keep it. */
    static String replay(Table table, Row row) {
        String replicate = row.text(table.index("worst_replicate"));
        return replicate.isEmpty()
                ? ""
                : "replay DIR --cell " + row.text(table.index("cell")) + " --replicate " + replicate;
    }

    /** Names the replicate to replay, for the unstable row whose MSE or IMSE has the greatest relative error. */
    private static String worstCase(StudyTables tables, List<String> shown) {
        boolean ofCurves = shown.stream()
                .noneMatch(measure -> Measures.OF_ESTIMATES.contains(measure) && !measure.equals("failures"));
        Table table = ofCurves ? tables.integrated() : tables.estimates();
        Trust trust = tables.trust(table);
        int[] at = table.indices(ofCurves ? List.of("imse", "imse_mcse") : List.of("mse", "mse_mcse"));
        return table.rows().stream()
                .filter(row ->
                        shown.stream().anyMatch(measure -> table.index(measure) >= 0 && trust.isUnstable(row, measure)))
                .filter(row -> !replay(table, row).isEmpty())
                .max(Comparator.comparingDouble(row -> row.number(at[1]) / row.number(at[0])))
                .map(row -> " For " + row.text(table.index("target")) + " by " + row.text(table.index("method"))
                        + ", the worst is shown by " + replay(table, row) + ".")
                .orElse("");
    }
}
