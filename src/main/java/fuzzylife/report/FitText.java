package fuzzylife.report;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import fuzzylife.analysis.Method;
import fuzzylife.family.Parameter;
import fuzzylife.fit.Estimate;
import fuzzylife.fit.FitResult;
import fuzzylife.fit.IntervalEstimate;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.numerics.Decimals;
import fuzzylife.report.Display.Entry;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
        List<String> lines = new ArrayList<>();
        for (int stratum = 0; stratum < fit.data().size(); stratum++) {
            Data data = fit.data().get(stratum);
            String role = fit.method().model().strata().get(stratum).name();
            lines.add("Read " + Decimals.grouped((long) data.sample().total()) + " units "
                    + (role.isEmpty() ? "" : "of " + role + " ") + "from " + data.name() + ": "
                    + data.census().entrySet().stream()
                            .filter(kind ->
                                    kind.getValue() > 0 || !kind.getKey().startsWith("left"))
                            .map(kind -> Decimals.grouped(kind.getValue()) + " " + kind.getKey())
                            .collect(Collectors.joining(", "))
                    + ".");
            data.marks().forEach((mark, count) -> {
                if (count > 0) {
                    lines.add(Decimals.grouped(count) + " of them "
                            + (mark.equals("masked") ? "failed by an unknown cause." : "entered late."));
                }
            });
            if (!data.causes().isEmpty()) {
                lines.add(IntStream.range(0, data.causes().size())
                        .mapToObj(i -> "cause" + (i + 1) + " is "
                                + BadInput.quote(data.causes().get(i)))
                        .collect(Collectors.joining(", ", "Causes: ", ".")));
            }
            data.notes().forEach(note -> lines.add("Note: " + note + "."));
        }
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
        if (!fit.ranking().isEmpty()) {
            List<String> failures = fit.ranking().stream()
                    .filter(family -> family.failure() != null)
                    .map(family -> "Not fitted: " + family.family() + ": " + family.failure() + ".")
                    .toList();
            displays.add(Display.of(
                    "Families, best first by AIC",
                    FitRows.ranking(fit.ranking().stream()
                            .filter(family -> family.failure() == null)
                            .toList()),
                    1,
                    failures));
        }
        displays.add(estimates());
        List<IntervalEstimate> cuts =
                fit.intervals().stream().filter(FitText::isCut).toList();
        if (!cuts.isEmpty()) {
            displays.add(Display.of("Cuts of the fuzzy estimates", FitRows.intervals(cuts), 4, caveat(cuts)));
        }
        if (!fit.statistics().isEmpty()) {
            displays.add(Display.of(
                    "Cuts of the sample's own statistics",
                    FitRows.statistics(fit.statistics()),
                    2,
                    caveat(fit.statistics())));
        }
        return displays;
    }

    private static boolean isCut(IntervalEstimate interval) {
        return interval.interval().contains("cut");
    }

    private static List<String> caveat(List<IntervalEstimate> cuts) {
        return cuts.stream()
                        .flatMap(cut -> Stream.of(cut.lowerEnd(), cut.upperEnd()))
                        .anyMatch(IntervalEstimate.End.BEST_FOUND::equals)
                ? List.of("A best-found end is reached at a point of the box, but the true end may lie beyond it.")
                : List.of();
    }

    private Display estimates() {
        Table table = FitRows.estimates(fit.estimates());
        List<String> shown = table.names().stream()
                .filter(name -> !name.matches("target|k")
                        && table.rows().stream().anyMatch(row -> row.get(table.index(name)) != null))
                .toList();
        List<String> kinds = fit.intervals().stream()
                .filter(interval -> !isCut(interval))
                .map(IntervalEstimate::interval)
                .distinct()
                .toList();
        List<List<String>> headers = new ArrayList<>();
        shown.forEach(name -> headers.add(kinds.isEmpty() ? List.of(name) : List.of("", name)));
        kinds.forEach(kind -> Stream.of("lower", "upper")
                .forEach(end -> headers.add(List.of(Digits.percent(fit.method().level()) + " " + kind, end))));
        List<Display.Line> lines = new ArrayList<>();
        for (Estimate estimate : fit.estimates()) {
            Row row = table.rows().get(lines.size());
            // More digits where the error is small beside the value.
            int digits = (int) Math.max(
                    DIGITS,
                    Math.min(
                            12,
                            estimate.standardError() > 0
                                    ? 3 + Math.log10(Math.abs(estimate.estimate()) / estimate.standardError())
                                    : 0));
            List<Entry> entries = new ArrayList<>(shown.stream()
                    .map(name -> entry(row.number(table.index(name)), name.equals("estimate") ? digits : DIGITS))
                    .toList());
            for (String kind : kinds) {
                Optional<IntervalEstimate> found = fit.intervals().stream()
                        .filter(interval -> interval.interval().equals(kind)
                                && interval.target().equals(estimate.target())
                                && Double.compare(interval.k(), estimate.k()) == 0)
                        .findFirst();
                entries.add(entry(found.map(IntervalEstimate::lower).orElse(Double.NaN), digits));
                entries.add(entry(found.map(IntervalEstimate::upper).orElse(Double.NaN), digits));
            }
            lines.add(new Display.Line(
                    List.of(estimate.target()
                            + (Double.isNaN(estimate.k()) ? "" : ", K = " + Decimals.shortest(estimate.k()))),
                    entries));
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
        JsonObject fields = new JsonObject();
        fields.addProperty("family", fit.method().model().name());
        fields.addProperty("estimator", fit.method().estimator().name());
        fields.add("data", json(fit.data().get(0)));
        fields.add("log_likelihood", Format.json(fit.logLikelihood()));
        fields.add("aic", Format.json(fit.aic()));
        fields.add("bic", Format.json(fit.bic()));
        fields.add("notes", new Gson().toJsonTree(fit.notes()));
        if (fit.data().size() > 1) {
            fields.add("stress_data", json(fit.data().get(1)));
        }
        Format.printJson(
                fields,
                List.of(
                        FitRows.estimates(fit.estimates()),
                        FitRows.intervals(fit.intervals()),
                        FitRows.statistics(fit.statistics()),
                        FitRows.ranking(fit.ranking())),
                out);
    }

    private static JsonObject json(Data data) {
        JsonObject json = new JsonObject();
        json.addProperty("units", (long) data.sample().total());
        data.census().forEach((kind, count) -> json.addProperty(kind.replace('-', '_'), count));
        json.add("causes", new Gson().toJsonTree(data.causes()));
        data.marks().forEach((mark, count) -> json.addProperty(mark.replace('-', '_'), count));
        return json;
    }

    /** The ranking if there is one; else each estimate, once for each of its intervals. */
    public Table flat() {
        return fit.ranking().isEmpty() ? FitRows.flat(fit) : FitRows.ranking(fit.ranking());
    }
}
