package fuzzylife.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.Samples;
import fuzzylife.api.Fitted;
import fuzzylife.api.FuzzyLife;
import fuzzylife.api.Observation;
import fuzzylife.api.Observations;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The distances against their textbook formulas, written out plainly and searched by brute force. */
class DistancesTest {
    private static final List<String> NAMES = List.of(
            "mps",
            "least-squares",
            "weighted-least-squares",
            "cramer-von-mises",
            "anderson-darling",
            "right-anderson-darling",
            "percentile");

    private static double distance(String name, Law law, double[] times) {
        int n = times.length;
        double[] u = Arrays.stream(times)
                .map(t -> -Math.expm1(-law.cumulativeHazard(t)))
                .toArray();
        double sum = name.equals("mps") ? -Math.log(1 - u[n - 1]) : 0;
        for (int i = 1; i <= n; i++) {
            double own = u[i - 1];
            sum += switch (name) {
                case "mps" ->
                    i > 1 && times[i - 1] == times[i - 2]
                            ? -law.logDensity(times[i - 1])
                            : -Math.log(own - (i > 1 ? u[i - 2] : 0));
                case "least-squares" -> Math.pow(own - i / (n + 1.0), 2);
                case "weighted-least-squares" ->
                    (n + 1.0) * (n + 1) * (n + 2) / (i * (n - i + 1)) * Math.pow(own - i / (n + 1.0), 2);
                case "cramer-von-mises" -> Math.pow(own - (2 * i - 1) / (2.0 * n), 2);
                case "anderson-darling" -> -(2 * i - 1) * (Math.log(own) + Math.log(1 - u[n - i])) / n;
                case "right-anderson-darling" -> -2 * own - (2 * i - 1) * Math.log(1 - u[n - i]) / n;
                default -> Math.pow(times[i - 1] - law.lifetime(-Math.log1p(-i / (n + 1.0))), 2);
            };
        }
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    /** The least value that a random search finds, with ever shorter steps from several starts about a point. */
    static double searched(ToDoubleFunction<double[]> function, double[] centre, Random random) {
        double least = Double.POSITIVE_INFINITY;
        for (int start = 0; start < 4; start++) {
            double[] best = centre;
            double value = Double.POSITIVE_INFINITY;
            for (int step = 0; step < 250; step++) {
                double reach = 0.5 * Math.pow(0.97, step);
                double[] trial = Arrays.stream(best)
                        .map(x -> x * Math.exp(reach * random.nextGaussian()))
                        .toArray();
                double reached = function.applyAsDouble(trial);
                if (reached < value) {
                    value = reached;
                    best = trial;
                }
            }
            least = Math.min(least, value);
        }
        return least;
    }

    static Stream<Arguments> lawsAndDistances() {
        return Stream.of(
                        "weibull 0.7 12",
                        "gamma 2.5 4",
                        "lindley 0.2",
                        "shifted-exponential 3 0.5",
                        "shifted-rayleigh 3 2",
                        "pareto 2 3",
                        "kumaraswamy 2 3",
                        "inverse-gaussian 2 3",
                        "generalized-exponential 0.5 3")
                .flatMap(law ->
                        NAMES.stream().map(name -> Arguments.of(law.split(" ", 2)[0], law.split(" ", 2)[1], name)));
    }

    /** Every other sample is rounded up to a grid, and so has ties. */
    @ParameterizedTest
    @MethodSource("lawsAndDistances")
    void noSearchFindsALesserDistance(String family, String values, String name) {
        Random random = new Random(7);
        Law law = new Law(Samples.model(family));
        for (int replicate = 0; replicate < 12; replicate++) {
            law.at(Samples.numbers(values));
            double width = replicate % 2 * (law.lifetime(1) - law.lifetime(0.3)) / 9;
            double[] times = random.doubles(20)
                    .map(u -> law.lifetime(-Math.log(u)))
                    .map(t -> width == 0 ? t : width * (Math.floor(t / width) + 0.5))
                    .map(t -> Math.min(t, 0.999 * law.end()))
                    .sorted()
                    .toArray();
            double[] found = Samples.fit(
                            name,
                            Samples.coordinates(family),
                            Samples.exact(times).canonical())
                    .values();
            double least = searched(trial -> distance(name, law.at(trial), times), Samples.numbers(values), random);
            assertThat(distance(name, law.at(found), times))
                    .as("replicate " + replicate)
                    .isLessThan(least + 1e-9 * Math.abs(least));
        }
    }

    /** A climb from the moments ends at a shape near 0.95. The expected values are from a grid and SciPy's Nelder-Mead. */
    @ParameterizedTest
    @CsvSource({
        "0.005 0.065 0.084 0.517 0.566 0.586 0.589 0.603 0.628 1.209, 8.345980, 0.588768",
        "0.168 0.227 0.326 0.362 0.389 0.401 0.424 1.481 1.715 3.835, 4.079296, 0.430523"
    })
    void aSmallSampleGetsTheLesserOfTwoMinima(String times, double shape, double scale) {
        assertThat(Samples.fit(
                                "cramer-von-mises",
                                Samples.coordinates("weibull"),
                                Samples.exact(Samples.numbers(times)).canonical())
                        .values())
                .containsExactly(new double[] {shape, scale}, within(1e-5));
    }

    /** The start that the hazard plot gives has a very heavy tail, and quantiles far beyond these Weibull times. */
    @Test
    void aSteepStartDoesNotHideTheMinimum() {
        Law law = new Law(Samples.model("pareto"));
        for (int seed = 0; seed < 20; seed++) {
            double[] times = new Random(seed)
                    .doubles(30)
                    .map(u -> 10 * Math.pow(-Math.log(u), 0.7))
                    .sorted()
                    .toArray();
            double least =
                    searched(trial -> distance("percentile", law.at(trial), times), new double[] {4, 2}, new Random(1));
            double[] found = Samples.fit("percentile", Samples.coordinates("pareto"), Samples.exact(times))
                    .values();
            assertThat(distance("percentile", law.at(found), times)).isLessThan(least * (1 + 1e-9));
        }
    }

    /** With a shared parameter each sample counts with the weights of the textbook formula, however unequal the sizes. */
    @ParameterizedTest
    @ValueSource(strings = {"weighted-least-squares", "anderson-darling", "least-squares"})
    void twoSamplesAddTheirDistances(String name) {
        Random random = new Random(3);
        double[] strengths = random.doubles(8)
                .map(u -> 9 * Math.pow(-Math.log(u), 0.3))
                .sorted()
                .toArray();
        double[] stresses = random.doubles(40)
                .map(u -> 5 * Math.pow(-Math.log(u), 0.8))
                .sorted()
                .toArray();
        Fitted fit = FuzzyLife.fit(
                exact(strengths),
                exact(stresses),
                "family = weibull, shared = [shape], intervals = [], estimator = " + name);
        double[] found = {fit.estimate("shape"), fit.estimate("strength.scale"), fit.estimate("stress.scale")};
        Law law = new Law(Samples.model("weibull"));
        ToDoubleFunction<double[]> sum = trial -> distance(name, law.at(new double[] {trial[0], trial[1]}), strengths)
                + distance(name, law.at(new double[] {trial[0], trial[2]}), stresses);
        double least = searched(sum, found, random);
        assertThat(sum.applyAsDouble(found)).isLessThan(least + 1e-9 * Math.abs(least));
    }

    private static Observations exact(double[] times) {
        return Observations.of(
                Arrays.stream(times).mapToObj(time -> Observation.of(time)).toList());
    }

    /** For the uniform law on (0, θ), the spacings give t₍ₙ₎ (n + 1) / n. */
    @Test
    void spacingsLieBeyondTheLastTime() {
        Model uniform =
                Model.of(Samples.define("parameters { theta = positive }, cdf = \"t / theta\", support = [0, theta]"));
        assertThat(Samples.fit("mps", Coordinates.allFree(uniform), Samples.exact(1, 2.5, 3, 7, 8))
                        .values()[0])
                .isCloseTo(9.6, within(1e-7));
    }

    /** The two centroids of 0.2 differ in their last bits. */
    @Test
    void centroidsThatDifferByRoundingAreTied() {
        Sample fuzzy = Samples.of(
                new double[] {0.1, 0.2, 0.2, 0.3},
                new double[] {0.15, 0.2, 0.2, 0.25},
                new double[] {0.3, 0.5, 0.5, 0.7},
                new double[] {0.9, 0.9, 0.9, 0.9});
        Coordinates weibull = Samples.coordinates("weibull");
        assertThat(Samples.fit("mps", weibull, fuzzy).values())
                .containsExactly(
                        Samples.fit("mps", weibull, Samples.exact(0.2, 0.2, 0.5, 0.9))
                                .values(),
                        within(1e-9));
    }

    @Test
    void aTimeOfZeroStopsOnlyTheDistancesThatTakeItsLogarithm() {
        double[] times = {0, 0, 1, 2, 2, 3, 5, 8};
        Coordinates weibull = Samples.coordinates("weibull");
        Law law = new Law(weibull.model());
        for (String name : NAMES) {
            Fit fit = new Fit(2);
            Failure failure = Samples.fitter(name, weibull).fit(Samples.exact(times), fit);
            if (name.equals("mps") || name.equals("anderson-darling")) {
                assertThat(failure).isEqualTo(Failure.ZERO_TIME);
            } else {
                double least =
                        searched(trial -> distance(name, law.at(trial), times), new double[] {1, 3}, new Random(1));
                assertThat(distance(name, law.at(fit.values()), times)).isLessThan(least + 1e-9);
            }
        }
    }

    /** With shares of 1/4, 1/2 and 1/4 at three times, least squares asks for F = 1/8, 1/2 and 7/8 there. */
    @Test
    void billionsOfTiedUnitsCostNoMoreThanThree() {
        Sample sample = new Sample();
        double[] shares = {0.125, 0.5, 0.875};
        for (double share : shares) {
            sample.add(new Trapezoid().setExact(5 * Math.sqrt(-Math.log1p(-share))), share == 0.5 ? 2e9 : 1e9, 0);
        }
        Coordinates weibull = Samples.coordinates("weibull");
        assertThat(Samples.fit("least-squares", weibull, sample).values())
                .containsExactly(new double[] {2, 5}, within(1e-6));
        assertThat(Samples.fitter("percentile", weibull).fit(sample, new Fit(2)).reason())
                .isEqualTo("too-many-units");
    }
}
