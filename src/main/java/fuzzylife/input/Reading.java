package fuzzylife.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One way to read a file: a sheet or a separator, the header in it, and what lies below. */
record Reading(Sheet sheet, Header header, Survey survey) {
    private static final int ROWS_TRIED = 50;

    /** With fewer rows, "1 200" and "2 500" may be 1200 and 2500, and not row numbers before times. */
    private static final int FEWEST_NUMBERED_ROWS = 5;

    static Reading of(String file, DataOptions options, Remarks remarks) {
        byte[] bytes = TextFiles.read(file, DataFile.MOST_BYTES);
        return Workbook.isWorkbook(file, bytes)
                ? ofWorkbook(file, bytes, options, remarks)
                : ofText(file, bytes, options);
    }

    private static Reading guess(Sheet sheet, Header header, DataOptions options) {
        Survey survey = new Survey(sheet, header);
        Guesses.apply(header, survey, options);
        return new Reading(sheet, header, survey);
    }

    private static Reading ofWorkbook(String file, byte[] bytes, DataOptions options, Remarks remarks) {
        Map<String, Sheet> sheets = Workbook.sheets(file, bytes);
        if (options.sheet() != null) {
            sheets = Map.of(options.sheet(), Names.choose("sheet", options.sheet(), sheets));
        }
        Map<String, Reading> readings = new LinkedHashMap<>();
        for (boolean byName : List.of(true, false)) {
            if (readings.isEmpty()) {
                sheets.forEach((name, sheet) -> Optional.ofNullable(
                                byName ? HeaderSearch.byName(sheet, options) : HeaderSearch.byShape(sheet, options))
                        .map(header -> guess(sheet, header, options))
                        .filter(reading -> reading.header.hasLayout())
                        .ifPresent(reading -> readings.put(name, reading)));
            }
        }
        if (readings.size() > 1) {
            throw new BadInput(file + " has lifetimes on several sheets (" + String.join(", ", readings.keySet())
                    + "); choose one with --sheet");
        }
        if (sheets.size() > 1) {
            readings.keySet().forEach(name -> remarks.note("read the sheet " + BadInput.quote(name) + " alone"));
        }
        Sheet first = sheets.values().iterator().next();
        return readings.values().stream().findFirst().orElseThrow(() -> HeaderSearch.failure(file, first, options));
    }

    private static Reading ofText(String file, byte[] bytes, DataOptions options) {
        String text = options.encoding() == null
                ? TextFiles.decode(file, bytes)
                : TextFiles.decode(file, bytes, options.encoding());
        if (text.isBlank()) {
            throw new BadInput(file + " is empty");
        }
        List<Sheet> sheets = options.separator() == null
                ? TextSheet.candidates(file, text)
                : List.of(new TextSheet(file, text, options.separator()));
        Sheet best = null;
        Header named = null;
        for (Sheet sheet : sheets) {
            // Spaces also stand in titles and headers, so they separate columns only where nothing else does.
            boolean tried = sheet.separator() != ' '
                    || named == null
                    || (named.cells.size() == 1 && best != null && isNumbered(best, named));
            Header header = tried ? HeaderSearch.byName(sheet, options) : null;
            if (header != null
                    && (sheet.separator() == ' '
                            ? sheets.size() == 1 || !isSplitWrongly(header, ",;\t")
                            : named == null || merit(header) > merit(named))) {
                best = sheet;
                named = header;
            }
        }
        if (best != null && named != null && (best.separator() != ' ' || fills(best, named))) {
            return guess(best, named, options);
        }
        Sheet shaped = sheets.stream()
                .max(Comparator.comparingInt(sheet -> width(sheet, options)))
                .orElseThrow();
        Header header = HeaderSearch.byShape(shaped, options);
        Reading reading = header == null || width(shaped, options) == 0 ? null : guess(shaped, header, options);
        if (reading != null && reading.header.hasLayout()) {
            return reading;
        }
        if (best != null && named != null) {
            return guess(best, named, options);
        }
        throw HeaderSearch.failure(file, shaped, options);
    }

    private static int merit(Header header) {
        return 1000 * header.roles().size() + (isSplitWrongly(header, ";\t") ? 0 : Math.min(999, header.cells.size()));
    }

    /** Whether a header still holds one of these separators. */
    private static boolean isSplitWrongly(Header header, String separators) {
        return header.cells.stream().anyMatch(cell -> cell.chars().anyMatch(mark -> separators.indexOf(mark) >= 0));
    }

    private static List<List<String>> firstRows(Sheet sheet, Header header) {
        List<List<String>> rows = new ArrayList<>();
        sheet.read(line -> line.number() <= header.line || (rows.add(line.cells()) && rows.size() < ROWS_TRIED));
        return rows;
    }

    /** Whether the first rows have a cell for each header. */
    private static boolean fills(Sheet sheet, Header header) {
        return firstRows(sheet, header).stream().allMatch(row -> row.size() >= header.cells.size());
    }

    /** Whether the cells of a single column begin with their row's number and a space. */
    private static boolean isNumbered(Sheet sheet, Header header) {
        List<List<String>> rows = firstRows(sheet, header);
        return IntStream.range(0, rows.size()).allMatch(i -> rows.get(i).get(0).startsWith(i + 1 + " "))
                && (rows.size() >= FEWEST_NUMBERED_ROWS
                        || rows.stream().anyMatch(row -> !Numbers.looksNumeric(row.get(0))));
    }

    /** How many columns the header has under this sheet's separator, or 0 if the rows do not fit that. */
    private static int width(Sheet sheet, DataOptions options) {
        Header header = HeaderSearch.aboveData(sheet);
        if (header == null) {
            return 0;
        }
        List<List<String>> rows = firstRows(sheet, header);
        boolean single = header.cells.size() == 1;
        // Under an unknown header, 12,15 may as well be two numbers as one.
        boolean commas = single
                && options.decimal() == null
                && rows.stream().anyMatch(row -> row.get(0).contains(","));
        boolean wrong = sheet.separator() == ' '
                ? isSplitWrongly(header, ",;\t") || !fills(sheet, header)
                : single ? isSplitWrongly(header, ",;\t") : rows.get(0).size() == 1;
        return commas || wrong ? 0 : header.cells.size();
    }
}
