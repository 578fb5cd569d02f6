package fuzzylife.store;

import fuzzylife.table.Column;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The names of columns in Parquet. SQL takes {@code param_a} and {@code param_A} for one name, so the one with capitals
 * is stored as {@code param_A_2}. The file's footer leads back from that to the column's own name.
 */
final class StoredNames {
    private static final String KEY = "fuzzylife.column.";

    private final Map<String, String> renamed = new TreeMap<>();

    StoredNames(List<Column> columns) {
        List<String> names = columns.stream()
                .map(Column::name)
                .sorted(Comparator.reverseOrder())
                .toList();
        Set<String> taken = names.stream().map(StoredNames::folded).collect(Collectors.toCollection(HashSet::new));
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(folded(name))) {
                int number = 2;
                while (!taken.add(folded(name + "_" + number))) {
                    number++;
                }
                renamed.put(name, name + "_" + number);
            }
        }
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    String of(Column column) {
        return renamed.getOrDefault(column.name(), column.name());
    }

    Map<String, String> footer() {
        Map<String, String> footer = new TreeMap<>();
        renamed.forEach((name, stored) -> footer.put(KEY + stored, name));
        return footer;
    }

    static String ownName(String stored, Map<String, String> footer) {
        return footer.getOrDefault(KEY + stored, stored);
    }
}
