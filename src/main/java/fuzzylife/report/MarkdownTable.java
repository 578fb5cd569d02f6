package fuzzylife.report;

import fuzzylife.report.Display.Entry;
import java.io.PrintWriter;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets a display as a Markdown table. The best method is bold. */
final class MarkdownTable {
    private MarkdownTable() {}

    static void print(Display display, PrintWriter out) {
        if (!display.caption().isEmpty()) {
            out.print("**" + escape(display.caption().strip()) + "**\n\n");
        }
        if (!display.lines().isEmpty()) {
            row(
                    display.keys().stream().map(MarkdownTable::escape),
                    display.headers().stream()
                            .map(levels -> escape(String.join(" ", levels).strip())),
                    out);
            row(
                    display.keys().stream().map(key -> ":--"),
                    display.lines().get(0).entries().stream().map(entry -> entry.isText() ? ":--" : "--:"),
                    out);
            display.lines()
                    .forEach(line -> row(
                            line.keys().stream().map(MarkdownTable::escape),
                            line.entries().stream().map(MarkdownTable::cell),
                            out));
            out.print("\n");
        }
        display.notes().forEach(note -> out.print(escape(note) + "\n\n"));
    }

    private static void row(Stream<String> keys, Stream<String> rest, PrintWriter out) {
        out.print(Stream.concat(keys, rest).collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    private static String cell(Entry entry) {
        String value = entry.isText() ? escape(entry.value()) : entry.value();
        return switch (entry.standing()) {
            case BEST -> "**" + value + "**" + entry.bracketed() + "\\*";
            case TIED -> value + entry.bracketed() + "\\~";
            case UNSTABLE -> value + entry.bracketed() + "\\!";
            case NONE -> value + entry.bracketed();
        };
    }

    private static String escape(String text) {
        return text.replaceAll("\\p{Cc}", " ")
                .replaceAll("[\\\\`*_\\[\\]|~#$!]", "\\\\$0")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("://", "\\://");
    }
}
