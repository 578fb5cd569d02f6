package fuzzylife.input;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the cells of one column are like. */
final class ColumnValues {
    /** A column with more different values than this holds no codes, so further values are not kept. */
    private static final int MOST_DISTINCT = 24;

    /** Whole numbers from this year to {@link #LAST_YEAR} may be calendar years. */
    private static final double FIRST_YEAR = 1900;

    private static final double LAST_YEAR = 2100;

    private static final Pattern SPACED = Pattern.compile("\\d+ \\d.*");

    /** The first spelling of each different cell, by its lower case. */
    private final Map<String, String> distinct = new LinkedHashMap<>();

    /** The different marks for no value. */
    private final Set<String> gaps = new HashSet<>();

    private int examined;
    private int numbers;
    private int dates;
    private int spaced;
    private boolean whole = true;
    private boolean countsUp = true;
    private double latest = Double.NaN;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    boolean anyMissing;
    boolean anyOpenEnd;
    boolean anyClock;
    boolean anyUnusable;

    /** Takes in a cell. Unless {@code closely}, it is parsed only if it is a new value of a column with few. */
    void see(String cell, boolean closely) {
        if (Marks.isNoNumber(cell)) {
            anyMissing = true;
            gaps.add(cell.toLowerCase(Locale.ROOT));
            return;
        }
        anyOpenEnd |= Marks.sign(cell) != null
                || (cell.charAt(cell.length() - 1) > '9' && Double.isInfinite(Marks.infinity(cell)));
        boolean isNew = hasFewValues() && distinct.putIfAbsent(cell.toLowerCase(Locale.ROOT), cell) == null;
        if (closely || isNew) {
            examine(cell);
        }
    }

    private void examine(String cell) {
        examined++;
        anyUnusable |= cell.startsWith(Sheet.UNUSABLE);
        double value = numberOf(cell);
        if (Double.isNaN(value)) {
            dates += Dates.looksLikeDate(cell) ? 1 : 0;
            return;
        }
        numbers++;
        anyClock |= cell.indexOf(':') > 0;
        spaced += cell.indexOf(' ') > 0 && SPACED.matcher(cell).matches() ? 1 : 0;
        if (Double.isFinite(value)) {
            whole &= value == Math.rint(value);
            countsUp &= Double.isNaN(latest) || value == latest + 1;
            latest = value;
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
    }

    /** The number in a cell in any of its spellings, or NaN. */
    static double numberOf(String cell) {
        String bare = Marks.withoutSign(cell);
        double value = bare.indexOf(':') > 0 ? Numbers.parseClock(bare) : Numbers.parseEither(bare);
        return Double.isNaN(value) ? Marks.infinity(bare) : value;
    }

    boolean hasFewValues() {
        return distinct.size() <= MOST_DISTINCT;
    }

    /** The different values that are not missing, as written; only the first ones unless there are few. */
    Collection<String> values() {
        return distinct.values();
    }

    /** The {@link Marks#code} of each value, sorted. F means false in a column that also has T. */
    SortedSet<String> codes() {
        return values().stream().map(this::code).collect(Collectors.toCollection(TreeSet::new));
    }

    String code(String cell) {
        return cell.equalsIgnoreCase("f") && distinct.containsKey("t") ? "0" : Marks.code(cell);
    }

    boolean isEmpty() {
        return examined == 0;
    }

    /** Whether it holds only empty cells and stars, with which tables mark censored times. */
    boolean isStarred() {
        return isEmpty() && gaps.equals(Set.of("", "*"));
    }

    /** How many different values it has. All marks for no value count as one, but a star and an empty cell as two. */
    int kinds() {
        return isStarred() ? 2 : codes().size() + (anyMissing ? 1 : 0);
    }

    boolean isYesOrNo() {
        return !isEmpty() && Set.of("0", "1").containsAll(codes());
    }

    boolean isNumeric() {
        return !isEmpty() && numbers == examined;
    }

    boolean couldBeTimes() {
        return isNumeric() && least >= 0 && !isYesOrNo();
    }

    boolean couldBeCounts() {
        return isNumeric() && least >= 0 && whole && !anyClock && !anyOpenEnd;
    }

    boolean holdsDates() {
        return dates > 0 && 2 * dates >= examined;
    }

    boolean holdsYears() {
        return couldBeCounts() && least >= FIRST_YEAR && greatest <= LAST_YEAR;
    }

    /** Whether it holds dates such as 20240630. */
    boolean holdsCompactDates() {
        return couldBeCounts()
                && least >= 1e4 * FIRST_YEAR
                && greatest <= 1e4 * LAST_YEAR
                && values().stream().noneMatch(cell -> Double.isNaN(Dates.parse(cell, DataOptions.DateOrder.YMD)));
    }

    /** Whether it could hold a spreadsheet's serial numbers for the days from 1982 to 2064. */
    boolean holdsDayNumbers() {
        return isNumeric() && least >= 30_000 && greatest <= 60_000;
    }

    /** Whether it runs 1, 2, 3 or the like. */
    boolean numbersTheRows() {
        return couldBeCounts() && countsUp && examined > 2;
    }

    boolean isAlwaysSpaced() {
        return !isEmpty() && spaced == examined;
    }

    boolean allDiffer() {
        return distinct.size() == examined;
    }
}
