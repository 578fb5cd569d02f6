package fuzzylife.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Method;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.family.Exponential;
import fuzzylife.family.Families;
import fuzzylife.family.JointModel;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.fuzzy.Trapezoid;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalsTest {
    private static final String DATA = "src/test/resources/cases/data/";

    /** With 2,000 replicates the Monte Carlo error is 0.005, and the bound is 3.6 of those. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "exponential, mean = 8",
                "exponential-sum, rate = 0.3, a = 2, b = 1",
                "rayleigh, theta = 100",
                "weibull, shape = 2, scale = 10",
                "gamma, shape = 3, scale = 3",
                "log-logistic, shape = 3, scale = 9",
                "birnbaum-saunders, shape = 0.6, scale = 8",
                "lognormal, meanlog = 2, sdlog = 0.6",
                "lindley, theta = 0.2"
            })
    void profileIntervalsCoverAsStatedUnderAFuzzyPartition(String model) {
        JsonObject result = Samples.simulate("replications = 2000, scenarios { model { family = " + model + """
                 }, n = 200, reliability.at = 6, methods { estimator = mle, intervals = profile }
                observe { scheme = partition, peaks = [0, 2, 4, 7, 10, 14, 20, 30] } }""");
        assertThat(Cli.rows(result, "failures")).isEmpty();
        assertThat(Cli.rows(result, "intervals"))
                .hasSizeGreaterThan(1)
                .allSatisfy(row -> assertThat(row.get("coverage").getAsDouble()).isCloseTo(0.95, within(0.0175)));
    }

    /** For an exponential mean m, the likelihood ratio is 2n (x - 1 - ln x) at x = estimate / m. */
    @Test
    void profileEndsSolveTheLikelihoodRatioForEveryTarget(@TempDir Path folder) {
        JsonObject fit = Cli.fit(
                Cli.write(folder, "few.csv", "time\n1\n2\n6\n"),
                "--family",
                "exponential",
                "--intervals",
                "profile",
                "--at",
                "2");
        for (String end : List.of("lower", "upper")) {
            double mean = Cli.value(fit, "intervals", end, "target", "mean");
            assertThat(6 * (3 / mean - 1 - Math.log(3 / mean))).isCloseTo(3.841458820694124, within(1e-6));
            assertThat(Cli.value(fit, "intervals", end, "target", "R(2)")).isCloseTo(Math.exp(-2 / mean), within(1e-6));
            assertThat(Cli.value(fit, "intervals", end, "target", "median-life"))
                    .isCloseTo(mean * Math.log(2), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "few-failures, weibull",
        "few-failures, lognormal",
        "few-failures, gamma",
        "clustered, gamma",
        "decades, weibull",
        "outlier, log-logistic",
        "tiny-times, birnbaum-saunders",
        "near-zero, gamma"
    })
    void atAProfileEndTheHeldFitIsOneCutBelowTheBest(String data, String family) {
        JsonObject fit = Cli.fit(DATA + data + ".csv", "--family", family, "--intervals", "profile");
        for (Parameter parameter : Families.named(family).parameters()) {
            for (String end : List.of("lower", "upper")) {
                double value = Cli.value(fit, "intervals", end, "target", parameter.name());
                JsonObject held =
                        Cli.fit(DATA + data + ".csv", "--family", family, "--fix", parameter.name() + "=" + value);
                assertThat(fit.get("log_likelihood").getAsDouble()
                                - held.get("log_likelihood").getAsDouble())
                        .isCloseTo(1.920729410347062, within(1e-4));
            }
        }
    }

    /** At a mean life m, the likelihood is -n ln s - (Σ t - n (m - s)) / s, over spreads s that keep the location below the data. */
    @Test
    void theProfileOfAMeanLifeMovesItsThreshold(@TempDir Path folder) {
        JsonObject fit = Cli.fit(
                Cli.write(folder, "six.csv", "time\n2.67\n15.59\n3.59\n6.53\n3.62\n4.55\n"),
                "--family",
                "shifted-exponential",
                "--intervals",
                "profile");
        for (String end : List.of("lower", "upper")) {
            double mean = Cli.value(fit, "intervals", end, "target", "mean-life");
            double best = IntStream.range(0, 100_000)
                    .mapToDouble(i -> mean - 2.67 + i * 1e-4)
                    .map(spread -> -6 * Math.log(spread) - (36.55 - 6 * (mean - spread)) / spread)
                    .max()
                    .orElseThrow();
            assertThat(fit.get("log_likelihood").getAsDouble() - best).isCloseTo(1.920729410347062, within(1e-3));
        }
    }

    @Test
    void aThresholdGetsNoWaldIntervalAndTheOutputSaysSo() {
        JsonObject fit = Cli.fit(DATA + "exact.csv", "--family", "shifted-exponential", "--intervals", "wald");
        assertThat(Cli.rows(fit, "intervals", "target", "location")).isEmpty();
        assertThat(Cli.rows(fit, "intervals", "target", "rate")).hasSize(1);
        assertThat(fit.get("notes").toString()).contains("threshold");
    }

    /** Of ten units, seven at 1 and three at 11: a resample's mean is 1 + Binomial(10, 0.3), with quantiles 1 and 7. */
    @ParameterizedTest
    @ValueSource(strings = {"mle", "moments"})
    void percentilesAreThoseOfTheExactBootstrapLaw(String estimator, @TempDir Path folder) {
        JsonObject fit = Cli.fit(
                Cli.write(folder, "two.csv", "time,count\n1,7\n11,3\n"),
                "--family",
                "exponential",
                "--estimator",
                estimator,
                "--intervals",
                "bootstrap",
                "--resamples",
                100_000);
        assertThat(Cli.value(fit, "intervals", "lower", "target", "mean")).isCloseTo(1, within(1e-9));
        assertThat(Cli.value(fit, "intervals", "upper", "target", "mean")).isCloseTo(7, within(1e-9));
    }

    /** From SciPy's bootstrap(method = "BCa") with 4 million resamples; the bounds are four errors of 100,000. */
    @Test
    void bcaMatchesSciPy(@TempDir Path folder) {
        Path file =
                Cli.write(folder, "skewed.csv", "time\n0.31\n0.72\n1.13\n1.57\n2.29\n2.93\n3.71\n5.39\n8.17\n17.03\n");
        JsonObject fit = Cli.fit(file, "--family", "exponential", "--intervals", "bca", "--resamples", 100_000);
        assertThat(Cli.value(fit, "intervals", "lower", "target", "mean")).isCloseTo(2.243, within(0.03));
        assertThat(Cli.value(fit, "intervals", "upper", "target", "mean")).isCloseTo(9.020, within(0.12));
    }

    /** From all 5⁵ resamples, fitted by SciPy. The 120 that equal the data count half; as 0 they give 2.712 and 6.276. */
    @Test
    void bcaCountsAResampleThatEqualsTheDataAsATie(@TempDir Path folder) {
        Path file = Cli.write(folder, "five.csv", "time\n3.1\n5.9\n8.2\n12.5\n19.4\n");
        JsonObject fit = Cli.fit(file, "--family", "weibull", "--intervals", "bca", "--resamples", 20_000);
        assertThat(Cli.value(fit, "intervals", "upper", "target", "shape")).isCloseTo(2.82467, within(1e-3));
        assertThat(Cli.value(fit, "intervals", "lower", "target", "scale")).isCloseTo(6.39564, within(1e-3));
    }

    /** A resample lacks the lone failure of cause 2 with probability 0.9^10 = 0.349, give or take 0.005. */
    @Test
    void resamplesWithNoEstimateAreCounted(@TempDir Path folder) {
        Path file = Cli.write(folder, "rare.csv", "time,cause,count\n1,1,4\n3,1,5\n2,2,1\n");
        String note = Cli.fit(file, "--family", "exponential", "--intervals", "bootstrap", "--resamples", 10_000)
                .getAsJsonArray("notes")
                .get(0)
                .getAsString();
        assertThat(note).contains("of 10000 resamples gave no estimate");
        assertThat(Integer.parseInt(note.split(" ")[0])).isCloseTo(3487, within(200));
    }

    /** Holding a third, absent cause takes the general refits; 1.5% is four errors of the two runs' difference. */
    @Test
    void theSufficientBootstrapAgreesWithRefittingEachResample() {
        Sample sample = new Sample();
        IntStream.range(0, 61)
                .forEach(i ->
                        sample.add(new Trapezoid().setCell(i % 5, 1, 0.5, 0.5), 1, i % 7 == 0 ? 0 : 1 + i % 3 / 2));
        List<Band> bands = Stream.of(List.of(Double.NaN, Double.NaN), List.of(Double.NaN, Double.NaN, 1e30))
                .map(fixed -> {
                    JointModel model =
                            JointModel.of(new Model(Collections.nCopies(fixed.size(), new Exponential()), true));
                    Method method = new Method(
                            new MaximumLikelihood(), model, fixed, List.of(new BootstrapInterval(false, 40_000)), 0.95);
                    return Analysis.readOnce(
                                    new Estimation(method, Accuracy.FULL).run(new Strata(sample), 1),
                                    method.parameterTargets(),
                                    method.intervals())
                            .bands()
                            .get(0);
                })
                .toList();
        assertThat(bands.get(0).lower(0, 0)).isCloseTo(bands.get(1).lower(0, 0), withinPercentage(1.5));
        assertThat(bands.get(0).upper(0, 0)).isCloseTo(bands.get(1).upper(0, 0), withinPercentage(1.5));
    }

    /** The mean of 1e8 grouped units is normal with the usual error; 12% is 4.5 errors of a percentile's distance. */
    @Test
    void hugeGroupsAreResampledByBinomials(@TempDir Path folder) {
        JsonObject fit = Cli.fit(
                Cli.write(folder, "big.csv", "time,count\n1,5e7\n3,5e7\n"),
                "--family",
                "exponential",
                "--intervals",
                "bootstrap",
                "--resamples",
                3000);
        assertThat(Cli.value(fit, "intervals", "upper", "target", "mean") - 2).isCloseTo(1.96e-4, withinPercentage(12));
    }
}
