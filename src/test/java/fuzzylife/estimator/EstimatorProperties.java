package fuzzylife.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.Samples;
import fuzzylife.analysis.Method;
import fuzzylife.estimate.Estimator;
import fuzzylife.family.Families;
import fuzzylife.family.Family;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class EstimatorProperties {
    @Provide
    Arbitrary<String> families() {
        return Arbitraries.of(Families.BUILT_IN.stream().map(Family::name).toList());
    }

    @Provide
    Arbitrary<String> estimators() {
        return Arbitraries.of(
                "mle",
                "moments",
                "least-squares",
                "mps",
                "weighted-least-squares",
                "cramer-von-mises",
                "anderson-darling",
                "right-anderson-darling",
                "percentile");
    }

    /** Three quantiles of the fitted law, which compare fits whatever their parameters mean. */
    private static double[] quantiles(String estimator, String family, Sample sample, double unit) {
        Law law = new Law(Samples.model(family))
                .at(Samples.fit(estimator, Samples.coordinates(family), sample).values());
        return DoubleStream.of(0.1, 0.7, 2)
                .map(hazard -> law.lifetime(hazard) / unit)
                .toArray();
    }

    private static double[][] mapped(double[][] rows, UnaryOperator<double[]> change) {
        return Arrays.stream(rows).map(change).toArray(double[][]::new);
    }

    @Property(seed = "1", tries = 900)
    void aChangeOfUnitChangesOnlyTheScale(
            @ForAll("families") String family,
            @ForAll("estimators") String estimator,
            @ForAll long seed,
            @ForAll @IntRange(min = -10, max = 12) int decades) {
        // The Lindley law has no scale parameter.
        net.jqwik.api.Assume.that(!family.equals("lindley"));
        double[][] rows = Samples.vague(seed, 25, 0.6);
        double unit = Math.pow(10, decades);
        assertThat(quantiles(
                        estimator,
                        family,
                        Samples.of(mapped(
                                rows,
                                row -> Arrays.stream(row).map(t -> t * unit).toArray())),
                        unit))
                .containsExactly(quantiles(estimator, family, Samples.of(rows), 1), within(1e-5));
    }

    @Property(seed = "2", tries = 450)
    void theOrderOfRowsDoesNotMatter(
            @ForAll("families") String family, @ForAll("estimators") String estimator, @ForAll long seed) {
        double[][] rows = Samples.vague(seed, 25, 0.6);
        Sample original = Samples.of(rows);
        Collections.shuffle(Arrays.asList(rows), new Random(seed));
        assertThat(quantiles(estimator, family, Samples.of(rows), 1))
                .containsExactly(quantiles(estimator, family, original, 1), within(1e-6));
        assertThat(quantiles(estimator, family, Samples.of(rows).canonical(), 1))
                .isEqualTo(quantiles(estimator, family, original.canonical(), 1));
    }

    @Property(seed = "3", tries = 450)
    void aCountEqualsRepeatedRows(
            @ForAll("families") String family, @ForAll("estimators") String estimator, @ForAll long seed) {
        Sample counted = new Sample();
        Sample repeated = new Sample();
        Random random = new Random(seed);
        for (double[] row : Samples.vague(seed, 15, 0.6)) {
            Trapezoid number = new Trapezoid().set(row[0], row[1], row[2], row[3]);
            int count = 1 + random.nextInt(4);
            counted.add(number, count, 0);
            IntStream.range(0, count).forEach(copy -> repeated.add(number, 1, 0));
        }
        assertThat(quantiles(estimator, family, counted, 1))
                .containsExactly(quantiles(estimator, family, repeated, 1), within(1e-5));
    }

    @Property(seed = "4", tries = 450)
    void vanishingSpreadsGiveTheExactFit(
            @ForAll("families") String family, @ForAll("estimators") String estimator, @ForAll long seed) {
        double[][] rows = Samples.vague(seed, 25, 0);
        Sample hairline = Samples.of(mapped(
                rows, row -> new double[] {row[0] * (1 - 1e-7), row[0], row[0], row[0] * (1 + 2e-7)}));
        assertThat(quantiles(estimator, family, hairline, 1))
                .containsExactly(quantiles(estimator, family, Samples.of(rows), 1), within(2e-5));
    }

    /** Methods for a Weibull law, with priors that prefer no unit of time. */
    @Provide
    Arbitrary<String> weibullMethods() {
        String bayes = "prior.scale = \"power(1)\", prior.shape = \"gamma(2, 1)\", estimator = bayes, ";
        String hyper =
                "prior.scale = \"power(1)\", prior.shape = \"gamma(2, b)\", hyperprior.b = \"uniform(0.5, 2)\", ";
        String own = "estimator = own, estimators.own { %s }";
        return Arbitraries.of(
                own.formatted("minimize = \"sum((u - mean(u) - (i - 0.5) / n + 0.5)^2) + (mean(u) - 0.5)^2\""),
                own.formatted("minimize = \"sum((t - Q((i - 0.3) / (n + 0.4)))^4)\""),
                own.formatted("minimize = \"max(abs(u - (i - 0.5) / n))\""),
                own.formatted(
                        "values { shape = \"1.2825 / sqrt(mean((log(t) - mean(log(t)))^2))\", scale = \"mean(t^shape)^(1 / shape)\" }"),
                own.formatted(
                        "uses { a = mle, b = mps }, values { shape = \"(a.shape + b.shape) / 2\", scale = \"median() / log(2)^(1 / shape)\" }"),
                bayes + "loss = absolute",
                bayes + "loss = \"entropy(0.5)\"",
                bayes + "loss = precautionary",
                bayes + "loss = quadratic",
                bayes + "loss = squared-log",
                bayes + "sampler = lindley",
                bayes + "sampler = lindley, loss = \"entropy(0.5)\"",
                bayes + "sampler = tierney-kadane",
                bayes + "sampler = tierney-kadane, loss = squared-log",
                hyper + "estimator = bayes",
                hyper + "estimator = e-bayes");
    }

    @Property(seed = "6", tries = 130)
    void ownAndBayesEstimatesFollowTheUnitAndIgnoreTheOrder(
            @ForAll("weibullMethods") String keys,
            @ForAll long seed,
            @ForAll @IntRange(min = -10, max = 12) int decades) {
        Method method = Samples.method(keys, Samples.model("weibull"));
        double[][] rows = Samples.vague(seed, 20, seed % 2 == 0 ? 0 : 0.4);
        double[] original = Samples.estimates(method, Samples.of(rows));
        double unit = Math.pow(10, decades);
        double[] scaled = Samples.estimates(method, Samples.scaled(Samples.of(rows), unit));
        assertThat(new double[] {scaled[0], scaled[1] / unit}).containsExactly(original, within(2e-4));
        Collections.shuffle(Arrays.asList(rows), new Random(seed));
        assertThat(Samples.estimates(method, Samples.of(rows))).containsExactly(original, within(2e-5));
    }

    /** The constant of linex is per unit of time. */
    @Property(seed = "7", tries = 10)
    void linexFollowsTheUnitWithItsConstant(@ForAll long seed, @ForAll @IntRange(min = -10, max = 12) int decades) {
        String keys = "estimator = bayes, prior.mean = \"power(1)\", loss = \"linex(0.3e%d)\"";
        Sample sample = Samples.of(Samples.vague(seed, 20, 0.4));
        double unit = Math.pow(10, decades);
        Model model = Samples.model("exponential");
        assertThat(Samples.estimates(Samples.method(keys.formatted(-decades), model), Samples.scaled(sample, unit))[0]
                        / unit)
                .isCloseTo(Samples.estimates(Samples.method(keys.formatted(0), model), sample)[0], within(1e-6));
    }

    @Property(seed = "5", tries = 100)
    void countsEnterOrderStatisticsAsRepeats(@ForAll long seed) {
        Random random = new Random(seed);
        Sample repeated = Samples.exact(random.ints(40, 1, 12).asDoubleStream().toArray());
        for (Estimator estimator : ShiftedRayleighEstimators.ALL) {
            Coordinates coordinates = Samples.coordinates("shifted-rayleigh");
            double[] fromCounts = Samples.fit(estimator.name(), coordinates, repeated.canonical())
                    .values();
            double[] fromRepeats =
                    Samples.fit(estimator.name(), coordinates, repeated).values();
            assertThat(fromCounts).containsExactly(fromRepeats, within(1e-10));
        }
    }
}
