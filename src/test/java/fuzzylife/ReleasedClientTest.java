package fuzzylife;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The client and plug-ins of src/test/resources/release-1 still compile, and still give what theory says. */
class ReleasedClientTest {
    @TempDir
    static Path classes;

    @BeforeAll
    static void compile() throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-d", classes.toString(), "-cp", System.getProperty("java.class.path")));
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/release-1"))) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(new String[0])))
                .isZero();
        Path services = Files.createDirectories(classes.resolve("META-INF/services"));
        Cli.write(services, "fuzzylife.family.Family", "Lomax");
        Cli.write(services, "fuzzylife.observe.Scheme", "Inspected");
        Cli.write(services, "fuzzylife.estimate.PointEstimator", "Median\nMidpoints\nVandal");
    }

    static <T> T withPlugIns(Callable<T> work) throws Exception {
        ClassLoader usual = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, usual)) {
            Thread.currentThread().setContextClassLoader(loader);
            return work.call();
        } finally {
            Thread.currentThread().setContextClassLoader(usual);
        }
    }

    /** The client fits an exponential law to the times 1, 2, 3 and 6. */
    @Test
    void theClientRuns() throws Exception {
        Map<?, ?> found = (Map<?, ?>) withPlugIns(() -> ((Callable<?>) Thread.currentThread()
                        .getContextClassLoader()
                        .loadClass("Client")
                        .getConstructor()
                        .newInstance())
                .call());
        Map.of(
                        "mean",
                        3.0,
                        "se",
                        1.5,
                        "upper",
                        3 + 1.959963985 * 1.5,
                        "reliability",
                        Math.exp(-1),
                        "logLikelihood",
                        -4 * Math.log(3) - 4,
                        "midpoints",
                        3.0,
                        "median",
                        2.5 / Math.log(2))
                .forEach((name, value) ->
                        assertThat((Double) found.get(name)).as(name).isCloseTo(value, within(1e-8)));
        assertThat(found.get("unknown")).isEqualTo("bad input");
        assertThat(found.get("censored")).isEqualTo("no estimate");
        assertThat((String) found.get("json")).contains("\"estimates\"");
    }

    @Test
    void thePlugInsRunInAStudy() throws Exception {
        JsonObject result = withPlugIns(
                () -> Samples.simulate(Files.readString(Path.of("src/test/resources/studies/plug-in.conf"))));
        assertThat(Cli.rows(result, "estimates"))
                .hasSize(4)
                .allSatisfy(row -> assertThat(row.get("bias").getAsDouble())
                        .isCloseTo(0, within(5 * row.get("bias_mcse").getAsDouble())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "floor"})
    void aPlugInCannotSpoilTheSampleOrTheFit(String scheme) throws Exception {
        String study =
                "replications = 20, scenarios { model { family = exponential, mean = 3 }, n = 12, observe = %s, methods = [%s] }";
        JsonObject both = withPlugIns(() -> Samples.simulate(
                study.formatted(scheme, "{ estimator = vandal, intervals = bca, resamples = 50 }, mle")));
        JsonObject alone = Samples.simulate(study.formatted(scheme, "mle"));
        assertThat(Cli.rows(both, "estimates", "method", "mle")).isEqualTo(Cli.rows(alone, "estimates"));
        assertThat(Cli.rows(both, "failures")).isEmpty();
    }
}
