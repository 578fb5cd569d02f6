package fuzzylife.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.Samples;
import fuzzylife.family.Families;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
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
        sample.add(new Trapezoid().set(0.2, 3, 3, 5), 1, 0, 0.5);
        sample.add(new Trapezoid().set(2, 3, 3, 5), 1, 0, 2.5);
        assertDerivativesMatchDifferences(Samples.coordinates(family), Samples.numbers(values), sample);
    }

    private static void assertDerivativesMatchDifferences(Coordinates coordinates, double[] values, Sample sample) {
        int size = coordinates.size();
        double[] x = new double[size];
        coordinates.fromValues(values, x);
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

    /** By Simpson's rule on each straight piece of each row, from its entry on. The rows are enough to lie in layers. */
    @ParameterizedTest
    @MethodSource("fuzzylife.Samples#laws")
    void lateEntryIgnoresEarlierMembershipAndDividesBySurvival(String family, String text) {
        double[] values = Samples.numbers(text);
        Law law = new Law(Samples.model(family)).at(values);
        Sample sample = new Sample();
        double expected = 0;
        Random random = new Random(8);
        for (double[] row : Samples.vague(5, 40, 1)) {
            Trapezoid number = new Trapezoid().set(row[0] + 1, row[1] + 1, row[2] + 1, row[3] + 1);
            double entry = number.upper() * random.nextDouble();
            sample.add(number, 2, 0, entry);
            double mass = 0;
            for (int piece = 0; piece < 3; piece++) {
                double from = Math.max(entry, row[piece] + 1);
                double step = Math.max(0, row[piece + 1] + 1 - from) / 400;
                for (int i = 0; i <= 400; i++) {
                    mass += step
                            / 3
                            * (i % 400 == 0 ? 1 : 2 + 2 * (i % 2))
                            * number.membership(from + i * step)
                            * Math.exp(law.logDensity(from + i * step));
                }
            }
            expected += 2 * (Math.log(mass) + law.cumulativeHazard(entry));
        }
        sample.add(new Trapezoid().setExact(6), 1, 0, 2);
        sample.add(new Trapezoid().setCensored(9), 1, 0, 4);
        // This unit entered after its membership had reached 1, and so tells nothing.
        sample.add(new Trapezoid().set(2, 3, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY), 5, 0, 4);
        expected += law.logDensity(6) + law.cumulativeHazard(2) - law.cumulativeHazard(9) + law.cumulativeHazard(4);
        assertThat(value(Samples.model(family), values, sample)).isCloseTo(expected, within(2e-6));
    }

    /** Weibull causes of one shape have proportional hazards, so cause 1 takes the share 10^-2 / (10^-2 + 20^-2) of any row. */
    @Test
    void anEndlessRowWithACauseTakesThatCausesShare() {
        Model model = new Model(Collections.nCopies(2, Families.named("weibull")), true);
        double[] values = {2, 10, 2, 20};
        double[] logs = new double[2];
        Sample sample = new Sample();
        for (int cause = 0; cause < 2; cause++) {
            sample.clear().add(new Trapezoid().set(6, 9, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY), 1, cause);
            logs[cause] = value(model, values, sample);
        }
        assertThat(logs[1] - logs[0]).isCloseTo(Math.log(0.8), within(1e-7));
        assertDerivativesMatchDifferences(Coordinates.allFree(model), new double[] {1.2, 10, 3, 14}, sample);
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
