package fuzzylife.report;

import fuzzylife.input.BadInput;
import fuzzylife.input.Names;
import fuzzylife.report.Display.Entry;
import fuzzylife.report.Display.Standing;
import fuzzylife.rows.ResultSchema;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Measures with some keys down and some across. Any other key that varies goes down as well. */
final class Pivot {
    /** Each key here goes right after the key that it maps to, unless the layout places it. */
    private static final Map<String, String> COMPANIONS = Map.of("k", "target", ResultSchema.STRESS_SIZE, "n");

    private final Table measures;
    private final List<String> down = new ArrayList<>();
    private final List<String> across;
    private final List<String> constant = new ArrayList<>();
    private final List<Row> columns;
    private final Map<Row, Map<Row, Row>> cells;

    /** {@code order} picks and orders the columns, each named by its headers joined by slashes; empty keeps all. */
    Pivot(Table measures, List<String> askedDown, List<String> askedAcross, List<String> order) {
        this.measures = measures;
        List<String> keys = measures.names().subList(0, measures.index("value"));
        List<String> wantedDown =
                askedDown.stream().map(name -> resolve(name, keys)).toList();
        List<String> wantedAcross =
                askedAcross.stream().map(name -> resolve(name, keys)).toList();
        List<String> varying = wantedAcross.stream().filter(measures::varies).toList();
        // A single column is headed by the last key that has a value.
        String heading = wantedAcross.stream()
                .filter(key -> measures.rows().get(0).get(measures.index(key)) != null)
                .reduce((earlier, later) -> later)
                .orElse(wantedAcross.get(wantedAcross.size() - 1));
        across = varying.isEmpty() ? List.of(heading) : varying;
        List<String> all = new ArrayList<>(keys.stream()
                .filter(key -> !wantedDown.contains(key) && keys.indexOf(key) <= keys.indexOf("n"))
                .toList());
        all.addAll(wantedDown);
        keys.stream()
                .filter(key -> !all.contains(key))
                .forEach(key -> all.add(
                        all.contains(COMPANIONS.getOrDefault(key, ""))
                                ? all.indexOf(COMPANIONS.get(key)) + 1
                                : all.size(),
                        key));
        all.stream()
                .filter(key -> !across.contains(key))
                .forEach(key -> (measures.varies(key) ? down : constant).add(key));

        cells = new TreeMap<>(byFirstAppearance(down));
        int[] downIndices = measures.indices(down);
        int[] acrossIndices = measures.indices(across);
        Set<Row> found = new TreeSet<>(byFirstAppearance(across));
        for (Row row : measures.rows()) {
            cells.computeIfAbsent(row.select(downIndices), key -> new HashMap<>())
                    .put(row.select(acrossIndices), row);
            found.add(row.select(acrossIndices));
        }
        Map<String, Row> named = new LinkedHashMap<>();
        found.forEach(column -> named.put(name(column), column));
        columns = order.isEmpty()
                ? List.copyOf(found)
                : order.stream()
                        .map(name -> Names.choose("column in --order", name, named))
                        .toList();
    }

    private String resolve(String name, List<String> keys) {
        int index = Filter.find(measures, name);
        if (index < 0 || index >= keys.size()) {
            throw new BadInput(Names.unknown("key", name, keys));
        }
        return keys.get(index);
    }

    /** Values keep the order of the study file, and an empty one comes first. */
    private Comparator<Row> byFirstAppearance(List<String> keys) {
        Comparator<Row> order = Comparator.comparingInt(row -> 0);
        for (int i = 0; i < keys.size(); i++) {
            int key = i;
            int index = measures.index(keys.get(i));
            Map<Object, Integer> ranks = new HashMap<>();
            measures.rows().stream()
                    .map(row -> row.get(index))
                    .filter(Objects::nonNull)
                    .forEach(value -> ranks.putIfAbsent(value, ranks.size()));
            order = order.thenComparingInt(row -> ranks.getOrDefault(row.get(key), -1));
        }
        return order;
    }

    private String name(Row column) {
        return IntStream.range(0, across.size())
                .mapToObj(column::text)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("/"));
    }

    static String label(String key) {
        return key.replaceFirst("^param_", "").replaceFirst("^(cause\\d+|strength|stress)_", "$1.");
    }

    Display display(boolean showErrors, List<String> notes) {
        int value = measures.index("value");
        List<Display.Line> lines = new ArrayList<>();
        cells.forEach((key, byColumn) -> lines.add(new Display.Line(
                IntStream.range(0, down.size()).mapToObj(key::text).toList(),
                columns.stream()
                        .map(byColumn::get)
                        .map(row -> row == null
                                ? Entry.EMPTY
                                : Digits.entry(
                                        row.number(value),
                                        row.number(value + 1),
                                        showErrors,
                                        Standing.values()[(int) row.number(value + 2)]))
                        .toList())));
        List<List<String>> headers = columns.stream()
                .map(column -> IntStream.range(0, across.size())
                        .mapToObj(i -> header(across.get(i), column, i))
                        .toList())
                .toList();
        return new Display(
                caption(measures, constant), down.stream().map(Pivot::label).toList(), headers, lines, notes);
    }

    /** A number gets its key, as in {@code n = 20}. */
    private static String header(String key, Row column, int level) {
        return column.get(level) instanceof Number ? label(key) + " = " + column.text(level) : column.text(level);
    }

    /** Names the values of columns that never change. */
    static String caption(Table measures, List<String> constant) {
        Row first = measures.rows().get(0);
        return constant.stream()
                .sorted(Comparator.comparingInt(measures::index))
                .filter(key -> first.get(measures.index(key)) != null)
                .map(key -> (key.matches("scenario|family|measure") ? "" : label(key) + " = ")
                        + first.text(measures.index(key)))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    /** At full precision, with each Monte Carlo error beside its value if asked. */
    Table table(boolean withErrors) {
        int value = measures.index("value");
        List<Column> wide = new ArrayList<>(down.stream()
                .map(key -> measures.columns().get(measures.index(key)))
                .toList());
        List<String> suffixes = withErrors ? List.of("", "_mcse") : List.of("");
        columns.forEach(column ->
                suffixes.forEach(suffix -> wide.add(new Column(name(column) + suffix, Column.Type.REAL))));
        Table table = Table.of("pivot", wide);
        cells.forEach((key, byColumn) -> table.rows()
                .add(key.followedBy(columns.stream()
                        .map(byColumn::get)
                        .flatMap(row -> IntStream.range(0, suffixes.size())
                                .mapToObj(offset -> row == null ? Double.NaN : row.number(value + offset)))
                        .toArray())));
        return table;
    }

    /** The caption of a table that has some of its keys down the side: it names the others. */
    static String caption(Table table, List<String> keys, List<String> down) {
        return caption(table, keys.stream().filter(key -> !down.contains(key)).toList());
    }
}
