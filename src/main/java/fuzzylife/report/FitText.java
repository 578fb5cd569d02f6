package fuzzylife.report;

import fuzzylife.analysis.Method;
import fuzzylife.bayes.Bayes;
import fuzzylife.bayes.Loss;
import fuzzylife.estimate.Procedure;
import fuzzylife.family.Parameter;
import fuzzylife.fit.Criteria;
import fuzzylife.fit.Estimate;
import fuzzylife.fit.FitResult;
import fuzzylife.fit.Fits;
import fuzzylife.fit.IntervalEstimate;
import fuzzylife.goodness.Goodness;
import fuzzylife.input.BadInput;
import fuzzylife.input.Names;
import fuzzylife.numerics.Decimals;
import fuzzylife.report.Display.Entry;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fit as tables for people to read. */
public final class FitText {
    static final int DIGITS = 5;
    static final int DISTANCE_DIGITS = 4;
    private static final int MOST_RIVALS_IN_FULL = 10;

    private final Fits fits;

    public FitText(Fits fits) {
        this.fits = fits;
    }

    /** The warnings, what was read, and then the results. */
    public List<Display> displays() {
        List<Display> displays = new ArrayList<>();
        if (!fits.warnings().isEmpty()) {
            displays.add(Display.ofNotes(fits.warnings().stream()
                    .map(warning -> FitResult.WARNING + warning)
                    .toList()));
        }
        displays.add(Display.ofNotes(ReadingText.of(fits.data())));
        displays.addAll(results());
        return displays;
    }

    List<Display> results() {
        List<Display> displays = new ArrayList<>();
        Table ranking = FitRows.ofAll(fits, FitRows::ranking);
        if (!ranking.rows().isEmpty()) {
            int failure = ranking.index("failure");
            List<String> failures = ranking.where(row -> row.get(failure) != null).rows().stream()
                    .map(row -> "Not fitted"
                            + (fits.isGrouped() ? " in " + BadInput.quote(row.text(ranking.index("group"))) : "") + ": "
                            + (row.text(failure).startsWith(row.text(0) + " ") ? "" : row.text(0) + ": ")
                            + row.text(failure) + ".")
                    .toList();
            Table fitted = ranking.where(row -> row.get(failure) == null)
                    .select(ranking.names().stream()
                            .sorted(Comparator.comparing(name -> !name.matches("family|fixed")))
                            .toList());
            displays.add(display("Families, best first by AIC", fitted, 2, failures));
            if (fits.first().ranking().size() <= MOST_RIVALS_IN_FULL) {
                displays.add(display(
                        "Estimates of each family", FitRows.ofAll(fits, FitRows::rivalEstimates), 2, List.of()));
            }
        }
        boolean compares = !fits.methods().isEmpty();
        if (compares) {
            displays.add(SideBySide.of(fits, title()));
        }
        if (!compares
                || fits.fitted().stream()
                        .flatMap(fit -> fit.intervals().stream())
                        .anyMatch(interval -> !Measures.isCut(interval.interval()))) {
            displays.add(estimates());
        }
        if (fits.isGrouped() && !compares) {
            Table groups = FitRows.groups(fits);
            Table shown = groups.select(groups.names().stream()
                    .filter(name -> !name.equals("failure") && !(name.equals("family") && fits.family() != null))
                    .toList());
            displays.add(display("Fit of each group", shown, 0, criteria("All groups together: log-likelihood")));
        }
        Table intervals = FitRows.ofAll(fits, FitRows::intervals);
        addCuts(
                "Cuts of the fuzzy estimates",
                intervals.where(row -> Measures.isCut(row.text(intervals.index("interval")))),
                4,
                displays);
        addCuts("Cuts of the sample's own statistics", FitRows.ofAll(fits, FitRows::statistics), 2, displays);
        return displays;
    }

    /** Moves the group and estimator columns to the front, and rounds the distances. */
    private Display display(String caption, Table table, int keys, List<String> notes) {
        Table ordered = table.select(table.names().stream()
                .sorted(Comparator.comparing(name -> !fits.keys().contains(name)))
                .toList());
        List<Row> rows = ordered.rows().stream()
                .map(row -> new Row(IntStream.range(0, ordered.columns().size())
                        .mapToObj(i ->
                                FitRows.GOODNESS.contains(ordered.columns().get(i)) && Double.isFinite(row.number(i))
                                        ? (Object) Double.valueOf(Decimals.rounded(row.number(i), DISTANCE_DIGITS))
                                        : row.get(i))
                        .toArray()))
                .toList();
        return Display.of(
                caption,
                new Table(ordered.name(), ordered.columns(), rows),
                keys + fits.keys().size(),
                notes);
    }

    private void addCuts(String caption, Table cuts, int keys, List<Display> displays) {
        String unproven = Names.of(IntervalEstimate.End.BEST_FOUND);
        boolean anyUnproven = cuts.rows().stream()
                .anyMatch(row -> Stream.of("lower_end", "upper_end")
                        .anyMatch(end -> row.text(cuts.index(end)).equals(unproven)));
        if (!cuts.rows().isEmpty()) {
            displays.add(display(
                    caption,
                    cuts,
                    keys,
                    anyUnproven
                            ? List.of(
                                    "A best-found end is reached at a point of the box, but the true end may lie beyond it.")
                            : List.of()));
        }
    }

    private String title() {
        Method method = fits.first().method();
        List<Parameter> parameters = method.model().parameters();
        if (fits.family() == null) {
            return "Each group's best family by " + method.estimator().name();
        }
        return method.model().name() + " by "
                + (fits.methods().isEmpty() ? described(method.estimator()) : "each estimator")
                + IntStream.range(0, parameters.size())
                        .filter(i -> !method.fixed().get(i).isNaN())
                        .mapToObj(i -> ", " + parameters.get(i).name() + " fixed at "
                                + Decimals.shortest(method.fixed().get(i)))
                        .collect(Collectors.joining());
    }

    private static String described(Procedure estimator) {
        return estimator instanceof Bayes bayes
                ? bayes.name()
                        + (bayes.sampler().isApproximation() ? " (" + Names.of(bayes.sampler()) + ")" : "")
                        + (bayes.loss().equals(Loss.SQUARED) ? "" : " under the loss " + bayes.loss())
                : estimator.name();
    }

    static String label(Estimate estimate) {
        return estimate.target() + (Double.isNaN(estimate.k()) ? "" : ", K = " + Decimals.shortest(estimate.k()));
    }

    private static List<String> withTarget(List<String> keys, String target) {
        return Stream.concat(keys.stream(), Stream.of(target)).toList();
    }

    private Display estimates() {
        Table table = FitRows.ofAll(fits, FitRows::estimates);
        List<String> shown = table.names().stream()
                .filter(name -> !name.matches("target|k|group|estimator")
                        && table.rows().stream().anyMatch(row -> row.get(table.index(name)) != null))
                .toList();
        List<String> kinds = fits.fitted().stream()
                .flatMap(fit -> fit.intervals().stream())
                .map(IntervalEstimate::interval)
                .filter(kind -> !Measures.isCut(kind))
                .distinct()
                .toList();
        List<List<String>> headers = new ArrayList<>();
        shown.forEach(name -> headers.add(kinds.isEmpty() ? List.of(name) : List.of("", name)));
        kinds.forEach(kind -> Stream.of("lower", "upper")
                .forEach(end ->
                        headers.add(List.of(Digits.percent(fits.first().method().level()) + " " + kind, end))));
        List<Display.Line> lines = new ArrayList<>();
        for (Fits.Group group : fits.groups()) {
            FitResult fit = group.fit();
            for (Estimate estimate : fit == null ? List.<Estimate>of() : fit.estimates()) {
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
                kinds.forEach(kind -> entries.addAll(ends(Objects.requireNonNull(fit), estimate, kind, digits)));
                lines.add(new Display.Line(withTarget(group.keys(), label(estimate)), entries));
            }
        }
        List<String> notes = new ArrayList<>();
        if (fits.keys().isEmpty()) {
            notes.addAll(criteria("Log-likelihood"));
            notes.addAll(distances(fits.first()));
        }
        boolean compares = !fits.methods().isEmpty();
        notes.addAll(compares ? List.of() : fits.fitNotes());
        return new Display(
                compares ? "With their intervals" : title(), withTarget(fits.keys(), "target"), headers, lines, notes);
    }

    private static List<Entry> ends(FitResult fit, Estimate estimate, String kind, int digits) {
        return fit.intervals().stream()
                .filter(interval -> interval.interval().equals(kind)
                        && interval.target().equals(estimate.target())
                        && Double.compare(interval.k(), estimate.k()) == 0)
                .findFirst()
                .map(found -> List.of(entry(found.lower(), digits), entry(found.upper(), digits)))
                .orElse(List.of(Entry.EMPTY, Entry.EMPTY));
    }

    static Entry entry(double value, int digits) {
        return Double.isNaN(value) ? Entry.EMPTY : Entry.number(Decimals.rounded(value, digits));
    }

    private List<String> criteria(String opening) {
        Criteria criteria = fits.criteria();
        return Double.isNaN(criteria.logLikelihood())
                ? List.of()
                : List.of(String.format(
                                Locale.ROOT,
                                "%s %.4f, AIC %.3f, BIC %.3f. AICc %.3f, HQIC %.3f.",
                                opening,
                                criteria.logLikelihood(),
                                criteria.aic(),
                                criteria.bic(),
                                criteria.aicc(),
                                criteria.hqic())
                        .replace("NaN", "undefined"));
    }

    private static List<String> distances(FitResult fit) {
        List<String> lines = new ArrayList<>();
        for (int stratum = 0; stratum < fit.goodness().size(); stratum++) {
            Goodness goodness = fit.goodness().get(stratum);
            String name = fit.method().model().strata().get(stratum).name();
            if (!Double.isNaN(goodness.ks())) {
                lines.add("Distances" + (name.isEmpty() ? "" : " for " + name) + ": "
                        + String.join(
                                ", ",
                                distance("KS", goodness.ks(), goodness.ksP()),
                                distance("CvM", goodness.cvm(), goodness.cvmP()),
                                distance("AD", goodness.ad(), goodness.adP()))
                        + ".");
            }
        }
        return lines;
    }

    private static String distance(String name, double value, double p) {
        return name + " " + Decimals.rounded(value, DISTANCE_DIGITS)
                + (Double.isNaN(p) ? "" : " (p = " + Decimals.rounded(p, 3) + ")");
    }
}
