package fuzzylife.input;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives columns the roles that the user or their headers name outright. */
final class NamedColumns {
    private final Header header;
    private final List<String> keys;

    private NamedColumns(Header header) {
        this.header = header;
        keys = header.cells.stream().map(Header::key).toList();
    }

    /** Returns a header that the options name and this line lacks, or null. */
    static @Nullable String assign(Header header, DataOptions options) {
        NamedColumns columns = new NamedColumns(header);
        String missing = columns.assignGiven(options.columns());
        if (missing == null) {
            columns.assignByName();
        }
        return missing;
    }

    static Role role(String name) {
        Map<String, Role> roles = new LinkedHashMap<>();
        Arrays.stream(Role.values()).forEach(role -> roles.put(role.spelling(), role));
        String word = name.strip().toLowerCase(Locale.ROOT);
        return Names.choose(
                "role in --columns",
                roles.containsKey(word.replace('-', '_')) ? word.replace('-', '_') : word.replace('_', '-'),
                roles);
    }

    private @Nullable String assignGiven(List<String> entries) {
        for (String entry : entries) {
            String[] sides = entry.split("=", 2);
            if (sides.length < 2) {
                throw new BadInput("--columns takes either role=header entries or bare roles, not both");
            }
            String name = sides[1].strip();
            int index = header.cells.contains(name) ? header.cells.indexOf(name) : keys.indexOf(Header.key(name));
            if (index < 0) {
                return name;
            }
            header.give(role(sides[0]), index);
        }
        return null;
    }

    private boolean anyTimes() {
        return header.roles().stream().anyMatch(Role::holdsTimes);
    }

    private void assignByName() {
        boolean timesAreGiven = header.hasTimes() || header.has(Role.START_DATE) || header.has(Role.END_DATE);
        boolean fateIsGiven = header.flag() != null || header.has(Role.FAILURES);
        assignAll(role ->
                header.has(role) || (timesAreGiven && role.holdsTimes()) || (fateIsGiven && Role.FLAGS.contains(role))
                        ? Set.of()
                        : role.names());
        if (header.has(Role.TIME) && !header.has(Role.LOWER) && !header.has(Role.UPPER)) {
            // Beside a plain time, "mode" is no peak.
            header.drop(Role.PEAK);
        }
        if (!timesAreGiven
                && !header.hasTimes()
                && header.cells.stream().noneMatch(Numbers::looksNumeric)
                && !assignLetters()) {
            boolean started = anyTimes();
            assignAll(role -> header.has(role) || role == Role.TIME ? Set.of() : role.weakNames());
            if (!header.hasTimes() && !started) {
                header.roles().stream().filter(Role::holdsTimes).toList().forEach(header::drop);
                assignAll(role -> role == Role.TIME ? role.weakNames() : Set.of());
            }
        }
        if (!timesAreGiven && header.has(Role.LOWER) && header.has(Role.UPPER) && !header.hasCore()) {
            assignAll(role ->
                    Set.of(Role.PEAK, Role.CORE_LOWER, Role.CORE_UPPER).contains(role) ? role.weakNames() : Set.of());
        }
        header.mayBeSpreads |= header.hasCore() && (keys.contains("left") || keys.contains("l"));
    }

    private void assignAll(Function<Role, Set<String>> names) {
        for (Role role : Role.values()) {
            Set<String> wanted = names.apply(role);
            if (!wanted.isEmpty()) {
                header.unused().stream()
                        .filter(i -> wanted.contains(keys.get(i)))
                        .forEach(i -> header.assign(role, i));
            }
        }
    }

    /** The corners as a, b, c, d, or as a1 to a4 and the like. */
    private boolean assignLetters() {
        if (keys.containsAll(List.of("a", "b", "alpha", "beta"))) {
            Map.of(Role.CORE_LOWER, "a", Role.CORE_UPPER, "b", Role.LEFT_SPREAD, "alpha", Role.RIGHT_SPREAD, "beta")
                    .forEach((role, key) -> header.assign(role, keys.indexOf(key)));
            return true;
        }
        for (String series : List.of("a b c d", "a1 a2 a3 a4", "x1 x2 x3 x4", "t1 t2 t3 t4")) {
            List<Integer> found = Arrays.stream(series.split(" "))
                    .map(keys::indexOf)
                    .takeWhile(index -> index >= 0)
                    .toList();
            if (found.size() >= 2 && !anyTimes()) {
                List<Role> roles = found.size() == 2
                        ? List.of(Role.LOWER, Role.UPPER)
                        : found.size() == 3
                                ? List.of(Role.LOWER, Role.PEAK, Role.UPPER)
                                : List.of(Role.LOWER, Role.CORE_LOWER, Role.CORE_UPPER, Role.UPPER);
                IntStream.range(0, roles.size()).forEach(i -> header.assign(roles.get(i), found.get(i)));
                header.mayBeSpreads = found.size() > 2;
                return true;
            }
        }
        return false;
    }
}
