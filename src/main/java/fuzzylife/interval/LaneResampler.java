package fuzzylife.interval;

import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.guide.Batch;
import fuzzylife.numerics.Order;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** Draws the resamples that a {@link Resampler} would, eight at once and as ordered plain times. */
final class LaneResampler {
    private static final int LANES = Kernels.LANES;
    private static final int MOST = Batch.MOST_IN_LANES;
    private static final Set<Feature> WITH_CENTROIDS = EnumSet.of(Feature.FUZZY);

    private final Trapezoid number = new Trapezoid();

    /** The rows' times in rising order. */
    private final double[] times = new double[MOST];

    /** For each unit, the index of its row among those times. */
    private final int[] places = new int[MOST];

    private final int[] drawn = new int[MOST];
    private final int[] counts = new int[MOST];

    /** For each rank of a resample, the index of the time that begins there; 0 where one goes on. */
    private final int[] beginnings = new int[MOST + 1];

    private final int[] distinct = new int[LANES];
    private final double[] table = new double[MOST * LANES];
    private final View view = new View(table);
    private int rows;
    private int n;
    private double leastGap;

    /** Returns whether the sample suits: a short one of exact times, or of fuzzy ones that count by their centroids. */
    boolean load(Sample sample, boolean takesCentroids) {
        rows = sample.size();
        if (sample.total() > MOST
                || Resampler.isGrouped(sample)
                || !sample.hasOnly(takesCentroids ? WITH_CENTROIDS : Feature.NONE)) {
            return false;
        }
        n = (int) sample.total();
        double[] centroids = new double[rows];
        Arrays.setAll(
                centroids,
                row -> sample.isExact(row)
                        ? sample.lower(row)
                        : sample.get(row, number).centroid());
        int[] order = Order.of(centroids, rows);
        int[] placeOfRow = new int[rows];
        leastGap = Double.POSITIVE_INFINITY;
        for (int place = 0; place < rows; place++) {
            placeOfRow[order[place]] = place;
            times[place] = centroids[order[place]];
            leastGap = place == 0 ? leastGap : Math.min(leastGap, times[place] - times[place - 1]);
        }
        for (int row = 0, unit = 0; row < rows; unit += (int) sample.count(row++)) {
            Arrays.fill(places, unit, unit + (int) sample.count(row), placeOfRow[row]);
        }
        return true;
    }

    /** Loads the batch with the stream's next eight resamples. Each takes one draw for each unit. */
    void draw(RandomStream stream, Batch batch) {
        for (int lane = 0; lane < LANES; lane++) {
            Arrays.fill(counts, 0, rows, 0);
            stream.below(n, drawn, n);
            for (int unit = 0; unit < n; unit++) {
                counts[places[drawn[unit]]]++;
            }
            spread(lane);
        }
        batch.loadResamples(view, n, leastGap);
    }

    /** Repeats each time by its count. Counts are random, so no branch depends on them. */
    private void spread(int lane) {
        Arrays.fill(beginnings, 0, n, 0);
        int different = 0;
        for (int place = 0, rank = 0; place < rows; rank += counts[place++]) {
            // A time that was not drawn is overwritten by the next.
            beginnings[rank] = place;
            different += -counts[place] >>> 31;
        }
        distinct[lane] = different;
        for (int rank = 0, place = 0; rank < n; rank++) {
            place = Math.max(place, beginnings[rank]);
            table[rank * LANES + lane] = times[place];
        }
    }

    /** How many different rows a resample holds. */
    int distinct(int lane) {
        return distinct[lane];
    }
}
