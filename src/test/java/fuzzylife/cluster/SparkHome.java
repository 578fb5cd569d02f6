package fuzzylife.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Stands in for a Spark distribution, whose scripts the Maven jars lack. Everything that it starts binds to loopback. */
record SparkHome(Path folder, Map<String, String> environment) {
    static final Path JAR = Path.of("target/fuzzylife.jar").toAbsolutePath();
    static final Path EMBEDDED = Path.of("target/spark").toAbsolutePath();
    static final Path STUDIES = Path.of("src/test/resources/studies").toAbsolutePath();
    static final Path MIXED = STUDIES.resolve("mixed.conf");

    /** Of two jars of one library, that of the earlier folder is taken. */
    static SparkHome of(Path folder, String scala, Path... jarFolders) throws IOException {
        Path home = folder.resolve("spark");
        Path jars = Files.createDirectories(home.resolve("jars"));
        for (Path each : jarFolders) {
            try (Stream<Path> files = Files.list(each)) {
                for (Path jar : files.filter(file -> !Files.exists(jars.resolve(file.getFileName())))
                        .toList()) {
                    Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
                }
            }
        }
        Files.createFile(home.resolve("RELEASE"));
        script(home, "spark-class", "");
        script(home, "spark-submit", "org.apache.spark.deploy.SparkSubmit");
        return new SparkHome(
                folder,
                Map.of(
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
                        System.getProperty("java.home"),
                        "FUZZYLIFE_JAR",
                        JAR.toString(),
                        "AWS_EC2_METADATA_DISABLED",
                        "true"));
    }

    private static void script(Path home, String name, String main) throws IOException {
        Path script = Cli.write(Files.createDirectories(home.resolve("bin")), name, """
                #!/bin/sh
                exec '%s' '@%s' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dspark.master.rest.enabled=false \\
                  -cp '%s/jars/*'"${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}" %s "$@"
                """.formatted(
                        Tools.JAVA, Path.of("submit/jvm.options").toAbsolutePath(), home, main));
        assertThat(script.toFile().setExecutable(true)).isTrue();
    }

    /** The folder of the jars that a small Maven file names. They are named as those of the embedded Spark are. */
    static Path fetch(String pom) throws IOException, InterruptedException {
        Path jars = Path.of("target/clusters", pom.replaceAll(".*/|\\.xml", "")).toAbsolutePath();
        Tools.run(
                        JAR.getParent(),
                        "mvn",
                        "-B",
                        "-q",
                        "-f",
                        Path.of(pom).toAbsolutePath(),
                        "dependency:copy-dependencies",
                        "-Dmdep.stripVersion",
                        "-Dmdep.prependGroupId",
                        "-DoutputDirectory=" + jars)
                .succeeded();
        return jars;
    }

    /** With more variables, given as name and value in turn. */
    SparkHome with(Object... variables) {
        Map<String, String> more = new HashMap<>(environment);
        for (int i = 0; i < variables.length; i += 2) {
            more.put(variables[i].toString(), variables[i + 1].toString());
        }
        return new SparkHome(folder, more);
    }

    /** Starts a script of Spark's, or else one of ours. A list among the arguments gives several. */
    Tools.Started start(String script, Object... arguments) throws IOException {
        Path file = script.startsWith("spark-")
                ? folder.resolve("spark/bin/" + script)
                : Path.of("submit", script).toAbsolutePath();
        return Tools.start(
                folder,
                environment,
                Stream.concat(
                                Stream.of(file),
                                Arrays.stream(arguments)
                                        .flatMap(
                                                word -> word instanceof List<?> list ? list.stream() : Stream.of(word)))
                        .toArray());
    }

    /** Spark's options for these settings. */
    static List<String> conf(String... settings) {
        return Arrays.stream(settings)
                .flatMap(setting -> Stream.of("--conf", setting))
                .toList();
    }

    /** The folder has the tables that one thread computes for {@link #MIXED}, and each kept replicate once. */
    static void assertLocalBits(Object out, int replications) throws IOException {
        JsonObject expected = Samples.simulate(Files.readString(MIXED) + "replications = " + replications);
        assertThat(JsonParser.parseString(Cli.tables(out))).isEqualTo(expected);
        assertThat(Cli.run("show", out, "--table", "replicates", "--format", "csv")
                        .succeeded()
                        .out()
                        .lines()
                        .skip(1)
                        .toList())
                .hasSize(replications * Cli.rows(expected, "estimates").size())
                .doesNotHaveDuplicates();
    }
}
