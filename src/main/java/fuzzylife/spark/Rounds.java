package fuzzylife.spark;

import fuzzylife.input.BadInput;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Backlog;
import fuzzylife.schedule.Harvest;
import fuzzylife.schedule.Pace;
import fuzzylife.store.KeptReplicates;
import fuzzylife.store.ResultFolder;
import fuzzylife.store.Storage;
import fuzzylife.study.Study;
import fuzzylife.tally.Assignment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Works off a backlog in rounds: Spark jobs of one short task for each core, each followed by a checkpoint. Two rounds
 * are in flight, so no core waits for the slowest task of a round or for the driver. A third job may be merging the
 * files of kept replicates.
 */
public final class Rounds {
    /** Spark setting: tasks in a round. By default, the cluster's cores. */
    public static final String TASKS = "spark.fuzzylife.tasks";
    /** Spark setting: the longest that a task is meant to take. */
    public static final String TASK_SECONDS = "spark.fuzzylife.taskSeconds";

    private static final int IN_FLIGHT = 2;

    /** Above this many tasks, executors merge harvests among themselves before the driver sees them. */
    private static final int MOST_DIRECT_RESULTS = 64;

    /** Told of the state after each checkpoint. */
    @FunctionalInterface
    public interface Progress {
        void update(long done, long planned, double secondsLeft);
    }

    /** What to record once a job has ended. It runs on the thread that owns the backlog and the folder. */
    @FunctionalInterface
    private interface Landing {
        void record() throws IOException;
    }

    private final JavaSparkContext context;
    private final Study study;
    private final Broadcast<Parcel> shipped;
    private final Backlog backlog;
    private final ResultFolder folder;
    private final Cluster cluster;
    private final Pace pace;
    private final @Nullable SerializableConfiguration hadoop;
    private final String group = "fuzzylife-" + UUID.randomUUID();

    private int roundsInFlight;
    private boolean isMerging;

    private Rounds(JavaSparkContext context, Study study, Backlog backlog, ResultFolder folder) {
        this.context = context;
        this.study = study;
        this.backlog = backlog;
        this.folder = folder;
        cluster = new Cluster(context);
        pace = cluster.pace();
        shipped = context.broadcast(Parcel.of(study));
        boolean executorsWrite = study.settings().keepsReplicates()
                && Storage.isUri(folder.storage().location());
        hadoop = executorsWrite ? new SerializableConfiguration(context.hadoopConfiguration()) : null;
    }

    public static void run(
            JavaSparkContext context, Study study, Backlog backlog, ResultFolder folder, Progress progress)
            throws IOException {
        folder.noteVersion("spark", context.version());
        Rounds rounds = new Rounds(context, study, backlog, folder);
        ExecutorService threads = Executors.newFixedThreadPool(IN_FLIGHT + 1);
        try {
            rounds.workOff(new ExecutorCompletionService<>(threads), progress);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IOException("the run was interrupted", interrupted);
        } catch (ExecutionException failed) {
            for (Throwable cause = failed; cause != null; cause = cause.getCause()) {
                if (cause instanceof BadInput ofStudy) {
                    throw ofStudy;
                }
            }
            throw new IOException(
                    "Spark could not finish a round: "
                            + String.valueOf(failed.getCause())
                                    .lines()
                                    .findFirst()
                                    .orElse(""),
                    failed);
        } finally {
            threads.shutdownNow();
            if (!context.sc().isStopped()) {
                context.cancelJobGroup(rounds.group);
                rounds.shipped.unpersist(false);
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each future comes back from take().
    private void workOff(CompletionService<Landing> jobs, Progress progress)
            throws IOException, InterruptedException, ExecutionException {
        long started = System.nanoTime();
        while (true) {
            Pace.Capacity capacity = cluster.capacity();
            Pace.Round round = pace.next(capacity, (System.nanoTime() - started) / 1e9);
            for (; backlog.hasWork() && roundsInFlight < IN_FLIGHT; roundsInFlight++) {
                List<List<Assignment>> tasks = backlog.deal(round.tasks(), round.seconds());
                Worker worker = newWorker();
                jobs.submit(() -> replicate(worker, tasks, round.allowance()));
            }
            List<List<String>> groups = isMerging ? List.of() : folder.mergeable();
            if (!groups.isEmpty()) {
                isMerging = true;
                Worker worker = newWorker();
                jobs.submit(() -> merge(worker, groups));
            }
            if (roundsInFlight == 0 && !isMerging) {
                return;
            }
            jobs.take().get().record();
            progress.update(backlog.done(), backlog.planned(), backlog.secondsLeft() / capacity.cores());
        }
    }

    private Worker newWorker() {
        return new Worker(shipped, folder.storage().location(), folder.newBatch(), hadoop);
    }

    private Landing replicate(Worker worker, List<List<Assignment>> tasks, Allowance allowance) {
        context.setJobGroup(group, "a round of replicates");
        List<Harvest> parts;
        try {
            parts = collect(context.parallelize(
                            new ArrayList<>(tasks.stream().map(Parcel::of).toList()), tasks.size())
                    .map(task -> Parcel.of(worker.replicate(task.assignments(), allowance))));
        } catch (Exception failed) {
            // Spark throws a checked exception that it does not declare.
            if (!String.valueOf(failed.getMessage()).contains("spark.driver.maxResultSize")) {
                throw failed;
            }
            return () -> {
                roundsInFlight--;
                if (!pace.shrink(tasks.size())) {
                    throw new IOException(
                            "one cell's tallies are larger than spark.driver.maxResultSize; raise it", failed);
                }
                tasks.forEach(backlog::takeBack);
            };
        }
        long bytes = parts.stream().mapToLong(Harvest::bytes).sum();
        Harvest harvest = parts.stream().reduce(new Harvest(), Harvest::absorb);
        return () -> {
            roundsInFlight--;
            pace.received(tasks.size(), bytes);
            if (study.settings().keepsReplicates()) {
                new KeptReplicates(folder.storage(), study, worker.batch())
                        .keep(listener -> backlog.accept(harvest, listener));
            } else {
                backlog.accept(harvest, null);
            }
            folder.checkpoint(harvest, List.of());
        };
    }

    /** Neighbouring tasks go into the same part, since it is their tallies that merge. */
    private static List<Harvest> collect(JavaRDD<Parcel> harvests) {
        int tasks = harvests.getNumPartitions();
        int parts = (int) Math.sqrt(tasks);
        JavaRDD<Parcel> fewer = tasks <= MOST_DIRECT_RESULTS
                ? harvests
                : harvests.mapToPair(parcel ->
                                new Tuple2<>((int) ((long) TaskContext.getPartitionId() * parts / tasks), parcel))
                        .reduceByKey(
                                (first, second) -> Parcel.of(first.harvest().absorb(second.harvest())), parts)
                        .values();
        return fewer.collect().stream().map(Parcel::harvest).toList();
    }

    private Landing merge(Worker worker, List<List<String>> groups) {
        context.setJobGroup(group, "merging kept replicates");
        List<String> tasks = new ArrayList<>(
                groups.stream().map(names -> String.join("\n", names)).toList());
        Harvest merged = collect(context.parallelize(tasks, tasks.size())
                        .map(names ->
                                Parcel.of(worker.writer().merge(names.lines().toList()))))
                .stream()
                .reduce(new Harvest(), Harvest::absorb);
        return () -> {
            isMerging = false;
            folder.checkpoint(merged, groups.stream().flatMap(List::stream).toList());
        };
    }
}
