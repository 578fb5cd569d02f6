package fuzzylife.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * A lock for file systems that have none: a file that its holder rewrites at every beat. If it stays the same for
 * several beats, its holder is dead; this test needs no agreement between clocks. A holder that finds another's text,
 * or no file, has lost the lock for good, since another driver may have come and gone.
 */
final class Lease implements FolderLock {
    static final Duration BEAT = Duration.ofSeconds(3);

    private static final int SILENT_BEATS = 5;

    private final Storage storage;
    private final String name;
    private final String holder = UUID.randomUUID().toString();
    private final ScheduledExecutorService timer;
    private final Future<?> beating;
    private long beats;
    private boolean lost;
    private boolean closed;
    /** After a write that failed, the file may be empty through our own doing. */
    private boolean mayBeTorn;

    private final Duration beat;
    private boolean mayHaveLapsed;

    Lease(Storage storage, String name, Duration beat) throws IOException {
        this.storage = storage;
        this.name = name;
        this.beat = beat;
        if (storage.exists(name)) {
            String first = read();
            for (int i = 0; i < 4 * SILENT_BEATS && storage.exists(name); i++) {
                pause(beat.dividedBy(4));
                if (!read().equals(first) && storage.exists(name)) {
                    throw FolderLock.refusal(storage);
                }
            }
        }
        // Of two drivers that start together, the later write stands and the other sees it.
        storage.writeText(name, holder);
        pause(beat.dividedBy(6));
        if (!read().equals(holder)) {
            throw FolderLock.refusal(storage);
        }
        timer = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread thread = new Thread(task, "fuzzylife-lease");
            thread.setDaemon(true);
            return thread;
        });
        beating = timer.scheduleWithFixedDelay(this::renew, beat.toMillis(), beat.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static void pause(Duration time) throws IOException {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while waiting for the lock", interrupted);
        }
    }

    /** Empty while the file is missing or being replaced. */
    private String read() {
        try {
            return storage.readText(name);
        } catch (IOException changing) {
            return "";
        }
    }

    private boolean isLost() throws IOException {
        try {
            String found = lost ? "" : storage.readText(name);
            lost |= !found.startsWith(holder) && !(mayBeTorn && holder.startsWith(found));
        } catch (FileNotFoundException | NoSuchFileException missing) {
            lost = true;
        }
        return lost;
    }

    private synchronized void renew() {
        // The wall clock is used, since System.nanoTime stands still while a machine sleeps.
        Instant started = Instant.now();
        try {
            if (!closed && !isLost()) {
                mayBeTorn = true;
                storage.writeText(name, holder + " " + ++beats);
                mayBeTorn = false;
            }
        } catch (IOException passing) {
            // The next beat tries again, and a lasting fault also stops the checkpoints.
        }
        mayHaveLapsed |= Duration.between(started, Instant.now()).compareTo(beat) > 0;
    }

    @Override
    public synchronized boolean mayHaveLapsed() {
        return mayHaveLapsed;
    }

    @Override
    public synchronized void check() throws IOException {
        if (isLost()) {
            throw FolderLock.loss(storage);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        beating.cancel(false);
        timer.shutdown();
        if (!isLost()) {
            storage.delete(name);
        }
    }
}
