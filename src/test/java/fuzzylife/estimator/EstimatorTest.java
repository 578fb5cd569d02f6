package fuzzylife.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fuzzylife.Samples;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.family.Exponential;
import fuzzylife.family.Families;
import fuzzylife.family.Family;
import fuzzylife.family.KnownFamily;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorTest {
    private static final double ENDLESS = Double.POSITIVE_INFINITY;

    private static Failure failure(String estimator, String family, Sample sample) {
        Coordinates coordinates = Samples.coordinates(family);
        return Samples.fitter(estimator, coordinates).fit(sample, new Fit(coordinates.parameters()));
    }

    private static void assertShortcutIsGeneral(Coordinates coordinates, Sample sample) {
        Fit quick = new Fit(coordinates.parameters());
        Fit general = new Fit(coordinates.parameters());
        assertThat(new LikelihoodShortcuts(coordinates.model()).fit(sample, quick))
                .isTrue();
        assertThat(new LikelihoodFitter(coordinates, Accuracy.FULL).fit(new Strata(sample), null, general))
                .isNull();
        assertThat(quick.values()).containsExactly(general.values(), within(1e-6));
        assertThat(quick.covariance())
                .containsExactly(
                        general.covariance(),
                        within(1e-5 * Arrays.stream(general.covariance()).max().orElseThrow()));
        assertThat(quick.logLikelihood()).isCloseTo(general.logLikelihood(), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exponential", "rayleigh", "shifted-exponential"})
    void closedFormsEqualTheGeneralSearch(String family) {
        Sample sample = Samples.exact(1.5, 2, 2.2, 4, 7);
        sample.add(new Trapezoid().setCensored(5), 3, 0);
        assertShortcutIsGeneral(Samples.coordinates(family), sample);
    }

    @Test
    void sufficientStatisticsEqualTheGeneralSearchForExponentialCauses() {
        Sample sample = new Sample();
        IntStream.range(0, 30)
                .forEach(i -> sample.add(new Trapezoid().setCell(i % 7, 1, 0.2, 0.6), 1 + i % 2, 1 + i % 3));
        sample.add(new Trapezoid().set(-1, 0.5, 0.5, 2), 1, 2);
        sample.add(new Trapezoid().set(3, 6, ENDLESS, ENDLESS), 2, 0);
        sample.add(new Trapezoid().setCensored(8), 4, 0);
        assertShortcutIsGeneral(
                Coordinates.allFree(new Model(Collections.nCopies(3, new Exponential()), true)), sample);
    }

    @ParameterizedTest
    @MethodSource("fuzzylife.Samples#familiesOfTwoParameters")
    void dataWithNoMaximumAreNamed(String family) {
        assertThat(failure("mle", family, Samples.file("all-censored"))).isEqualTo(Failure.ALL_CENSORED);
        assertThat(failure("mle", family, Samples.file("last-is-only-failure"))).isEqualTo(Failure.ONLY_FAILURE_LAST);
        assertThat(failure("mle", family, Samples.file("all-overlap"))).isEqualTo(Failure.COMMON_POINT);
        assertThat(failure("mle", family, Samples.exact(3, 3, 3))).isEqualTo(Failure.COMMON_POINT);
        assertThat(failure("mle", family, Samples.of(new double[] {1, 1, 2, 2}, new double[] {2, 2, 3, 3})))
                .isEqualTo(Failure.COMMON_POINT);
        // The cores do not meet, but all mass at one time still beats any spread.
        assertThat(failure("mle", family, Samples.of(new double[] {1, 5, 5, 9}, new double[] {1.2, 5.2, 5.2, 9.2})))
                .isEqualTo(Failure.COMMON_POINT);
        assertThat(failure("mle", family, Samples.of(new double[] {0, 0, 2, 2}, new double[] {0, 0, 5, 5})))
                .isEqualTo(Failure.ALL_AT_ZERO);
    }

    @Test
    void earlyFailuresAndLateSurvivorsAloneDriveTheShapeToZero() {
        assertThat(failure(
                        "mle", "weibull", Samples.of(new double[] {0, 0, 1, 1}, new double[] {9, 9, ENDLESS, ENDLESS})))
                .isEqualTo(
                        new Failure(
                                "no-finite-maximum",
                                "the fit keeps improving as shape falls to 0 and scale grows without bound, so it has no best value"));
    }

    @Test
    void aTimeOfZeroSuitsOnlySomeFamilies() {
        Sample sample = Samples.exact(0, 1, 5);
        assertThat(Samples.fit("mle", Samples.coordinates("exponential"), sample)
                        .values())
                .containsExactly(2);
        assertThat(failure("mle", "weibull", sample)).isEqualTo(Failure.ZERO_TIME);
        assertThat(failure("mle", "rayleigh", sample)).isEqualTo(Failure.ZERO_TIME);
    }

    /** The exponential's score is its moment equation, and so is the Lindley law's. */
    @ParameterizedTest
    @CsvSource({
        "exponential, fuzzy-censored",
        "exponential, few-failures",
        "lindley, fuzzy-censored",
        "lindley, negative-feet"
    })
    void momentsEqualTheMaximumWhereTheMeanIsSufficient(String family, String data) {
        Coordinates coordinates = Samples.coordinates(family);
        assertThat(Samples.fit("moments", coordinates, Samples.file(data)).values()[0])
                .isCloseTo(Samples.fit("mle", coordinates, Samples.file(data)).values()[0], withinPercentage(1e-4));
    }

    @ParameterizedTest
    @MethodSource("fuzzylife.Samples#familiesOfTwoParameters")
    void fuzzyMomentsSolveTheirEquationsBySimpsonsRule(String name) {
        double[][] rows = Samples.vague(3, 12, 0.8);
        double[] values = Samples.fit("moments", Samples.coordinates(name), Samples.of(rows))
                .values();
        Law law = new Law(Samples.model(name)).at(values);
        double[] moments = new double[3];
        for (double[] row : rows) {
            Trapezoid number = new Trapezoid().set(row[0], row[1], row[2], row[3]);
            double[] sums = new double[3];
            for (int i = 1; i < 40_000; i++) {
                double t = row[0] + (row[3] - row[0]) * i / 40_000;
                double weight = law.cumulativeHazard(t) > 0
                        ? (2 + 2 * (i % 2)) * number.membership(t) * Math.exp(law.logDensity(t))
                        : 0;
                Arrays.setAll(sums, power -> sums[power] + weight * Math.pow(t, power));
            }
            Arrays.setAll(
                    moments,
                    power -> moments[power]
                            + (sums[0] > 0 ? sums[power] / sums[0] : Math.pow(row[3], power)) / rows.length);
        }
        KnownFamily family = Families.named(name);
        assertThat(family.mean(values)).isCloseTo(moments[1], withinPercentage(1e-3));
        assertThat(family.variance(values)).isCloseTo(moments[2] - moments[1] * moments[1], withinPercentage(1e-3));
    }

    @ParameterizedTest
    @MethodSource("fuzzylife.Samples#laws")
    void leastSquaresRecoversALawFromItsOwnQuantiles(String family, String text) {
        double[] values = Samples.numbers(text);
        Law law = new Law(Samples.model(family)).at(values);
        Sample sample = Samples.exact(IntStream.rangeClosed(1, 9)
                .mapToDouble(i -> law.lifetime(-Math.log(1 - i / 10.0)))
                .toArray());
        assertThat(Samples.fit("least-squares", Samples.coordinates(family), sample)
                        .values())
                .containsExactly(values, within(1e-7));
        assertThat(failure("least-squares", family, Samples.file("few-failures")))
                .isEqualTo(Failure.CENSORED_DATA);
    }

    @ParameterizedTest
    @CsvSource({
        "shifted-exponential, batteries",
        "shifted-exponential, grouped",
        "shifted-exponential, trapezoids",
        "shifted-exponential, negative-feet",
        "shifted-rayleigh, batteries",
        "shifted-rayleigh, exact",
        "shifted-rayleigh, fuzzy-censored",
        "shifted-rayleigh, clustered"
    })
    void noFixedThresholdBeatsTheFittedOne(String family, String data) {
        Sample sample = Samples.file(data);
        Fit best = Samples.fit("mle", Samples.coordinates(family), sample);
        double room = sample.leastUpper() - best.values()[0];
        for (double shift : new double[] {-3, -0.1, -1e-3, 0, 1e-3, 0.1, 0.9}) {
            Fit held = Samples.fit(
                    "mle",
                    new Coordinates(Samples.model(family), new double[] {best.values()[0] + shift * room, Double.NaN}),
                    sample);
            assertThat(held.logLikelihood())
                    .isBetween(shift == 0 ? best.logLikelihood() - 1e-6 : -1e9, best.logLikelihood() + 1e-6);
        }
    }

    /** A Weibull law from 0 with an exponent: its moments come from the midpoint rule on its closed quantile function. */
    @Test
    void threeParametersMatchThreeMoments() {
        Family family = Samples.define(
                "parameters { a = positive, b = positive, c = positive }, cdf = \"(1 - exp(-(t / b)^a))^c\"");
        double[] times = Arrays.stream(Samples.vague(6, 200, 0))
                .mapToDouble(row -> row[0])
                .toArray();
        double[] p = Samples.fit("moments", Coordinates.allFree(Model.of(family)), Samples.exact(times))
                .values();
        for (int power = 1; power <= 3; power++) {
            int exponent = power;
            assertThat(IntStream.range(0, 400_000)
                            .mapToDouble(i -> Math.pow(
                                    p[1] * Math.pow(-Math.log1p(-Math.pow((i + 0.5) / 400_000, 1 / p[2])), 1 / p[0]),
                                    exponent))
                            .average()
                            .orElseThrow())
                    .isCloseTo(
                            Arrays.stream(times)
                                    .map(t -> Math.pow(t, exponent))
                                    .average()
                                    .orElseThrow(),
                            withinPercentage(2e-3));
        }
    }

    @Test
    void aCentroidIgnoresMembershipBelowZero() {
        assertThat(new Trapezoid().set(1, 2, 2, 6).centroid()).isCloseTo(3, within(1e-12));
        assertThat(new Trapezoid().set(-5, 0, 0, 3).centroid()).isCloseTo(1, within(1e-12));
    }
}
