package fuzzylife.numerics.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors that the kernels use on this processor.
 *
 * <p>No vector may cross a method: one that the JIT did not inline would box it on the heap. That is why the steps of
 * {@link Elementary} and {@link RandomStream} are written out in each loop that needs them.
 */
final class Vectors {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > Kernels.LANES
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
    static final int WIDTH = SPECIES.length();

    /** With two lanes the JIT boxes vectors round each comparison, and scalar code is several times faster. */
    static final boolean PAY_OFF = WIDTH >= 4;

    /** Room for the lanes of nine sums. */
    static final ThreadLocal<double[]> LANE_SUMS = ThreadLocal.withInitial(() -> new double[9 * Kernels.LANES]);

    private Vectors() {}
}
