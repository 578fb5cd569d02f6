package fuzzylife.spark;

import fuzzylife.input.BadInput;
import fuzzylife.schedule.Backlog;
import fuzzylife.store.ResultFolder;
import fuzzylife.store.Results;
import fuzzylife.store.Storage;
import fuzzylife.study.Study;
import fuzzylife.tally.Ledger;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** One run of a study into a folder, from its checkpoints to its tables. */
public final class StudyRun implements Closeable {
    private final Study study;
    private final ResultFolder folder;
    private final Backlog backlog;
    private volatile @Nullable JavaSparkContext own;

    /** Locks the folder, and throws {@link BadInput} if this study may not write there. */
    public StudyRun(Study study, Storage storage, boolean overwrite) throws IOException {
        this.study = study;
        folder = ResultFolder.open(storage, study, new ResultFolder.Intent(overwrite, Submission.id()));
        backlog = new Backlog(study, folder.ledgers());
    }

    public ResultFolder folder() {
        return folder;
    }

    public Backlog backlog() {
        return backlog;
    }

    /** False if the checkpoints hold everything, so that Spark need not start. */
    public boolean needsSpark() {
        return !folder.wasFinished() && backlog.hasWork();
    }

    /** About how many rows the tables have. */
    public long rows() {
        return Arrays.stream(folder.ledgers()).mapToLong(Ledger::rows).sum();
    }

    /** Starts a context that lasts until this run is closed, since a cluster may end a driver whose context stops. */
    public void start(Launch launch) {
        own = launch.start();
    }

    public void startAndCompute(Launch launch, Rounds.Progress progress) throws IOException {
        start(launch);
        compute(Objects.requireNonNull(own), progress);
    }

    /** Whether its own context is still starting, or has no executor. */
    public boolean lacksExecutors() {
        JavaSparkContext context = own;
        return context == null || new Cluster(context).executors() <= 0;
    }

    public void compute(JavaSparkContext context, Rounds.Progress progress) throws IOException {
        try {
            Rounds.run(context, study, backlog, folder, progress);
        } catch (IOException | BadInput failed) {
            // A takeover by another driver may first show as a missing file, so report that cause if it applies.
            folder.requireLock();
            throw failed;
        }
    }

    /** Writes the tables unless they are there. The folder's {@code markComplete} must follow. */
    public Results publish() throws IOException {
        if (folder.wasFinished()) {
            return Results.open(folder.storage());
        }
        return Results.of(folder.storage(), folder.publish(backlog.capped()), study, folder.ledgers());
    }

    @Override
    public void close() throws IOException {
        try (folder) {
            if (own != null) {
                own.stop();
            }
        }
    }
}
