package fuzzylife.input;

import fuzzylife.input.DataOptions.Decimal;
import fuzzylife.input.Sheet.Line;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What only the rows themselves can tell: the decimal mark, R's unnamed row labels, and whether F means false. */
final class Conventions {
    private final String file;
    private final Sheet sheet;
    private final Header header;
    private @Nullable Decimal decimal;
    private @Nullable BadInput ambiguity;
    private boolean started;

    /** 1 if each row begins with a label that the header leaves out. */
    int shift;

    boolean usesTrueAndFalse;

    Conventions(String file, Sheet sheet, Header header, DataOptions options) {
        this.file = file;
        this.sheet = sheet;
        this.header = header;
        decimal = options.decimal();
        sheet.read(this::inspect);
        if (decimal == null && ambiguity != null) {
            throw ambiguity;
        }
    }

    Decimal decimal() {
        return decimal == null ? Decimal.POINT : decimal;
    }

    private boolean inspect(Line line) {
        if (line.number() <= header.line) {
            return true;
        }
        List<String> cells = line.cells();
        if (!started) {
            started = true;
            boolean quotedLabel = sheet instanceof TextSheet text
                    && text.text().contains("\n\"" + cells.get(0) + "\"" + sheet.separator());
            boolean counted = sheet.separator() != ','
                    && sheet.separator() != 0
                    && cells.get(0).equals("1")
                    && !cells.get(cells.size() - 1).isEmpty();
            boolean oneMore = cells.size() == header.cells.size() + 1
                    && !cells.get(cells.size() - 1).isEmpty();
            shift = oneMore && (quotedLabel || counted) ? 1 : 0;
        }
        for (Role role : header.roles()) {
            int index = header.column(role) + shift;
            String cell = index < cells.size() ? cells.get(index) : "";
            usesTrueAndFalse |= (role == Role.FAILED || role == Role.STATUS) && cell.equalsIgnoreCase("t");
            if (decimal == null && (role.holdsTimes() || role == Role.COUNT || role == Role.ENTRY)) {
                decimal = Numbers.markOf(cell);
                // A point is the decimal mark unless semicolons hint at a locale that groups thousands with it.
                if (ambiguity == null
                        && (cell.contains(",") || sheet.separator() == ';')
                        && Numbers.isAmbiguous(cell)) {
                    ambiguity = BadInput.at(
                            file,
                            line.number(),
                            BadInput.quote(cell) + " may be " + cell.replaceAll("[.,]", "") + " or "
                                    + cell.replace(',', '.')
                                    + "; name the decimal mark with --decimal point or --decimal comma");
                }
            }
        }
        return decimal == null || header.has(Role.FAILED) || header.has(Role.STATUS);
    }
}
