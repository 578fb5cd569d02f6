package fuzzylife.input;

import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.Decimals;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers observations with labelled causes, from a file or from a program, into {@link Data}. */
public final class DataBuilder {
    private final Map<String, Integer> causes = new LinkedHashMap<>();
    private final Sample sample = new Sample();

    /** Why a unit with this time cannot have entered at this age, or null. */
    public static @Nullable String entryFault(Trapezoid time, double entry) {
        if (!(entry >= 0 && Double.isFinite(entry))) {
            return "the entry must be a finite age from 0 up";
        }
        boolean plainlyCensored = time.upper() == Double.POSITIVE_INFINITY && time.lower() == time.coreLower();
        boolean endsBefore = plainlyCensored
                ? time.lower() < entry
                : time.upper() < entry || (time.upper() == entry && time.lower() < entry);
        return entry > 0 && endsBefore
                ? "this unit's time ends before its entry at " + Decimals.shortest(entry)
                        + "; both must be ages, counted from the start of its life"
                : null;
    }

    /** An empty label is no cause. Returns what is wrong with the observation, or null. */
    public @Nullable String add(Trapezoid number, double count, String label, double entry) {
        if (!label.isEmpty() && !causes.containsKey(label)) {
            // A new label that nearly repeats another is more likely a slip than a cause of its own.
            for (String known : causes.keySet()) {
                if (plain(known).equals(plain(label))) {
                    return "the cause " + BadInput.quote(label) + " is nearly the earlier " + BadInput.quote(known)
                            + "; spell them alike, or make them plainly different";
                }
            }
            causes.put(label, causes.size() + 1);
        }
        if (sample.size() == DataFile.MOST_ROWS || causes.size() > DataFile.MOST_CAUSES) {
            return "a data file may have " + Decimals.grouped(DataFile.MOST_ROWS) + " rows and " + DataFile.MOST_CAUSES
                    + " causes, and this one has more";
        }
        sample.add(number, count, causes.getOrDefault(label, 0), entry);
        return null;
    }

    private static String plain(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_\\uFFFD]|[.,;:!]$|(?<=\\p{L})-(?=\\p{L})", "");
    }

    public boolean isEmpty() {
        return sample.size() == 0;
    }

    Set<String> labels() {
        return causes.keySet();
    }

    /** Numbers the causes in sorted order. */
    public Data build(String name, List<String> notes, boolean withEntries) {
        List<String> seen = List.copyOf(causes.keySet());
        boolean numeric = seen.stream().allMatch(label -> label.matches("\\d{1,9}"));
        List<String> sorted = seen.stream()
                .sorted(numeric ? Comparator.comparingInt(Integer::parseInt) : Comparator.<String>naturalOrder())
                .toList();
        Sample numbered = sample;
        if (!sorted.equals(seen) || !withEntries) {
            numbered = new Sample();
            Trapezoid number = new Trapezoid();
            for (int row = 0; row < sample.size(); row++) {
                int cause = sample.cause(row) == 0 ? 0 : 1 + sorted.indexOf(seen.get(sample.cause(row) - 1));
                numbered.add(sample.get(row, number), sample.count(row), cause, withEntries ? sample.entry(row) : 0);
            }
        }
        return new Data(name, numbered.canonical(), sorted, List.copyOf(notes));
    }
}
