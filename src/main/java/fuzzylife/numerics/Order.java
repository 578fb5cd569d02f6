package fuzzylife.numerics;

import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** Order statistics and sorting without boxing. */
public final class Order {
    private static final int SHORT_TAIL = 64;

    /** Up to this length, insertion beats merging through a comparison. Both keep equal keys in order. */
    private static final int SHORT_LIST = 100;

    private Order() {}

    /** A quantile of sorted values by linear interpolation, R's type 7. */
    public static double quantileOfSorted(double[] sorted, int count, double probability) {
        double position = (count - 1) * probability;
        int index = (int) position;
        return between(sorted[index], sorted[Math.min(index + 1, count - 1)], position - index);
    }

    /**
     * That quantile for each of {@link Kernels#LANES} interleaved sorted columns, written from {@code out[start]} on.
     * An infinite quantile may come out as NaN.
     */
    public static void quantilesAcross(View sorted, int count, double probability, double[] out, int start) {
        double position = (count - 1) * probability;
        int index = (int) position;
        Kernels.SUMS.betweenRows(sorted, index, (int) Math.ceil(position), position - index, out, start);
    }

    /** The same quantile of values in any order. A short tail is found in one pass, without a sort. */
    public static double quantile(double[] values, int count, double probability) {
        double sign = probability > 0.5 ? -1 : 1;
        double position = (count - 1) * Math.min(probability, 1 - probability);
        int index = (int) position;
        if (index + 2 > Math.min(SHORT_TAIL, count)) {
            double[] sorted = Arrays.copyOf(values, count);
            Arrays.sort(sorted);
            return quantileOfSorted(sorted, count, probability);
        }
        double[] tail = new double[index + 2];
        if (!findLeast(values, count, sign, likelyBound(values, count, sign, 1.6 * tail.length / count), tail)) {
            findLeast(values, count, sign, Double.POSITIVE_INFINITY, tail);
        }
        return sign * between(tail[index], tail[index + 1], position - index);
    }

    /**
     * A Cornish-Fisher estimate of the quantile of {@code sign * values} at this share. Values above it are probably
     * not in the tail, and skipping them saves most insertions.
     */
    private static double likelyBound(double[] values, int count, double sign, double share) {
        if (share > 0.25) {
            return Double.POSITIVE_INFINITY;
        }
        double[] sums = new double[4];
        Kernels.SUMS.powerSums(values, values[0], count, sums);
        double mean = sums[0] / count;
        double variance = sums[1] / count - mean * mean;
        double third = sums[2] / count - mean * (3 * variance + mean * mean);
        double z = Normal.roughQuantile(share);
        return sign * (values[0] + mean + (z * z - 1) * third / (6 * variance)) + z * Math.sqrt(variance);
    }

    /** Fills {@code least} with the least of {@code sign * values} in order; false if too few lie below the bound. */
    private static boolean findLeast(double[] values, int count, double sign, double bound, double[] least) {
        int last = least.length - 1;
        int found = 0;
        Arrays.fill(least, bound);
        for (int i = nextBelow(values, sign, bound, 0, count);
                i < count;
                i = nextBelow(values, sign, least[last], i + 1, count)) {
            double value = sign * values[i];
            int place = Math.min(found++, last);
            for (; place > 0 && value < least[place - 1]; place--) {
                least[place] = least[place - 1];
            }
            least[place] = value;
        }
        return found > last;
    }

    private static int nextBelow(double[] values, double sign, double bound, int from, int to) {
        for (int i = from; i < to; i++) {
            if (sign * values[i] < bound) {
                return i;
            }
        }
        return to;
    }

    /** How many of some sorted values lie below another. */
    public static int countBelow(double[] sorted, double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double between(double first, double second, double share) {
        return share == 0 || first == second ? first : first + share * (second - first);
    }

    /** The indices below {@code count} in the order of their keys. */
    public static int[] of(double[] keys, int count) {
        return count <= SHORT_LIST
                ? byInsertion(keys, count)
                : of(count, (a, b) -> keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : 0);
    }

    /** The keys are first dealt into as many even buckets, which leaves insertion little to do. */
    private static int[] byInsertion(double[] keys, int count) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            least = keys[i] < least ? keys[i] : least;
            greatest = keys[i] > greatest ? keys[i] : greatest;
        }
        double perUnit = (count - 1) / (greatest - least);
        int[] buckets = new int[count];
        int[] starts = new int[count + 1];
        for (int i = 0; i < count; i++) {
            buckets[i] = Math.min(count - 1, (int) ((keys[i] - least) * perUnit));
            starts[buckets[i] + 1]++;
        }
        for (int bucket = 0; bucket < count; bucket++) {
            starts[bucket + 1] += starts[bucket];
        }
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            order[starts[buckets[i]]++] = i;
        }
        for (int i = 1; i < count; i++) {
            int index = order[i];
            int place = i;
            for (; place > 0 && keys[index] < keys[order[place - 1]]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = index;
        }
        return order;
    }

    /** The indices below {@code count} in a comparison's order, by a stable merge sort. */
    public static int[] of(int count, IntBinaryOperator comparison) {
        int[] order = new int[count];
        Arrays.setAll(order, i -> i);
        sort(order, new int[count / 2 + 1], 0, count, comparison);
        return order;
    }

    /**
     * The same for a comparison that orders by these keys first. Each key's leading bits are packed with its index and
     * sorted as longs, so the comparison is called only for near ties.
     */
    public static int[] of(double[] keys, int count, IntBinaryOperator comparison) {
        long indexBits = 2L * Integer.highestOneBit(count | 1) - 1;
        long[] packed = new long[count];
        for (int i = 0; i < count; i++) {
            // Adding 0 turns -0 into 0. The bits of a negative number fall as it rises.
            long bits = Double.doubleToRawLongBits(keys[i] + 0.0);
            packed[i] = ((bits < 0 ? bits ^ Long.MAX_VALUE : bits) & ~indexBits) | i;
        }
        Arrays.sort(packed);
        int[] order = new int[count];
        Arrays.setAll(order, i -> (int) (packed[i] & indexBits));
        int[] spare = new int[count / 2 + 1];
        for (int first = 0, end = 1; first < count; first = end++) {
            while (end < count && (packed[end] | indexBits) == (packed[first] | indexBits)) {
                end++;
            }
            sort(order, spare, first, end, comparison);
        }
        return order;
    }

    private static void sort(int[] order, int[] spare, int from, int to, IntBinaryOperator comparison) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sort(order, spare, from, middle, comparison);
        sort(order, spare, middle, to, comparison);
        if (comparison.applyAsInt(order[middle - 1], order[middle]) <= 0) {
            return;
        }
        System.arraycopy(order, from, spare, 0, middle - from);
        int left = 0;
        int right = middle;
        for (int out = from; left < middle - from; out++) {
            boolean takeLeft = right == to || comparison.applyAsInt(spare[left], order[right]) <= 0;
            order[out] = takeLeft ? spare[left++] : order[right++];
        }
    }
}
