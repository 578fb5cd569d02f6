package fuzzylife.report;

import fuzzylife.numerics.Decimals;
import fuzzylife.report.Display.Standing;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import fuzzylife.tally.Pairing;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Compares the methods that estimate the same target in the same cell, by a measure of which less is better. */
final class Contest {
    /** The measures by which methods can be compared, with their names in text. */
    static final Map<String, String> MEASURES = Map.of(
            "mse",
            "MSE",
            "rmse",
            "RMSE",
            "mae",
            "MAE",
            "mape",
            "MAPE",
            "median_ae",
            "median absolute error",
            "imse",
            "IMSE",
            "imape",
            "IMAPE");

    /** Values a > b differ if log(a / b) exceeds so many of its errors. Without logarithms, a value with a large error would tie with anything. */
    private static final double APART = 2;

    private final String measure;
    private final Map<Row, Standing> standings = new HashMap<>();
    private final Map<String, Double> wins = new LinkedHashMap<>();
    /** By method: how often it beats all rivals, or loses to the best, by more than Monte Carlo error. */
    private final Map<String, Integer> clearWins = new HashMap<>();

    private final Map<String, Integer> clearLosses = new HashMap<>();
    private int contests;

    Contest(Trust trust, String measure, Gaps gaps) {
        this.measure = measure;
        Table table = trust.table();
        int value = table.index(measure);
        int error = table.index(measure + "_mcse");
        int method = table.index("method");
        for (List<Row> rivals : table.groupBy(List.of("cell", "target", "k")).values()) {
            List<Row> entered = rivals.stream()
                    .filter(row -> row.get(value) != null && !trust.failedTooOften(row))
                    .toList();
            if (entered.size() < 2) {
                continue;
            }
            Row best = Collections.min(entered, Comparator.comparingDouble(row -> row.number(value)));
            if (trust.isUnstable(best, measure)) {
                continue;
            }
            long winners = entered.stream()
                    .filter(row -> Pairing.areSame(row.number(value), best.number(value)))
                    .count();
            contests++;
            for (Row row : entered) {
                boolean isBest = Pairing.areSame(row.number(value), best.number(value));
                double gap = StrictMath.log(row.number(value) / best.number(value));
                double reach = APART
                        * Pairing.errorOfDifference(
                                row.number(error) / row.number(value),
                                best.number(error) / best.number(value),
                                gaps.correlation(table, measure, row, best));
                boolean tied = !(gap > reach) && best.number(value) > 0 && !trust.isUnstable(row, measure);
                standings.put(row, isBest ? Standing.BEST : tied ? Standing.TIED : Standing.NONE);
                wins.merge(row.text(method), isBest ? 1.0 / winners : 0, Double::sum);
            }
            List<Row> behind = entered.stream()
                    .filter(row -> standing(row) == Standing.NONE)
                    .toList();
            behind.forEach(row -> clearLosses.merge(row.text(method), 1, Integer::sum));
            if (behind.size() == entered.size() - 1) {
                clearWins.merge(best.text(method), 1, Integer::sum);
            }
        }
    }

    String measureName() {
        return Objects.requireNonNull(MEASURES.get(measure));
    }

    Standing standing(Row row) {
        return standings.getOrDefault(row, Standing.NONE);
    }

    int contests() {
        return contests;
    }

    /** Each method's share of the contests, greatest first. Of equal ones, that with more clear wins comes first. */
    List<Map.Entry<String, Double>> shares() {
        return wins.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), entry.getValue() / contests))
                .sorted(Map.Entry.<String, Double>comparingByValue()
                        .thenComparingInt(entry -> clearWins.getOrDefault(entry.getKey(), 0))
                        .reversed())
                .toList();
    }

    /** The methods that win most often. There must have been a contest. */
    List<String> leaders() {
        List<Map.Entry<String, Double>> shares = shares();
        return shares.stream()
                .filter(share -> Pairing.areSame(share.getValue(), shares.get(0).getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** How sure the lead of the most frequent winner is. There must have been a contest. */
    String describeLead() {
        String leader = shares().get(0).getKey();
        int ahead = clearWins.getOrDefault(leader, 0);
        int behind = clearLosses.getOrDefault(leader, 0);
        if (ahead == 0 && behind == 0) {
            return "In no comparison is " + leader
                    + " ahead of all the others by more than Monte Carlo error, nor behind.";
        }
        return "By more than Monte Carlo error, " + leader + " is ahead of all the others in " + Decimals.grouped(ahead)
                + " of " + Decimals.counted(contests, "comparison")
                + ", and behind another in " + Decimals.grouped(behind) + ".";
    }

    String describeShares() {
        return shares().stream()
                .map(share -> share.getKey() + " " + Digits.percent(share.getValue()))
                .collect(Collectors.joining(", "));
    }
}
