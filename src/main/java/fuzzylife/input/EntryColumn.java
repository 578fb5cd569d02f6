package fuzzylife.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ages at which units came under watch. A column called {@code entry} may instead hold dates or serial numbers, so
 * one that the user did not name is judged by its values.
 */
final class EntryColumn {
    /** In a shorter file, entries of 1, 2, 3 may be chance. */
    private static final int FEWEST_NUMBERED_ROWS = 5;

    private final Header header;
    private @Nullable BadInput firstFault;
    private long rows;
    private boolean anyPossible;
    private boolean countsUp = true;

    EntryColumn(Header header) {
        this.header = header;
    }

    /** The entry of the row just read; 0 for an empty cell. A fault is kept for {@link #judge}. */
    double read(RowReader row) {
        if (!header.has(Role.ENTRY)) {
            return 0;
        }
        double entry = Double.NaN;
        try {
            entry = row.value(Role.ENTRY);
            String fault = Double.isNaN(entry) ? null : DataBuilder.entryFault(row.number, entry);
            if (fault != null) {
                throw row.fault(fault + ". If the column " + BadInput.quote(name())
                        + " is not the age at entry, say --columns ignore=" + name());
            }
            anyPossible |= !Double.isNaN(entry);
        } catch (BadInput fault) {
            firstFault = firstFault == null ? fault : firstFault;
        }
        countsUp &= entry == ++rows;
        return entry > 0 ? entry : 0;
    }

    private String name() {
        return header.name(Role.ENTRY);
    }

    /** After the last row: whether the column holds entry times. It throws if it does and one of them is impossible. */
    boolean judge(List<String> notes) {
        boolean guessed = header.has(Role.ENTRY) && !header.isGiven(Role.ENTRY);
        if (guessed && countsUp && rows >= FEWEST_NUMBERED_ROWS) {
            notes.add("did not use the column " + BadInput.quote(name())
                    + ", which numbers the rows; if it holds ages at entry, say --columns entry=" + name());
            return false;
        }
        if (firstFault != null && guessed && (!anyPossible || countsUp)) {
            notes.add("did not use the column " + BadInput.quote(name()) + ", whose values cannot be ages at entry");
            return false;
        }
        if (firstFault != null) {
            throw firstFault;
        }
        if (guessed && countsUp) {
            notes.add("took the column " + BadInput.quote(name())
                    + " as ages at entry, although it counts 1, 2, 3; if it numbers the rows, say --columns ignore="
                    + name());
        }
        return true;
    }
}
