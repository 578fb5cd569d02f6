package fuzzylife.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A named table. */
public record Table(String name, List<Column> columns, List<Row> rows) {
    /** An empty table that rows may be added to. */
    public static Table of(String name, List<Column> columns) {
        return new Table(name, columns, new ArrayList<>());
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /** The index of a column, or -1. */
    public int index(String column) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).name().equals(column)) {
                return i;
            }
        }
        return -1;
    }

    public int[] indices(List<String> names) {
        return names.stream().mapToInt(this::index).toArray();
    }

    public Table where(Predicate<Row> condition) {
        return new Table(name, columns, rows.stream().filter(condition).toList());
    }

    public Table select(List<String> names) {
        int[] indices = indices(names);
        return new Table(
                name,
                Arrays.stream(indices).mapToObj(columns::get).toList(),
                rows.stream().map(row -> row.select(indices)).toList());
    }

    /** The rows by their values in these columns, in order of first appearance. */
    public Map<Row, List<Row>> groupBy(List<String> names) {
        int[] indices = indices(names);
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.select(indices), LinkedHashMap::new, Collectors.toList()));
    }

    /** Whether a column takes more than one value, counting null as one. */
    public boolean varies(String column) {
        int index = index(column);
        return rows.stream()
                .anyMatch(row -> !Objects.equals(row.get(index), rows.get(0).get(index)));
    }
}
