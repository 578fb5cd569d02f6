package fuzzylife.bench;

import fuzzylife.numerics.Order;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Shift;
import fuzzylife.settings.ConfigFiles;
import fuzzylife.spark.Launch;
import fuzzylife.spark.StudyRun;
import fuzzylife.store.Storage;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import fuzzylife.tally.Assignment;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Times the bare core and Spark, on one thread and on two, in turn and in one warm JVM. Spark's times include its
 * checkpoints and leave out the start of its context. The arguments are a study file, its replications and a folder.
 */
public final class SparkOverhead {
    private static final int ROUNDS = 9;

    private SparkOverhead() {}

    public static void main(String[] arguments) throws IOException {
        Study study = StudyFile.read(ConfigFiles.local(), arguments[0], List.of("replications=" + arguments[1]));
        double[] overheads = new double[ROUNDS];
        double[] gains = new double[ROUNDS];
        double[] bareGains = new double[ROUNDS];
        for (int round = -1; round < ROUNDS; round++) {
            double bareOnTwo = bare(study, 2);
            double before = bare(study, 1);
            double single = onSpark(study, arguments[2], 1);
            // The mean of a time before and a time after cancels the machine's drift.
            double bare = (before + bare(study, 1)) / 2;
            overheads[Math.max(0, round)] = single / bare;
            gains[Math.max(0, round)] = single / onSpark(study, arguments[2], 2);
            bareGains[Math.max(0, round)] = before / bareOnTwo;
        }
        print("Spark's time over the bare core's, on one thread", overheads);
        print("Spark's speed on two threads over that on one", gains);
        print("The same for the bare core", bareGains);
    }

    private static void print(String what, double[] ratios) {
        System.out.printf(
                "  %s: %.2f (quartiles %.2f and %.2f)%n",
                what,
                Order.quantile(ratios, ROUNDS, 0.5),
                Order.quantile(ratios, ROUNDS, 0.25),
                Order.quantile(ratios, ROUNDS, 0.75));
    }

    /** The time that the study would take if the threads shared it perfectly, from their rates over three seconds. */
    private static double bare(Study study, int threads) {
        long started = System.nanoTime();
        long done = LongStream.range(0, threads)
                .parallel()
                .map(thread -> Shift.work(
                                study,
                                List.of(new Assignment(0, thread << 40, (thread + 1) << 40, 0)),
                                new Allowance(3, Long.MAX_VALUE),
                                null)
                        .ledgers()
                        .get(0)
                        .done())
                .sum();
        return (double) (System.nanoTime() - started) * study.settings().replications() / done;
    }

    private static double onSpark(Study study, String folder, int threads) throws IOException {
        Launch launch = new Launch("overhead", "local[" + threads + "]", Map.of(), List.of());
        try (StudyRun run = new StudyRun(study, Storage.of(folder, Configuration::new), true);
                JavaSparkContext context = new JavaSparkContext(launch.configuration())) {
            long started = System.nanoTime();
            run.compute(context, (done, planned, left) -> {});
            return (double) (System.nanoTime() - started);
        }
    }
}
