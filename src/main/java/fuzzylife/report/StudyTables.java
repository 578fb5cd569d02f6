package fuzzylife.report;

import fuzzylife.input.BadInput;
import fuzzylife.input.Names;
import fuzzylife.numerics.Decimals;
import fuzzylife.store.Results;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A study's tables, or the rows of them that pass a filter, laid out for reading. */
public record StudyTables(Table estimates, Table intervals, Table failures) {
    /** What a user asks of the layout. Empty lists take the defaults. */
    public record Layout(
            boolean pivot,
            List<String> measures,
            List<String> down,
            List<String> across,
            List<String> order,
            boolean errors) {
        public static final Layout SUMMARY = new Layout(false, List.of(), List.of(), List.of(), List.of(), false);

        public boolean isPivot() {
            return pivot || !down.isEmpty() || !across.isEmpty() || !order.isEmpty();
        }
    }

    private static final int MOST_INTERVALS_BESIDE = 4;
    private static final List<String> SUMMARY_DOWN = List.of("n", "observe", "target", "k", "method");

    public static StudyTables of(Results results) throws IOException {
        return new StudyTables(results.table("estimates"), results.table("intervals"), results.table("failures"));
    }

    public List<Table> all() {
        return List.of(estimates, intervals, failures);
    }

    public StudyTables where(Function<Table, Predicate<Row>> test) {
        return new StudyTables(
                estimates.where(test.apply(estimates)),
                intervals.where(test.apply(intervals)),
                failures.where(test.apply(failures)));
    }

    /** One part for each scenario, or each family where a scenario has several. */
    List<StudyTables> sections() {
        List<String> keys = List.of("scenario", "family");
        Map<Row, List<Row>> ofIntervals = intervals.groupBy(keys);
        Map<Row, List<Row>> ofFailures = failures.groupBy(keys);
        return estimates.groupBy(keys).entrySet().stream()
                .map(section -> new StudyTables(
                        new Table(estimates.name(), estimates.columns(), section.getValue()),
                        new Table(
                                intervals.name(),
                                intervals.columns(),
                                ofIntervals.getOrDefault(section.getKey(), List.of())),
                        new Table(
                                failures.name(),
                                failures.columns(),
                                ofFailures.getOrDefault(section.getKey(), List.of()))))
                .toList();
    }

    /** Each method's share of the comparisons in which it has the least MSE. */
    public Table wins() {
        Table table = Table.of("wins", Column.list("scenario:t", "family:t", "method:t", "share", "comparisons:c"));
        for (StudyTables section : sections()) {
            Contest contest = new Contest(section.estimates);
            Row naming = section.estimates.rows().get(0).select(estimates.indices(List.of("scenario", "family")));
            contest.shares()
                    .forEach(share ->
                            table.rows().add(naming.followedBy(share.getKey(), share.getValue(), contest.contests())));
        }
        return table;
    }

    /** The findings in words, for a study whose tables are too long to print unasked. */
    public Display findings() {
        return Display.ofNotes(Findings.of(this).stream()
                .flatMap(finding -> Stream.concat(
                        Stream.of(finding.title() + ": " + finding.summary()),
                        finding.cases().stream().map(each -> "  - " + each)))
                .toList());
    }

    /** One wide table for all the scenarios. */
    public Table pivotTable(Layout layout) {
        List<String> measures = checked(layout.measures.isEmpty() ? List.of("bias", "mse") : layout.measures);
        Table melted = Measures.of(estimates, intervals, measures, new Contest(estimates));
        if (melted.rows().isEmpty()) {
            throw new BadInput("no row has these measures");
        }
        return pivot(melted, layout).table(layout.errors);
    }

    private static Pivot pivot(Table measures, Layout layout) {
        List<String> down = !layout.down.isEmpty()
                ? layout.down
                : layout.isPivot() ? List.of("n", "target", "k", "measure") : SUMMARY_DOWN;
        List<String> usual =
                layout.isPivot() ? List.of("observe", "method", "interval") : List.of("measure", "interval");
        List<String> across = !layout.across.isEmpty()
                ? layout.across
                : usual.stream().filter(key -> !layout.down.contains(key)).toList();
        return new Pivot(measures, down, across.isEmpty() ? List.of("measure") : across, layout.order);
    }

    private static List<String> checked(List<String> measures) {
        List<String> known = Stream.concat(Measures.OF_ESTIMATES.stream(), Measures.OF_INTERVALS.stream())
                .toList();
        for (String measure : measures) {
            if (!known.contains(measure)) {
                throw new BadInput("--measures: " + Names.unknown("measure", measure, known));
            }
        }
        return measures;
    }

    public List<Display> displays(Layout layout) {
        List<Display> displays = new ArrayList<>();
        sections().forEach(section -> section.addDisplays(layout, displays));
        return displays;
    }

    private void addDisplays(Layout layout, List<Display> displays) {
        Contest contest = new Contest(estimates);
        boolean manyIntervals = intervals.rows().stream()
                        .map(Measures.bandOf(intervals))
                        .distinct()
                        .count()
                > MOST_INTERVALS_BESIDE;
        boolean apart = manyIntervals && layout.measures.isEmpty() && !layout.isPivot();
        List<String> usual = layout.isPivot()
                ? List.of("bias", "mse")
                : apart ? List.of("truth", "bias", "mse") : List.of("truth", "bias", "mse", "coverage");
        Table measures = Measures.of(
                estimates, intervals, checked(layout.measures.isEmpty() ? usual : layout.measures), contest);
        if (!measures.rows().isEmpty()) {
            displays.add(pivot(measures, layout).display(layout.errors, notes(measures, contest, layout)));
        }
        if (apart) {
            Table hits = Measures.of(estimates, intervals, List.of("coverage", "length"), contest);
            displays.add(
                    new Pivot(hits, SUMMARY_DOWN, List.of("measure"), List.of()).display(layout.errors, List.of()));
        }
    }

    private List<String> notes(Table measures, Contest contest, Layout layout) {
        List<String> notes = new ArrayList<>();
        LongSummaryStatistics counts = estimates.rows().stream()
                .mapToLong(row ->
                        (long) (row.number(estimates.index("replications")) + row.number(estimates.index("failures"))))
                .summaryStatistics();
        notes.add(Decimals.grouped(counts.getMin())
                + (counts.getMax() > counts.getMin() ? " to " + Decimals.grouped(counts.getMax()) : "")
                + " replications. "
                + (layout.errors ? "Monte Carlo errors are in brackets." : "Digits follow the Monte Carlo error."));
        int standing = measures.index("standing");
        if (measures.rows().stream().anyMatch(row -> row.number(standing) > 0)) {
            notes.add("* least MSE among the methods; ~ cannot be told from it. Share of wins: "
                    + contest.describeShares() + ".");
        }
        if (!failures.rows().isEmpty()) {
            notes.add("Left out: " + Findings.describeFailures(failures) + ".");
        }
        return notes;
    }
}
