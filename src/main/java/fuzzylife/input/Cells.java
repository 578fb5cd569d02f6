package fuzzylife.input;

import fuzzylife.input.DataOptions.Decimal;
import fuzzylife.input.Sheet.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Moves through the rows below a header, and gives the current one's cells by their roles. */
final class Cells {
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)((sub|grand )?totals?|sum|mean|average|median|std|stdev|sd):?");

    final Header header;
    private final String file;
    private final Sheet sheet;
    private final int shift;
    private final boolean mayEndEarly;
    private final Decimal decimal;
    private Line line = new Line(0, List.of());

    Cells(String file, Reading reading, DataOptions options) {
        this.file = file;
        sheet = reading.sheet();
        header = reading.header();
        shift = reading.survey().shift;
        mayEndEarly = sheet.separator() == 0 || (header.isLists() && sheet.separator() != ' ');
        decimal = options.decimal() != null ? options.decimal() : findDecimal();
    }

    /** The decimal mark of the first number that can be read with one mark only. */
    private Decimal findDecimal() {
        int[] columns = header.roles().stream()
                .filter(role -> header.holdsAges(role)
                        || Set.of(Role.COUNT, Role.WEIGHT, Role.FAILURES, Role.SUSPENSIONS)
                                .contains(role))
                .mapToInt(role -> header.column(role) + shift)
                .toArray();
        List<Decimal> proven = new ArrayList<>();
        List<BadInput> ambiguities = new ArrayList<>();
        sheet.read(row -> {
            for (int i = 0; i < columns.length && proven.isEmpty() && row.number() > header.line; i++) {
                String cell = columns[i] < row.cells().size()
                        ? Marks.withoutSign(row.cells().get(columns[i]))
                        : "";
                Optional.ofNullable(Numbers.markOf(cell)).ifPresent(proven::add);
                // A point is the decimal mark unless semicolons hint at a locale that groups thousands with it.
                if (ambiguities.isEmpty()
                        && (cell.contains(",") || sheet.separator() == ';')
                        && Numbers.isAmbiguous(cell)) {
                    ambiguities.add(faultAt(
                            row.number(),
                            BadInput.quote(cell) + " may be " + cell.replaceAll("[.,]", "") + " or "
                                    + cell.replace(',', '.')
                                    + "; name the decimal mark with --decimal point or --decimal comma"));
                }
            }
            return proven.isEmpty();
        });
        if (proven.isEmpty() && !ambiguities.isEmpty()) {
            throw ambiguities.get(0);
        }
        return proven.isEmpty() ? Decimal.POINT : proven.get(0);
    }

    /** Moves to each row in turn and calls the visitor, until it returns false. */
    void forEachRow(java.util.function.BooleanSupplier visitor) {
        sheet.read(next -> {
            if (next.number() <= header.line) {
                return true;
            }
            line = next;
            checkRow();
            return visitor.getAsBoolean();
        });
    }

    private void checkRow() {
        List<String> cells = line.cells();
        for (int i = header.cells.size() + shift; sheet.separator() != 0 && i < cells.size(); i++) {
            if (!cells.get(i).isEmpty()) {
                throw fault("this row has more cells than the header"
                        + (sheet.separator() == ',' ? "; a number that holds a comma needs quotes" : ""));
            }
        }
        for (int i = 0; i < Math.min(2, cells.size()); i++) {
            String label = cells.get(i);
            if (!label.isEmpty()
                    && label.charAt(0) > '9'
                    && SUMMARY.matcher(label).matches()) {
                throw fault(
                        "this looks like a summary row (" + BadInput.quote(label) + "), not an observation; remove it");
            }
        }
    }

    /** Empty for a column that is not there. */
    String text(Role role) {
        if (!header.has(role)) {
            return "";
        }
        int index = header.column(role) + shift;
        if (index >= line.cells().size() && !mayEndEarly) {
            throw fault("this row ends before the column " + header.quoted(role)
                    + "; write the separator even where a cell is empty");
        }
        String text = index < line.cells().size() ? line.cells().get(index) : "";
        if (text.startsWith(Sheet.UNUSABLE)) {
            throw fault("the column " + header.quoted(role) + " holds " + text.substring(1));
        }
        return text;
    }

    /** NaN for a missing value or a column that is not there. */
    double number(Role role) {
        return header.has(role) ? number(role, text(role)) : Double.NaN;
    }

    /** Parses {@code text}, which is all or part of this role's cell. NaN for a missing value. */
    double number(Role role, String text) {
        double value = Numbers.parse(text, decimal);
        if (Math.abs(value) <= 1e100 && (value == 0 || Math.abs(value) >= 1e-100)) {
            return value + 0.0;
        }
        if (!Double.isNaN(value)) {
            throw faultIn(role, "is outside the range 1e-100 to 1e100");
        }
        if (Marks.isNoNumber(text)) {
            return Double.NaN;
        }
        value = text.indexOf(':') > 0 && header.holdsAges(role) ? Numbers.parseClock(text) : Marks.infinity(text);
        if (!Double.isNaN(value)) {
            return value;
        }
        throw faultIn(
                role,
                Numbers.looksNumeric(text)
                        ? "does not use the decimal " + Names.of(decimal) + " of the other numbers; see --decimal"
                        : Dates.looksLikeDate(text)
                                ? "is a date, not a number; lifetimes from dates need --columns"
                                        + " start-date=HEADER,end-date=HEADER"
                                : "is not a number");
    }

    long lineNumber() {
        return line.number();
    }

    BadInput faultIn(Role role, String problem) {
        return fault(BadInput.quote(text(role)) + " in the column " + header.quoted(role) + " " + problem);
    }

    BadInput fault(String problem) {
        return faultAt(line.number(), problem);
    }

    BadInput faultAt(long number, String problem) {
        return BadInput.at(file, number, problem);
    }
}
