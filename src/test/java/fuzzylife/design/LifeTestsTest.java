package fuzzylife.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.input.BadInput;
import fuzzylife.studyfile.StudyFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each design against theory, for exponential lives of mean 2. Bounds are four Monte Carlo errors. */
class LifeTestsTest {
    private static final int REPLICATIONS = 40_000;
    private static final String EXPONENTIAL = "family = exponential, mean = 2";

    private static String study(String model, Object n, String observe) {
        return "replications = %d, scenarios { model { %s }, n = %s, observe { %s } }"
                .formatted(REPLICATIONS, model, n, observe);
    }

    private static void assertMean(JsonObject result, String table, String column, double expected, Object... where) {
        assertThat(Cli.value(result, table, column, where))
                .isCloseTo(expected, within(1e-9 + 4 * Cli.value(result, table, column + "_mcse", where)));
    }

    /** Of a progressive test: each wait is exponential, at the rate of the units then on test. */
    private static double duration(int units, int groupSize, String counts) {
        double sum = 0;
        int left = units;
        for (double count : Samples.numbers(counts)) {
            sum += 2.0 / (left * groupSize);
            left -= 1 + (int) count;
        }
        return sum;
    }

    /** Whatever the withdrawals, the MLE is gamma of shape 5: its variance is 4 / 5, and its mean absolute error 4 · 5⁴ e⁻⁵ / 4!. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            failures = 5                                   | 1 | 0 0 0 0 7
            failures = 0.375                               | 1 | 0 0 0 0 7
            failures = 5, withdraw = first                 | 1 | 7 0 0 0 0
            failures = 5, withdraw = even                  | 1 | 2 2 1 1 1
            withdraw = [0, 3, 0, 4, 0]                     | 1 | 0 3 0 4 0
            withdraw = [0, 3, 0, 4, 0], group-size = 3     | 3 | 0 3 0 4 0
            failures = 5, group-size = 2                   | 2 | 0 0 0 0 7
            failures = 5, withdraw = first, time = 1e-9, stop = adapt | 1 | 0 0 0 0 7
            failures = 5, withdraw = even, time = 1e9, stop = adapt   | 1 | 2 2 1 1 1
            failures = 5, withdraw = even, time = 1e-9, stop = last   | 1 | 2 2 1 1 1
            """)
    void aProgressiveTestHasAGammaEstimateAndAKnownDuration(String censor, int groupSize, String counts) {
        JsonObject result = Samples.simulate(study(EXPONENTIAL, 12, "censor { " + censor + " }"));
        assertMean(result, "estimates", "bias", 0);
        assertMean(result, "estimates", "mse", 0.8);
        assertMean(result, "estimates", "mae", 4 * 625 * Math.exp(-5) / 24);
        assertMean(result, "durations", "mean_failures", 5);
        assertMean(result, "durations", "mean_duration", duration(12, groupSize, counts));
    }

    /** The failures by time t are binomial, and the test is still on at t while they are fewer than 5. */
    @ParameterizedTest
    @ValueSource(strings = {"first", "last"})
    void aHybridTestEndsAtTheEarlierOrTheLater(String stop) {
        boolean first = stop.equals("first");
        DoubleFunction<BinomialDistribution> failed = time -> new BinomialDistribution(12, -Math.expm1(-time / 2));
        double failures = IntStream.rangeClosed(0, 12)
                .mapToDouble(
                        count -> failed.apply(1).probability(count) * (first ? Math.min(count, 5) : Math.max(count, 5)))
                .sum();
        // A test also ends when its last unit has failed.
        double duration = IntStream.range(0, 20_000)
                        .mapToDouble(i -> (i + 0.5) / 1000)
                        .map(time -> time < 1
                                ? failed.apply(time).cumulativeProbability(first ? 4 : 11)
                                : first ? 0 : failed.apply(time).cumulativeProbability(4))
                        .sum()
                / 1000;
        JsonObject result =
                Samples.simulate(study(EXPONENTIAL, 12, "censor { failures = 5, time = 1, stop = " + stop + " }"));
        assertMean(result, "durations", "mean_failures", failures);
        assertMean(result, "durations", "mean_duration", duration);
    }

    /**
     * Of 6 units, 3 leave at the first failure, which has the rate 3, and the test awaits a second. The first comes by time 0.5
     * with the chance p = 1 - e^-1.5, and both do with the chance that a sum of waits at the rates 3 and 1 is below 0.5.
     */
    @Test
    void theTimeOfAProgressiveTestEndsItOrHoldsItsWithdrawalsBack() {
        String censor = "censor { withdraw = [3, 1], time = 0.5, stop = %s }";
        double one = 1 - Math.exp(-1.5);
        double both = 1 - (3 * Math.exp(-0.5) - Math.exp(-1.5)) / 2;
        assertMean(
                Samples.simulate(study(EXPONENTIAL, 6, censor.formatted("first"))),
                "durations",
                "mean_failures",
                one + both);
        assertMean(
                Samples.simulate(study(EXPONENTIAL, 6, censor.formatted("adapt"))),
                "durations",
                "mean_duration",
                1.0 / 3 + one + (1 - one) / 2.5);
        // Under last, a third failure is seen if the two that remain both fail in time: waits at the rates 3, 1 and
        // 1/2.
        double three = 1 - 0.1 * Math.exp(-1.5) + 1.5 * Math.exp(-0.5) - 2.4 * Math.exp(-0.25);
        assertMean(
                Samples.simulate(study(EXPONENTIAL, 6, censor.formatted("last"))),
                "durations",
                "mean_failures",
                2 + three);
    }

    /** Causes of the means 3 and 6 make a system of the mean 2. */
    @Test
    void causesRecordingsAndTwoSamplesGoThroughTheSameTest() {
        String observe = "scheme = floor, width = 0.1, censor { failures = 0.5, withdraw = even }";
        String causes = "causes = [{ family = exponential, mean = 3 }, { family = exponential, mean = 6 }]";
        assertMean(
                Samples.simulate(study(causes, 8, observe)), "durations", "mean_duration", duration(8, 1, "1 1 1 1"));
        JsonObject two = Samples.simulate(study(
                "strength { %s }, stress { %s }".formatted(EXPONENTIAL, EXPONENTIAL),
                "{ strength = 8, stress = 5 }",
                observe));
        assertMean(two, "durations", "mean_duration", duration(8, 1, "1 1 1 1"), "sample", "strength");
        assertMean(two, "durations", "mean_duration", duration(5, 1, "1 1 0"), "sample", "stress");
    }

    @Test
    void aCompleteTestLastsUntilItsLastFailure() {
        assertMean(
                Samples.simulate(study(EXPONENTIAL, 3, "scheme = exact")),
                "durations",
                "mean_duration",
                duration(3, 1, "0 0 0"));
    }

    @Test
    void aListMakesCellsOnlyForItsOwnSizeAndPlanPrintsIt(@TempDir Path folder) {
        String text = """
                scenarios { model { family = exponential, mean = 2 }, n = [6, 12]
                  observe = [{ label = a, censor.withdraw = [4, 0] }, { label = b, censor { failures = 5, withdraw = even, time = 3 } }] }""";
        assertThat(StudyFile.parse("study", text)
                        .allCells()
                        .map(cell -> cell.n() + cell.design().label()))
                .containsExactly("6a", "6b", "12b");
        assertThat(Cli.run("plan", Cli.write(folder, "study.conf", text))
                        .succeeded()
                        .out())
                .contains(
                        "a, n = 6: withdraws (4, 0)",
                        "b, n = 12: withdraws (2*2, 1*3), and ends at failure 5 or at time 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            censor.withdraw = [5, 0, 3]                     | 3 failures + 8 withdrawals = 11, and n is 12
            censor { failures = 2, withdraw = [5, 0, 4] }   | must be the length of withdraw, 3
            censor.withdraw = [13, -2, -2]                  | must be from 0
            censor.withdraw = even                          | needs the key failures
            censor.failures = 13                            | 13 failures are more than n = 12
            censor.failures = 0.01                          | rounds to no failure
            censor.failures = 2.5                           | whole number
            censor { failures = 5, stop = last }            | only for a hybrid test
            censor { failures = 5, group-size = 100000 }    | more than the limit
            censor { time = 1, random.family = weibull }    | random alone
            defuzzify = graded                              | did you mean graded-mean
            defuzzify = "(a + x) / 2"                       | unknown name x
            defuzzify = 3                                   | must hold one of the corners
            """)
    void aDesignThatCannotBeCarriedOutIsRefused(String observe, String message) {
        assertThatThrownBy(() -> StudyFile.parse("study", study(EXPONENTIAL, 12, observe)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    /** The triangle (x / 2, x, 2x) gives a multiple of x, and the estimate is that multiple of the mean. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            peak            | 1
            graded-mean     | 1.0833333333333333
            sqrt(a * d) / 4 | 0.25
            d - a           | 1.5
            """)
    void eachWayToDefuzzifyTakesItsNumber(String way, double multiple) {
        double plain = Cli.value(Samples.simulate(study(EXPONENTIAL, 2, "scheme = exact")), "estimates", "mean");
        JsonObject result = Samples.simulate(
                study(EXPONENTIAL, 2, "scheme = factor, k-min = 0.5, k-max = 2, defuzzify = \"" + way + "\""));
        assertThat(Cli.value(result, "estimates", "mean")).isCloseTo(multiple * plain, within(1e-10));
    }

    /** An analyst who writes down centroids takes the last set at its peak as well. */
    @Test
    void estimatorsForPlainNumbersTakeAPartitionsLastSetAtItsPeak() {
        JsonObject result = Samples.simulate("""
                replications = 200
                estimators.blend { uses.a = mps, values.mean = "(a.mean + mean(t)) / 2" }
                scenarios { model { family = exponential, mean = 2 }, n = 20, methods = [least-squares, mps, blend]
                  observe = [{ label = fuzzy, scheme = partition, peaks = [0.5, 1, 2, 4] }, { label = plain, scheme = partition, peaks = [0.5, 1, 2, 4], defuzzify = centroid }] }""");
        assertThat(Cli.rows(result, "failures")).isEmpty();
        for (String method : List.of("least-squares", "mps", "blend")) {
            assertThat(Cli.value(result, "estimates", "mean", "method", method, "observe", "fuzzy"))
                    .isCloseTo(
                            Cli.value(result, "estimates", "mean", "method", method, "observe", "plain"), within(0.03));
        }
    }

    @Test
    void aUserIsWarnedOfALastSetAndVagueCensoringIsStillRefused(@TempDir Path folder) {
        String rows = "lower,core_lower,core_upper,upper\n0,0,1,2\n1,2,2,3\n2,3,3,4\n%s,inf,inf\n";
        Path partition = Cli.write(folder, "partition.csv", rows.formatted("3,4"));
        assertThat(Cli.warnings(Cli.fit(
                        partition, "--family", "exponential", "--estimator", "least-squares", "--intervals", "none")))
                .contains("last set");
        Cli.run(
                        "fit",
                        Cli.write(folder, "censored.csv", rows.formatted("2.5,3.5")),
                        "--family",
                        "exponential",
                        "--estimator",
                        "least-squares")
                .failed(3, "censored");
        // Nothing here shows a partition, nor may a resample that lacks the row which overlaps.
        for (String edge : List.of("5,6", "3.5,6")) {
            String vague = rows.replace("%s,inf,inf\n", "%s,inf,inf\n".repeat(3));
            String[] options = {"--family", "exponential", "--estimator", "mps"};
            JsonObject fuzzy = Cli.fit(Cli.write(folder, "vague.csv", vague.replace("%s", edge)), (Object[]) options);
            JsonObject crisp = Cli.fit(Cli.write(folder, "crisp.csv", vague.replace("%s", "6,6")), (Object[]) options);
            // The refits start from different points, and so end a little apart.
            for (String end : List.of("lower", "upper")) {
                double expected = Cli.value(crisp, "intervals", end, "target", "mean");
                assertThat(Cli.value(fuzzy, "intervals", end, "target", "mean"))
                        .isCloseTo(expected, within(1e-5 * expected));
            }
        }
    }

    @Test
    void aFormulaWithoutAValueEndsTheRunWithItsPlace(@TempDir Path folder) {
        Path file = Cli.write(
                folder, "study.conf", study(EXPONENTIAL, 5, "scheme = floor, width = 0.001, defuzzify = \"log(a)\""));
        Cli.run("run", file, "--out", folder.resolve("out"))
                .failed(2, "line 1", "defuzzify: 'log(a)' has no finite value");
    }
}
