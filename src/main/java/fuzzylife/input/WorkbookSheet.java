package fuzzylife.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. */
final class WorkbookSheet implements Sheet {
    private static final long MOST_UNPACKED_BYTES = 1L << 30;

    private final String file;
    private final byte[] bytes;
    private final String name;

    private WorkbookSheet(String file, byte[] bytes, String name) {
        this.file = file;
        this.bytes = bytes;
        this.name = name;
    }

    static boolean isWorkbook(String file, byte[] bytes) {
        if (bytes.length > 4 && bytes[0] == (byte) 0xD0 && bytes[1] == (byte) 0xCF) {
            throw new BadInput(file + " is an old or password-protected Excel file; save it as plain xlsx or as CSV");
        }
        return bytes.length > 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3;
    }

    static Map<String, Sheet> all(String file, byte[] bytes) {
        checkUnpackedSize(file, bytes);
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
            Map<String, Sheet> sheets = new LinkedHashMap<>();
            workbook.getSheets()
                    .forEach(sheet -> sheets.put(sheet.getName(), new WorkbookSheet(file, bytes, sheet.getName())));
            return sheets;
        } catch (IOException | RuntimeException broken) {
            throw unreadable(file, broken);
        }
    }

    private static void checkUnpackedSize(String file, byte[] bytes) {
        long size = 0;
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            while (size <= MOST_UNPACKED_BYTES && zip.getNextEntry() != null) {
                size += zip.skip(MOST_UNPACKED_BYTES + 1);
            }
        } catch (IOException leftToTheReader) {
            // Some writers stream their archives in a way that only the workbook reader follows.
            return;
        }
        if (size > MOST_UNPACKED_BYTES) {
            throw new BadInput(file + " unpacks to more than the limit of 1 GB");
        }
    }

    private static BadInput unreadable(String file, Exception cause) {
        return new BadInput(
                file + " cannot be read as an xlsx workbook (" + cause.getMessage() + "); save it as xlsx or CSV");
    }

    @Override
    public char separator() {
        return 0;
    }

    @Override
    public void read(Predicate<Line> visitor) {
        try (ReadableWorkbook workbook =
                        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
                Stream<Row> rows = workbook.findSheet(name).orElseThrow().openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                Line line = Line.of(
                        row.getRowNum(), row.stream().map(WorkbookSheet::text).toList());
                if (!line.isBlank() && !visitor.test(line)) {
                    return;
                }
            }
        } catch (BadInput named) {
            throw named;
        } catch (IOException | RuntimeException broken) {
            throw unreadable(file, broken);
        }
    }

    /** Dates and formulas with no stored value come back as words, so that a column of times refuses them. */
    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        String raw = cell.getRawValue();
        if (cell.getType() == CellType.FORMULA && (raw == null || cell.getValue() == null)) {
            return "a formula that was never calculated";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR ? "the error " + raw : cell.getText();
        }
        if (isDate(cell)) {
            return "a date or a time of day";
        }
        // With an exponent, 1.234 cannot be taken for a thousand and some.
        String digits = number.stripTrailingZeros().toPlainString();
        return digits.matches("-?[1-9]\\d{0,2}\\.\\d{3}") ? digits.replace(".", "") + "e-3" : digits;
    }

    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "")
                .replaceAll("\"[^\"]*\"|\\[(?![hms]+])[^\\]]*]|\\\\.|(?i)general", "");
        return (id != null && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47))) || format.matches("(?i).*[ymdhs].*");
    }
}
