package fuzzylife.fuzzy;

import fuzzylife.numerics.Kernels;
import fuzzylife.numerics.Order;
import java.util.Arrays;

/**
 * Rows of trapezoids, each with a count and a cause. A row is exact when its ends meet, and right-censored when its
 * upper end is infinite. Causes count from 1; 0 is none. A sample is refilled for each replicate without allocating.
 */
public final class Sample {
    private static final int CORNERS = 4;

    private double[] lower = new double[Kernels.LANES];
    private double[] coreLower = lower.clone();
    private double[] coreUpper = lower.clone();
    private double[] upper = lower.clone();
    private double[] counts = lower.clone();
    private int[] causes = new int[Kernels.LANES];
    private int[] buckets = new int[0];
    private int size;
    private double total;
    private double leastUpper = Double.POSITIVE_INFINITY;
    private boolean anyFuzzy;
    private boolean anyCensored;
    /** Whether the rows are single exact times in rising order, kept in {@code lower} alone. */
    private boolean plain;

    private final OrderedTimes ordered = new OrderedTimes();
    private boolean orderedIsCurrent;

    public Sample clear() {
        size = 0;
        total = 0;
        leastUpper = Double.POSITIVE_INFINITY;
        anyFuzzy = false;
        anyCensored = false;
        plain = false;
        orderedIsCurrent = false;
        return this;
    }

    /** Replaces the rows by exact times that are already in rising order. No row may be added to them. */
    public void setOrdered(double[] times, int from, int count) {
        clear();
        reserve(count);
        System.arraycopy(times, from, lower, 0, count);
        size = count;
        total = count;
        leastUpper = lower[0];
        plain = true;
    }

    public void add(Trapezoid number, double count, int cause) {
        reserve(size + 1);
        lower[size] = number.lower;
        coreLower[size] = number.coreLower;
        coreUpper[size] = number.coreUpper;
        upper[size] = number.upper;
        counts[size] = count;
        causes[size++] = cause;
        total += count;
        leastUpper = number.upper < leastUpper ? number.upper : leastUpper;
        boolean censored = number.upper == Double.POSITIVE_INFINITY;
        anyCensored |= censored;
        anyFuzzy |= censored ? number.lower < number.coreLower : number.lower < number.upper;
        orderedIsCurrent = false;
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
    public void mergeEqualRows() {
        if (plain) {
            return;
        }
        int slots = 4 * Integer.highestOneBit(size + 1);
        buckets = buckets.length < slots ? new int[slots] : buckets;
        Arrays.fill(buckets, 0, slots, -1);
        int kept = 0;
        for (int row = 0; row < size; row++) {
            long bits = Double.doubleToRawLongBits(lower[row] + 0.3 * Math.min(upper[row], 1e100)) + causes[row];
            int slot = (int) (((bits ^ (bits >>> 32)) * 0x9e3779b97f4a7c15L) >>> 36) & (slots - 1);
            while (buckets[slot] >= 0 && compare(buckets[slot], row) != 0) {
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
                buckets[slot] = kept++;
            }
        }
        size = kept;
        orderedIsCurrent = false;
    }

    /** The distinct rows in rising order: the same sample, to the bit, however its rows were arranged. */
    public Sample canonical() {
        Sample sorted = new Sample();
        sorted.reserve(size);
        Trapezoid number = new Trapezoid();
        int previous = -1;
        for (int row : Order.of(size, this::compare)) {
            if (previous >= 0 && compare(previous, row) == 0) {
                sorted.counts[sorted.size - 1] += count(row);
                sorted.total += count(row);
            } else {
                sorted.add(get(row, number), count(row), cause(row));
            }
            previous = row;
        }
        return sorted;
    }

    private int compare(int a, int b) {
        for (int corner = 0; corner < CORNERS; corner++) {
            double[] column = plain || corner == 0 ? lower : corner == 1 ? coreLower : corner == 2 ? coreUpper : upper;
            if (column[a] != column[b]) {
                return column[a] < column[b] ? -1 : 1;
            }
        }
        return Integer.compare(cause(a), cause(b));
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
        return plain ? lower[row] : coreLower[row];
    }

    public double coreUpper(int row) {
        return plain ? lower[row] : coreUpper[row];
    }

    public double upper(int row) {
        return plain ? lower[row] : upper[row];
    }

    public double count(int row) {
        return plain ? 1 : counts[row];
    }

    public int cause(int row) {
        return plain ? 0 : causes[row];
    }

    public boolean isExact(int row) {
        return lower(row) == upper(row);
    }

    public boolean isCensored(int row) {
        return upper(row) == Double.POSITIVE_INFINITY;
    }

    /** Whether any row is vaguer than an exact time or an exact censoring time. */
    public boolean anyFuzzy() {
        return anyFuzzy;
    }

    /** Infinite if no unit has failed. */
    public double leastUpper() {
        return leastUpper;
    }

    public boolean anyCensored() {
        return anyCensored;
    }

    /** One number that stands for a row in start values: the middle of a failure, or where censoring begins. */
    public double middle(int row) {
        double rising = Math.max(lower(row), 0) + Math.max(coreLower(row), 0);
        return isCensored(row) ? rising / 2 : (rising + Math.max(coreUpper(row), 0) + upper(row)) / 4;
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
