package fuzzylife.report;

import fuzzylife.fit.FitResult;
import fuzzylife.fit.Fits;
import fuzzylife.report.Display.Entry;
import fuzzylife.table.Row;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The estimates of several methods, with a column for each. */
final class SideBySide {
    /** In the order of {@link FitRows#GOODNESS}. */
    private static final List<String> DISTANCES = List.of("KS", "CvM", "AD", "p of KS", "p of CvM", "p of AD");

    private SideBySide() {}

    static Display of(Fits fits, String caption) {
        List<String> methods = fits.methods();
        Map<List<String>, Entry[]> rows = new LinkedHashMap<>();
        for (Fits.Group group : fits.groups()) {
            FitResult fit = group.fit();
            (fit == null ? Map.<String, Entry>of() : entries(fit))
                    .forEach((name, entry) -> rows.computeIfAbsent(
                                    fits.isGrouped() ? List.of(group.name(), name) : List.of(name),
                                    unused -> Collections.nCopies(methods.size(), Entry.EMPTY)
                                            .toArray(new Entry[0]))[methods.indexOf(group.method())] = entry);
        }
        List<Display.Line> lines = rows.entrySet().stream()
                .map(row -> new Display.Line(row.getKey(), List.of(row.getValue())))
                .filter(line -> !line.entries().stream().allMatch(Entry.EMPTY::equals))
                .toList();
        return new Display(
                caption,
                fits.isGrouped() ? List.of("group", "target") : List.of("target"),
                methods.stream().map(List::of).toList(),
                lines,
                fits.fitNotes());
    }

    private static Map<String, Entry> entries(FitResult fit) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        fit.estimates()
                .forEach(each -> entries.put(FitText.label(each), FitText.entry(each.estimate(), FitText.DIGITS)));
        double logLikelihood = fit.criteria().logLikelihood();
        entries.put(
                "log-likelihood",
                Double.isNaN(logLikelihood)
                        ? Entry.EMPTY
                        : Entry.number(String.format(Locale.ROOT, "%.3f", logLikelihood)));
        for (int stratum = 0; stratum < fit.goodness().size(); stratum++) {
            String sample = fit.method().model().strata().get(stratum).name();
            Row values = new Row(FitRows.valuesOf(fit.goodness().get(stratum)));
            for (int i = 0; i < DISTANCES.size(); i++) {
                entries.put(
                        DISTANCES.get(i) + (sample.isEmpty() ? "" : " for " + sample),
                        FitText.entry(values.number(i), FitText.DISTANCE_DIGITS));
            }
        }
        return entries;
    }
}
