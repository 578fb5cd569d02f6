package fuzzylife.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Outcomes;
import fuzzylife.estimate.Accuracy;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BayesTest {
    private static final String DATA = "src/test/resources/cases/data/";

    private static JsonObject bayes(Object file, String family, String sampler, Object... more) {
        Stream<Object> usual = Stream.of(
                "--family",
                family,
                "--estimator",
                "bayes",
                "--sampler",
                sampler,
                "--intervals",
                "credible,hpd",
                "--draws",
                100_000);
        return Cli.fit(file, Stream.concat(usual, Arrays.stream(more)).toArray());
    }

    /** An inverse-gamma(a, b) prior on an exponential mean gives inverse-gamma(a + n, b + Σt). The third conflicts. */
    @ParameterizedTest
    @CsvSource({
        "quadrature, 3, 4, 1e-4",
        "quadrature, 0.5, 0.1, 1e-4",
        "quadrature, 200, 20000, 1e-4",
        "mcmc, 3, 4, 0.03"
    })
    void bothSamplersMatchTheConjugatePosterior(
            String sampler, double a, double b, double tolerance, @TempDir Path folder) {
        Path file = Cli.write(folder, "times.csv", "time\n1\n2\n3\n4\n10\n");
        JsonObject fit =
                bayes(file, "exponential", sampler, "--prior", "mean=inverse-gamma(" + a + ", " + b + ")", "--at", 3);
        double shape = a + 5;
        double scale = b + 20;
        GammaDistribution rate = new GammaDistribution(shape, 1 / scale, 1e-14);
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "mean"))
                .isCloseTo(scale / (shape - 1), withinPercentage(100 * tolerance));
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "R(3)"))
                .isCloseTo(Math.pow(scale / (scale + 3), shape), withinPercentage(100 * tolerance));
        assertThat(Cli.value(fit, "intervals", "upper", "target", "mean", "interval", "credible"))
                .isCloseTo(1 / rate.inverseCumulativeProbability(0.025), withinPercentage(100 * tolerance));
        assertThat(Cli.value(fit, "intervals", "lower", "target", "R(3)", "interval", "credible"))
                .isCloseTo(Math.exp(-3 * rate.inverseCumulativeProbability(0.975)), withinPercentage(200 * tolerance));
        double lower = Cli.value(fit, "intervals", "lower", "target", "mean", "interval", "hpd");
        double upper = Cli.value(fit, "intervals", "upper", "target", "mean", "interval", "hpd");
        assertThat(rate.cumulativeProbability(1 / lower) - rate.cumulativeProbability(1 / upper))
                .isCloseTo(0.95, within(tolerance / 5));
        assertThat((shape + 1) * Math.log(upper / lower) + scale / upper - scale / lower)
                .isCloseTo(0, within(20 * tolerance));
    }

    /** With 15,000 effective draws, a tail quantile errs by 0.025 posterior deviations, or more in a long tail. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weibull | fuzzy-censored | shape=gamma(2, 1) | scale=lognormal(4, 1)
            gamma | batteries | shape=uniform(0.5, 2.5) | scale=normal(10, 10)
            lognormal | near-zero | meanlog=normal(3, 0.3) | sdlog=inverse-gamma(3, 3)
            log-logistic | few-failures | shape=gamma(4, 2) | scale=gamma(3, 0.05)
            """)
    void theSamplersAgree(String family, String data, String first, String second) {
        Object[] options = {"--prior", first, "--prior", second, "--at", 20};
        JsonObject grid = bayes(DATA + data + ".csv", family, "quadrature", options);
        JsonObject chains = bayes(DATA + data + ".csv", family, "mcmc", options);
        for (String target : List.of(first.split("=")[0], second.split("=")[0], "R(20)", "B10")) {
            double deviation = Cli.value(grid, "estimates", "se", "target", target);
            assertThat(Cli.value(chains, "estimates", "estimate", "target", target))
                    .isCloseTo(Cli.value(grid, "estimates", "estimate", "target", target), within(0.04 * deviation));
            assertThat(Cli.value(chains, "estimates", "split_rhat", "target", target))
                    .isLessThan(1.01);
            for (String end : List.of("lower", "upper")) {
                for (String interval : List.of("credible", "hpd")) {
                    assertThat(Cli.value(chains, "intervals", end, "target", target, "interval", interval))
                            .isCloseTo(
                                    Cli.value(grid, "intervals", end, "target", target, "interval", interval),
                                    within(0.2 * deviation));
                }
            }
        }
    }

    /** A tight normal prior far from the data leaves two modes. The reference is a plain sum on a fine grid. */
    @Test
    void quadratureFindsBothModesWhenPriorAndDataDisagree(@TempDir Path folder) {
        Path file = Cli.write(folder, "times.csv", "time,count\n1,12\n");
        double mass = 0;
        double moment = 0;
        for (double mean = 0.0005; mean < 200; mean += 0.001) {
            double density = Math.exp(-12 * Math.log(mean) - 12 / mean - Math.pow((mean - 60) / 7, 2) / 2);
            mass += density;
            moment += density * mean;
        }
        assertThat(moment / mass).isBetween(5.0, 45.0);
        assertThat(Cli.value(
                        bayes(file, "exponential", "quadrature", "--prior", "mean=normal(60, 7)"),
                        "estimates",
                        "estimate",
                        "target",
                        "mean"))
                .isCloseTo(moment / mass, withinPercentage(0.01));
    }

    @Test
    void aStudysCoarserGridIsGoodToOneInAThousand() {
        Study study = StudyFile.parse("study.conf", """
                scenarios { model.causes = [{ family = exponential, mean = 2 }, { family = exponential, mean = 5 }], n = 15, reliability.at = 1.5
                  observe { scheme = floor, core = [0.5, 0.5] }, methods { estimator = bayes, prior.mean = "gamma(4, 2)", intervals = [credible, hpd] } }""");
        Replicator replicator = new Replicator(study, study.cell(0));
        Estimation precise = new Estimation(replicator.layout().methods().get(0), Accuracy.FULL);
        for (int replicate = 0; replicate < 30; replicate++) {
            Outcomes coarse = replicator.run(replicate, 1).outcomes()[0];
            Outcomes fine = Analysis.readOnce(
                    precise.run(replicator.data(replicate), 0),
                    replicator.layout().targets().get(0),
                    precise.method().intervals());
            for (int target = 0; target < 5; target++) {
                assertThat(coarse.estimates(target)[0]).isCloseTo(fine.estimates(target)[0], withinPercentage(0.01));
                for (int band = 0; band < 2; band++) {
                    assertThat(coarse.bands().get(band).lower(target, 0))
                            .isCloseTo(fine.bands().get(band).lower(target, 0), withinPercentage(0.1));
                    assertThat(coarse.bands().get(band).upper(target, 0))
                            .isCloseTo(fine.bands().get(band).upper(target, 0), withinPercentage(0.1));
                }
            }
        }
    }

    @Test
    void aCauseWithNoFailureStopsMleButNotBayes() {
        JsonObject result = Samples.simulate("""
                replications = 50
                scenarios { model.causes = [{ family = exponential, mean = 1 }, { family = exponential, mean = 1e9 }], n = 10
                  methods = [mle, { estimator = bayes, prior.mean = "gamma(4, 2)" }] }""");
        assertThat(Cli.value(result, "failures", "count", "method", "mle", "reason", "no-failure-of-cause2"))
                .isEqualTo(50);
        assertThat(Cli.value(result, "estimates", "replications", "method", "bayes", "target", "cause2.mean"))
                .isEqualTo(50);
    }

    @Test
    void shortChainsDrawAWarning() {
        Cli done = Cli.run(
                "fit",
                DATA + "two-weibulls.csv",
                "--family",
                "weibull",
                "--estimator",
                "bayes",
                "--prior",
                "shape=gamma(2, 1)",
                "--prior",
                "scale=gamma(2, 0.1)",
                "--draws",
                100,
                "--burn-in",
                0);
        assertThat(done.succeeded().out()).contains("effective_size", "split_rhat");
        assertThat(done.err()).contains("mixed poorly");
    }

    /** An AR(1) chain with correlation ρ has (1 - ρ) / (1 + ρ) effective draws for each; the estimate errs by 4%. */
    @Test
    void diagnosticsMatchAnAutoregressionAndNoticeAStrayChain() {
        Random random = new Random(1);
        double[] draws = new double[40_000];
        for (int i = 1; i < draws.length; i++) {
            draws[i] = 0.6 * draws[i - 1] + random.nextGaussian();
        }
        assertThat(Convergence.of(draws, 4, 10_000).effectiveSize()).isCloseTo(10_000, withinPercentage(16));
        assertThat(Convergence.of(draws, 4, 10_000).isPoor()).isFalse();
        IntStream.range(0, 10_000).forEach(i -> draws[i] += 1);
        assertThat(Convergence.of(draws, 4, 10_000).splitRhat()).isGreaterThan(1.05);
    }
}
