package fuzzylife.bench;

import fuzzylife.config.ConfigFiles;
import fuzzylife.numerics.Order;
import fuzzylife.spark.Launch;
import fuzzylife.spark.StudyRun;
import fuzzylife.store.Storage;
import fuzzylife.study.Assignment;
import fuzzylife.study.Replicator;
import fuzzylife.study.Study;
import fuzzylife.study.StudyFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Times the bare core, Spark on one thread and Spark on two, in turn and in one warm JVM, checkpoints included. */
public final class SparkOverhead {
    private static final int ROUNDS = 5;
    private static final int REPLICATIONS = 256_000;

    private SparkOverhead() {}

    public static void main(String[] arguments) throws IOException {
        Study study = StudyFile.read(ConfigFiles.local(), arguments[0], List.of("replications=" + REPLICATIONS));
        double[] overheads = new double[ROUNDS];
        double[] gains = new double[ROUNDS];
        for (int round = -1; round < ROUNDS; round++) {
            long started = System.nanoTime();
            Replicator.work(study, List.of(new Assignment(0, 0, REPLICATIONS, 0)), 1e6, null);
            double bare = (double) (System.nanoTime() - started);
            double single = onSpark(study, arguments[1], 1);
            overheads[Math.max(0, round)] = single / bare;
            gains[Math.max(0, round)] = single / onSpark(study, arguments[1], 2);
        }
        System.out.printf(
                "Spark on one thread takes %.2f times the bare core; two threads are %.2f times as fast as one%n",
                Order.quantile(overheads, ROUNDS, 0.5), Order.quantile(gains, ROUNDS, 0.5));
    }

    private static double onSpark(Study study, String folder, int threads) throws IOException {
        try (StudyRun run = new StudyRun(study, Storage.of(folder, org.apache.hadoop.conf.Configuration::new), true)) {
            long started = System.nanoTime();
            run.startAndCompute(
                    new Launch("overhead", "local[" + threads + "]", Map.of(), List.of()), (done, planned, left) -> {});
            return (double) (System.nanoTime() - started);
        }
    }
}
