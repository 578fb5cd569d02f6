package fuzzylife.input;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Watches for signs that a file which can be read was meant in another way. */
final class Doubts {
    private static final Pattern UNIT = Pattern.compile("[(\\[]\\s*(\\p{L})[^)\\]]*[)\\]]");

    /** Labels that more often mean an unknown cause than name one. */
    private static final Pattern LIKE_MASKED =
            Pattern.compile("(?i)\\?+|unknown|unk|masked|undetermined|unclear|not known");

    private final Header header;
    private boolean anyMasked;
    private boolean lostUpperEnd;
    private boolean missingEntry;
    private boolean emptyCause;
    private String missingCause = "";

    Doubts(Header header) {
        this.header = header;
    }

    void see(RowReader row) {
        anyMasked |= row.masked;
        lostUpperEnd |= row.lostUpperEnd;
        missingEntry |= row.saysMissing(Role.ENTRY);
        emptyCause |= header.has(Role.CAUSE) && row.cell(Role.CAUSE).isEmpty();
        if (!row.masked && row.saysMissing(Role.CAUSE)) {
            missingCause = row.cell(Role.CAUSE);
        }
    }

    void addOnMasking(List<String> notes, @Nullable String maskedLabel, Collection<String> causes) {
        if (maskedLabel != null && !anyMasked) {
            notes.add("no row has the cause " + BadInput.quote(maskedLabel) + " of --masked-label");
        }
        causes.stream()
                .filter(LIKE_MASKED.asMatchPredicate())
                .forEach(label -> notes.add("took " + BadInput.quote(label)
                        + " as a cause of its own; if it marks an unknown cause, say --masked-label "
                        + BadInput.quote(label)));
    }

    void addTo(List<String> notes, boolean withEntries) {
        if (lostUpperEnd && header.has(Role.LOWER) && !header.has(Role.ENTRY)) {
            notes.add("took the rows as intervals, and did not use the upper ends of the censored ones; if they run"
                    + " from entry to exit, say --columns entry=" + header.name(Role.LOWER) + ",time="
                    + header.name(Role.UPPER));
        }
        if (emptyCause && !missingCause.isEmpty()) {
            notes.add("took the cause " + BadInput.quote(missingCause)
                    + " to mean the same as an empty cell; if it marks an unknown cause, say --masked-label "
                    + missingCause);
        }
        if (withEntries && missingEntry) {
            notes.add("took the units whose entry is missing as watched from new");
        }
        List<String> units = header.roles().stream()
                .filter(role -> role.holdsTimes() || (withEntries && role == Role.ENTRY))
                .map(role -> UNIT.matcher(header.name(role).toLowerCase(Locale.ROOT)))
                .filter(Matcher::find)
                .map(unit -> unit.group(1))
                .distinct()
                .toList();
        // First letters, so that h and hours agree.
        if (units.size() > 1) {
            notes.add("the headers name different units, but all times were taken to be in one");
        }
    }
}
