package fuzzylife.replica;

import fuzzylife.fuzzy.Strata;

/** Data like those at hand, drawn from the law that was fitted to them. */
@FunctionalInterface
public interface Replicas {
    /** The replica of this number under a stream key. The next call overwrites it. */
    Strata draw(long key, int number);
}
