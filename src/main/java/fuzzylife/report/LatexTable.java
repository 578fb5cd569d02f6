package fuzzylife.report;

import fuzzylife.report.Display.Entry;
import java.io.PrintWriter;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets displays as booktabs tables, in a file that compiles on its own and can also be {@code \input} in a paper. */
final class LatexTable {
    private static final int LINES_PER_TABLE = 48;
    private static final int CHARACTERS_PER_LINE = 122;
    private static final int TABLES_BETWEEN_BREAKS = 8;
    private static final List<String> GREEK = List.of(
            "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathrm{o} pi rho varsigma sigma tau upsilon phi chi psi omega"
                    .split(" "));

    /** Sets the boxed table, and shrinks it if it is wider than the text and the document has graphicx. */
    private static final String FITTED = "\\ifdefined\\resizebox\\ifdim\\wd\\fuzzylifebox>\\linewidth"
            + "\\sbox\\fuzzylifebox{\\resizebox{\\linewidth}{!}{\\usebox\\fuzzylifebox}}\\fi\\fi\\usebox\\fuzzylifebox\n";

    private LatexTable() {}

    static void print(List<Display> displays, PrintWriter out) {
        // The ifx is true inside a document, where LaTeX disables both commands, so the preamble is skipped.
        out.print("""
                % Compile this file as it is, or \\input it in a document that loads booktabs.
                \\ifx\\documentclass\\usepackage\\else
                \\documentclass{article}\\usepackage[margin=15mm]{geometry}\\usepackage{booktabs,graphicx}
                \\def\\fuzzylifeend{\\end{document}}\\begin{document}
                \\fi
                \\ifdefined\\fuzzylifebox\\else\\newsavebox\\fuzzylifebox\\fi
                """);
        int tables = 0;
        for (Display display : displays) {
            int[] widths = IntStream.range(0, display.headers().size())
                    .map(column -> width(display, column))
                    .toArray();
            int keys = IntStream.range(0, display.keys().size())
                    .map(key -> 2
                            + display.lines().stream()
                                    .mapToInt(line -> line.keys().get(key).length())
                                    .max()
                                    .orElse(0))
                    .sum();
            List<Integer> breaks = display.pageBreaks(widths, CHARACTERS_PER_LINE - keys);
            for (int page = 1; page < breaks.size(); page++) {
                for (int first = 0; first < display.lines().size(); first += LINES_PER_TABLE) {
                    printTable(display, breaks.get(page - 1), breaks.get(page), first, out);
                    out.print(++tables % TABLES_BETWEEN_BREAKS == 0 ? "\\clearpage\n" : "");
                }
            }
            if (display.lines().isEmpty()) {
                display.notes().forEach(note -> out.print("\\noindent " + escape(note) + "\\par\n"));
            }
        }
        out.print("\\csname fuzzylifeend\\endcsname\n");
    }

    private static int width(Display display, int column) {
        int header = display.headers().get(column).get(display.depth() - 1).length();
        return 2
                + display.lines().stream()
                        .map(line -> line.entries().get(column))
                        .mapToInt(entry ->
                                entry.value().length() + entry.bracketed().length())
                        .reduce(header, Math::max);
    }

    private static void printTable(Display display, int from, int to, int first, PrintWriter out) {
        int keys = display.keys().size();
        boolean continues = from > 0 || first > 0;
        String caption = escape(display.caption()) + (continues ? " (continued)" : "");
        out.print("\\begin{table}[htbp]\n\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}\n");
        out.print(continues && !display.caption().isEmpty() ? "\\addtocounter{table}{-1}\n" : "");
        out.print(caption.isEmpty() ? "" : "\\caption{" + caption + "}\\smallskip\n");
        out.print("\\begin{lrbox}{\\fuzzylifebox}\n\\begin{tabular}{" + "l".repeat(keys) + "r".repeat(to - from)
                + "}\n\\toprule\n");
        for (int level = 0; level < display.depth(); level++) {
            boolean last = level == display.depth() - 1;
            List<String> cells = new ArrayList<>(
                    display.keys().stream().map(key -> last ? escape(key) : "").toList());
            StringBuilder rules = new StringBuilder();
            for (int start = from, end; start < to; start = end) {
                end = display.spanEnd(level, start, to);
                String header = escape(display.headers().get(start).get(level));
                cells.add(last ? header : "\\multicolumn{" + (end - start) + "}{c}{" + header + "}");
                rules.append(
                        last || header.isEmpty()
                                ? ""
                                : "\\cmidrule(lr){" + (keys + start - from + 1) + "-" + (keys + end - from) + "}");
            }
            out.print(String.join(" & ", cells) + " \\\\ " + rules + "\n");
        }
        out.print("\\midrule\n");
        for (int row = first; row < Math.min(display.lines().size(), first + LINES_PER_TABLE); row++) {
            Display.Line line = display.lines().get(row);
            int blank = row == first ? 0 : display.repeatedKeys(row);
            out.print(row > first && blank == 0 && keys > 1 ? "\\addlinespace\n" : "");
            out.print(Stream.concat(
                            IntStream.range(0, keys)
                                    .mapToObj(key -> key < blank
                                            ? ""
                                            : escape(line.keys().get(key))),
                            line.entries().subList(from, to).stream().map(LatexTable::cell))
                    .collect(Collectors.joining(" & ", "", " \\\\\n")));
        }
        out.print("\\bottomrule\n\\end{tabular}\n\\end{lrbox}\n" + FITTED);
        display.notes().forEach(note -> out.print("\\par\\smallskip " + escape(note) + "\n"));
        out.print("\\end{table}\n");
    }

    private static String cell(Entry entry) {
        if (entry.isText() || entry.value().isEmpty()) {
            return escape(entry.value());
        }
        String error = entry.error().isEmpty() ? "" : "\\ (" + mathematics(entry.error()) + ")";
        return switch (entry.standing()) {
            case BEST -> "$\\mathbf{" + mathematics(entry.value()) + "}" + error + "$\\rlap{*}";
            case TIED -> "$" + mathematics(entry.value()) + error + "$\\rlap{$^{\\scriptscriptstyle\\sim}$}";
            case UNSTABLE -> "$" + mathematics(entry.value()) + error + "$\\rlap{!}";
            case NONE -> "$" + mathematics(entry.value()) + error + "$";
        };
    }

    private static String mathematics(String number) {
        return number.replaceAll("e(-?\\d+)", "{\\\\times}10^{$1}").replace("inf", "\\infty");
    }

    private static String escape(String text) {
        // TeX would join two hyphens into a dash.
        return text.codePoints()
                .mapToObj(LatexTable::escape)
                .collect(Collectors.joining())
                .replaceAll("-(?=-)", "-{}");
    }

    /** Beyond ASCII, only what pdfLaTeX can set without further packages is passed on. */
    private static String escape(int character) {
        String plain = Character.toString(character);
        return switch (character) {
            case '\\' -> "\\textbackslash{}";
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + plain;
            case '~' -> "$\\sim$";
            case '^' -> "\\^{}";
            case '<', '>', '|' -> "$" + plain + "$";
            case '"' -> "''";
            case '[', ']', '*', '`' -> "{" + plain + "}";
            default -> {
                if (character < 127) {
                    yield character < ' ' ? " " : plain;
                }
                if (character >= 'α' && character <= 'ω') {
                    yield "$\\" + GREEK.get(character - 'α') + "$";
                }
                boolean accented = Normalizer.normalize(plain, Normalizer.Form.NFD)
                        .matches("[A-Za-z][\\u0300-\\u0304\\u0306-\\u0308\\u030A-\\u030C\\u0327]");
                yield (accented && character < 0x180) || "ßæÆøØœŒłŁµ°±×–—".contains(plain)
                        ? plain
                        : String.format(Locale.ROOT, "{[}U+%04X{]}", character);
            }
        };
    }
}
