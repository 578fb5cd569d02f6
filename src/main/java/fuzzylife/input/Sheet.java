package fuzzylife.input;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Lines of text cells, from a CSV file or a workbook. They can be read more than once. */
interface Sheet {
    int MOST_COLUMNS = 16_384;

    /** Marks a workbook's cell that has no usable value; the reason follows it. Real text never holds U+FFFF. */
    String UNUSABLE = "\uFFFF";
    /** A line that is not blank, with its cells trimmed. */
    record Line(long number, List<String> cells) {
        private static final Pattern MARGINS =
                Pattern.compile("^[\\s\\p{Z}\\u200B]+|(?<![\\s\\p{Z}\\u200B])[\\s\\p{Z}\\u200B]++$");
        private static final Pattern QUOTED = Pattern.compile("^=?\"(.*)\"$");

        static Line of(long number, List<String> raw) {
            for (String cell : raw) {
                if (!isPlain(cell)) {
                    return new Line(number, raw.stream().map(Line::trimmed).toList());
                }
            }
            return new Line(number, raw);
        }

        private static boolean isPlain(String cell) {
            return cell.isEmpty() || (isVisible(cell.charAt(0)) && isVisible(cell.charAt(cell.length() - 1)));
        }

        private static String trimmed(String cell) {
            return isPlain(cell)
                    ? cell
                    : QUOTED.matcher(MARGINS.matcher(cell).replaceAll("")).replaceAll("$1");
        }

        private static boolean isVisible(char character) {
            return character > '"' && character < 127;
        }

        boolean isBlank() {
            for (String cell : cells) {
                if (!cell.isEmpty()) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Visits lines until the visitor returns false. */
    void read(Predicate<Line> visitor);

    /** The separator of a text file; 0 for a workbook, whose empty cells at a line's end are not written. */
    char separator();

    /** Whether a column has formulas that store 0, in a workbook that asks to be calculated. */
    default boolean mayBeUncalculated(int column) {
        return false;
    }
}
