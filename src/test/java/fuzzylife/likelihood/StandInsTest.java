package fuzzylife.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.analysis.Estimation;
import fuzzylife.estimate.Accuracy;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The stand-ins for a likelihood are held to the likelihood itself. */
class StandInsTest {
    private static final String FACTOR = "scheme = factor, k-min = 0.8, k-max = 1.1";

    private static Replicator cell(String model, int n, String observe) {
        Study study = StudyFile.parse(
                "study.conf",
                "scenarios { model { family = " + model + " }, n = " + n + ", observe { " + observe + " } }");
        return new Replicator(study, study.cell(0));
    }

    private static Estimation fit(Replicator cell, Sample sample) {
        return new Estimation(cell.layout().methods().get(0), Accuracy.FULL).run(new Strata(sample), 0);
    }

    private static double[] peak(Estimation estimation) {
        double[] x = new double[estimation.coordinates().size()];
        estimation.coordinates().fromValues(estimation.fit().values(), x);
        return x;
    }

    static Stream<Arguments> patterns() {
        return Stream.of(
                Arguments.of("weibull, shape = 2, scale = 10", FACTOR),
                Arguments.of("gamma, shape = 3, scale = 2", "scheme = floor, width = 0.05, core = [0.2, 0.5]"),
                Arguments.of("frechet, shape = 3, scale = 1", FACTOR + ", censor.time = 2"));
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void condensedRowsHaveTheLikelihoodOfAll(String model, String observe) {
        Replicator cell = cell(model, 300, observe);
        Sample sample = cell.data(0).get(0);
        Estimation all = fit(cell, sample);
        Condensation condensation = new Condensation();
        assertThat(condensation.load(sample)).isTrue();
        Sample rows = condensation.rows(true);
        assertThat(rows.size()).isLessThan(sample.size() / 3);
        assertThat(JointLikelihood.at(
                        all.coordinates(), new Strata(rows), all.fit().values()))
                .isCloseTo(all.fit().logLikelihood(), within(1e-5));
    }

    @Test
    void rowsOfNoPatternAreNotCondensed() {
        Random random = new Random(1);
        Sample sample = new Sample();
        for (int row = 1; row <= 100; row++) {
            sample.add(new Trapezoid().set(row, row + 1, row + 1, row + 2 + random.nextDouble()), 1, 0);
        }
        assertThat(new Condensation().load(sample)).isFalse();
    }

    static Stream<Arguments> samples() {
        return Stream.of(
                Arguments.of("weibull, shape = 2, scale = 10", 30, FACTOR),
                Arguments.of("weibull, shape = 2, scale = 10", 300, "scheme = exact"),
                Arguments.of("rayleigh, theta = 9", 20, "scheme = floor"),
                Arguments.of("kumaraswamy, a = 2, b = 3", 60, FACTOR),
                Arguments.of(
                        "generalized-exponential, shape = 2, rate = 0.5",
                        80,
                        "scheme = spread, left = 1, right = 1, entry { family = exponential, mean = 0.5 },"
                                + " censor.random { family = exponential, mean = 9 }"));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void polynomialsFindTheMaximumOfAResample(String model, int n, String observe) {
        Replicator cell = cell(model, n, observe);
        Sample sample = cell.data(0).get(0);
        Estimation all = fit(cell, sample);
        double[] covariance = all.fit().covarianceOf(all.coordinates());
        RowPolynomials polynomials = new RowPolynomials(all.coordinates());
        assertThat(polynomials.load(sample, peak(all), covariance)).isTrue();
        int[] rowOfUnit = IntStream.range(0, sample.size())
                .flatMap(row -> IntStream.generate(() -> row).limit((long) sample.count(row)))
                .toArray();
        Random random = new Random(2);
        int inside = 0;
        int width = RowPolynomials.RESAMPLES;
        double[] counts = new double[sample.size() * width];
        for (int resample = 0; resample < 3 * width; resample++) {
            int column = resample % width;
            if (column == 0) {
                Arrays.fill(counts, 0);
                for (int unit = 0; unit < rowOfUnit.length * width; unit++) {
                    counts[rowOfUnit[random.nextInt(rowOfUnit.length)] * width + unit % width]++;
                }
                polynomials.maximise(counts);
            }
            Sample weighted = new Sample();
            for (int row = 0; row < sample.size(); row++) {
                if (counts[row * width + column] > 0) {
                    weighted.addRow(sample, row, counts[row * width + column]);
                }
            }
            double[] x = new double[all.coordinates().size()];
            if (polynomials.peak(column, x)) {
                inside++;
                double[] expected = peak(fit(cell, weighted));
                for (int i = 0; i < x.length; i++) {
                    assertThat(x[i]).isCloseTo(expected[i], within(2e-4 * Math.sqrt(covariance[i * (x.length + 1)])));
                }
            }
        }
        assertThat(inside).isGreaterThan(86);
    }

    /** Five times say so little that the likelihood is far from any such polynomial. */
    @Test
    void polynomialsAreRefusedWhereTheyWouldErr() {
        Replicator cell = cell("weibull, shape = 2, scale = 10", 5, "scheme = exact");
        Estimation all = fit(cell, cell.data(0).get(0));
        assertThat(new RowPolynomials(all.coordinates())
                        .load(cell.data(0).get(0), peak(all), all.fit().covarianceOf(all.coordinates())))
                .isFalse();
    }
}
