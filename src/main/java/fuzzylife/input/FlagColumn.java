package fuzzylife.input;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The column that says whether a unit failed: in words, or in codes that its header or an option explains. */
final class FlagColumn {
    /** A legend that reverses the usual meaning of 1 and 0, as in {@code Censored (0 = yes)}. */
    private static final Pattern TURNED_ROUND =
            Pattern.compile("(?i)\\b(0\\s*[=:-]\\s*(yes|true)|1\\s*[=:-]\\s*(no|false)|(yes|true)\\s*[=:]\\s*0"
                    + "|(no|false)\\s*[=:]\\s*1)\\b(?!\\s*[=:])");

    private final Cells cells;
    private final Header header;
    private final Role role;
    private final ColumnValues values;
    private final Set<String> codes;
    private final boolean hasOpenEnds;
    private final DataOptions options;
    private final Map<String, Fate> legend;
    private final Map<String, Fate> known = new HashMap<>();

    FlagColumn(Cells cells, Role role, Survey survey, DataOptions options) {
        this.cells = cells;
        this.role = role;
        this.options = options;
        header = cells.header;
        values = survey.column(role);
        codes = values.codes();
        hasOpenEnds = header.has(Role.UPPER)
                && (survey.column(Role.UPPER).anyMissing || survey.column(Role.UPPER).anyOpenEnd);
        // What the user says outranks the legend.
        boolean told = role == Role.STATUS ? options.statusOne() != null : header.isGiven(role) && values.isYesOrNo();
        legend = told ? Map.of() : legend();
    }

    private Map<String, Fate> legend() {
        Map<String, Fate> spelt = Fate.legendOf(header.name(role));
        boolean inDigits = values.values().stream().allMatch(cell -> Character.isDigit(cell.charAt(0)));
        if (spelt.isEmpty()
                && role != Role.STATUS
                && inDigits
                && TURNED_ROUND.matcher(header.name(role)).find()) {
            Fate asked = role == Role.FAILED ? Fate.FAILED : Fate.CENSORED;
            return Map.of("0", asked, "1", asked.opposite());
        }
        return spelt;
    }

    Fate read() {
        return known.computeIfAbsent(
                cells.text(role), cell -> Optional.ofNullable(fateOf(cell)).orElseThrow(this::refusal));
    }

    private @Nullable Fate fateOf(String cell) {
        String code = values.code(cell);
        Fate spelt = legend.getOrDefault(code, Fate.of(code));
        if (spelt != null) {
            return spelt;
        }
        if (code.equals("none") && header.words(header.column(role)).contains("censor")) {
            return Fate.FAILED;
        }
        if (legend.size() == 1
                && codes.contains(code)
                && Stream.concat(codes.stream(), legend.keySet().stream())
                                .distinct()
                                .count()
                        == 2) {
            return legend.values().iterator().next().opposite();
        }
        Fate one = fateOfOne();
        if (one != null && (code.equals("1") || code.equals(isOneAndTwo() ? "2" : "0"))) {
            return code.equals("1") ? one : one.opposite();
        }
        if (labelsLeaveOneValue()) {
            return isLabelled(cell) ? Fate.CENSORED : Fate.FAILED;
        }
        return Fate.readsLikeCensored(cell) && codes.stream().anyMatch(other -> Fate.of(other) == Fate.FAILED)
                ? Fate.CENSORED
                : null;
    }

    private boolean isLabelled(String cell) {
        return options.censoredLabels().stream()
                .anyMatch(label -> values.code(label).equals(values.code(cell))
                        || (Marks.isNoNumber(label) && Marks.isNoNumber(cell) && !values.isStarred()));
    }

    /** Whether {@code --censored-label} names all the values but that of a failure, or all but the dates of failure. */
    private boolean labelsLeaveOneValue() {
        long named = codes.stream().filter(this::isLabelled).count()
                + (values.anyMissing && (isLabelled("") || isLabelled("*")) ? 1 : 0);
        return named > 0 && (values.kinds() - named <= 1 || (values.holdsDates() && isLabelled("")));
    }

    private boolean isOneAndTwo() {
        return codes.contains("2") && Set.of("1", "2").containsAll(codes);
    }

    private @Nullable Fate fateOfOne() {
        if (role == Role.STATUS || isOneAndTwo()) {
            return options.statusOne() == null
                    ? null
                    : Fate.valueOf(options.statusOne().name());
        }
        return role == Role.FAILED ? Fate.FAILED : Fate.CENSORED;
    }

    /** The error for a cell that cannot be read. It lists the options that could help, and when each is right. */
    private BadInput refusal() {
        String column = "the column " + header.quoted(role);
        int index = header.column(role);
        String asCauses = "--columns " + header.entry(Role.CAUSE, index);
        if (values.isStarred() || (values.holdsDates() && values.anyMissing)) {
            return cells.fault("if " + (values.isStarred() ? "a star" : "an empty cell") + " in " + column
                    + " marks a censored unit, say --censored-label " + (values.isStarred() ? "'*'" : "''"));
        }
        if (Marks.isNoNumber(cells.text(role)) && codes.size() != 1) {
            return cells.fault(column + " does not say whether this unit failed; fill it in");
        }
        if (isOneAndTwo()) {
            return cells.fault(column
                    + " holds 1 and 2. If 1 is censored and 2 failed, as in R, say --status-one censored."
                    + " If 1 is failed and 2 censored, say so with --status-one; if both are causes of failure, say "
                    + asCauses);
        }
        if (values.isYesOrNo() && !values.anyMissing) {
            return cells.fault("tools disagree on what 1 means in " + column
                    + "; say --status-one failed or --status-one censored");
        }
        String holds =
                column + " holds " + BadInput.quote(cells.text(role)) + ", and takes 1 or 0, yes or no, F or S. ";
        if (hasOpenEnds) {
            holds += "If the open ends already show every censored unit, say --columns "
                    + header.entry(Role.IGNORE, index) + ". ";
        }
        if (values.kinds() == 2) {
            return cells.fault(holds + "Name the one of its two values that marks a censored unit with --censored-label"
                    + (values.anyMissing ? ", an empty cell as ''" : ""));
        }
        if (values.couldBeCounts()) {
            return cells.fault(holds + "If it numbers the causes of failure, with 0 for a censored unit, say "
                    + asCauses + " --censored-label 0; if it counts the "
                    + (role == Role.CENSORED
                            ? "suspensions at each time, say --columns failures=HEADER,"
                                    + header.entry(Role.SUSPENSIONS, index)
                            : "failures at each time, say --columns " + header.entry(Role.FAILURES, index)));
        }
        boolean anyFate = codes.stream()
                .anyMatch(code -> code.matches("-?\\d") || Fate.of(code) != null || Fate.readsLikeCensored(code));
        return cells.fault(holds
                + (anyFate
                        ? "Correct it, or name each mark of a censored unit with --censored-label;"
                                + " if the column names causes of failure, also say "
                                + asCauses
                        : "If it does not say which units failed, set it aside with --columns "
                                + header.entry(Role.IGNORE, index)));
    }

    /** Warns where the file's own words go against the reading of a code. */
    void addTo(Remarks remarks) {
        String titles =
                header.titles.stream().flatMap(title -> title.cells().stream()).collect(Collectors.joining(", "));
        boolean told = role == Role.STATUS ? options.statusOne() != null : header.isGiven(role);
        Map<String, Fate> stated = new HashMap<>(Fate.legendOf(titles));
        if (options.statusOne() != null) {
            stated.put("1", Fate.valueOf(options.statusOne().name()));
        }
        boolean contradicted = known.entrySet().stream()
                .anyMatch(read -> stated.getOrDefault(values.code(read.getKey()), read.getValue()) != read.getValue());
        String brackets = header.brackets(header.column(role));
        boolean unexplained = legend.isEmpty()
                && values.isYesOrNo()
                && !brackets.replaceAll(
                                "(?i)\\b(1\\W+(yes|true)|0\\W+(no|false)|(yes|true)\\W+1|(no|false)\\W+0)\\b", "")
                        .matches("(?i)(\\W|\\b([01yntf]|yes|no|true|false|or|flag|binary|boolean)\\b)*");
        if (!told && (contradicted || unexplained)) {
            int index = header.column(role);
            remarks.warn("took 1 in the column " + header.quoted(role) + " as "
                    + Names.of(Objects.requireNonNullElse(fateOf("1"), Fate.FAILED)) + ", but "
                    + (unexplained ? "its brackets may say otherwise" : "the title or --status-one says otherwise")
                    + "; settle it with --columns " + header.entry(Role.FAILED, index) + " or --columns "
                    + header.entry(Role.CENSORED, index));
        }
        if (!legend.isEmpty() && role != Role.STATUS && fateOf("1") != fateOfOne()) {
            // The legend contradicts the column's name, so list it as a status and not as "failed" or "censored".
            int index = header.column(role);
            header.drop(role);
            header.assign(Role.STATUS, index);
        }
    }
}
