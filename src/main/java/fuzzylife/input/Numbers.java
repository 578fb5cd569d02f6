package fuzzylife.input;

import fuzzylife.input.DataOptions.Decimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them: with either decimal mark, and perhaps with marks between thousands. */
final class Numbers {
    private static final Pattern SPACED =
            Pattern.compile("[+-]?\\d{1,3}([ '\u2019\u00A0\u2009\u202F]\\d{3})+([.,]\\d*)?");
    private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_POINT =
            Pattern.compile("[+-]?((\\d+|[1-9]\\d{0,2}(,\\d{3})+)(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern WITH_COMMA =
            Pattern.compile("[+-]?((\\d+|[1-9]\\d{0,2}(\\.\\d{3})+)(,\\d*)?|,\\d+)([eE][+-]?\\d+)?");

    private static final Pattern CLOCK = Pattern.compile("(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))?");

    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

    private Numbers() {}

    static boolean looksNumeric(String cell) {
        return !Double.isNaN(parseEither(cell));
    }

    /** With a decimal point if it can be, and else with a comma. */
    static double parseEither(String cell) {
        double value = parse(cell, Decimal.POINT);
        return Double.isNaN(value) ? parse(cell, Decimal.COMMA) : value;
    }

    /** The hours of {@code 12:30} or {@code 12:30:00}; NaN for any other cell. */
    static double parseClock(String cell) {
        Matcher clock = CLOCK.matcher(cell);
        if (!clock.matches()) {
            return Double.NaN;
        }
        double seconds =
                clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3).replace(',', '.'));
        return (3600.0 * Long.parseLong(clock.group(1)) + 60 * Long.parseLong(clock.group(2)) + seconds) / 3600;
    }

    /** Whether its value depends on the decimal mark, as 1,234 may be 1234 or 1.234. */
    static boolean isAmbiguous(String cell) {
        return EITHER_WAY.matcher(cell).matches();
    }

    /** The only decimal mark under which the cell is a number; null if both or neither work. */
    static @Nullable Decimal markOf(String cell) {
        if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
            return null;
        }
        boolean point = !Double.isNaN(parse(cell, Decimal.POINT));
        return point == !Double.isNaN(parse(cell, Decimal.COMMA)) ? null : point ? Decimal.POINT : Decimal.COMMA;
    }

    /** NaN unless the cell is a number under this decimal mark. */
    static double parse(String cell, Decimal decimal) {
        if (decimal == Decimal.POINT && isPlain(cell)) {
            return cell.length() < POWERS_OF_TEN.length ? parseShort(cell) : Double.parseDouble(cell);
        }
        String text = cell.replace('\u2212', '-');
        text = SPACED.matcher(text).matches() ? text.replaceAll("[^0-9.,+-]", "") : text;
        if (text.length() > 400
                || !(decimal == Decimal.POINT ? WITH_POINT : WITH_COMMA)
                        .matcher(text)
                        .matches()) {
            return Double.NaN;
        }
        return Double.parseDouble(
                decimal == Decimal.POINT
                        ? text.replace(",", "")
                        : text.replace(".", "").replace(',', '.'));
    }

    /** Up to 15 digits and a power of ten are both exact, so their quotient is rounded correctly. */
    private static double parseShort(String cell) {
        long digits = 0;
        int decimals = 0;
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) == '.') {
                decimals = cell.length() - 1 - i;
            } else {
                digits = 10 * digits + (cell.charAt(i) - '0');
            }
        }
        return digits / POWERS_OF_TEN[decimals];
    }

    private static boolean isPlain(String cell) {
        int points = 0;
        for (int i = 0; i < cell.length(); i++) {
            char character = cell.charAt(i);
            points += character == '.' ? 1 : character >= '0' && character <= '9' ? 0 : 2;
        }
        return points < 2 && cell.length() > points;
    }
}
