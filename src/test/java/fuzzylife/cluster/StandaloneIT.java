package fuzzylife.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import fuzzylife.Cli;
import fuzzylife.LauncherIT;
import fuzzylife.Tools;
import fuzzylife.spark.Rounds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real standalone master and two workers on loopback, with the plain jar under spark-submit. */
@Tag("cluster")
class StandaloneIT {
    private static final String SMALL =
            "--executor-memory 600m --driver-memory 600m --conf spark.executor.cores=1 --conf spark.cores.max=2"
                    + " --conf spark.ui.enabled=false --conf spark.kryo.registrationRequired=true --conf spark.master.rest.enabled=false";

    @TempDir
    Path folder;

    private final List<Tools.Started> daemons = new ArrayList<>();
    private SparkHome spark;
    private String master;

    @AfterEach
    void stopDaemons() {
        daemons.forEach(Tools.Started::close);
    }

    private void startCluster(Path jars, String scala) throws Exception {
        spark = SparkHome.of(folder, scala, jars);
        int port = Tools.freePort();
        master = "spark://127.0.0.1:" + port;
        List<Object> loopback = List.of("--host", "127.0.0.1", "--webui-port", 0);
        Tools.Started chief =
                spark.start("spark-class", "org.apache.spark.deploy.master.Master", loopback, "--port", port);
        daemons.add(chief);
        chief.await(() -> Files.readString(chief.err()).contains("ALIVE"));
        for (int i = 0; i < 2; i++) {
            daemons.add(spark.start(
                    "spark-class",
                    "org.apache.spark.deploy.worker.Worker",
                    loopback,
                    "--cores",
                    4,
                    "--memory",
                    "2g",
                    "--work-dir",
                    folder.resolve("worker" + i),
                    master));
        }
        chief.await(() -> Files.readString(chief.err()).split("Registering worker").length > 2);
    }

    private Tools.Started submit(List<?> options, Object... arguments) throws IOException {
        return spark.start(
                "spark-submit",
                "--master",
                master,
                List.of(SMALL.split(" ")),
                options,
                "--class",
                "fuzzylife.cli.Main",
                SparkHome.JAR,
                "run",
                List.of(arguments));
    }

    private Tools.Started submitMixed(List<String> options, Path out, int replications) throws IOException {
        return submit(
                options,
                SparkHome.MIXED,
                "--out",
                out,
                "--set",
                "keep-replicates=true",
                "--set",
                "replications=" + replications);
    }

    private void assertClusterModeGivesLocalBits(boolean byScript) throws Exception {
        Path jar = LauncherIT.buildPlugIn(folder);
        Path study = SparkHome.STUDIES.resolve("plug-in.conf");
        Path out = folder.resolve("cluster");
        Path collections = folder.resolve("gc.log");
        String own = SMALL + " --deploy-mode cluster --jars " + jar
                + " --conf 'spark.driver.extraJavaOptions=-Dunused=1 -Xlog:gc:file=" + collections + "'";
        List<Object> options = List.of(
                "--deploy-mode", "cluster", "--jars", jar, "--conf", "spark.standalone.submit.waitAppCompletion=true");
        (byScript
                        ? spark.with("SPARK_OPTIONS", own).start("standalone", master, study, "--out", out)
                        : submit(options, study, "--out", out))
                .finish()
                .succeeded();
        try (Stream<Path> files = Files.walk(folder)) {
            Path log = files.filter(file -> file.toString().matches(".*/driver-[^/]*/stderr"))
                    .findFirst()
                    .orElseThrow();
            assertThat(out.resolve("_SUCCESS")).as(Files.readString(log)).exists();
        }
        assertThat(Files.exists(collections))
                .as("the user's JVM options reach the driver")
                .isEqualTo(byScript);
        Cli.study(study, folder.resolve("local"), "--jars", jar);
        assertThat(Cli.tables(out)).isEqualTo(Cli.tables(folder.resolve("local")));
    }

    @Test
    void spark4WithSpeculationAndAKilledExecutorAndInClusterMode() throws Exception {
        startCluster(SparkHome.EMBEDDED, "2.13");
        Path out = folder.resolve("client");
        List<String> eager = SparkHome.conf(
                "spark.speculation=true",
                "spark.speculation.quantile=0.1",
                "spark.speculation.multiplier=0.5",
                "spark.speculation.minTaskRuntime=1ms",
                Rounds.TASK_SECONDS + "=0.2");
        try (Tools.Started driver = submitMixed(eager, out, 600)) {
            driver.await(() -> Tools.checkpoints(out) >= 2);
            daemons.stream()
                    .flatMap(daemon -> daemon.process().children())
                    .findFirst()
                    .orElseThrow()
                    .destroyForcibly();
            assertThat(driver.finish().succeeded().err()).contains("Lost executor");
        }
        SparkHome.assertLocalBits(out, 600);
        assertClusterModeGivesLocalBits(false);
    }

    /** It starts with no executor, and can have two of four cores. */
    @Test
    void underDynamicAllocationRoundsGrowWithTheCluster() throws Exception {
        startCluster(SparkHome.EMBEDDED, "2.13");
        List<String> dynamic = SparkHome.conf(
                "spark.dynamicAllocation.enabled=true",
                "spark.dynamicAllocation.shuffleTracking.enabled=true",
                "spark.executor.cores=4",
                "spark.cores.max=8",
                Rounds.TASK_SECONDS + "=0.3");
        try (Tools.Started driver =
                submit(dynamic, SparkHome.MIXED, "--out", folder.resolve("out"), "--set", "replications=1e9")) {
            driver.await(() -> {
                String log = Files.readString(driver.err());
                return log.contains("executor 0, partition")
                        && log.contains("executor 1, partition")
                        && log.contains("with 16 output partitions");
            });
        }
    }

    @Test
    void spark35InClientAndClusterMode() throws Exception {
        org.junit.jupiter.api.Assumptions.assumeTrue(
                Runtime.version().feature() < 22, "Spark 3.5 does not run on this Java");
        startCluster(SparkHome.fetch("src/test/clusters/spark35.xml"), "2.12");
        Path out = folder.resolve("client");
        submitMixed(List.of(), out, 100).finish().succeeded();
        assertThat(out.resolve("_manifest.json")).content().contains("\"spark\": \"3.5.");
        SparkHome.assertLocalBits(out, 100);
        assertClusterModeGivesLocalBits(true);
    }
}
