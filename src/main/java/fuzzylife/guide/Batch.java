package fuzzylife.guide;

import fuzzylife.design.DataSource;
import fuzzylife.fuzzy.Strata;
import fuzzylife.numerics.kernel.Kernels;
import java.util.stream.Stream;

/** The replicates that were drawn together, as guides see them. The methods of a cell share it. */
public final class Batch {
    /** Longer samples fill the vectors by themselves, and eight of them would overflow the cache. */
    private static final int MOST_IN_LANES = 160;

    private static final int LANES = Kernels.LANES;

    final Portrait[] portraits = Stream.generate(Portrait::new).limit(LANES).toArray(Portrait[]::new);

    /** The ordered times, of which the i-th of a lane is entry {@code 8 i + lane}. */
    double[] times = new double[0];

    /** For each lane, the least difference between two of its times. */
    final double[] gaps = new double[LANES];

    /** The size of the samples, if they are in lanes, and else 0. */
    int n;

    /** It changes with the times. */
    long number;

    /** That of the replicate in hand. */
    int place;

    /** After each draw. */
    public void load(DataSource source, int size) {
        n = source.hasTable() && size <= MOST_IN_LANES ? size : 0;
        if (n == 0) {
            return;
        }
        number++;
        times = times.length == n * LANES ? times : new double[n * LANES];
        Kernels.COLUMNS.copy(source.table(), times, times.length);
        for (int lane = 0; lane < LANES; lane++) {
            portraits[lane].of(source.data(lane));
            double least = Double.POSITIVE_INFINITY;
            for (int entry = lane + LANES; entry < times.length; entry += LANES) {
                double gap = times[entry] - times[entry - LANES];
                least = gap < least ? gap : least;
            }
            gaps[lane] = least;
        }
    }

    /** Before the methods run on one of its replicates. */
    public void select(int newPlace, Strata data) {
        place = newPlace;
        if (n == 0) {
            portraits[place].of(data);
        }
    }

    Portrait portrait() {
        return portraits[place];
    }
}
