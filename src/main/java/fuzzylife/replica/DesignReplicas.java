package fuzzylife.replica;

import fuzzylife.design.DataSource;
import fuzzylife.design.Design;
import fuzzylife.family.JointModel;
import fuzzylife.fuzzy.Strata;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Replicas that a design draws, just as it draws the replicates of a study. */
public final class DesignReplicas implements Replicas {
    private final DataSource source;
    private final long[] keys = new long[Kernels.LANES];
    private boolean isDrawn;

    /** With a size for each sample. */
    public DesignReplicas(Design design, JointModel model, List<Integer> sizes) {
        source = new DataSource(design, model, sizes);
    }

    /** Takes the fitted θ. */
    public DesignReplicas at(double[] values) {
        source.at(values);
        isDrawn = false;
        return this;
    }

    @Override
    public Strata draw(long key, int number) {
        return source.data(placeOf(key, number));
    }

    @Override
    public @Nullable View table(long key, int first) {
        if (!source.hasTable()) {
            return null;
        }
        placeOf(key, first);
        return source.table();
    }

    /** Draws the batch that holds a replica, unless that is in hand. */
    private int placeOf(long key, int number) {
        int place = number % source.batch();
        if (!isDrawn || keys[place] != RandomStream.key(key, number)) {
            Arrays.setAll(keys, lane -> RandomStream.key(key, number - place + lane));
            source.draw(keys);
            isDrawn = true;
        }
        return place;
    }
}
