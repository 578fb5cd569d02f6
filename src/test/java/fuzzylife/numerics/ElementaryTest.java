package fuzzylife.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ElementaryTest {
    private static void assertUlps(
            DoubleUnaryOperator own, DoubleUnaryOperator reference, DoubleStream arguments, double ulps) {
        assertThat(arguments
                        .map(x -> Math.abs(own.applyAsDouble(x) - reference.applyAsDouble(x))
                                / Math.ulp(reference.applyAsDouble(x)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(ulps);
    }

    private static DoubleStream between(double from, double to) {
        return new Random(1).doubles(100_000, from, to);
    }

    @Test
    void matchesFdlibmOverEachRange() {
        assertUlps(Elementary::exp, StrictMath::exp, between(-708, 709), 1);
        assertUlps(Elementary::exp, StrictMath::exp, between(-1, 1), 1);
        assertUlps(Elementary::log, StrictMath::log, between(-700, 700).map(StrictMath::exp), 2);
        assertUlps(Elementary::log, StrictMath::log, between(0.5, 2), 2);
        assertUlps(Elementary::log1p, StrictMath::log1p, between(-60, 60).map(StrictMath::exp), 3);
        assertUlps(Elementary::expm1, StrictMath::expm1, between(-60, 1).map(x -> -StrictMath.exp(x)), 4);
    }

    @Test
    void takesTheEdgesOfItsDomain() {
        assertThat(Elementary.exp(Double.NEGATIVE_INFINITY)).isZero();
        assertThat(Elementary.exp(710)).isInfinite();
        assertThat(Elementary.exp(Double.NaN)).isNaN();
        assertThat(Elementary.log(0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(Elementary.log(-1)).isNaN();
        assertThat(Elementary.log1p(Double.POSITIVE_INFINITY)).isInfinite();
        assertThat(Elementary.log1pMinusX(1e-9)).isCloseTo(-0.5e-18 + 1e-27 / 3, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/reference/incomplete-gamma.csv", numLinesToSkip = 1)
    void incompleteGammaMatchesMpmath(double shape, double x, double value, double first, double second) {
        GammaFunctions.LogUpperTail tail = new GammaFunctions.LogUpperTail().at(shape, x);
        double[] expected = {value, first, second};
        for (int order = 0; order < 3; order++) {
            assertThat(tail.derivative(order))
                    .isCloseTo(expected[order], within(1e-9 * Math.abs(expected[order]) + 1e-300));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-9, -1, 0, 0.05, 3, 20})
    void temmesExpansionAgreesWithTheSums(double score) {
        GammaFunctions.LogUpperTail tail = new GammaFunctions.LogUpperTail();
        assertThat(tail.value(40_000, 40_000 + 200 * score))
                .isCloseTo(tail.at(40_000, 40_000 + 200 * score).derivative(0), withinPercentage(1e-7));
    }

    @Test
    void polygammasHaveTheirKnownValues() {
        assertThat(GammaFunctions.digamma(1)).isCloseTo(-0.5772156649015329, within(2e-15));
        assertThat(GammaFunctions.trigamma(0.5)).isCloseTo(Math.PI * Math.PI / 2, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"20, 20", "1.5, 1.5", "0.1, 0.1", "1e-9, 1e-9", "2e23, 2e23", "0.30000000000000004, 0.30000000000000004"
    })
    void numbersAreSpelledInTheirShortestForm(double value, String text) {
        assertThat(Decimals.shortest(value)).isEqualTo(text);
    }
}
