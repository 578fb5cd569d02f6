package fuzzylife.analysis;

/** Reads results off the estimates of a block of samples: sample by sample, or all at once at the end. */
@FunctionalInterface
public interface Reader {
    /** For the sample whose estimate is current. */
    void read(int slot);

    /** After the first {@code count} slots have been read. */
    default void finish(int count) {}
}
