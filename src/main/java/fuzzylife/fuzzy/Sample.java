package fuzzylife.fuzzy;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.numerics.Order;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Rows of trapezoids, each with a count, a cause and an entry time. A row is exact when its ends meet, and
 * right-censored when its upper end is infinite. Causes count from 1; a failure with cause 0 has an unknown cause. A
 * sample is refilled for each replicate without allocating.
 */
@API(status = STABLE, since = "1.0")
public final class Sample {
    public static final int CORNERS = 4;
    private static final Feature[] FEATURES = Feature.values();

    private double[] lower = new double[Kernels.LANES];
    private double[] coreLower = lower.clone();
    private double[] coreUpper = lower.clone();
    private double[] upper = lower.clone();
    private double[] counts = lower.clone();
    private int[] causes = new int[Kernels.LANES];
    /** The entry times. They are filled in only if some unit entered late. */
    private double[] entries = new double[0];

    private double greatestEntry;
    private int[] buckets = new int[0];
    private int size;
    private double total;
    private boolean anyFraction;

    /** See {@link LastSet}. It goes along with the rows into copies and resamples. */
    boolean endsInLastSet;
    /** Whether the rows are single exact times in rising order; the four corners are then one array. */
    boolean plain;

    private final Trapezoid scratch = new Trapezoid();
    private final Extent extent = new Extent();
    private boolean extentIsCurrent;
    private final OrderedTimes ordered = new OrderedTimes();
    private boolean orderedIsCurrent;

    public Sample clear() {
        if (plain) {
            coreLower = lower.clone();
            coreUpper = lower.clone();
            upper = lower.clone();
            plain = false;
        }
        size = 0;
        total = 0;
        anyFraction = false;
        endsInLastSet = false;
        greatestEntry = 0;
        extentIsCurrent = false;
        orderedIsCurrent = false;
        return this;
    }

    /** Replaces the rows by those of another sample. */
    @API(status = INTERNAL)
    public Sample copy(Sample source) {
        clear();
        for (int row = 0; row < source.size; row++) {
            addRow(source, row, source.count(row));
        }
        return this;
    }

    /** Replaces the rows by exact times that are already in rising order. No row may be added to them. */
    @API(status = INTERNAL)
    public void setOrdered(double[] times, int count) {
        if (!plain || count != size) {
            setUnits(new int[count], count);
            coreLower = lower;
            coreUpper = lower;
            upper = lower;
            plain = true;
        }
        System.arraycopy(times, 0, lower, 0, count);
        extent.setOrdered(lower[0], lower[count - 1]);
        extentIsCurrent = true;
        orderedIsCurrent = false;
    }

    /** Replaces the rows by single units with these causes. Each must be {@link #set} before the sample is read. */
    @API(status = INTERNAL)
    public void setUnits(int[] unitCauses, int count) {
        clear();
        reserve(count);
        Arrays.fill(counts, 0, count, 1);
        System.arraycopy(unitCauses, 0, causes, 0, count);
        size = count;
        total = count;
    }

    @API(status = INTERNAL)
    public void set(int row, Trapezoid number) {
        lower[row] = number.lower;
        coreLower[row] = number.coreLower;
        coreUpper[row] = number.coreUpper;
        upper[row] = number.upper;
    }

    public void add(Trapezoid number, double count, int cause) {
        add(number, count, cause, 0);
    }

    /** For units that were first seen at the age {@code entry}, and would not have been seen had they failed before. */
    @API(status = INTERNAL)
    public void add(Trapezoid number, double count, int cause, double entry) {
        reserve(size + 1);
        if (entry > 0 || greatestEntry > 0) {
            entries = entries.length < lower.length ? Arrays.copyOf(entries, lower.length) : entries;
            if (greatestEntry == 0) {
                Arrays.fill(entries, 0, size, 0);
            }
            entries[size] = entry;
            greatestEntry = Math.max(greatestEntry, entry);
        }
        set(size, number);
        counts[size] = count;
        causes[size++] = cause;
        total += count;
        anyFraction |= count != Math.rint(count);
        extentIsCurrent = false;
        orderedIsCurrent = false;
    }

    /** Adds a row of another sample, with all its columns and a new count. */
    @API(status = INTERNAL)
    public void addRow(Sample source, int row, double count) {
        add(source.get(row, scratch), count, source.cause(row), source.entry(row));
        endsInLastSet |= source.endsInLastSet;
    }

    private void reserve(int rows) {
        if (rows > lower.length) {
            int capacity = Kernels.padded(Math.max(rows, lower.length + lower.length / 2));
            lower = Arrays.copyOf(lower, capacity);
            coreLower = Arrays.copyOf(coreLower, capacity);
            coreUpper = Arrays.copyOf(coreUpper, capacity);
            upper = Arrays.copyOf(upper, capacity);
            counts = Arrays.copyOf(counts, capacity);
            causes = Arrays.copyOf(causes, capacity);
        }
    }

    /** Folds equal rows into the first of them, so that each is integrated once. */
    @API(status = INTERNAL)
    public void mergeEqualRows() {
        if (plain) {
            return;
        }
        int slots = 4 * Integer.highestOneBit(size + 1);
        buckets = buckets.length < slots ? new int[slots] : buckets;
        Arrays.fill(buckets, 0, slots, -1);
        int kept = 0;
        for (int row = 0; row < size; row++) {
            long bits = Double.doubleToRawLongBits(
                            lower[row] + 0.7 * entry(row) + 0.3 * (upper[row] < 1e100 ? upper[row] : 0))
                    + causes[row];
            int slot = (int) (((bits ^ (bits >>> 32)) * 0x9e3779b97f4a7c15L) >>> 36) & (slots - 1);
            while (buckets[slot] >= 0 && !areEqual(buckets[slot], row)) {
                slot = (slot + 1) & (slots - 1);
            }
            if (buckets[slot] >= 0) {
                counts[buckets[slot]] += counts[row];
            } else {
                lower[kept] = lower[row];
                coreLower[kept] = coreLower[row];
                coreUpper[kept] = coreUpper[row];
                upper[kept] = upper[row];
                counts[kept] = counts[row];
                causes[kept] = causes[row];
                if (greatestEntry > 0) {
                    entries[kept] = entries[row];
                }
                buckets[slot] = kept++;
            }
        }
        size = kept;
        orderedIsCurrent = false;
    }

    /** The distinct rows in rising order: the same sample, to the bit, however its rows were arranged. */
    public Sample canonical() {
        int[] order = Order.of(lower, size, (a, b) -> RowOrder.compare(this, a, b));
        Sample sorted = new Sample();
        sorted.reserve(size);
        sorted.endsInLastSet = endsInLastSet;
        // A column at a time, so that the scattered reads overlap.
        for (int corner = 0; corner < CORNERS; corner++) {
            double[] from = corner(corner);
            double[] to = sorted.corner(corner);
            for (int i = 0; i < size; i++) {
                to[i] = from[order[i]];
            }
        }
        for (int i = 0; i < size; i++) {
            int row = order[i];
            sorted.add(sorted.get(i, scratch), count(row), cause(row), entry(row));
            int last = sorted.size - 1;
            if (last > 0 && sorted.areEqual(last - 1, last)) {
                sorted.counts[last - 1] += sorted.counts[--sorted.size];
            }
        }
        return sorted;
    }

    private boolean areEqual(int a, int b) {
        return lower[a] == lower[b]
                && upper[a] == upper[b]
                && causes[a] == causes[b]
                && coreLower[a] == coreLower[b]
                && coreUpper[a] == coreUpper[b]
                && entry(a) == entry(b);
    }

    /** A corner of every row, from the lower end at 0 to the upper at 3, padded to the lanes. It is only to be read. */
    public double[] corner(int corner) {
        return corner == 0 ? lower : corner == 1 ? coreLower : corner == 2 ? coreUpper : upper;
    }

    /** The count of every row, padded to the lanes. It is only to be read. */
    public double[] counts() {
        return counts;
    }

    /** The entry time of every row, if any unit entered late. It is only to be read. */
    @API(status = INTERNAL)
    public double[] entries() {
        return entries;
    }

    /** The age from which a row's units were watched; 0 unless they entered late. */
    @API(status = INTERNAL)
    public double entry(int row) {
        return greatestEntry > 0 ? entries[row] : 0;
    }

    @API(status = INTERNAL)
    public double greatestEntry() {
        return greatestEntry;
    }

    @API(status = INTERNAL)
    public boolean has(Feature feature) {
        return switch (feature) {
            case FUZZY -> extent().anyFuzzy;
            case CENSORED -> extent().anyCensored;
            case CAUSES -> extent().anyCause;
            case MASKED -> extent().anyUnexplained;
            case LATE_ENTRY -> greatestEntry > 0;
            case WEIGHTS -> anyFraction;
        };
    }

    @API(status = INTERNAL)
    public boolean hasOnly(Set<Feature> known) {
        return featureOutside(known) == null;
    }

    /** The first feature that the sample has and the set lacks, or null. */
    @API(status = INTERNAL)
    public @Nullable Feature featureOutside(Set<Feature> known) {
        for (Feature feature : FEATURES) {
            if (has(feature) && !known.contains(feature)) {
                return feature;
            }
        }
        return null;
    }

    /** The number of rows. */
    public int size() {
        return size;
    }

    /** The number of units: the sum of the counts. */
    public double total() {
        return total;
    }

    public Trapezoid get(int row, Trapezoid out) {
        return out.set(lower(row), coreLower(row), coreUpper(row), upper(row));
    }

    public double lower(int row) {
        return lower[row];
    }

    public double coreLower(int row) {
        return coreLower[row];
    }

    public double coreUpper(int row) {
        return coreUpper[row];
    }

    public double upper(int row) {
        return upper[row];
    }

    public double count(int row) {
        return counts[row];
    }

    public int cause(int row) {
        return causes[row];
    }

    /** The height of a row's membership at a time from its lower end to its upper. */
    @API(status = INTERNAL)
    public double membership(int row, double time) {
        if (time < coreLower(row)) {
            return (time - lower(row)) / (coreLower(row) - lower(row));
        }
        return time <= coreUpper(row) ? 1 : (upper(row) - time) / (upper(row) - coreUpper(row));
    }

    public boolean isExact(int row) {
        return lower(row) == upper(row);
    }

    public boolean isCensored(int row) {
        return upper(row) == Double.POSITIVE_INFINITY;
    }

    /** Whether any row is vaguer than an exact time or an exact censoring time. */
    public boolean anyFuzzy() {
        return extent().anyFuzzy;
    }

    /** The least upper end; infinite if no unit has failed. */
    public double leastUpper() {
        return extent().leastUpper;
    }

    public boolean anyCensored() {
        return extent().anyCensored;
    }

    public boolean anyExact() {
        return extent().anyExact;
    }

    public double leastLower() {
        return extent().leastLower;
    }

    /** The greatest lower end, or 0 if that is more. */
    public double greatestLower() {
        return extent().greatestLower;
    }

    /** The latest time that some unit is known to have reached. */
    @API(status = INTERNAL)
    public double latestStart() {
        return Math.max(greatestLower(), greatestEntry());
    }

    /** The latest start of a core; at least 0. */
    public double greatestCore() {
        return extent().greatestCore;
    }

    private Extent extent() {
        if (!extentIsCurrent) {
            extent.measure(lower, coreLower, upper, causes, size);
            extentIsCurrent = true;
        }
        return extent;
    }

    /** One number that stands for a row in start values: the middle of a failure, or where censoring begins. */
    public double middle(int row) {
        double rising = fromZero(lower[row]) + fromZero(coreLower[row]);
        return isCensored(row) ? rising / 2 : (rising + fromZero(coreUpper[row]) + upper[row]) / 4;
    }

    /** max(0, time), several times faster than by {@code Math.max}. */
    private static double fromZero(double time) {
        return time <= 0 ? 0 : time;
    }

    /** The centroids in rising order, computed once for all the estimators that ask. No row may be censored. */
    public OrderedTimes ordered() {
        if (!orderedIsCurrent) {
            if (plain) {
                ordered.set(lower, size);
            } else {
                ordered.setCentroids(this);
            }
            orderedIsCurrent = true;
        }
        return ordered;
    }
}
