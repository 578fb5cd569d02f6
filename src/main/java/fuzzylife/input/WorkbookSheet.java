package fuzzylife.input;

import fuzzylife.numerics.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. */
final class WorkbookSheet implements Sheet {
    private static final String UNCALCULATED = UNUSABLE
            + "a formula that was never calculated;"
            + " open the workbook in a spreadsheet program, let it calculate, and save it";

    /** A cell as it is stored; its value is null if it has none. */
    private record Stored(
            int column,
            String type,
            int style,
            boolean isFormula,
            @Nullable String value) {
        boolean isZero() {
            return value != null && value.matches("0(\\.0*)?");
        }
    }

    private final Workbook workbook;
    private final String part;

    /**
     * In a workbook that awaits calculation: the columns with a formula that stores 0, and those with a formula that
     * stores another result.
     */
    private final BitSet withZeros = new BitSet();

    private final BitSet withResults = new BitSet();

    /** Libraries that write formulas store 0 for each, and ask that the workbook be calculated when it is opened. */
    WorkbookSheet(Workbook workbook, String part, boolean awaitsCalculation) {
        this.workbook = workbook;
        this.part = part;
        if (awaitsCalculation) {
            readRows((number, cells) -> {
                cells.stream()
                        .filter(cell -> cell.isFormula && cell.value != null && !cell.value.isEmpty())
                        .forEach(cell -> (cell.isZero() ? withZeros : withResults).set(cell.column));
                return true;
            });
        }
    }

    @Override
    public char separator() {
        return 0;
    }

    @Override
    public boolean mayBeUncalculated(int column) {
        return withZeros.get(column);
    }

    @Override
    public void read(Predicate<Line> visitor) {
        readRows((number, cells) -> {
            String[] texts = new String
                    [cells.stream().mapToInt(cell -> cell.column + 1).max().orElse(0)];
            Arrays.fill(texts, "");
            cells.forEach(cell -> texts[cell.column] = text(cell));
            Line line = Line.of(number, Arrays.asList(texts));
            return line.isBlank() || visitor.test(line);
        });
    }

    private void readRows(java.util.function.BiPredicate<Long, List<Stored>> visitor) {
        workbook.archive.read(part, xml -> {
            long number = 0;
            List<Stored> cells = new ArrayList<>();
            while (xml.hasNext()) {
                xml.next();
                String element = xml.hasName() ? xml.getLocalName() : "";
                if (element.equals("c") && xml.isStartElement()) {
                    cells.add(readCell(xml, cells.isEmpty() ? 0 : cells.get(cells.size() - 1).column + 1));
                } else if (element.equals("row") && xml.isStartElement()) {
                    String given = Archive.attribute(xml, "r");
                    number = given.isEmpty() ? number + 1 : Long.parseLong(given);
                    cells.clear();
                } else if (element.equals("sheetData") && xml.isEndElement()) {
                    return;
                } else if (element.equals("row") && !visitor.test(number, cells)) {
                    return;
                }
            }
        });
    }

    private Stored readCell(XMLStreamReader xml, int next) throws XMLStreamException {
        String address = Archive.attribute(xml, "r");
        int letters = 0;
        for (int i = 0; i < address.length() && address.charAt(i) >= 'A' && letters <= MOST_COLUMNS; i++) {
            letters = 26 * letters + address.charAt(i) - 'A' + 1;
        }
        int column = letters == 0 ? next : letters - 1;
        if (column >= MOST_COLUMNS) {
            throw workbook.archive.unreadable(
                    "a row has more than the limit of " + Decimals.grouped(MOST_COLUMNS) + " columns");
        }
        String type = Archive.attribute(xml, "t");
        String style = Archive.attribute(xml, "s");
        boolean isFormula = false;
        String value = null;
        while (xml.next() != XMLStreamReader.END_ELEMENT || !xml.getLocalName().equals("c")) {
            switch (xml.isStartElement() ? xml.getLocalName() : "") {
                case "f" -> isFormula = true;
                case "v" -> value = xml.getElementText().strip();
                case "is" -> value = Workbook.richText(xml);
                default -> {}
            }
        }
        return new Stored(column, type, style.isEmpty() ? 0 : Integer.parseInt(style), isFormula, value);
    }

    private String text(Stored cell) {
        String value = cell.value;
        if (value == null || value.isEmpty()) {
            return cell.isFormula && (value == null || !cell.type.equals("str")) ? UNCALCULATED : "";
        }
        if (cell.isFormula && withZeros.get(cell.column) && !withResults.get(cell.column)) {
            return UNCALCULATED;
        }
        return switch (cell.type) {
            case "s" -> workbook.string(Integer.parseInt(value));
            case "b" -> value.matches("1|true") ? "true" : "false";
            case "e" -> UNUSABLE + "the error " + value;
            case "", "n" -> workbook.text(value, cell.style);
            default -> value;
        };
    }
}
