package fuzzylife.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.analysis.Method;
import fuzzylife.family.Law;
import fuzzylife.fuzzy.Sample;
import fuzzylife.studyfile.Changes;
import fuzzylife.studyfile.StudyFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnEstimatorsTest {
    private static final String DATA = "src/test/resources/cases/data/";
    private static final double[] TIMES = {1.2, 1.9, 2.4, 2.4, 2.4, 3.1, 3.9, 4.4, 6.5, 9.3};

    @TempDir
    Path folder;

    private static double[] estimates(String family, String block, String more) {
        return Samples.estimates(
                Samples.method("estimator = own, estimators.own { " + block + " }" + more, Samples.model(family)),
                Samples.exact(TIMES).canonical());
    }

    private Cli fit(String file, String definitions, Object... more) {
        Stream<Object> usual = Stream.of(
                "fit",
                DATA + file,
                "--define",
                Cli.write(folder, "own.conf", definitions),
                "--estimator",
                "own",
                "--format",
                "json");
        return Cli.run(Stream.concat(usual, Arrays.stream(more)).toArray());
    }

    /** From NumPy. The quartile is R's type 7. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mean(t)                           | 3.75
            median()                          | 2.75
            quantile(0.75)                    | 4.275
            max(t) - min(t)                   | 8.1
            sum(i * t) / n                    | 26.64
            sum(t / i)                        | 7.306031746031746
            mean((t - mean(t))^2)             | 5.4625
            mean(abs(t - median()))           | 1.69
            max(t / i)                        | 1.2
            sum(t - min(t)) / (n - 1)         | 2.833333333333333
            """)
    void aClosedFormReadsTheOrderedTimes(String formula, double expected) {
        assertThat(estimates("exponential", "values.mean = \"" + formula + "\"", "")[0])
                .isCloseTo(expected, within(1e-12));
    }

    @Test
    void aFormulaSeesTheOtherParametersWhetherEstimatedOrFixed() {
        String block = "values { scale = \"mean(t^shape)^(1 / shape)\", shape = \"n / 5\" }";
        assertThat(estimates("weibull", block, "")).containsExactly(new double[] {2, Math.sqrt(19.525)}, within(1e-12));
        assertThat(estimates("weibull", block, ", fix.shape = 1")).containsExactly(new double[] {3.75}, within(1e-12));
    }

    /** The posterior mean is (4 + Σt) / (3 + n - 1). */
    @Test
    void aBlendTakesOtherOwnEstimatorsAndBayes() {
        double[] found = estimates(
                "exponential",
                "uses { a = inner, b { estimator = bayes, prior.mean = \"inverse-gamma(3, 4)\" } }, values.mean = \"a.mean + b.mean\"",
                ", estimators.inner { uses.ml = mle, values.mean = \"ml.mean * n / (n + 1)\" }");
        assertThat(found[0]).isCloseTo(37.5 / 11 + 41.5 / 12, within(1e-6));
    }

    /** Whatever its scale or its form, a distance has the minimum of the estimator that it spells out. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weibull      | mle              | -sum(log(f(t)))
            gamma        | mle              | 1e-12 * sum(H(t) - log(h(t)))
            weibull      | cramer-von-mises | 1e9 * sqrt(1 / (12 * n) + sum((u - (2 * i - 1) / (2 * n))^2))
            frechet      | cramer-von-mises | sum((u - mean(u) - (i - 0.5) / n + 0.5)^2) + n * (mean(u) - 0.5)^2
            gamma        | percentile       | log(mean((Q(i / (n + 1)) - t)^2))
            lognormal    | least-squares    | sum(abs(F(t) - i / (n + 1))^2)
            """)
    void aDistanceAgreesWithItsBuiltInTwin(String family, String twin, String formula) {
        assertThat(estimates(family, "minimize = \"" + formula + "\"", ""))
                .containsExactly(
                        Samples.fit(twin, Samples.coordinates(family), Samples.exact(TIMES))
                                .values(),
                        within(1e-6));
    }

    @Test
    void spacingsCanBeSpeltOut() {
        Sample sample = Samples.exact(1, 2.5, 3, 7, 8);
        Method own = Samples.method(
                "estimator = own, estimators.own.minimize = \"-sum(log(u - u_previous)) - log(R(max(t)))\"",
                Samples.model("weibull"));
        assertThat(Samples.estimates(own, sample))
                .containsExactly(
                        Samples.fit("mps", Samples.coordinates("weibull"), sample)
                                .values(),
                        within(1e-7));
    }

    @Test
    void kolmogorovsDistanceIsMinimisedAtItsKink() {
        Law law = new Law(Samples.model("weibull"));
        ToDoubleFunction<double[]> distance = values -> IntStream.range(0, TIMES.length)
                .mapToDouble(i ->
                        Math.abs(-Math.expm1(-law.at(values).cumulativeHazard(TIMES[i])) - (i + 0.5) / TIMES.length))
                .max()
                .orElseThrow();
        double least = DistancesTest.searched(distance, new double[] {2, 4}, new Random(1));
        for (String formula : List.of("max(abs(u - (i - 0.5) / n))", "max((u - (i - 0.5) / n)^2)")) {
            assertThat(distance.applyAsDouble(estimates("weibull", "minimize = \"" + formula + "\"", "")))
                    .isLessThan(least + 1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"max(u)", "abs(mean(u) - 0.5)", "(mean(u) - 0.5)^2"})
    void aDistanceWithNoSingleMinimumGivesNoEstimate(String formula) {
        fit("exact.csv", "estimators.own.minimize = \"" + formula + "\"", "--family", "weibull")
                .failed(3, "no weibull estimate");
    }

    /** The mean of the batteries' centroids rises with each time, so its cut runs between the means of their ends. */
    @Test
    void itGetsTargetsTheBootstrapAndCuts() {
        JsonObject own = fit(
                        "batteries.csv",
                        "estimators.own.values.mean = \"mean(t)\"",
                        "--family",
                        "exponential",
                        "--at",
                        10,
                        "--intervals",
                        "bootstrap,cut",
                        "--deltas",
                        0)
                .json();
        Sample sample = Samples.file("batteries");
        assertThat(Cli.value(own, "estimates", "estimate", "target", "R(10)"))
                .isCloseTo(Math.exp(-10 / sample.ordered().mean()), within(1e-12));
        assertThat(Cli.value(own, "intervals", "upper", "target", "mean", "interval", "cut"))
                .isCloseTo(
                        IntStream.range(0, sample.size())
                                        .mapToDouble(row -> sample.count(row) * sample.upper(row))
                                        .sum()
                                / sample.total(),
                        within(1e-9));
        assertThat(Cli.value(own, "intervals", "lower", "target", "mean", "interval", "bootstrap"))
                .isBetween(0.5 * sample.ordered().mean(), sample.ordered().mean());
    }

    /** Σt² / n is unbiased for the Rayleigh θ, with the variance θ² / n. */
    @Test
    void eachOfTwoSamplesGetsItsOwnFormula() {
        JsonObject result = Samples.simulate("""
                replications = 4000
                estimators.percentile.values.theta = "sum(t^2) / n"
                scenarios { model { strength { family = rayleigh, theta = 3 }, stress { family = rayleigh, theta = 1 } }
                  n = { strength = 9, stress = 25 }, methods = percentile }""");
        assertThat(Cli.value(result, "estimates", "bias", "target", "strength.theta"))
                .isCloseTo(0, within(4 / Math.sqrt(4000)));
        assertThat(Cli.value(result, "estimates", "mse", "target", "stress.theta"))
                .isCloseTo(0.04, withinPercentage(10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            values.mean = "sum(t) / i"                          | inside sum, mean, min or max at column 10
            values.mean = "sum(u)"                              | unknown name u
            values.mean = "sum(t"                               | expected ')' at column 6
            values.mean = "median(t)"                           | takes no argument at column 8
            values.mean = "quantile(50)"                        | takes one probability
            values.mean = "mean / 2"                            | in a cycle
            values.rate = "1 / mean(t)"                         | unknown parameter 'rate'
            values.mean = "ml.rate", uses.ml = mle              | unknown name ml.rate
            values.mean = "a.mean", uses.a = mlee               | did you mean mle
            values.mean = "a.mean", uses.a = own                | own uses own
            values.mean = "a.mean", uses.a = bayes              | needs a prior for mean
            minimize = "sum(t)"                                 | both the times and the law
            minimize = "sum(u)", values.mean = "1"              | either values
            minimise = "sum(u)"                                 | did you mean minimize
            """)
    void aFaultIsNamedWithItsPlace(String block, String message) {
        fit("exact.csv", "\nestimators.own { " + block + " }", "--family", "exponential")
                .failed(2, "own.conf, line 2", message);
    }

    @Test
    void aLongerCycleIsRefusedEvenIfUnused() {
        fit("exact.csv", """
                estimators { own.values.mean = "1", a { uses.x = b, values.mean = "x.mean" }, b { uses.x = a, values.mean = "x.mean" } }""", "--family", "exponential").failed(2, "a uses b uses a");
    }

    @Test
    void aValueOutOfRangeOrCensoredDataGiveNoEstimate() {
        fit("exact.csv", "estimators.own.values.mean = \"-2\"", "--family", "exponential")
                .failed(3, "gives -2");
        fit("few-failures.csv", "estimators.own.values.mean = \"mean(t)\"", "--family", "exponential")
                .failed(3, "censored");
    }

    @Test
    void aRunIsNotContinuedUnderAnotherDefinition() {
        String study = "scenarios { model { family = exponential, mean = 1 }, n = 5, methods = percentile }\n";
        String own = study + "estimators.percentile.values.mean = \"mean(t)\"";
        assertThat(Changes.between(StudyFile.parse("a", study), StudyFile.parse("b", own), 0))
                .singleElement()
                .asString()
                .contains("replaces");
        assertThat(Changes.between(
                        StudyFile.parse("a", own), StudyFile.parse("b", own.replace("mean(t)", "median()")), 0))
                .singleElement()
                .asString()
                .contains("estimators.percentile");
    }
}
