package fuzzylife.input;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives columns the roles that their headers only hint at, where their values bear the hint out. */
final class Guesses {
    /** In the brackets of a frequency, these show that it counts no units. */
    private static final Pattern RATE = Pattern.compile("(?i).*(\\b([kmg]?hz|hertz|rpm|cpm|cps|per \\w+)\\b|/).*");

    private final Header header;
    private final Survey survey;
    private final DataOptions options;

    private Guesses(Header header, Survey survey, DataOptions options) {
        this.header = header;
        this.survey = survey;
        this.options = options;
    }

    static void apply(Header header, Survey survey, DataOptions options) {
        Guesses guesses = new Guesses(header, survey, options);
        guesses.dropRate();
        guesses.findDates();
        if (!header.hasLayout()) {
            guesses.findTimes();
        }
        guesses.findFailuresAndSuspensions();
        if (header.hasTimes()) {
            guesses.findFlags();
            guesses.findCountAndUnit();
        }
    }

    private void dropRate() {
        if (header.isGuessed(Role.COUNT)
                && RATE.matcher(header.brackets(header.column(Role.COUNT))).matches()) {
            header.drop(Role.COUNT);
        }
    }

    private List<Integer> unused(IntPredicate condition) {
        return header.unused().stream().filter(condition::test).toList();
    }

    private List<Integer> unused(Hint hint, Predicate<ColumnValues> values) {
        return unused(i -> header.hints(i, hint) && values.test(survey.column(i)));
    }

    /** Takes a column if it is the only candidate for a role that is still open. */
    private boolean takeOnly(Role role, List<Integer> candidates) {
        boolean settled = candidates.size() == 1 && !header.has(role);
        if (settled) {
            header.assign(role, candidates.get(0));
        }
        return settled;
    }

    private void findDates() {
        // Dates are no ends of an interval, and no answers to whether a unit failed.
        for (List<Role> roles : List.of(List.of(Role.LOWER, Role.UPPER), List.of(Role.FAILED))) {
            if (roles.stream()
                    .allMatch(role ->
                            header.isGuessed(role) && survey.column(role).holdsDates())) {
                roles.forEach(header::drop);
            }
        }
        if (!header.hasLayout()) {
            List<Integer> starts = unused(Hint.START_DATE, ColumnValues::holdsDates);
            List<Integer> ends = unused(Hint.END_DATE, ColumnValues::holdsDates);
            if (Collections.disjoint(starts, ends)
                    && (header.has(Role.START_DATE) || starts.size() == 1)
                    && (header.has(Role.END_DATE) || ends.size() == 1)) {
                takeOnly(Role.START_DATE, starts);
                takeOnly(Role.END_DATE, ends);
            }
        }
    }

    private void findTimes() {
        List<Integer> lowers = unused(Hint.LOWER, ColumnValues::isNumeric);
        List<Integer> uppers = unused(Hint.UPPER, ColumnValues::isNumeric);
        if ((header.has(Role.LOWER) || lowers.size() == 1) && (header.has(Role.UPPER) || uppers.size() == 1)) {
            takeOnly(Role.LOWER, lowers);
            takeOnly(Role.UPPER, uppers);
            takeOnly(Role.PEAK, unused(Hint.PEAK, ColumnValues::isNumeric));
            return;
        }
        if (header.roles().stream().anyMatch(role -> role != Role.PEAK && role.holdsTimes())) {
            return;
        }
        boolean lists = !tallies(Hint.OF_FAILURES).isEmpty()
                && !tallies(Hint.OF_SUSPENSIONS).isEmpty();
        List<Integer> times = unused(i -> survey.column(i).couldBeTimes()
                && (header.hints(i, Hint.LIFETIME) || header.hints(i, Hint.TIME_UNIT))
                && !(header.hints(i, Hint.ENTRY) || header.hints(i, Hint.LOWER))
                && !(lists && (header.hints(i, Hint.OF_FAILURES) || header.hints(i, Hint.OF_SUSPENSIONS))));
        List<Integer> named =
                times.stream().filter(i -> header.hints(i, Hint.LIFETIME)).toList();
        if (takeOnly(Role.TIME, named.isEmpty() ? times : named) || takeOnly(Role.TIME, onlyColumn())) {
            header.drop(Role.PEAK);
        }
    }

    /** The file's only column, if it could hold times. */
    private List<Integer> onlyColumn() {
        return unused(i -> header.cells.stream().filter(cell -> !cell.isEmpty()).count() == 1
                && Character.isLetter(header.cells.get(i).charAt(0))
                && !Marks.isNoNumber(header.cells.get(i))
                && survey.column(i).couldBeTimes());
    }

    /** The numeric columns with this hint that have no role, or only that of a flag. */
    private List<Integer> tallies(Hint hint) {
        Role flag = hint == Hint.OF_FAILURES ? Role.FAILED : Role.CENSORED;
        return Stream.concat(
                        header.unused().stream(),
                        Stream.of(flag).filter(header::isGuessed).map(header::column))
                .filter(i -> header.hints(i, hint) && survey.column(i).isNumeric())
                .filter(i -> hint == Hint.OF_SUSPENSIONS || !header.hints(i, Hint.OF_SUSPENSIONS))
                .toList();
    }

    private void findFailuresAndSuspensions() {
        List<Integer> failures =
                header.has(Role.FAILURES) ? List.of(header.column(Role.FAILURES)) : tallies(Hint.OF_FAILURES);
        List<Integer> suspensions =
                header.has(Role.SUSPENSIONS) ? List.of(header.column(Role.SUSPENSIONS)) : tallies(Hint.OF_SUSPENSIONS);
        if (header.isGuessed(Role.TIME)
                && failures.isEmpty()
                && suspensions.size() == 1
                && isSecondList(suspensions.get(0))) {
            failures = List.of(header.column(Role.TIME));
            header.drop(Role.TIME);
        }
        List<Integer> both =
                Stream.concat(failures.stream(), suspensions.stream()).toList();
        boolean otherFlag =
                Role.FLAGS.stream().anyMatch(flag -> header.has(flag) && !both.contains(header.column(flag)));
        if (failures.size() != 1 || suspensions.size() > 1 || otherFlag || header.has(Role.COUNT)) {
            return;
        }
        if (header.hasTimes() ? isLifeTable(both) : areLists(both)) {
            Role.FLAGS.forEach(header::drop);
            takeOnly(Role.FAILURES, failures);
            takeOnly(Role.SUSPENSIONS, suspensions);
        }
    }

    /** Whether "failure time" stands beside a list of suspensions, of another length. */
    private boolean isSecondList(int column) {
        return header.hints(header.column(Role.TIME), Hint.OF_FAILURES)
                && header.flag() == null
                && survey.column(column).codes().size() > (header.hints(column, Hint.LIFETIME) ? 0 : 2)
                && (survey.column(column).anyMissing || survey.column(Role.TIME).anyMissing)
                && !survey.column(column).values().contains("0");
    }

    private boolean isLifeTable(List<Integer> columns) {
        boolean named = header.isGiven(Role.FAILURES) || header.hints(columns.get(0), Hint.FAILURE_COUNT);
        long aboveOne =
                columns.stream().filter(i -> survey.column(i).greatest > 1).count();
        return columns.stream().allMatch(i -> survey.column(i).couldBeCounts() && !header.hints(i, Hint.LIFETIME))
                && (named ? aboveOne > 0 || columns.size() == 2 : aboveOne == 2);
    }

    /**
     * Whether these columns are lists of times. Whole numbers beside another filled column are more likely counts at
     * times whose header was not recognised.
     */
    private boolean areLists(List<Integer> columns) {
        boolean likeCounts = columns.stream().allMatch(i -> survey.column(i).couldBeCounts());
        boolean ragged = columns.stream().anyMatch(i -> survey.column(i).anyMissing);
        return columns.stream().allMatch(i -> survey.column(i).couldBeTimes())
                && (!likeCounts
                        || unused(i -> !columns.contains(i)
                                        && !survey.column(i).isEmpty()
                                        && !(ragged && header.hints(i, Hint.IDENTIFIER)))
                                .isEmpty());
    }

    private void findFlags() {
        takeOnly(Role.LEFT_CENSORED, unused(Hint.LEFT_CENSORED, ColumnValues::isYesOrNo));
        if (!survey.marksCensoring() && !header.has(Role.FAILURES)) {
            Map<Role, List<Integer>> candidates = header.unused().stream()
                    .filter(i -> flagOf(i) != Role.IGNORE)
                    .collect(Collectors.groupingBy(this::flagOf));
            if (candidates.size() == 1) {
                candidates.forEach(this::takeOnly);
            }
        }
        if (header.flag() != null && header.isGuessed(Role.TIME) && header.hints(header.column(Role.TIME), Hint.EXIT)) {
            takeOnly(Role.ENTRY, unused(Hint.ENTRY, ColumnValues::isNumeric));
        }
    }

    private Role flagOf(int column) {
        ColumnValues values = survey.column(column);
        if (values.isEmpty() || values.anyMissing || !values.hasFewValues()) {
            return Role.IGNORE;
        }
        Set<String> codes = values.codes();
        if (spellsFates(column)
                || (codes.size() <= 2
                        && !Collections.disjoint(
                                Fate.legendOf(header.cells.get(column)).keySet(), codes))) {
            return Role.STATUS;
        }
        // T and E are the names that lifelines gives to durations and events.
        boolean eventOfT = header.words(column).equals("e")
                && header.has(Role.TIME)
                && header.words(header.column(Role.TIME)).equals("t");
        if (values.isYesOrNo() && (header.hints(column, Hint.FAILED) || eventOfT)) {
            return Role.FAILED;
        }
        if (values.isYesOrNo() && header.hints(column, Hint.CENSORED)) {
            return Role.CENSORED;
        }
        boolean told = options.statusOne() != null && (values.isYesOrNo() || codes.equals(Set.of("1", "2")));
        return told && (header.hints(column, Hint.FAILED) || header.hints(column, Hint.STATUS))
                ? Role.STATUS
                : Role.IGNORE;
    }

    /** F and S are enough by themselves. Other letters, and left and right, need a header that speaks of a status. */
    private boolean spellsFates(int column) {
        Set<String> codes = survey.column(column).codes();
        boolean inWords = codes.stream().allMatch(code -> code.length() > 1 && !code.matches("left|right"));
        Set<Fate> fates =
                codes.stream().flatMap(code -> Stream.ofNullable(Fate.of(code))).collect(Collectors.toSet());
        return codes.stream().allMatch(code -> Fate.of(code) != null)
                && !header.hints(column, Hint.REMARK)
                && (inWords
                        || codes.equals(Set.of("f", "s"))
                        || (header.hints(column, Hint.STATUS) && fates.contains(Fate.FAILED)));
    }

    private void findCountAndUnit() {
        if (!header.has(Role.FAILURES)) {
            takeOnly(Role.COUNT, unused(Hint.COUNT, values -> values.couldBeCounts() && !values.anyMissing));
        }
        if (!header.has(Role.START_DATE)) {
            takeOnly(
                    Role.UNIT,
                    unused(Hint.UNIT, values -> !values.anyMissing && LifeUnit.common(values.values()) != null));
        }
    }
}
