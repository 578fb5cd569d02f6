package fuzzylife.guide;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;

/** Draws the {@link Portrait}s of eight samples of exact times at once. It holds working memory for one thread. */
final class LanePortraits {
    private static final int LANES = Kernels.LANES;

    private final int n;
    private final double[] logs;
    private final double[] places;
    private final double[] ones;
    private final View view;

    private final double[] sums = new double[3 * LANES];
    private final double[] scales = new double[LANES];
    private final double[] offsets = new double[LANES];

    /** For each knot k but the last, Σ max(place - k, 0); for the first, Σ place. The rows after those stay 0. */
    private final double[][] excesses = new double[Portrait.KNOTS + 1][LANES];

    LanePortraits(int n) {
        this.n = n;
        logs = new double[n * LANES];
        places = logs.clone();
        ones = logs.clone();
        Arrays.fill(ones, 1);
        view = new View(logs);
    }

    /** From ordered times, of which the i-th of a lane is entry {@code 8 i + lane}. */
    void describe(double[] times, Portrait[] portraits) {
        Kernels.COLUMNS.log(view.set(times, 1, 0), logs, logs.length);
        Kernels.SUMS.rankSumsAcross(view.set(logs, 1, 0), n, sums);
        for (int lane = 0; lane < LANES; lane++) {
            double excess = sums[lane] / n;
            double variance = sums[LANES + lane] / n - excess * excess;
            double mean = logs[lane] + excess;
            portraits[lane].setMoments(0, mean, Elementary.log(variance) / 2, logs[lane]);
            scales[lane] = Portrait.knotsPerLog(variance);
            offsets[lane] = Portrait.MIDDLE_KNOT - mean * scales[lane];
        }
        Kernels.IN_LANES.combine(logs, scales, ones, offsets, places, places.length);
        Arrays.fill(excesses[0], n * Portrait.MIDDLE_KNOT);
        for (int k = 1; k < Portrait.KNOTS - 1; k++) {
            Kernels.IN_LANES.sumOfExcesses(places, k, places.length, excesses[k]);
        }
        // The share of a knot is the second difference of the excesses.
        double unit = 1.0 / n;
        for (int lane = 0; lane < LANES; lane++) {
            double[] features = portraits[lane].features();
            double before = n;
            for (int k = 0; k < Portrait.KNOTS; k++) {
                double after = excesses[k][lane] - excesses[k + 1][lane];
                features[Portrait.MOMENTS + k] = (before - after) * unit;
                before = after;
            }
        }
    }
}
