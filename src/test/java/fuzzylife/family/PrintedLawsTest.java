package fuzzylife.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.config.Catalog;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.Likelihood;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Densities, hazards, supports and ranges, from a user's file to each estimator and interval. */
class PrintedLawsTest extends OwnLawFits {
    private static final String UNIFORM = "parameters.theta = positive, support = [0, theta], density = \"1 / theta\"";

    /** The greatest of n uniform times is below 0.05^(1/n) θ with chance 0.05. The posterior under a flat prior is Pareto's. */
    @Test
    void theEndOfAUniformLawHasItsKnownEstimates() {
        Cli likelihood = fit(UNIFORM, "--intervals", "profile,wald");
        assertThat(estimate(likelihood, "theta")).isEqualTo(12);
        assertThat(estimate(likelihood, "mean-life")).isCloseTo(6, within(1e-8));
        assertThat(Cli.value(likelihood.json(), "intervals", "lower", "target", "theta"))
                .isCloseTo(12, within(1e-6));
        assertThat(Cli.value(likelihood.json(), "intervals", "upper", "target", "theta"))
                .isCloseTo(12 * Math.pow(0.05, -1.0 / 8), within(1e-4));
        assertThat(Cli.rows(likelihood.json(), "intervals", "interval", "wald")).isEmpty();
        assertThat(likelihood.err()).contains("theta lies at an edge");
        assertThat(estimate(fit(UNIFORM, "--estimator", "moments"), "theta"))
                .isCloseTo(2 * Arrays.stream(TIMES).average().orElseThrow(), within(1e-6));
        assertThat(estimate(fit(UNIFORM, "--estimator", "bayes", "--prior", "theta=uniform(0, 10000)"), "theta"))
                .isCloseTo(12 * 7 / 6.0, within(0.01));
    }

    /** The shape is n / Σ ln(t / scale). */
    @ParameterizedTest
    @ValueSource(doubles = {3, 5, 7, 10, 100, 123.75})
    void aFailureMayLieOnAFixedThreshold(double scale) {
        JsonObject fit = Cli.fit(
                data("times.csv", scale, 2 * scale, 4 * scale), "--family", "pareto", "--fix", "scale=" + scale);
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "shape")).isCloseTo(1 / Math.log(2), within(1e-8));
    }

    @Test
    void aDensityMayHaveNarrowPartsFarApart() {
        Family family = Samples.define("""
                parameters.s = positive
                density = "(dnorm(ln(t) / s) + dnorm(ln(t / 37) / s)) / (2 * s * t)"
                """);
        assertThat(new LawCheck(family).fault(new double[] {0.05})).isNull();
        assertThat(new Law(Model.of(family)).at(new double[] {0.05}).cumulativeHazard(1))
                .isCloseTo(-Math.log(0.75), within(1e-8));
    }

    /** A row that is 1 from 9 on and rises from 0 has the mass ∫ S / 9 over that side; its slope in the location is (1 - S(9)) / 9. */
    @Test
    void aThresholdAtZeroHasItsSlopeFromAbove() {
        Likelihood likelihood =
                new Likelihood(new Coordinates(Samples.model("weibull-3"), new double[] {Double.NaN, 3, 1.5}), true);
        likelihood.load(Samples.of(new double[] {0, 9, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY}));
        double[] slope = new double[1];
        double mass = Math.exp(likelihood.evaluate(new double[] {0}, slope, new double[1]));
        assertThat(slope[0] * mass).isCloseTo((1 - Math.exp(-Math.pow(3, 1.5))) / 9, within(1e-7));
    }

    @Test
    void aDensityMayBeASumOfExponentials() {
        assertThat(estimate(
                        fit("parameters.a = positive, density = \"2 * a * exp(-a * t) - 2 * a * exp(-2 * a * t)\""),
                        "a"))
                .isCloseTo(
                        Cli.value(
                                Cli.fit(
                                        data("times.csv", TIMES),
                                        "--family",
                                        "generalized-exponential",
                                        "--fix",
                                        "shape=2"),
                                "estimates",
                                "estimate",
                                "target",
                                "rate"),
                        within(1e-8));
    }

    /** With D the mean excess over the first failure, the profile of the threshold is -n ln(D + first - g). */
    @Test
    void aHazardThatJumpsAtItsThresholdHasProfiles() {
        JsonObject fit = fit(
                        "parameters { g = real, s = positive }, support = [g, inf], hazard = \"1 / s\"",
                        "--intervals",
                        "profile")
                .json();
        double excess = Arrays.stream(TIMES).average().orElseThrow() - 2.5;
        assertThat(Cli.value(fit, "intervals", "lower", "target", "g"))
                .isCloseTo(2.5 - excess * (Math.pow(20, 1.0 / 8) - 1), within(1e-4));
        assertThat(Cli.rows(fit, "intervals")).hasSameSizeAs(Cli.rows(fit, "estimates"));
    }

    /** The beta prime law has the mean a s / (b - 1). */
    @Test
    void anIncompleteBetaOfARatioKeepsItsHeavyTail() {
        Family family = Samples.define(
                "parameters { a = positive, b = positive, s = positive }, cdf = \"beta_i(a, b, t / (s + t))\"");
        assertThat(new Law(Model.of(family)).at(new double[] {2, 1.25, 3}).mean())
                .isCloseTo(24, within(1e-6));
    }

    /** With a flat prior and a known rate, the way from the location to the first failure is exponential. */
    @Test
    void aBuiltInThresholdHasAPosteriorToo() {
        JsonObject fit = Cli.fit(
                data("times.csv", TIMES),
                "--family",
                "shifted-exponential",
                "--estimator",
                "bayes",
                "--fix",
                "rate=0.25",
                "--prior",
                "location=normal(0, 1e4)");
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "location"))
                .isCloseTo(2.5 - 1 / (8 * 0.25), within(1e-3));
    }

    /** R = 1 - b / 2a for a strength uniform up to a and a stress uniform up to b < a. */
    @Test
    void strengthAndStressMayHaveEnds() {
        assertThat(estimate(fit(UNIFORM, "--stress", data("stress.csv", 1, 2, 9)), "R"))
                .isCloseTo(1 - 9 / 24.0, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameters.a = positive, density = "2 * a * exp(-a * t)" | the density must integrate to 1, but it integrates to 2
            parameters.a = positive, support = [0, 20], density = "a * t^(a - 1) / 20^a / 4" | it integrates to 0.25
            parameters.a = positive, density = "a / (1 + t)" | its integral has no finite value
            parameters.a = positive, density = "a * (3 - 2 * a * t) * exp(-a * t)" | the density must not be negative
            parameters.a = positive, hazard = "2 * a * exp(-a * t)" | the hazard must integrate to infinity, but it integrates to 2
            parameters.a = positive, hazard = "a / 100 / (1 + t)^1.1" | the hazard must integrate to infinity
            parameters.a = positive, hazard = "a / t" | must have a finite integral where the lifetimes begin
            parameters.a = positive, support = [0, 20], cdf = "(t / 30)^a" | must fall to 0
            parameters.a = positive, support = [1, inf], survival = "exp(-a * t)" | S(1) must be 1
            parameters.a = positive, support = [b, inf], hazard = "a" | unknown parameter 'b'
            parameters.a = positive, support = [-1, 1], hazard = "a" | cannot be negative
            parameters.a = positive, support = [inf, a], hazard = "a" | must begin before it ends
            parameters.a = positive, support = 1, hazard = "a" | must be two ends
            parameters.a = [1, 0], hazard = "a" | must be two rising ends
            parameters.a = [0, 1], hazard = "a", start.a = 2 | must lie in [0, 1]
            parameters.a = positive, hazard = "a", order = [a] | must list two or more parameters
            parameters.a = positive, hazard = "a", cdf = "1 - exp(-a * t)" | give either
            """)
    void whatIsNoLawIsRefusedWithItsFault(String family, String message) {
        fit(family).failed(2, message);
    }

    @Test
    void aUsersOwnNamesOutrankTheLibraryAndTheNewFunctions() {
        Path own = Cli.write(folder, "own.conf", """
                families.lomax { parameters.gamma = positive, survival = "exp(-gamma * gamma(2) * t)" }
                families.library { parameters.e = positive, survival = "exp(-t / e)" }
                """);
        double mean = Arrays.stream(TIMES).average().orElseThrow();
        Path times = data("times.csv", TIMES);
        assertThat(Cli.value(
                        Cli.fit(times, "--define", own, "--family", "lomax"),
                        "estimates",
                        "estimate",
                        "target",
                        "gamma"))
                .isCloseTo(1 / mean, within(1e-9));
        assertThat(Cli.value(
                        Cli.fit(times, "--define", own, "--family", "library", "--target", "twice=2 * e"),
                        "estimates",
                        "estimate",
                        "target",
                        "twice"))
                .isCloseTo(2 * mean, within(1e-8));
        assertThat(Cli.rows(Cli.fit(times, "--define", own, "--family", "all"), "ranking"))
                .hasSize(11 + 2);
        assertThat(Cli.rows(Cli.fit(times, "--family", "library"), "ranking"))
                .hasSize(new Catalog().families().size());
    }

    @Test
    void aLawWithADensityAtZeroTakesAFailureThere() {
        Path times = data("times.csv", 0, 1, 2, 4);
        assertThat(Cli.value(
                        Cli.fit(times, "--family", "linear-failure-rate", "--fix", "b=0"),
                        "estimates",
                        "estimate",
                        "target",
                        "a"))
                .isCloseTo(4 / 7.0, within(1e-9));
        Cli.run("fit", times, "--family", "frechet").failed(3, "cannot take an exact time of 0");
    }

    private static String study(String families, String model, double unit, String methods) {
        return """
                replications = 6
                families { %s }
                scenarios = [{
                  model { %s }
                  n = 40
                  observe = [
                    exact
                    { scheme = floor, width = %s }
                    { scheme = round, width = %3$s, core = [0.3, 0.6] }
                    { scheme = factor, k-min = 0.9, k-max = 1.2 }
                    { scheme = spread, left = %3$s, right = %3$s }
                    { scheme = partition, peaks = [%3$s, %s, %s, %s, %s] }
                    { label = timed, scheme = floor, width = %3$s, censor.time = %7$s }
                  ]
                  methods = [%s]
                }]
                """.formatted(families, model, 0.25 * unit, 0.6 * unit, 0.9 * unit, 1.3 * unit, 2 * unit, methods);
    }

    /** Each replicate of each cell under the first model, fitted again as a second model and in another unit of time. */
    private static void assertSameFits(
            String model, Family twin, double unit, String estimator, UnaryOperator<double[]> expected) {
        Study study = StudyFile.parse("study.conf", study("", model, 1, "mle"));
        PointProcedure procedure = Samples.estimator(estimator);
        JointFitter second = JointFitter.of(procedure, Coordinates.allFree(Model.of(twin)), Accuracy.FULL);
        int compared = 0;
        for (Cell cell : study.allCells().toList()) {
            Coordinates coordinates = cell.methods().get(0).coordinates();
            JointFitter first = JointFitter.of(procedure, coordinates, Accuracy.FULL);
            Replicator replicator = new Replicator(study, cell);
            for (int replicate = 0; replicate < 3; replicate++) {
                Strata data = replicator.data(replicate);
                Fit one = new Fit(coordinates.parameters());
                Fit other = new Fit(coordinates.parameters());
                if (first.fit(data, null, one) == null) {
                    String place = estimator + " in " + cell + ", replicate " + replicate;
                    assertThat(second.fit(new Strata(Samples.scaled(data.get(0), unit)), null, other))
                            .as(place)
                            .isNull();
                    double[] values = expected.apply(one.values());
                    for (int i = 0; i < values.length; i++) {
                        assertThat(other.values()[i])
                                .as(place)
                                .isCloseTo(values[i], within(2e-4 * Math.abs(values[i]) + 1e-300));
                    }
                    compared++;
                }
            }
        }
        assertThat(compared).isGreaterThanOrEqualTo(14);
    }

    static Stream<Arguments> estimatorsAndUnits() {
        return Stream.of("mle", "least-squares", "moments")
                .flatMap(estimator -> Stream.of(1.0, 1e-7, 1e6).map(unit -> Arguments.of(estimator, unit)));
    }

    @ParameterizedTest
    @Tag("exhaustive")
    @MethodSource("estimatorsAndUnits")
    void aDensityAloneIsTheBuiltInLawInAnyUnit(String estimator, double unit) {
        Family twin = Samples.define(
                "parameters { a = positive, b = positive }, density = \"a * b * t^(a - 1) * e^(-b * t^a)\"");
        assertSameFits("family = weibull, shape = 1.6, scale = 1", twin, unit, estimator, p ->
                new double[] {p[0], Math.pow(p[1] * unit, -p[0])});
    }

    @ParameterizedTest
    @Tag("exhaustive")
    @MethodSource("estimatorsAndUnits")
    void aHazardWithAThresholdIsTheBuiltInLawInAnyUnit(String estimator, double unit) {
        Family twin =
                Samples.define("parameters { a = real, b = positive }, support = [a, inf], hazard = \"(t - a) / b^2\"");
        assertSameFits("family = shifted-rayleigh, location = 0.4, scale = 0.6", twin, unit, estimator, p ->
                new double[] {p[0] * unit, p[1] * unit});
    }

    /** Least squares has several minima here, of which the built-in family may take another. */
    @ParameterizedTest
    @CsvSource({"mle, 1", "mle, 1e-7", "mle, 1e6", "moments, 1e-7", "moments, 1e6"})
    void aDensityThatJumpsAtItsThresholdIsTheBuiltInLawInAnyUnit(String estimator, double unit) {
        Family twin = Samples.define(
                "parameters { a = real, b = positive }, support = [a, inf], survival = \"exp(-b * (t - a))\"");
        assertSameFits("family = shifted-exponential, location = 0.45, rate = 1.5", twin, unit, estimator, p ->
                new double[] {p[0] * unit, p[1] / unit});
    }

    @ParameterizedTest
    @Tag("exhaustive")
    @MethodSource("estimatorsAndUnits")
    void closedRangesScaleWithTheUnit(String estimator, double unit) {
        Family twin = Samples.model("linear-failure-rate").family();
        assertSameFits("family = linear-failure-rate, a = 0.3, b = 1", twin, unit, estimator, p ->
                new double[] {p[0] / unit, p[1] / unit / unit});
    }

    /** At n = 40 every estimate lies well within half of the truth, and an interval that misses twice in six is suspect. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            support = [b, inf], density = "a * b^a / t^(a + 1)" | a = 4, b = 0.7
            support = [0, b], cdf = "(t / b)^a" | a = 1.5, b = 1.8
            support = [0, 2], density = "a * b / 2 * (t / 2)^(a - 1) * (1 - (t / 2)^a)^(b - 1)" | a = 2, b = 2.5
            hazard = "a * b * (b * t)^(a - 1) / (1 + (b * t)^a)" | a = 4, b = 1
            """)
    void everySchemeEstimatorAndIntervalTakesSuchALaw(String family, String truth) {
        JsonObject result = Samples.simulate(study(
                        "mine { parameters { a = positive, b = positive }, " + family + " }",
                        "family = mine, " + truth,
                        1,
                        """
                { estimator = mle, intervals = [wald, log-wald, profile, bootstrap, bca], resamples = 20 }
                moments
                { estimator = bayes, prior { a = "gamma(2, 1)", b = "gamma(2, 1)" }, intervals = [credible, hpd] }
                """)
                .replace("replications = 6", "replications = 2"));
        assertThat(Cli.rows(result, "failures"))
                .allSatisfy(row -> assertThat(row.get("reason").getAsString())
                        .as(row.toString())
                        .isIn("no-standard-error", "one-sided-resamples"));
        assertThat(Cli.rows(result, "estimates"))
                .hasSize(7 * 3 * 2)
                .allSatisfy(row -> assertThat(Math.abs(row.get("bias").getAsDouble()))
                        .as(row.toString())
                        .isLessThan(0.5 * row.get("truth").getAsDouble()));
    }
}
