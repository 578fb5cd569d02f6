package fuzzylife.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.api.Fitted;
import fuzzylife.api.FuzzyLife;
import fuzzylife.family.Families;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.goodness.Turnbull;
import fuzzylife.input.BadInput;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitTest {
    private static final String BATTERIES = "datasets/batteries.csv";

    @TempDir
    Path folder;

    @Test
    void livesAndCriteriaFollowFromTheExponentialMean() {
        JsonObject fit = Cli.fit(Cli.write(folder, "four.csv", "time\n1\n2\n3\n10\n"), "--family", "exponential");
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "B10"))
                .isCloseTo(-4 * Math.log(0.9), within(1e-12));
        assertThat(Cli.value(fit, "estimates", "se", "target", "mean-life")).isCloseTo(2, within(1e-6));
        assertThat(fit.get("aic").getAsDouble()).isCloseTo(2 + 8 * (Math.log(4) + 1), within(1e-9));
        assertThat(fit.get("bic").getAsDouble()).isCloseTo(Math.log(4) + 8 * (Math.log(4) + 1), within(1e-9));
    }

    /** With theta = 8, S(2) = exp(-1/2); K = 1/2 is the lower end of the cut at 0. */
    @ParameterizedTest
    @CsvSource({"hazard, 0.25, upper", "inverse-hazard, 1, lower", "time, 2, lower"})
    void eachFormPutsKInItsPlace(String form, double hazard, String end) {
        JsonObject fit = Cli.fit(
                Cli.write(folder, "t.csv", "time\n2\n2\n4\n"),
                "--family",
                "rayleigh",
                "--at",
                2,
                "--k",
                0.5,
                "--k-form",
                form,
                "--k-min",
                0.5,
                "--k-max",
                1.5);
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "R(2)", "k", 0.5))
                .isCloseTo(Math.exp(-hazard), within(1e-12));
        assertThat(Cli.value(fit, "intervals", end, "interval", "k-cut", "level", 0))
                .isCloseTo(Math.exp(-hazard), within(1e-12));
        assertThat(Cli.value(fit, "intervals", end, "interval", "k-cut", "level", 1))
                .isCloseTo(Math.exp(-0.5), within(1e-12));
    }

    @Test
    void aWeibullHeldAtShapeOneIsTheExponential() {
        assertThat(Cli.value(
                        Cli.fit(BATTERIES, "--family", "weibull", "--fix", "shape=1"),
                        "estimates",
                        "se",
                        "target",
                        "scale"))
                .isCloseTo(
                        Cli.value(Cli.fit(BATTERIES, "--family", "exponential"), "estimates", "se", "target", "mean"),
                        withinPercentage(1e-4));
    }

    @Test
    void allFamiliesAreRankedPastThoseThatFail() {
        List<JsonObject> ranking =
                Cli.rows(Cli.fit(Cli.write(folder, "zero.csv", "time\n0\n1\n2\n5\n9\n"), "--family", "all"), "ranking");
        assertThat(ranking).hasSameSizeAs(Families.BUILT_IN);
        assertThat(ranking.stream()
                        .filter(row -> row.get("failure").isJsonNull())
                        .map(row -> row.get("aic").getAsDouble())
                        .toList())
                .hasSize(4)
                .isSorted();
        assertThat(ranking.get(ranking.size() - 1).get("failure").getAsString()).contains("record it as an interval");
    }

    /** Exact failures factor by cause, so each cause's fit is that of its own failures with the rest censored. */
    @Test
    void eachCauseMayHaveItsOwnFamily() {
        String rows = "1,a\n2,b\n3,a\n4.5,b\n5,a\n6,b\n8,\n9,b\n";
        JsonObject series =
                Cli.fit(Cli.write(folder, "both.csv", "time,cause\n" + rows), "--family", "lognormal,gamma");
        JsonObject alone = Cli.fit(
                Cli.write(
                        folder,
                        "b.csv",
                        "time,failed\n" + rows.replace("b", "1").replaceAll(",a?\n", ",0\n")),
                "--family",
                "gamma");
        for (String column : List.of("estimate", "se")) {
            assertThat(Cli.value(series, "estimates", column, "target", "cause2.shape"))
                    .isCloseTo(Cli.value(alone, "estimates", column, "target", "shape"), withinPercentage(1e-3));
        }
    }

    private Path define(String body) {
        return Cli.write(
                folder, "law.conf", "families.law { parameters { shape = positive, scale = positive }\n" + body + " }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weibull | survival = "exp(-(t / scale)^shape)" | near-zero | mle
            weibull | cdf = "1 - exp(-(t / scale)^shape)" | huge-times | mle
            weibull | survival = "exp(-(t / scale)^shape)" | clustered | least-squares
            weibull | survival = "exp(-(t / scale)^shape)" | few-failures | mle
            log-logistic | survival = "1 / (1 + (t / scale)^shape)" | tiny-times | mle
            gamma | cdf = "gamma_p(shape, t / scale)" | fuzzy-censored | mle
            birnbaum-saunders | cdf = "pnorm((sqrt(t / scale) - sqrt(scale / t)) / shape)" | trapezoids | mle
            """)
    void aFormulaAgreesWithTheBuiltInFamily(String family, String formula, String data, String estimator) {
        String file = "src/test/resources/cases/data/" + data + ".csv";
        JsonObject own = Cli.fit(
                file, "--family", "law", "--define", define(formula), "--estimator", estimator, "--intervals", "none");
        JsonObject builtIn = Cli.fit(file, "--family", family, "--estimator", estimator, "--intervals", "none");
        for (String target : List.of("shape", "scale", "mean-life", "B10")) {
            assertThat(Cli.value(own, "estimates", "estimate", "target", target))
                    .isCloseTo(Cli.value(builtIn, "estimates", "estimate", "target", target), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            survival = "0.9 * exp(-(t / scale)^shape)" | S(0) must be 1
            survival = "exp(-t / scale) * (1 + 0.5 * sin(9 * t / scale)^2)^shape" | must never rise, but at t =
            survival = "exp(-t / scale) * cos(shape * t)^2" | must never rise, but at t =
            survival = "1 - (t / scale)^shape" | between 0 and 1, but at t =
            survival = "0.5 + exp(-(t / scale)^shape) / 2" | must fall to 0
            survival = "exp(-(t / scale)^shap)" | line 2: families.law.survival: unknown name shap
            survival = "exp(-t / scale)" | does not depend on shape
            survival = "exp(-(t / scale)^shape)", quantile = "scale * u" | the quantile for u = 0.01
            """)
    void aFormulaThatIsNoLawIsRefused(String formula, String message) {
        Cli.run("fit", BATTERIES, "--family", "law", "--define", define(formula))
                .failed(2, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --family weibul | did you mean weibull
            --family weibull --estimator quartile | has no estimator quartile
            --family weibull --estimator moments --intervals wald | has no interval wald
            --family weibull --fix shap=1 | did you mean shape
            --family weibull --fix shape=-1 | must be above 0
            --family exponential-sum | --fix a=VALUE
            --family weibull --level 95 | --level: must lie between 0 and 1
            --family weibull --k 0.5 | need a time
            --family weibull --at 1,000 | --at
            --family weibull --at 1 --at 2 | --at
            --family weibull --estimator bayes --prior shape=gamma(2,1) | needs a prior for scale
            --family exponential --estimator bayes --prior mean=cauchy(2,1) | unknown prior 'cauchy'
            --family exponential --estimator bayes --prior rate=gamma(2,1) | unknown parameter 'rate'
            --family exponential --estimator bayes --prior mean=uniform(-2,-1) | values that the parameter can take
            --family exponential --prior mean=gamma(2,1) | only for the estimator bayes
            """)
    void aWrongOptionIsNamedWithItsFix(String options, String message) {
        Cli.run(("fit " + BATTERIES + " " + options).split(" ")).failed(2, message);
    }

    @Test
    void theNonParametricCurveIsKaplanAndMeiersForCensoredTimes() {
        Sample sample = Samples.exact(1, 3, 4);
        sample.add(new Trapezoid().setCensored(1), 1, 0);
        sample.add(new Trapezoid().setCensored(5), 1, 0);
        assertThat(Turnbull.toDraw(sample).steps().stream()
                        .mapToDouble(step -> step[2])
                        .toArray())
                .containsExactly(new double[] {0.8, 0.8 * 2 / 3, 0.8 / 3}, within(1e-6));
    }

    @Test
    void theApiFitsNumbersAndFiles() {
        Fitted fitted = FuzzyLife.fit(
                List.of(new double[] {2}, new double[] {4}, new double[] {6, Double.POSITIVE_INFINITY}),
                "family = exponential, intervals = wald");
        assertThat(fitted.interval("mean", "wald")[1])
                .isCloseTo(6 + 1.959963984540054 * 6 / Math.sqrt(2), within(1e-9));
        assertThat(FuzzyLife.fit(Path.of(BATTERIES), "family = exponential-sum, fix { a = 2, b = 1 }")
                        .estimate("rate"))
                .isCloseTo(0.1216, within(5e-5));
        assertThatThrownBy(() -> FuzzyLife.fit(List.of(new double[] {3, 1}), "family = weibull"))
                .isInstanceOf(BadInput.class);
    }
}
