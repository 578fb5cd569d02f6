package fuzzylife.store;

import fuzzylife.input.BadInput;
import fuzzylife.rows.ResultRows;
import fuzzylife.rows.ResultSchema;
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
    private final Fence fence;
    private final Study study;
    private final String numerics;
    private final Map<String, String> versions = new LinkedHashMap<>();
    private final Journal journal;
    private final boolean wasFinished;
    private final KeptFiles kept;
    private final Manifest.Writer writer;
    private final boolean recomputes;
    private final @Nullable String numericsNote;

    private boolean begun;
    private int batches;

    /**
     * What to do with a folder's earlier results.
     *
     * @param submission see {@link Manifest.Writer}. A later attempt at a submission keeps what the first one computed
     */
    public record Intent(boolean overwrites, String submission) {
        public static final Intent CONTINUE = new Intent(false, "");

        boolean discards(Manifest earlier) {
            return overwrites
                    && (submission.isEmpty()
                            || !submission.equals(earlier.writer().submission()));
        }
    }

    private ResultFolder(Storage plain, FolderLock lock, Study study, Intent intent) throws IOException {

        this.lock = lock;
        this.study = study;
        writer = Manifest.Writer.fresh(intent.submission);
        fence = new Fence(plain, lock, writer.stamp());
        storage = new FencedStorage(plain, fence);
        numerics = Fingerprint.of(study);
        Manifest earlier = Manifest.read(storage);
        if (earlier != null && intent.discards(earlier)) {
            clear();
            earlier = null;
        }
        Journal stored = new Journal(storage, Journal.FOLDER, earlier, study);
        boolean unchanged = false;
        boolean sameNumerics = true;
        if (earlier != null) {
            Study before = earlier.study().equals(study.resolved()) ? study : earlier.readStudy();
            requireCompatible(storage, before, study, stored);
            unchanged = before.resolved().equals(study.resolved());
            sameNumerics = unchanged ? numerics.equals(earlier.numerics()) : earlier.hasNumericsOfThisBuild();
            versions.putAll(earlier.versions());
        }
        wasFinished =
                earlier != null && earlier.finished() && unchanged && storage.exists(SUCCESS) && hasTables(earlier);
        recomputes = !sameNumerics && !wasFinished;
        numericsNote = earlier == null || sameNumerics ? null : describeOtherNumerics(earlier, wasFinished);
        journal = recomputes ? Recomputation.journal(storage, study) : stored;
        kept = new KeptFiles(storage, journal.files);
        kept.requireAll();
        versions.put("fuzzylife", Manifest.productVersion());
        versions.put("java", System.getProperty("java.version"));
        if (earlier == null) {
            begin();
        }
    }

    /**
     * Marks the folder as unfinished and as this driver's. With earlier results, that waits until there is new work.
     */
    private void begin() throws IOException {
        if (!begun) {
            storage.delete(SUCCESS);
            moveJournalTo(recomputes ? Recomputation.PREFIX : "");
            begun = true;
        }
    }

    /** Switches to this driver's checkpoints. Writing the manifest is the one step at which the switch takes effect. */
    private void moveJournalTo(String subfolder) throws IOException {
        journal.continueAs(writer.stamp(), subfolder + Journal.FOLDER);
        manifest(false, List.of()).write(storage, subfolder);

        journal.prune();
    }

    private Manifest manifest(boolean finished, List<String> capped) {
        return new Manifest(Manifest.FORMAT_VERSION, study.resolved(), numerics, finished, versions, capped, writer);
    }

    private static String describeOtherNumerics(Manifest earlier, boolean complete) {
        return "These results come from a build whose numerics differ from this one's (fuzzylife "
                + earlier.versions().get("fuzzylife") + ", fingerprint " + earlier.numerics() + "). "
                + (complete
                        ? "They are complete, and stay as they are; --overwrite computes them again."
                        : "So that no cell mixes the two, the study is computed again from the same samples."
                                + " The stored results stay until the new ones are complete.");
    }

    /** Refuses what {@link #open} would refuse, but for the lock. It only reads. */
    public static void inspect(Storage storage, Study study, boolean overwrite) throws IOException {
        requireNewOrOurs(storage);
        Manifest earlier = Manifest.read(storage);
        if (earlier != null && !overwrite) {
            requireCompatible(
                    storage, earlier.readStudy(), study, new Journal(storage, Journal.FOLDER, earlier, study));
        }
    }

    private static void requireNewOrOurs(Storage storage) throws IOException {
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
    }

    /** Opens a new folder, or one whose results this study can continue. A refusal changes nothing. */
    public static ResultFolder open(Storage storage, Study study, Intent intent) throws IOException {
        requireNewOrOurs(storage);
        FolderLock lock = storage.lock(LOCK);
        try {
            return new ResultFolder(storage, lock, study, intent);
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
        for (String name : List.of(SUCCESS, Recomputation.FOLDER, Journal.FOLDER, STAGING, REPORT, KeptFiles.FOLDER)) {
            storage.delete(name);
        }
        for (String table : ResultSchema.TABLES) {
            storage.delete(table + ".parquet" + PART);
        }
    }

    private static void requireCompatible(Storage storage, Study before, Study study, Journal stored) {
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

    /** Throws if another driver has taken the folder over. */
    public void requireLock() throws IOException {
        fence.check();
    }

    /** A new subfolder for the files of one Spark job; see {@link KeptReplicates}. */
    public String newBatch() {
        return writer.stamp() + "-" + batches++;
    }

    /** The groups of files of kept replicates that are ready to be merged. */
    public List<List<String>> mergeable() {
        List<List<String>> groups = kept.groups();
        return groups.subList(0, groups.size() - 1);
    }

    /**
     * Records a harvest that the ledgers have taken in. {@code replaced} are the files that were merged into its own.
     */
    public void checkpoint(Harvest harvest, List<String> replaced) throws IOException {
        fence.check();
        kept.requireShared(harvest.files().keySet());
        journal.exchange(harvest.files(), replaced);
        begin();
        journal.append(harvest, replaced);
        kept.sweep(replaced);
    }

    /** Writes the tables and the manifest. {@link #markComplete} must follow. */
    public Manifest publish(List<String> capped) throws IOException {
        fence.check();
        kept.requireAll();
        begin();
        KeptReplicates replicates = new KeptReplicates(storage, study, newBatch());
        for (List<String> group = kept.groups().get(0);
                group.size() > 1;
                group = kept.groups().get(0)) {
            journal.exchange(replicates.merge(group).files(), group);
        }
        ResultSchema schema = new ResultSchema(study);
        try (ParquetSink estimates = stage(schema, 0);
                ParquetSink intervals = stage(schema, 1);
                ParquetSink failures = stage(schema, 2);
                ParquetSink integrated = stage(schema, 3);
                ParquetSink durations = stage(schema, 4);
                ParquetSink gaps = stage(schema, 5)) {
            new ResultRows(study)
                    .emit(journal.ledgers, List.of(estimates, intervals, failures, integrated, durations, gaps));
        }

        if (recomputes) {
            moveJournalTo("");
        } else {
            journal.snapshot();
            journal.prune();
        }
        for (String table : ResultSchema.TABLES) {
            storage.move(staged(table), table + ".parquet" + PART);
        }
        storage.delete(REPORT);
        kept.publish(replicates, writer.stamp());
        storage.delete(STAGING);
        storage.delete(Recomputation.FOLDER);
        Manifest manifest = manifest(true, capped);
        manifest.write(storage);
        return manifest;
    }

    private ParquetSink stage(ResultSchema schema, int table) throws IOException {
        return new ParquetSink(storage, staged(ResultSchema.TABLES.get(table)), schema.columns(table));
    }

    private String staged(String table) {
        return STAGING + "/" + writer.stamp() + "/" + table;
    }

    public void markComplete() throws IOException {
        storage.writeText(SUCCESS, "");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
