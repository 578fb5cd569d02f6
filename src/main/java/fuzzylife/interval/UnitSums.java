package fuzzylife.interval;

import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;

/** Sums of n draws, with replacement, from n longs. Each 64 random bits give two draws. For small n the sums of all
 * pairs are kept in a table, so that one draw stands for two. */
final class UnitSums {
    static final int MOST_UNITS = 1 << 14;

    private static final int MOST_UNITS_IN_PAIRS = 128;
    private static final int WORDS_AT_A_TIME = 256;

    private long[] units = new long[0];
    private long[] pairs = units;
    private int[] indices = new int[0];
    private int n;

    void load(long[] newUnits, int count) {
        units = Arrays.copyOf(newUnits, 2 * Integer.highestOneBit(count));
        n = count;
        if (n <= MOST_UNITS_IN_PAIRS) {
            pairs = pairs.length < n * n ? new long[2 * Integer.highestOneBit(n * n)] : pairs;
            for (int first = 0; first < n; first++) {
                long unit = units[first];
                for (int second = 0; second < n; second++) {
                    pairs[first * n + second] = unit + units[second];
                }
            }
        }
    }

    void draw(RandomStream stream, long[] sums) {
        boolean paired = n <= MOST_UNITS_IN_PAIRS;
        long[] table = paired ? pairs : units;
        int entries = paired ? n * n : n;
        int draws = paired ? n / 2 : n;
        int oddDraws = draws % 2;
        int oddUnits = paired ? n % 2 : 0;
        int words = draws / 2 + oddDraws + oddUnits;
        int batch = Math.max(1, WORDS_AT_A_TIME / words);
        int padded = Kernels.padded(batch * words);
        indices = indices.length < 2 * padded ? new int[2 * padded] : indices;
        for (int first = 0; first < sums.length; first += batch) {
            stream.peekIndices(entries, indices, padded);
            for (int i = 0; i < Math.min(batch, sums.length - first); i++) {
                long sum = sumAt(table, indices, 2 * i * words, draws / 2);
                stream.skip(draws / 2);
                sum += oddDraws == 0 ? 0 : table[(int) stream.below(entries)];
                sum += oddUnits == 0 ? 0 : units[(int) stream.below(n)];
                sums[first + i] = sum;
            }
        }
    }

    /** The table's length is a power of two, so a mask spares the JIT its range checks. */
    private static long sumAt(long[] table, int[] indices, int from, int words) {
        long sum = 0;
        for (int i = from; i < from + 2 * words; i += 2) {
            sum += table[indices[i] & (table.length - 1)] + table[indices[i + 1] & (table.length - 1)];
        }
        return sum;
    }
}
