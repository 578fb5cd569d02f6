package fuzzylife.tally;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Shift;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The measures against those of the kept replicates, computed plainly. */
class MeasuresTest {
    private static final String STUDY = """
            replications = 701, medians = true, keep-replicates = true, common-replicates = %s
            scenarios { model { family = lognormal, meanlog = -0.5, sdlog = 1 }, n = 5, observe.censor.time = 3
              methods = [{ estimator = mle, intervals = [wald] }, least-squares], reliability { at = [0.5, 2], quantiles = 0.5, k = 0.5 } }""";

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static double number(JsonObject row, String column) {
        return row.get(column).getAsDouble();
    }

    private static double error(JsonObject row) {
        return number(row, "estimate") - number(row, "truth");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyMeasureFollowsFromTheReplicatesThatCount(boolean common, @TempDir Path folder) {
        Path out = folder.resolve("out");
        Cli.study(Cli.write(folder, "study.conf", STUDY.formatted(common)), out);
        JsonObject tables = JsonParser.parseString(Cli.tables(out)).getAsJsonObject();
        JsonObject kept = Cli.run("show", out, "--table", "replicates", "--format", "json")
                .json();
        Set<JsonElement> failed = Cli.rows(kept, "replicates").stream()
                .filter(row -> row.get("estimate").isJsonNull())
                .map(row -> row.get("replicate"))
                .collect(Collectors.toSet());
        assertThat(failed).hasSizeBetween(100, 300);
        Predicate<JsonObject> counts =
                row -> !row.get("estimate").isJsonNull() && !(common && failed.contains(row.get("replicate")));
        for (JsonObject row : Cli.rows(tables, "estimates")) {
            List<JsonObject> own = Cli.rows(
                            kept,
                            "replicates",
                            "method",
                            row.get("method"),
                            "target",
                            row.get("target"),
                            "k",
                            row.get("k"))
                    .stream()
                    .filter(counts)
                    .toList();
            double[] errors = own.stream().mapToDouble(MeasuresTest::error).toArray();
            double truth = number(row, "truth");
            double mae = Arrays.stream(errors).map(Math::abs).average().orElseThrow();
            double squares = Arrays.stream(errors)
                    .map(error -> Math.pow(Math.abs(error) - mae, 2))
                    .sum();
            assertThat(number(row, "replications")).isEqualTo(errors.length);
            assertThat(number(row, "relative_bias"))
                    .isCloseTo(Arrays.stream(errors).average().orElseThrow() / truth, within(1e-12));
            assertThat(number(row, "mape")).isCloseTo(mae / Math.abs(truth), within(1e-12));
            assertThat(number(row, "mae_mcse"))
                    .isCloseTo(Math.sqrt(squares / (errors.length - 1) / errors.length), within(1e-12));
            assertThat(number(row, "median_bias")).isCloseTo(median(Arrays.stream(errors)), withinPercentage(0.8));
            assertThat(number(row, "median_ae"))
                    .isCloseTo(median(Arrays.stream(errors).map(Math::abs)), withinPercentage(0.8));
            assertThat(row.get("worst_replicate"))
                    .isEqualTo(Collections.max(own, Comparator.comparingDouble(each -> Math.abs(error(each))))
                            .get("replicate"));
        }
        assertThat(Cli.rows(tables, "integrated")).hasSize(4).allSatisfy(row -> {
            List<JsonObject> points =
                    Cli.rows(kept, "replicates", "method", row.get("method"), "k", row.get("k")).stream()
                            .filter(counts.and(
                                    each -> each.get("target").getAsString().startsWith("R(")))
                            .toList();
            assertThat(3 * number(row, "replications")).isEqualTo(points.size());
            assertThat(number(row, "imse"))
                    .isCloseTo(
                            points.stream()
                                    .mapToDouble(each -> Math.pow(error(each), 2))
                                    .average()
                                    .orElseThrow(),
                            within(1e-12));
            assertThat(number(row, "imape"))
                    .isCloseTo(
                            points.stream()
                                    .mapToDouble(each -> Math.abs(error(each)) / number(each, "truth"))
                                    .average()
                                    .orElseThrow(),
                            within(1e-12));
        });
        assertThat(Cli.value(tables, "intervals", "replications", "target", "sdlog"))
                .isEqualTo(Cli.value(tables, "estimates", "replications", "target", "sdlog", "method", "mle"));
        assertThat(Cli.rows(tables, "failures", "reason", "another-method-failed"))
                .hasSize(common ? 1 : 0);
    }

    /** With the sdlog known, the error in the meanlog is normal with the deviation 1/2, and its median has the error √(π / 2N) / 2. */
    @Test
    void theErrorOfAMedianMatchesTheory() {
        JsonObject result = Samples.simulate("""
                replications = 90000, medians = true
                scenarios { model { family = lognormal, meanlog = 0, sdlog = 1 }, n = 4, methods { estimator = mle, fix.sdlog = 1 } }""");
        assertThat(Cli.value(result, "estimates", "median_bias_mcse"))
                .isCloseTo(Math.sqrt(Math.PI / 180_000) / 2, withinPercentage(16));
        assertThat(Cli.rows(result, "estimates").get(0).get("mape").isJsonNull())
                .isTrue();
    }

    @Test
    void aStudyWithoutMediansKeepsNoSketch() throws IOException {
        int[] sizes = new int[2];
        for (int i = 0; i < 2; i++) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            Study study = StudyFile.parse("study", "scenarios { model { family = exponential, mean = 1 }, n = 3 }");
            Shift.work(study, List.of(new Assignment(0, 0, 64 << (6 * i), 0)), Allowance.ENDLESS, null)
                    .ledger(0)
                    .write(new DataOutputStream(bytes));
            sizes[i] = bytes.size();
        }
        assertThat(sizes[1]).isEqualTo(sizes[0]);
    }
}
