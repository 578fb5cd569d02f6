package fuzzylife.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.analysis.Method;
import fuzzylife.fuzzy.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Posteriors whose far tails matter: each gives the right value, or none and a reason. */
class TailsTest {
    private static final String DATA = "src/test/resources/cases/data/";

    private static Cli bayes(String file, String family, String options) {
        return Cli.run(Stream.concat(
                        Stream.of("fit", DATA + file, "--family", family, "--estimator", "bayes", "--format", "json"),
                        Arrays.stream(options.split(" ")))
                .toArray());
    }

    private static JsonElement cell(JsonObject fit, String target, String column) {
        return Cli.rows(fit, "estimates", "target", target).get(0).get(column);
    }

    /** One failure in 9,700 hours: the posterior of the mean is inverse-gamma(a + 1, b + 9700). */
    @ParameterizedTest
    @CsvSource({"0.001, auto", "0.1, auto", "0.001, mcmc", "0.1, mcmc"})
    void aMeanThatRestsOnTheFarTailIsNull(double shape, String sampler) {
        JsonObject fit = bayes(
                        "methods/one-failure.csv",
                        "exponential",
                        "--at 500 --sampler " + sampler + " --prior mean=inverse-gamma(" + shape + ",0.001)")
                .json();
        assertThat(cell(fit, "mean", "estimate").isJsonNull()).isTrue();
        assertThat(Cli.warnings(fit)).contains("no estimate of mean");
        assertThat(cell(fit, "R(500)", "estimate").getAsDouble())
                .isCloseTo(Math.pow(9700.0 / 10_200, shape + 1), within(sampler.equals("auto") ? 1e-7 : 0.004));
    }

    @ParameterizedTest
    @CsvSource({"0.5, false", "1, false", "1.6, true", "3, true"})
    void aHeavyTailKeepsTheMomentsThatItHas(double shape, boolean hasVariance) {
        JsonObject fit = bayes(
                        "methods/one-failure.csv", "exponential", "--prior mean=inverse-gamma(" + shape + ",300)")
                .json();
        assertThat(cell(fit, "mean", "estimate").getAsDouble()).isCloseTo(10_000 / shape, withinPercentage(0.02));
        if (shape > 2) {
            assertThat(cell(fit, "mean", "se").getAsDouble())
                    .isCloseTo(10_000 / shape / Math.sqrt(shape - 1), withinPercentage(0.02));
        }
        assertThat(Cli.warnings(fit).contains("no standard error"))
                .isEqualTo(cell(fit, "mean", "se").isJsonNull());
        assertThat(hasVariance || cell(fit, "mean", "se").isJsonNull()).isTrue();
    }

    /** An inverse-gamma law has no E exp(c g) for c > 0. */
    @Test
    void anInfiniteLinexExpectationIsNullAndTheMedianIsNot() {
        String prior = "--prior mean=inverse-gamma(2,300) --loss ";
        assertThat(cell(
                                bayes("methods/one-failure.csv", "exponential", prior + "linex(-0.0001)")
                                        .json(),
                                "mean",
                                "estimate")
                        .isJsonNull())
                .isTrue();
        assertThat(cell(
                                bayes("methods/one-failure.csv", "exponential", prior + "absolute")
                                        .json(),
                                "mean",
                                "estimate")
                        .getAsDouble())
                .isCloseTo(
                        10_000 / new GammaDistribution(3, 1, 1e-13).inverseCumulativeProbability(0.5),
                        withinPercentage(0.001));
    }

    /** Most of this posterior lies where b is below 1e-100, and the law is exponential. The values are SciPy's. */
    @Test
    void aPlateauIsIntegratedToItsEnd() {
        String options =
                "--define " + DATA + "methods/gompertz.conf --prior a=gamma(0.001,0.001) --prior b=gamma(0.001,0.001)";
        JsonObject fit = bayes("methods/gompertz.csv", "mine", options).json();
        assertThat(cell(fit, "a", "estimate").getAsDouble()).isCloseTo(0.70347554715, withinPercentage(0.02));
        assertThat(cell(fit, "b", "estimate").getAsDouble()).isCloseTo(0.66093312516, withinPercentage(0.02));
        assertThat(Cli.value(fit, "intervals", "lower", "target", "b")).isZero();
        assertThat(cell(
                                bayes("methods/gompertz.csv", "mine", options + " --loss squared-log")
                                        .json(),
                                "b",
                                "estimate")
                        .isJsonNull())
                .isTrue();
        assertThat(Cli.warnings(bayes("methods/gompertz.csv", "mine", options + " --sampler mcmc")
                        .json()))
                .contains("the chains have");
    }

    /** The expected values are those of SciPy on the same 40 samples, and on the one sample. */
    @Test
    void studiesUnderVaguePriorsAreRight() {
        String study = """
                families.gompertz { parameters { a = positive, b = positive }, cdf = "1 - exp(-(a/b)*(exp(b*t) - 1))" }
                families.nh { parameters { alpha = positive, lam = positive }, cdf = "1 - exp(1 - (1 + lam*t)^alpha)" }
                scenarios { model { %s }, n = 30, methods { estimator = bayes, prior { %s = "gamma(0.001, 0.001)", %s = "gamma(0.001, 0.001)" } } }
                """;
        JsonObject gompertz =
                Samples.simulate(study.formatted("family = gompertz, a = 0.5, b = 1", "a", "b") + "replications = 40");
        assertThat(Cli.rows(gompertz, "failures")).isEmpty();
        assertThat(Cli.value(gompertz, "estimates", "bias", "target", "a")).isCloseTo(0.388, within(0.001));
        assertThat(Cli.value(gompertz, "estimates", "mse", "target", "a")).isCloseTo(0.251, within(0.001));
        assertThat(Cli.value(gompertz, "estimates", "bias", "target", "b")).isCloseTo(-0.579, within(0.001));
        assertThat(Cli.value(gompertz, "estimates", "mse", "target", "b")).isCloseTo(0.681, within(0.001));
        JsonObject ridge = Samples.simulate(
                study.formatted("family = nh, alpha = 1.5, lam = 0.5", "alpha", "lam") + "replications = 1");
        assertThat(1.5 + Cli.value(ridge, "estimates", "bias", "target", "alpha"))
                .isCloseTo(1.6298, within(0.002));
    }

    /** Under power(1) on the Weibull scale, the shape k has the posterior π(k) k^(n - 1) Π t^k / (Σ t^k)^n. That of ln scale falls only as a power. */
    @ParameterizedTest
    @CsvSource({"2, power(1), 0", "3, power(1), 0", "5, power(1), 0", "1, 'gamma(2, 1)', 2", "5, 'gamma(2, 1)', 2"})
    void aProperPosteriorWithAnEndlessFunnelHasItsMean(int n, String prior, double shape) {
        double[] times = Arrays.copyOf(new double[] {31, 0.5, 5, 11, 1}, n);
        double mass = 0;
        double moment = 0;
        for (int i = 0; i < 40_000; i++) {
            double k = (i + 0.5) / 1000;
            double sum = Arrays.stream(times).map(t -> Math.pow(t, k)).sum();
            double density = Math.pow(k, shape + n - 2)
                    * Math.exp(-shape / 2 * k)
                    * Arrays.stream(times).map(t -> Math.pow(t, k) / sum).reduce(1, (a, b) -> a * b);
            mass += density;
            moment += k * density;
        }
        Method method = Samples.method(
                "estimator = bayes, prior { scale = \"power(1)\", shape = \"" + prior + "\" }",
                Samples.model("weibull"));
        double[] found = Samples.estimates(method, Samples.exact(times));
        assertThat(found[1]).isNaN();
        assertThat(found[0]).isCloseTo(moment / mass, withinPercentage(0.02));
    }

    /** Half a per cent of this posterior has shapes below 0.035, with real mass at times below 1e-290. The mean is SciPy's. */
    @Test
    void rowsThatReachZeroKeepTheirSmallShapes() {
        String keys = "estimator = bayes, prior { scale = \"gamma(0.001, 0.001)\", shape = \"gamma(0.001, 0.001)\" }";
        Sample cells = Samples.of(DoubleStream.of(0, 0, 4, 10, 30)
                .mapToObj(t -> new double[] {t, t, t + 2, t + 2})
                .toArray(double[][]::new));
        assertThat(Samples.estimates(Samples.method(keys, Samples.model("weibull")), cells)[0])
                .isCloseTo(0.46885, within(2e-5));
        // E(1 / scale) is infinite, and its estimate must not be the 1e-42 that the horizon leaves.
        Method entropy = Samples.method(keys + ", loss = \"entropy(1)\"", Samples.model("weibull"));
        assertThat(Samples.estimates(entropy, Samples.exact(10.399, 5.203, 25.456, 5.725, 3.012))[1])
                .isNaN();
    }

    /** In each, the likelihood levels off in a direction in which the prior has no end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            all-censored.csv     | exponential | --prior mean=power(1)
            all-censored.csv     | exponential | --prior mean=power(1) --sampler mcmc
            methods/one-failure.csv | exponential | --prior mean=power(0)
            methods/gompertz.csv | gompertz    | --prior rate=power(1) --prior shape=power(1)
            methods/gompertz.csv | lomax       | --prior scale=power(1) --prior shape=power(1)
            methods/gompertz.csv | burr-xii    | --prior scale=power(1) --prior c=power(1) --prior k=power(1)
            """)
    void anImproperPosteriorIsAFailure(String file, String family, String options) {
        bayes(file, family, options).failed(3, "the posterior is");
    }

    @Test
    void aStudyCountsWhatCannotBeTrusted() {
        JsonObject result = Samples.simulate("""
                replications = 6
                scenarios = [
                  { name = one, model { family = exponential, mean = 1 }, n = 1, methods { estimator = bayes, prior.mean = "power(1)" } }
                  { name = plateau, model { family = gompertz, rate = 1, shape = 0.2 }, n = 20
                    methods { estimator = bayes, sampler = mcmc, prior { rate = "gamma(0.001, 0.001)", shape = "gamma(0.001, 0.001)" } } }
                ]""");
        assertThat(Cli.value(result, "failures", "count", "scenario", "one", "reason", "no-value-of-mean"))
                .isEqualTo(6);
        assertThat(Cli.value(result, "failures", "count", "scenario", "plateau", "reason", "chains-not-mixed"))
                .isPositive();
    }

    @Test
    void methodsThatShareAPosteriorGiveWhatEachGivesAlone() {
        List<String> methods = Stream.of(
                        "loss = absolute",
                        "loss = squared, intervals = [hpd]",
                        "loss = \"linex(-1)\", intervals = [credible, hpd]")
                .map(keys ->
                        "{ label = m%d, estimator = bayes, prior { shape = \"gamma(2, 1)\", scale = \"gamma(2, 1)\" }, %s }"
                                .formatted(keys.length(), keys))
                .toList();
        String study =
                "replications = 20, scenarios { model { family = weibull, shape = 2, scale = 2 }, n = 6, reliability.at = 1, methods = [%s] }";
        JsonObject together = Samples.simulate(study.formatted(String.join(", ", methods)));
        for (String method : methods) {
            JsonObject alone = Samples.simulate(study.formatted(method));
            for (String table : List.of("estimates", "intervals")) {
                assertThat(Cli.rows(together, table)).containsAll(Cli.rows(alone, table));
            }
        }
    }
}
