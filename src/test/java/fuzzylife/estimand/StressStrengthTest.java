package fuzzylife.estimand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.expression.Expression;
import fuzzylife.family.Domain;
import fuzzylife.family.JointModel;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StressStrengthTest {
    @TempDir
    Path folder;

    private static double truth(String strength, String stress, String formula) {
        return Cli.value(
                Samples.simulate(
                        "replications = 1, scenarios { model { strength { family = %s }, stress { family = %s } }, n = 9, targets.g = \"%s\" }"
                                .formatted(strength, stress, formula)),
                "estimates",
                "truth",
                "target",
                "g");
    }

    private JsonObject fit(String strengths, String stresses, Object... more) {
        Object[] words = Stream.concat(
                        Stream.of("--stress", Cli.write(folder, "stress.csv", stresses)), Arrays.stream(more))
                .toArray();
        return Cli.fit(Cli.write(folder, "strength.csv", strengths), words);
    }

    @ParameterizedTest
    @CsvSource({"0.2, 3", "1, 1e-4", "2, 1e4", "80, 1.1", "3, 1e-3"})
    void weibullsOfOneShapeKeepEitherTailsDigits(double shape, double ratio) {
        String strength = "weibull, shape = " + shape + ", scale = " + ratio * 1e6;
        assertThat(truth(strength, "weibull, shape = " + shape + ", scale = 1e6", "-log(R)"))
                .isCloseTo(Math.log1p(Math.pow(ratio, -shape)), withinPercentage(1e-3));
    }

    /** An exponential strength of rate a forgets the stress, so R is the stress's Laplace transform at a, times K / (K + a). */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.7, 50, 1e6})
    void fuzzyReliabilityOfAnExponentialStrength(double k) {
        for (double shape : new double[] {0.3, 200}) {
            assertThat(truth(
                            "exponential, mean = 4",
                            "gamma, scale = " + 2 / shape + ", shape = " + shape,
                            "R(" + k + ")"))
                    .isCloseTo(Math.pow(1 + 0.5 / shape, -shape) * k / (k + 0.25), withinPercentage(1e-6));
        }
    }

    /** With a lead d of the strength's threshold, P(X < Y + W) mixes two exponential tails of Y + W. */
    @Test
    void thresholdsInEitherOrder() {
        String early = "shifted-exponential, location = 1, rate = 0.5";
        String late = "shifted-exponential, location = 3, rate = 0.25";
        assertThat(truth(late, early, "R")).isCloseTo(1 - Math.exp(-1) / 3, within(1e-9));
        assertThat(truth(early, late, "R(2)")).isCloseTo(Math.exp(-1) / 3 * 2 / 2.5, within(1e-9));
        assertThat(truth(late, early, "R(2)"))
                .isCloseTo(1 - (2 * Math.exp(-1) / 3 - 0.5 * Math.exp(-4) / 9) / 1.5, within(1e-8));
    }

    /** The usual estimates: each location at its sample's minimum, and the rate from the pooled excess. */
    @Test
    void sharedParametersWithThresholds() {
        JsonObject rate =
                fit("time\n3\n4\n8\n", "time\n1\n2\n2.5\n3\n", "--family", "shifted-exponential", "--shared", "rate");
        assertThat(Stream.of("rate", "strength.location", "stress.location")
                        .mapToDouble(name -> Cli.value(rate, "estimates", "estimate", "target", name))
                        .toArray())
                .containsExactly(new double[] {7 / 10.5, 3, 1}, within(1e-8));
        assertThat(rate.get("notes").toString()).contains("too small a standard error");
        JsonObject location = fit(
                "time\n3\n4\n8\n", "time\n1\n2\n2.5\n3\n", "--family", "shifted-exponential", "--shared", "location");
        assertThat(Cli.value(location, "estimates", "estimate", "target", "strength.rate"))
                .isCloseTo(3 / 12.0, within(1e-8));
    }

    /** R = a / (a + b) for means a and b. A resample of the one-valued stress sample is itself, and the strength's mean is 1 + Binomial(10, 0.3). */
    @ParameterizedTest
    @ValueSource(strings = {"mle", "moments"})
    void theBootstrapResamplesWithinEachSample(String estimator) {
        JsonObject fit = fit(
                "time,count\n1,7\n11,3\n",
                "time,count\n2,3\n",
                "--family",
                "exponential",
                "--estimator",
                estimator,
                "--intervals",
                "bootstrap",
                "--resamples",
                50_000);
        assertThat(Cli.value(fit, "intervals", "lower", "target", "R")).isCloseTo(1 / 3.0, within(1e-8));
        assertThat(Cli.value(fit, "intervals", "upper", "target", "R")).isCloseTo(7 / 9.0, within(1e-8));
    }

    /** Both rates get gamma posteriors of rate 10, with shapes 5 and 7, so R is beta(7, 5): mean 7/12, variance 35/1872. */
    @Test
    void thePosteriorOfRIsTheConjugateOne() {
        JsonObject fit = fit(
                "time,failed\n1,1\n2,1\n3,1\n2,0\n",
                "time\n1\n1\n1\n2\n3\n",
                "--family",
                "exponential",
                "--estimator",
                "bayes",
                "--prior",
                "mean=inverse-gamma(2, 2)");
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "R")).isCloseTo(7 / 12.0, within(1e-5));
        assertThat(Cli.value(fit, "estimates", "se", "target", "R")).isCloseTo(Math.sqrt(35 / 1872.0), within(1e-5));
    }

    /** For exponentials, the profile of R is that of the ratio of the means: 2 ln LR = -2n ln(4 w (1 - w)) with w = x / (1 + x). */
    @Test
    void theProfileOfRSolvesTheLikelihoodRatio() {
        JsonObject fit = fit("time\n2\n4\n9\n", "time\n1\n2\n3\n", "--family", "exponential", "--intervals", "profile");
        for (String end : List.of("lower", "upper")) {
            double r = Cli.value(fit, "intervals", end, "target", "R");
            double x = 2.5 * (1 - r) / r;
            assertThat(-6 * Math.log(4 * x / ((1 + x) * (1 + x)))).isCloseTo(3.841458820694124, within(1e-4));
        }
    }

    /** Means of 3 and 1 give 3 K / (4 K + 4 / 3), which rises with K. */
    @Test
    void theCutsForAFuzzyKMeetAtARowOfTheirOwn() {
        JsonObject fit = fit("time\n2\n4\n", "time\n1\n", "--family", "exponential", "--k-min", 0.5, "--k-max", 2);
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "R", "k", 1))
                .isCloseTo(9 / 16.0, within(1e-8));
        assertThat(Cli.value(fit, "intervals", "lower", "interval", "k-cut", "level", 0))
                .isCloseTo(0.45, within(1e-8));
    }

    @Test
    void leastSquaresRecoversASharedShapeFromExactQuantiles() {
        BiFunction<Double, Integer, String> quantiles = (scale, n) -> IntStream.rangeClosed(1, n)
                .mapToObj(i -> String.valueOf(scale * Math.pow(-Math.log(1 - i / (n + 1.0)), 1 / 2.5)))
                .collect(Collectors.joining("\n", "time\n", "\n"));
        JsonObject fit = fit(
                quantiles.apply(8.0, 7),
                quantiles.apply(4.0, 11),
                "--family",
                "weibull",
                "--shared",
                "shape",
                "--estimator",
                "least-squares",
                "--intervals",
                "none");
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "shape")).isCloseTo(2.5, within(1e-7));
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "R"))
                .isCloseTo(1 / (1 + Math.pow(0.5, 2.5)), within(1e-7));
    }

    @Test
    void aKnownStressLawLeavesOnlyTheStrengthToFit() {
        JsonObject fit = fit("time\n2\n4\n", "time\n5\n", "--family", "exponential", "--fix", "stress.mean=1");
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "R")).isCloseTo(0.75, within(1e-9));
        assertThat(fit.get("log_likelihood").getAsDouble()).isCloseTo(-2 * Math.log(3) - 2 - 5, within(1e-9));
    }

    /** A covariate needs no new concept: the means are m and m e^b, whose estimates and information are known. */
    @Test
    void aStratumsParametersMayBeFormulas() {
        Expression mean = Expression.scalar(0, true);
        Model exponential = Samples.model("exponential");
        JointModel model = new JointModel(
                List.of(Parameter.positive("m"), new Parameter("b", Domain.REAL)),
                List.of(
                        new Stratum("off", exponential, List.of(mean)),
                        new Stratum(
                                "on",
                                exponential,
                                List.of(mean.times(Expression.scalar(1, false).exp())))));
        Fit fit = new Fit(2);
        assertThat(JointFitter.of(
                                Samples.estimator("mle"),
                                new Coordinates(model, new double[] {Double.NaN, Double.NaN}),
                                Accuracy.FULL)
                        .fit(new Strata(Samples.exact(1, 3), Samples.exact(5, 10, 15, 10)), null, fit))
                .isNull();
        assertThat(fit.values()).containsExactly(new double[] {2, Math.log(5)}, within(1e-9));
        assertThat(fit.covariance()).containsExactly(new double[] {2, -1, -1, 0.75}, within(1e-6));
    }

    @Test
    void anRThatRoundsToOneComesWithAWarning() {
        Path strength = Cli.write(folder, "strong.csv", "time\n99\n100\n101\n");
        Path stress = Cli.write(folder, "weak.csv", "time\n9.9\n10\n10.1\n");
        assertThat(Cli.run("fit", strength, "--stress", stress, "--family", "lognormal")
                        .succeeded()
                        .err())
                .contains("barely overlap");
    }

    @Test
    void oneSampleIsWarnedOfALocationAtItsEdgeToo() {
        Path file = Cli.write(folder, "one.csv", "time\n3\n4\n8\n");
        assertThat(Cli.run("fit", file, "--family", "shifted-exponential", "--target", "early=Q(0.01)")
                        .succeeded()
                        .err())
                .contains("counts as known");
    }

    @Test
    void whatTwoSamplesCannotHaveIsRefusedByName() {
        Path strength = Cli.write(folder, "strength.csv", "time\n3\n4\n8\n");
        Path stress = Cli.write(folder, "stress.csv", "time,failed\n1,0\n2,0\n");
        Cli.run("fit", strength, "--stress", stress, "--family", "weibull")
                .failed(3, "in the stress sample, no unit has failed");
        Cli.run("fit", strength, "--stress", stress, "--family", "weibull", "--shared", "shape")
                .failed(3, "in the stress sample, no unit has failed");
        Cli.run(
                        "fit",
                        strength,
                        "--stress",
                        stress,
                        "--family",
                        "weibull",
                        "--shared",
                        "shape",
                        "--estimator",
                        "moments")
                .failed(2, "moments", "shared parameter");
        Cli.run("fit", strength, "--stress", stress, "--family", "weibull,lognormal", "--shared", "shape")
                .failed(2, "cannot share 'shape'");
        Cli.run("fit", strength, "--stress", stress, "--family", "weibull", "--intervals", "cut")
                .failed(2, "cuts cannot take two samples");
        Cli.run(
                        "fit",
                        strength,
                        "--stress",
                        strength,
                        "--family",
                        "shifted-exponential",
                        "--fix",
                        "stress.location=50",
                        "--fix",
                        "stress.rate=1")
                .failed(3, "in the stress sample, the data are impossible");
        Cli.run("fit", strength, "--family", "weibull", "--shared", "shape").failed(2, "only two samples");
        assertThatThrownBy(
                        () -> Samples.simulate(
                                "scenarios { model { strength { family = weibull, shape = 2, scale = 3 }, stress { family = weibull, shape = 1, scale = 3 }, shared = shape }, n = 9 }"))
                .hasMessageContaining("the same values");
    }

    @Test
    void aStudyNamesBothSizesAndAReplicateCanBeFittedAgain() {
        Path out = folder.resolve("out");
        Cli.study(Cli.write(folder, "study.conf", """
replications = 20, keep-replicates = true
scenarios = [{ model { strength { family = weibull, shape = [2, 3], scale = 9 }, stress { family = weibull, scale = 5 }, shared = shape }
n = [{ strength = 12, stress = 20 }, { strength = 12, stress = 7 }, 15], observe { scheme = floor, censor.time = 11 } }
{ model { family = exponential, mean = 1 }, n = 5 }]"""), out);
        JsonObject result = JsonParser.parseString(Cli.tables(out)).getAsJsonObject();
        JsonObject row = Cli.rows(result, "estimates", "target", "R", "param_shape", 3, "n", 12, "n_stress", 7)
                .get(0);
        assertThat(row.keySet()).last().isEqualTo("n_stress");
        assertThat(Cli.rows(result, "estimates", "target", "mean", "n_stress", null))
                .hasSize(1);
        assertThat(Cli.run("show", out, "--where", "target=R", "--where", "shape=3", "--pivot")
                        .succeeded()
                        .out())
                .containsPattern("n +n_stress")
                .containsPattern("15 +15");
        JsonObject replayed = Cli.run(
                        "replay",
                        out,
                        "--cell",
                        row.get("cell").getAsString(),
                        "--replicate",
                        4,
                        "--save",
                        folder.resolve("a.csv"),
                        "--format",
                        "json")
                .json();
        JsonObject fit = Cli.fit(
                folder.resolve("a.csv"),
                "--stress",
                folder.resolve("a-stress.csv"),
                "--family",
                "weibull",
                "--shared",
                "shape");
        assertThat(fit.getAsJsonObject("stress_data").get("units").getAsInt()).isEqualTo(7);
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "R"))
                .isCloseTo(Cli.value(replayed, "estimates", "estimate", "target", "R"), within(1e-5));
    }
}
