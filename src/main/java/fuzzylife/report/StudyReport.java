package fuzzylife.report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.input.BadInput;
import fuzzylife.numerics.Decimals;
import fuzzylife.rows.ResultSchema;
import fuzzylife.store.Manifest;
import fuzzylife.store.Results;
import fuzzylife.study.Study;
import fuzzylife.studyfile.Cautions;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The page of a study: what was run, what it shows, and figures to explore. */
public final class StudyReport {
    /** Bounds the page's size: this many kept rows go in, as the first replicates of each cell. */
    private static final int MOST_KEPT_ROWS = 150_000;

    private static final int MOST_SCENARIOS_LISTED = 20;

    private StudyReport() {}

    public static void write(Results results, Writer out) throws IOException {
        StudyTables tables = StudyTables.of(results);
        JsonObject study = JsonParser.parseString(results.manifest().study()).getAsJsonObject();
        JsonObject data = new JsonObject();
        data.add("estimates", Page.columnar(judged(tables, tables.estimates(), List.of("bias", "mse", "mae", "mape"))));
        data.add("intervals", Page.columnar(judged(tables, tables.intervals(), List.of("length"))));
        data.add("integrated", Page.columnar(judged(tables, tables.integrated(), List.of("imse"))));
        data.add(
                "durations",
                Page.columnar(tables.durations()
                        .select(List.of(
                                "cell",
                                "sample",
                                "mean_failures",
                                "mean_failures_mcse",
                                "mean_duration",
                                "mean_duration_mcse"))));
        data.add(
                "ranks",
                Page.columnar(
                        tables.ranks(List.of()).select(List.of("cell", "method", "partial_rank", "overall_rank"))));
        Optional<Study> parsed = parse(results.manifest());
        data.add("curves", parsed.map(own -> StudyCurves.of(own, tables)).orElseGet(JsonObject::new));
        data.add(
                "replicates",
                results.hasReplicates()
                        ? Page.columnar(firstReplicates(results, tables.estimates()))
                        : JsonNull.INSTANCE);
        Map<String, Object> fields = new HashMap<>();
        List<StudyTables> sections = tables.sections();
        fields.put(
                "title",
                sections.size() == 1
                        ? "Simulation study: "
                                + tables.estimates().rows().get(0).text(0)
                        : "Simulation study");
        fields.put("overview", overview(results, tables, study));
        fields.put(
                "cautions",
                parsed.map(Cautions::of).orElse(List.of()).stream()
                        .limit(MOST_SCENARIOS_LISTED)
                        .toList());
        fields.put("unfinished", Objects.requireNonNullElse(results.unfinished(), ""));
        fields.put(
                "scenarios",
                sections.stream()
                        .limit(MOST_SCENARIOS_LISTED)
                        .map(StudyReport::describe)
                        .toList());
        fields.put(
                "findings",
                Findings.of(tables).stream().map(Findings.Finding::fields).toList());
        fields.put(
                "study",
                new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(study));
        Page.write("study", fields, data, out, "study-overview", "study-table");
    }

    /** Empty if the study needs a plug-in that is missing. The page then lacks its curves and cautions. */
    private static Optional<Study> parse(Manifest manifest) {
        try {
            return Optional.of(manifest.readStudy());
        } catch (BadInput unreadable) {
            return Optional.empty();
        }
    }

    /** Drops the columns that the page does not use, and adds 0/1 columns {@code barred} and {@code NAME_unstable}. */
    private static Table judged(StudyTables tables, Table table, List<String> measures) {
        Trust trust = tables.trust(table);
        List<String> used = table.names().stream()
                .filter(name -> !name.matches("(relative_bias|imape|emp_se|model_se|miss_).*|rmse_mcse|mean"))
                .toList();
        int[] kept = table.indices(used);
        List<Column> columns = new ArrayList<>(
                Arrays.stream(kept).mapToObj(table.columns()::get).toList());
        columns.addAll(Column.list("barred:c"));
        measures.forEach(measure -> columns.addAll(Column.list(measure + "_unstable:c")));
        return new Table(
                table.name(),
                columns,
                table.rows().stream()
                        .map(row -> row.select(kept)
                                .followedBy(trust.failedTooOften(row) ? 1 : 0)
                                .followedBy(measures.stream()
                                        .map(measure -> trust.isUnstable(row, measure) ? 1 : 0)
                                        .toArray()))
                        .toList());
    }

    private static String overview(Results results, StudyTables tables, JsonObject study) {
        int capped = results.manifest().capped().size();
        String counts = study.has("precision")
                ? "each run to a target precision"
                        + (capped > 0 ? " (" + Decimals.grouped(capped) + " reached the cap first)" : "")
                : Decimals.grouped(study.get("replications").getAsLong()) + " replications each";
        int cells = tables.estimates().groupBy(List.of("cell")).size();
        return Decimals.counted(cells, "cell") + ", " + counts + ", seed " + study.get("seed")
                + (tables.intervals().rows().isEmpty()
                        ? ""
                        : ", intervals at " + Digits.percent(study.get("level").getAsDouble()))
                + ".";
    }

    private static Map<String, String> describe(StudyTables section) {
        Table table = section.estimates();
        String parameters = table.names().stream()
                .filter(name -> name.startsWith("param_") && table.rows().get(0).get(table.index(name)) != null)
                .map(name -> Pivot.label(name) + " = " + listed(table, name))
                .collect(Collectors.joining("; "));
        return Map.of(
                "name", listed(table, "scenario"),
                "model", listed(table, "family") + ": " + parameters,
                "sizes",
                        table.rows().get(0).get(table.index(ResultSchema.STRESS_SIZE)) == null
                                ? listed(table, "n")
                                : listed(table.groupBy(List.of("n", ResultSchema.STRESS_SIZE)).keySet().stream()
                                                .map(sizes -> "(" + sizes.text(0) + ", " + sizes.text(1) + ")")
                                                .toList())
                                        + " of strength and stress",
                "observe", listed(table, "observe"),
                "methods", listed(table, "method"));
    }

    private static String listed(Table table, String column) {
        return listed(table.groupBy(List.of(column)).keySet().stream()
                .map(key -> key.text(0))
                .toList());
    }

    private static String listed(List<String> values) {
        return values.size() <= 8
                ? String.join(", ", values)
                : values.get(0) + ", …, " + values.get(values.size() - 1) + " (" + Decimals.grouped(values.size())
                        + " values)";
    }

    private static Table firstReplicates(Results results, Table estimates) throws IOException {
        int each = Math.max(20, Math.min(1000, MOST_KEPT_ROWS / estimates.rows().size()));
        Set<String> cells = estimates.rows().stream()
                .limit(MOST_KEPT_ROWS / each)
                .map(row -> row.text(1))
                .collect(Collectors.toSet());
        Table kept = results.read(Results.REPLICATES, each, table -> {
            int replicate = table.index("replicate");
            return row -> row.number(replicate) < each && cells.contains(row.text(1));
        });
        // Files come in no fixed order, and the page should not depend on it.
        int replicate = kept.index("replicate");
        kept.rows()
                .sort(Comparator.<Row, String>comparing(row -> row.text(1))
                        .thenComparingDouble(row -> row.number(replicate)));
        return kept.select(kept.names().stream()
                .filter(name -> name.matches("cell|method|target|k|replicate|estimate|(?!param_).*_(lower|upper)"))
                .toList());
    }
}
