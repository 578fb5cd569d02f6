package fuzzylife.report;

import fuzzylife.numerics.Decimals;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A table as it is shown: already worded and rounded, but not yet laid out.
 *
 * @param keys the headers of the columns that name a row
 * @param headers for each other column, its headers from the outermost in
 */
public record Display(
        String caption, List<String> keys, List<List<String>> headers, List<Line> lines, List<String> notes) {
    /** How a method stands among those beside it. */
    public enum Standing {
        NONE,
        BEST,
        /** It cannot be told from the best. */
        TIED,
        /** The value rests on a few replicates; see {@link Trust#isUnstable}. */
        UNSTABLE
    }

    /** A value, with its error where that is shown. Text is set flush left and escaped. */
    public record Entry(String value, String error, Standing standing, boolean isText) {
        static final Entry EMPTY = number("");

        static Entry number(String value) {
            return new Entry(value, "", Standing.NONE, false);
        }

        static Entry text(String value) {
            return new Entry(value, "", Standing.NONE, true);
        }

        String bracketed() {
            return error.isEmpty() ? "" : " (" + error + ")";
        }
    }

    /** One row: the keys that name it, and its entries. */
    public record Line(List<String> keys, List<Entry> entries) {}

    /** Notes without a table. */
    public static Display ofNotes(List<String> notes) {
        return new Display("", List.of(), List.of(), List.of(), notes);
    }

    /** A table as it is, less its empty columns. The first {@code keys} columns name a row. */
    public static Display of(String caption, Table table, int keys, List<String> notes) {
        List<Integer> used = IntStream.range(0, table.columns().size())
                .filter(i -> table.rows().stream().anyMatch(row -> row.get(i) != null))
                .boxed()
                .toList();
        List<Integer> naming = used.stream().filter(i -> i < keys).toList();
        List<Integer> rest = used.subList(naming.size(), used.size());
        List<Line> lines = table.rows().stream()
                .map(row -> new Line(
                        naming.stream().map(row::text).toList(),
                        rest.stream().map(i -> entry(row, i)).toList()))
                .toList();
        return new Display(
                caption,
                naming.stream().map(i -> table.columns().get(i).name()).toList(),
                rest.stream().map(i -> List.of(table.columns().get(i).name())).toList(),
                lines,
                notes);
    }

    /** One of a study's tables, with the model's columns that never change moved to its caption. */
    public static Display compact(Table table) {
        List<String> constant = table.names().stream()
                .filter(name -> name.matches("scenario|family|param_.*") && !table.varies(name))
                .toList();
        Table rest = table.select(
                table.names().stream().filter(name -> !constant.contains(name)).toList());
        return of(
                Pivot.caption(table, constant),
                rest,
                Math.max(rest.index("method"), rest.index("observe")) + 1,
                List.of());
    }

    private static Entry entry(Row row, int index) {
        Object value = row.get(index);
        return value instanceof String text
                ? Entry.text(text)
                : Entry.number(value instanceof Double real ? Decimals.rounded(real, 6) : row.text(index));
    }

    int depth() {
        return headers.isEmpty() ? 1 : headers.get(0).size();
    }

    /** The end (exclusive, at most {@code end}) of the columns that the header of {@code first} spans at a level. */
    int spanEnd(int level, int first, int end) {
        int next = first + 1;
        while (level < depth() - 1
                && next < end
                && headers.get(next)
                        .subList(0, level + 1)
                        .equals(headers.get(first).subList(0, level + 1))) {
            next++;
        }
        return next;
    }

    /** How many leading keys a line shares with the one before; they are left blank. */
    int repeatedKeys(int line) {
        int same = 0;
        while (line > 0
                && same < keys.size() - 1
                && lines.get(line)
                        .keys
                        .get(same)
                        .equals(lines.get(line - 1).keys.get(same))) {
            same++;
        }
        return same;
    }

    /** Each page's first column, and then the number of columns. {@code room} is the width left beside the keys. */
    List<Integer> pageBreaks(int[] widths, int room) {
        List<Integer> breaks = new ArrayList<>(List.of(0));
        int used = 0;
        for (int column = 0; column < widths.length; column++) {
            // A group under one header moves to the next page whole, if it fits there.
            boolean startsGroup = column == 0 || spanEnd(0, column - 1, widths.length) == column;
            int group = startsGroup
                    ? Arrays.stream(widths, column, spanEnd(0, column, widths.length))
                            .sum()
                    : 0;
            if (used > 0 && used + (group > 0 && group <= room ? group : widths[column]) > room) {
                breaks.add(column);
                used = 0;
            }
            used += widths[column];
        }
        breaks.add(widths.length);
        return breaks;
    }
}
