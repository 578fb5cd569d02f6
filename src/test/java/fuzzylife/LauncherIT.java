package fuzzylife;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.family.Family;
import fuzzylife.observe.Scheme;
import fuzzylife.spark.Rounds;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only separate processes can show. */
public class LauncherIT {
    private static final Path MIXED =
            Path.of("src/test/resources/studies/mixed.conf").toAbsolutePath();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"-Dfuzzylife.scalar=true", "-XX:MaxVectorSize=16", "-XX:MaxVectorSize=32"})
    void everyVectorWidthGivesTheSameBits(String option) throws Exception {
        Tools.start(folder, Map.of("FUZZYLIFE_JAVA_OPTS", option), Tools.LAUNCHER, "run", MIXED, "--out", "out")
                .finish()
                .succeeded();
        assertThat(JsonParser.parseString(Cli.tables(folder.resolve("out"))))
                .isEqualTo(Samples.simulate(Files.readString(MIXED)));
    }

    @Test
    void aCollectorOfTheUsersAndAHostNameThatDoesNotResolveDoNoHarm() throws Exception {
        Path hosts = Cli.write(folder, "hosts", "127.0.0.1 localhost\n");
        Map<String, String> options = Map.of("FUZZYLIFE_JAVA_OPTS", "-XX:+UseG1GC -Djdk.net.hosts.file=" + hosts);
        Tools.start(folder, options, Tools.LAUNCHER, "list").finish().succeeded();
        assertThat(Tools.start(folder, options, Tools.LAUNCHER, "run", MIXED, "--set", "replications=2")
                        .finish()
                        .succeeded()
                        .err())
                .doesNotContain("WARNING");
    }

    @Test
    void aRunThatIsStoppedTwiceEndsWithTheBitsOfAnUnbrokenOne() throws Exception {
        String study =
                "replications = 400000, scenarios { model { family = weibull, shape = 2, scale = 10 }, n = [30, 60], methods { estimator = mle, intervals = wald } }";
        Path out = folder.resolve("out");
        Object[] command = {
            Tools.LAUNCHER,
            "run",
            Cli.write(folder, "long.conf", study),
            "--out",
            out,
            "--conf",
            Rounds.TASK_SECONDS + "=0.05"
        };
        try (Tools.Started first = Tools.start(folder, Map.of(), command)) {
            first.await(() -> Tools.checkpoints(out) >= 4);
            Cli.run("run", folder.resolve("long.conf"), "--out", out).failed(2, "another run is writing");
            first.process().destroyForcibly().waitFor();
        }
        assertThat(Cli.run("show", out).succeeded().out()).contains("unfinished");
        int before = Tools.checkpoints(out);
        try (Tools.Started second = Tools.start(folder, Map.of(), command)) {
            second.await(() -> Math.abs(Tools.checkpoints(out) - before) >= 3);
            // The JVM takes this signal as it takes Ctrl-C.
            second.process().destroy();
            assertThat(second.finish().err())
                    .contains("The same command resumes")
                    .doesNotContain("Exception");
        }
        assertThat(out.resolve("_SUCCESS")).doesNotExist();
        assertThat(Tools.run(folder, command).succeeded().err()).contains("resuming");
        assertThat(JsonParser.parseString(Cli.tables(out))).isEqualTo(Samples.simulate(study));
    }

    /** As the page says, but on loopback. Its numbers must be those of the command line. */
    @Test
    void theJavaExampleOfTheManualRuns() throws Exception {
        Path root = Path.of("").toAbsolutePath();
        for (String name : List.of("conf", "datasets", "submit", "target")) {
            Files.createSymbolicLink(folder.resolve(name), root.resolve(name));
        }
        Cli.write(
                folder,
                "Example.java",
                Tools.blocks(Path.of("docs/extending.md"), "java").get(0));
        String out = Tools.run(
                        folder,
                        Tools.JAVA,
                        "@submit/jvm.options",
                        "-Dspark.driver.host=127.0.0.1",
                        "-Dspark.driver.bindAddress=127.0.0.1",
                        "-Dspark.ui.enabled=false",
                        "-cp",
                        "target/fuzzylife.jar:target/spark/*",
                        "Example.java")
                .succeeded()
                .out();
        JsonObject fit = Cli.fit(
                Path.of("datasets/shah-1.csv"),
                "--stress",
                "datasets/shah-2.csv",
                "--family",
                "weibull",
                "--shared",
                "shape",
                "--k",
                "0.5");
        assertThat(out)
                .contains("R: " + Cli.value(fit, "estimates", "estimate", "target", "R", "k", 0.5), "|wear-out|")
                .containsPattern("shape: \\[\\d.*, \\d");
        assertThat(folder.resolve("results/quickstart/_SUCCESS")).exists();
    }

    /** Compiles the Java examples of docs/extending.md against the shipped jar, into a plug-in jar. */
    public static Path buildPlugIn(Path folder) throws Exception {
        Path classes = Files.createDirectories(folder.resolve("classes/META-INF/services"))
                .getParent()
                .getParent();
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "--release",
                "17",
                "-d",
                classes.toString(),
                "-cp",
                "target/fuzzylife.jar" + File.pathSeparator + System.getProperty("java.class.path")));
        for (String source : Tools.blocks(Path.of("docs/extending.md"), "java")) {
            arguments.add(
                    Cli.write(folder, source.replaceAll("(?s).*?public (?:class|record) (\\w+).*", "$1.java"), source)
                            .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(new String[0])))
                .isZero();
        Map.of(Family.class, "Lomax", Scheme.class, "Inspected", PointEstimator.class, "Median")
                .forEach((service, name) -> Cli.write(classes, "META-INF/services/" + service.getName(), name));
        Tools.run(folder, Tools.JAVA.resolveSibling("jar"), "cf", "plug-in.jar", "-C", classes, ".")
                .succeeded();
        return folder.resolve("plug-in.jar");
    }

    @Test
    void aPlugInJarAddsAFamilyASchemeAndAnEstimator() throws Exception {
        Path jar = buildPlugIn(folder);
        Path study = Path.of("src/test/resources/studies/plug-in.conf").toAbsolutePath();
        Tools.run(folder, Tools.LAUNCHER, "run", study, "--out", "out").failed(2, "unknown scheme 'inspected'");
        Tools.run(folder, Tools.LAUNCHER, "run", study, "--out", "out", "--jars", jar)
                .succeeded();
        JsonObject result =
                JsonParser.parseString(Cli.tables(folder.resolve("out"))).getAsJsonObject();
        assertThat(Cli.value(result, "estimates", "truth", "target", "R(5)"))
                .isCloseTo(Math.pow(1.5, -2), within(1e-12));
        // Both estimators are consistent, and at this n their bias is well below their Monte Carlo error.
        assertThat(Cli.rows(result, "estimates"))
                .hasSize(4)
                .allSatisfy(row -> assertThat(row.get("bias").getAsDouble())
                        .isCloseTo(0, within(5 * row.get("bias_mcse").getAsDouble())));
    }
}
