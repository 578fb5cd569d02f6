package fuzzylife.numerics;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** Order statistics and sorting without boxing. */
public final class Order {
    private static final int SHORT_TAIL = 64;

    private Order() {}

    /** A quantile of sorted values by linear interpolation, R's type 7. */
    public static double quantileOfSorted(double[] sorted, int count, double probability) {
        double position = (count - 1) * probability;
        int index = (int) position;
        return between(sorted[index], sorted[Math.min(index + 1, count - 1)], position - index);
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
        Arrays.fill(tail, Double.POSITIVE_INFINITY);
        for (int i = 0; i < count; i++) {
            double value = sign * values[i];
            int place = index + 1;
            if (value < tail[place]) {
                for (; place > 0 && value < tail[place - 1]; place--) {
                    tail[place] = tail[place - 1];
                }
                tail[place] = value;
            }
        }
        return sign * between(tail[index], tail[index + 1], position - index);
    }

    private static double between(double first, double second, double share) {
        return share == 0 || first == second ? first : first + share * (second - first);
    }

    /** The indices below {@code count} in the order of their keys. */
    public static int[] of(double[] keys, int count) {
        return of(count, (a, b) -> keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : 0);
    }

    /** The indices below {@code count} in a comparison's order, by a stable merge sort. */
    public static int[] of(int count, IntBinaryOperator comparison) {
        int[] order = new int[count];
        Arrays.setAll(order, i -> i);
        sort(order, new int[count / 2 + 1], 0, count, comparison);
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
