package fuzzylife.store;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps a driver from changing a folder that another has taken over. Usually the lock shows a takeover. But a driver
 * that was paused while renewing its lease may wake and overwrite the new owner's claim. Then the manifests show it,
 * since a new owner writes its stamp there before it adds anything.
 */
final class Fence {
    private final Storage storage;
    private final FolderLock lock;
    private final Set<String> knownStamps;

    Fence(Storage storage, FolderLock lock, String ownStamp) throws IOException {
        this.storage = storage;
        this.lock = lock;
        knownStamps = new HashSet<>(stamps());
        knownStamps.add(ownStamp);
    }

    private List<String> stamps() throws IOException {
        return Stream.of(Manifest.read(storage), Manifest.read(storage, Recomputation.PREFIX))
                .flatMap(Stream::ofNullable)
                .map(manifest -> manifest.writer().stamp())
                .toList();
    }

    void check() throws IOException {
        lock.check();
        if (lock.mayHaveLapsed() && !knownStamps.containsAll(stamps())) {
            throw FolderLock.loss(storage);
        }
    }
}
