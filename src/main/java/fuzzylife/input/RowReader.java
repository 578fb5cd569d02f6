package fuzzylife.input;

import fuzzylife.fuzzy.Trapezoid;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads each row of a data file as one observation, or as a failure and a suspension. */
final class RowReader {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double MOST_UNITS = 1e12;

    private final Cells cells;
    private final Header header;
    private final DataOptions options;
    private final DataBuilder builder;
    private final TimeColumns times;
    private final CauseColumn causes;
    private final EntryColumn entries;
    private final @Nullable DateColumns dates;
    private final @Nullable FlagColumn flags;
    private final @Nullable LifeUnit unit;
    private final Map<String, Double> unitSizes = new HashMap<>();
    private final Trapezoid number = new Trapezoid();
    private final Trapezoid scaled = new Trapezoid();
    private int emptyRows;

    /** Whether a mark of censoring overrode the upper end of an interval. */
    private boolean lostUpperEnd;

    RowReader(String file, Reading reading, DataOptions options, DataBuilder builder) {
        this.options = options;
        this.builder = builder;
        header = reading.header();
        cells = new Cells(file, reading, options);
        times = new TimeColumns(cells, options);
        causes = new CauseColumn(cells, options);
        dates = header.has(Role.START_DATE) ? new DateColumns(cells, options) : null;
        entries = new EntryColumn(
                cells,
                header.has(Role.ENTRY) && reading.survey().column(Role.ENTRY).holdsDates() ? dates : null);
        Role flag = header.flag();
        flags = flag == null ? null : new FlagColumn(cells, flag, reading.survey(), options);
        unit = header.has(Role.UNIT)
                ? LifeUnit.common(reading.survey().column(Role.UNIT).values())
                : null;
        if (header.has(Role.UNIT) && unit == null) {
            throw cells.faultAt(
                    header.line,
                    "the column " + header.quoted(Role.UNIT)
                            + " must hold units of one kind, such as hours, days and weeks, or km and miles");
        }
    }

    /** Returns whether the entry column holds ages at entry. */
    boolean readAll(Remarks remarks) {
        boolean lists = header.isLists();
        cells.forEachRow(() -> {
            if (lists) {
                readListed(Role.FAILURES, Fate.FAILED);
                readListed(Role.SUSPENSIONS, Fate.CENSORED);
            } else {
                readRow();
            }
            return true;
        });
        addTo(remarks);
        return entries.judge(remarks);
    }

    private void readListed(Role role, Fate fate) {
        if (!Marks.isNoNumber(cells.text(role))) {
            Fate sign = times.readOne(role, number);
            add(sign, sign == null ? fate : sign, 1);
        }
    }

    private void readRow() {
        if (!header.has(Role.FAILURES)) {
            Fate sign = readTimes();
            add(
                    sign,
                    flags != null
                            ? flags.read()
                            : cells.text(Role.LEFT_CENSORED).equals(">") ? Fate.CENSORED : null,
                    header.has(Role.COUNT) ? count(Role.COUNT) : 1);
            return;
        }
        double failures = count(Role.FAILURES);
        double suspensions = header.has(Role.SUSPENSIONS) ? count(Role.SUSPENSIONS) : 0;
        if (failures > 0 || suspensions == 0) {
            Fate sign = readTimes();
            add(sign, number.upper() == INFINITY ? Fate.CENSORED : Fate.FAILED, failures);
        }
        if (suspensions > 0) {
            readTimes();
            if (number.lower() == number.coreLower()
                    && number.coreUpper() == number.upper()
                    && number.upper() < INFINITY) {
                // They were found working at the inspection that ends the interval.
                number.setExact(number.upper());
            }
            add(null, Fate.CENSORED, suspensions);
        }
    }

    private @Nullable Fate readTimes() {
        if (dates == null) {
            return times.read(number);
        }
        dates.read(number);
        return null;
    }

    private double count(Role role) {
        double count = role != Role.COUNT && Marks.isNoNumber(cells.text(role)) ? 0 : cells.number(role);
        if (!(count >= 0 && count <= MOST_UNITS && count == Math.rint(count))) {
            throw cells.fault("the count must be a whole number from 0 to 1e12, not " + BadInput.quote(cells.text(role))
                    + (role == Role.COUNT && count > 0 && count < MOST_UNITS
                            ? ". If the column holds weights, say --columns "
                                    + header.entry(Role.WEIGHT, header.column(role))
                            : ""));
        }
        return count;
    }

    /** Adds the times just read, with the censoring that their sign shows and the fate that the row states. */
    private void add(@Nullable Fate sign, @Nullable Fate stated, double count) {
        boolean toLeft = sign == Fate.LEFT_CENSORED || stated == Fate.LEFT_CENSORED || isMarkedLeftCensored();
        String cause = causes.read(stated != null || number.upper() == INFINITY);
        boolean fromZero = toLeft || (number.coreLower() <= 0 && number.upper() > 0);
        if (number.upper() == INFINITY && (stated == Fate.FAILED || toLeft)) {
            throw cells.fault("this unit is marked as failed, but its "
                    + (dates == null ? "time has no upper end" : "end date is missing"));
        }
        if (toLeft) {
            number.set(0, 0, number.coreUpper(), number.upper());
        } else if (stated == Fate.CENSORED
                || (stated == null && header.has(Role.CAUSE) && cause.isEmpty() && !causes.isMasked() && !fromZero)) {
            censor();
            cause = "";
        } else if (options.cells() != null && number.upper() < INFINITY) {
            widen(options.cells());
        }
        double entry = entries.read(number);
        double units = count * weight();
        if (units == 0) {
            emptyRows++;
            return;
        }
        double size = unitSize();
        scaled.set(size * number.lower(), size * number.coreLower(), size * number.coreUpper(), size * number.upper());
        boolean plainlyCensored = number.upper() == INFINITY && number.lower() == number.coreLower();
        String fault = builder.add(scaled, units, plainlyCensored ? "" : cause, size * entry);
        if (fault == null && header.has(Role.GROUP)) {
            fault = builder.putLastIn(cells.text(Role.GROUP));
        }
        if (fault != null) {
            throw cells.fault(fault);
        }
    }

    private boolean isMarkedLeftCensored() {
        if (!header.has(Role.LEFT_CENSORED)) {
            return false;
        }
        String code = Marks.code(cells.text(Role.LEFT_CENSORED));
        if (!Set.of("1", "<", "0", "f", "=", "", flags == null ? ">" : "none").contains(code)) {
            throw cells.faultIn(Role.LEFT_CENSORED, "must be 1 or 0, yes or no, true or false");
        }
        return code.equals("1") || code.equals("<");
    }

    private double weight() {
        double weight = header.has(Role.WEIGHT) ? cells.number(Role.WEIGHT) : 1;
        if (!(weight >= 0 && weight <= MOST_UNITS)) {
            throw cells.faultIn(Role.WEIGHT, "must be a weight from 0 to 1e12");
        }
        return weight;
    }

    private double unitSize() {
        LifeUnit common = unit;
        return common == null
                ? 1
                : unitSizes.computeIfAbsent(
                        cells.text(Role.UNIT),
                        cell -> Optional.ofNullable(LifeUnit.of(cell))
                                .orElseThrow(() -> cells.faultIn(Role.UNIT, "is not a known unit"))
                                .in(common));
    }

    private void censor() {
        if (number.lower() == 0 && number.coreLower() == 0 && number.upper() > 0 && number.upper() < INFINITY) {
            throw cells.fault("this unit is marked as censored, but only has an upper end;"
                    + " leave the mark off for a left-censored unit"
                    + (header.has(Role.PEAK) ? "" : ". If " + lateEntryAdvice()));
        }
        lostUpperEnd |=
                number.lower() == number.coreLower() && number.lower() < number.upper() && number.upper() < INFINITY;
        number.set(number.lower(), number.coreLower(), INFINITY, INFINITY);
    }

    private String lateEntryAdvice() {
        return "the rows run from entry to exit, say --columns "
                + (header.has(Role.LOWER)
                        ? header.entry(Role.ENTRY, header.column(Role.LOWER)) + ","
                                + header.entry(Role.TIME, header.column(Role.UPPER))
                        : "entry=HEADER,time=HEADER");
    }

    private void widen(DataOptions.Cells grid) {
        if (number.lower() != number.upper()) {
            throw cells.fault("--recorded is for plain times, and this one is already an interval or a fuzzy number");
        }
        number.setCell(number.lower() - grid.shift() * grid.width(), grid.width(), grid.coreFrom(), grid.coreTo());
    }

    private void addTo(Remarks remarks) {
        Role flag = header.flag();
        boolean intervals = header.has(Role.LOWER) && !header.hasCore();
        if (lostUpperEnd && header.has(Role.LOWER)) {
            Role mark = flag == null ? Role.CAUSE : flag;
            remarks.warn("the column " + header.quoted(mark)
                    + " marks closed intervals as censored, and they were taken to outlive their lower ends,"
                    + " with their upper ends unused. If they failed within the interval, "
                    + (flag == null
                            ? "say --masked-label ''"
                            : "say --columns " + header.entry(Role.IGNORE, header.column(mark)))
                    + (header.has(Role.ENTRY) ? "" : "; if " + lateEntryAdvice())
                    + "; if the reading is right, empty those upper ends");
        } else if (intervals
                && flag != null
                && !header.has(Role.ENTRY)
                && header.isGuessed(Role.LOWER)
                && header.hints(header.column(Role.LOWER), Hint.ENTRY)
                && !builder.anyCensored()) {
            remarks.warn("took " + header.quoted(Role.LOWER) + " and " + header.quoted(Role.UPPER)
                    + " as the ends of intervals; if " + lateEntryAdvice() + ", and if not --columns "
                    + header.entry(Role.LOWER, header.column(Role.LOWER)) + ","
                    + header.entry(Role.UPPER, header.column(Role.UPPER)));
        }
        if (emptyRows > 0) {
            remarks.note("rows with a count of 0, which add nothing: " + emptyRows);
        }
        if (unit != null) {
            remarks.note("the times are in " + Names.of(unit)
                    + (unitSizes.size() > 1 ? ", to which the others were converted" : ""));
        }
        causes.addTo(remarks, builder.labels(), flag != null || header.has(Role.FAILURES));
        Optional.ofNullable(flags).ifPresent(column -> column.addTo(remarks));
        Optional.ofNullable(dates).ifPresent(columns -> columns.addTo(remarks));
    }
}
