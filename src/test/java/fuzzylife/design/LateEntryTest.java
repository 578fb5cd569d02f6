package fuzzylife.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.goodness.Turnbull;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LateEntryTest {
    private static final int N = 20_000;

    @TempDir
    Path folder;

    private static Sample sample(String model, int n, String observe) {
        Study study = StudyFile.parse(
                "study.conf", "scenarios { model { " + model + " }, n = " + n + ", observe { " + observe + " } }");
        return new Replicator(study, study.cell(0)).data(0).get(0);
    }

    private static double mean(Sample sample, IntToDoubleFunction ofRow) {
        return IntStream.range(0, sample.size())
                        .mapToDouble(row -> sample.count(row) * ofRow.applyAsDouble(row))
                        .sum()
                / sample.total();
    }

    /** Given T > E, exponentials of means 6 and 3 leave E a mean of 2, and T - E one of 6. The bounds are four errors. */
    @Test
    void pairsAreDrawnUntilEnoughHaveEntered() {
        Sample sample = sample("family = exponential, mean = 6", N, "entry { family = exponential, mean = 3 }");
        assertThat(sample.total()).isEqualTo(N);
        assertThat(mean(sample, sample::entry)).isCloseTo(2, within(4 * 2 / Math.sqrt(N)));
        assertThat(mean(sample, row -> sample.lower(row) - sample.entry(row)))
                .isCloseTo(6, within(4 * 6 / Math.sqrt(N)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme = floor, width = 4, defuzzify = lower",
                "scheme = spread, left = 5, right = 1, defuzzify = centroid",
                "censor.time = 2",
                "censor.failures = 50",
                "censor.random { family = exponential, mean = 1 }"
            })
    void noUnitIsRecordedBeforeItsEntry(String observe) {
        Sample sample =
                sample("family = exponential, mean = 6", 500, observe + ", entry { family = exponential, mean = 3 }");
        assertThat(sample.total()).isEqualTo(500);
        assertThat(mean(sample, row -> sample.lower(row) < sample.entry(row) ? 1 : 0))
                .isZero();
    }

    /** With 1,000 replicates the Monte Carlo error is 0.007, and the bound is 3.6 of those. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "model { family = gamma, shape = 3, scale = 3 }, observe { scheme = floor, width = 3, censor.time = 14, entry { family = exponential, mean = 5 } }",
                "model.causes = [{ family = weibull, shape = 1.5, scale = 12 }, { family = weibull, shape = 3, scale = 10 }], observe { scheme = partition, peaks = [0, 2, 4, 7, 9], mask = 0.3, entry { family = exponential, mean = 1 } }"
            })
    void intervalsCoverAsStatedUnderAFuzzyPartition(String scenario) {
        JsonObject result = Samples.simulate("replications = 1000, scenarios { " + scenario
                + ", n = 400, methods { estimator = mle, intervals = log-wald } }");
        assertThat(Cli.rows(result, "failures")).isEmpty();
        assertThat(Cli.rows(result, "intervals"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.get("coverage").getAsDouble()).isCloseTo(0.95, within(0.025)));
    }

    /** Each entry within the first cell is a kink of the likelihood, and the earliest is a local maximum. */
    @Test
    void noFixedThresholdBeatsTheFittedOne() {
        Sample sample = sample(
                "family = shifted-exponential, location = 2, rate = 0.2",
                400,
                "scheme = floor, width = 3, entry { family = exponential, mean = 5 }");
        double best = Samples.fit("mle", Samples.coordinates("shifted-exponential"), sample)
                .logLikelihood();
        for (double location = -1; location < 3; location += 0.07) {
            assertThat(Samples.fit(
                                    "mle",
                                    new Coordinates(
                                            Samples.model("shifted-exponential"), new double[] {location, Double.NaN}),
                                    sample)
                            .logLikelihood())
                    .isLessThan(best + 1e-3);
        }
    }

    /** Two failures in an exposure of 3 + 1 + 2: the mean is 3, and its posterior inverse-gamma(2 + 2, 2 + 6) has the mean 8 / 3. */
    @Test
    void anExponentialFitCountsOnlyTheTimeUnderWatch() {
        Path file = Cli.write(folder, "late.csv", "Entry (h);time;failed\n;3;1\n1,5;2,5;1\n4;6;0\n");
        JsonObject fit = Cli.fit(file, "--family", "exponential");
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "mean")).isCloseTo(3, within(1e-9));
        assertThat(fit.getAsJsonObject("data").get("late_entry").getAsInt()).isEqualTo(2);
        assertThat(Cli.value(
                        Cli.fit(
                                file,
                                "--family",
                                "exponential",
                                "--estimator",
                                "bayes",
                                "--prior",
                                "mean=inverse-gamma(2, 2)"),
                        "estimates",
                        "estimate",
                        "target",
                        "mean"))
                .isCloseTo(8 / 3.0, withinPercentage(0.01));
    }

    /** At 2, 4 and 6 there are 2, 3 and 2 units at risk. The unit that enters at 2 is not yet among them. */
    @Test
    void theNonParametricCurveCountsAUnitOnlyAfterItsEntry() {
        Sample sample = new Sample();
        sample.add(new Trapezoid().setExact(2), 1, 0, 0);
        sample.add(new Trapezoid().setExact(4), 1, 0, 1);
        sample.add(new Trapezoid().setCensored(5), 1, 0, 2);
        sample.add(new Trapezoid().setExact(6), 1, 0, 3);
        sample.add(new Trapezoid().setCensored(8), 1, 0, 5);
        assertThat(Turnbull.toDraw(sample).steps().stream()
                        .mapToDouble(step -> step[2])
                        .toArray())
                .containsExactly(new double[] {1 / 2.0, 1 / 3.0, 1 / 6.0}, within(1e-6));
    }

    /** Ignoring the entries would put it near 0.85 at time 5; 0.03 is over four of its standard errors. */
    @Test
    void theCurveOfFuzzyLateEntrantsFollowsTheLaw() {
        Sample sample = sample(
                "family = weibull, shape = 2, scale = 7",
                N,
                "scheme = floor, entry { family = exponential, mean = 6 }");
        assertThat(Turnbull.toDraw(sample).steps().stream()
                        .filter(step -> step[0] <= 5)
                        .reduce((a, b) -> b)
                        .orElseThrow()[2])
                .isCloseTo(Math.exp(-25 / 49.0), within(0.03));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            entry,time\\n2024-01-03,5\\n2024-02-01,7 | 6 | cannot be ages at entry
            entry,time\\n2019,5\\n2020,7 | 6 | cannot be ages at entry
            entry,time\\n1,5\\n2,0.5\\n3,6.5 | 4 | cannot be ages at entry
            entry,time\\n1,5\\n2,7                   | 4.5 | --columns ignore=entry
            entry,time\\n1,5\\n2,7\\n3,6\\n4,9\\n5,8 | 7 | numbers the rows
            entry,time\\nNA,5\\n3,7 | 4.5 | as watched from new
            entry (months),time (years)\\n2,5\\n3,7 | 3.5 | different units
            start,end,failed\\n4,4,1\\n2,7,0 | 6 | --columns entry=start,time=end
            """)
    void aColumnCalledEntryIsJudgedByItsValues(String text, double mean, String note) {
        Cli done = Cli.run(
                "fit",
                Cli.write(folder, "data.csv", text.replace("\\n", "\n")),
                "--family",
                "exponential",
                "--format",
                "json");
        assertThat(Cli.value(done.json(), "estimates", "estimate", "target", "mean"))
                .isCloseTo(mean, within(1e-9));
        assertThat(done.err()).contains(note);
    }

    @Test
    void whatCannotBeIsRefused() {
        Cli.run("fit", Cli.write(folder, "a.csv", "entry,time\n0.5,5\n8,7\n"), "--family", "weibull")
                .failed(2, "line 3", "ends before its entry at 8");
        Cli.run(
                        "fit",
                        Cli.write(folder, "b.csv", "in,time\n9,5\n8,7\n"),
                        "--family",
                        "weibull",
                        "--columns",
                        "entry=in")
                .failed(2, "line 2", "ends before its entry");
        assertThatThrownBy(() -> sample(
                        "family = weibull, shape = 3, scale = 1",
                        9,
                        "entry { family = lognormal, meanlog = 2, sdlog = 0.1 }"))
                .hasMessageContaining("fewer than 1 in 1000");
        assertThatThrownBy(
                        () -> Samples.simulate(
                                "scenarios { model { family = exponential, mean = 1 }, n = 9, methods = least-squares, observe.entry { family = exponential, mean = 1 } }"))
                .hasMessageContaining("least-squares cannot take late entry; use mle, bayes");
    }
}
