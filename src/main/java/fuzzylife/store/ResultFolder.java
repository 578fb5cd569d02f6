package fuzzylife.store;

import fuzzylife.input.BadInput;
import fuzzylife.rows.ResultRows;
import fuzzylife.schedule.Harvest;
import fuzzylife.simulate.Fingerprint;
import fuzzylife.study.Study;
import fuzzylife.studyfile.Changes;
import fuzzylife.tally.Ledger;
import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A folder that one driver is writing. Tables are replaced only by complete new ones, and {@code _SUCCESS} is removed
 * first and written last, so a run may die at any moment.
 */
public final class ResultFolder implements Closeable {
    public static final String REPORT = "report.html";

    static final String STAGING = "_staging";
    static final String SUCCESS = "_SUCCESS";

    private static final String LOCK = "_lock";
    private static final String PART = "/part-00000.parquet";

    private final Storage storage;
    private final FolderLock lock;
    private final Study study;
    private final String numerics;
    private final Map<String, String> versions = new LinkedHashMap<>();
    private final Journal journal;
    private final boolean wasFinished;
    private final @Nullable Recomputation recomputation;
    private final @Nullable String numericsNote;
    private boolean begun;

    private ResultFolder(Storage storage, FolderLock lock, Study study, boolean overwrite) throws IOException {
        this.storage = storage;
        this.lock = lock;
        this.study = study;
        numerics = Fingerprint.of(study);
        Manifest earlier = Manifest.read(storage);
        if (earlier != null && overwrite) {
            clear();
            earlier = null;
        }
        Journal stored = new Journal(storage, Journal.FOLDER, study);
        boolean unchanged = false;
        boolean sameNumerics = true;
        if (earlier != null) {
            Study before = earlier.study().equals(study.resolved()) ? study : earlier.readStudy();
            requireCompatible(before, stored);
            unchanged = before.resolved().equals(study.resolved());
            sameNumerics = unchanged ? numerics.equals(earlier.numerics()) : earlier.hasNumericsOfThisBuild();
            versions.putAll(earlier.versions());
        }
        wasFinished = earlier != null && unchanged && storage.exists(SUCCESS) && hasTables(earlier);

        recomputation =
                earlier == null || sameNumerics || wasFinished ? null : new Recomputation(storage, earlier, study);
        numericsNote = earlier == null || sameNumerics ? null : describeOtherNumerics(earlier, wasFinished);
        journal = recomputation == null ? stored : recomputation.journal;
        KeptReplicates.requireAll(storage, journal.files);
        versions.put("fuzzylife", Manifest.productVersion());
        versions.put("java", System.getProperty("java.version"));
        if (earlier == null) {
            begin();
        }
    }

    /** Commits the folder to this study. Earlier results are only touched once there is something to add to them. */
    private void begin() throws IOException {
        if (!begun) {
            storage.delete(SUCCESS);
            if (recomputation == null) {
                unfinished().write(storage);
            } else {
                recomputation.begin(unfinished());
            }
            journal.prune();
            begun = true;
        }
    }

    private Manifest unfinished() {
        return new Manifest(Manifest.FORMAT_VERSION, study.resolved(), numerics, false, versions, List.of());
    }

    private static String describeOtherNumerics(Manifest earlier, boolean complete) {
        return "These results come from a build whose numerics differ from this one's (fuzzylife "
                + earlier.versions().get("fuzzylife") + ", fingerprint " + earlier.numerics() + "). "
                + (complete
                        ? "They are complete, and stay as they are; --overwrite computes them again."
                        : "So that no cell mixes the two, the study is computed again from the same samples. The stored results stay until the new ones are complete.");
    }

    /** Opens a new folder, or one whose results this study can continue. A refusal changes nothing. */
    public static ResultFolder open(Storage storage, Study study, boolean overwrite) throws IOException {
        if (storage.exists("") && !storage.isFolder("")) {
            throw new BadInput(storage.location() + " is a file; --out needs a folder");
        }
        List<String> others = storage.list("").stream()
                .filter(name -> !Set.of(LOCK, Manifest.NEXT).contains(name))
                .toList();
        if (!others.isEmpty() && Manifest.read(storage) == null) {
            throw new BadInput(storage.location() + " holds other files, such as " + others.get(0)
                    + ", and no readable " + Manifest.NAME + "; choose a new or empty folder for --out");
        }
        FolderLock lock = storage.lock(LOCK);
        try {
            return new ResultFolder(storage, lock, study, overwrite);
        } catch (IOException | RuntimeException refused) {
            lock.close();
            throw refused;
        }
    }

    private boolean hasTables(Manifest earlier) throws IOException {
        for (String table : earlier.tables()) {
            try {
                new ParquetSource(storage, table + ".parquet" + PART).close();
            } catch (IOException | BadInput missingOrDamaged) {
                return false;
            }
        }
        return true;
    }

    /** Removes what a run wrote and nothing else. The manifest stays to mark the folder as ours. */
    private void clear() throws IOException {
        for (String name :
                List.of(SUCCESS, Recomputation.FOLDER, Journal.FOLDER, STAGING, REPORT, KeptReplicates.FOLDER)) {
            storage.delete(name);
        }
        for (String table : ResultRows.TABLES) {
            storage.delete(table + ".parquet" + PART);
        }
    }

    private void requireCompatible(Study before, Journal stored) {
        List<String> conflicts = Changes.between(before, study, stored.reach());
        if (!conflicts.isEmpty()) {
            throw new BadInput(storage.location() + " holds results that this study cannot continue:\n  - "
                    + conflicts.stream().limit(12).collect(Collectors.joining("\n  - "))
                    + "\nChoose another --out, or discard them with --overwrite.");
        }
    }

    public Storage storage() {
        return storage;
    }

    /** Whether the folder already holds all of this study's results. */
    public boolean wasFinished() {
        return wasFinished;
    }

    /** What becomes of results that a build with other numerics stored; null if there are none. */
    public @Nullable String numericsNote() {
        return numericsNote;
    }

    public int tornCheckpoints() {
        return journal.torn();
    }

    /** One for each cell, with what the checkpoints held. */
    public Ledger[] ledgers() {
        return journal.ledgers;
    }

    public void noteVersion(String name, String version) {
        versions.put(name, version);
    }

    /** Records a harvest that the ledgers have taken in. */
    public void checkpoint(Harvest harvest) throws IOException {
        lock.check();
        KeptReplicates.requireStaged(storage, harvest.files());
        begin();
        journal.append(harvest);
    }

    /** Writes the tables and the manifest. {@link #markComplete} must follow. */
    public Manifest publish(List<String> capped) throws IOException {
        lock.check();
        KeptReplicates.requireAll(storage, journal.files);
        begin();
        ResultRows rows = new ResultRows(study);
        try (ParquetSink estimates = stage(rows, 0);
                ParquetSink intervals = stage(rows, 1);
                ParquetSink failures = stage(rows, 2);
                ParquetSink integrated = stage(rows, 3);
                ParquetSink durations = stage(rows, 4)) {
            rows.emit(journal.ledgers, List.of(estimates, intervals, failures, integrated, durations));
        }
        if (recomputation == null) {
            journal.compact();
        } else {
            recomputation.adopt(unfinished());
        }
        for (String table : ResultRows.TABLES) {
            storage.move(STAGING + "/" + table, table + ".parquet" + PART);
        }
        storage.delete(REPORT);
        KeptReplicates.publish(storage, study, journal.files);
        storage.delete(STAGING);
        storage.delete(Recomputation.FOLDER);
        Manifest manifest = new Manifest(Manifest.FORMAT_VERSION, study.resolved(), numerics, true, versions, capped);
        manifest.write(storage);
        return manifest;
    }

    private ParquetSink stage(ResultRows rows, int table) throws IOException {
        return new ParquetSink(storage, STAGING + "/" + ResultRows.TABLES.get(table), rows.columns(table));
    }

    public void markComplete() throws IOException {
        storage.writeText(SUCCESS, "");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
