package fuzzylife.goodness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.family.Law;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GoodnessTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Law UNIT_EXPONENTIAL = new Law(Samples.model("exponential")).at(new double[] {1});

    @TempDir
    Path folder;

    static List<Calibration.Case> cases() {
        return Calibration.CASES;
    }

    /** By Dvoretzky, Kiefer and Wolfowitz, 200 uniform values stray by 0.15 with a chance of 2 exp(-400 × 0.15²) = 0.0002. */
    @ParameterizedTest
    @MethodSource("cases")
    void pValuesAreUniformUnderTheTrueLaw(Calibration.Case example) {
        assertThat(Calibration.byStatistic(Calibration.pValues(example, example.model(), 200, 24)))
                .allSatisfy(p -> assertThat(Calibration.distance(p, 24)).isLessThan(0.15));
    }

    /** Under the true law a share of 0.3 would be seven standard errors from 0.05. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3, 5, 7})
    void aWrongLawIsRejected(int index) {
        List<Goodness> all = Calibration.pValues(
                Calibration.CASES.get(index), "family = shifted-exponential, location = 5, rate = 0.25", 40, 39);
        assertThat(Calibration.shareUpTo(Calibration.byStatistic(all).get(2), 0.05))
                .isGreaterThan(0.3);
    }

    /** The textbook sums, with ties and with a time so far out that its u rounds to 1. */
    @Test
    void exactDataGiveThePlainStatistics() {
        double[] times = {1e-9, 0.2, 0.7, 0.7, 0.7000001, 1.5, 60};
        int n = times.length;
        double ks = 0;
        double cvm = 1.0 / (12 * n);
        double ad = -n;
        for (int i = 1; i <= n; i++) {
            double u = -Math.expm1(-times[i - 1]);
            ks = Math.max(ks, Math.max((double) i / n - u, u - (i - 1.0) / n));
            cvm += Math.pow(u - (2 * i - 1.0) / (2 * n), 2);
            ad -= (2 * i - 1) * (Math.log(u) - times[n - i]) / n;
        }
        assertThat(Distances.between(Turnbull.estimate(Samples.exact(times)), UNIT_EXPONENTIAL))
                .containsExactly(new double[] {ks, cvm, ad}, within(1e-10));
    }

    /** Three of ten units fail by time 1 and four by time 2, in cells; the integrals are midpoint sums in u up to the censoring. */
    @Test
    void withinACellTheEstimateFollowsTheLaw() {
        Sample sample = new Sample();
        sample.add(new Trapezoid().set(0, 0, 1, 1), 3, 0);
        sample.add(new Trapezoid().set(1, 1, 2, 2), 4, 0);
        sample.add(new Trapezoid().setCensored(2), 3, 0);
        double first = 1 - Math.exp(-1);
        double second = 1 - Math.exp(-2);
        double cvm = 0;
        double ad = 0;
        for (int i = 0; i < 100_000; i++) {
            double u = (i + 0.5) * second / 100_000;
            double gap = (u < first ? 0.3 * u / first : 0.3 + 0.4 * (u - first) / (second - first)) - u;
            cvm += 10 * gap * gap * second / 100_000;
            ad += 10 * gap * gap / (u * (1 - u)) * second / 100_000;
        }
        assertThat(Distances.between(Turnbull.estimate(sample), UNIT_EXPONENTIAL))
                .containsExactly(new double[] {first - 0.3, cvm, ad}, within(1e-7));
    }

    /** The classes of a fuzzy partition are compared by their shares: the law gives the first ∫ μ dF = 1 - (e⁻¹ - e⁻²). */
    @Test
    void overASlopingEdgeTheLawCountsByItsMean() {
        Sample sample = new Sample();
        sample.add(new Trapezoid().set(0, 0, 1, 2), 4, 0);
        sample.add(new Trapezoid().set(1, 2, INFINITY, INFINITY), 6, 0);
        assertThat(Distances.between(Turnbull.estimate(sample), UNIT_EXPONENTIAL)[0])
                .isCloseTo(1 - Math.exp(-1) + Math.exp(-2) - 0.4, within(1e-7));
    }

    @Test
    void asTrianglesNarrowTheirStatisticsBecomeThePlainOnes() {
        Sample narrow = new Sample();
        DoubleStream.of(0.3, 1, 2.5)
                .forEach(time -> narrow.add(new Trapezoid().set(time - 1e-9, time, time, time + 1e-9), 1, 0));
        assertThat(Distances.between(Turnbull.estimate(narrow), UNIT_EXPONENTIAL))
                .containsExactly(
                        Distances.between(Turnbull.estimate(Samples.exact(0.3, 1, 2.5)), UNIT_EXPONENTIAL),
                        within(1e-7));
    }

    /** An exponential law forgets its age, so entry at 5 only shifts the times. */
    @Test
    void withLateEntryTheLawIsConditionalOnTheFirstEntry() {
        Sample late = new Sample();
        DoubleStream.of(5.3, 6, 7.5).forEach(time -> late.add(new Trapezoid().setExact(time), 1, 0, 5));
        assertThat(Distances.between(Turnbull.estimate(late), UNIT_EXPONENTIAL))
                .containsExactly(
                        Distances.between(Turnbull.estimate(Samples.exact(0.3, 1, 2.5)), UNIT_EXPONENTIAL),
                        within(1e-12));
    }

    /** For current-status data the maximum is the isotonic regression of the shares failed: 1/3, 1/3, 1/3, 1/2, 1/2, 1. */
    @Test
    void currentStatusDataGiveTheIsotonicRegression() {
        Sample sample = new Sample();
        boolean[] failed = {true, false, false, true, false, true};
        IntStream.rangeClosed(1, 6)
                .forEach(time -> sample.add(
                        failed[time - 1] ? new Trapezoid().set(0, 0, time, time) : new Trapezoid().setCensored(time),
                        1,
                        0));
        assertThat(Turnbull.estimate(sample).steps().stream()
                        .flatMapToDouble(step -> DoubleStream.of(step[0], step[2]))
                        .toArray())
                .containsExactly(new double[] {1, 2 / 3.0, 4, 0.5, 6, 0}, within(1e-6));
    }

    /** A law is the maximum exactly when no time at all has a gradient Σ μ(t) / L above that of the units at risk (Lindsay, 1983). */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void noTimeImprovesOnTheEstimateOfMixedRows(int seed) {
        Random random = new Random(seed);
        Sample sample = new Sample();
        for (int row = 0; row < 15 * seed; row++) {
            double[] corners = random.doubles(4, 0, 4)
                    .map(corner -> seed % 2 == 0 ? Math.ceil(corner) : corner)
                    .sorted()
                    .toArray();
            double shift = random.nextInt(8) - 1;
            Arrays.setAll(corners, i -> i > 0 ? Math.max(0.5, corners[i] + shift) : corners[i] + shift);
            int[] chosen = new int[][] {
                        {0, 1, 2, 3}, {0, 1, 1, 3}, {1, 1, 3, 3}, {2, 2, 2, 2}, {1, 1, 4, 4}, {0, 1, 4, 4}, {1, 1, 1, 3}
                    }
                    [random.nextInt(seed % 3 == 0 ? 2 : 7)];
            double[] ends = Arrays.stream(chosen)
                    .mapToDouble(i -> i < 4 ? corners[i] : INFINITY)
                    .toArray();
            sample.add(
                    new Trapezoid().set(ends[0], ends[1], ends[2], ends[3]),
                    1 + random.nextInt(3),
                    0,
                    seed > 8 && row % 3 == 1 && ends[3] > 3.3 && ends[2] > 3.3 && ends[3] < INFINITY ? 3.3 : 0);
        }
        List<double[]> atoms = new ArrayList<>(Turnbull.estimate(sample).steps());
        atoms.add(new double[] {1e9, atoms.get(atoms.size() - 1)[2], 0});
        double[] chances = IntStream.range(0, sample.size())
                .mapToDouble(row -> atoms.stream()
                        .mapToDouble(atom -> (atom[1] - atom[2]) * membership(sample, row, atom[0]))
                        .sum())
                .toArray();
        double[] entering = IntStream.range(0, sample.size())
                .mapToDouble(row -> atoms.stream()
                        .filter(atom -> atom[0] > sample.entry(row))
                        .mapToDouble(atom -> atom[1] - atom[2])
                        .sum())
                .toArray();
        DoubleStream corners = IntStream.range(0, 2 * sample.size())
                .mapToDouble(i -> sample.corner(1 + i % 2)[i / 2])
                .filter(Double::isFinite);
        DoubleStream.concat(corners, DoubleStream.iterate(0.001, time -> time < 13, time -> time + 0.01))
                .forEach(time -> assertThat(IntStream.range(0, sample.size())
                                .mapToDouble(row -> sample.count(row)
                                        * (membership(sample, row, time) / chances[row]
                                                - (time > sample.entry(row) ? 1 / entering[row] : 0)))
                                .sum())
                        .as("at %s", time)
                        .isLessThan(1e-5 * sample.total()));
    }

    /** A sharp lower end is open. */
    private static double membership(Sample sample, int row, double time) {
        return time <= sample.entry(row) || (time == sample.lower(row) && sample.coreUpper(row) > time)
                ? 0
                : sample.get(row, new Trapezoid()).membership(time);
    }

    private Cli test(String text, Object... more) {
        return Cli.run(Stream.concat(
                        Stream.of(
                                "fit",
                                Cli.write(folder, "data.csv", text.replace('/', '\n')),
                                "--family",
                                "exponential",
                                "--test",
                                "--format",
                                "json"),
                        Arrays.stream(more))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,failed/1,1/2,1/2,0/5,1/5,0 | censored at the same failures
            time,failed/1,1/2,1/3,0/5,1 | censored at the data's censoring times
            lower,upper/0,2/2,4/6,8 | cells of width 2
            lower,upper/0,1/1,4/4,6/9, | the classes that the data's rows make up
            lower,upper/,1/2,/,4/5,/,6 | inspected once
            time/<1/2/3/7 | spreads and limits that all the data's rows share
            lower,upper/1,3/2,7/4,5 | Warning: resamples were recorded with spreads borrowed
            time,count/1,5/2,3/4,1 | Warning: many exact times are tied
            """)
    void theTestSaysHowItsResamplesWereMade(String text, String words) {
        JsonObject fit = test(text, "--resamples", 50).json();
        assertThat(fit.get("notes").toString()).contains(words);
        assertThat(fit.get("cvm_p").getAsDouble()).isBetween(1 / 51.0, 1.0);
    }

    @Test
    void aDesignThatCannotHaveGivenTheDataIsRefused() {
        test("time/1/2", "--observe", "floor").failed(2, "the data are plain");
        test("lower,upper/1,2/2,3", "--observe", "censor.time = 5").failed(2, "the data are fuzzy");
        test("time/1/>2", "--observe", "entry { family = exponential, mean = 1 }")
                .failed(2, "censored units");
        test("lower,upper/1,2/2,3", "--observe", "scheme = floor, widht = 1")
                .failed(2, "--observe", "did you mean width");
        test("time/1/2", "--estimator", "bayes", "--prior", "mean=gamma(1, 1)").failed(2, "--test", "one fitted law");
    }

    @Test
    void aRankingHasEachFamilysOwnStatistics() {
        String file = "src/test/resources/cases/data/methods/fit-tests.csv";
        JsonObject alone = Cli.fit(file, "--family", "gamma", "--test", "--resamples", 50);
        JsonObject ranked = Cli.rows(
                        Cli.fit(file, "--family", "all", "--test", "--resamples", 50), "ranking", "family", "gamma")
                .get(0);
        assertThat(Stream.of("aicc", "hqic", "ks", "cvm", "ad", "ks_p", "cvm_p", "ad_p"))
                .allSatisfy(name -> assertThat(ranked.get(name).getAsDouble())
                        .isEqualTo(alone.get(name).getAsDouble()));
    }
}
