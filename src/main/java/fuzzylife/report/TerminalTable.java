package fuzzylife.report;

import fuzzylife.report.Display.Entry;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets a display in plain text. Columns that do not fit go to a further table with the same keys. */
final class TerminalTable {
    private static final String GAP = "  ";

    private final Display display;
    private final String[][] cells;
    private final int[] widths;
    private final int[] keyWidths;

    private TerminalTable(Display display) {
        this.display = display;
        int columns = display.headers().size();
        cells = new String[columns][];
        Arrays.setAll(cells, this::align);
        widths = new int[columns];
        Arrays.setAll(
                widths,
                column -> GAP.length()
                        + Arrays.stream(cells[column])
                                .mapToInt(String::length)
                                .max()
                                .orElse(0));
        for (int level = display.depth() - 1; level >= 0; level--) {
            for (int first = 0, end; first < columns; first = end) {
                end = display.spanEnd(level, first, columns);
                int needed =
                        GAP.length() + display.headers().get(first).get(level).length();
                widths[first] +=
                        Math.max(0, needed - Arrays.stream(widths, first, end).sum());
            }
        }
        keyWidths = new int[display.keys().size()];
        Arrays.setAll(
                keyWidths,
                key -> Stream.concat(
                                Stream.of(display.keys()),
                                display.lines().stream().map(Display.Line::keys))
                        .mapToInt(keys -> keys.get(key).length())
                        .max()
                        .orElse(0));
    }

    static void print(Display display, int width, PrintWriter out) {
        wrap(display.caption(), width, out);
        if (!display.lines().isEmpty()) {
            TerminalTable table = new TerminalTable(display);
            List<Integer> breaks = display.pageBreaks(
                    table.widths, width - table.keys(display.keys(), 0).length());
            for (int page = 1; page < breaks.size(); page++) {
                out.print(page == 1 && display.caption().isEmpty() ? "" : "\n");
                table.printPage(breaks.get(page - 1), breaks.get(page), out);
            }
        }
        out.print(display.notes().isEmpty() || display.lines().isEmpty() ? "" : "\n");
        display.notes().forEach(note -> wrap(note, width, out));
        out.print("\n");
    }

    /** Pads a column's entries so that decimal points, errors and marks line up. */
    private String[] align(int column) {
        List<Entry> entries =
                display.lines().stream().map(line -> line.entries().get(column)).toList();
        int whole = entries.stream().mapToInt(TerminalTable::wholePart).max().orElse(0);
        int rest = entries.stream()
                .mapToInt(entry -> entry.value().length() - wholePart(entry))
                .max()
                .orElse(0);
        int error = entries.stream()
                .mapToInt(entry -> entry.bracketed().length())
                .max()
                .orElse(0);
        boolean marked = entries.stream().anyMatch(entry -> entry.standing() != Display.Standing.NONE);
        return entries.stream()
                .map(entry ->
                        pad(" ".repeat(entry.isText() ? 0 : whole - wholePart(entry)) + entry.value(), whole + rest)
                                + pad(entry.bracketed(), error)
                                + (marked
                                        ? " *~!"
                                                .substring(
                                                        entry.standing().ordinal(),
                                                        entry.standing().ordinal() + 1)
                                        : ""))
                .toArray(String[]::new);
    }

    private static int wholePart(Entry entry) {
        return entry.isText() ? 0 : entry.value().replaceFirst("[.e].*", "").length();
    }

    private void printPage(int from, int to, PrintWriter out) {
        int margin = keys(display.keys(), 0).length();
        for (int level = 0; level < display.depth(); level++) {
            boolean last = level == display.depth() - 1;
            StringBuilder line = new StringBuilder(last ? keys(display.keys(), 0) : " ".repeat(margin));
            for (int first = from, end; first < to; first = end) {
                end = display.spanEnd(level, first, to);
                String header = display.headers().get(first).get(level);
                int room = Arrays.stream(widths, first, end).sum() - GAP.length();
                line.append(GAP)
                        .append(
                                last
                                        ? justify(first, header)
                                        : pad(" ".repeat(Math.max(0, room - header.length()) / 2) + header, room));
            }
            println(line, out);
        }
        println("-".repeat(margin + Arrays.stream(widths, from, to).sum()), out);
        for (int row = 0; row < display.lines().size(); row++) {
            StringBuilder line = new StringBuilder(keys(display.lines().get(row).keys(), display.repeatedKeys(row)));
            for (int column = from; column < to; column++) {
                line.append(GAP).append(justify(column, cells[column][row]));
            }
            println(line, out);
        }
    }

    private String justify(int column, String text) {
        int room = widths[column] - GAP.length();
        boolean left = display.lines().get(0).entries().get(column).isText();
        return left ? pad(text, room) : " ".repeat(Math.max(0, room - text.length())) + text;
    }

    private String keys(List<String> keys, int blank) {
        return IntStream.range(0, keys.size())
                .mapToObj(i -> pad(i < blank ? "" : keys.get(i), keyWidths[i]))
                .collect(Collectors.joining(GAP));
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    private static void wrap(String text, int width, PrintWriter out) {
        // The further lines of a list's item stand under its text.
        String indent = text.startsWith("  - ") ? "    " : "";
        String rest = text;
        while (!rest.isBlank()) {
            int space = rest.length() <= width ? -1 : rest.lastIndexOf(' ', width);
            int end = space > indent.length() ? space : rest.length();
            println(rest.substring(0, end), out);
            rest = indent + rest.substring(end).stripLeading();
        }
    }

    /** Blanks control characters, so that a label cannot move the cursor. */
    private static void println(CharSequence line, PrintWriter out) {
        out.print(line.toString().replaceAll("\\p{Cc}", " ").stripTrailing() + "\n");
    }
}
