package fuzzylife.store;

import fuzzylife.input.BadInput;
import java.io.Closeable;
import java.io.IOException;

/** One driver's claim on a results folder. A dead driver's claim lapses by itself. */
public interface FolderLock extends Closeable {
    /** Throws if another driver has taken the folder over. */
    default void check() throws IOException {}

    /** Whether a renewal ever took so long that it may have overwritten the claim of a driver that took over. */
    default boolean mayHaveLapsed() {
        return false;
    }

    static IOException loss(Storage storage) {
        return new IOException("another run has taken over " + storage.location()
                + ", or its lock was removed; this one stops and writes no more");
    }

    static BadInput refusal(Storage storage) {
        return new BadInput(
                "another run is writing to " + storage.location() + "; wait for it to end, or choose another --out");
    }
}
