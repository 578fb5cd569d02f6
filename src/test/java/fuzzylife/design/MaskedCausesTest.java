package fuzzylife.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.fuzzy.Sample;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaskedCausesTest {
    @Test
    void anEmptyColumnOfCausesIsNamedAsTheReasonForNoFailures(@TempDir Path folder) {
        Path file = Cli.write(folder, "blank.csv", "time,cause\n1,\n2,\n3,\n");
        Cli.run("fit", file, "--family", "exponential").failed(3, "the column 'cause' names no cause");
    }

    private static final String CAUSES =
            "model.causes = [{ family = exponential, mean = 2 }, { family = exponential, mean = 3 }]";

    @TempDir
    Path folder;

    /** The bound is four standard errors. */
    @Test
    void maskingLosesCausesAndChangesNothingElse() {
        Study study = StudyFile.parse(
                "study.conf", "scenarios { " + CAUSES + ", n = 20000, observe = [{ label = all }, { mask = 0.3 }] }");
        Sample all = new Replicator(study, study.cell(0)).data(0).get(0);
        Sample masked = new Replicator(study, study.cell(1)).data(0).get(0);
        assertThat(IntStream.range(0, 20_000)
                                .filter(row -> masked.cause(row) == 0)
                                .count()
                        / 2e4)
                .isCloseTo(0.3, within(4 * Math.sqrt(0.21 / 2e4)));
        assertThat(IntStream.range(0, 20_000))
                .allMatch(row -> masked.lower(row) == all.lower(row)
                        && masked.cause(row) * (masked.cause(row) - all.cause(row)) == 0);
        assertThatThrownBy(() -> Samples.simulate(
                        "scenarios { model { family = exponential, mean = 1 }, n = 9, observe.mask = 0.1 }"))
                .hasMessageContaining("only a model with causes");
    }

    /** Five failures in an exposure of 20, of which the known ones are two to one. */
    @Test
    void maskedFailuresAreSharedOutAsTheKnownOnesAre() {
        Path file = Cli.write(folder, "masked.csv", "time,cause\n1,a\n2,a\n3,b\n4,?\n5,?\n5,\n");
        JsonObject fit = Cli.fit(file, "--family", "exponential", "--masked-label", "?");
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "cause1.mean"))
                .isCloseTo(6, within(1e-9));
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "cause2.mean"))
                .isCloseTo(12, within(1e-9));
        assertThat(fit.getAsJsonObject("data").get("masked").getAsInt()).isEqualTo(2);
        assertThat(Cli.run("fit", file, "--family", "exponential").succeeded().out())
                .contains("took '?' in the column 'cause' as a cause of its own");
        assertThat(Cli.run("fit", file, "--family", "exponential", "--masked-label", "x")
                        .succeeded()
                        .out())
                .contains("no row has the cause 'x'");
    }

    @Test
    void twoWaysToLeaveACauseOutAreQueried() {
        Path file = Cli.write(folder, "missing.csv", "time,cause\n1,a\n2,a\n3,b\n4,NA\n5,\n");
        assertThat(Cli.run("fit", file, "--family", "exponential").succeeded().out())
                .contains("--masked-label 'NA'");
        assertThat(Cli.run("fit", file, "--family", "exponential", "--masked-label", "NA")
                        .succeeded()
                        .out())
                .doesNotContain("--masked-label");
    }

    @Test
    void aSavedReplicateKeepsItsMasksAndEntries() {
        Path out = folder.resolve("out");
        Path saved = folder.resolve("sample.csv");
        Cli.study(
                Cli.write(
                        folder,
                        "study.conf",
                        "replications = 3, scenarios { " + CAUSES
                                + ", n = 40, observe { scheme = floor, mask = 0.4, censor.time = 3, entry { family = exponential, mean = 1 } } }"),
                out);
        JsonObject replayed = Cli.run(
                        "replay", out, "--cell", "c", "--replicate", 1, "--save", saved, "--format", "json")
                .json();
        assertThat(Cli.value(
                        Cli.fit(saved, "--family", "exponential", "--masked-label", "?"),
                        "estimates",
                        "estimate",
                        "target",
                        "cause2.mean"))
                .isCloseTo(
                        Cli.value(replayed, "estimates", "estimate", "target", "cause2.mean"), withinPercentage(1e-3));
    }
}
