package fuzzylife.report;

import fuzzylife.analysis.Outcomes;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.Normal;
import fuzzylife.rows.ResultSchema;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/** What a study shows, in plain words. */
final class Findings {
    private static final int MOST_LISTED = 5;
    private static final String SIZES = "n|" + ResultSchema.STRESS_SIZE;
    /** Monte Carlo errors beyond which a difference is reported; a large grid would give false alarms at 2. */
    private static final double CLEAR = 3;

    private static final int LONG_RUN = 100_000;

    /** A heading, a sentence, and the worst cases. */
    record Finding(String title, String summary, List<String> cases) {
        Map<String, Object> fields() {
            return Map.of("title", title, "summary", summary, "cases", cases);
        }
    }

    private record Case(double size, Supplier<String> text) {}

    private final StudyTables tables;
    private final List<String> varying;

    /** Whether some scenario has several families, so that its name does not tell them apart. */
    private final boolean namesFamilies;

    private Findings(StudyTables tables) {
        this.tables = tables;
        namesFamilies = tables.sections().size()
                > tables.estimates().groupBy(List.of("scenario")).size();
        varying = Measures.keys(tables.estimates()).stream()
                .filter(key -> key.matches("method|target")
                        || ((namesFamilies || !key.equals("family"))
                                && tables.estimates().varies(key)))
                .toList();
    }

    static List<Finding> of(StudyTables tables) {
        Findings findings = new Findings(tables);
        List<Finding> all =
                new ArrayList<>(List.of(findings.best(), findings.coverage(), findings.bias(), findings.failures()));
        findings.unstable().ifPresent(finding -> all.add(1, finding));
        return all;
    }

    static Finding ofCoverage(StudyTables tables) {
        return new Findings(tables).coverage();
    }

    private Optional<Finding> unstable() {
        Table table = tables.estimates();
        Trust trust = tables.trust(table);
        int[] at = table.indices(List.of("mse", "mse_mcse"));
        List<Case> cases = table.rows().stream()
                .filter(row -> trust.isUnstable(row, "mse"))
                .map(row -> new Case(
                        row.number(at[1]) / row.number(at[0]),
                        () -> "MSE " + Digits.withError(row.number(at[0]), row.number(at[1])) + " ("
                                + place(table, row, "") + ")"
                                + (TableNotes.replay(table, row).isEmpty()
                                        ? ""
                                        : "; " + TableNotes.replay(table, row))))
                .toList();
        return cases.isEmpty()
                ? Optional.empty()
                : Optional.of(finding(
                        "Unstable measures",
                        Decimals.grouped(cases.size()) + " of "
                                + Decimals.grouped(table.rows().size())
                                + " MSEs rest on a few replicates, and would be quite different under another seed. "
                                + TableNotes.adviceOnMedians(tables),
                        cases));
    }

    private Finding best() {
        List<String> cases = new ArrayList<>();
        for (StudyTables section : tables.sections()) {
            Contest contest = section.contest("mse");
            if (contest.contests() > 0 && cases.size() < 2 * MOST_LISTED) {
                Row first = section.estimates().rows().get(0);
                cases.add(first.text(0)
                        + (namesFamilies ? ", " + first.text(section.estimates().index("family")) : "")
                        + ", share of wins: " + contest.describeShares());
            }
        }
        Trust trust = tables.trust(tables.estimates());
        new Ranks(trust, List.of())
                .scenarios().stream()
                        .filter(scenario -> Ranks.order(scenario).size() > 1)
                        .limit(MOST_LISTED)
                        .forEach(scenario -> cases.add(scenario.rows().get(0).text(0) + ", by overall rank: "
                                + String.join(", ", Ranks.order(scenario))));
        int method = tables.estimates().index("method");
        List<String> barred = tables.estimates().rows().stream()
                .filter(trust::failedTooOften)
                .map(row -> row.text(method))
                .distinct()
                .toList();
        if (!barred.isEmpty() && tables.estimates().varies("method")) {
            cases.add("No win or rank where they failed on more than " + Digits.percent(ResultSchema.MOST_FAILED)
                    + " of the replicates: " + String.join(", ", barred));
        }
        Contest all = tables.contest("mse");
        String summary = all.contests() == 0
                ? "No cell has two methods to compare."
                : String.join(" and ", all.leaders())
                        + (all.leaders().size() == 1
                                ? " has the least MSE most often: in "
                                : " have the least MSE equally often: each in ")
                        + Digits.percent(all.shares().get(0).getValue()) + " of "
                        + Decimals.counted(all.contests(), "comparison") + ". " + all.describeLead();
        return new Finding("Best method", summary, cases);
    }

    private Finding coverage() {
        Table table = tables.intervals();
        int[] at = table.indices(List.of("interval", "level", "coverage", "replications"));
        List<Row> judged = table.rows().stream()
                .filter(row -> !Measures.isCut(row.text(at[0])) && row.number(at[3]) > 0)
                .toList();
        List<Case> cases = new ArrayList<>();
        for (Row row : judged) {
            double level = row.number(at[1]);
            double miss = Math.abs(row.number(at[2]) - level);
            if (miss > CLEAR * Math.sqrt(level * (1 - level) / row.number(at[3]))
                    && isRare(row.number(at[2]), level, row.number(at[3]))) {
                cases.add(new Case(
                        miss,
                        () -> row.text(at[0]) + " covers " + Digits.percent(row.number(at[2])) + ", not "
                                + Digits.percent(level) + " (" + place(table, row, "") + ")"));
            }
        }
        String summary = judged.isEmpty()
                ? "The study has no intervals with a nominal level."
                : (cases.isEmpty() ? "None" : Decimals.grouped(cases.size())) + " of " + Decimals.grouped(judged.size())
                        + " intervals miss their nominal coverage by more than three Monte Carlo errors.";
        return finding("Coverage", summary, cases);
    }

    /** In a short run the binomial law is skewed, so its own tail must also be below the normal one. */
    private static boolean isRare(double coverage, double level, double replications) {
        if (replications > LONG_RUN) {
            return true;
        }
        BinomialDistribution law = new BinomialDistribution((int) replications, level);
        int hits = (int) Math.round(coverage * replications);
        return (coverage < level ? law.cumulativeProbability(hits) : 1 - law.cumulativeProbability(hits - 1))
                < Normal.cdf(-CLEAR);
    }

    /** Reports a bias that falls more slowly than n^-¼. That of a √n-consistent estimator falls as n^-½ or faster. */
    private Finding bias() {
        Table table = tables.estimates();
        int[] at = table.indices(List.of("n", "bias", "bias_mcse", ResultSchema.STRESS_SIZE));
        // Of two samples, the smaller sets how fast a bias must fall.
        ToDoubleFunction<Row> size =
                row -> row.get(at[3]) == null ? row.number(at[0]) : Math.min(row.number(at[0]), row.number(at[3]));
        List<Case> cases = new ArrayList<>();
        int judged = 0;
        for (List<Row> series : table.groupBy(Measures.keys(table).stream()
                        .filter(key -> !key.matches(SIZES))
                        .toList())
                .values()) {
            Row small = Collections.min(series, Comparator.comparingDouble(size));
            Row large = Collections.max(series, Comparator.comparingDouble(size));
            double before = Math.abs(small.number(at[1])) + small.number(at[2]);
            double after = Math.abs(large.number(at[1])) - CLEAR * large.number(at[2]);
            double ratio = size.applyAsDouble(small) / size.applyAsDouble(large);
            judged += ratio < 1 ? 1 : 0;
            if (ratio < 1 && after > before * StrictMath.pow(ratio, 0.25)) {
                cases.add(new Case(
                        after / large.number(at[2]),
                        () -> "bias " + biasAt(small, at) + " and " + biasAt(large, at) + " ("
                                + place(table, large, SIZES) + ")"));
            }
        }
        String summary = judged == 0
                ? "The study has one sample size, so it cannot show whether bias shrinks."
                : cases.isEmpty()
                        ? "No estimate has a clear bias that fails to shrink as n grows."
                        : "The bias of " + Decimals.grouped(cases.size()) + " of " + Decimals.grouped(judged)
                                + " estimates does not shrink as n grows.";
        return finding("Bias", summary, cases);
    }

    private static String biasAt(Row row, int[] at) {
        return Digits.withError(row.number(at[1]), row.number(at[2])) + " at n = " + row.text(at[0])
                + (row.get(at[3]) == null ? "" : " and " + row.text(at[3]));
    }

    private Finding failures() {
        Table table = tables.failures();
        int[] at = table.indices(List.of("cell", "count", "reason", "first_replicate"));
        List<Case> cases = new ArrayList<>();
        for (List<Row> rows :
                table.groupBy(List.of("method", "interval", "reason")).values()) {
            Row worst = Collections.max(rows, Comparator.comparingDouble(row -> row.number(at[1])));
            long total =
                    rows.stream().mapToLong(row -> (long) row.number(at[1])).sum();
            cases.add(new Case(
                    (double) total,
                    () -> worst.text(at[1]) + " × " + worst.text(at[2]) + " (" + place(table, worst, "") + "; cell "
                            + worst.text(at[0])
                            + ", first in replicate " + worst.text(at[3]) + ")"
                            + (rows.size() > 1
                                    ? "; " + Decimals.grouped(total) + " in all " + Decimals.grouped(rows.size())
                                            + " cells"
                                    : "")));
        }
        long cells =
                table.rows().stream().map(row -> row.text(at[0])).distinct().count();
        return finding(
                "Failures",
                cells == 0
                        ? "Every fit succeeded."
                        : "In " + Decimals.counted(cells, "cell") + ", the measures leave out "
                                + describeFailures(table) + ".",
                cases);
    }

    static String describeFailures(Table failures) {
        int count = failures.index("count");
        int interval = failures.index("interval");
        int reason = failures.index("reason");
        Map<String, Long> totals = new TreeMap<>();
        failures.rows()
                .forEach(row -> totals.merge(
                        (row.get(interval) != null
                                        ? "failed " + row.text(interval) + " intervals"
                                        : row.text(reason).startsWith(Outcomes.NO_VALUE) ? "estimates" : "failed fits")
                                + " (" + row.text(reason) + ")",
                        (long) row.number(count),
                        Long::sum));
        return totals.entrySet().stream()
                .map(total -> Decimals.grouped(total.getValue()) + " "
                        + (total.getValue() == 1 ? total.getKey().replaceFirst("s \\(", " (") : total.getKey()))
                .collect(Collectors.joining(", "));
    }

    private static Finding finding(String title, String summary, List<Case> cases) {
        List<String> worst = cases.stream()
                .sorted(Comparator.comparingDouble(Case::size).reversed())
                .limit(MOST_LISTED)
                .map(each -> each.text.get())
                .toList();
        return new Finding(title, summary + (cases.size() > MOST_LISTED ? " The worst:" : ""), worst);
    }

    private String place(Table table, Row row, String omitted) {
        return varying.stream()
                .filter(key -> !key.matches(omitted) && row.get(table.index(key)) != null)
                .map(key -> (row.get(table.index(key)) instanceof Number ? Pivot.label(key) + " = " : "")
                        + row.text(table.index(key)))
                .collect(Collectors.joining(", "));
    }
}
