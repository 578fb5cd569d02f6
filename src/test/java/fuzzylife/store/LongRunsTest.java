package fuzzylife.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Harvest;
import fuzzylife.schedule.Shift;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import fuzzylife.tally.Assignment;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LongRunsTest {
    private static final String STUDY = """
            replications = 200
            scenarios = [{ name = a, model { family = weibull, shape = 2, scale = 10 }, n = 3, observe { scheme = floor, width = 5 }
              methods = [{ estimator = mle, intervals = [wald] }] }]
            """;

    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    private Path file(String text) {
        return Cli.write(folder, "study.conf", text);
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new HashMap<>();
        try (Stream<Path> files = Files.walk(out())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    /** Does one round of each given size without Spark, and stops as a crash would. */
    private void runPartly(String text, int... rounds) throws IOException {
        Study study = StudyFile.parse("study.conf", text);
        try (ResultFolder partial = ResultFolder.open(new LocalStorage(out()), study, ResultFolder.Intent.CONTINUE)) {
            int from = 0;
            for (int size : rounds) {
                Harvest harvest =
                        Shift.work(study, List.of(new Assignment(0, from, from + size, 0)), Allowance.ENDLESS, null);
                partial.ledgers()[0].add(harvest.ledgers().get(0));
                partial.checkpoint(harvest, List.of());
                from += size;
            }
        }
    }

    @Test
    void aGrownStudyComputesOnlyWhatIsNewAndEqualsAFreshRun() {
        Cli.study(file(STUDY), out());
        String grown = STUDY.replace("200", "333")
                .replace("n = 3", "n = [5, 3]")
                .replace("shape = 2", "shape = [1, 2]")
                .replace("[{ name = a", "[{ name = b, model { family = lindley, theta = 1 }, n = 9 }, { name = a");
        assertThat(Cli.study(file(grown), out()).err()).contains("resuming with 200 done", "1,465 replicates computed");
        assertThat(JsonParser.parseString(Cli.tables(out()))).isEqualTo(Samples.simulate(grown));
        assertThat(Cli.study(file(grown), out()).err()).contains("already done");
        String withMethod = grown.replace("methods = [", "methods = [moments, ");
        Cli.study(file(withMethod), out());
        assertThat(JsonParser.parseString(Cli.tables(out()))).isEqualTo(Samples.simulate(withMethod));
    }

    @Test
    void keptReplicatesGetTheColumnsOfAGrownStudy() {
        Cli.study(file("keep-replicates = true\n" + STUDY), out());
        Cli.study(
                file("keep-replicates = true\n"
                        + STUDY.replace(
                                "[{ name = a",
                                "[{ name = b, model { family = lindley, theta = 1 }, n = 9 }, { name = a")),
                out());
        JsonObject kept = Cli.run("show", out(), "--table", "replicates", "--format", "json")
                .json();
        assertThat(Cli.rows(kept, "replicates", "param_theta", 1, "param_shape", null))
                .hasSize(200);
        assertThat(Cli.rows(kept, "replicates", "param_theta", null, "param_shape", 2))
                .hasSize(400);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seed=2 | seed was 1 and is now 2
            level=0.9 | level was 0.95 and is now 0.9
            replications=50 | it can only be raised
            observe.width=4 | observe floor, width was 5 and is now 4
            methods=[{estimator=mle}] | method mle, intervals was
            n=4 | n = 3, floor is gone
            keep-replicates=true | keep-replicates was false
            """)
    void aChangeThatWouldMixOrLoseResultsIsRefusedAndTouchesNothing(String change, String message) throws IOException {
        runPartly(STUDY, 64);
        Map<Path, String> before = contents();
        Cli.run("run", file(STUDY), "--out", out(), "--set", change).failed(2, message, "--overwrite");
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void anInterruptedRecomputationIsTakenUpAndOthersFilesStay() throws IOException {
        runPartly(STUDY, 64);
        String stored = Cli.tables(out());
        Path manifest = out().resolve(Manifest.NAME);
        Files.writeString(manifest, Files.readString(manifest).replace("\"numerics\": \"", "\"numerics\": \"0"));
        runPartly(STUDY, 64, 64);
        assertThat(Cli.tables(out())).isEqualTo(stored);
        Path notes = Cli.write(out(), "notes.txt", "mine");
        assertThat(Cli.study(file(STUDY), out()).err()).contains("numerics differ", "resuming with 128 done");
        assertThat(JsonParser.parseString(Cli.tables(out()))).isEqualTo(Samples.simulate(STUDY));
        assertThat(Cli.study(file(STUDY), out(), "--overwrite").err()).contains("200 replicates computed");
        assertThat(notes).hasContent("mine");
    }

    @Test
    void anExtensionThatNeverGotGoingLeavesTheFolderAsItWas() throws IOException {
        Cli.study(file(STUDY), out());
        Map<Path, String> before = contents();
        runPartly(STUDY.replace("200", "1e9"));
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void aFolderOfOtherFilesIsNeverWritten() throws IOException {
        Cli.write(Files.createDirectory(out()), "thesis.tex", "mine");
        Cli.run("run", file(STUDY), "--out", out(), "--overwrite").failed(2, "thesis.tex");
        assertThat(contents()).containsOnlyKeys(out().resolve("thesis.tex"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTornCheckpointIsComputedAgain(boolean cutShort) throws IOException {
        runPartly(STUDY, 64, 64, 64);
        Path second = out().resolve(Journal.FOLDER)
                .resolve(new LocalStorage(out()).list(Journal.FOLDER).get(1));
        byte[] bytes = Files.readAllBytes(second);
        bytes[bytes.length / 2] ^= cutShort ? 0 : 1;
        Files.write(second, Arrays.copyOf(bytes, bytes.length - (cutShort ? 9 : 0)));
        Cli shown = Cli.run("show", out(), "--format", "json");
        assertThat(shown.err()).contains("unfinished: 64 replicates");
        assertThat(Cli.rows(shown.json(), "estimates"))
                .isEqualTo(Cli.rows(Samples.simulate(STUDY.replace("200", "64")), "estimates"));
        assertThat(Cli.study(file(STUDY), out()).err()).contains("torn", "136 replicates computed");
        assertThat(JsonParser.parseString(Cli.tables(out()))).isEqualTo(Samples.simulate(STUDY));
    }

    @Test
    void manyRoundsAreFoldedIntoASnapshot() throws IOException {
        String longer = STUDY.replace("200", "8000");
        runPartly(longer, IntStream.generate(() -> 64).limit(110).toArray());
        assertThat(new LocalStorage(out()).list(Journal.FOLDER)).hasSize(10);
        assertThat(Results.open(new LocalStorage(out())).unfinished()).contains("7,040");
    }

    @Test
    void aFullDiskAtAnyWriteLeavesTheOldTablesWhole() throws IOException {
        Cli.study(file(STUDY), out());
        Study grown = StudyFile.parse("grown", STUDY.replace("200", "256"));
        Path table = out().resolve("estimates.parquet/part-00000.parquet");
        byte[] before = Files.readAllBytes(table);
        for (String full : List.of(Manifest.NEXT, "round", "intervals", "snapshot")) {
            Storage local = new LocalStorage(out());
            Storage failing = (Storage) java.lang.reflect.Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Storage.class}, (proxy, method, arguments) -> {
                        if (method.getName().matches("create|writeText")
                                && arguments[0].toString().endsWith(full)) {
                            local.writeText(arguments[0].toString(), "{\"for");
                            throw new IOException("No space left on device");
                        }
                        return method.invoke(local, arguments);
                    });
            assertThatThrownBy(() -> {
                        try (ResultFolder run = ResultFolder.open(failing, grown, ResultFolder.Intent.CONTINUE)) {
                            Harvest harvest =
                                    Shift.work(grown, List.of(new Assignment(0, 192, 256, 0)), Allowance.ENDLESS, null);
                            run.ledgers()[0].add(harvest.ledgers().get(0));
                            run.checkpoint(harvest, List.of());
                            run.publish(List.of());
                        }
                    })
                    .hasMessageContaining("No space");
            assertThat(table).hasBinaryContent(before);
            assertThat(Cli.value(
                            Cli.run("show", out(), "--format", "json").json(), "estimates", "truth", "target", "scale"))
                    .isEqualTo(10);
        }
        Cli.study(file(STUDY.replace("200", "256")), out());
        assertThat(JsonParser.parseString(Cli.tables(out()))).isEqualTo(Samples.simulate(STUDY.replace("200", "256")));
    }

    @Test
    void aLeaseKeepsOutASecondDriverUntilTheFirstFallsSilent() throws IOException {
        Storage storage = new LocalStorage(out());
        Duration beat = Duration.ofMillis(200);
        try (Lease first = new Lease(storage, "lock", beat)) {
            assertThatThrownBy(() -> new Lease(storage, "lock", beat)).hasMessageContaining("another run");
            first.check();
        }
        try (Lease silent = new Lease(storage, "other", Duration.ofSeconds(6));
                Lease heir = new Lease(storage, "other", Duration.ofMillis(40))) {
            heir.check();
            assertThatThrownBy(silent::check).hasMessageContaining("taken over");
        }
    }

    /** A relative error of 1 / √(n N) reaches 0.005 at N = 10,000 for n = 4, and at N = 400 for n = 100. */
    @Test
    void eachCellStopsAtTheFirstRungThatReachesItsPrecision() throws IOException {
        String study =
                "replications = 100, precision { relative-bias = 0.005, max-replications = 9000 }, scenarios { model { family = exponential, mean = 2 }, n = [4, 90] }";
        assertThat(Cli.study(file(study), out(), "--master", "local[3]").err())
                .contains("1 of the cells reached max-replications");
        JsonObject result = JsonParser.parseString(Cli.tables(out())).getAsJsonObject();
        assertThat(Cli.value(result, "estimates", "replications", "n", 90)).isEqualTo(512);
        assertThat(Results.manifestOf(new LocalStorage(out())).capped())
                .containsExactly(Cli.rows(result, "estimates", "replications", 9000)
                        .get(0)
                        .get("cell")
                        .getAsString());
        Cli.study(file(study.replace("9000", "1e6")), out());
        Cli.study(file(study.replace("9000", "1e6")), folder.resolve("fresh"), "--master", "local[1]");
        assertThat(Cli.tables(out()))
                .isEqualTo(Cli.tables(folder.resolve("fresh")))
                .contains("\"replications\":12288");
    }

    @Test
    void replayReproducesAFailureAndSavesASampleThatFitReads() {
        Cli.study(file("keep-replicates = true\n" + STUDY), out());
        JsonObject failure = Cli.rows(JsonParser.parseString(Cli.tables(out())).getAsJsonObject(), "failures")
                .get(0);
        Path saved = folder.resolve("sample.csv");
        String cell = failure.get("cell").getAsString();
        assertThat(Cli.run(
                                "replay",
                                out(),
                                "--cell",
                                cell,
                                "--replicate",
                                failure.get("first_replicate"),
                                "--save",
                                saved)
                        .succeeded()
                        .out())
                .contains(failure.get("reason").getAsString());
        Cli.run("fit", saved, "--family", "weibull").failed(3, "no weibull estimate");
        JsonObject kept = Cli.rows(
                        Cli.run("show", out(), "--table", "replicates", "--format", "json", "--where", "replicate>130")
                                .json(),
                        "replicates",
                        "failure",
                        null,
                        "target",
                        "shape")
                .get(0);
        JsonObject replayed = Cli.run(
                        "replay",
                        out(),
                        "--cell",
                        cell.substring(0, 4),
                        "--replicate",
                        kept.get("replicate"),
                        "--save",
                        saved,
                        "--format",
                        "json")
                .json();
        assertThat(Cli.value(replayed, "estimates", "estimate", "target", "shape"))
                .isEqualTo(kept.get("estimate").getAsDouble());
        assertThat(Cli.value(Cli.fit(saved, "--family", "weibull"), "estimates", "estimate", "target", "shape"))
                .isCloseTo(kept.get("estimate").getAsDouble(), withinPercentage(1e-3));
        Cli.run("replay", out(), "--cell", cell, "--replicate", 200).failed(2, "0 to 199");
    }
}
