package fuzzylife.analysis;

import java.util.function.IntConsumer;

/** Reads results off the estimates of a block of samples: sample by sample, or all at once at the end. */
@FunctionalInterface
public interface Reader {
    /** For the sample whose estimate is current. */
    void read(int slot);

    /** After the first {@code count} slots have been read. */
    default void finish(int count) {}

    /** One that needs only a finished block's estimates and standard errors. It is given the number of slots. */
    static Reader atEnd(IntConsumer work) {
        return new Reader() {
            @Override
            public void read(int slot) {}

            @Override
            public void finish(int count) {
                work.accept(count);
            }
        };
    }
}
