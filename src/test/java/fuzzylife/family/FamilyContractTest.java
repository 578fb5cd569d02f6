package fuzzylife.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fuzzylife.Samples;
import fuzzylife.design.Lifetimes;
import fuzzylife.expression.Expression;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.View;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every family must do. The reference values come from src/test/python/references.py. */
class FamilyContractTest {
    static Stream<Arguments> laws() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/reference/tails.csv")).stream()
                .skip(1)
                .map(line -> List.of(line.split(",")).subList(0, 2))
                .distinct()
                .map(law -> Arguments.of(law.toArray()));
    }

    private static Law law(String family, String values) {
        return new Law(Samples.model(family)).at(Samples.numbers(values));
    }

    @Test
    void everyFamilyIsUnderContract() throws IOException {
        assertThat(laws().map(law -> law.get()[0]).distinct())
                .containsExactlyElementsOf(
                        Families.BUILT_IN.stream().map(Family::name).toList());
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/reference/tails.csv", numLinesToSkip = 1)
    void survivalDensityAndQuantileHoldFarIntoBothTails(
            String family, String values, double time, double logSurvival, double logDensity) {
        Law law = law(family, values);
        assertThat(-law.cumulativeHazard(time)).isCloseTo(logSurvival, withinPercentage(1e-7));
        assertThat(law.logDensity(time)).isCloseTo(logDensity, within(1e-10 * (1 + Math.abs(logDensity))));
        assertThat(law.lifetime(-logSurvival)).isCloseTo(time, withinPercentage(1e-8));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void momentsAreTheIntegralsOfTheDensityAndCanBeInverted(String name, String text) {
        KnownFamily family = Families.named(name);
        double[] values = Samples.numbers(text);
        double mean = family.mean(values);
        double variance = family.variance(values);
        Model model = Samples.model(name);
        double[] moments = new Expectation(
                        model,
                        model.variables(Expression::scalar),
                        List.of(Expectation.TIME, Expectation.TIME.square()))
                .evaluate(law(name, text), values);
        if (Double.isInfinite(mean)) {
            assertThat(moments[0]).isInfinite();
            return;
        }
        assertThat(moments[0]).isCloseTo(mean, withinPercentage(1e-8));
        assertThat(moments[1]).isCloseTo(variance + mean * mean, withinPercentage(1e-8));
        double[] matched = values.clone();
        matched[0] = Double.NaN;
        family.matchMoments(mean, variance, matched);
        for (int i = 0; i < values.length; i++) {
            assertThat(matched[i])
                    .isCloseTo(values[i], within(1e-8 * Math.abs(values[i]) + 1e-12 * (values[i] == 0 ? 1 : 0)));
        }
    }

    @ParameterizedTest
    @MethodSource("laws")
    void drawsAreSortedAndFollowTheLaw(String family, String values) {
        assertDrawsFollowTheLaw(Samples.model(family), Samples.numbers(values), 20_000, family + values);
    }

    /** Kolmogorov's bound 2.2 / √n has a false-alarm rate of 1e-4. */
    static void assertDrawsFollowTheLaw(Model model, double[] values, int n, String seed) {
        Lifetimes lifetimes = new Lifetimes(model, n).at(values);
        lifetimes.draw(new long[] {RandomStream.key(4, seed)});
        double[] times = Arrays.copyOf(lifetimes.times(0), n);
        Law law = new Law(model).at(values);
        assertThat(times).isSorted();
        assertThat(IntStream.range(0, n)
                        .mapToDouble(i -> Math.abs(-Math.expm1(-law.cumulativeHazard(times[i])) - (i + 0.5) / n))
                        .max()
                        .orElseThrow())
                .isLessThan(2.2 / Math.sqrt(n));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void theSamplersTableInvertsTheHazard(String family, String values) {
        Quantiles quantiles = new Quantiles(Families.named(family), 8).at(Samples.numbers(values), 0);
        double[] hazards = {1e-6, 1e-3, 0.05, 0.3, 1, 4, 11, 36};
        System.arraycopy(hazards, 0, quantiles.hazards(), 0, 8);
        View times = quantiles.convert(8);
        for (int i = 0; i < 8; i++) {
            assertThat(law(family, values).cumulativeHazard(times.get(i)))
                    .isCloseTo(hazards[i], withinPercentage(1e-7));
        }
    }
}
