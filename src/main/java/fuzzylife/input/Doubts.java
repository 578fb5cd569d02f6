package fuzzylife.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Warns of columns that would change the answer if the user meant them in another way. There is no warning for a column
 * whose role is given in {@code --columns}.
 */
final class Doubts {
    /** Headers of the time that say little, so that any other column of numbers may be the one meant. */
    private static final Set<String> VAGUE = Set.of("age", "x", "value");

    /** Brackets with one of these words change what a time or a count means. */
    private static final Pattern BEYOND_UNIT = Pattern.compile(
            "(?i).*([=%<>]|\\b(log\\w*|ln|lg|sqrt|if|at|negative|minus|censor\\w*|suspen\\w*|entry|start|cum\\w*"
                    + "|rel\\w*|percent\\w*|predicted|expected|estimated|planned|remaining|mm:ss|m:ss)\\b).*");

    private static final Pattern COUNTED =
            Pattern.compile("(?i)|n|#|no\\.?|number|count|units?|items?|pcs|pieces|specimens|cases|failures|obs\\w*");

    private static final String DIFFERENCES = "write its differences in a column called failures or count";

    /** A warning lists this many columns of a kind at most. */
    private static final int MOST_NAMED = 6;

    private final Header header;
    private final Survey survey;
    private final Reading reading;
    private final Remarks remarks;
    private final Set<Integer> open;

    private Doubts(Reading reading, Remarks remarks) {
        this.reading = reading;
        this.remarks = remarks;
        header = reading.header();
        survey = reading.survey();
        open = new TreeSet<>(header.unused());
    }

    static void raise(Reading reading, DataOptions options, Remarks remarks) {
        Doubts doubts = new Doubts(reading, remarks);
        reading.header().roles().forEach(role -> doubts.ofUsedColumn(role, options));
        doubts.ofMixedUnits();
        doubts.ofUnusedEnds();
        doubts.ofRivalTimes();
        doubts.ofUnusedCounts();
        doubts.ofUnusedUnits();
        doubts.ofUnusedFlags();
    }

    private void ofUsedColumn(Role role, DataOptions options) {
        int column = header.column(role);
        ColumnValues values = survey.column(role);
        String name = header.quoted(role);
        String confirm = "--columns " + header.entry(role, column);
        if (reading.sheet().mayBeUncalculated(column)) {
            remarks.warn("some formulas in the column " + name
                    + " store 0, and the workbook asks to be calculated; open it in a spreadsheet program and save it");
        }
        if (role == Role.GROUP
                && (header.hints(column, Hint.FAILED)
                        || header.hints(column, Hint.CENSORED)
                        || values.values().stream().anyMatch(Fate::readsLikeCensored)
                        || Role.CAUSE.names().contains(Header.key(header.name(role))))) {
            remarks.warn("the groups of " + name
                    + " seem to depend on how each unit's life ended, which biases every group's fit; leave out --by");
        }
        if (header.holdsAges(role) && values.anyClock) {
            remarks.note("took the clock times of " + name + " as hours and minutes, so the times are in hours");
        }
        if (header.cells.size() == 1 && values.isAlwaysSpaced() && options.separator() == null) {
            remarks.warn("took the space within every number of " + name
                    + " to mark thousands; if it separates two columns say --separator space,"
                    + " and if not --separator tab");
        }
        if (Set.of(Role.COUNT, Role.FAILURES, Role.SUSPENSIONS).contains(role)
                && !header.holdsAges(role)
                && header.hints(column, Hint.CUMULATIVE)) {
            remarks.warn(
                    "took " + name + " to count the units of each row alone; if it is a running total, " + DIFFERENCES);
        }
        if (!header.isGuessed(role)) {
            return;
        }
        String brackets = header.brackets(column);
        if (role == Role.COUNT
                ? !COUNTED.matcher(brackets).matches()
                : header.holdsAges(role) && BEYOND_UNIT.matcher(brackets).matches()) {
            remarks.warn("took " + name + " as the column " + role.spelling()
                    + ", but its brackets hold more than a unit; confirm it with " + confirm
                    + (role == Role.COUNT
                            ? ", or say --columns " + header.entry(Role.IGNORE, column)
                            : ", or name another"));
        }
        ofCalendarTimes(role);
        if (role == Role.FAILURES
                && header.isLists()
                && values.couldBeCounts()
                && header.has(Role.SUSPENSIONS)
                && survey.column(Role.SUSPENSIONS).least == 0) {
            remarks.warn("took " + name + " and " + header.quoted(Role.SUSPENSIONS)
                    + " as lists of times, but they look like counts; add a column of times, or confirm the lists with "
                    + confirm);
        }
        if (role == Role.SUSPENSIONS && header.has(Role.LOWER) && !header.has(Role.PEAK)) {
            remarks.warn("took the units of " + name
                    + " to have been working at the upper end of their interval; confirm it with " + confirm
                    + ", or give them rows of their own");
        }
    }

    /**
     * What a column looks like if it holds calendar times and not ages; or null. With {@code spans}, it may be one of a
     * start and an end, so times of day and day numbers count too.
     */
    private @Nullable String calendarKind(Role role, boolean spans) {
        ColumnValues values = survey.column(role);
        if (values.holdsYears() || values.holdsCompactDates()) {
            return values.holdsYears() ? "calendar years" : "dates";
        }
        return !spans
                ? null
                : values.anyClock ? "times of day" : values.holdsDayNumbers() ? "a spreadsheet's day numbers" : null;
    }

    private void ofCalendarTimes(Role role) {
        if (role != Role.TIME && role != Role.UPPER && !(role == Role.FAILURES && header.isLists())) {
            return;
        }
        int column = header.column(role);
        int lower = header.column(Role.LOWER);
        String own = calendarKind(role, false);
        boolean spans = role == Role.UPPER && header.hints(lower, Hint.ENTRY) && calendarKind(Role.LOWER, true) != null;
        if (spans && calendarKind(role, true) != null) {
            remarks.warn("took " + header.quoted(lower) + " and " + header.quoted(role)
                    + " as the ends of intervals, but they look like "
                    + calendarKind(role, true) + "; if a life runs from one to the other, "
                    + (own == null
                            ? "write its length in a column of its own"
                            : "say --columns " + header.entry(Role.START_DATE, lower) + ","
                                    + header.entry(Role.END_DATE, column))
                    + ", and if not say --columns " + header.entry(Role.LOWER, lower) + ","
                    + header.entry(role, column));
        } else if (own != null) {
            remarks.warn("the times in " + header.quoted(role) + " look like " + own
                    + ", and a lifetime counts from a unit's own start; say --columns start-date=HEADER,"
                    + header.entry(Role.END_DATE, column) + ", or confirm them with --columns "
                    + header.entry(role, column));
        }
    }

    private void ofMixedUnits() {
        // An unknown unit goes by its first letter, so that its short and long forms agree.
        long units = header.roles().stream()
                .filter(header::holdsAges)
                .map(role -> header.brackets(header.column(role)).toLowerCase(Locale.ROOT))
                .filter(unit -> unit.matches("\\p{L}.*"))
                .map(unit ->
                        Optional.ofNullable(LifeUnit.of(unit)).map(Names::of).orElse(unit.substring(0, 1)))
                .distinct()
                .count();
        if (units > 1) {
            remarks.warn("the headers name different units, but all times were taken to be in one;"
                    + " convert them to one unit");
        }
    }

    /** Warns of the unused columns that meet a condition, and that no earlier warning has named. */
    private void doubt(IntPredicate condition, java.util.function.IntFunction<String> advice) {
        List<Integer> found = open.stream().filter(condition::test).toList();
        found.forEach(open::remove);
        found.stream()
                .limit(MOST_NAMED)
                .forEach(column -> remarks.warn("did not use the column " + header.quoted(column) + ", "
                        + advice.apply(column) + "; if not, say --columns " + header.entry(Role.IGNORE, column)));
    }

    private void ofUnusedEnds() {
        if (header.has(Role.TIME)) {
            int time = header.column(Role.TIME);
            ColumnValues times = survey.column(time);
            IntPredicate earlier = i -> survey.column(i).couldBeTimes() && survey.column(i).greatest <= times.greatest;
            doubt(
                    i -> earlier.test(i)
                            && ((header.hints(i, Hint.ENTRY) && !header.has(Role.ENTRY))
                                    || header.hints(i, Hint.LOWER)),
                    i -> "which may begin each row's time. For ages at entry say --columns "
                            + header.entry(Role.ENTRY, i) + "," + header.entry(Role.TIME, time)
                            + "; for intervals --columns " + header.entry(Role.LOWER, i) + ","
                            + header.entry(Role.UPPER, time));
            doubt(
                    i -> header.hints(i, Hint.UPPER)
                            && survey.column(i).couldBeTimes()
                            && survey.column(i).least >= times.least,
                    i -> "which may end each row's time. For intervals say --columns " + header.entry(Role.LOWER, time)
                            + "," + header.entry(Role.UPPER, i) + "; for entry and exit --columns "
                            + header.entry(Role.ENTRY, time) + "," + header.entry(Role.TIME, i));
        } else if (header.has(Role.LOWER) && !header.hasCore()) {
            doubt(
                    i -> i > header.column(Role.LOWER)
                            && i < header.column(Role.UPPER)
                            && survey.column(i).couldBeTimes()
                            && survey.column(i).least >= survey.column(Role.LOWER).least,
                    i -> "which stands between the two ends. If it holds peaks, say --columns "
                            + header.entry(Role.PEAK, i));
        }
    }

    private void ofRivalTimes() {
        if (!header.isGuessed(Role.TIME)) {
            return;
        }
        int time = header.column(Role.TIME);
        String key = Header.key(header.name(Role.TIME));
        boolean sure = Role.TIME.names().contains(key) && !survey.column(time).anyClock;
        boolean vague = VAGUE.contains(key)
                || !(Role.TIME.names().contains(key)
                        || Role.TIME.weakNames().contains(key)
                        || header.hints(time, Hint.LIFETIME));
        IntPredicate named = i -> header.hints(i, Hint.LIFETIME) || header.hints(i, Hint.TIME_UNIT);
        List<Integer> rivals = open.stream()
                .filter(i -> !sure
                        && survey.column(i).couldBeTimes()
                        && (named.test(i) || (vague && survey.column(i).codes().size() > 2 && !survey.isIdentifier(i))))
                .sorted(Comparator.comparing(i -> !named.test(i)))
                .toList();
        if (!rivals.isEmpty()) {
            remarks.warn("took the column " + header.quoted(time) + " as the lifetime, but so could be "
                    + rivals.stream().limit(MOST_NAMED).map(header::quoted).collect(Collectors.joining(" or "))
                    + "; choose with --columns " + header.entry(Role.TIME, rivals.get(0)) + " or --columns "
                    + header.entry(Role.TIME, time));
        }
        if (!sure && open.stream().filter(i -> survey.column(i).holdsDates()).count() > 1 && vague) {
            remarks.warn("took the column " + header.quoted(time)
                    + " as the lifetime, but the file also has dates;"
                    + " choose with --columns start-date=HEADER,end-date=HEADER or --columns "
                    + header.entry(Role.TIME, time));
        }
    }

    private void ofUnusedCounts() {
        if (header.has(Role.FAILURES)) {
            doubt(
                    i -> survey.column(i).isNumeric()
                            && (header.hints(i, Hint.OF_SUSPENSIONS)
                                    || (!header.has(Role.SUSPENSIONS) && header.hints(i, Hint.AT_RISK))),
                    i -> "which may tell of units that did not fail."
                            + " If so, count all those that left at each time in one column,"
                            + " and name it with --columns suspensions=HEADER");
            return;
        }
        if (header.flag() == null) {
            doubt(
                    i -> survey.column(i).couldBeCounts()
                            && header.hints(i, Hint.CUMULATIVE)
                            && header.hints(i, Hint.OF_FAILURES),
                    i -> "which may count the failures so far. If so, " + DIFFERENCES);
            doubt(
                    i -> survey.column(i).isNumeric()
                            && (header.hints(i, Hint.FAILURE_COUNT)
                                    || (survey.column(i).couldBeCounts()
                                            && survey.column(i).greatest > 2
                                            && header.hints(i, Hint.OF_FAILURES)
                                            && !header.hints(i, Hint.LIFETIME))),
                    i -> "which may count the failures at each time. If so, say --columns "
                            + header.entry(Role.FAILURES, i)
                            + "; if 1 marks a failure and 0 a censored unit, --columns "
                            + header.entry(Role.FAILED, i));
            doubt(
                    i -> header.hints(i, Hint.OF_SUSPENSIONS)
                            && survey.column(i).couldBeTimes()
                            && survey.column(i).greatest > 2,
                    i -> "which may hold suspensions. If it lists or counts them, say --columns failures=HEADER,"
                            + header.entry(Role.SUSPENSIONS, i));
        }
        if (!header.has(Role.COUNT) && !header.has(Role.WEIGHT)) {
            doubt(
                    i -> (header.hints(i, Hint.MAYBE_COUNT) || header.hints(i, Hint.COUNT))
                            && header.brackets(i).isEmpty()
                            && survey.column(i).couldBeTimes()
                            && !survey.isIdentifier(i),
                    i -> "which may say how many units each row stands for. If so, say --columns "
                            + header.entry(survey.column(i).couldBeCounts() ? Role.COUNT : Role.WEIGHT, i));
        }
    }

    private void ofUnusedUnits() {
        doubt(
                i -> {
                    Collection<String> values = survey.column(i).values();
                    List<LifeUnit> units = values.stream()
                            .filter(value -> value.length() > 1 || header.hints(i, Hint.UNIT))
                            .flatMap(value -> Stream.ofNullable(LifeUnit.of(value)))
                            .toList();
                    return 2 * units.size() >= values.size()
                            && units.stream().distinct().count() + values.size() - units.size() > 1;
                },
                i -> "which may give each row a unit of its own. If so, "
                        + (LifeUnit.common(survey.column(i).values()) == null
                                ? "convert the times to one unit"
                                : "say --columns " + header.entry(Role.UNIT, i)));
    }

    private void ofUnusedFlags() {
        if (!header.has(Role.LEFT_CENSORED)) {
            doubt(
                    i -> survey.column(i).codes().contains("<")
                            || (header.hints(i, Hint.LEFT_CENSORED)
                                    && survey.column(i).codes().size() <= 2
                                    && !survey.column(i).isEmpty()),
                    i -> "which may mark times below a limit. If so, say --columns "
                            + header.entry(Role.LEFT_CENSORED, i));
        }
        if (survey.marksCensoring() || header.has(Role.FAILURES)) {
            return;
        }
        doubt(
                i -> survey.column(i).anyUnusable && !header.hints(i, Hint.REMARK),
                i -> "which holds errors or formulas that were never calculated."
                        + " If it marks censored units,"
                        + " open the workbook in a spreadsheet program, and save it");
        doubt(
                this::mayMarkCensoring,
                i -> "which may mark censored units, so every unit counts as failed. " + flagAdvice(i));
    }

    private boolean mayMarkCensoring(int column) {
        ColumnValues values = survey.column(column);
        Set<String> codes = values.codes();
        if (codes.stream()
                .anyMatch(code -> code.length() > 5
                        && (Fate.of(code) == Fate.CENSORED || code.matches(".*\\b(censored|suspended)\\b.*")))) {
            return true;
        }
        boolean speaksOfFate = header.hints(column, Hint.STATUS)
                || header.hints(column, Hint.OF_FAILURES)
                || header.hints(column, Hint.OF_SUSPENSIONS);
        if (header.hints(column, Hint.REMARK)
                || (survey.isIdentifier(column) && !speaksOfFate)
                || (values.allDiffer()
                        && codes.size() == 2
                        && !values.isYesOrNo()
                        && !values.anyMissing
                        && !speaksOfFate)) {
            return false;
        }
        boolean inWords = values.hasFewValues() && !values.isNumeric() && codes.size() > 1;
        return values.kinds() == 2
                || codes.size() == 2
                || (inWords
                        && (header.hints(column, Hint.OUTCOME)
                                || codes.stream().anyMatch(code -> code.length() > 1 && Fate.of(code) == Fate.FAILED)))
                || (codes.contains("0")
                        && Set.of("-1", "0", "1", "2", "3").containsAll(codes)
                        && (codes.size() > 1 || speaksOfFate))
                || (speaksOfFate
                        && !values.isEmpty()
                        && (values.anyMissing || codes.stream().anyMatch(Fate::readsLikeCensored)));
    }

    private String flagAdvice(int column) {
        ColumnValues values = survey.column(column);
        if (values.isYesOrNo() && !values.anyMissing) {
            return "If 1 or yes marks a failure say --columns " + header.entry(Role.FAILED, column)
                    + ", and if it marks a censored unit --columns " + header.entry(Role.CENSORED, column);
        }
        String asStatus = "--columns " + header.entry(Role.STATUS, column);
        if (values.isStarred() || values.holdsDates()) {
            return "If so, say " + asStatus + " --censored-label " + (values.isStarred() ? "'*'" : "''");
        }
        return values.kinds() <= 2
                ? "If so, say " + asStatus + " and name their mark with --censored-label"
                : "If so, say " + asStatus + ", or --columns " + header.entry(Role.CAUSE, column)
                        + " if failures have several causes, and name each of their marks with --censored-label";
    }
}
