package fuzzylife.schedule;

/** How many tasks the next round has, and what each may spend. None of it changes a result. */
public final class Pace {
    /** The first rounds are short, while costs are unknown and the JIT is at work. */
    private static final double FIRST_SECONDS = 0.3;
    /** Tasks grow longer on large clusters, so that the driver never schedules more than this many in a second. */
    private static final double TASKS_PER_SECOND = 200;
    /**
     * A cluster that grows with demand is offered this many tasks for each core, and at least {@link #FEWEST_ASKED}.
     */
    private static final int GROWTH = 2;

    private static final int FEWEST_ASKED = 16;
    /** A quarter of Kryo's usual buffer. */
    private static final long MOST_TASK_BYTES = 16 << 20;
    /** A round's results aim at 1 / SAFETY of what the driver accepts, and may reach twice that. */
    private static final int SAFETY = 4;

    /**
     * What a cluster has at one moment.
     *
     * @param cores the tasks that it can run at once
     * @param mostCores those that it may grow to
     */
    public record Capacity(int cores, long mostCores) {}

    /** Each task is dealt the work of about these seconds. */
    public record Round(int tasks, double seconds, Allowance allowance) {}

    private final double longestSeconds;
    private final int fixedTasks;
    private long roundBytes;
    private long mostTasks = Integer.MAX_VALUE;

    /**
     * @param fixedTasks the tasks of every round, or 0 to follow the cluster
     * @param resultBytes the most that the driver accepts from one job
     */
    public Pace(double longestSeconds, int fixedTasks, long resultBytes) {
        this.longestSeconds = longestSeconds;
        this.fixedTasks = fixedTasks;
        roundBytes = resultBytes / SAFETY;
    }

    public Round next(Capacity capacity, double elapsedSeconds) {
        int cores = capacity.cores;
        long asked = Math.max(cores, Math.min(capacity.mostCores, Math.max(FEWEST_ASKED, (long) GROWTH * cores)));
        int tasks = (int) Math.min(mostTasks, fixedTasks > 0 ? fixedTasks : asked);
        double warm = Math.min(longestSeconds, FIRST_SECONDS + elapsedSeconds / 3);
        // More tasks than cores are offered only to attract executors. Shorten them, so a round lasts no longer.
        double shortened = fixedTasks > 0 ? warm : Math.max(Math.min(warm, FIRST_SECONDS), warm * cores / asked);
        double seconds = Math.max(shortened, cores / TASKS_PER_SECOND);
        return new Round(tasks, seconds, new Allowance(1.3 * seconds, Math.min(MOST_TASK_BYTES, roundBytes / tasks)));
    }

    /**
     * Limits later rounds to as many tasks as would return twice the bytes aimed at. The allowance alone cannot do
     * that, since each task returns at least one cell's tallies.
     */
    public void received(int tasks, long bytes) {
        mostTasks = Math.max(1, (long) (2.0 * tasks * roundBytes / Math.max(1, bytes)));
    }

    /** The driver refused the results of a round of this many tasks. False if no round can be smaller. */
    public boolean shrink(int tasks) {
        mostTasks = Math.max(1, tasks / SAFETY);
        roundBytes /= 2;
        return tasks > 1;
    }
}
