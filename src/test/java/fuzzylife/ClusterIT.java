package fuzzylife;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.spark.Rounds;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real standalone master and two workers on loopback, with the plain jar under spark-submit. */
class ClusterIT {
    private static final Path JAR = Path.of("target/fuzzylife.jar").toAbsolutePath();
    private static final Path STUDIES = Path.of("src/test/resources/studies").toAbsolutePath();

    private static final String SMALL =
            "--executor-memory 600m --driver-memory 600m --conf spark.executor.cores=1 --conf spark.cores.max=2"
                    + " --conf spark.ui.enabled=false --conf spark.kryo.registrationRequired=true --conf spark.master.rest.enabled=false";

    @TempDir
    Path folder;

    private final List<Tools.Started> daemons = new ArrayList<>();
    private Map<String, String> environment;
    private String master;

    @AfterEach
    void stopDaemons() {
        daemons.forEach(Tools.Started::close);
    }

    /** Stands in for the scripts of a Spark distribution, which the Maven jars lack. */
    private static void script(Path home, String name, String main) throws IOException {
        Path script = Cli.write(Files.createDirectories(home.resolve("bin")), name, """
                #!/bin/sh
                exec '%s' '@%s' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dspark.master.rest.enabled=false -cp '%s/jars/*' %s "$@"
                """.formatted(
                        Tools.JAVA, Path.of("submit/jvm.options").toAbsolutePath(), home, main));
        assertThat(script.toFile().setExecutable(true)).isTrue();
    }

    private Tools.Started spark(String name, Object... arguments) throws IOException {
        return Tools.start(
                folder,
                environment,
                Stream.concat(Stream.of(folder.resolve("spark/bin/" + name)), Arrays.stream(arguments))
                        .toArray());
    }

    private void startCluster(Path jars, String scala) throws Exception {
        Path home = Files.createDirectory(folder.resolve("spark"));
        Files.createSymbolicLink(home.resolve("jars"), jars);
        Files.createFile(home.resolve("RELEASE"));
        script(home, "spark-class", "");
        script(home, "spark-submit", "org.apache.spark.deploy.SparkSubmit");
        environment = Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                scala,
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                folder.toString(),
                "JAVA_HOME",
                System.getProperty("java.home"));
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        master = "spark://127.0.0.1:" + port;
        Tools.Started chief = spark(
                "spark-class",
                "org.apache.spark.deploy.master.Master",
                "--host",
                "127.0.0.1",
                "--port",
                port,
                "--webui-port",
                0);
        daemons.add(chief);
        chief.await(() -> Files.readString(chief.err()).contains("ALIVE"));
        for (int i = 0; i < 2; i++) {
            daemons.add(spark(
                    "spark-class",
                    "org.apache.spark.deploy.worker.Worker",
                    "--host",
                    "127.0.0.1",
                    "--webui-port",
                    0,
                    "--cores",
                    2,
                    "--memory",
                    "2g",
                    "--work-dir",
                    folder.resolve("worker" + i),
                    master));
        }
        chief.await(() -> Files.readString(chief.err()).split("Registering worker").length > 2);
    }

    private Tools.Started submit(List<Object> options, Object... arguments) throws IOException {
        List<Object> words = new ArrayList<>(List.of((Object[]) ("--master " + master + " " + SMALL).split(" ")));
        words.addAll(options);
        Collections.addAll(words, "--class", "fuzzylife.cli.Main", JAR, "run");
        Collections.addAll(words, arguments);
        return spark("spark-submit", words.toArray());
    }

    private static Path spark35() throws Exception {
        Path jars = Path.of("target/spark35").toAbsolutePath();
        Tools.run(
                        jars.getParent(),
                        "mvn",
                        "-B",
                        "-q",
                        "-f",
                        Path.of("src/test/spark35/pom.xml").toAbsolutePath(),
                        "dependency:copy-dependencies",
                        "-DoutputDirectory=" + jars)
                .succeeded();
        return jars;
    }

    private void assertClusterModeGivesLocalBits(boolean byScript) throws Exception {
        Path jar = LauncherIT.buildPlugIn(folder);
        Path study = STUDIES.resolve("plug-in.conf");
        Path out = folder.resolve("cluster");
        Map<String, String> forScript = new HashMap<>(environment);
        forScript.putAll(Map.of(
                "DEPLOY_MODE", "cluster", "SPARK_OPTIONS", SMALL + " --jars " + jar, "FUZZYLIFE_JAR", JAR.toString()));
        List<Object> options = List.of(
                "--deploy-mode", "cluster", "--jars", jar, "--conf", "spark.standalone.submit.waitAppCompletion=true");
        (byScript
                        ? Tools.start(
                                folder,
                                forScript,
                                Path.of("submit/standalone").toAbsolutePath(),
                                master,
                                study,
                                "--out",
                                out)
                        : submit(options, study, "--out", out))
                .finish()
                .succeeded();
        try (Stream<Path> files = Files.walk(folder)) {
            Path log = files.filter(file -> file.toString().matches(".*/driver-[^/]*/stderr"))
                    .findFirst()
                    .orElseThrow();
            assertThat(out.resolve("_SUCCESS")).as(Files.readString(log)).exists();
        }
        Cli.study(study, folder.resolve("local"), "--jars", jar);
        assertThat(Cli.tables(folder.resolve("cluster"))).isEqualTo(Cli.tables(folder.resolve("local")));
    }

    private void assertLocalBits(Path out, int replications) throws IOException {
        String study = Files.readString(STUDIES.resolve("mixed.conf")) + "replications = " + replications;
        JsonObject expected = Samples.simulate(study);
        assertThat(JsonParser.parseString(Cli.tables(out))).isEqualTo(expected);
        List<String> kept = Cli.run("show", out, "--table", "replicates", "--format", "csv")
                .succeeded()
                .out()
                .lines()
                .skip(1)
                .toList();
        assertThat(kept)
                .hasSize(replications * Cli.rows(expected, "estimates").size())
                .doesNotHaveDuplicates();
    }

    @Test
    void spark4WithSpeculationAndAKilledExecutorAndInClusterMode() throws Exception {
        startCluster(Path.of("target/spark").toAbsolutePath(), "2.13");
        Path out = folder.resolve("client");
        List<Object> eager = List.of(
                "--conf",
                "spark.speculation=true",
                "--conf",
                "spark.speculation.quantile=0.1",
                "--conf",
                "spark.speculation.multiplier=0.5",
                "--conf",
                "spark.speculation.minTaskRuntime=1ms",
                "--conf",
                Rounds.TASK_SECONDS + "=0.2");
        try (Tools.Started driver = submit(
                eager,
                STUDIES.resolve("mixed.conf"),
                "--out",
                out,
                "--set",
                "keep-replicates=true",
                "--set",
                "replications=600")) {
            driver.await(() -> Tools.checkpoints(out) >= 2);
            daemons.stream()
                    .flatMap(daemon -> daemon.process().children())
                    .findFirst()
                    .orElseThrow()
                    .destroyForcibly();
            assertThat(driver.finish().succeeded().err()).contains("Lost executor");
        }
        assertLocalBits(out, 600);
        assertClusterModeGivesLocalBits(false);
    }

    @Test
    void spark35InClientAndClusterMode() throws Exception {
        org.junit.jupiter.api.Assumptions.assumeTrue(
                Runtime.version().feature() < 22, "Spark 3.5 does not run on this Java");
        startCluster(spark35(), "2.12");
        Path out = folder.resolve("client");
        submit(
                        List.of(),
                        STUDIES.resolve("mixed.conf"),
                        "--out",
                        out,
                        "--set",
                        "keep-replicates=true",
                        "--set",
                        "replications=100")
                .finish()
                .succeeded();
        assertThat(out.resolve("_manifest.json")).content().contains("\"spark\": \"3.5.");
        assertLocalBits(out, 100);
        assertClusterModeGivesLocalBits(true);
    }
}
