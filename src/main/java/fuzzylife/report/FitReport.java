package fuzzylife.report;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import fuzzylife.family.Stratum;
import fuzzylife.fit.Curves;
import fuzzylife.fit.FitResult;
import fuzzylife.fit.Turnbull;
import fuzzylife.fuzzy.Sample;
import fuzzylife.input.Data;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The page of a fit. */
public final class FitReport {
    private static final int MOST_MEMBERSHIPS = 120;

    private FitReport() {}

    public static void write(FitResult fit, Writer out) throws IOException {
        Curves curves = new Curves(fit);
        FitText text = new FitText(fit);
        JsonObject data = new JsonObject();
        data.addProperty(
                "band",
                curves.band()
                        .map(interval -> Digits.percent(fit.method().level()) + " " + interval.name() + " band")
                        .orElse(null));
        JsonArray samples = new JsonArray();
        IntStream.range(0, fit.data().size()).forEach(stratum -> samples.add(figuresOf(stratum, fit, curves)));
        data.add("samples", samples);
        JsonObject densities = new JsonObject();
        curves.posteriorDensities().forEach((name, density) -> densities.add(name, Page.rows(density)));
        data.add("densities", densities);
        data.add("intervals", Page.columnar(FitRows.intervals(fit.intervals())));
        List<Display> displays = text.displays();
        Page.write(
                "fit",
                Map.of(
                        "title",
                        "Fit of " + Data.names(fit.data()),
                        "reading",
                        text.reading(),
                        "tables",
                        displays.stream().skip(1).map(FitReport::fields).toList()),
                data,
                out);
    }

    private static JsonObject figuresOf(int index, FitResult fit, Curves curves) {
        Stratum stratum = fit.method().model().strata().get(index);
        Sample sample = fit.data().get(index).sample();
        JsonObject data = new JsonObject();
        data.addProperty("name", stratum.name());
        data.addProperty("family", stratum.model().name());
        data.add("causes", new Gson().toJsonTree(fit.data().get(index).causes()));
        data.addProperty("rows", sample.size());
        data.add("memberships", Page.rows(memberships(sample)));
        // Data say nothing of the ages before the earliest entry, so the steps start from the fitted curve there.
        double firstEntry = IntStream.range(0, sample.size())
                .mapToDouble(sample::entry)
                .min()
                .orElseThrow();
        double start = curves.reliability(index, firstEntry);
        data.add("start", Page.rows(List.of(new double[] {firstEntry, start})));
        data.addProperty("lastEntry", sample.greatestEntry());
        data.add(
                "steps",
                Page.rows(new Turnbull(sample)
                        .steps().stream()
                                .map(step -> new double[] {step[0], start * step[1], start * step[2]})
                                .toList()));
        JsonArray reliabilities = new JsonArray();
        curves.reliabilities(index).forEach(curve -> reliabilities.add(Page.rows(curve)));
        data.add("reliabilities", reliabilities);
        return data;
    }

    /** Evenly spaced rows of a large sample: the four corners, the count and the cause. */
    private static List<double[]> memberships(Sample sample) {
        int shown = Math.min(sample.size(), MOST_MEMBERSHIPS);
        return IntStream.range(0, shown)
                .map(i -> (int) ((long) i * sample.size() / shown))
                .mapToObj(row -> new double[] {
                    sample.lower(row),
                    sample.coreLower(row),
                    sample.coreUpper(row),
                    sample.upper(row),
                    sample.count(row),
                    sample.cause(row)
                })
                .toList();
    }

    private static Map<String, Object> fields(Display display) {
        return Map.of(
                "caption", display.caption(),
                "keys", display.keys(),
                "headers",
                        display.headers().stream()
                                .map(levels -> String.join(" ", levels).strip())
                                .toList(),
                "lines",
                        display.lines().stream()
                                .map(line -> Map.of(
                                        "names",
                                        line.keys(),
                                        "entries",
                                        line.entries().stream()
                                                .map(Display.Entry::value)
                                                .toList()))
                                .toList(),
                "long", display.lines().size() > 14,
                "notes", display.notes());
    }
}
