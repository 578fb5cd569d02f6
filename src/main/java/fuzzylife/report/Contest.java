package fuzzylife.report;

import fuzzylife.report.Display.Standing;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Compares, by MSE, the methods that estimate the same target in the same cell. */
final class Contest {
    /** Two MSEs differ if they are this many of their joint Monte Carlo errors apart. */
    private static final double APART = 2;

    private final Map<Row, Standing> standings = new HashMap<>();
    private final Map<String, Double> wins = new LinkedHashMap<>();
    private int contests;

    Contest(Table estimates) {
        int mse = estimates.index("mse");
        int error = estimates.index("mse_mcse");
        int method = estimates.index("method");
        for (List<Row> rivals :
                estimates.groupBy(List.of("cell", "target", "k")).values()) {
            List<Row> entered =
                    rivals.stream().filter(row -> row.get(mse) != null).toList();
            if (entered.size() < 2) {
                continue;
            }
            Row best = Collections.min(entered, Comparator.comparingDouble(row -> row.number(mse)));
            long winners = entered.stream()
                    .filter(row -> row.number(mse) == best.number(mse))
                    .count();
            contests++;
            for (Row row : entered) {
                double gap = row.number(mse) - best.number(mse);
                boolean tied = !(gap > APART * StrictMath.hypot(row.number(error), best.number(error)));
                standings.put(row, gap == 0 ? Standing.BEST : tied ? Standing.TIED : Standing.NONE);
                wins.merge(row.text(method), gap == 0 ? 1.0 / winners : 0, Double::sum);
            }
        }
    }

    Standing standing(Row row) {
        return standings.getOrDefault(row, Standing.NONE);
    }

    int contests() {
        return contests;
    }

    /** Each method's share of the contests, greatest first. */
    List<Map.Entry<String, Double>> shares() {
        return wins.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), entry.getValue() / contests))
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .toList();
    }

    String describeShares() {
        return shares().stream()
                .map(share -> share.getKey() + " " + Digits.percent(share.getValue()))
                .collect(Collectors.joining(", "));
    }
}
