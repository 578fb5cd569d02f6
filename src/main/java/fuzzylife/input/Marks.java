package fuzzylife.input;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What tools write in a cell in place of a number. */
final class Marks {
    /** These mean no value in any column. */
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "<na>", "nan", "*", ".");

    /** These mean no value in a column of numbers or dates, but elsewhere may be labels. */
    private static final Set<String> NO_NUMBER = Set.of("null", "none", "nat", "-", "--", "\u2013", "\u2014");

    private static final Set<String> ENDLESS = Set.of("inf", "infinity", "\u221E", "1.#inf");
    private static final Set<String> YES = Set.of("yes", "y", "true", "t");
    private static final Set<String> NO = Set.of("no", "n", "false");
    private static final Pattern WHOLE_AS_FLOAT = Pattern.compile("^(-?\\d+)[.,]0+$");

    private Marks() {}

    static boolean isMissing(String cell) {
        return cell.isEmpty() || (!beginsWithDigit(cell) && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
    }

    static boolean isNoNumber(String cell) {
        return isMissing(cell) || (!beginsWithDigit(cell) && NO_NUMBER.contains(cell.toLowerCase(Locale.ROOT)));
    }

    private static boolean beginsWithDigit(String cell) {
        return cell.charAt(0) >= '0' && cell.charAt(0) <= '9';
    }

    /** The infinity that a cell spells, or NaN. */
    static double infinity(String cell) {
        boolean negative = cell.startsWith("-");
        String word = cell.substring(negative || cell.startsWith("+") ? 1 : 0).toLowerCase(Locale.ROOT);
        return !ENDLESS.contains(word) ? Double.NaN : negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    /** A cell as a label, with 1.0 as 1: some tools write whole numbers as floats. */
    static String label(String cell) {
        return WHOLE_AS_FLOAT
                .matcher(Normalizer.normalize(cell, Normalizer.Form.NFC))
                .replaceAll("$1");
    }

    /** One spelling for the value of a flag: in lower case, with yes as 1 and no as 0. */
    static String code(String cell) {
        String word = label(cell).toLowerCase(Locale.ROOT);
        return YES.contains(word) ? "1" : NO.contains(word) ? "0" : word;
    }

    /** The censoring that a time shows, as in {@code <5}, {@code >100} or {@code 100+}; null for a plain one. */
    static @Nullable Fate sign(String cell) {
        if (cell.length() < 2) {
            return null;
        }
        char first = cell.charAt(0);
        if (first == '>' || first == '\u2265' || cell.charAt(cell.length() - 1) == '+') {
            return first == '<' || first == '\u2264' ? null : Fate.CENSORED;
        }
        return (first == '<' || first == '\u2264') && !isMissing(cell) ? Fate.LEFT_CENSORED : null;
    }

    static String withoutSign(String cell) {
        return sign(cell) == null ? cell : cell.replaceFirst("^([<>]=?|[\u2264\u2265])[\\s\\p{Z}]*|\\s*\\+$", "");
    }
}
