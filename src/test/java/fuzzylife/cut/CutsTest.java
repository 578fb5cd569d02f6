package fuzzylife.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutsTest {
    @TempDir
    Path folder;

    private JsonObject cuts(String rows, String family, String estimator) {
        return Cli.fit(
                Cli.write(folder, "data.csv", "lower,peak,upper\n" + rows),
                "--family",
                family,
                "--estimator",
                estimator,
                "--intervals",
                "cut",
                "--deltas",
                "0,1",
                "--at",
                3.5);
    }

    private static String end(JsonObject fit, String target, String end) {
        return Cli.rows(fit, "intervals", "target", target, "level", 0)
                .get(0)
                .get(end + "_end")
                .getAsString();
    }

    @ParameterizedTest
    @CsvSource({
        "gamma, moments, shape",
        "weibull, moments, shape",
        "log-logistic, mle, shape",
        "shifted-exponential, mle, rate"
    })
    void aBoxThatHoldsAConstantSampleIsUnbounded(String family, String estimator, String target) {
        JsonObject fit = cuts("1,2,4\n2,3,5\n3,6,7\n", family, estimator);
        assertThat(end(fit, target, "upper")).isEqualTo("unbounded");
        assertThat(Cli.value(fit, "intervals", "lower", "target", "R(3.5)", "level", 0))
                .isZero();
        assertThat(Cli.value(fit, "intervals", "upper", "target", "R(3.5)", "level", 0))
                .isEqualTo(1);
    }

    @Test
    void aZeroUnderAHarmonicMeanIsUnbounded() {
        JsonObject fit = cuts("0,1,2\n3,4,5\n7,8,9\n", "birnbaum-saunders", "modified-moments");
        assertThat(end(fit, "shape", "upper")).isEqualTo("unbounded");
        assertThat(Cli.value(fit, "intervals", "lower", "target", "scale", "level", 0))
                .isZero();
    }

    @Test
    void theGreatestSpreadIsProvenOnlyWithoutNesting() {
        assertThat(end(cuts("1,2,3\n4,5,6\n8,9,10\n", "gamma", "moments"), "shape", "lower"))
                .isEqualTo("proven");
        JsonObject nested = cuts("1,2,3\n2,5,12\n8,9,10\n", "gamma", "moments");
        assertThat(end(nested, "shape", "lower")).isEqualTo("best-found");
        assertThat(end(nested, "shape", "upper")).isEqualTo("proven");
    }

    /** The mean of triangles is the triangle (4, 5, 8), whose centroid is 17/3. */
    @Test
    void theCentroidAndTheSamplesStatisticsFollowByHand() {
        JsonObject fit = cuts("1,2,5\n4,5,8\n7,8,11\n", "exponential", "mle");
        assertThat(Cli.value(fit, "estimates", "centroid", "target", "mean")).isCloseTo(17.0 / 3, within(1e-9));
        assertThat(Cli.value(fit, "sample_statistics", "upper", "statistic", "minimum", "level", 0))
                .isEqualTo(5);
        assertThat(Cli.value(fit, "sample_statistics", "lower", "statistic", "harmonic-mean", "level", 0))
                .isCloseTo(3 / (1 + 0.25 + 1.0 / 7), within(1e-12));
        // Least at (5, 6, 7); greatest at (1, 4, 11) and (1, 8, 11).
        assertThat(Cli.value(fit, "sample_statistics", "lower", "statistic", "variance", "level", 0))
                .isCloseTo(2.0 / 3, within(1e-9));
        assertThat(Cli.value(fit, "sample_statistics", "upper", "statistic", "variance", "level", 0))
                .isCloseTo(158.0 / 9, within(1e-9));
    }

    @Test
    void anObservationWithNoUpperEndIsRefused() {
        Cli.run("fit", "src/test/resources/cases/data/fuzzy-censored.csv", "--family", "gamma", "--intervals", "cut")
                .failed(3, "finite upper end");
    }

    /** Under factor, the cut of an exponential mean is (0.8 + 0.2δ, 1.1 - 0.1δ) times the sample mean. */
    @Test
    void inAStudyEachDeltaIsARow() {
        JsonObject result = Samples.simulate("""
                replications = 200
                scenarios { model { family = exponential, mean = 2 }, n = 10, observe = [exact, { scheme = factor, k-min = 0.8, k-max = 1.1 }]
                  methods { estimator = mle, intervals = cut, deltas = [0, 0.5] } }""");
        double mean = Cli.value(result, "estimates", "mean", "observe", "exact");
        assertThat(Cli.value(result, "intervals", "length", "observe", "factor", "level", 0))
                .isCloseTo(0.3 * mean, within(1e-9));
        assertThat(Cli.value(result, "intervals", "length", "observe", "factor", "level", 0.5))
                .isCloseTo(0.15 * mean, within(1e-9));
    }
}
