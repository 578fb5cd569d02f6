package fuzzylife.input;

import java.util.List;
import java.util.stream.Stream;

/** A first look at the cells below a header, before any column's role is final. */
final class Survey {
    /**
     * This many cells are examined in full, which shows each column's kind. Later rows are searched only for new codes,
     * since files are often sorted by them.
     */
    private static final int CLOSELY_READ_CELLS = 30_000;

    /** 1 if each row begins with a label that the header leaves out, as R writes them. */
    int shift;

    private final Sheet sheet;
    private final Header header;
    private final List<ColumnValues> columns;
    private long rows;

    Survey(Sheet sheet, Header header) {
        this.sheet = sheet;
        this.header = header;
        columns = Stream.generate(ColumnValues::new).limit(header.cells.size()).toList();
        sheet.read(line -> line.number() <= header.line || see(line.cells()));
    }

    private boolean see(List<String> cells) {
        if (rows == 0) {
            shift = hasRowName(cells) ? 1 : 0;
        }
        boolean closely = rows++ < Math.max(100, CLOSELY_READ_CELLS / columns.size());
        boolean anyCodes = false;
        for (int i = 0; i < columns.size(); i++) {
            ColumnValues column = columns.get(i);
            column.see(i + shift < cells.size() ? cells.get(i + shift) : "", closely);
            anyCodes |= !closely && column.hasFewValues() && !header.holdsTimes(i);
        }
        return closely || anyCodes;
    }

    private boolean hasRowName(List<String> cells) {
        char separator = sheet.separator();
        boolean counted = separator != ',' && separator != 0 && cells.get(0).equals("1");
        return cells.size() == columns.size() + 1
                && !cells.get(columns.size()).isEmpty()
                && (counted
                        || (sheet instanceof TextSheet text
                                && text.text().contains("\n\"" + cells.get(0) + "\"" + separator)));
    }

    ColumnValues column(int index) {
        return columns.get(index);
    }

    ColumnValues column(Role role) {
        return columns.get(header.column(role));
    }

    /** Whether the columns that have a role already tell the survivors from the failures. */
    boolean marksCensoring() {
        return header.flag() != null
                || header.has(Role.SUSPENSIONS)
                || header.roles().stream().anyMatch(role -> switch (role) {
                    case TIME, UPPER, RIGHT_SPREAD, END_DATE -> column(role).anyOpenEnd || column(role).anyMissing;
                    case CAUSE ->
                        column(role).anyMissing
                                || column(role).values().stream().anyMatch(Fate::readsLikeCensored);
                    default -> false;
                });
    }

    boolean isIdentifier(int index) {
        return header.hints(index, Hint.IDENTIFIER) || columns.get(index).numbersTheRows();
    }
}
