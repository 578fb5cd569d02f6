package fuzzylife.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sub-models, limits and failures of a user's law, which take its formula to where parts of it have no value. */
class DegenerateLawsTest extends OwnLawFits {

    /** What is left is the exponential law, whose rate is 1 / mean. */
    @ParameterizedTest
    @ValueSource(strings = {"survival = \"exp(-rate * t - (a * t)^k)\"", "hazard = \"rate + k * a^k * t^(k - 1)\""})
    void aPowerOfAParameterThatIsFixedAtZeroDropsOut(String formula) {
        String family = "parameters { rate = positive, a = [0, inf], k = positive }, ";
        assertThat(estimate(fit(family + formula, "--fix", "a=0", "--fix", "k=1.5"), "rate"))
                .isCloseTo(1 / Arrays.stream(TIMES).average().orElseThrow(), within(1e-8));
    }

    @Test
    void aWeibullLawThatIsTruncatedAtZeroIsWeibulls() {
        Cli truncated = fit(
                "parameters { k = positive, s = positive, m = [0, inf] }, support = [m, inf], survival = \"exp((m / s)^k - (t / s)^k)\"",
                "--fix",
                "m=0");
        JsonObject weibull = Cli.fit(data("times.csv", TIMES), "--family", "weibull");
        assertThat(estimate(truncated, "k"))
                .isCloseTo(Cli.value(weibull, "estimates", "estimate", "target", "shape"), within(1e-7));
    }

    /** A quarter of these Lomax samples have no maximum. */
    @ParameterizedTest
    @ValueSource(strings = {"density = \"a / b * (1 + t / b)^(-a - 1)\"", "hazard = \"a / (b + t)\""})
    void aFailedFitHasNoInterval(String formula) {
        Path out = folder.resolve("out");
        Cli.study(Cli.write(folder, "study.conf", """
        replications = 64
        families.mine { parameters { a = positive, b = positive }, %s }
        scenarios { model { family = mine, a = 3, b = 2 }, n = 20, reliability { at = 1, k = 0.5 }
          methods { estimator = mle, intervals = [wald, log-wald] } }""".formatted(formula)), out);
        JsonObject tables = JsonParser.parseString(Cli.tables(out)).getAsJsonObject();
        double failed = Cli.value(tables, "estimates", "failures", "target", "a");
        assertThat(failed).isPositive();
        assertThat(Cli.rows(tables, "intervals"))
                .hasSize(8)
                .allMatch(row -> row.get("failures").getAsDouble() == failed);
    }

    @Test
    void aLawMayNearItsLimitsVerySlowly() {
        String parameters = "parameters { a = positive, b = positive }, ";
        double[] values = {0.3, 0.1};
        assertThat(new LawCheck(Samples.define(parameters + "support = [0, 1], cdf = \"exp(-a * (-ln(t))^b)\""))
                        .fault(values))
                .isNull();
        assertThat(new LawCheck(Samples.define(parameters + "survival = \"(1 + a * ln(1 + t))^(-b)\"")).fault(values))
                .isNull();
        assertThat(new LawCheck(Samples.define(parameters + "survival = \"0.1 + 0.9 * (1 + a * ln(1 + t))^(-b)\""))
                        .fault(values))
                .contains("must fall to 0");
    }

    @Test
    void aTimeBeyondTheSupportIsNamedAsTheCause() {
        Cli.run("fit", data("times.csv", 0.2, 0.5, 0.6, 1.01), "--family", "kumaraswamy", "--estimator", "mps")
                .failed(3, "not before the end of the family's support");
    }

    @Test
    void aWrongFixedValueCannotQuietlyChangeTheWinner() {
        Path data = data("times.csv", TIMES);
        Cli.run("fit", data, "--family", "weibull,exponential", "--fix", "shape=abc")
                .failed(2, "--fix", "must be a number");
        assertThat(Cli.warnings(Cli.fit(data, "--family", "weibull,exponential", "--fix", "shape=-1")))
                .contains("lacks weibull", "shape = -1");
    }

    @Test
    void chosenRivalsAreRankedWithTheirEstimatesAndFixedValues() {
        Object[] words = {"fit", data("times.csv", TIMES), "--family", "weibull,lognormal", "--fix", "shape=1"};
        JsonObject fit = Cli.run(Stream.concat(Arrays.stream(words), Stream.of("--format", "json"))
                        .toArray())
                .json();
        double mean = Arrays.stream(TIMES).average().orElseThrow();
        assertThat(Cli.rows(fit, "ranking")).hasSize(2);
        assertThat(Cli.value(fit, "ranking", "log_likelihood", "fixed", "shape = 1"))
                .isCloseTo(-8 * (1 + Math.log(mean)), within(1e-8));
        assertThat(Cli.run(words).succeeded().out())
                .containsPattern("weibull +shape = 1 ")
                .containsPattern("weibull +scale +6.2625 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"positive", "[1, 10]"})
    void aSubModelHasTheIntervalsOfTheLawThatIsLeft(String domain) {
        Object[] asked = {"--at", "2", "--intervals", "wald,profile"};
        JsonObject plain = Cli.fit(
                data("times.csv", TIMES),
                Stream.concat(Stream.of("--family", "exponential"), Arrays.stream(asked))
                        .toArray());
        JsonObject sub = fit(
                        "parameters { rate = positive, a = [0, inf], k = " + domain
                                + " }, survival = \"exp(-rate * t - (a * t)^k)\"",
                        Stream.concat(Stream.of("--fix", "a=0", "--fix", "k=2"), Arrays.stream(asked))
                                .toArray())
                .json();
        for (String interval : List.of("wald", "profile")) {
            assertThat(Cli.value(sub, "intervals", "lower", "target", "R(2)", "interval", interval))
                    .isCloseTo(
                            Cli.value(plain, "intervals", "lower", "target", "R(2)", "interval", interval),
                            within(1e-5));
        }
    }

    /** The second part has no mass near these times, so s is that of a gamma law of shape 2: half the mean. */
    @Test
    void aPartMayHaveAFactorBeyondTheRangeOfDoubles() {
        assertThat(estimate(
                        fit(
                                "parameters.s = positive, survival = \"0.6 * (1 + t / s) * exp(-t / s) + 0.4 * pnorm((500 - t) / 10)\""),
                        "s"))
                .isCloseTo(Arrays.stream(TIMES).average().orElseThrow() / 2, within(1e-7));
    }
}
