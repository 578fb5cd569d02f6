package fuzzylife.numerics;

/**
 * The inner loops, in a vector and a scalar form with the same bits.
 *
 * <p>A {@code count} or {@code width} is a multiple of {@link #LANES} unless a method says otherwise. Sums run in
 * that many interleaved lanes on any processor, so the order of addition never depends on the hardware.
 */
public interface Kernels {
    int LANES = 8;

    /** The vector form where the JVM has its module, unless {@code -Dfuzzylife.scalar=true}. */
    Kernels BEST = load();

    private static Kernels load() {
        if (Boolean.getBoolean("fuzzylife.scalar")
                || ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return new ScalarKernels();
        }
        try {
            return Class.forName("fuzzylife.numerics.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unusable) {
            return new ScalarKernels();
        }
    }

    /** The least multiple of {@link #LANES} that holds {@code count}. */
    static int padded(int count) {
        return (count + LANES - 1) & -LANES;
    }

    /** Doubles per instruction. */
    int width();

    void copy(View a, double[] out, int count);

    /** {@code out = aScale a + bScale b}. */
    void combine(double[] a, double aScale, double[] b, double bScale, double[] out, int count);

    void multiply(View a, View b, double[] out, int count);

    void reciprocal(View a, double[] out, int count);

    void sqrt(View a, double[] out, int count);

    /** {@code ifNegative} where a is below zero, and {@code factor * a} elsewhere. */
    void bySign(View a, double ifNegative, double factor, double[] out, int count);

    void exp(View a, double[] out, int count);

    void log(View a, double[] out, int count);

    /** The same in place and faster, for values that are known to be positive and finite. */
    void logOfPositives(double[] values, int count);

    /** {@code out} must be another array than {@code a}'s. */
    void log1p(View a, double[] out, int count);

    /** Σ a b, for any count. */
    double dot(View a, View b, int count);

    /** The sums of the first four powers of {@code values - centre}, for any count. */
    void powerSums(double[] values, double centre, int count, double[] sums);

    /** With d = {@code values - centre}: Σ d, Σ d² and Σ i d, for any count. {@code sums} has three times the lanes. */
    void rankSums(double[] values, double centre, int count, double[] sums);

    /** The uniforms that {@link RandomStream} gives from {@code state}, written from {@code out[start]} on. */
    void uniforms(long state, double[] out, int start, int count);

    /** {@code out[start + i] = scale * (base[from + i] + share * slope[from + i])}. */
    void along(double[] base, double[] slope, int from, double share, double scale, double[] out, int start, int count);

    /**
     * For a table of {@code rows} rows of {@code width} entries, gives each column's {@code peak}, the greatest of
     * its {@code logs}; each entry's term, {@code weight exp(log - peak)}; and each column's {@code total} of terms.
     */
    void exponentiate(View logs, double[] weights, int rows, int width, double[] terms, double[] peak, double[] total);

    /**
     * For each column of a table, takes the entries of the four given {@code rows} less the first of them, and writes
     * the sum of the sizes of three combinations of those differences, whose {@code coefficients} come in threes.
     */
    void contrasts(View table, int[] rows, double[] coefficients, int width, double[] out, int start);

    /** Each column's Σ term a, written from {@code out[start]} on. */
    void columnSums(double[] terms, View a, int rows, int width, double[] out, int start);

    /** Each column's Σ term (a b + c), written from {@code out[start]} on. */
    void columnSums(double[] terms, View a, View b, View c, int rows, int width, double[] out, int start);
}
