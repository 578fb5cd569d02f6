package fuzzylife.interval;

import fuzzylife.likelihood.ExponentialStatistics;
import java.util.Arrays;

/**
 * A cache of solutions of the likelihood equation of exponential causes. When times lie on a grid, the same statistics
 * recur often, both in one sample's resamples and in the next sample's.
 */
final class KnownRates {
    private static final int PLACE_BITS = 10;

    private final ExponentialStatistics statistics;
    private final long[] counts = new long[1 << PLACE_BITS];
    private final double[] exposures = new double[counts.length];
    private final double[] rates = new double[counts.length];
    private double[] shapes = new double[0];
    private int bits;

    KnownRates(ExponentialStatistics statistics) {
        this.statistics = statistics;
    }

    /** Must follow each load of the statistics. Each shape's count will take this many bits. */
    void follow(int newBits) {
        double[] newShapes = statistics.shapeCorners();
        if (newBits != bits || !Arrays.equals(newShapes, shapes)) {
            bits = newBits;
            shapes = newShapes;
            Arrays.fill(counts, -1);
        }
    }

    /** The total rate, or NaN. It overwrites the statistics' counts of shapes. */
    double rate(int failures, int shapeCounts, double exposure) {
        long key = ((long) shapeCounts << 32) | failures;
        long mixed = (key + Long.rotateLeft(Double.doubleToRawLongBits(exposure), 16)) * 0x9e3779b97f4a7c15L;
        int place = (int) (mixed >>> (64 - PLACE_BITS));
        if (counts[place] != key || exposures[place] != exposure) {
            counts[place] = key;
            exposures[place] = exposure;
            rates[place] = solve(failures, shapeCounts, exposure);
        }
        return rates[place];
    }

    private double solve(int failures, int shapeCounts, double exposure) {
        for (int shape = 0; shape < statistics.shapes(); shape++) {
            statistics.shapeCounts()[shape] = (shapeCounts >>> (bits * shape)) & ((1 << bits) - 1);
        }
        return statistics.solveRate(failures, exposure, 2e-4);
    }
}
