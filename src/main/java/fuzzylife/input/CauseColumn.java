package fuzzylife.input;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The column of causes, in which a censored unit has none. */
final class CauseColumn {
    private static final Set<String> DOUBTFUL = Set.of("0", "-", "none", "null");

    /** The words for a censored unit that are taken as such even where {@code --censored-label} names another. */
    private static final Set<String> ALWAYS_CENSORED =
            Set.of("censored", "suspended", "suspension", "survived", "running", "alive");

    /** Labels that more often mean an unknown cause than name one. */
    private static final Pattern LIKE_MASKED =
            Pattern.compile("(?i)\\?+|unknown|unk|masked|undetermined|unclear|not known");

    private final Cells cells;
    private final @Nullable String maskedLabel;
    private final List<String> censoredLabels;
    private final Map<String, String> labels = new HashMap<>();
    private boolean anyMasked;
    private boolean anyEmpty;
    private String missingMark = "";

    CauseColumn(Cells cells, DataOptions options) {
        this.cells = cells;
        maskedLabel = options.maskedLabel() == null ? null : Marks.label(options.maskedLabel());
        censoredLabels = options.censoredLabels().stream().map(Marks::label).toList();
    }

    /** Whether the unit failed by a cause that the file marks as unknown. */
    boolean isMasked() {
        return maskedLabel != null
                && cells.header.has(Role.CAUSE)
                && Marks.label(cells.text(Role.CAUSE)).equals(maskedLabel);
    }

    /**
     * The row's cause; empty if it has none. Unless {@code fateIsKnown}, nothing else in the row says whether the unit
     * failed, so a label that could mean either is refused.
     */
    String read(boolean fateIsKnown) {
        if (!cells.header.has(Role.CAUSE) || isMasked()) {
            anyMasked |= cells.header.has(Role.CAUSE);
            return "";
        }
        String cell = cells.text(Role.CAUSE);
        anyEmpty |= cell.isEmpty();
        missingMark = !cell.isEmpty() && Marks.isMissing(cell) ? cell : missingMark;
        String label = labels.computeIfAbsent(cell, this::labelOf);
        if (!fateIsKnown && censoredLabels.isEmpty() && DOUBTFUL.contains(label.toLowerCase(Locale.ROOT))) {
            throw cells.fault("the cause " + BadInput.quote(label)
                    + " marks a censored unit in some files and is a cause in others; say --censored-label " + label
                    + ", or --censored-label '' to keep it as a cause");
        }
        return label;
    }

    private String labelOf(String cell) {
        String label = Marks.label(cell);
        String word = label.toLowerCase(Locale.ROOT);
        // Only longer words count as "censored": a short one such as "right" or "S" may name a part that failed.
        boolean spelt = censoredLabels.isEmpty() && word.length() > "right".length() && Fate.of(word) == Fate.CENSORED;
        return Marks.isMissing(word) || ALWAYS_CENSORED.contains(word) || spelt || censoredLabels.contains(label)
                ? ""
                : label;
    }

    /** Warns of labels that may have been misread. {@code causes} are the labels that were taken as causes. */
    void addTo(Remarks remarks, Collection<String> causes, boolean fatesAreKnown) {
        if (maskedLabel != null && !anyMasked) {
            remarks.warn("no row has the cause " + BadInput.quote(maskedLabel) + " of --masked-label");
        }
        if (cells.header.has(Role.CAUSE) && causes.isEmpty() && !anyMasked && !fatesAreKnown) {
            remarks.warn(
                    "the column " + cells.header.quoted(Role.CAUSE)
                            + " names no cause, so every unit counts as censored; if they failed, leave it out with --columns ignore=HEADER");
        }
        for (String label : causes) {
            boolean likeCensored = censoredLabels.isEmpty()
                    && !fatesAreKnown
                    && (Fate.readsLikeCensored(label)
                            || (label.matches("[SC]")
                                    && causes.stream()
                                            .anyMatch(other -> other.length() > 1 || other.matches("[\\dF]"))));
            if (likeCensored
                    || (maskedLabel == null && LIKE_MASKED.matcher(label).matches())) {
                remarks.warn("took " + BadInput.quote(label) + " in the column " + cells.header.quoted(Role.CAUSE)
                        + " as a cause of its own; if it marks "
                        + (likeCensored
                                ? "a censored unit, say --censored-label "
                                : "an unknown cause, say --masked-label ")
                        + BadInput.quote(label));
            }
        }
        if (anyEmpty && !missingMark.isEmpty() && !fatesAreKnown && !censoredLabels.contains(missingMark)) {
            remarks.warn("took the cause " + BadInput.quote(missingMark)
                    + " to mean the same as an empty cell; if it marks an unknown cause, say --masked-label "
                    + BadInput.quote(missingMark));
        }
    }
}
