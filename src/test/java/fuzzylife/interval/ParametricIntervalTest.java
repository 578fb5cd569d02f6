package fuzzylife.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParametricIntervalTest {
    private static final String DATA = "src/test/resources/cases/data/";

    /**
     * Each pivot is exact, so that 39 resamples cover 95% of the time: the recording scales with the lifetimes, and a Type II
     * test ends at a failure. Four Monte Carlo errors are 0.016.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            family = exponential, mean = 3          | 40 | scheme = factor, k-min = 0.4, k-max = 1.05 | mean
            family = weibull, shape = 2, scale = 10 | 12 | censor.failures = 6                        | shape
            strength { family = exponential, mean = 3 }, stress { family = exponential, mean = 1 } | { strength = 30, stress = 4 } | scheme = factor, k-min = 0.4, k-max = 1.05 | stress.mean
            """)
    void theBootstrapTCoversWhereItsPivotIsExact(String model, String n, String observe, String target) {
        JsonObject result = Samples.simulate("""
                replications = 3000
                scenarios { model { %s }, n = %s, observe { %s }, methods { estimator = mle, intervals = [bootstrap-t], resamples = 39 } }""".formatted(model, n, observe));
        assertThat(Cli.value(result, "intervals", "coverage", "target", target)).isCloseTo(0.95, within(0.016));
    }

    /** Of a test that ends at failure r, the estimate over the mean is gamma(r, 1 / r). The ends err by 0.5% and 0.35%. */
    @ParameterizedTest
    @ValueSource(strings = {"censor.failures = 4", "exact"})
    void aUsersResamplesAreCensoredAsTheDataWere(String observe, @TempDir Path folder) {
        Path file = Cli.write(folder, "test.csv", "time,failed,count\n1,1,1\n2,1,1\n4,1,1\n5,1,1\n5,0,8\n");
        JsonObject fit = Cli.fit(
                file,
                "--family",
                "exponential",
                "--intervals",
                "parametric-bootstrap,bootstrap-t",
                "--resamples",
                100_000,
                "--observe",
                observe);
        GammaDistribution ratio = new GammaDistribution(4, 0.25);
        assertThat(Cli.value(fit, "intervals", "upper", "target", "mean", "interval", "parametric-bootstrap"))
                .isCloseTo(13 * ratio.inverseCumulativeProbability(0.975), withinPercentage(1.5));
        assertThat(Cli.value(fit, "intervals", "upper", "target", "mean", "interval", "bootstrap-t"))
                .isCloseTo(13 / ratio.inverseCumulativeProbability(0.025), withinPercentage(2.5));
    }

    @Test
    void twoEqualMethodsGiveWhatOneGives() {
        String method = "{ label = %s, estimator = mle, intervals = [bootstrap-t], resamples = 39 }";
        String study =
                "replications = 30, scenarios { model { family = exponential, mean = 1 }, n = 9, methods = [%s] }";
        assertThat(Cli.rows(
                        Samples.simulate(study.formatted(method.formatted("a") + "," + method.formatted("b"))),
                        "intervals"))
                .containsAll(Cli.rows(Samples.simulate(study.formatted(method.formatted("a"))), "intervals"));
    }

    @Test
    void aLevelThatTheResamplesCannotReachGivesNoInterval() {
        JsonObject fit = Cli.fit(
                DATA + "exact.csv",
                "--family",
                "weibull",
                "--intervals",
                "bootstrap-t",
                "--resamples",
                100,
                "--level",
                0.99);
        assertThat(Cli.rows(fit, "intervals")).isEmpty();
        assertThat(fit.get("notes").toString()).contains("needs 199 resamples");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        exact.csv     | censor.time = 0.001                          | ends the test at 0.001
        exact.csv     | censor.failures = 2                          | gives 2 failures
            batteries.csv | scheme = factor, k-min = 0.4, k-max = 1.3    | times as wide
        batteries.csv | scheme = factor, k-min = 0.8, k-max = 1.1    |
        """)
    void aDesignThatContradictsTheDataDrawsAWarning(String file, String observe, String warning) {
        JsonObject fit = Cli.fit(
                DATA + file,
                "--family",
                "exponential",
                "--intervals",
                "bootstrap-t",
                "--resamples",
                39,
                "--observe",
                observe);
        if (warning == null) {
            assertThat(Cli.warnings(fit)).isEmpty();
        } else {
            assertThat(Cli.warnings(fit)).contains(warning);
        }
    }

    @Test
    void soDoesAnotherPlanOfWithdrawals(@TempDir Path folder) {
        Path file = Cli.write(folder, "test.csv", "time,failed,count\n1,1,1\n1,0,3\n2,1,1\n4,1,1\n4,0,2\n");
        Function<String, String> warnings = list -> Cli.warnings(Cli.fit(
                file,
                "--family",
                "exponential",
                "--intervals",
                "bootstrap-t",
                "--observe",
                "censor.withdraw = " + list));
        assertThat(warnings.apply("[3, 0, 2]")).isEmpty();
        assertThat(warnings.apply("[5, 0, 0]")).contains("it leaves 0 units at the last failure, and the data leave 2");
    }

    @Test
    void theRecordingOfVagueOrCensoredDataIsNeverGuessed() {
        for (String file : List.of("batteries.csv", "few-failures.csv")) {
            Cli.run("fit", DATA + file, "--family", "weibull", "--intervals", "bootstrap-t")
                    .failed(2, "--observe");
        }
        Cli.run("fit", DATA + "exact.csv", "--family", "weibull", "--estimator", "mps", "--intervals", "bootstrap-t")
                .failed(2, "has no interval bootstrap-t", "parametric-bootstrap");
    }
}
