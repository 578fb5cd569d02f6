package fuzzylife.replica;

import fuzzylife.fuzzy.Strata;
import fuzzylife.numerics.kernel.View;
import org.jspecify.annotations.Nullable;

/** Data like those at hand, drawn from the law that was fitted to them. */
@FunctionalInterface
public interface Replicas {
    /** The replica of this number under a stream key. The next call overwrites it. */
    Strata draw(long key, int number);

    /**
     * The eight replicas from a multiple of eight on, interleaved. Null unless each is one sample of ordered exact
     * times. The next draw overwrites it.
     */
    default @Nullable View table(long key, int first) {
        return null;
    }
}
