package fuzzylife.spark;

import fuzzylife.input.BadInput;
import fuzzylife.schedule.Backlog;
import fuzzylife.schedule.Harvest;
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
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Works off a backlog in rounds: Spark jobs of one short task for each core, each followed by a checkpoint. Two rounds
 * are in flight, so no core waits for the slowest task of a round or for the driver.
 */
public final class Rounds {
    /** Spark setting: tasks in a round. By default, the cluster's cores. */
    public static final String TASKS = "spark.fuzzylife.tasks";
    /** Spark setting: the longest that a task is meant to take. */
    public static final String TASK_SECONDS = "spark.fuzzylife.taskSeconds";

    private static final int IN_FLIGHT = 2;
    private static final double FIRST_SECONDS = 0.3;
    private static final double LONGEST_SECONDS = 3;
    /** Tasks grow longer on large clusters, so that the driver never schedules more than this many in a second. */
    private static final double TASKS_PER_SECOND = 200;
    /** Above this many tasks, executors merge harvests among themselves before the driver sees them. */
    private static final int MOST_DIRECT_RESULTS = 64;

    /** Told of the state after each checkpoint. */
    @FunctionalInterface
    public interface Progress {
        void update(long done, long planned, double secondsLeft);
    }

    private final JavaSparkContext context;
    private final Broadcast<Parcel> study;
    private final ResultFolder folder;
    private final @Nullable SerializableConfiguration hadoop;
    private final String group = "fuzzylife-" + UUID.randomUUID();

    private Rounds(JavaSparkContext context, Study study, ResultFolder folder) {
        this.context = context;
        this.study = context.broadcast(Parcel.of(study));
        this.folder = folder;
        boolean executorsWrite = study.settings().keepsReplicates()
                && Storage.isUri(folder.storage().location());
        hadoop = executorsWrite ? new SerializableConfiguration(context.hadoopConfiguration()) : null;
    }

    public static void run(
            JavaSparkContext context, Study study, Backlog backlog, ResultFolder folder, Progress progress)
            throws IOException {
        folder.noteVersion("spark", context.version());
        Rounds rounds = new Rounds(context, study, folder);
        ExecutorService threads = Executors.newFixedThreadPool(IN_FLIGHT);
        try {
            rounds.workOff(backlog, new ExecutorCompletionService<>(threads), progress);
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
                rounds.study.unpersist(false);
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each future comes back from take().
    private void workOff(Backlog backlog, CompletionService<Harvest> finished, Progress progress)
            throws IOException, InterruptedException, ExecutionException {
        long started = System.nanoTime();
        double longest = setting(TASK_SECONDS, LONGEST_SECONDS);
        int flying = 0;
        while (backlog.hasWork() || flying > 0) {
            int cores = context.defaultParallelism();
            int slots = (int) Math.max(1, setting(TASKS, cores));
            // Short rounds at first, while costs are unknown and the JIT is at work.
            double warm = Math.min(longest, FIRST_SECONDS + (System.nanoTime() - started) / 3e9);
            double seconds = Math.max(warm, cores / TASKS_PER_SECOND);
            for (; backlog.hasWork() && flying < IN_FLIGHT; flying++) {
                List<List<Assignment>> tasks = backlog.deal(slots, seconds);
                finished.submit(() -> round(tasks, 1.3 * seconds));
            }
            Harvest landed = finished.take().get();
            flying--;
            backlog.accept(landed);
            folder.checkpoint(landed);
            progress.update(backlog.done(), backlog.planned(), backlog.secondsLeft() / cores);
        }
    }

    private double setting(String key, double fallback) {
        String text = context.getConf().get(key, String.valueOf(fallback));
        if (!text.matches("\\d+(\\.\\d+)?")) {
            throw new BadInput(key + " takes a plain number, not " + BadInput.quote(text));
        }
        return Double.parseDouble(text);
    }

    private Harvest round(List<List<Assignment>> tasks, double deadline) {
        context.setJobGroup(group, "a round of replicates");
        JavaRDD<Parcel> harvests = context.parallelize(
                        new ArrayList<>(tasks.stream().map(Parcel::of).toList()), tasks.size())
                .map(new Worker(study, deadline, folder.storage().location(), hadoop));
        if (tasks.size() <= MOST_DIRECT_RESULTS) {
            return harvests.collect().stream().map(Parcel::harvest).reduce(new Harvest(), Harvest::absorb);
        }
        return harvests.treeReduce((first, second) -> Parcel.of(first.harvest().absorb(second.harvest())))
                .harvest();
    }
}
