package fuzzylife.input;

import fuzzylife.input.Sheet.Line;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which column of a sheet plays which role. */
final class Header {
    /** These are counts in some files, and serial numbers or masses in others. */
    private static final Set<String> DOUBTFUL_COUNTS = Set.of("n", "weight", "weights");

    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");

    private static final Pattern UNIT = Pattern.compile("\\(.*\\)|\\[.*]|, +\\p{L}+$");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    /** The header's line; 0 if the file has none. */
    final long line;

    final List<String> cells;
    final List<Line> titles;
    /** Whether the headers of the ends could as well name spreads. */
    boolean mayBeSpreads;

    /** The column of each role by its ordinal, or -1. */
    private final int[] columns = new int[Role.values().length];

    private final Set<Role> roles = EnumSet.noneOf(Role.class);
    private final Set<Role> given = EnumSet.noneOf(Role.class);
    private final @Nullable Role[] roleOf;
    private final Map<Integer, String> words = new HashMap<>();
    private @Nullable String conflict;

    Header(long line, List<String> cells, List<Line> titles) {
        this.line = line;
        this.cells = cells;
        this.titles = List.copyOf(titles);
        roleOf = new Role[cells.size()];

        Arrays.fill(columns, -1);
    }

    /** Without case, spaces, punctuation or a unit in brackets. */
    static String key(String header) {
        String lower = header.substring(0, Math.min(1000, header.length())).toLowerCase(Locale.ROOT);
        return PUNCTUATION.matcher(UNIT.matcher(lower).replaceAll("")).replaceAll("");
    }

    void assign(Role role, int index) {
        roleOf[index] = role;
        if (has(role)) {
            conflict = "both " + quoted(column(role)) + " and " + quoted(index) + " could be the column "
                    + role.spelling() + "; choose with --columns " + role.spelling() + "=HEADER";
        } else if (role != Role.IGNORE) {
            columns[role.ordinal()] = index;
            roles.add(role);
        }
    }

    /** A role that the user named. */
    void give(Role role, int index) {
        assign(role, index);
        given.add(role);
    }

    void drop(Role role) {
        if (roles.remove(role)) {
            roleOf[column(role)] = null;
            columns[role.ordinal()] = -1;
        }
    }

    /** Whether each row has a time of its own. */
    boolean hasTimes() {
        return has(Role.TIME)
                || (has(Role.LOWER) && has(Role.UPPER))
                || (hasCore() && has(Role.LEFT_SPREAD) && has(Role.RIGHT_SPREAD))
                || (has(Role.START_DATE) && has(Role.END_DATE));
    }

    boolean hasCore() {
        return has(Role.PEAK) || has(Role.CORE_LOWER);
    }

    boolean hasLayout() {
        return hasTimes() || has(Role.FAILURES);
    }

    /** Whether failures and suspensions are lists of times, and not counts. */
    boolean isLists() {
        return has(Role.FAILURES) && !hasTimes();
    }

    /** Whether the cells of a role are times or ages. */
    boolean holdsAges(Role role) {
        return role.holdsTimes()
                || role == Role.ENTRY
                || (isLists() && (role == Role.FAILURES || role == Role.SUSPENSIONS));
    }

    /** Why these columns cannot be read, or null. */
    @Nullable
    String fault() {
        if (conflict != null) {
            return conflict;
        }
        long timeColumns = roles.stream()
                .filter(role -> role.holdsTimes() || role == Role.START_DATE || role == Role.END_DATE)
                .count();
        int core = has(Role.CORE_LOWER) && has(Role.CORE_UPPER) ? 2 : has(Role.PEAK) ? 1 : 0;
        if (timeColumns != (isLists() ? 0 : has(Role.TIME) ? 1 : has(Role.START_DATE) ? 2 : 2 + core)) {
            return "these columns mix layouts;"
                    + " name the ones to use, as in --columns time=HEADER or --columns"
                    + " lower=HEADER,peak=HEADER,upper=HEADER";
        }
        if (Role.FLAGS.stream().filter(this::has).count() > 1) {
            return "more than one column says whether a unit failed."
                    + " If they count the units at each time, say --columns failures=HEADER,suspensions=HEADER;"
                    + " if each row is one unit, name the one to use with --columns failed=HEADER or censored=HEADER";
        }
        if (has(Role.FAILURES) || has(Role.SUSPENSIONS)) {
            return has(Role.FAILURES)
                            && flag() == null
                            && !has(Role.COUNT)
                            && !(isLists()
                                    && roles.size() > 2 + (has(Role.GROUP) ? 1 : 0) - (has(Role.SUSPENSIONS) ? 0 : 1))
                    ? null
                    : "failures and suspensions take no count or status beside them,"
                            + " and as lists of times no other column;"
                            + " name the two with --columns failures=HEADER,suspensions=HEADER";
        }
        return unused().stream()
                .filter(i -> !has(Role.COUNT) && !has(Role.WEIGHT) && DOUBTFUL_COUNTS.contains(key(cells.get(i))))
                .map(i -> "the column " + quoted(i) + " may or may not count units; say which with --columns "
                        + entry(key(cells.get(i)).equals("n") ? Role.COUNT : Role.WEIGHT, i) + " or --columns "
                        + entry(Role.IGNORE, i))
                .findFirst()
                .orElse(null);
    }

    /**
     * Reads the two outer columns as spreads. Under lettered headers such as a, b, c, the core comes first and the
     * spreads follow it.
     */
    void readAsSpreads() {
        if (!hasCore()) {
            throw new BadInput("--layout spreads needs a peak or core beside two spreads, and the header on line "
                    + line + " names none");
        }
        if (!has(Role.LOWER)) {
            return;
        }
        List<Role> core = has(Role.PEAK) ? List.of(Role.PEAK) : List.of(Role.CORE_LOWER, Role.CORE_UPPER);
        List<Role> from = Stream.of(List.of(Role.LOWER), core, List.of(Role.UPPER))
                .flatMap(List::stream)
                .toList();
        List<Integer> indices = from.stream().map(this::column).toList();
        boolean lettered = key(cells.get(indices.get(1))).matches("b|[axt]2");
        List<Role> to = Stream.of(
                        lettered ? core : List.of(Role.LEFT_SPREAD),
                        lettered ? List.of(Role.LEFT_SPREAD) : core,
                        List.of(Role.RIGHT_SPREAD))
                .flatMap(List::stream)
                .toList();
        from.forEach(this::drop);
        IntStream.range(0, to.size()).forEach(i -> assign(to.get(i), indices.get(i)));
    }

    boolean has(Role role) {
        return column(role) >= 0;
    }

    /** Whether the user named the column of this role, so that it is no guess. */
    boolean isGiven(Role role) {
        return given.contains(role);
    }

    boolean isGuessed(Role role) {
        return has(role) && !isGiven(role);
    }

    /** The role of the column that says whether a unit failed, or null. */
    @Nullable
    Role flag() {
        return Role.FLAGS.stream().filter(this::has).findFirst().orElse(null);
    }

    String name(Role role) {
        return cells.get(column(role));
    }

    String quoted(Role role) {
        return quoted(column(role));
    }

    String quoted(int column) {
        return BadInput.quote(cells.get(column));
    }

    /** The {@code role=header} that gives a column this role in {@code --columns}, safe to paste into a shell. */
    String entry(Role role, int column) {
        return role.spelling() + "=" + spelling(column);
    }

    String spelling(int column) {
        String name = cells.get(column);
        return name.matches("[\\p{L}\\p{N}_.-]+")
                ? name
                : name.matches("[^,'\\p{Cntrl}]{1,60}") ? "'" + name + "'" : key(name);
    }

    /** -1 if there is none. */
    int column(Role role) {
        return columns[role.ordinal()];
    }

    Set<Role> roles() {
        return roles;
    }

    boolean holdsTimes(int column) {
        Role role = roleOf[column];
        return role != null && role.holdsTimes();
    }

    /** The columns with a header that have no role, and that the user has not set aside. */
    List<Integer> unused() {
        return IntStream.range(0, cells.size())
                .filter(i -> roleOf[i] == null && !cells.get(i).isEmpty())
                .boxed()
                .toList();
    }

    String words(int column) {
        return words.computeIfAbsent(column, unused -> Hint.wordsOf(cells.get(column)));
    }

    boolean hints(int column, Hint hint) {
        return hint.fits(words(column));
    }

    /** What a header holds in brackets. */
    String brackets(int column) {
        return BRACKETS.matcher(cells.get(column))
                .results()
                .map(found -> found.group(1).strip())
                .collect(Collectors.joining(", "));
    }

    /** Each header with its role. One that is repeated, or that the file lacks, carries its column's number. */
    Map<String, String> describe() {
        Map<String, String> described = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String name = line == 0 ? "" : cells.get(i);
            if (!name.isEmpty() || roleOf[i] != null) {
                described.put(
                        name.isEmpty()
                                ? "column " + (i + 1)
                                : described.containsKey(name) ? name + " (column " + (i + 1) + ")" : name,
                        Objects.requireNonNullElse(roleOf[i], Role.IGNORE).spelling());
            }
        }
        return described;
    }
}
