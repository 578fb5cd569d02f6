package fuzzylife.numerics;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.numerics.kernel.Kernels;
import org.apiguardian.api.API;

/**
 * The SplitMix64 generator of Steele, Lea and Flood (2014), started from a hashed key.
 *
 * <p>Written out because draw i is a pure function of the key and i, so a vector lane can compute it, and because
 * library samplers call {@code Math.exp}, whose bits differ between processors.
 */
@API(status = STABLE, since = "1.0")
public final class RandomStream {
    @API(status = INTERNAL)
    public static final long STEP = 0x9e3779b97f4a7c15L;

    @API(status = INTERNAL)
    public static final long FIRST_FACTOR = 0xbf58476d1ce4e5b9L;

    @API(status = INTERNAL)
    public static final long SECOND_FACTOR = 0x94d049bb133111ebL;

    @API(status = INTERNAL)
    public static final double BELOW_ONE = 1 - 0x1p-53;

    private long state;

    public RandomStream(long key) {
        state = key;
    }

    public RandomStream restart(long key) {
        state = key;
        return this;
    }

    /** The key of the substream {@code branch} of {@code key}. */
    public static long key(long key, long branch) {
        return mix(mix(key + STEP) ^ (branch * STEP + FIRST_FACTOR));
    }

    public static long key(long key, String branch) {
        long result = key(key, branch.length());
        for (int i = 0; i < branch.length(); i++) {
            result = key(result, branch.charAt(i));
        }
        return result;
    }

    @API(status = INTERNAL)
    public static long mix(long value) {
        long z = (value ^ (value >>> 30)) * FIRST_FACTOR;
        z = (z ^ (z >>> 27)) * SECOND_FACTOR;
        return z ^ (z >>> 31);
    }

    /** The midpoint of one of 2^52 equal cells of (0, 1): never 0 or 1. */
    @API(status = INTERNAL)
    public static double uniformOf(long bits) {
        return Double.longBitsToDouble((bits >>> 12) | Elementary.ONE_BITS) - BELOW_ONE;
    }

    public long nextLong() {
        state += STEP;
        return mix(state);
    }

    public double uniform() {
        return uniformOf(nextLong());
    }

    /** Writes {@code count} uniforms, a multiple of {@link Kernels#LANES}, from {@code out[start]} on. */
    @API(status = INTERNAL)
    public void uniforms(double[] out, int start, int count) {
        Kernels.DRAWS.uniforms(state, out, start, count);
        state += count * STEP;
    }

    /**
     * Writes two whole numbers below {@code bound} for each of the next {@code words} 64-bit draws, without advancing
     * the stream. {@code words} is a multiple of {@link Kernels#LANES}. For a bound up to 2^14 the numbers are uniform
     * to four parts in a million.
     */
    @API(status = INTERNAL)
    public void peekIndices(int bound, int[] out, int words) {
        Kernels.DRAWS.indices(state, bound, out, words);
    }

    @API(status = INTERNAL)
    public void skip(int words) {
        state += words * STEP;
    }

    /** A whole number from 0 to {@code bound - 1}. */
    public long below(long bound) {
        return Math.multiplyHigh(nextLong() >>> 1, bound << 1);
    }

    /** The next {@code count} such numbers. */
    @API(status = INTERNAL)
    public void below(int bound, int[] out, int count) {
        long own = state;
        for (int i = 0; i < count; i++) {
            own += STEP;
            out[i] = (int) Math.multiplyHigh(mix(own) >>> 1, 2L * bound);
        }
        state = own;
    }

    /** A standard normal, by Marsaglia's polar method. */
    public double normal() {
        while (true) {
            double x = 2 * uniform() - 1;
            double y = 2 * uniform() - 1;
            double radius = x * x + y * y;
            if (radius < 1) {
                return x * Math.sqrt(-2 * Elementary.log(radius) / radius);
            }
        }
    }
}
