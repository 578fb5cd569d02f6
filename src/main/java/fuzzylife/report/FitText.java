package fuzzylife.report;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import fuzzylife.analysis.Method;
import fuzzylife.family.Parameter;
import fuzzylife.fit.FitResult;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.numerics.Decimals;
import fuzzylife.report.Display.Entry;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fit as text. */
public final class FitText {
    private static final int DIGITS = 5;

    private final FitResult fit;

    public FitText(FitResult fit) {
        this.fit = fit;
    }

    /** What was read, and what was passed over. */
    public List<String> reading() {
        Data data = fit.data();
        Map<String, Long> census = data.census();
        List<String> lines = new ArrayList<>(List.of("Read "
                + Decimals.grouped((long) data.sample().total()) + " units from " + data.name() + ": "
                + census.entrySet().stream()
                        .filter(kind -> kind.getValue() > 0 || !kind.getKey().startsWith("left"))
                        .map(kind -> Decimals.grouped(kind.getValue()) + " " + kind.getKey())
                        .collect(Collectors.joining(", "))
                + "."));
        if (!data.causes().isEmpty()) {
            lines.add(IntStream.range(0, data.causes().size())
                    .mapToObj(i -> "cause" + (i + 1) + " is "
                            + BadInput.quote(data.causes().get(i)))
                    .collect(Collectors.joining(", ", "Causes: ", ".")));
        }
        data.notes().forEach(note -> lines.add("Note: " + note + "."));
        return lines;
    }

    String title() {
        Method method = fit.method();
        List<Parameter> parameters = method.model().parameters();
        return method.model().name() + " by " + method.estimator().name()
                + IntStream.range(0, parameters.size())
                        .filter(i -> !method.fixed().get(i).isNaN())
                        .mapToObj(i -> ", " + parameters.get(i).name() + " fixed at "
                                + Decimals.shortest(method.fixed().get(i)))
                        .collect(Collectors.joining());
    }

    public List<Display> displays() {
        List<Display> displays = new ArrayList<>(List.of(Display.ofNotes(reading())));
        if (!fit.ranking().rows().isEmpty()) {
            int failure = fit.ranking().index("failure");
            List<String> failures = fit.ranking().where(row -> row.get(failure) != null).rows().stream()
                    .map(row -> "Not fitted: " + row.text(0) + ": " + row.text(failure) + ".")
                    .toList();
            displays.add(Display.of(
                    "Families, best first by AIC", fit.ranking().where(row -> row.get(failure) == null), 1, failures));
        }
        displays.add(estimates());
        Table cuts = fit.intervals().where(FitText::isCut);
        if (!cuts.rows().isEmpty()) {
            displays.add(ranges(
                    "Cuts of the fuzzy estimates",
                    cuts.select(
                            List.of("target", "k", "interval", "level", "lower", "upper", "lower_end", "upper_end")),
                    4));
        }
        if (!fit.statistics().rows().isEmpty()) {
            displays.add(ranges("Cuts of the sample's own statistics", fit.statistics(), 2));
        }
        return displays;
    }

    private static boolean isCut(Row interval) {
        return interval.text(2).contains("cut");
    }

    private static Display ranges(String caption, Table table, int keys) {
        Display display = Display.of(caption, table, keys, List.of());
        boolean unproven = table.rows().stream().anyMatch(row -> row.toString().contains("best-found"));
        List<String> notes = unproven
                ? List.of("A best-found end is reached at a point of the box, but the true end may lie beyond it.")
                : List.of();
        return new Display(caption, display.keys(), display.headers(), display.lines(), notes);
    }

    private Display estimates() {
        Table estimates = fit.estimates();
        List<Integer> shown = IntStream.range(2, estimates.columns().size())
                .filter(i -> estimates.rows().stream().anyMatch(row -> row.get(i) != null))
                .boxed()
                .toList();
        List<String> kinds = fit.intervals().rows().stream()
                .filter(row -> !isCut(row))
                .map(row -> row.text(2))
                .distinct()
                .toList();
        Map<Row, List<Row>> ends = fit.intervals().groupBy(List.of("target", "k", "interval"));
        List<List<String>> headers = new ArrayList<>();
        shown.forEach(i -> headers.add(
                kinds.isEmpty()
                        ? List.of(estimates.names().get(i))
                        : List.of("", estimates.names().get(i))));
        kinds.forEach(kind -> Stream.of("lower", "upper")
                .forEach(end -> headers.add(List.of(Digits.percent(fit.method().level()) + " " + kind, end))));
        List<Display.Line> lines = new ArrayList<>();
        for (Row row : estimates.rows()) {
            // More digits where the error is small beside the value.
            int digits = (int) Math.max(
                    DIGITS,
                    Math.min(12, row.number(3) > 0 ? 3 + Math.log10(Math.abs(row.number(2)) / row.number(3)) : 0));
            List<Entry> entries = new ArrayList<>(shown.stream()
                    .map(i -> entry(row.number(i), i == 2 ? digits : DIGITS))
                    .toList());
            for (String kind : kinds) {
                List<Row> found = ends.get(new Row(row.get(0), row.get(1), kind));
                IntStream.of(4, 5)
                        .forEach(end -> entries.add(
                                found == null ? Entry.EMPTY : entry(found.get(0).number(end), digits)));
            }
            lines.add(new Display.Line(
                    List.of(row.text(0) + (row.get(1) == null ? "" : ", K = " + row.text(1))), entries));
        }
        List<String> notes = new ArrayList<>();
        if (!Double.isNaN(fit.logLikelihood())) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Log-likelihood %.4f, AIC %.3f, BIC %.3f.",
                    fit.logLikelihood(),
                    fit.aic(),
                    fit.bic()));
        }
        notes.addAll(fit.notes());
        return new Display(title(), List.of("target"), headers, lines, notes);
    }

    private static Entry entry(double value, int digits) {
        return Double.isNaN(value) ? Entry.EMPTY : Entry.number(Decimals.rounded(value, digits));
    }

    public void printJson(Writer out) throws IOException {
        Gson gson = new Gson();
        JsonObject data = new JsonObject();
        data.addProperty("units", (long) fit.data().sample().total());
        fit.data().census().forEach((kind, count) -> data.addProperty(kind.replace('-', '_'), count));
        data.add("causes", gson.toJsonTree(fit.data().causes()));
        JsonObject fields = new JsonObject();
        fields.addProperty("family", fit.method().model().name());
        fields.addProperty("estimator", fit.method().estimator().name());
        fields.add("data", data);
        fields.add("log_likelihood", Format.json(fit.logLikelihood()));
        fields.add("aic", Format.json(fit.aic()));
        fields.add("bic", Format.json(fit.bic()));
        fields.add("notes", gson.toJsonTree(fit.notes()));
        Format.printJson(fields, List.of(fit.estimates(), fit.intervals(), fit.statistics(), fit.ranking()), out);
    }

    /** The ranking if there is one; else each estimate, once for each of its intervals. */
    public Table flat() {
        if (!fit.ranking().rows().isEmpty()) {
            return fit.ranking();
        }
        List<Column> ofIntervals = fit.intervals().columns();
        Table table = Table.of(
                "fit",
                Stream.concat(
                                fit.estimates().columns().stream(),
                                ofIntervals.stream().skip(2))
                        .toList());
        Map<Row, List<Row>> byTarget = fit.intervals().groupBy(List.of("target", "k"));
        for (Row estimate : fit.estimates().rows()) {
            for (Row interval : byTarget.getOrDefault(
                    new Row(estimate.get(0), estimate.get(1)), List.of(new Row(new Object[ofIntervals.size()])))) {
                table.rows()
                        .add(estimate.followedBy(IntStream.range(2, ofIntervals.size())
                                .mapToObj(interval::get)
                                .toArray()));
            }
        }
        return table;
    }
}
