package fuzzylife.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Methods share their samples, so the error of a difference between them is far less than that of either. */
class PairedComparisonTest {
    private static final int REPLICATIONS = 20_000;

    @TempDir
    Path folder;

    private Path run(int replications, String more, String others) {
        Path out = folder.resolve("out");
        Cli.study(Cli.write(folder, "study.conf", """
        replications = %d, %s
        estimators.shrunk.values.mean = "0.99 * mean(t)"
        scenarios { model { family = exponential, mean = 1 }, n = 10, methods = [mle, shrunk%s], reliability.at = [0.5, 2] }
        """.formatted(replications, more, others)), out);
        return out;
    }

    private static JsonObject gaps(Path out) {
        return Cli.run("show", out, "--table", "gaps", "--format", "json").json();
    }

    /** The squared errors differ by (1 - c²) x² - 2 (1 - c) x, where the mean x of ten has the moments 1, 1.1, 1.32 and 1.716. */
    @Test
    void theErrorOfAGapIsThatOfTheory() {
        double a = 1 - 0.99 * 0.99;
        double b = -2 * (1 - 0.99);
        double variance = a * a * 1.716 + 2 * a * b * 1.32 + b * b * 1.1 - Math.pow(a * 1.1 + b, 2);
        Path out = run(REPLICATIONS, "seed = 1", "");
        JsonObject gaps = gaps(out);
        assertThat(Cli.rows(gaps, "gaps", "method", "shrunk", "target", "mean", "measure", "mse"))
                .isEmpty();
        assertThat(Cli.value(gaps, "gaps", "gap", "best", "shrunk", "target", "mean", "measure", "mse"))
                .isCloseTo(a * 1.1 + b, within(4 * Math.sqrt(variance / REPLICATIONS)));
        assertThat(Cli.value(gaps, "gaps", "gap_mcse", "method", "mle", "target", "mean", "measure", "mse"))
                .isCloseTo(Math.sqrt(variance / REPLICATIONS), withinPercentage(15));
        assertThat(Cli.run("show", out, "--where", "target=mean")
                        .succeeded()
                        .out()
                        .replaceAll("\\s+", " "))
                .contains("shrunk is ahead of all the others in 1 of 1 comparison");
    }

    @Test
    void aMethodThatDiffersOnlyByRoundingHasNoGap() {
        Path out = run(5000, "estimators.twin.values.mean = \"0.99 * mean(t * ln(2)) / ln(2)\"", ", twin");
        assertThat(Cli.rows(gaps(out), "gaps", "target", "mean", "measure", "mse"))
                .hasSize(1);
        assertThat(Cli.run("show", out, "--table", "gaps", "--measures", "rmse")
                        .succeeded()
                        .out())
                .containsPattern("mean +mse +mle +(shrunk|twin) +0.00\\d+ +\\(0.000\\d+\\)")
                .doesNotContain("mae");
    }

    @Test
    void theGapsOfCurvesAreThoseOfTheKeptReplicates() {
        Path out = run(1000, "keep-replicates = true", "");
        double[][] gaps = new double[2][1000];
        for (JsonObject row : Cli.rows(
                Cli.run("show", out, "--table", "replicates", "--format", "json")
                        .json(),
                "replicates")) {
            double truth = row.get("truth").getAsDouble();
            double error = Math.abs(row.get("estimate").getAsDouble() - truth);
            double share = !row.get("target").getAsString().startsWith("R(")
                    ? 0
                    : row.get("method").getAsString().equals("mle") ? 0.5 : -0.5;
            gaps[0][row.get("replicate").getAsInt()] += share * error * error;
            gaps[1][row.get("replicate").getAsInt()] += share * error / truth;
        }
        for (int measure = 0; measure < 2; measure++) {
            double mean = Arrays.stream(gaps[measure]).average().orElseThrow();
            double variance = Arrays.stream(gaps[measure])
                            .map(gap -> (gap - mean) * (gap - mean))
                            .sum()
                    / 999;
            assertThat(Cli.value(gaps(out), "gaps", "gap_mcse", "measure", measure == 0 ? "imse" : "imape"))
                    .isCloseTo(Math.sqrt(variance / 1000), withinPercentage(1e-4));
        }
    }
}
