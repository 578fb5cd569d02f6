package fuzzylife.guide;

import fuzzylife.design.DataSource;
import fuzzylife.fuzzy.OrderedTimes;
import fuzzylife.fuzzy.Strata;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Eight samples that were drawn together, as guides see them. The methods of a cell share it. */
public final class Batch {
    /** Longer samples fill the vectors by themselves, and eight of them would overflow the cache. */
    public static final int MOST_IN_LANES = 160;

    private static final int LANES = Kernels.LANES;

    /** The portraits of the samples that are in lanes. */
    final Portrait[] portraits = Stream.generate(Portrait::new).limit(LANES).toArray(Portrait[]::new);

    /** The ordered times, of which the i-th of a lane is entry {@code 8 i + lane}. */
    double[] times = new double[0];

    /** The size of the samples, if they are in lanes, and else 0. */
    int n;

    /** Whether they are resamples, whose times repeat. */
    boolean repeats;

    /** Whether the times are the centroids of fuzzy ones, and so serve only the estimators that take those. */
    boolean areCentroids;

    /** It changes with the times. */
    long number;

    /** That of the sample in hand. */
    int place;

    private final Portrait single = new Portrait();
    private final double[] gaps = new double[LANES];
    private boolean hasGaps;
    private @Nullable LanePortraits painter;

    /** After each draw. The table is null unless the samples are ordered exact times of this size, interleaved. */
    public void load(@Nullable View table, int size) {
        n = 0;
        if (table != null && size <= MOST_IN_LANES) {
            take(table, size);
            repeats = false;
            hasGaps = false;
        }
    }

    /** The same for resamples of times that differ by {@code leastGap} or more. */
    public void loadResamples(View table, int size, double leastGap) {
        take(table, size);
        repeats = true;
        hasGaps = true;
        Arrays.fill(gaps, leastGap);
    }

    /** In place of {@link #load}, for a source that {@link DataSource#hasWholeBatches} of fuzzy times. */
    public void loadCentroids(DataSource source, int size) {
        begin(size, true);
        repeats = false;
        hasGaps = false;
        for (int lane = 0; lane < LANES; lane++) {
            Strata data = source.data(lane);
            portraits[lane].of(data);
            OrderedTimes ordered = data.get(0).ordered();
            for (int i = 0; i < size; i++) {
                times[i * LANES + lane] = ordered.time(i);
            }
        }
    }

    private void take(View table, int size) {
        LanePortraits own = begin(size, false);
        Kernels.COLUMNS.copy(table, times, times.length);
        own.describe(times, portraits);
    }

    private LanePortraits begin(int size, boolean ofCentroids) {
        if (painter == null || times.length != size * LANES) {
            times = new double[size * LANES];
            painter = new LanePortraits(size);
        }
        n = size;
        areCentroids = ofCentroids;
        number++;
        return painter;
    }

    /** Before the methods run on one of its samples. */
    public void select(int newPlace, Strata data) {
        place = newPlace;
        if (n == 0) {
            single.of(data);
        }
    }

    Portrait portrait() {
        return n == 0 ? single : portraits[place];
    }

    /** The least difference between two times of a lane, repeats apart. */
    double gap(int lane) {
        for (int own = 0; own < LANES && !hasGaps; own++) {
            double least = Double.POSITIVE_INFINITY;
            for (int entry = own + LANES; entry < times.length; entry += LANES) {
                double gap = times[entry] - times[entry - LANES];
                least = gap < least ? gap : least;
            }
            gaps[own] = least;
        }
        hasGaps = true;
        return gaps[lane];
    }
}
