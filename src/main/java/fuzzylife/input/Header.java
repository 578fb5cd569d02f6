package fuzzylife.input;

import fuzzylife.input.Sheet.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which column of a sheet plays which role. */
final class Header {
    private static final int MOST_TITLE_LINES = 50;
    /** These are counts in some files, and serial numbers or masses in others. */
    private static final Set<String> DOUBTFUL_COUNTS = Set.of("n", "weight", "weights");

    /** The header's line; 0 if the file has none. */
    final long line;

    final List<String> cells;
    final List<Line> titles;
    /** Whether the headers of the ends could as well name spreads. */
    boolean mayBeSpreads;

    private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
    private final List<String> keys;
    private Set<Role> given = Set.of();
    private final Set<Integer> taken = new HashSet<>();
    private @Nullable String conflict;

    private Header(long line, List<String> cells, List<Line> titles) {
        this.line = line;
        this.cells = cells;
        this.titles = List.copyOf(titles);
        keys = cells.stream().map(Header::key).toList();
    }

    /** Without case, spaces, punctuation or a unit in brackets. */
    private static String key(String header) {
        return header.toLowerCase(Locale.ROOT)
                .replaceAll("\\(.*\\)|\\[.*]|, +\\p{L}+$", "")
                .replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** The line near the top that names the most columns of a layout, or null. */
    static @Nullable Header find(Sheet sheet, DataOptions options) {
        if (!options.columns().isEmpty() && options.columns().stream().noneMatch(entry -> entry.contains("="))) {
            List<String> roles = options.columns();
            Header header = new Header(0, roles, List.of());
            for (int i = 0; i < roles.size(); i++) {
                header.assign(role(roles.get(i)), i);
            }
            int[] width = {0};
            sheet.read(first -> (width[0] = first.cells().size()) < 0);
            return header.hasLayout() && width[0] == roles.size() ? header : null;
        }
        List<Line> above = new ArrayList<>();
        List<Header> found = new ArrayList<>();
        sheet.read(line -> {
            if (line.cells().stream().anyMatch(Numbers::looksNumeric) && !found.isEmpty()) {
                return false;
            }
            Header header = new Header(line.number(), line.cells(), above);
            if (header.recognise(options)) {
                found.add(header);
            }
            above.add(line);
            return above.size() < MOST_TITLE_LINES;
        });
        return found.stream()
                .max(Comparator.comparingInt(header -> header.columns.size()))
                .orElse(null);
    }

    private static Role role(String name) {
        Map<String, Role> roles = new LinkedHashMap<>();
        Arrays.stream(Role.values()).forEach(role -> roles.put(role.spelling(), role));
        return Names.choose(
                "role in --columns", name.strip().toLowerCase(Locale.ROOT).replace('-', '_'), roles);
    }

    private boolean recognise(DataOptions options) {
        for (String entry : options.columns()) {
            String[] sides = entry.split("=", 2);
            if (sides.length < 2) {
                throw new BadInput("--columns takes either role=header entries or bare roles, not both");
            }
            int index =
                    cells.contains(sides[1].strip()) ? cells.indexOf(sides[1].strip()) : keys.indexOf(key(sides[1]));
            if (index < 0) {
                return false;
            }
            assign(role(sides[0]), index);
        }
        given = Set.copyOf(columns.keySet());
        boolean timesAreGiven = hasLayout();
        assignAll(role -> given.contains(role) || (timesAreGiven && role.holdsTimes()) ? Set.of() : role.names());
        if (has(Role.TIME) && has(Role.PEAK) && !has(Role.LOWER) && !has(Role.UPPER)) {
            // Beside a plain time, "mode" is no peak.
            taken.remove(columns.remove(Role.PEAK));
        }
        if (!hasLayout() && cells.stream().noneMatch(Numbers::looksNumeric) && !assignLetters()) {
            boolean started = columns.keySet().stream().anyMatch(Role::holdsTimes);
            assignAll(role -> has(role) || role == Role.TIME ? Set.of() : role.weakNames());
            if (!hasLayout() && !started) {
                columns.keySet().stream()
                        .filter(Role::holdsTimes)
                        .toList()
                        .forEach(role -> taken.remove(columns.remove(role)));
                assignAll(role -> role == Role.TIME ? role.weakNames() : Set.of());
            }
        }
        if (!timesAreGiven && has(Role.LOWER) && has(Role.UPPER) && !has(Role.PEAK) && !has(Role.CORE_LOWER)) {
            assignAll(role ->
                    Set.of(Role.PEAK, Role.CORE_LOWER, Role.CORE_UPPER).contains(role) ? role.weakNames() : Set.of());
        }
        mayBeSpreads |= (has(Role.PEAK) || has(Role.CORE_LOWER)) && (keys.contains("left") || keys.contains("l"));
        return hasLayout();
    }

    private void assignAll(Function<Role, Set<String>> names) {
        for (Role role : Role.values()) {
            Set<String> wanted = names.apply(role);
            for (int i = 0; i < keys.size(); i++) {
                if (!taken.contains(i) && wanted.contains(keys.get(i))) {
                    assign(role, i);
                }
            }
        }
    }

    /** The corners as a, b, c, d, or as a1 to a4 and the like. */
    private boolean assignLetters() {
        if (keys.containsAll(List.of("a", "b", "alpha", "beta"))) {
            Map.of(Role.CORE_LOWER, "a", Role.CORE_UPPER, "b", Role.LEFT_SPREAD, "alpha", Role.RIGHT_SPREAD, "beta")
                    .forEach((role, key) -> assign(role, keys.indexOf(key)));
            return true;
        }
        for (String series : List.of("a b c d", "a1 a2 a3 a4", "x1 x2 x3 x4", "t1 t2 t3 t4")) {
            List<Integer> found = Arrays.stream(series.split(" "))
                    .map(keys::indexOf)
                    .takeWhile(index -> index >= 0)
                    .toList();
            if (found.size() >= 2 && columns.keySet().stream().noneMatch(Role::holdsTimes)) {
                List<Role> roles = found.size() == 2
                        ? List.of(Role.LOWER, Role.UPPER)
                        : found.size() == 3
                                ? List.of(Role.LOWER, Role.PEAK, Role.UPPER)
                                : List.of(Role.LOWER, Role.CORE_LOWER, Role.CORE_UPPER, Role.UPPER);
                IntStream.range(0, roles.size()).forEach(i -> assign(roles.get(i), found.get(i)));
                mayBeSpreads = found.size() > 2;
                return true;
            }
        }
        return false;
    }

    private void assign(Role role, int index) {
        taken.add(index);
        Integer earlier = role == Role.IGNORE ? null : columns.putIfAbsent(role, index);
        if (earlier != null) {
            conflict = "both " + BadInput.quote(cells.get(earlier)) + " and " + BadInput.quote(cells.get(index))
                    + " could be the column " + role.spelling() + "; choose with --columns " + role.spelling()
                    + "=HEADER";
        }
    }

    private boolean hasLayout() {
        boolean core = has(Role.PEAK) || has(Role.CORE_LOWER);
        return has(Role.TIME)
                || (has(Role.LOWER) && has(Role.UPPER))
                || (core && has(Role.LEFT_SPREAD) && has(Role.RIGHT_SPREAD));
    }

    /** What is ambiguous about these columns, or null. */
    @Nullable
    String doubt() {
        if (conflict != null) {
            return conflict;
        }
        long timeColumns = columns.keySet().stream().filter(Role::holdsTimes).count();
        int core = has(Role.CORE_LOWER) && has(Role.CORE_UPPER) ? 2 : has(Role.PEAK) ? 1 : 0;
        if (timeColumns != (has(Role.TIME) ? 1 : 2 + core)) {
            return "these columns mix layouts; name the ones to use, as in --columns time=HEADER or --columns lower=HEADER,peak=HEADER,upper=HEADER";
        }
        if (Stream.of(Role.FAILED, Role.CENSORED, Role.STATUS).filter(this::has).count() > 1) {
            return "more than one column says whether a unit failed; set one aside with --columns ignore=HEADER";
        }
        return ignored().stream()
                .filter(name -> !has(Role.COUNT) && DOUBTFUL_COUNTS.contains(key(name)))
                .map(name -> "the column " + BadInput.quote(name)
                        + " may or may not count units; say which with --columns count=" + name
                        + " or --columns ignore=" + name)
                .findFirst()
                .orElse(null);
    }

    /** Takes the time columns as a core followed by two spreads, or as named where the headers name the core. */
    void readAsSpreads() {
        if (!has(Role.PEAK) && !has(Role.CORE_LOWER)) {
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
        boolean lettered = keys.get(indices.get(1)).matches("b|[axt]2");
        List<Role> to = Stream.of(
                        lettered ? core : List.of(Role.LEFT_SPREAD),
                        lettered ? List.of(Role.LEFT_SPREAD) : core,
                        List.of(Role.RIGHT_SPREAD))
                .flatMap(List::stream)
                .toList();
        from.forEach(columns::remove);
        IntStream.range(0, to.size()).forEach(i -> columns.put(to.get(i), indices.get(i)));
    }

    boolean has(Role role) {
        return columns.containsKey(role);
    }

    /** Whether the user named the column of this role, so that it is no guess. */
    boolean isGiven(Role role) {
        return line == 0 || given.contains(role);
    }

    String name(Role role) {
        return cells.get(column(role));
    }

    /** -1 if there is none. */
    int column(Role role) {
        return columns.getOrDefault(role, -1);
    }

    Set<Role> roles() {
        return columns.keySet();
    }

    List<String> ignored() {
        return IntStream.range(0, cells.size())
                .filter(i -> !taken.contains(i) && !cells.get(i).isEmpty())
                .mapToObj(cells::get)
                .toList();
    }
}
