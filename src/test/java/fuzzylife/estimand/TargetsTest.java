package fuzzylife.estimand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TargetsTest {
    private static final String BATTERIES = "datasets/batteries.csv";

    private static double value(String family, String values, String formula) {
        Targets targets = Samples.targets(Samples.coordinates(family), formula);
        return targets.value(targets.size() - 1, Samples.numbers(values));
    }

    /** Each formula against its textbook form, written in the parameters. 0.5772... is Euler's constant. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
weibull | 0.4 7 | E(-log(f(t))) | 0.5772156649015329 * (1 - 1 / shape) + log(scale / shape) + 1
weibull | 40 7e9 | E(t^shape) | scale^shape
weibull | 2.5 7 | h(3) | shape / scale * (3 / scale)^(shape - 1)
weibull | 2.5 7 | R(Q(0.3)) + H(scale) | 1.7 + 0 * exp(shape) + 1e-99 * scale
gamma | 0.2 3e-8 | E((t - E(t))^3) | 2 * shape * scale^3
gamma | 6 2 | F(Q(0.01)) * scale | 0.01 * scale
gamma | 6 2 | E(exp(-t)) | (1 + scale)^(-shape)
lognormal | 2 1.5 | E(-log(f(t))) | meanlog + log(sdlog) + log(2 * pi * exp(1)) / 2
lognormal | 2 1.5 | Q(0.5) | exp(meanlog)
log-logistic | 2.001 3 | E(t^2) | scale^2 * (2 * pi / shape) / sin(2 * pi / shape)
shifted-exponential | 5 0.1 | E(-log(f(t))) + f(4) | 1 - log(rate)
shifted-rayleigh | -1 2 | E(t^2) | location^2 + 2 * location * scale * sqrt(pi / 2) + 2 * scale^2
lindley | 0.3 | E(F(t)) * theta | theta / 2
""")
    void aFormulaEqualsItsClosedForm(String family, String values, String formula, String closed) {
        assertThat(value(family, values, formula)).isCloseTo(value(family, values, closed), withinPercentage(1e-6));
    }

    @Test
    void anIntegralThatDoesNotExistGivesNoNumber() {
        assertThat(value("log-logistic", "1.9 3", "E(t^2)")).isInfinite();
        assertThat(value("exponential", "2", "E(exp(t))")).isInfinite();
        assertThat(value("exponential", "2", "E(1 / t)")).isInfinite();
        assertThat(value("exponential", "2", "E(log(t - 1))")).isNaN();
        assertThat(value("exponential", "2", "E(1 / (t - 1))")).isNaN();
        assertThat(value("exponential", "2", "Q(1 - mean)")).isNaN();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
R(3) | LOG_HAZARD
R(3)^0.4 * R(1) | LOG_HAZARD
F(3) | LOG_HAZARD_OF_FAILURE
2 * h(3) | LOG
Q(0.1) | LOG
sqrt(E(t^2) - E(t)^2) | LOG
E(-log(f(t))) | IDENTITY
shape - 1 | IDENTITY
""")
    void theLinkKeepsAnIntervalInTheRangeThatTheFormProves(String formula, Link link) {
        for (String family : List.of("weibull", "gamma")) {
            assertThat(Samples.targets(Samples.coordinates(family), formula)
                            .get(2)
                            .link())
                    .isEqualTo(link);
        }
    }

    /** E(1) R(20)^K goes through the integrals, the differences and the parser, and must match the built-in reliability. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mle --intervals wald,profile,bootstrap,bca,cut --deltas 0.5 --resamples 200",
                "moments --intervals bca --resamples 50",
                "least-squares --intervals cut --deltas 0",
                "bayes --prior shape=gamma(2,1) --prior scale=gamma(4,0.2) --intervals credible,hpd"
            })
    void aFormulaGetsEveryEstimatorAndIntervalThatAReliabilityGets(String method) {
        List<Object> words = new ArrayList<>(List.of(
                "--family",
                "weibull",
                "--at",
                20,
                "--k",
                0.5,
                "--k-min",
                0.7,
                "--target",
                "own=R(20)^K * E(2 * F(t))",
                "--estimator"));
        words.addAll(List.of(method.split(" ")));
        JsonObject fit = Cli.fit(BATTERIES, words.toArray());
        for (String table : List.of("estimates", "intervals")) {
            List<JsonObject> builtIn = Cli.rows(fit, table, "target", "R(20)");
            List<JsonObject> own = Cli.rows(fit, table, "target", "own");
            assertThat(own).isNotEmpty().hasSameSizeAs(builtIn);
            for (int i = 0; i < own.size(); i++) {
                for (String column : List.of("k", "estimate", "se", "lower", "upper")) {
                    if (builtIn.get(i).has(column)
                            && !builtIn.get(i).get(column).isJsonNull()) {
                        assertThat(own.get(i).get(column).getAsDouble())
                                .as(own.get(i).toString())
                                .isCloseTo(builtIn.get(i).get(column).getAsDouble(), withinPercentage(0.02));
                    }
                }
            }
        }
    }

    /** K (2.1 - K) peaks at K = 1.05, between two of the tenths. */
    @Test
    void aCutOverKFindsATurn() {
        JsonObject fit = Cli.fit(
                BATTERIES,
                "--family",
                "exponential",
                "--k-min",
                0.5,
                "--k-max",
                2,
                "--target",
                "g=K * (2.1 - K) * mean");
        double mean = Cli.value(fit, "estimates", "estimate", "target", "mean");
        assertThat(Cli.value(fit, "intervals", "upper", "target", "g", "level", 0))
                .isCloseTo(1.05 * 1.05 * mean, withinPercentage(1e-6));
        assertThat(Cli.value(fit, "intervals", "lower", "target", "g", "level", 0))
                .isCloseTo(0.2 * mean, withinPercentage(1e-9));
    }

    /** The box holds constant samples from 4 to 5, at which the law is all mass at one time. */
    @Test
    void cutsReachTheLimitAtAConstantSample(@TempDir Path folder) {
        JsonObject fit = Cli.fit(
                Cli.write(folder, "box.csv", "lower,upper\n3,5\n4,6\n3.5,7\n"),
                "--family",
                "weibull",
                "--estimator",
                "moments",
                "--deltas",
                0,
                "--target",
                "sd=sqrt(E((t - E(t))^2))",
                "--target",
                "entropy=E(-log(f(t)))");
        assertThat(Cli.value(fit, "intervals", "lower", "target", "sd")).isZero();
        assertThat(Cli.rows(fit, "intervals", "target", "entropy", "lower_end", "unbounded"))
                .hasSize(1);
        assertThat(Cli.value(fit, "intervals", "upper", "target", "mean-life")).isCloseTo(6, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
a=h(t) | only inside E
a=h(5) + z | unknown name z
a=Q(5) | Q takes a share between 0 and 1 at column 1
a=2 * R(-1) | R takes a time from 0 up at column 5
a=h(0) | h needs a time above 0
            a=K * h(5) | --k
a=3 | does not depend on the parameters
shape=h(5) | already has a target 'shape'
h(5) | NAME=FORMULA
""")
    void aWrongTargetIsRefusedWithItsCause(String target, String message) {
        Cli.run("fit", BATTERIES, "--family", "weibull", "--target", target).failed(2, message);
    }

    @Test
    void aParameterOutranksTheNamesOfTargets() {
        JsonObject result = Samples.simulate("""
replications = 2
families.own { parameters { K = positive, h = positive }, survival = "gamma_q(K, t / h)" }
scenarios { model { family = own, K = 1, h = 4 }, n = 30, reliability.at = 2, targets.g = "K * h * h(3)" }""");
        assertThat(Cli.value(result, "estimates", "truth", "target", "g", "k", null))
                .isCloseTo(1, within(1e-12));
        assertThat(Cli.value(result, "estimates", "replications", "target", "R(2)"))
                .isEqualTo(2);
    }

    @Test
    void aFormulaIsDroppedForAFittedFamilyWhoseParameterItWouldName() {
        JsonObject result = Samples.simulate("""
replications = 2
families.own { parameters { K = positive }, survival = "exp(-K * t)" }
scenarios { model { family = exponential, mean = 2 }, n = 9, reliability.k = [0.5, 2], targets { a = "K * h(1)", b = "Q(0.5)" }, methods { estimator = mle, family = own } }""");
        assertThat(Cli.value(result, "estimates", "truth")).isCloseTo(2 * Math.log(2), within(1e-12));
    }

    /** The hazard of an exponential fit is n / Σ t, with mean n / ((n - 1) θ) and here a standard deviation of 0.196. */
    @Test
    void aStudyEstimatesFormulasAndKeepsThoseOfTheLawForAnotherFamily() {
        JsonObject result = Samples.simulate("""
replications = 4000
scenarios { model { family = exponential, mean = 2 }, n = 10, reliability.k = [0.5, 3], targets { fuzzy = "K * h(1)", twice = "2 * mean" }
methods = [mle, { label = other, estimator = mle, family = rayleigh }] }""");
        assertThat(Cli.value(result, "estimates", "mean", "method", "mle", "target", "fuzzy", "k", 3))
                .isCloseTo(3 * 10 / 18.0, within(4 * 3 * 0.196 / Math.sqrt(4000)));
        assertThat(Cli.rows(result, "estimates", "method", "other"))
                .extracting(row -> row.get("target").getAsString())
                .containsExactly("fuzzy", "fuzzy");
    }

    /** The mean of one exponential time is below 1 with probability 1 - exp(-1 / 2) = 0.393, give or take 0.011. */
    @Test
    void aReplicateAtWhichATargetHasNoValueIsACountedFailure() {
        JsonObject result = Samples.simulate(
                "replications = 2000, scenarios { model { family = exponential, mean = 2 }, n = 1, targets.root = \"sqrt(mean - 1)\" }");
        double count = Cli.value(result, "failures", "count", "reason", "no-value-of-root");
        assertThat(count / 2000).isCloseTo(0.393, within(0.044));
        assertThat(Cli.value(result, "estimates", "failures", "target", "root")).isEqualTo(count);
        assertThatThrownBy(
                        () -> Samples.simulate(
                                "scenarios { model { family = log-logistic, shape = [3, 0.9], scale = 1 }, n = 9, targets.life = \"E(t)\" }"))
                .hasMessageContaining("life is infinite under the true model log-logistic(shape = 0.9");
    }

    @Test
    void aStoredRunMayGainATargetButNotChangeOne(@TempDir Path folder) {
        String study =
                "replications = 70, scenarios { model { family = exponential, mean = 2 }, n = 5, targets { a = \"h(1)\" } }";
        Path out = folder.resolve("out");
        Cli.study(Cli.write(folder, "study.conf", study), out);
        Cli.run("run", Cli.write(folder, "study.conf", study.replace("h(1)", "H(1)")), "--out", out)
                .failed(2, "targets.a was");
        String grown = study.replace("a = \"h", "b = \"Q(0.1)\", a = \"h");
        Cli.study(Cli.write(folder, "study.conf", grown), out);
        assertThat(JsonParser.parseString(Cli.tables(out))).isEqualTo(Samples.simulate(grown));
    }
}
