package fuzzylife.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The units of lifetimes. Those of one kind convert. A year is 365.25 days, and a month a twelfth of that. */
enum LifeUnit {
    MILLISECONDS("time", 1e-3, "ms|msec|milliseconds?"),
    SECONDS("time", 1, "s|secs?|seconds?"),
    MINUTES("time", 60, "mins?|minutes?"),
    HOURS("time", 3600, "h|hrs?|hours?"),
    DAYS("time", 86_400, "d|days?"),
    WEEKS("time", 604_800, "w|wks?|weeks?"),
    MONTHS("time", 2_629_800, "mos?|mths?|months?"),
    YEARS("time", 31_557_600, "y|yrs?|years?"),
    KILOMETRES("distance", 1, "kms?|kilomet(er|re)s?"),
    MILES("distance", 1.609344, "mi|miles?"),
    CYCLES("use", 1, "cyc|cycles?"),
    KILOCYCLES("use", 1000, "kcycles?|kilocycles?");

    private final String kind;
    private final double size;
    private final Pattern words;

    LifeUnit(String kind, double size, String words) {
        this.kind = kind;
        this.size = size;
        this.words = Pattern.compile("(?i)(" + words + ")\\.?");
    }

    static @Nullable LifeUnit of(String cell) {
        return Arrays.stream(values())
                .filter(unit -> unit.words.matcher(cell).matches())
                .findFirst()
                .orElse(null);
    }

    /** The smallest of these units, if all are known and convert; else null. */
    static @Nullable LifeUnit common(Collection<String> cells) {
        List<LifeUnit> units = cells.stream()
                .flatMap(cell -> Stream.ofNullable(of(cell)))
                .sorted()
                .toList();
        return units.size() == cells.size()
                        && units.stream().map(unit -> unit.kind).distinct().count() == 1
                ? units.get(0)
                : null;
    }

    double in(LifeUnit other) {
        return size / other.size;
    }
}
