package fuzzylife.design;

import fuzzylife.family.JointModel;
import fuzzylife.fuzzy.Strata;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.List;

/** Draws the data of a joint model under a design: a sample for each stratum, each from a substream of its own. */
public final class DataSource {
    private final JointModel model;
    private final SampleSource[] sources;
    private final Strata data;
    private final long[] ownKeys = new long[Kernels.LANES];
    private final int batch;

    /** With a size for each stratum. */
    public DataSource(Design design, JointModel model, List<Integer> sizes) {
        this.model = model;
        sources = new SampleSource[sizes.size()];
        Arrays.setAll(
                sources,
                stratum -> new SampleSource(design, model.strata().get(stratum).model(), sizes.get(stratum)));
        data = Strata.ofSize(sources.length);
        batch = Arrays.stream(sources).mapToInt(SampleSource::batch).min().orElseThrow();
    }

    /** Takes the true θ. */
    public DataSource at(double[] values) {
        for (int stratum = 0; stratum < sources.length; stratum++) {
            sources[stratum].at(model.strata().get(stratum).values(values));
        }
        return this;
    }

    /** How many replicates are drawn at once: 1 or {@link Kernels#LANES}. */
    public int batch() {
        return batch;
    }

    /** Draws a replicate from each of a batch of stream keys. */
    public void draw(long[] keys) {
        if (model.isOneSample()) {
            sources[0].draw(keys);
            return;
        }
        for (int stratum = 0; stratum < sources.length; stratum++) {
            String name = model.strata().get(stratum).name();
            Arrays.setAll(ownKeys, place -> RandomStream.key(keys[place % batch], name));
            sources[stratum].draw(ownKeys);
        }
    }

    /** Draws one replicate in place of a batch. */
    public Strata alone(long key) {
        long[] keys = new long[Kernels.LANES];
        Arrays.fill(keys, key);
        draw(keys);
        return data(0);
    }

    /** The data of the replicate with this place in the batch. The next call overwrites them. */
    public Strata data(int place) {
        for (int stratum = 0; stratum < sources.length; stratum++) {
            data.set(stratum, sources[stratum].sample(place));
        }
        return data;
    }

    /**
     * Writes into a slot the number of failures and the duration of each sample in turn. Without a table, the
     * {@link #data} of this place must be the last taken.
     */
    public void measure(int place, double[][] columns, int slot) {
        for (int stratum = 0; stratum < sources.length; stratum++) {
            columns[2 * stratum][slot] = sources[stratum].failures();
            columns[2 * stratum + 1][slot] = sources[stratum].duration(place);
        }
    }

    /**
     * Whether each replicate of a batch is one sample of plain lifetimes, interleaved with the others in a
     * {@link #table}.
     */
    public boolean hasTable() {
        return model.isOneSample() && sources[0].hasTable();
    }

    /** Whether each replicate of a batch is one complete sample, with a row for each unit. */
    public boolean hasWholeBatches() {
        return model.isOneSample() && sources[0].hasWholeBatches();
    }

    /** As {@link #measure} for all the places of a table, from this slot on. */
    public void measureTable(double[][] columns, int slot) {
        int n = sources[0].failures();
        Arrays.fill(columns[0], slot, slot + Kernels.LANES, n);
        Kernels.SUMS.betweenRows(table(), n - 1, n - 1, 0, columns[1], slot);
    }

    public View table() {
        return sources[0].table();
    }
}
