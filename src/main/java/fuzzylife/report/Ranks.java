package fuzzylife.report;

import fuzzylife.input.BadInput;
import fuzzylife.numerics.Decimals;
import fuzzylife.report.Display.Entry;
import fuzzylife.report.Display.Standing;
import fuzzylife.rows.ResultSchema;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import fuzzylife.tally.Pairing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Partial and overall ranks. Methods are ranked within each cell, target and measure. Ranking their sums in a cell
 * gives the partial ranks, and ranking the sums of those in a scenario gives the overall ranks.
 */
final class Ranks {
    private static final List<String> USUAL = List.of("mae", "mse", "mape");
    private static final List<String> POSSIBLE = List.of("mae", "mse", "rmse", "mape", "median_ae");

    private final Trust trust;
    private final Table estimates;
    private final int method;
    private final List<String> measures;
    private final List<String> keys;
    private final Table table;

    /** By these measures, or by the usual ones if there are none. */
    Ranks(Trust trust, List<String> wanted) {
        wanted.stream()
                .filter(measure -> !POSSIBLE.contains(measure))
                .findFirst()
                .ifPresent(measure -> {
                    throw new BadInput("--measures: ranks go by " + String.join(", ", POSSIBLE) + ", not by "
                            + BadInput.quote(measure));
                });
        this.trust = trust;
        estimates = trust.table();
        method = estimates.index("method");
        measures = (wanted.isEmpty() ? USUAL : wanted)
                .stream()
                        .distinct()
                        .filter(measure -> {
                            int column = estimates.index(measure);
                            return estimates.rows().stream().anyMatch(row -> row.get(column) != null);
                        })
                        .toList();
        keys = Stream.concat(estimates.names().subList(0, method + 1).stream(), Stream.of(ResultSchema.STRESS_SIZE))
                .filter(estimates.names()::contains)
                .toList();
        table = Table.of(
                "ranks",
                Stream.concat(
                                keys.stream().map(key -> estimates.columns().get(estimates.index(key))),
                                Column.list("rank_sum", "partial_rank", "overall_sum", "overall_rank").stream())
                        .toList());
        estimates.groupBy(List.of("scenario")).values().forEach(this::addScenario);
    }

    /** A row for each cell and method. */
    Table table() {
        return table;
    }

    private Table part(List<Row> rows) {
        return new Table(estimates.name(), estimates.columns(), rows);
    }

    /** A method that is unranked in a cell where others are ranked gets no overall rank: its sum would be too small. */
    private void addScenario(List<Row> rows) {
        List<Row> partial = new ArrayList<>();
        Map<String, Double> totals = new LinkedHashMap<>();
        int[] naming = estimates.indices(keys);
        for (List<Row> cell : part(rows).groupBy(List.of("cell")).values()) {
            Map<String, Double> sums = sumsOf(cell);
            Map<String, Double> ranks = ranked(sums);
            for (List<Row> own : part(cell).groupBy(List.of("method")).values()) {
                String name = own.get(0).text(method);
                partial.add(own.get(0).select(naming).followedBy(sums.get(name), ranks.get(name)));
                if (!ranks.isEmpty()) {
                    totals.merge(name, ranks.getOrDefault(name, Double.NaN), Double::sum);
                }
            }
        }
        totals.values().removeIf(total -> total.isNaN());
        // If only one method has a total, it gets an overall rank only if it came first in every cell.
        int partialRank = keys.size() + 1;
        if (totals.size() == 1
                && partial.stream()
                        .anyMatch(row -> totals.containsKey(row.text(method)) && row.number(partialRank) > 1)) {
            totals.clear();
        }
        Map<String, Double> overall = ranked(totals);
        partial.forEach(
                row -> table.rows().add(row.followedBy(totals.get(row.text(method)), overall.get(row.text(method)))));
    }

    /** Each eligible method's sum of ranks, over the targets and measures that all of them have. */
    private Map<String, Double> sumsOf(List<Row> cell) {
        Set<String> running = cell.stream().map(row -> row.text(method)).collect(Collectors.toCollection(HashSet::new));
        cell.stream()
                .filter(row -> trust.failedTooOften(row) || row.number(estimates.index("replications")) == 0)
                .forEach(row -> running.remove(row.text(method)));
        Map<String, Double> sums = new LinkedHashMap<>();
        for (List<Row> rivals : part(cell).groupBy(List.of("target", "k")).values()) {
            for (int measure : estimates.indices(measures)) {
                Map<String, Double> values = new LinkedHashMap<>();
                rivals.stream()
                        .filter(row -> running.contains(row.text(method)) && row.get(measure) != null)
                        .forEach(row -> values.put(row.text(method), row.number(measure)));
                if (values.size() == running.size()) {
                    ranked(values).forEach((name, rank) -> sums.merge(name, rank, Double::sum));
                }
            }
        }
        return sums;
    }

    /** From 1 for the least. Equal values share the mean of their ranks. */
    private static Map<String, Double> ranked(Map<String, Double> values) {
        Map<String, Double> ranks = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            double rank = 0.5;
            for (double other : values.values()) {
                rank += Pairing.areSame(value, other) ? 0.5 : other < value ? 1 : 0;
            }
            ranks.put(name, rank);
        });
        return ranks;
    }

    /** Each scenario's rows, unless it has only one method. */
    List<Table> scenarios() {
        return table.groupBy(List.of("scenario")).values().stream()
                .map(rows -> new Table(table.name(), table.columns(), rows))
                .filter(rows -> rows.varies("method"))
                .toList();
    }

    /** The methods of a scenario that have an overall rank, best first. */
    static List<String> order(Table scenario) {
        int rank = scenario.index("overall_rank");
        return scenario.groupBy(List.of("method")).values().stream()
                .map(rows -> rows.get(0))
                .filter(row -> row.get(rank) != null)
                .sorted(Comparator.comparingDouble(row -> row.number(rank)))
                .map(row -> row.text(scenario.index("method")))
                .toList();
    }

    /** Cells down and methods across, with the sums and the overall ranks at the foot. */
    List<Display> displays() {
        return scenarios().stream().map(this::display).toList();
    }

    private Display display(Table scenario) {
        List<String> naming = Measures.cellKeys(scenario);
        List<String> varying = naming.stream().filter(scenario::varies).toList();
        List<String> down = varying.isEmpty() ? List.of("n") : varying;
        List<Display.Line> lines = new ArrayList<>();
        int[] at = scenario.indices(down);
        Collection<List<Row>> cells = scenario.groupBy(List.of("cell")).values();
        for (List<Row> cell : cells) {
            lines.add(new Display.Line(
                    Arrays.stream(at).mapToObj(cell.get(0)::text).toList(),
                    entries(cell, scenario.index("partial_rank"), false)));
        }
        List<Row> first = cells.iterator().next();
        for (String total : List.of("sum", "rank")) {
            List<String> label = new ArrayList<>(Collections.nCopies(down.size(), ""));
            label.set(0, "overall " + total);
            lines.add(new Display.Line(
                    label,
                    entries(
                            first,
                            scenario.index("overall_" + total),
                            total.equals("rank") && order(scenario).size() > 1)));
        }
        return new Display(
                "Partial and overall ranks: " + Pivot.caption(scenario, naming, down),
                down.stream().map(Pivot::label).toList(),
                first.stream()
                        .map(row -> List.of(row.text(scenario.index("method"))))
                        .toList(),
                lines,
                notes(scenario));
    }

    private List<String> notes(Table scenario) {
        List<String> notes = new ArrayList<>();
        notes.add(
                measures.isEmpty()
                        ? "The run has none of these measures."
                        : "In each cell, methods are ranked by "
                                + measures.stream().map(Contest.MEASURES::get).collect(Collectors.joining(", "))
                                + " for each target that all of them have, and the sums of those ranks are ranked. * is first overall. Ranks do not show how small a difference is.");
        List<Row> own = estimates.rows().stream()
                .filter(row -> row.text(0).equals(scenario.rows().get(0).text(0)))
                .toList();
        if (own.stream().anyMatch(trust::failedTooOften)) {
            notes.add("A method that failed on more than " + Digits.percent(ResultSchema.MOST_FAILED)
                    + " of a cell's replicates has no rank there, and none overall if others have one there. Leave such cells out with --where,"
                    + " or run the study with common-replicates = true.");
        } else if (own.stream().anyMatch(trust::lostMany)) {
            int count = estimates.index("replications");
            notes.add("Only common replicates count, of which some cell has no more than "
                    + Decimals.grouped(own.stream()
                            .mapToLong(row -> (long) row.number(count))
                            .min()
                            .orElse(0)) + ".");
        }
        if (own.stream().anyMatch(row -> measures.stream().anyMatch(measure -> trust.isUnstable(row, measure)))) {
            boolean hasMedians = own.stream().anyMatch(row -> row.get(estimates.index("median_ae")) != null);
            notes.add("Some of the ranked values are unstable. " + (hasMedians ? "" : "With medians = true, ")
                    + "--measures median_ae ranks by medians.");
        }
        return notes;
    }

    private static List<Entry> entries(List<Row> rows, int column, boolean marksBest) {
        double least = rows.stream()
                .mapToDouble(row -> row.number(column))
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        return rows.stream()
                .map(row -> new Entry(
                        row.text(column),
                        "",
                        marksBest && row.number(column) == least ? Standing.BEST : Standing.NONE,
                        false))
                .toList();
    }
}
