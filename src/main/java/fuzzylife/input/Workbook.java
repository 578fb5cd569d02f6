package fuzzylife.input;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * What the sheets of an xlsx file share: strings, number formats and the calendar.
 *
 * <p>No library is used: fastexcel refuses ISO date cells and files without styles, and hides whether formulas were
 * calculated, while POI is larger than all the rest of the jar.
 */
final class Workbook {
    private static final int SECONDS_PER_DAY = 86_400;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** How a cell's number format shows it. Dates and durations are stored as days. */
    private enum Shown {
        NUMBER,
        DATE,
        DURATION
    }

    final Archive archive;

    /** The part of each sheet, by its name. */
    private final Map<String, String> parts = new LinkedHashMap<>();

    private final List<String> strings = new ArrayList<>();
    private final List<Shown> styles = new ArrayList<>();
    private LocalDateTime dayZero = LocalDate.of(1899, 12, 30).atStartOfDay();
    private boolean awaitsCalculation;

    private Workbook(String file, byte[] bytes) {
        archive = new Archive(file, bytes);
        String main = archive.links("").stream()
                .filter(link -> link.kind().equals("officeDocument"))
                .findFirst()
                .orElseThrow(() -> archive.unreadable("it names no workbook"))
                .part();
        List<Archive.Link> links = archive.links(main);
        archive.visit(main, xml -> readSetting(xml, links));
        for (Archive.Link link : links) {
            if (link.kind().equals("styles") && archive.has(link.part())) {
                readStyles(link.part());
            } else if (link.kind().equals("sharedStrings") && archive.has(link.part())) {
                archive.visit(link.part(), xml -> {
                    if (xml.getLocalName().equals("si")) {
                        strings.add(richText(xml));
                    }
                });
            }
        }
    }

    static boolean isWorkbook(String file, byte[] bytes) {
        if (bytes.length > 4 && bytes[0] == (byte) 0xD0 && bytes[1] == (byte) 0xCF) {
            throw new BadInput(file + " is an old or password-protected Excel file; save it as plain xlsx or as CSV");
        }
        return bytes.length > 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3;
    }

    static Map<String, Sheet> sheets(String file, byte[] bytes) {
        Workbook workbook = new Workbook(file, bytes);
        if (workbook.parts.isEmpty()) {
            throw workbook.archive.unreadable("it has no sheet");
        }
        Map<String, Sheet> sheets = new LinkedHashMap<>();
        workbook.parts.forEach(
                (name, part) -> sheets.put(name, new WorkbookSheet(workbook, part, workbook.awaitsCalculation)));
        return sheets;
    }

    private void readSetting(XMLStreamReader xml, List<Archive.Link> links) {
        if (xml.getLocalName().equals("sheet")) {
            links.stream()
                    .filter(link -> link.id().equals(Archive.attribute(xml, "id")))
                    .forEach(link -> parts.put(Archive.attribute(xml, "name"), link.part()));
        }
        awaitsCalculation |= Archive.attribute(xml, "fullCalcOnLoad").matches("1|true");
        if (Archive.attribute(xml, "date1904").matches("1|true")) {
            dayZero = LocalDate.of(1904, 1, 1).atStartOfDay();
        }
    }

    private void readStyles(String part) {
        Map<String, String> formats = new HashMap<>();
        boolean[] ofCells = {false};
        archive.visit(part, xml -> {
            String id = Archive.attribute(xml, "numFmtId");
            switch (xml.getLocalName()) {
                case "numFmt" -> formats.putIfAbsent(id, Archive.attribute(xml, "formatCode"));
                case "cellXfs", "cellStyleXfs" ->
                    ofCells[0] = xml.getLocalName().equals("cellXfs");
                case "xf" -> {
                    if (ofCells[0]) {
                        styles.add(
                                formats.containsKey(id)
                                        ? shownBy(formats.get(id))
                                        : shownBy(id.isEmpty() ? 0 : Integer.parseInt(id)));
                    }
                }
                default -> {}
            }
        });
    }

    /**
     * The built-in formats of ECMA-376. Those from 27 to 36 and from 50 to 58 are East Asian dates, and from 71 to 81
     * Thai ones.
     */
    private static Shown shownBy(int id) {
        if (id == 20 || id == 21 || (id >= 45 && id <= 47)) {
            return Shown.DURATION;
        }
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
                ? Shown.DATE
                : Shown.NUMBER;
    }

    private static Shown shownBy(String format) {
        String code =
                format.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|\\[(?![hms]+])[^\\]]*]|[\\\\_*].|general", "");
        boolean clock = code.matches(".*([hs]|\\[m).*");
        return code.matches(".*([yd]|am/pm|a/p).*") || (code.contains("m") && !clock)
                ? Shown.DATE
                : clock ? Shown.DURATION : Shown.NUMBER;
    }

    /** The text within the element that has just begun, less any guide to its pronunciation. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (xml.next() != XMLStreamReader.END_ELEMENT || !xml.getLocalName().equals(element)) {
            if (xml.hasName() && xml.getLocalName().equals("rPh")) {
                phonetic = xml.isStartElement();
            } else if (xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic) {
                text.append(xml.getElementText());
            }
        }
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    String string(int index) {
        return strings.get(index);
    }

    /** A stored number as a text file would have it: a number, an ISO date, or hours, minutes and seconds. */
    String text(String stored, int style) {
        BigDecimal number = new BigDecimal(stored).stripTrailingZeros();
        Shown shown = style < styles.size() ? styles.get(style) : Shown.NUMBER;
        double days = number.doubleValue();
        if (shown == Shown.NUMBER) {
            // Written as 1234e-3, the number 1.234 cannot be mistaken for 1234 with a thousands mark.
            String digits = Math.abs(number.scale()) > 200 ? number.toString() : number.toPlainString();
            return Numbers.isAmbiguous(digits) ? digits.replace(".", "") + "e-3" : digits;
        }
        // The calendar of workbooks ends with the year 9999.
        if (!(days >= 0 && days < 3e6)) {
            return Sheet.UNUSABLE + "a date or a time that is out of range";
        }
        if (shown == Shown.DATE) {
            return dayZero.plusSeconds(Math.round(days * SECONDS_PER_DAY))
                    .toString()
                    .replaceFirst("T00:00$", "");
        }
        long millis = Math.round(days * SECONDS_PER_DAY * 1000);
        return String.format(
                Locale.ROOT,
                "%d:%02d:%02d.%03d",
                millis / 3_600_000,
                millis / 60_000 % 60,
                millis / 1000 % 60,
                millis % 1000);
    }
}
