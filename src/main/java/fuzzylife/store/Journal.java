package fuzzylife.store;

import fuzzylife.input.BadInput;
import fuzzylife.schedule.Harvest;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.tally.Ledger;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoints: numbered files, each with a checksum and either the tallies of one round or a snapshot of all. They
 * are never changed or renamed. Reading stops at the first torn (incomplete) one; the work from there on is done again.
 *
 * <p>Each bears the stamp of its driver, and only those with the manifest's stamp count. A driver that takes a folder
 * over begins with a snapshot under its own.
 */
final class Journal {
    static final String FOLDER = "_checkpoints";

    private static final int MAGIC = 0x465a4c4a;
    private static final int MOST_FILES = 100;
    private static final int CHECKSUM_BYTES = 8;

    final Ledger[] ledgers;
    /** The files of kept replicates whose tallies are in the journal, from the oldest, with their sizes. */
    final Map<String, Long> files = new LinkedHashMap<>();

    private final Storage storage;
    private String folder;
    private String stamp;
    private final long[] keys;
    private final List<String> live = new ArrayList<>();
    private long next;
    private long snapshotBytes;
    private long bytesSinceSnapshot;
    private int torn;

    /** Reads the checkpoints of a manifest, or none if there is none. */
    Journal(Storage storage, String folder, @Nullable Manifest manifest, Study study) throws IOException {
        stamp = manifest == null ? "" : manifest.writer().stamp();
        this.folder = folder;
        this.storage = storage;
        keys = study.allCells().mapToLong(Cell::tallyKey).toArray();
        ledgers = new Ledger[keys.length];
        Arrays.setAll(ledgers, cell -> new Ledger());
        List<String> names = storage.list(folder).stream()
                .filter(name ->
                        manifest != null && name.matches("\\d{9}" + Pattern.quote(infix()) + "(round|snapshot)"))
                .toList();
        int first = names.size() - 1;
        while (first > 0 && !(names.get(first).endsWith("snapshot") && isWhole(names.get(first)))) {
            first--;
        }
        Map<Long, Integer> cells = new HashMap<>();
        IntStream.range(0, names.isEmpty() ? 0 : keys.length).forEach(cell -> cells.put(keys[cell], cell));
        for (String name : names.subList(Math.max(0, first), names.size())) {
            if (torn > 0 || !isWhole(name)) {
                torn++;
            } else {
                load(name, cells);
                live.add(name);
            }
            next = Long.parseLong(name.substring(0, 9)) + 1;
        }
    }

    private String infix() {
        return stamp.isEmpty() ? "." : "-" + stamp + ".";
    }

    /** The checkpoints that could not be used. */
    int torn() {
        return torn;
    }

    private boolean isWhole(String name) throws IOException {
        long left = storage.size(folder + "/" + name) - CHECKSUM_BYTES;
        CRC32 checksum = new CRC32();
        try (DataInputStream in = open(name)) {
            byte[] buffer = new byte[1 << 16];
            for (int length; left > 0; left -= length) {
                length = (int) Math.min(left, buffer.length);
                in.readFully(buffer, 0, length);
                checksum.update(buffer, 0, length);
            }
            return in.readLong() == (((long) MAGIC << 32) | checksum.getValue());
        } catch (EOFException cutShort) {
            return false;
        }
    }

    private DataInputStream open(String name) throws IOException {
        return new DataInputStream(new BufferedInputStream(storage.open(folder + "/" + name), 1 << 16));
    }

    private void load(String name, Map<Long, Integer> cells) throws IOException {
        try (DataInputStream in = open(name)) {
            int format = in.readInt() == MAGIC ? in.readInt() : Integer.MAX_VALUE;
            if (format > Manifest.FORMAT_VERSION) {
                throw new BadInput(storage.location() + " has checkpoints of a later format; use a later fuzzylife");
            }
            for (int left = in.readInt(); left > 0; left--) {
                Integer cell = cells.get(in.readLong());
                Ledger ledger = Ledger.read(in, format);
                if (cell != null) {
                    ledgers[cell].add(ledger);
                }
            }
            for (int left = in.readInt(); left > 0; left--) {
                files.put(in.readUTF(), format == 1 ? 0 : in.readLong());
            }
            for (int left = format == 1 ? 0 : in.readInt(); left > 0; left--) {
                files.remove(in.readUTF());
            }
        }
    }

    /** Deletes every checkpoint that the tallies in memory do not rest on. */
    void prune() throws IOException {
        for (String name : storage.list(folder)) {
            if (!live.contains(name)) {
                storage.delete(folder + "/" + name);
            }
        }
    }

    /** Notes files of kept replicates, and those that they replace, for the next snapshot. */
    void exchange(Map<String, Long> added, List<String> replaced) {
        files.putAll(added);
        replaced.forEach(files::remove);
    }

    /**
     * Writes a round's checkpoint. Once there are many, and they are as large as the last snapshot, it writes a new
     * snapshot instead. The ledgers and {@link #exchange} must already have taken the harvest in.
     */
    void append(Harvest harvest, List<String> replaced) throws IOException {
        if (live.size() >= MOST_FILES && bytesSinceSnapshot >= snapshotBytes) {
            snapshot();
            prune();
        } else {
            bytesSinceSnapshot += write(
                    "round",
                    harvest.ledgers().keySet(),
                    cell -> Objects.requireNonNull(harvest.ledgers().get(cell)),
                    harvest.files(),
                    replaced);
        }
    }

    /** One past the last replicate that any cell has done. */
    long reach() {
        return Arrays.stream(ledgers).mapToLong(Ledger::reach).max().orElse(0);
    }

    /**
     * Continues under a new stamp and folder, from a snapshot. The old checkpoints stay until {@link #prune}, so they
     * are valid until the manifest names the new stamp.
     */
    void continueAs(String newStamp, String newFolder) throws IOException {
        stamp = newStamp;
        folder = newFolder;
        if (!live.isEmpty()) {
            snapshot();
        }
    }

    /** Writes one checkpoint that makes all others needless. */
    void snapshot() throws IOException {
        snapshotBytes = write(
                "snapshot", IntStream.range(0, keys.length).boxed().toList(), cell -> ledgers[cell], files, List.of());
        bytesSinceSnapshot = 0;
        live.subList(0, live.size() - 1).clear();
    }

    private long write(
            String kind,
            Collection<Integer> cells,
            IntFunction<Ledger> ledgerOf,
            Map<String, Long> kept,
            List<String> replaced)
            throws IOException {
        String name = String.format(Locale.ROOT, "%09d", next++) + infix() + kind;
        CRC32 checksum = new CRC32();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(
                new CheckedOutputStream(storage.create(folder + "/" + name), checksum), 1 << 16))) {
            out.writeInt(MAGIC);
            out.writeInt(Manifest.FORMAT_VERSION);
            out.writeInt(cells.size());
            for (int cell : cells) {
                out.writeLong(keys[cell]);
                ledgerOf.apply(cell).write(out);
            }
            out.writeInt(kept.size());
            for (Map.Entry<String, Long> file : kept.entrySet()) {
                out.writeUTF(file.getKey());
                out.writeLong(file.getValue());
            }
            out.writeInt(replaced.size());
            for (String file : replaced) {
                out.writeUTF(file);
            }
            out.flush();
            out.writeLong(((long) MAGIC << 32) | checksum.getValue());
            live.add(name);
            return out.size();
        }
    }
}
