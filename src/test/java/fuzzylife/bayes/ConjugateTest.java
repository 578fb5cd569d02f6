package fuzzylife.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.Samples;
import fuzzylife.analysis.Method;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.input.BadInput;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Six exponential times that add up to 12. Under a gamma(a, b) prior, their rate has a gamma(a + 6, b + 12) posterior. */
class ConjugateTest {
    private static final Model BY_RATE =
            Model.of(Samples.define("parameters { r = positive }, survival = \"exp(-r * t)\""));
    private static final Sample TIMES = Samples.exact(0.2, 0.8, 1, 2, 3, 5);

    private static double estimate(String keys) {
        return Samples.estimates(Samples.method(keys, BY_RATE), TIMES)[0];
    }

    private static double exact(String loss, double a, double b) {
        double shape = a + 6;
        double rate = b + 12;
        return switch (loss) {
            case "squared" -> shape / rate;
            case "absolute" -> new GammaDistribution(shape, 1 / rate, 1e-13).inverseCumulativeProbability(0.5);
            case "linex(2)" -> shape / 2 * Math.log1p(2 / rate);
            case "linex(-3)" -> shape / -3 * Math.log1p(-3 / rate);
            case "entropy(1.5)" -> Math.exp((Gamma.logGamma(shape) - Gamma.logGamma(shape - 1.5)) / 1.5) / rate;
            case "entropy(-1/2)" -> Math.exp(2 * (Gamma.logGamma(shape + 0.5) - Gamma.logGamma(shape))) / rate;
            case "precautionary" -> Math.sqrt(shape * (shape + 1)) / rate;
            case "quadratic" -> (shape - 2) / rate;
            default -> Math.exp(Gamma.digamma(shape)) / rate;
        };
    }

    static Stream<String> losses() {
        return Stream.of(
                "squared",
                "absolute",
                "linex(2)",
                "linex(-3)",
                "entropy(1.5)",
                "entropy(-1/2)",
                "precautionary",
                "quadratic",
                "squared-log");
    }

    /** Of a function over (0, 1), by the midpoint rule. */
    private static double integral(DoubleUnaryOperator function) {
        return IntStream.range(0, 2000)
                .mapToDouble(i -> function.applyAsDouble((i + 0.5) / 2000))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("losses")
    void eachLossHasItsClosedForm(String loss) {
        String keys = "estimator = bayes, loss = \"" + loss + "\", prior.r = ";
        assertThat(estimate(keys + "\"gamma(3, 2)\"")).isCloseTo(exact(loss, 3, 2), within(2e-6));
        assertThat(estimate(keys + "\"power(1)\"")).isCloseTo(exact(loss, 0, 0), within(2e-6));
        // 25,000 effective draws give 0.2 / 160 for the mean, and up to three times that for the others.
        assertThat(estimate(keys + "\"gamma(3, 2)\", sampler = mcmc, draws = 100000"))
                .isCloseTo(exact(loss, 3, 2), within(0.015));
    }

    @ParameterizedTest
    @MethodSource("losses")
    void eBayesAveragesEachLossOverTheHyperprior(String loss) {
        String keys = "estimator = e-bayes, loss = \"" + loss + "\", prior.r = \"gamma(3, b)\", hyperprior.b = ";
        double tolerance = loss.equals("absolute") ? 1e-3 : 5e-5;
        assertThat(estimate(keys + "\"uniform(0, 4)\""))
                .isCloseTo(integral(x -> exact(loss, 3, 4 * x)), within(tolerance));
        // The falling triangle of the papers, wide enough for the prior to outweigh the data.
        assertThat(estimate(keys + "\"beta(1, 2, 0, 300)\""))
                .isCloseTo(integral(x -> 2 * (1 - x) * exact(loss, 3, 300 * x)), within(tolerance));
    }

    @Test
    void eBayesTakesTwoHyperpriorsByAnySampler() {
        String keys =
                "estimator = e-bayes, prior.r = \"gamma(a, b)\", hyperprior { a = \"beta(2, 3)\", b = \"uniform(0, 4)\" }, sampler = ";
        double exact = (6 + 0.4) / 4 * Math.log(16.0 / 12);
        assertThat(estimate(keys + "auto")).isCloseTo(exact, within(2e-5));
        assertThat(estimate(keys + "mcmc")).isCloseTo(exact, within(0.02));
        assertThat(estimate(keys + "lindley")).isCloseTo(0.5 * (1 + (0.4 - 2 * 0.5) / 6), within(2e-5));
    }

    /** The evidence of b is b³ / (b + 12)⁹. A wide hyperprior leaves only its first few thousandths any weight. */
    @ParameterizedTest
    @ValueSource(doubles = {4, 1e5})
    void aHierarchyWeighsByTheEvidence(double upper) {
        double reach = Math.min(upper, 400);
        DoubleUnaryOperator evidence = x -> Math.pow(reach * x, 3) / Math.pow(reach * x + 12, 9);
        assertThat(estimate(
                        "estimator = bayes, prior.r = \"gamma(3, b)\", hyperprior.b = \"uniform(0, " + upper + ")\""))
                .isCloseTo(
                        integral(x -> evidence.applyAsDouble(x) * exact("squared", 3, reach * x)) / integral(evidence),
                        within(2e-5));
    }

    /** Normal laws add their variances. The first nodes are far too few for so narrow a prior. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "lindley", "tierney-kadane"})
    void aNarrowPriorUnderAWideHyperpriorIsResolved(String sampler) {
        String keys = "estimator = bayes, sampler = " + sampler + ", prior.r = ";
        assertThat(estimate(keys + "\"lognormal(m, 0.11)\", hyperprior.m = \"normal(1, 0.6)\""))
                .isCloseTo(estimate(keys + "\"lognormal(1, 0.61)\""), within(1e-4));
    }

    /** A normal prior that is cut at 0 must be scaled up by more at some hyperparameters than at others. */
    @Test
    void aCutPriorIsNormalisedForEachHyperparameter() {
        DoubleUnaryOperator prior = r -> integral(x -> Math.exp(-Math.pow(r - (2 * x - 1), 2) / 0.5)
                / new NormalDistribution().cumulativeProbability((2 * x - 1) / 0.5));
        double[] densities = IntStream.range(0, 400)
                .mapToDouble(i -> Math.pow(i / 100.0, 6) * Math.exp(-0.12 * i) * prior.applyAsDouble(i / 100.0))
                .toArray();
        assertThat(estimate("estimator = bayes, prior.r = \"normal(m, 0.5)\", hyperprior.m = \"uniform(-1, 1)\""))
                .isCloseTo(
                        IntStream.range(0, 400)
                                        .mapToDouble(i -> i / 100.0 * densities[i])
                                        .sum()
                                / Arrays.stream(densities).sum(),
                        within(1e-5));
    }

    @Test
    void aBetaPriorLiesOnItsOwnEnds() {
        DoubleUnaryOperator density = x -> x * Math.pow(1 - x, 2) * Math.pow(0.2 + x, 6) * Math.exp(-12 * x);
        assertThat(estimate("estimator = bayes, prior.r = \"beta(2, 3, 0.2, 1.2)\""))
                .isCloseTo(0.2 + integral(x -> x * density.applyAsDouble(x)) / integral(density), within(1e-6));
    }

    /** Here σ = r² / n, ℓ''' = 2n / r³ and ρ' = (a - 1) / r - b, at r = 1/2. */
    @Test
    void lindleyHasItsClosedForm() {
        String keys = "estimator = bayes, sampler = lindley, prior.r = \"gamma(3, 2)\", loss = ";
        double shift = 0.5 * (3 - 2 * 0.5) / 6;
        assertThat(estimate(keys + "squared")).isCloseTo(0.5 + shift, within(1e-6));
        assertThat(estimate(keys + "\"linex(2)\""))
                .isCloseTo(0.5 - Math.log(1 - 2 * shift + 2 * 0.25 / 6) / 2, within(1e-6));
        assertThat(estimate(keys + "squared-log")).isCloseTo(0.5 * Math.exp(2 * shift - 1.0 / 12), within(1e-6));
    }

    /** Laplace's method gives ∫ r^k e^(-B r) dr as √(2π k) (k / e)^k / B^(k + 1). */
    @Test
    void tierneyKadaneIsARatioOfStirlingsFormulas() {
        DoubleUnaryOperator laplace = k -> Math.sqrt(k) * Math.pow(k / Math.E, k) / Math.pow(14, k + 1);
        String keys = "estimator = bayes, sampler = tierney-kadane, prior.r = \"gamma(3, 2)\", loss = ";
        assertThat(estimate(keys + "squared"))
                .isCloseTo(laplace.applyAsDouble(9) / laplace.applyAsDouble(8), within(1e-5));
        assertThat(estimate(keys + "quadratic"))
                .isCloseTo(laplace.applyAsDouble(7) / laplace.applyAsDouble(6), within(1e-5));
        assertThat(estimate(keys + "\"linex(2)\"")).isCloseTo(exact("linex(2)", 3, 2), within(1e-5));
    }

    /** With the sdlog known, the posterior of the meanlog is normal about the mean of ln t, and both approximations are exact. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "lindley", "tierney-kadane"})
    void aRealParameterMayHaveEitherSign(String sampler) {
        Method method = Samples.method(
                "estimator = bayes, fix.sdlog = 1, prior.meanlog = \"power(0)\", sampler = " + sampler,
                Samples.model("lognormal"));
        for (double logUnit : new double[] {-0.4, -Math.log(4.8) / 6, 0}) {
            assertThat(Samples.estimates(method, Samples.scaled(TIMES, Math.exp(logUnit)))[0])
                    .isCloseTo(Math.log(4.8) / 6 + logUnit, within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            prior.r = "gamma(2, b)"                                              | b needs a hyperprior
            prior.r = "gamma(2, 1)", hyperprior.b = "uniform(0, 1)"              | no prior of an estimated parameter has the argument b
            prior.r = "gamma(2, b)", hyperprior.b = "power(1)"                   | must be a proper prior
            prior.r = "gamma(2, b)", hyperprior.b = "uniform(-2, -1)"            | values that the parameter can take
            prior.r = "uniform(0, b)", hyperprior.b = "gamma(2, 1)"              | numbers for its ends
            prior.r = "power(c)", hyperprior.c = "uniform(0, 1)"                 | no evidence
            prior.r = "power(1, 2)"                                              | power(c)
            prior.r = "power(1)", loss = "linex(0)"                              | other than 0
            prior.r = "power(1)", loss = linex                                   | needs one number
            prior.r = "power(1)", loss = "quadratic(2)"                          | takes no number
            prior.r = "power(1)", loss = absolute, sampler = lindley             | and so no median
            prior.r = "power(1)", sampler = lindley, intervals = [credible]      | no credible interval
            prior.r = "power(1)", estimator = e-bayes                            | e-bayes needs a prior with a name
            """)
    void aFaultIsNamed(String keys, String message) {
        assertThatThrownBy(() -> Samples.method("estimator = bayes, " + keys, BY_RATE))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }
}
