package fuzzylife.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.fuzzy.Sample;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObserveTest {
    private static final int N = 20_000;

    /** The same replicate of an exponential law with mean 5, under an entry of observe. */
    private static Sample sample(String observe) {
        Study study = StudyFile.parse(
                "study.conf",
                "scenarios { model { family = exponential, mean = 5 }, n = " + N + ", observe { " + observe + " } }");
        return new Replicator(study, study.cell(0)).data(0).get(0);
    }

    private static double units(Sample sample, IntPredicate rows) {
        return IntStream.range(0, sample.size())
                .filter(rows)
                .mapToDouble(sample::count)
                .sum();
    }

    private static double truthBetween(double from, double to) {
        Sample truth = sample("scheme = exact");
        return units(truth, row -> truth.lower(row) >= from && truth.lower(row) < to);
    }

    @Test
    void floorAndRoundRecordTheCellThatHoldsEachTime() {
        Sample floored = sample("scheme = floor, width = 2, core = [0.25, 0.5]");
        assertThat(new double[] {floored.lower(1), floored.coreLower(1), floored.coreUpper(1), floored.upper(1)})
                .containsExactly(2, 2.5, 3, 4);
        assertThat(floored.count(1)).isEqualTo(truthBetween(2, 4));
        Sample rounded = sample("scheme = round, width = 2");
        assertThat(new double[] {rounded.lower(0), rounded.upper(0), rounded.count(0), rounded.count(1)})
                .containsExactly(-1, 1, truthBetween(0, 1), truthBetween(1, 3));
    }

    @ParameterizedTest
    @CsvSource({"lower, 0.7", "centroid, 0.95", "upper, 1.15"})
    void defuzzifyingAFactorTriangleScalesTheTime(String way, double factor) {
        Sample sample = sample("scheme = factor, k-min = 0.7, k-max = 1.15, defuzzify = " + way);
        assertThat(sample.anyFuzzy()).isFalse();
        assertThat(sample.lower(777))
                .isCloseTo(factor * sample("scheme = exact").lower(777), within(1e-12));
    }

    /** The bounds are four standard errors. */
    @Test
    void spreadsAreUniform() {
        Sample sample = sample("scheme = spread, left = 2, right = 6");
        assertThat(IntStream.range(0, N)
                        .mapToDouble(row -> sample.coreLower(row) - sample.lower(row))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(8 / Math.sqrt(12.0 * N)));
        assertThat(units(sample, row -> sample.upper(row) - sample.coreUpper(row) < 1.5) / N)
                .isCloseTo(0.25, within(4 * Math.sqrt(0.1875 / N)));
    }

    /** The last triangle is drawn with probability ∫ μ f, the mean of S from 4 to 10. */
    @Test
    void aPartitionDrawsByMembership() {
        Sample sample = sample("scheme = partition, peaks = [1, 4, 10]");
        assertThat(sample.size()).isEqualTo(3);
        assertThat(units(sample, sample::isCensored) / N)
                .isCloseTo(5 * (Math.exp(-0.8) - Math.exp(-2)) / 6, within(2 / Math.sqrt(N)));
        assertThat(new double[] {sample.lower(0), sample.coreLower(0), sample.coreUpper(0), sample.upper(0)})
                .containsExactly(0, 0, 1, 4);
    }

    @Test
    void eachKindOfCensoringWithdrawsItsUnits() {
        Sample timed = sample("censor.time = 6");
        assertThat(units(timed, timed::isCensored)).isEqualTo(truthBetween(6, 1e9));
        Sample counted = sample("censor.failures = 30");
        assertThat(new double[] {counted.count(30), counted.lower(30)}).containsExactly(N - 30, counted.lower(29));
        Sample random = sample("censor.random { family = exponential, mean = 15 }");
        assertThat(units(random, random::isCensored) / N).isCloseTo(0.25, within(4 * Math.sqrt(0.1875 / N)));
    }
}
