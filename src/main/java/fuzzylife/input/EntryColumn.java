package fuzzylife.input;

import fuzzylife.fuzzy.Trapezoid;
import org.jspecify.annotations.Nullable;

/**
 * The ages at which units came under watch. A column called {@code entry} may instead hold dates or serial numbers, so
 * one that the user did not name is judged by its values.
 */
final class EntryColumn {
    /** In a shorter file, entries of 1, 2, 3 may be chance. */
    private static final int FEWEST_NUMBERED_ROWS = 5;

    private final Cells cells;
    private final Header header;
    private final @Nullable DateColumns dates;
    private boolean anyMissing;
    private @Nullable BadInput firstFault;
    private long rows;
    private boolean anyPossible;
    private boolean countsUp = true;

    /** {@code dates} is null unless the entries are dates. */
    EntryColumn(Cells cells, @Nullable DateColumns dates) {
        this.cells = cells;
        this.dates = dates;
        header = cells.header;
    }

    /** The entry of the row just read; 0 for an empty cell. A fault is kept for {@link #judge}. */
    double read(Trapezoid time) {
        if (!header.has(Role.ENTRY)) {
            return 0;
        }
        double entry = Double.NaN;
        try {
            entry = dates == null ? cells.number(Role.ENTRY) : Math.max(0, dates.age(Role.ENTRY));
            anyMissing |= Double.isNaN(entry) && !cells.text(Role.ENTRY).isEmpty();
            String fault = Double.isNaN(entry) ? null : DataBuilder.entryFault(time, entry);
            if (fault != null) {
                throw cells.fault(fault + ". If the column " + header.quoted(Role.ENTRY)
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
        return header.spelling(header.column(Role.ENTRY));
    }

    /** After the last row: whether the column holds entry times. It throws if it does and one of them is impossible. */
    boolean judge(Remarks remarks) {
        boolean guessed = header.isGuessed(Role.ENTRY);
        if (guessed && countsUp && rows >= FEWEST_NUMBERED_ROWS) {
            remarks.note("did not use the column " + header.quoted(Role.ENTRY)
                    + ", which numbers the rows; if it holds ages at entry, say --columns entry=" + name());
            return false;
        }
        if (firstFault != null && guessed && (!anyPossible || countsUp)) {
            remarks.note(
                    "did not use the column " + header.quoted(Role.ENTRY) + ", whose values cannot be ages at entry");
            return false;
        }
        if (firstFault != null) {
            throw firstFault;
        }
        if (guessed && countsUp) {
            remarks.warn("took the column " + header.quoted(Role.ENTRY)
                    + " as ages at entry, although it counts 1, 2, 3; if it numbers the rows, say --columns ignore="
                    + name());
        }
        if (anyMissing) {
            remarks.warn("took the units whose " + header.quoted(Role.ENTRY)
                    + " is marked as missing as watched from new; if they were, write 0");
        }
        return true;
    }
}
