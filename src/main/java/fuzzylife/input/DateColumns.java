package fuzzylife.input;

import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.input.DataOptions.DateOrder;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lifetimes in days from a start date and an end date. All the dates of a file are in one order. */
final class DateColumns {
    /** Databases write a far date, such as 9999-12-31, for a life that has not ended. */
    private static final double FIRST_OPEN_END =
            (double) LocalDate.of(2099, 1, 1).toEpochDay();

    private final Cells cells;
    private final DateOrder order;
    private final double asOf;
    private int endsAfterAsOf;
    private boolean anyFarEnd;

    /** A date that another order would read otherwise, if there is one. */
    private @Nullable String example;

    private boolean yearMayLead;

    DateColumns(Cells cells, DataOptions options) {
        this.cells = cells;
        order = options.dateOrder() != null ? options.dateOrder() : findOrder(options.asOf());
        asOf = options.asOf() == null ? Double.NaN : Dates.parse(options.asOf(), order);
        if (options.asOf() != null && Double.isNaN(asOf)) {
            throw new BadInput("--as-of must be a date such as 2024-06-30, not " + BadInput.quote(options.asOf()));
        }
    }

    /** The order in which every cell is a date. If several fit, the customary one; a tie that matters is refused. */
    private DateOrder findOrder(@Nullable String asOfText) {
        Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
        Set<DateOrder> customary = EnumSet.allOf(DateOrder.class);
        Map<String, Long> lines = new LinkedHashMap<>();
        cells.forEachRow(() -> {
            Stream.of(Role.START_DATE, Role.END_DATE)
                    .forEach(role -> lines.putIfAbsent(cells.text(role), cells.lineNumber()));
            return true;
        });
        lines.keySet().removeIf(cell -> !Dates.looksLikeDate(cell));
        lines.forEach((cell, line) -> {
            possible.removeIf(each -> Double.isNaN(Dates.parse(cell, each)));
            customary.retainAll(Dates.customaryOrders(cell));
            if (possible.isEmpty()) {
                throw cells.faultAt(
                        line,
                        BadInput.quote(cell)
                                + " has its day and month in another order than the dates above it;"
                                + " write them all alike");
            }
        });
        Set<DateOrder> orders = Collections.disjoint(possible, customary)
                ? possible
                : EnumSet.copyOf(possible.stream().filter(customary::contains).toList());
        lines.forEach((cell, line) -> {
            if (readsTwoWays(cell, orders)) {
                throw cells.faultAt(
                        line,
                        "day and month cannot be told apart in " + BadInput.quote(cell) + " or in any other date; say "
                                + orders.stream()
                                        .map(each -> "--date-order " + Names.of(each))
                                        .collect(Collectors.joining(" or ")));
            }
        });
        DateOrder usual = orders.iterator().next();
        example = lines.keySet().stream()
                .filter(cell -> readsTwoWays(cell, possible))
                .findFirst()
                .orElse(null);
        yearMayLead =
                possible.contains(DateOrder.YMD) && span(lines.keySet(), DateOrder.YMD) < span(lines.keySet(), usual);
        if (asOfText != null) {
            List<DateOrder> fitting = orders.stream()
                    .filter(each -> !Double.isNaN(Dates.parse(asOfText, each))
                            && (orders.size() == 1
                                    || Dates.customaryOrders(asOfText).contains(each)))
                    .toList();
            if (readsTwoWays(asOfText, fitting)) {
                throw new BadInput(
                        "day and month cannot be told apart in --as-of " + asOfText + "; write it as in 2024-06-30");
            }
            return fitting.isEmpty() ? usual : fitting.get(0);
        }
        return usual;
    }

    /** The days from the first date to the last. A wrong order that reads days as years spreads them over 30 years. */
    private static double span(Collection<String> dates, DateOrder order) {
        DoubleSummaryStatistics days =
                dates.stream().mapToDouble(cell -> Dates.parse(cell, order)).summaryStatistics();
        return days.getMax() - days.getMin();
    }

    private static boolean readsTwoWays(String cell, Collection<DateOrder> orders) {
        return orders.stream().map(each -> Dates.parse(cell, each)).distinct().count() > 1;
    }

    /** NaN for an empty cell. */
    private double day(Role role) {
        String text = cells.text(role);
        double day = Dates.parse(text, order);
        if (Double.isNaN(day) && !Marks.isNoNumber(text)) {
            throw cells.faultIn(role, "is not a date; write it as in 2024-06-30");
        }
        return day;
    }

    private double start() {
        double start = day(Role.START_DATE);
        if (Double.isNaN(start)) {
            throw cells.fault("the start date is missing");
        }
        return start;
    }

    /** The days from the start date to the date in a column; NaN if that is empty. */
    double age(Role role) {
        double start = start();
        return day(role) - start;
    }

    /** A unit with no end date is censored at the date of {@code --as-of}. */
    void read(Trapezoid out) {
        boolean farEnd = day(Role.END_DATE) >= FIRST_OPEN_END;
        anyFarEnd |= farEnd;
        double age = farEnd ? Double.NaN : age(Role.END_DATE);
        double watched = asOf - start();
        if (age < 0) {
            throw cells.faultIn(
                    Role.END_DATE, "comes before the start date " + BadInput.quote(cells.text(Role.START_DATE)));
        }
        if (!Double.isNaN(age)) {
            endsAfterAsOf += age >= watched + 1 ? 1 : 0;
            out.setExact(age);
        } else if (watched > -1) {
            out.setCensored(Math.max(0, watched));
        } else {
            throw cells.fault(
                    Double.isNaN(asOf)
                            ? "this unit has no end date;"
                                    + " if it was still working when the records were closed,"
                                    + " give that day as --as-of DATE"
                            : "this unit starts after the date of --as-of");
        }
    }

    void addTo(Remarks remarks) {
        remarks.note("the lifetimes are in days");
        if (anyFarEnd) {
            remarks.note("took end dates from the year 2099 on to mean that there is none");
        }
        if (example != null) {
            String reading = "took " + BadInput.quote(example) + " as "
                    + LocalDate.ofEpochDay((long) Math.floor(Dates.parse(example, order)));
            if (yearMayLead) {
                remarks.warn(reading + "; if the year comes first say --date-order ymd, and if not --date-order "
                        + Names.of(order));
            } else {
                remarks.note(reading);
            }
        }
        if (endsAfterAsOf > 0) {
            remarks.warn(endsAfterAsOf + " of the dates in " + cells.header.quoted(Role.END_DATE)
                    + " come after --as-of, so the units with no end date were watched for longer than that;"
                    + " give --as-of the day on which the records were closed");
        }
    }
}
