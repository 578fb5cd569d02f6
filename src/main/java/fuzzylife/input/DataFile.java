package fuzzylife.input;

import java.util.Set;

/** Reads a CSV, TSV or xlsx file of lifetimes. */
public final class DataFile {
    public static final int MOST_BYTES = 256 << 20;
    public static final int MOST_ROWS = 5_000_000;
    public static final int MOST_CAUSES = 30;
    public static final int MOST_GROUPS = 1000;

    private DataFile() {}

    public static Data read(String file, DataOptions options) {
        Remarks remarks = new Remarks();
        Reading reading = Reading.of(file, options, remarks);
        Header header = reading.header();
        check(file, header, options);
        if (options.layout() == DataOptions.Layout.SPREADS) {
            header.readAsSpreads();
        }
        if (!header.titles.isEmpty()) {
            remarks.note("took what stands above line " + header.line + " as a title");
        }
        Doubts.raise(reading, options, remarks);
        DataBuilder builder = new DataBuilder();
        boolean withEntries = new RowReader(file, reading, options, builder).readAll(remarks);
        if (builder.isEmpty()) {
            throw BadInput.at(file, header.line, "there are no observations below this header");
        }
        if (!withEntries) {
            header.drop(Role.ENTRY);
        }
        if (header.mayBeSpreads && options.layout() == null) {
            remarks.note("took the columns as corners, since they rise in every row;"
                    + " --layout spreads reads them as a core and two spreads");
        }
        return builder.build(file, header.describe(), remarks, withEntries);
    }

    private static void check(String file, Header header, DataOptions options) {
        if (options.columns().isEmpty()
                && header.roles().equals(Set.of(Role.TIME))
                && header.cells.size() == 2
                && header.cells.get(1).matches("(?i)h|hrs?|hours|s|min|d|days|km|months|years|cycles")
                && header.column(Role.TIME) == 0) {
            throw BadInput.at(
                    file,
                    header.line,
                    header.quoted(1)
                            + " may be a second column or the unit of the first."
                            + " If it is the unit, write the unit in brackets;"
                            + " if it is a column, name the one that holds the lifetimes with --columns time=HEADER");
        }
        String fault = header.fault();
        if (fault != null) {
            throw BadInput.at(file, header.line, fault);
        }
        for (Sheet.Line title : header.titles) {
            if (title.cells().stream().allMatch(cell -> cell.isEmpty() || Numbers.looksNumeric(cell))) {
                throw BadInput.at(
                        file,
                        title.number(),
                        "these numbers stand above the header on line " + header.line + "; move them below it");
            }
        }
        if ((options.asOf() != null || options.dateOrder() != null) && !header.has(Role.START_DATE)) {
            throw new BadInput(
                    "--as-of and --date-order need dates; name them with --columns start-date=HEADER,end-date=HEADER");
        }
    }
}
