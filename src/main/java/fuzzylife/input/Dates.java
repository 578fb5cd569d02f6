package fuzzylife.input;

import fuzzylife.input.DataOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Dates as people write them, perhaps with a time of day, as days since 1970. The cell is taken apart here because a
 * {@code DateTimeFormatter} needs its pattern beforehand, and a file does not say which of some hundreds it uses.
 */
final class Dates {
    private static final double SECONDS_PER_DAY = 86_400;

    /** Years of two digits up to this one are in the 2000s, as in POSIX. */
    private static final int LAST_SHORT_YEAR = 68;

    private static final Pattern TIME_OF_DAY =
            Pattern.compile("(?:[t:]|,? +)(\\d{1,2}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))? ?([ap]m)?"
                    + " ?(?:z|utc|gmt|([+-]\\d\\d(?::?\\d\\d)?))?$");
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
    private static final String PART = "(\\d{1,4}(?!\\d)|[a-z]{3,9}(?![a-z]))";
    private static final String GAP = "(?:st|nd|rd|th)?(?: of)?([-/., \u5E74\u6708]*)";
    private static final Pattern THREE_PARTS = Pattern.compile(PART + GAP + PART + GAP + PART + "[.\u65E5]?");
    private static final Pattern COMPACT = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)$");

    private Dates() {}

    /** Whether it is a date in some order. A bare number is not, since it is more likely a time. */
    static boolean looksLikeDate(String cell) {
        return cell.length() > 5
                && !Numbers.looksNumeric(cell)
                && Arrays.stream(DateOrder.values()).anyMatch(order -> !Double.isNaN(parse(cell, order)));
    }

    /**
     * NaN unless the cell is a date. The order is used only where the cell leaves it open. A bare year means its first
     * day.
     */
    static double parse(String cell, DateOrder order) {
        if (cell.length() > 60) {
            return Double.NaN;
        }
        String text = WEEKDAY.matcher(cell.toLowerCase(Locale.ROOT).replaceAll("\\p{Z}", " "))
                .replaceFirst("");
        Matcher time = TIME_OF_DAY.matcher(text);
        boolean timed = time.find();
        String date = timed ? text.substring(0, time.start()) : text;
        Matcher parts = THREE_PARTS.matcher(
                date.matches("(19|20)\\d\\d")
                        ? date + "-1-1"
                        : COMPACT.matcher(date).replaceFirst("$1-$2-$3"));
        try {
            return parts.matches()
                    ? day(List.of(parts.group(1), parts.group(3), parts.group(5)), order)
                            + (timed ? seconds(time) / SECONDS_PER_DAY : 0)
                    : Double.NaN;
        } catch (DateTimeException | NumberFormatException noSuchDay) {
            return Double.NaN;
        }
    }

    private static double day(List<String> parts, DateOrder open) {
        DateOrder order;
        if (parts.get(0).matches("\\d{4}")) {
            order = DateOrder.YMD;
        } else if (isName(parts.get(0))) {
            order = DateOrder.MDY;
        } else if (isName(parts.get(1))
                && (open != DateOrder.YMD || parts.get(2).length() == 4)) {
            order = DateOrder.DMY;
        } else {
            order = open;
        }
        String year = parts.get(order.name().indexOf('Y'));
        String month = parts.get(order.name().indexOf('M'));
        if (year.length() != 2 && year.length() != 4) {
            return Double.NaN;
        }
        int number = Integer.parseInt(year);
        return (double) LocalDate.of(
                        year.length() == 4 ? number : number + (number <= LAST_SHORT_YEAR ? 2000 : 1900),
                        isName(month) ? monthOf(month) : Integer.parseInt(month),
                        Integer.parseInt(parts.get(order.name().indexOf('D'))))
                .toEpochDay();
    }

    private static boolean isName(String part) {
        return part.charAt(0) > '9';
    }

    /** The number of the month whose name begins so, or 0. */
    private static int monthOf(String name) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private static double seconds(Matcher time) {
        int hour = Integer.parseInt(time.group(1));
        if (hour > (time.group(4) == null ? 24 : 12)) {
            return Double.NaN;
        }
        return 3600.0
                        * (time.group(4) == null
                                ? hour
                                : hour % 12 + (time.group(4).equals("pm") ? 12 : 0))
                + 60 * Integer.parseInt(time.group(2))
                + (time.group(3) == null ? 0 : Double.parseDouble(time.group(3).replace(',', '.')))
                - (time.group(5) == null ? 0 : ZoneOffset.of(time.group(5)).getTotalSeconds());
    }

    /**
     * The orders in which people write a date of this form. With points the day comes first. A year of two digits comes
     * first only with hyphens.
     */
    static Set<DateOrder> customaryOrders(String cell) {
        return cell.matches("\\d{1,2}\\. ?\\d.*")
                ? EnumSet.of(DateOrder.DMY)
                : cell.matches("\\d\\d-\\d\\d-\\d\\d(\\D.*)?")
                        ? EnumSet.allOf(DateOrder.class)
                        : cell.matches("\\d{1,2}[^\\d].*")
                                ? EnumSet.of(DateOrder.DMY, DateOrder.MDY)
                                : EnumSet.allOf(DateOrder.class);
    }
}
