package fuzzylife.input;

import fuzzylife.fuzzy.Trapezoid;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the times of a row as a fuzzy number. */
final class TimeColumns {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Cells cells;
    private final Header header;
    private final Role[] roles;
    private final boolean adviseSpreads;

    TimeColumns(Cells cells, DataOptions options) {
        this.cells = cells;
        header = cells.header;
        roles = header.roles().stream().filter(Role::holdsTimes).toArray(Role[]::new);
        adviseSpreads = header.mayBeSpreads && options.layout() == null;
    }

    /** Returns the censoring that a sign shows, or null. */
    @Nullable
    Fate read(Trapezoid out) {
        for (Role role : roles) {
            if (role == Role.TIME || Marks.sign(cells.text(role)) != null) {
                return readOne(role, out);
            }
        }
        double coreLower = cells.number(header.has(Role.PEAK) ? Role.PEAK : Role.CORE_LOWER);
        double coreUpper = header.has(Role.PEAK) ? coreLower : cells.number(Role.CORE_UPPER);
        if (header.has(Role.LEFT_SPREAD)) {
            complete(
                    coreLower - cells.number(Role.LEFT_SPREAD),
                    coreLower,
                    coreUpper,
                    coreUpper + cells.number(Role.RIGHT_SPREAD),
                    out);
        } else {
            complete(cells.number(Role.LOWER), coreLower, coreUpper, cells.number(Role.UPPER), out);
        }
        checkSign(out);
        return null;
    }

    /**
     * Reads a time from one cell, and returns the censoring that its sign shows. Beside a bound such as {@code >100},
     * the row's other times must be open or repeat it.
     */
    @Nullable
    Fate readOne(Role role, Trapezoid out) {
        String text = cells.text(role);
        Fate sign = Marks.sign(text);
        double time = cells.number(role, Marks.withoutSign(text));
        if (!Double.isFinite(time)) {
            throw cells.fault("the time is missing");
        }
        for (Role other : roles) {
            double repeated = other == role ? time : cells.number(other, Marks.withoutSign(cells.text(other)));
            Fate otherSign = Marks.sign(cells.text(other));
            boolean openEnd = Double.isNaN(repeated) || repeated == (sign == Fate.CENSORED ? INFINITY : 0);
            if ((repeated != time && !openEnd)
                    || (otherSign != null && otherSign != sign)
                    || (sign != null && role.compareTo(Role.LEFT_SPREAD) >= 0 && role.holdsTimes())) {
                throw cells.faultIn(
                        role, "is a bound on the lifetime, so the other times of its row must be empty or the same");
            }
        }
        checkSign(out.setExact(time));
        if (sign == Fate.LEFT_CENSORED) {
            out.set(0, 0, time, time);
        } else if (sign == Fate.CENSORED) {
            out.setCensored(time);
        }
        return sign;
    }

    private void checkSign(Trapezoid number) {
        if (number.upper() < 0
                || (number.upper() == 0 && number.lower() < 0)
                || (number.upper() == INFINITY && number.coreLower() < 0)) {
            throw cells.fault("a lifetime cannot be negative");
        }
    }

    /** Fills in the open ends. NaN is an empty cell. */
    private void complete(double lower, double coreLower, double coreUpper, double upper, Trapezoid out) {
        boolean openBelow = !(lower > -INFINITY);
        boolean openAbove = !(upper < INFINITY);
        // A comparison with an empty cell is false.
        if (coreLower < lower
                || coreUpper < lower
                || upper < lower
                || coreUpper < coreLower
                || upper < coreLower
                || upper < coreUpper) {
            throw outOfOrder();
        }
        if (openBelow && openAbove) {
            throw cells.fault("this row has neither a lower nor an upper end");
        }
        boolean hasCore = header.hasCore();
        if (lower == INFINITY || (hasCore && !openBelow && !openAbove && Double.isNaN(coreLower + coreUpper))) {
            throw cells.fault(lower == INFINITY ? "the lower end is infinite" : "the peak or core is missing");
        }
        double from = openBelow ? 0 : Double.isFinite(coreLower) ? coreLower : lower;
        double to = openAbove ? INFINITY : Double.isFinite(coreUpper) ? coreUpper : upper;
        out.set(openBelow ? Math.min(0, to) : lower, Math.min(from, to), to, openAbove ? INFINITY : upper);
    }

    private BadInput outOfOrder() {
        String values = Arrays.stream(roles)
                .map(role -> header.name(role) + " = " + cells.text(role))
                .collect(Collectors.joining(", "));
        if (header.has(Role.LEFT_SPREAD)) {
            return cells.fault("the core is out of order or a spread is negative: " + values);
        }
        return cells.fault("the times are out of order: " + values + "; they must not fall from one to the next"
                + (adviseSpreads ? ". If the columns are a core and two spreads, say --layout spreads" : ""));
    }
}
