package fuzzylife.spark;

import fuzzylife.input.BadInput;
import fuzzylife.schedule.Pace;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** What a Spark context's settings and executors mean for the size of a round. */
final class Cluster {
    private static final double USUAL_TASK_SECONDS = 3;

    private final JavaSparkContext context;
    private final SparkConf settings;

    Cluster(JavaSparkContext context) {
        this.context = context;
        settings = context.getConf();
    }

    Pace pace() {
        long limit = settings.getSizeAsBytes("spark.driver.maxResultSize", "1g");
        long roomInMemory = Runtime.getRuntime().maxMemory() / 4;
        return new Pace(
                number(Rounds.TASK_SECONDS, USUAL_TASK_SECONDS),
                settings.contains(Rounds.TASKS) ? (int) Math.max(1, number(Rounds.TASKS, 1)) : 0,
                limit == 0 ? roomInMemory : Math.min(limit, roomInMemory));
    }

    private double number(String key, double fallback) {
        String text = settings.get(key, String.valueOf(fallback));
        if (!text.matches("\\d+(\\.\\d+)?")) {
            throw new BadInput(key + " takes a plain number, not " + BadInput.quote(text));
        }
        return Double.parseDouble(text);
    }

    /** The number of executors. Spark's list includes the driver. */
    int executors() {
        return context.isLocal() ? 1 : context.sc().statusTracker().getExecutorInfos().length - 1;
    }

    Pace.Capacity capacity() {
        // A site may have fixed the default parallelism, which otherwise is the executors' cores.
        int executorCores = settings.getInt("spark.executor.cores", 0);
        int cores = Math.max(context.defaultParallelism(), context.isLocal() ? 0 : executors() * executorCores);
        if (context.isLocal() || !settings.getBoolean("spark.dynamicAllocation.enabled", false)) {
            return new Pace.Capacity(cores, cores);
        }
        long mostExecutors = executorCores == 0
                ? Integer.MAX_VALUE
                : settings.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE);
        return new Pace.Capacity(cores, mostExecutors * Math.max(1, executorCores));
    }
}
