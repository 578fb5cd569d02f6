package fuzzylife.input;

import fuzzylife.input.Sheet.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the header among the first lines of a sheet. */
final class HeaderSearch {
    private static final int MOST_TITLE_LINES = 50;

    private HeaderSearch() {}

    private static boolean hasBareRoles(DataOptions options) {
        return !options.columns().isEmpty() && options.columns().stream().noneMatch(entry -> entry.contains("="));
    }

    /** Of the first lines whose headers name the times, the one that names the most roles; or null. */
    static @Nullable Header byName(Sheet sheet, DataOptions options) {
        if (hasBareRoles(options)) {
            List<String> roles = options.columns();
            Header header = new Header(0, roles, List.of());
            IntStream.range(0, roles.size()).forEach(i -> header.give(NamedColumns.role(roles.get(i)), i));
            int[] width = {0};
            sheet.read(first -> (width[0] = first.cells().size()) < 0);
            return header.hasLayout() && width[0] == roles.size() ? header : null;
        }
        List<Line> above = new ArrayList<>();
        List<Header> found = new ArrayList<>();
        sheet.read(line -> {
            if (holdsData(line) && !found.isEmpty()) {
                return false;
            }
            Header header = new Header(line.number(), line.cells(), above);
            if (NamedColumns.assign(header, options) == null && header.hasTimes()) {
                found.add(header);
            }
            above.add(line);
            return above.size() < MOST_TITLE_LINES;
        });
        return found.stream()
                .max(Comparator.comparingInt(header -> header.roles().size()))
                .orElse(null);
    }

    /** The line {@link #aboveData} with the roles that it names, which need not make a layout; or null. */
    static @Nullable Header byShape(Sheet sheet, DataOptions options) {
        Header header = hasBareRoles(options) ? null : aboveData(sheet);
        return header != null && NamedColumns.assign(header, options) == null ? header : null;
    }

    /** The first line of words alone that has numbers or dates below it, or null. */
    static @Nullable Header aboveData(Sheet sheet) {
        List<Line> lines = new ArrayList<>();
        Header[] found = {null};
        sheet.read(line -> {
            int last = lines.size() - 1;
            if (last >= 0 && holdsData(line) && !holdsData(lines.get(last))) {
                found[0] = new Header(lines.get(last).number(), lines.get(last).cells(), lines.subList(0, last));
            }
            return lines.add(line) && found[0] == null && lines.size() < MOST_TITLE_LINES;
        });
        return found[0];
    }

    static boolean holdsData(Line line) {
        return line.cells().stream()
                .anyMatch(cell -> Double.isFinite(ColumnValues.numberOf(cell)) || Dates.looksLikeDate(cell));
    }

    /** Why a sheet has no header that can be used. */
    static BadInput failure(String file, Sheet sheet, DataOptions options) {
        Header header = hasBareRoles(options) ? null : aboveData(sheet);
        String missing = header == null ? null : NamedColumns.assign(header, options);
        if (header != null && missing != null) {
            return BadInput.at(
                    file,
                    header.line,
                    Names.unknown(
                            "column",
                            missing,
                            header.cells.stream().limit(MOST_TITLE_LINES).toList()));
        }
        return BadInput.at(
                file,
                header == null ? 1 : header.line,
                header == null && !options.columns().isEmpty()
                        ? "no line near the top has the columns of --columns " + String.join(",", options.columns())
                                + ", or they do not make up a layout"
                        : "no header names the times, or several may. Use time; or lower,upper; or lower,peak,upper;"
                                + " or lower,core_lower,core_upper,upper."
                                + " For other headers say --columns time=HEADER,"
                                + " --columns lower=HEADER,upper=HEADER or --columns start-date=HEADER,end-date=HEADER,"
                                + " and for a file with none --columns lower,peak,upper");
    }
}
