package fuzzylife.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Outcomes;
import fuzzylife.estimate.Accuracy;
import fuzzylife.numerics.RandomStream;
import fuzzylife.replica.DesignReplicas;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A guide may save work, but must not change what is found. */
class GuidesTest {
    private static final int LATE = 8192;

    private static Study study(String scenario) {
        return StudyFile.parse("study.conf", "scenarios { " + scenario + " }");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "model { family = weibull, shape = 2, scale = 10 }, n = 30, methods = [mle, moments, mps],"
                        + " observe { scheme = factor, k-min = 0.8, k-max = 1.1 }",
                "model { family = generalized-exponential, shape = 2, rate = 0.5 }, n = 20,"
                        + " methods = [mle, moments, least-squares, anderson-darling]",
                "model { family = lognormal, meanlog = 2, sdlog = 0.6 }, n = 100, methods = mle,"
                        + " observe { scheme = spread, left = 2, right = 1 }",
                "model { family = kumaraswamy, a = 2, b = 3 }, n = 40, methods = [mle, mps, percentile, right-anderson-darling]",
                "model { family = weibull, shape = 0.7, scale = 1e6 }, n = 10, methods = [mle, anderson-darling]",
                "model { family = gamma, shape = 3, scale = 2 }, n = 30, methods = [mle, cramer-von-mises]",
                "model { family = exponentiated-weibull, power = 1, shape = 2, scale = 1 }, n = 150,"
                        + " methods = [{ estimator = mle, fix.scale = 1 }, { estimator = mps, fix.scale = 1 }]",
                "model { family = pareto, shape = 3, scale = 2 }, n = 25, methods = [mle, moments]",
                "model { family = pareto, shape = 3, scale = 2 }, n = 25, methods = mle,"
                        + " observe { scheme = factor, k-min = 0.8, k-max = 1.1 }",
                "model { family = power-lindley, alpha = 1.5, beta = 0.06 }, n = 60, methods = [mle, moments, percentile]",
                "model { family = inverse-gaussian, mean = 1e-3, shape = 0.02 }, n = 30, methods = [mle, percentile]",
                "model { family = gamma, shape = 3, scale = 2 }, n = 40, methods = percentile, observe { scheme = floor, width = 1 }",
                "model { family = gamma, shape = 3, scale = 2 }, n = 300, methods = percentile, observe { scheme = floor, width = 1 }",
                "model { family = power-lindley, alpha = 1.5, beta = 0.06 }, n = 30, methods = moments,"
                        + " observe { scheme = spread, left = 2, right = 1 }",
                "model { family = burr-x, shape = 2, rate = 0.2 }, n = 30, methods = [mle, mps, anderson-darling],"
                        + " observe { scheme = spread, left = 3, right = 1 }",
                // A tenth of these samples have no maximum, and more have a ridge that hardly falls.
                "model { family = lomax, shape = 3, scale = 2 }, n = 50, methods = [mle, moments]",
                "model { family = linear-failure-rate, a = 0.3, b = 0.8 }, n = 50, methods = mle",
                "model { family = gompertz, rate = 0.4, shape = 0.9 }, n = 25, methods = mle,"
                        + " observe { scheme = exact, censor.time = 1.5 }"
            })
    void guidedFitsAreThoseOfTheFullSearch(String scenario) {
        Study study = study(scenario);
        Replicator guided = new Replicator(study, study.cell(0));
        Replicator source = new Replicator(study, study.cell(0));
        for (int index = 0; index < source.layout().methods().size(); index++) {
            assertThat(Guides.of(study, study.cell(0), source.layout(), index, Guides.pilotOf(LATE)))
                    .isNotNull();
            Estimation full = new Estimation(source.layout().methods().get(index), Accuracy.FULL);
            for (int first = LATE; first < LATE + 512; first += 32) {
                Outcomes block = guided.run(first, 32).outcomes()[index];
                for (int slot = 0; slot < 32; slot++) {
                    assertThat(block.failure(slot) == null)
                            .isEqualTo(full.run(source.data(first + slot), 0).failure() == null);
                    for (int i = 0; i < 2 && full.failure() == null; i++) {
                        double expected = full.fit().values()[full.coordinates().parameter(i)];
                        assertThat(block.estimates(i)[slot]).isCloseTo(expected, within(2e-4 * (0.1 + expected)));
                    }
                }
            }
        }
    }

    /** Kuş's exponential-Poisson likelihood often has two peaks. One climb would end on the lower in 1 of 300 samples. */
    @ParameterizedTest
    @ValueSource(strings = {"mle", "mps"})
    void aLawWithTwoPeaksGetsItsHigherOne(String method) {
        Study study = StudyFile.parse("study.conf", """
        families.own { parameters { b = positive, l = positive }, survival = "(exp(l * exp(-b * t)) - 1) / (exp(l) - 1)" }
        scenarios { model { family = own, b = 1, l = 2 }, n = 60, methods = %s }""".formatted(method));
        Replicator guided = new Replicator(study, study.cell(0));
        Replicator source = new Replicator(study, study.cell(0));
        Estimation full = new Estimation(source.layout().methods().get(0), Accuracy.FULL);
        for (int first = 128; first < 1280; first += 64) {
            Outcomes block = guided.run(first, 64).outcomes()[0];
            for (int slot = 0; slot < 64; slot++) {
                if (full.run(source.data(first + slot), 0).failure() == null) {
                    assertThat(block.estimates(0)[slot]).isCloseTo(full.fit().values()[0], withinPercentage(1));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lindley", "tierney-kadane"})
    void aGuidedApproximationIsThatOfTheFullSearch(String sampler) {
        Study study = study(
                "model { family = frechet, shape = 3, scale = 2 }, n = 30, methods { estimator = bayes, sampler = "
                        + sampler + ", prior { shape = \"gamma(3, 1)\", scale = \"gamma(2, 1)\" } }");
        Replicator replicator = new Replicator(study, study.cell(0));
        assertThat(Guides.of(study, study.cell(0), replicator.layout(), 0, Guides.pilotOf(LATE)))
                .isNotNull();
        double[] guided = replicator.run(LATE, 64).outcomes()[0].estimates(0).clone();
        Estimation full = new Estimation(replicator.layout().methods().get(0), Accuracy.FULL);
        for (int slot = 0; slot < 64; slot++) {
            Outcomes alone = Analysis.readOnce(
                    full.run(replicator.data(LATE + slot), 0),
                    replicator.layout().targets().get(0),
                    List.of());
            assertThat(guided[slot]).isCloseTo(alone.estimates(0)[0], withinPercentage(0.01));
        }
    }

    @Test
    void aFitInLanesHasTheStandardErrorsOfOneAlone() {
        Study study = study(
                "model { family = frechet, shape = 3, scale = 2 }, n = 30, methods { estimator = mle, intervals = wald }");
        Replicator replicator = new Replicator(study, study.cell(0));
        // A batch that begins at an odd replicate.
        Outcomes block = replicator.run(LATE + 3, 16).outcomes()[0];
        Estimation full = new Estimation(replicator.layout().methods().get(0), Accuracy.FULL);
        for (int slot = 0; slot < 16; slot++) {
            double[] covariance =
                    full.run(replicator.data(LATE + 3 + slot), 0).fit().covariance();
            assertThat(block.standardErrors(0)[slot]).isCloseTo(Math.sqrt(covariance[0]), withinPercentage(0.2));
            assertThat(block.standardErrors(1)[slot]).isCloseTo(Math.sqrt(covariance[3]), withinPercentage(0.2));
        }
        double inThirdLane = block.estimates(0)[2];
        assertThat(replicator.run(LATE + 5, 1).outcomes()[0].estimates(0)[0]).isEqualTo(inThirdLane);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "weibull, shape = 2, scale = 10 | factor, k-min = 0.8, k-max = 1.1 | mle | bootstrap",
                "weibull, shape = 2, scale = 10 | factor, k-min = 0.8, k-max = 1.1 | least-squares | bootstrap",
                "inverse-rayleigh, theta = 2 | factor, k-min = 0.8, k-max = 1.1 | mle | bootstrap",
                "gompertz, rate = 0.1, shape = 0.9 | exact | mle | bca",
                "weibull, shape = 2, scale = 10 | exact | mps | bootstrap",
                "frechet, shape = 3, scale = 2 | exact | mps | bootstrap",
                "frechet, shape = 3, scale = 2 | floor, width = 0.2 | mps | bootstrap",
                "frechet, shape = 3, scale = 2 | floor, width = 0.2 | anderson-darling | bootstrap",
                "burr-x, shape = 2, rate = 1 | exact | mps | parametric-bootstrap",
                "burr-x, shape = 2, rate = 1 | exact | mle | bootstrap-t"
            })
    void aGuidedBootstrapIsThatOfFullSearches(String model, String scheme, String estimator, String interval) {
        // Outside a study, 403 refits are too few for a guide. They also leave the last lanes empty.
        Study study = study(
                "model { family = %s }, n = 40, observe { scheme = %s }, methods { estimator = %s, intervals = %s, resamples = 403 }"
                        .formatted(model, scheme, estimator, interval));
        Cell cell = study.cell(0);
        Replicator replicator = new Replicator(study, cell);
        Band guided = replicator.run(0, 4).outcomes()[0].bands().get(0);
        Method method = replicator.layout().methods().get(0);
        for (int slot = 0; slot < 4; slot++) {
            Estimation full = new Estimation(method, Accuracy.STUDY)
                    .run(
                            replicator.data(slot),
                            RandomStream.key(cell.streamKey(study.settings().seed()), slot));
            full.setReplicas(new DesignReplicas(cell.design(), method.model(), cell.sizes())::at);
            Band alone = Analysis.readOnce(full, replicator.layout().targets().get(0), method.intervals())
                    .bands()
                    .get(0);
            // A pivot has the error of its standard error.
            Percentage error = withinPercentage(interval.equals("bootstrap-t") ? 0.1 : 0.005);
            assertThat(guided.lower(0, slot)).isCloseTo(alone.lower(0, 0), error);
            assertThat(guided.upper(0, slot)).isCloseTo(alone.upper(0, 0), error);
        }
    }

    /** About 1 in 4,000 resamples of 30 has a second minimum. No refit may be counted toward a pilot. */
    @Test
    void smallResamplesGetTheFullSearchForLeastSquares() {
        Study study = study("model { family = weibull, shape = 2, scale = 10 }, n = 30,"
                + " methods { estimator = least-squares, intervals = bootstrap, resamples = 403 }");
        Replicator replicator = new Replicator(study, study.cell(0));
        Method method = replicator.layout().methods().get(0);
        Estimation estimation = new Estimation(method, Accuracy.STUDY).run(replicator.data(0), 1);
        List<Integer> asked = new ArrayList<>();
        estimation.setRefitGuides(count -> {
            asked.add(count);
            return null;
        });
        Analysis.readOnce(estimation, replicator.layout().targets().get(0), method.intervals());
        assertThat(asked).containsExactly(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "{ scheme = spread, left = 0.3, right = 0.2 }"})
    void aBootstrapOutsideAStudyIsThatOfFullSearches(String observe) {
        Study study = study("model { family = frechet, shape = 3, scale = 2 }, n = 25, observe = " + observe
                + ", methods { estimator = mle, intervals = bootstrap, resamples = 1000 }");
        Replicator replicator = new Replicator(study, study.cell(0));
        Method method = replicator.layout().methods().get(0);
        List<Band> bands = Stream.of(true, false)
                .map(learns -> {
                    Estimation estimation = new Estimation(method, Accuracy.FULL).run(replicator.data(0), 5);
                    if (!learns) {
                        estimation.setRefitGuides(count -> null);
                    }
                    return Analysis.readOnce(
                                    estimation, replicator.layout().targets().get(0), method.intervals())
                            .bands()
                            .get(0);
                })
                .toList();
        for (int target = 0; target < 2; target++) {
            assertThat(bands.get(0).lower(target, 0)).isCloseTo(bands.get(1).lower(target, 0), withinPercentage(0.005));
            assertThat(bands.get(0).upper(target, 0)).isCloseTo(bands.get(1).upper(target, 0), withinPercentage(0.005));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {128, LATE})
    void aReplicateHasTheSameBitsWhateverWasRunBefore(int first) {
        String scenario = "model { family = chen, beta = 0.8, lambda = 0.5 }, n = [15, 20],"
                + " methods = [mle, { estimator = cramer-von-mises, intervals = bootstrap, resamples = 20 }]";
        Study study = study(scenario);
        Replicator used = new Replicator(study, study.cell(1));
        used.run(LATE, 3);
        used.select(study.cell(0)).run(0, 3);
        used.run(128 + LATE - first, 3);
        Outcomes[] after = used.run(first, 16).outcomes();
        // Guides are kept by study, so another study with the same cell learns them anew.
        Study anew = StudyFile.parse("other.conf", "replications = 77, scenarios { " + scenario + " }");
        Outcomes[] fresh = new Replicator(anew, anew.cell(0)).run(first, 16).outcomes();
        for (int method = 0; method < 2; method++) {
            assertThat(Arrays.copyOf(after[method].estimates(0), 16))
                    .isEqualTo(Arrays.copyOf(fresh[method].estimates(0), 16));
        }
        for (int slot = 0; slot < 16; slot++) {
            assertThat(after[1].bands().get(0).lower(0, slot))
                    .isPositive()
                    .isEqualTo(fresh[1].bands().get(0).lower(0, slot));
        }
    }
}
