package fuzzylife.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.input.BadInput;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FittedTest {
    private static final Path BATTERIES = Path.of("datasets/batteries.csv");

    /** The exposure is 2 × 1 + 2 + 4 + 4 = 12, with two failures by wear, one by shock and one by either. */
    @Test
    void observationsTakeCountsCausesAndEntries() {
        Fitted fit = FuzzyLife.fit(
                Observations.of(List.of(
                        Observation.of(1).withCount(2).withCause("wear"),
                        Observation.of(3).withCause("shock").withEntry(1),
                        Observation.of(4),
                        Observation.censored(6).withEntry(2))),
                "family = exponential, targets.total = \"h(1)\"");
        assertThat(fit.causes()).containsExactly("shock", "wear");
        assertThat(fit.estimate("cause1.mean")).isCloseTo(9, within(1e-8));
        assertThat(fit.estimate("total")).isCloseTo(1 / 3.0, within(1e-9));
        assertThat(fit.census().get(0))
                .containsEntry("exact", 4L)
                .containsEntry("late-entry", 2L)
                .containsEntry("masked", 1L);
    }

    /** Means of 3 and 1: R = 3 / 4, and with K it gains the factor K / (K + 1 / 3). */
    @Test
    void twoSamplesGiveR() {
        Fitted fit = FuzzyLife.fit(
                Observations.of(List.of(Observation.of(2), Observation.of(4))),
                Observations.of(List.of(Observation.of(1).withCount(2))),
                "family = exponential, reliability.k = 1");
        assertThat(fit.estimate("R")).isCloseTo(0.75, within(1e-9));
        assertThat(fit.standardError("R")).isCloseTo(0.75 * 0.25, within(1e-6));
        assertThat(fit.estimate("R", 1)).isCloseTo(0.5625, within(1e-9));
    }

    @Test
    void itReachesEveryRowThatTheCommandPrints() {
        Fitted fit = FuzzyLife.fit(
                Observations.read(BATTERIES, "--decimal", "point"),
                "family = all, estimator = moments, deltas = [0, 0.5], reliability { at = 20, k = 0.4 }, k-max = 1.2");
        JsonObject printed = Cli.fit(
                BATTERIES,
                "--family",
                "all",
                "--estimator",
                "moments",
                "--deltas",
                "0,0.5",
                "--at",
                20,
                "--k",
                0.4,
                "--k-max",
                1.2);
        assertThat(JsonParser.parseString(fit.toJson())).isEqualTo(printed);
        Map.of(
                        "estimates",
                        fit.estimates(),
                        "intervals",
                        fit.intervals(),
                        "sample_statistics",
                        fit.sampleStatistics(),
                        "ranking",
                        fit.ranking())
                .forEach((table, rows) -> assertThat(rows).isNotEmpty().hasSameSizeAs(Cli.rows(printed, table)));
        assertThat(fit.interval("R(20)", 0.4, "cut", 0.5)[1])
                .isEqualTo(Cli.value(printed, "intervals", "upper", "target", "R(20)", "k", 0.4, "level", 0.5));
        assertThat(fit.interval("R(20)", "k-cut", 0.3)[0])
                .isEqualTo(Cli.value(printed, "intervals", "lower", "interval", "k-cut", "level", 0.3));
        assertThat(fit.aic()).isEqualTo(fit.ranking().get(0).aic());
        assertThatThrownBy(() -> fit.estimate("R(20)", 0.5))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("K = 0.5");
    }

    @Test
    void aWrongObservationOrOptionIsBadInput() {
        Map.of(
                        Observation.of(2).withEntry(3),
                        "before its entry",
                        Observation.of(2).withEntry(Double.NaN),
                        "finite age",
                        Observation.of(2).withCount(-1),
                        "count",
                        Observation.censored(2).withCause("a"),
                        "censored",
                        Observation.censored(-5),
                        "-5.0",
                        Observation.of(3, 2),
                        "rising")
                .forEach((observation, message) -> assertThatThrownBy(() -> Observations.of(List.of(observation)))
                        .isInstanceOf(BadInput.class)
                        .hasMessageContaining(message));
        assertThatThrownBy(() -> Observations.read(BATTERIES, "--nothing")).isInstanceOf(BadInput.class);
    }
}
