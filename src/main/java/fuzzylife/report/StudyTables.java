package fuzzylife.report;

import fuzzylife.input.BadInput;
import fuzzylife.input.Names;
import fuzzylife.rows.ResultSchema;
import fuzzylife.store.Results;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A study's tables, or the rows of them that pass a filter, laid out for reading.
 *
 * @param isCommon whether the methods of a cell were measured on common replicates only
 */
public record StudyTables(
        Table estimates,
        Table intervals,
        Table failures,
        Table integrated,
        Table durations,
        Table gaps,
        boolean isCommon) {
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
        List<Table> tables = new ArrayList<>();
        for (String name : ResultSchema.TABLES) {
            tables.add(results.table(name));
        }
        return of(tables, results.hasCommonReplicates());
    }

    private static StudyTables of(List<Table> all, boolean isCommon) {
        return new StudyTables(all.get(0), all.get(1), all.get(2), all.get(3), all.get(4), all.get(5), isCommon);
    }

    public List<Table> all() {
        return List.of(estimates, intervals, failures, integrated, durations, gaps);
    }

    public StudyTables where(Function<Table, Predicate<Row>> test) {
        return of(all().stream().map(table -> table.where(test.apply(table))).toList(), isCommon);
    }

    /** One part for each scenario, or each family where a scenario has several. */
    List<StudyTables> sections() {
        List<Map<Row, List<Row>>> parts = all().stream()
                .map(table -> table.groupBy(List.of("scenario", "family")))
                .toList();
        return parts.stream()
                .flatMap(part -> part.keySet().stream())
                .distinct()
                .map(section -> of(
                        IntStream.range(0, parts.size())
                                .mapToObj(i -> new Table(
                                        all().get(i).name(),
                                        all().get(i).columns(),
                                        parts.get(i).getOrDefault(section, List.of())))
                                .toList(),
                        isCommon))
                .filter(section -> !section.estimates.rows().isEmpty()
                        || !section.integrated.rows().isEmpty())
                .toList();
    }

    Trust trust(Table table) {
        return new Trust(table, isCommon);
    }

    /** Compares methods by this measure, or by the MSE if it is not in {@link Contest#MEASURES}. */
    Contest contest(String measure) {
        return new Contest(
                trust(Measures.OF_CURVES.contains(measure) ? integrated : estimates),
                Contest.MEASURES.containsKey(measure) ? measure : "mse",
                new Gaps(gaps));
    }

    /** By these measures, or by the usual ones if there are none. */
    public Table ranks(List<String> measures) {
        return new Ranks(trust(estimates), measures).table();
    }

    public List<Display> rankDisplays(List<String> measures) {
        return new Ranks(trust(estimates), measures).displays();
    }

    /** The gaps in these measures, or in all if there are none. */
    public Table gaps(List<String> measures) {
        return Gaps.only(gaps, checked(measures));
    }

    public List<Display> gapDisplays(List<String> measures) {
        return sections().stream()
                .map(section -> section.gaps(measures))
                .filter(own -> !own.rows().isEmpty())
                .map(Gaps::display)
                .toList();
    }

    public List<Display> durationDisplays(boolean showErrors) {
        return sections().stream()
                .filter(section -> !section.durations.rows().isEmpty())
                .map(section -> Durations.display(section.durations, showErrors))
                .toList();
    }

    /** The first of these measures by which methods can be compared, or the MSE. */
    private static String deciding(List<String> measures) {
        return checked(measures).stream()
                .filter(Contest.MEASURES::containsKey)
                .findFirst()
                .orElse("mse");
    }

    public Display winsDisplay(List<String> measures) {
        Table wins = wins(measures);
        if (wins.rows().isEmpty()) {
            return Display.ofNotes(List.of("The table wins has no rows."));
        }
        Display plain = Display.compact(wins);
        String note = "A method wins a comparison if it has the least " + Contest.MEASURES.get(deciding(measures))
                + " for one target in one cell.";
        return new Display(plain.caption(), plain.keys(), plain.headers(), plain.lines(), List.of(note));
    }

    /** Each method's share of the comparisons that it wins by the {@link #deciding} measure. */
    public Table wins(List<String> measures) {
        Table table = Table.of("wins", Column.list("scenario:t", "family:t", "method:t", "share", "comparisons:c"));
        for (StudyTables section : sections()) {
            Contest contest = section.contest(deciding(measures));
            contest.shares()
                    .forEach(share -> table.rows()
                            .add(section.estimates
                                    .rows()
                                    .get(0)
                                    .select(estimates.indices(List.of("scenario", "family")))
                                    .followedBy(share.getKey(), share.getValue(), contest.contests())));
        }
        return table;
    }

    /** The findings in words, for a study whose tables are too long to print unasked. */
    public Display findings() {
        return inWords(Findings.of(this).stream());
    }

    /** The finding on coverage, if some interval misses its level. The notes of a table say the rest. */
    public Display missedLevels() {
        return inWords(Stream.of(Findings.ofCoverage(this))
                .filter(finding -> !finding.cases().isEmpty()));
    }

    private static Display inWords(Stream<Findings.Finding> findings) {
        return Display.ofNotes(findings.flatMap(finding -> Stream.concat(
                        Stream.of(finding.title() + ": " + finding.summary()),
                        finding.cases().stream().map(each -> "  - " + each)))
                .toList());
    }

    /** One wide table for all the scenarios. */
    public Table pivotTable(Layout layout) {
        List<String> measures = checked(layout.measures.isEmpty() ? List.of("bias", "mse") : layout.measures);
        Table melted = Measures.of(this, measures, contest("mse"));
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
        List<String> known = Stream.of(Measures.OF_ESTIMATES, Measures.OF_CURVES, Measures.OF_INTERVALS)
                .flatMap(List::stream)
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
        boolean manyIntervals = intervals.rows().stream()
                        .map(Measures.bandOf(intervals))
                        .distinct()
                        .count()
                > MOST_INTERVALS_BESIDE;
        boolean isSummary = layout.measures.isEmpty() && !layout.isPivot();
        boolean apart = manyIntervals && isSummary;
        List<String> shown = shownMeasures(layout, isSummary, !apart);
        Contest contest = contest(Measures.marked(shown));
        Table measures = Measures.of(this, shown, contest);
        if (!measures.rows().isEmpty()) {
            displays.add(pivot(measures, layout)
                    .display(layout.errors, TableNotes.of(this, measures, shown, contest, layout.errors)));
        }
        if (apart) {
            Table hits = Measures.of(this, List.of("coverage", "length"), contest);
            displays.add(
                    new Pivot(hits, SUMMARY_DOWN, List.of("measure"), List.of()).display(layout.errors, List.of()));
        }
        if (isSummary && Durations.anyCensored(durations)) {
            displays.add(Durations.display(durations, layout.errors));
        }
    }

    /** Adds {@code failures} to a summary if any fit failed, and to other layouts if a row lost many replicates. */
    private List<String> shownMeasures(Layout layout, boolean isSummary, boolean withCoverage) {
        List<String> shown = new ArrayList<>(
                !layout.measures.isEmpty()
                        ? checked(layout.measures)
                        : isSummary ? List.of("truth", "bias", "mse") : List.of("bias", "mse"));
        if (isSummary && hasMedians()) {
            shown.addAll(List.of("median_bias", "median_ae"));
        }
        Trust trust = trust(estimates);
        int lost = estimates.index("failures");
        boolean isOfIntervalsAlone = Measures.marked(shown).isEmpty();
        if (!shown.contains("failures")
                && !isOfIntervalsAlone
                && (layout.order.isEmpty() || !layout.across.contains("measure"))
                && estimates.rows().stream().anyMatch(row -> isSummary ? row.number(lost) > 0 : trust.lostMany(row))) {
            shown.add("failures");
        }
        if (isSummary && withCoverage) {
            shown.add("coverage");
        }
        return shown;
    }

    boolean hasMedians() {
        int median = estimates.index("median_ae");
        return estimates.rows().stream().anyMatch(row -> row.get(median) != null);
    }
}
