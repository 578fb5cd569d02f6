package fuzzylife.report;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import fuzzylife.family.Law;
import fuzzylife.family.Stratum;
import fuzzylife.fit.Curves;
import fuzzylife.fit.FitResult;
import fuzzylife.fit.Fits;
import fuzzylife.fuzzy.Sample;
import fuzzylife.goodness.Turnbull;
import fuzzylife.input.Data;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The page of a fit. */
public final class FitReport {
    private static final int MOST_MEMBERSHIPS = 120;

    private FitReport() {}

    public static void write(Fits fits, Writer out) throws IOException {
        JsonObject data = new JsonObject();
        JsonArray groups = new JsonArray();
        for (Fits.Group group : fits.groups()) {
            Optional.ofNullable(group.fit())
                    .ifPresent(fit -> groups.add(figuresOf(String.join(", ", group.keys()), fit)));
        }
        data.add("groups", groups);
        data.addProperty("by", String.join(" and ", fits.keys()));
        Page.write(
                "fit",
                Map.of(
                        "title", "Fit of " + Data.names(fits.data()),
                        "warnings", fits.warnings(),
                        "reading", ReadingText.of(fits.data()),
                        "tables",
                                new FitText(fits)
                                        .results().stream()
                                                .map(FitReport::fields)
                                                .toList()),
                data,
                out);
    }

    private static JsonObject figuresOf(String group, FitResult fit) {
        Curves curves = new Curves(fit);
        JsonObject data = new JsonObject();
        data.addProperty("name", group);
        data.addProperty("hasEstimate", fit.estimation().failure() == null);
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
        data.add("intervals", Page.columnar(FitRows.intervals(fit)));
        return data;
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
        double start = firstEntry > 0 ? curves.reliabilities(index, List.of(firstEntry))[0] : 1;
        data.add("start", Page.rows(List.of(new double[] {firstEntry, start})));
        data.addProperty("lastEntry", sample.greatestEntry());
        List<double[]> steps = Turnbull.toDraw(sample).steps();
        data.add(
                "steps",
                Page.rows(steps.stream()
                        .map(step -> new double[] {step[0], start * step[1], start * step[2], step[3]})
                        .toList()));
        JsonArray reliabilities = new JsonArray();
        curves.reliabilities(index).forEach(curve -> reliabilities.add(Page.rows(curve)));
        data.add("reliabilities", reliabilities);
        data.add("density", Page.rows(curves.densities(index)));
        data.add("hazard", Page.rows(curves.hazards(index)));
        List<Double> times = steps.stream().map(step -> step[0]).toList();
        JsonArray shares = new JsonArray();
        shares.add(shares(stratum.model().name(), steps, curves.reliabilities(index, times), start));
        for (FitResult.FittedModel rival : fit.runnersUp()) {
            Law law = rival.law(index);
            double[] fitted = times.stream()
                    .mapToDouble(time -> Math.exp(-law.cumulativeHazard(time)))
                    .toArray();
            shares.add(shares(
                    rival.model().strata().get(index).model().name(),
                    steps,
                    fitted,
                    firstEntry > 0 ? Math.exp(-law.cumulativeHazard(firstEntry)) : 1));
        }
        data.add("shares", shares);
        return data;
    }

    /** A P-P plot: the share failed at each step, in the data and under a law. A jump takes its midpoint. */
    private static JsonObject shares(String family, List<double[]> steps, double[] reliabilities, double start) {
        JsonObject plot = new JsonObject();
        plot.addProperty("family", family);
        plot.add(
                "points",
                Page.rows(IntStream.range(0, steps.size())
                        .mapToObj(i -> {
                            double[] step = steps.get(i);
                            return new double[] {
                                1 - (step[3] < step[0] ? step[2] : (step[1] + step[2]) / 2),
                                1 - reliabilities[i] / start
                            };
                        })
                        .toList()));
        return plot;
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
                "long", display.lines().size() > 30,
                "notes", display.notes());
    }
}
