package fuzzylife.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a CSV, TSV or xlsx file of lifetimes. */
public final class DataFile {
    public static final int MOST_BYTES = 256 << 20;
    public static final int MOST_ROWS = 5_000_000;
    public static final int MOST_CAUSES = 30;

    private final String file;
    private final DataOptions options;
    private final List<String> notes = new ArrayList<>();
    private final DataBuilder builder = new DataBuilder();

    private int emptyGroups;

    private record Reading(Sheet sheet, Header header) {}

    private DataFile(String file, DataOptions options) {
        this.file = file;
        this.options = options;
    }

    public static Data read(String file, DataOptions options) {
        DataFile reader = new DataFile(file, options);
        return reader.readRows(reader.open());
    }

    private Reading open() {
        byte[] bytes = TextFiles.read(file, MOST_BYTES);
        Reading reading = WorkbookSheet.isWorkbook(file, bytes) ? openWorkbook(bytes) : openText(bytes);
        if (reading == null) {
            throw BadInput.at(
                    file,
                    1,
                    options.columns().isEmpty()
                            ? "no header names the times. Use time; or lower,upper; or lower,peak,upper; or lower,core_lower,core_upper,upper."
                                    + " For other headers say --columns time=HEADER, and for a file with none --columns lower,peak,upper"
                            : "no line near the top has the columns of --columns " + String.join(",", options.columns())
                                    + ", or they do not make up a layout");
        }
        return reading;
    }

    private @Nullable Reading openText(byte[] bytes) {
        String text = options.encoding() == null
                ? TextFiles.decode(file, bytes)
                : TextFiles.decode(file, bytes, options.encoding());
        if (text.isBlank()) {
            throw new BadInput(file + " is empty");
        }
        Reading best = null;
        for (Sheet sheet : TextSheet.candidates(file, text)) {
            // Spaces separate columns only as a last resort, since they also stand in titles and headers.
            Header header = sheet.separator() == ' ' && best != null ? null : Header.find(sheet, options);
            if (header != null && (best == null || merit(header) > merit(best.header))) {
                best = new Reading(sheet, header);
            }
        }
        return best;
    }

    private static int merit(Header header) {
        // A cell that still holds a semicolon or a tab was probably split at the wrong mark.
        boolean unsplit = header.cells.stream().anyMatch(cell -> cell.contains(";") || cell.contains("\t"));
        return 1000 * header.roles().size() + (unsplit ? 0 : Math.min(999, header.cells.size()));
    }

    private @Nullable Reading openWorkbook(byte[] bytes) {
        Map<String, Sheet> sheets = WorkbookSheet.all(file, bytes);
        if (options.sheet() != null) {
            sheets = Map.of(options.sheet(), Names.choose("sheet", options.sheet(), sheets));
        }
        Map<String, Reading> readings = new LinkedHashMap<>();
        sheets.forEach((name, sheet) -> Optional.ofNullable(Header.find(sheet, options))
                .ifPresent(header -> readings.put(name, new Reading(sheet, header))));
        if (readings.size() > 1) {
            throw new BadInput(file + " has lifetimes on several sheets (" + String.join(", ", readings.keySet())
                    + "); choose one with --sheet");
        }
        if (sheets.size() > 1) {
            readings.keySet().forEach(name -> notes.add("read the sheet " + BadInput.quote(name) + " alone"));
        }
        return readings.values().stream().findFirst().orElse(null);
    }

    private Data readRows(Reading reading) {
        Header header = reading.header;
        checkHeader(header);
        RowReader row = new RowReader(file, reading.sheet, header, options);
        EntryColumn entries = new EntryColumn(header);
        Doubts doubts = new Doubts(header);
        reading.sheet.read(line -> {
            if (line.number() > header.line) {
                row.read(line);
                add(row, entries.read(row));
                doubts.see(row);
            }
            return true;
        });
        if (builder.isEmpty()) {
            throw BadInput.at(file, header.line, "there are no observations below this header");
        }
        if (header.mayBeSpreads && options.layout() == null) {
            notes.add(
                    "took the columns as corners, since they rise in every row; --layout spreads reads them as a core and two spreads");
        }
        if (emptyGroups > 0) {
            notes.add("rows with a count of 0, which add nothing: " + emptyGroups);
        }
        doubts.addOnMasking(notes, options.maskedLabel(), builder.labels());
        boolean withEntries = entries.judge(notes);
        doubts.addTo(notes, withEntries);
        return builder.build(file, notes, withEntries);
    }

    private void checkHeader(Header header) {
        if (options.columns().isEmpty()
                && header.roles().equals(Set.of(Role.TIME))
                && header.cells.size() == 2
                && header.cells.get(1).matches("(?i)h|hrs?|hours|s|min|d|days|km|months|years|cycles")) {
            throw BadInput.at(
                    file,
                    header.line,
                    BadInput.quote(header.cells.get(1))
                            + " may be a second column or the unit of the first; write the unit in brackets, or say --columns time="
                            + header.cells.get(0));
        }
        String doubt = header.doubt();
        if (doubt != null) {
            throw BadInput.at(file, header.line, doubt);
        }
        for (Sheet.Line title : header.titles) {
            if (title.cells().stream().allMatch(cell -> cell.isEmpty() || Numbers.looksNumeric(cell))) {
                throw BadInput.at(
                        file,
                        title.number(),
                        "these numbers stand above the header on line " + header.line + "; move them below it");
            }
        }
        if (options.layout() == DataOptions.Layout.SPREADS) {
            header.readAsSpreads();
        }
        if (!header.titles.isEmpty()) {
            notes.add("took what stands above line " + header.line + " as a title");
        }
        if (!header.ignored().isEmpty()) {
            notes.add("did not use the columns "
                    + header.ignored().stream().map(BadInput::quote).collect(Collectors.joining(", ")));
        }
    }

    private void add(RowReader row, double entry) {

        if (row.count == 0) {
            emptyGroups++;
            return;
        }
        String fault = builder.add(row.number, row.count, row.cause, entry);
        if (fault != null) {
            throw row.fault(fault);
        }
    }
}
