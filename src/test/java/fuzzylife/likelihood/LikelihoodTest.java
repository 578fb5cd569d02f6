package fuzzylife.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.Samples;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LikelihoodTest {
    private static double value(Model model, double[] values, Sample sample) {
        Coordinates coordinates = Coordinates.allFree(model);
        double[] x = new double[values.length];
        coordinates.fromValues(values, x);
        Likelihood likelihood = new Likelihood(coordinates, false);
        likelihood.load(sample);
        return likelihood.value(x);
    }

    /** Alone, a row is integrated piece by piece; among copies of itself, under the rule for its shape. */
    @ParameterizedTest
    @CsvFileSource(resources = "/reference/integrals.csv", numLinesToSkip = 1)
    void integralsMatchMpmath(String family, String values, double a, double b, double c, double d, double expected) {
        for (int copies : new int[] {1, 16}) {
            Sample sample = Samples.of(
                    Collections.nCopies(copies, new double[] {a, b, c, d}).toArray(double[][]::new));
            assertThat(value(Samples.model(family), Samples.numbers(values), sample) / copies)
                    .isCloseTo(expected, within(4e-8 + 1e-11 * Math.abs(expected)));
        }
    }

    @ParameterizedTest
    @MethodSource("fuzzylife.Samples#laws")
    void derivativesMatchDifferences(String family, String values) {
        Sample sample = Samples.of(Samples.vague(1, 20, 1));
        double endless = Double.POSITIVE_INFINITY;
        Stream.of(
                        new double[] {0, 0, 2, 3},
                        new double[] {-1, 2, 2, 4},
                        new double[] {7, 7, 7, 7},
                        new double[] {9, 9, endless, endless},
                        new double[] {12, 15, endless, endless})
                .forEach(row -> sample.add(new Trapezoid().set(row[0], row[1], row[2], row[3]), 2, 0));
        Coordinates coordinates = Samples.coordinates(family);
        int size = coordinates.size();
        double[] x = new double[size];
        coordinates.fromValues(Samples.numbers(values), x);
        Likelihood likelihood = new Likelihood(coordinates, true);
        likelihood.load(sample);
        double[] gradient = new double[size];
        double[] hessian = new double[size * size];
        likelihood.evaluate(x, gradient, hessian);
        for (int i = 0; i < size; i++) {
            double[][] slopes = new double[2][size];
            double[] heights = new double[2];
            for (int side = 0; side < 2; side++) {
                double[] moved = x.clone();
                moved[i] += (2 * side - 1) * 1e-4;
                heights[side] = likelihood.evaluate(moved, slopes[side], new double[size * size]);
            }
            assertThat(gradient[i]).isCloseTo((heights[1] - heights[0]) / 2e-4, within(1e-4));
            for (int j = 0; j < size; j++) {
                assertThat(hessian[i * size + j]).isCloseTo((slopes[1][j] - slopes[0][j]) / 2e-4, within(1e-3));
            }
        }
    }

    @Test
    void aSampleOfSeveralSlabsIsTheSumOfItsParts() {
        double[][] rows = Samples.vague(2, 9000, 2);
        double[] values = {1.5, 9};
        double parts = IntStream.range(0, 3)
                .mapToDouble(i -> value(
                        Samples.model("weibull"),
                        values,
                        Samples.of(Arrays.copyOfRange(rows, 3000 * i, 3000 * (i + 1)))))
                .sum();
        assertThat(value(Samples.model("weibull"), values, Samples.of(rows))).isCloseTo(parts, within(1e-5));
    }

    /** Together, rows of mixed kinds go in layers with holes, and their nodes are kept; each alone does neither. */
    @ParameterizedTest
    @MethodSource("fuzzylife.Samples#laws")
    void aLayeredSampleIsTheSumOfItsRowsAtPointAfterPoint(String family, String values) {
        double[][] rows = Samples.vague(4, 70, 1.5);
        rows[3] = new double[] {5, 5, 7, 7};
        rows[9] = new double[] {-2, -1, 1.5, 6};
        rows[30] = new double[] {8, 11, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        Coordinates coordinates = Samples.coordinates(family);
        Likelihood together = new Likelihood(coordinates, true);
        Likelihood alone = new Likelihood(coordinates, true);
        together.load(Samples.of(rows));
        double[] x = new double[coordinates.size()];
        coordinates.fromValues(Samples.numbers(values), x);
        for (double move : new double[] {-0.8, 0.5, -0.4, 0}) {
            x[0] += move;
            double[] sum = new double[1 + x.length + x.length * x.length];
            for (double[] row : rows) {
                alone.load(Samples.of(row));
                double[] part = withDerivatives(alone, x);
                Arrays.setAll(sum, i -> sum[i] + part[i]);
            }
            assertThat(sum[0]).isFinite();
            assertThat(withDerivatives(together, x)).containsExactly(sum, within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 30})
    void aRowThatStartsOutOfReachHasNoValueInLayersEither(int n) {
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> new double[] {i + 1e-300, i + 1e-300, 1.3 * i + 2, 1.3 * i + 2});
        assertThat(value(Samples.model("weibull"), new double[] {2, 10}, Samples.of(rows)))
                .isNaN();
    }

    private static double[] withDerivatives(Likelihood likelihood, double[] x) {
        double[] gradient = new double[x.length];
        double[] hessian = new double[x.length * x.length];
        double[] value = {likelihood.evaluate(x, gradient, hessian)};
        return Stream.of(value, gradient, hessian)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
