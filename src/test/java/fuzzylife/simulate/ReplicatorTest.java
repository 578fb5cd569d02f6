package fuzzylife.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Outcomes;
import fuzzylife.estimate.Accuracy;
import fuzzylife.fuzzy.Strata;
import fuzzylife.numerics.RandomStream;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is done for many replicates at once must be what is done for each alone. */
class ReplicatorTest {
    private static final String ORDER_ESTIMATORS =
            "[modified-mle, median-order, quartile, quartile-median, l-moments, shrinkage, moments]";

    private static void assertBlockIsEachAlone(String scenario) {
        Study study = StudyFile.parse("study.conf", "scenarios { " + scenario + " }");
        Cell cell = study.cell(0);
        int count = Math.min(21, cell.blockSize());
        Outcomes[] block = new Replicator(study, cell).run(64, count).outcomes();
        for (int slot = 0; slot < count; slot++) {
            Replicator fresh = new Replicator(study, cell);
            Strata data = fresh.data(64 + slot);
            for (int method = 0; method < block.length; method++) {
                Estimation estimation = new Estimation(fresh.layout().methods().get(method), Accuracy.STUDY)
                        .run(
                                data,
                                RandomStream.key(cell.streamKey(study.settings().seed()), 64 + slot));
                Outcomes alone = Analysis.readOnce(
                        estimation,
                        fresh.layout().targets().get(method),
                        estimation.method().intervals());
                int targets = fresh.layout().targets().get(method).size();
                assertThat(block[method].failure(slot)).isEqualTo(alone.failure(0));
                assertThat(numbers(block[method], targets, slot)).isEqualTo(numbers(alone, targets, 0));
            }
        }
    }

    private static double[] numbers(Outcomes outcomes, int targets, int slot) {
        return IntStream.range(0, targets)
                .boxed()
                .flatMapToDouble(target -> DoubleStream.concat(
                        DoubleStream.of(outcomes.estimates(target)[slot], outcomes.standardErrors(target)[slot]),
                        outcomes.bands().stream()
                                .flatMapToDouble(
                                        band -> DoubleStream.of(band.lower(target, slot), band.upper(target, slot)))))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8, 100, 2048, 2049})
    void orderStatisticsOfABlock(int n) {
        assertBlockIsEachAlone(
                "model { family = shifted-rayleigh, location = 0.3, scale = 0.5 }, reliability.at = 1, n = " + n
                        + ", methods = " + ORDER_ESTIMATORS);
    }

    @Test
    void aQuantileIgnoresAnOverflowedNeighbour() {
        assertBlockIsEachAlone(
                "model { family = shifted-rayleigh, location = 0, scale = 1e308 }, n = 5, methods = [median-order, quartile]");
    }

    /** Nodes and panels are kept between evaluations, and none may outlive its sample. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weibull, shape = 0.8, scale = 10 | spread, left = 2, right = 2
            weibull, shape = 2, scale = 10 | factor, k-min = 0.7, k-max = 1.3
            shifted-rayleigh, location = 2, scale = 6 | factor, k-min = 0.8, k-max = 1.1
            shifted-exponential, location = 2, rate = 0.2 | spread, left = 2, right = 1
            gamma, shape = 3, scale = 3 | partition, peaks = [0, 3, 8, 15]""")
    void likelihoodsOfABlock(String model, String scheme) {
        assertBlockIsEachAlone("model { family = " + model + " }, n = 150, observe { scheme = " + scheme
                + " }, methods = [mle, moments]");
    }

    /** Solved rates are kept from sample to sample; under round, the cell at zero comes and goes as a shape. */
    @ParameterizedTest
    @ValueSource(strings = {"floor, core = [0.5, 0.5]", "round, width = 0.3", "floor, censor.time = 2"})
    void bootstrapsOfABlock(String scheme) {
        assertBlockIsEachAlone("""
                model.causes = [{ family = exponential, mean = 2 }, { family = exponential, mean = 3 }], n = 11
                observe { scheme = %s }
                methods { estimator = mle, intervals = bootstrap, resamples = 200 }""".formatted(scheme));
    }
}
