package fuzzylife.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import fuzzylife.Cli;
import fuzzylife.Tools;
import fuzzylife.store.Storage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code submit/yarn} on a resource manager and one node. */
@Tag("cluster")
class YarnIT {
    @TempDir
    static Path folder;

    private static Hadoop hadoop;
    private static SparkHome spark;

    @BeforeAll
    static void start() throws Exception {
        hadoop = new Hadoop(folder);
        hadoop.startYarn();
        SparkHome home =
                SparkHome.of(folder, "2.13", SparkHome.EMBEDDED, SparkHome.fetch("src/test/clusters/yarn.xml"));
        StringBuilder options =
                new StringBuilder("--num-executors 1 --executor-cores 2 --executor-memory 600m --driver-memory 600m"
                        + " --conf spark.ui.enabled=false --conf spark.yarn.report.interval=200ms --conf spark.yarn.jars=local:"
                        + folder + "/spark/jars/*");
        for (String name : List.of("JAVA_HOME", "SPARK_LOCAL_IP", "SPARK_LOCAL_HOSTNAME")) {
            for (String role : List.of("spark.yarn.appMasterEnv.", "spark.executorEnv.")) {
                options.append(
                        " --conf " + role + name + "=" + home.environment().get(name));
            }
        }
        spark = home.with("HADOOP_CONF_DIR", hadoop.siteFolder(), "SPARK_OPTIONS", options);
    }

    @AfterAll
    static void stop() {
        hadoop.close();
    }

    private static int lastAttempts() {
        return hadoop.attempts().get(hadoop.attempts().size() - 1);
    }

    @Test
    void aKilledMasterIsRetriedWithoutOverwritingAndARunWithNothingToDoSucceeds() throws Exception {
        Files.copy(
                SparkHome.MIXED,
                Files.createDirectories(folder.resolve("parts")).resolve("mixed.conf"));
        Path study = Cli.write(folder, "my study.conf", "include \"parts/mixed.conf\"\nkeep-replicates = true\n");
        Storage storage = hadoop.folder("/killed");
        Cli.study(study, storage.location(), "--set", "seed=99", "--set", "replications=1");
        List<String> run = List.of(study.toString(), "--out", "hdfs:///killed", "--set", "replications=3000");
        List<String> firstFiles;
        List<String> old = storage.list("_checkpoints");
        try (Tools.Started client = spark.start("yarn", run, "--overwrite")) {
            client.await(() -> !storage.list("_staging/replicates").isEmpty()
                    && storage.list("_checkpoints").stream()
                            .anyMatch(name -> name.endsWith("round") && !old.contains(name)));
            firstFiles = storage.list("_staging/replicates");
            List<String> before = storage.list("_checkpoints");
            ProcessHandle.current()
                    .descendants()
                    .filter(process -> process.info().commandLine().orElse("").contains("ApplicationMaster"))
                    .toList()
                    .forEach(ProcessHandle::destroyForcibly);
            // The second attempt begins with a snapshot of the first one's tallies, whose files are still there.
            client.await(() -> storage.list("_checkpoints").stream()
                    .anyMatch(name -> name.endsWith("snapshot") && !before.contains(name)));
            assertThat(storage.list("_staging/replicates")).containsAnyElementsOf(firstFiles);
            client.finish().succeeded();
        }
        assertThat(lastAttempts()).isEqualTo(2);
        SparkHome.assertLocalBits(storage.location(), 3000);

        assertThat(spark.start("yarn", run).finish().succeeded().err()).contains("final status: SUCCEEDED");
        assertThat(lastAttempts()).isEqualTo(1);
    }

    @Test
    void clientModeReadsAStudyAndItsIncludeFromHdfs() throws Exception {
        Storage storage = hadoop.folder("/client");
        storage.writeText("mixed.conf", Files.readString(SparkHome.MIXED));
        storage.writeText("kept.conf", "include \"mixed.conf\"\nkeep-replicates = true\nreplications = 64\n");
        Cli run = spark.with("DEPLOY_MODE", "client")
                .start("yarn", "hdfs:///client/kept.conf", "--out", "hdfs:///client/out")
                .finish()
                .succeeded();
        assertThat(run.err()).contains("replicates computed", "fuzzylife show " + hadoop.uri("/client/out"));
        SparkHome.assertLocalBits(hadoop.uri("/client/out"), 64);
    }

    /** The check must have read the study and its include to find that the seed differs. Without it, the driver refuses. */
    @Test
    void aRefusalByTheDriverReachesWhoeverSubmitted() throws Exception {
        Storage storage = hadoop.folder("/refused");
        storage.writeText("model.conf", "scenarios { model { family = exponential, mean = 2 }, n = 5 }");
        storage.writeText("study.conf", "include \"model.conf\"\nseed = 2");
        Cli.study(hadoop.uri("/refused/model.conf"), hadoop.uri("/refused/out"));
        List<String> words = List.of("hdfs:///refused/study.conf", "--out", "hdfs:///refused/out");
        spark.start("yarn", words).finish().failed(2, "seed was 1 and is now 2");
        Cli run = spark.with(
                        "CHECK",
                        false,
                        "FILES",
                        "hdfs:///refused/model.conf",
                        "SPARK_OPTIONS",
                        spark.environment().get("SPARK_OPTIONS") + " --conf spark.yarn.maxAppAttempts=1")
                .start("yarn", words)
                .finish();
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains("seed was 1 and is now 2");
    }

    @Test
    void aBadStudyOrFolderIsNeverSubmitted() throws Exception {
        List<Integer> before = hadoop.attempts();
        spark.start("yarn", SparkHome.MIXED, "--out", "hdfs:///bad", "--set=replicatoins=5")
                .finish()
                .failed(2, "replicatoins");
        spark.start("yarn", SparkHome.MIXED, "--out", "results").finish().failed(2, "working folder is discarded");
        assertThat(hadoop.attempts()).isEqualTo(before);
    }
}
