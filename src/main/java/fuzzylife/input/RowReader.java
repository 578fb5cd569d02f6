package fuzzylife.input;

import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.input.DataOptions.Status;
import fuzzylife.input.Sheet.Line;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads one line of a data file as a fuzzy number, a count and a cause. */
final class RowReader {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Set<String> MISSING = Set.of("", "na", "n/a");
    private static final Set<String> ENDLESS = Set.of("inf", "+inf", "infinity", "+infinity", "\u221E");
    private static final Set<String> YES = Set.of("1", "1.0", "1,0", "yes", "y", "true", "t");
    private static final Set<String> NO = Set.of("0", "0.0", "0,0", "no", "n", "false");
    private static final Set<String> FAILED = Set.of("f", "failed", "failure", "fail", "dead");
    private static final Set<String> CENSORED =
            Set.of("s", "c", "censored", "suspended", "suspension", "survived", "running", "alive");
    private static final Set<String> DOUBTFUL_CAUSES = Set.of("0", "-", "none", "null", "nan");
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)((sub|grand )?totals?|sum|mean|average|median|std|stdev|sd):?");

    final Trapezoid number = new Trapezoid();
    double count;
    /** Empty for none. */
    String cause = "";

    /** Whether the unit failed by a cause that the file marks as unknown. */
    boolean masked;

    /** Whether a mark of censoring overrode the upper end of an interval. */
    boolean lostUpperEnd;

    private final String file;
    private final char separator;
    private final Header header;
    private final Conventions conventions;
    private final DataOptions options;
    private final @Nullable String maskedLabel;
    private Line line = new Line(0, List.of());

    RowReader(String file, Sheet sheet, Header header, DataOptions options) {
        this.file = file;
        this.header = header;
        this.options = options;
        maskedLabel = options.maskedLabel() == null ? null : plainLabel(options.maskedLabel());
        separator = sheet.separator();
        conventions = new Conventions(file, sheet, header, options);
    }

    void read(Line next) {
        line = next;
        lostUpperEnd = false;
        for (int i = header.cells.size() + conventions.shift;
                separator != 0 && i < line.cells().size();
                i++) {
            if (!line.cells().get(i).isEmpty()) {
                throw fault("this row has more cells than the header"
                        + (separator == ',' ? "; a number that holds a comma needs quotes" : ""));
            }
        }
        for (int i = 0; i < Math.min(2, line.cells().size()); i++) {
            String label = line.cells().get(i);
            if (!label.isEmpty()
                    && label.charAt(0) > '9'
                    && SUMMARY.matcher(label).matches()) {
                throw fault(
                        "this looks like a summary row (" + BadInput.quote(label) + "), not an observation; remove it");
            }
        }
        readTimes();
        count = header.has(Role.COUNT) ? value(Role.COUNT) : 1;
        if (!(count >= 0 && count <= 1e12 && count == Math.rint(count))) {
            throw fault("the count must be a whole number from 0 to 1e12, not " + BadInput.quote(cell(Role.COUNT)));
        }

        masked = header.has(Role.CAUSE)
                && maskedLabel != null
                && plainLabel(cell(Role.CAUSE)).equals(maskedLabel);
        cause = header.has(Role.CAUSE) && !masked ? readCause() : "";
        Status status = readStatus();
        if (status == Status.FAILED && number.upper() == INFINITY) {
            throw fault("this unit is marked as failed, but its time has no upper end");
        }
        boolean leftCensored = number.coreLower() <= 0 && number.upper() > 0;
        if (status == Status.CENSORED
                || (status == null && header.has(Role.CAUSE) && cause.isEmpty() && !masked && !leftCensored)) {
            censor();
        } else if (options.cells() != null && number.upper() < INFINITY) {
            widen(options.cells());
        }
    }

    private void censor() {
        if (number.lower() == 0 && number.coreLower() == 0 && number.upper() > 0 && number.upper() < INFINITY) {
            throw fault(
                    "this unit is marked as censored, but only has an upper end; leave the mark off for a left-censored unit");
        }
        lostUpperEnd =
                number.lower() == number.coreLower() && number.lower() < number.upper() && number.upper() < INFINITY;
        number.set(number.lower(), number.coreLower(), INFINITY, INFINITY);
        cause = "";
    }

    private void widen(DataOptions.Cells cells) {
        if (number.lower() != number.upper()) {
            throw fault("--recorded is for plain times, and this one is already an interval or a fuzzy number");
        }
        number.setCell(number.lower() - cells.shift() * cells.width(), cells.width(), cells.coreFrom(), cells.coreTo());
    }

    private void readTimes() {
        if (header.has(Role.TIME)) {
            double time = value(Role.TIME);
            if (!Double.isFinite(time)) {
                throw fault("the time is missing");
            }
            number.setExact(time);
        } else {
            double coreLower = value(header.has(Role.PEAK) ? Role.PEAK : Role.CORE_LOWER);
            double coreUpper = header.has(Role.PEAK) ? coreLower : value(Role.CORE_UPPER);
            if (header.has(Role.LEFT_SPREAD)) {
                complete(
                        coreLower - value(Role.LEFT_SPREAD),
                        coreLower,
                        coreUpper,
                        coreUpper + value(Role.RIGHT_SPREAD));
            } else {
                complete(value(Role.LOWER), coreLower, coreUpper, value(Role.UPPER));
            }
        }
        if (number.upper() < 0
                || (number.upper() == 0 && number.lower() < 0)
                || (number.upper() == INFINITY && number.coreLower() < 0)) {
            throw fault("a lifetime cannot be negative");
        }
    }

    /** Fills in the open ends. NaN is an empty cell. */
    private void complete(double lower, double coreLower, double coreUpper, double upper) {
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
            throw fault("this row has neither a lower nor an upper end");
        }
        boolean hasCore = header.has(Role.PEAK) || header.has(Role.CORE_LOWER);
        if (lower == INFINITY || (hasCore && !openBelow && !openAbove && Double.isNaN(coreLower + coreUpper))) {
            throw fault(lower == INFINITY ? "the lower end is infinite" : "the peak or core is missing");
        }
        double from = openBelow ? 0 : Double.isFinite(coreLower) ? coreLower : lower;
        double to = openAbove ? INFINITY : Double.isFinite(coreUpper) ? coreUpper : upper;
        number.set(openBelow ? Math.min(0, to) : lower, Math.min(from, to), to, openAbove ? INFINITY : upper);
    }

    private BadInput outOfOrder() {
        String values = header.roles().stream()
                .filter(Role::holdsTimes)
                .map(role -> header.cells.get(header.column(role)) + " = " + cell(role))
                .collect(Collectors.joining(", "));
        if (header.has(Role.LEFT_SPREAD)) {
            return fault("the core is out of order or a spread is negative: " + values);
        }
        return fault("the times are out of order: " + values + "; they must not fall from one to the next"
                + (header.mayBeSpreads && options.layout() == null
                        ? ". If the columns are a core and two spreads, say --layout spreads"
                        : ""));
    }

    private String readCause() {
        String label = plainLabel(cell(Role.CAUSE));
        String word = label.toLowerCase(Locale.ROOT);
        String censored = options.censoredLabel();
        if (MISSING.contains(word)
                || (word.length() > 1 && CENSORED.contains(word))
                || (censored != null && label.equals(plainLabel(censored)))) {
            return "";
        }
        if (DOUBTFUL_CAUSES.contains(word) && censored == null && readStatus() == null && number.upper() < INFINITY) {
            throw fault("the cause " + BadInput.quote(label)
                    + " marks a censored unit in some files and is a cause in others; say --censored-label " + label
                    + ", or --censored-label '' to keep it as a cause");
        }
        return number.upper() == INFINITY && number.lower() == number.coreLower() ? "" : label;
    }

    /** Whole numbers come as 1.0 from tools that keep them as floats. */
    private static String plainLabel(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFC).replaceAll("^(\\d+)[.,]0+$", "$1");
    }

    private @Nullable Status readStatus() {
        Role role = header.has(Role.FAILED) ? Role.FAILED : header.has(Role.CENSORED) ? Role.CENSORED : Role.STATUS;
        if (!header.has(role)) {
            return null;
        }
        String name = BadInput.quote(header.cells.get(header.column(role)));
        String word = cell(role).toLowerCase(Locale.ROOT);
        word = word.equals("f") && conventions.usesTrueAndFalse ? "false" : word;
        if (FAILED.contains(word) || CENSORED.contains(word)) {
            return FAILED.contains(word) ? Status.FAILED : Status.CENSORED;
        }
        if (!YES.contains(word) && !NO.contains(word)) {
            throw fault("the column " + name + " holds " + BadInput.quote(cell(role))
                    + "; it takes 1 or 0, yes or no, F or S. To set it aside, say --columns ignore=HEADER");
        }
        Status one = role == Role.STATUS ? options.statusOne() : role == Role.FAILED ? Status.FAILED : Status.CENSORED;
        if (one == null) {
            throw fault("tools disagree on what 1 means in the column " + name
                    + "; say --status-one failed or --status-one censored");
        }
        return YES.contains(word) == (one == Status.FAILED) ? Status.FAILED : Status.CENSORED;
    }

    /** Whether the cell spells out that its value is missing, as NA does. */
    boolean saysMissing(Role role) {
        return header.has(role)
                && !cell(role).isEmpty()
                && MISSING.contains(cell(role).toLowerCase(Locale.ROOT));
    }

    /** NaN for an empty cell or a column that is not there. */
    double value(Role role) {
        if (!header.has(role)) {
            return Double.NaN;
        }
        String text = cell(role);
        double value = Numbers.parse(text, conventions.decimal());
        if (Math.abs(value) <= 1e100 && (value == 0 || Math.abs(value) >= 1e-100)) {
            return value + 0.0;
        }
        String word = text.toLowerCase(Locale.ROOT);
        if (MISSING.contains(word)
                || ENDLESS.contains(word)
                || (word.startsWith("-") && ENDLESS.contains(word.substring(1)))) {
            return MISSING.contains(word) ? Double.NaN : word.startsWith("-") ? -INFINITY : INFINITY;
        }
        String problem = !Double.isNaN(value)
                ? " is outside the range 1e-100 to 1e100"
                : Numbers.looksNumeric(text)
                        ? " does not use the decimal " + Names.of(conventions.decimal())
                                + " of the other numbers; see --decimal"
                        : " is not a number";
        throw fault(BadInput.quote(text) + " in the column " + BadInput.quote(header.cells.get(header.column(role)))
                + problem);
    }

    String cell(Role role) {
        int index = header.column(role) + conventions.shift;
        if (index >= line.cells().size() && separator != 0) {
            throw fault("this row ends before the column " + BadInput.quote(header.cells.get(header.column(role)))
                    + "; write the separator even where a cell is empty");
        }
        return index < line.cells().size() ? line.cells().get(index) : "";
    }

    BadInput fault(String problem) {
        return BadInput.at(file, line.number(), problem);
    }
}
