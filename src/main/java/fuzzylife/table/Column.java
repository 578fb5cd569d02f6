package fuzzylife.table;

import java.util.Arrays;
import java.util.List;

/** A named, typed column. Its values are String, Double or Long, and null where there is none. */
public record Column(String name, Type type) {
    /** The types of column. */
    public enum Type {
        TEXT,
        REAL,
        COUNT
    }

    /** Columns from names. The suffix {@code :t} makes one text and {@code :c} a count; with none it is real. */
    public static List<Column> list(String... names) {
        return Arrays.stream(names)
                .map(name -> {
                    int mark = name.indexOf(':');
                    return mark < 0
                            ? new Column(name, Type.REAL)
                            : new Column(name.substring(0, mark), Type.values()["trc".indexOf(name.charAt(mark + 1))]);
                })
                .toList();
    }
}
