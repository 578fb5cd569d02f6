package fuzzylife.input;

import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.Decimals;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers observations with labelled causes, from a file or from a program, into {@link Data}. */
public final class DataBuilder {
    private static final String NO_GROUP = "(empty)";

    private final Map<String, Integer> causes = new LinkedHashMap<>();
    private final Sample sample = new Sample();

    /** The rows of each group. */
    private final Map<String, List<Integer>> groups = new HashMap<>();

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

    /** Puts the observation just added in a group. Returns what is wrong with that, or null. */
    @Nullable
    String putLastIn(String group) {
        groups.computeIfAbsent(group.isEmpty() ? NO_GROUP : Marks.label(group), unused -> new ArrayList<>())
                .add(sample.size() - 1);
        return groups.size() > DataFile.MOST_GROUPS
                ? "a data file may have " + Decimals.grouped(DataFile.MOST_GROUPS) + " groups, and this one has more"
                : null;
    }

    boolean anyCensored() {
        return sample.anyCensored();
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

    /** Sorts by value if every label matches the pattern {@code number}, and otherwise as text. */
    private static List<String> sorted(Collection<String> labels, String number) {
        boolean numeric = labels.stream().allMatch(label -> label.matches(number));
        return labels.stream()
                .sorted(
                        numeric
                                ? Comparator.<String>comparingDouble(Double::parseDouble)
                                : Comparator.<String>naturalOrder())
                .toList();
    }

    /** Numbers the causes in sorted order, alike in every group. */
    public Data build(String name, Map<String, String> columns, Remarks remarks, boolean withEntries) {
        List<String> seen = List.copyOf(causes.keySet());
        List<String> sorted = sorted(seen, "\\d{1,9}");
        Sample numbered = sample;
        if (!sorted.equals(seen) || !withEntries) {
            numbered = new Sample();
            Trapezoid number = new Trapezoid();
            for (int row = 0; row < sample.size(); row++) {
                int cause = sample.cause(row) == 0 ? 0 : 1 + sorted.indexOf(seen.get(sample.cause(row) - 1));
                numbered.add(sample.get(row, number), sample.count(row), cause, withEntries ? sample.entry(row) : 0);
            }
        }
        Map<String, Data> parts = new LinkedHashMap<>();
        Map<String, String> spellings = new HashMap<>();
        for (String group : sorted(groups.keySet(), "-?\\d+(\\.\\d+)?")) {
            Sample part = new Sample();
            for (int row : groups.getOrDefault(group, List.of())) {
                part.addRow(numbered, row, numbered.count(row));
            }
            parts.put(group, new Data(name, part.canonical(), sorted, columns, remarks, Map.of()));
            String twin = spellings.putIfAbsent(plain(group), group);
            if (twin != null) {
                remarks.warn("took " + BadInput.quote(twin) + " and " + BadInput.quote(group)
                        + " as two groups; if they are one, spell them alike");
            }
        }
        return new Data(name, numbered.canonical(), sorted, columns, remarks, parts);
    }
}
