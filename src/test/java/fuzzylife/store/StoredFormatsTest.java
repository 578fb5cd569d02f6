package fuzzylife.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Backlog;
import fuzzylife.schedule.Harvest;
import fuzzylife.schedule.Shift;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders that earlier releases wrote. Never write them anew: add a folder for each new format. */
class StoredFormatsTest {
    /** In each, one resample equals the data. The first release's BCa missed that tie, by a refit's error. */
    private static final List<String> CELLS_WITH_A_TIE = List.of("c3fe5ccc6p10", "cmx9t0206q5c");

    private static final Path STORED = Path.of("src/test/resources/format-1");

    @TempDir
    Path folder;

    private Path copy(String name) throws IOException {
        return copy(STORED, name);
    }

    private Path copy(Path stored, String name) throws IOException {
        try (Stream<Path> files = Files.walk(stored.resolve(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(stored.relativize(file)));
            }
        }
        return folder.resolve(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"finished", "half-done"})
    void aStoredRunShowsWhatItShowedWhenItWasWritten(String name) throws IOException {
        Path run = copy(name);
        JsonObject then = JsonParser.parseString(Files.readString(STORED.resolve(name + ".json")))
                .getAsJsonObject();
        JsonObject now = JsonParser.parseString(Cli.tables(run)).getAsJsonObject();
        assertThat(withColumnsOf(then, now)).isEqualTo(then);
        assertThat(Cli.rows(now, "estimates")).allSatisfy(row -> {
            assertThat(Stream.of("mae", "mape", "median_ae", "worst_replicate").map(row::get))
                    .containsOnly(JsonNull.INSTANCE);
            assertThat(row.keySet())
                    .startsWith(Cli.rows(then, "estimates").get(0).keySet().toArray(new String[0]));
        });
        assertThat(Cli.rows(now, "durations"))
                .allMatch(row -> row.get("mean_duration").isJsonNull());
        for (String table : List.of("estimates", "integrated", "durations", "ranks")) {
            Cli.run("show", run, "--table", table).succeeded();
        }
        Cli.run("report", run).succeeded();
        Cli.run(
                        "replay",
                        run,
                        "--cell",
                        Cli.rows(then, "estimates").get(0).get("cell").getAsString(),
                        "--replicate",
                        5)
                .succeeded();
    }

    @ParameterizedTest
    @CsvSource({"half-done, study, 200", "finished, study, 300", "broad, broad, 72"})
    void resumingOrExtendingUnderNewNumericsEqualsAFreshRun(String name, String file, int replications)
            throws IOException {
        Path study = STORED.resolve(file + ".conf");
        Path run = copy(name);
        Path fresh = folder.resolve("fresh");
        assertThat(Cli.study(study, run, "--set", "replications=" + replications)
                        .err())
                .contains("numerics differ", "computed again")
                .doesNotContain("resuming");
        Cli.study(study, fresh, "--set", "replications=" + replications);
        assertThat(Cli.tables(run)).isEqualTo(Cli.tables(fresh));
        if (file.equals("study")) {
            assertThat(keptRows(run)).isEqualTo(keptRows(fresh));
        }
        assertThat(run.resolve(Recomputation.FOLDER)).doesNotExist();
        assertThat(run.resolve(Manifest.NAME)).content().contains("\"format_version\": 2");
        assertThat(Cli.study(study, run, "--set", "replications=" + (replications + 1))
                        .err())
                .contains("resuming")
                .doesNotContain("numerics");
    }

    /** Today's tables, less what came after some earlier ones. */
    private static JsonObject withColumnsOf(JsonObject then, JsonObject now) {
        JsonObject kept = now.deepCopy();
        kept.keySet().retainAll(then.keySet());
        Cli.rows(kept, "estimates")
                .forEach(row -> row.keySet()
                        .retainAll(Cli.rows(then, "estimates").get(0).keySet()));
        return kept;
    }

    /** It has medians, common replicates, two samples and a progressive test. Its tallies must give its tables. */
    @ParameterizedTest
    @ValueSource(strings = {"finished", "unfinished"})
    void aRunOfFormat2ShowsWhatItShowed(String state) throws IOException {
        Path stored = STORED.resolveSibling("format-2");
        Path run = copy(stored, "finished");
        Path manifest = run.resolve(Manifest.NAME);
        Files.writeString(manifest, Files.readString(manifest).replace("\"finished\"", "\"" + state + "\""));
        JsonObject then = JsonParser.parseString(Files.readString(stored.resolve("finished.json")))
                .getAsJsonObject();
        JsonObject now = JsonParser.parseString(Cli.tables(run)).getAsJsonObject();
        assertClose(
                now,
                then,
                1e-12,
                "estimates",
                "replications",
                "mse",
                "mae",
                "median_bias",
                "median_ae",
                "worst_replicate");
        assertClose(now, then, 1e-12, "intervals", "coverage", "length");
        assertClose(now, then, 1e-12, "failures", "count");
        assertClose(now, then, 1e-12, "integrated", "imse", "imape_mcse");
        assertClose(now, then, 1e-12, "durations", "mean_failures", "mean_duration");
        Cli.run("report", run).succeeded();
        // The checkpoint names the file of kept replicates, which must be found and stay.
        Cli.study(stored.resolve("study.conf"), run);
        assertThat(keptRows(run)).hasSize(1 + 150 * Cli.rows(then, "estimates").size());
        Path fresh = folder.resolve("fresh");
        Cli.study(stored.resolve("study.conf"), fresh);
        // A seed gives the same tests for ever.
        assertClose(
                JsonParser.parseString(Cli.tables(fresh)).getAsJsonObject(),
                then,
                1e-12,
                "durations",
                "mean_failures",
                "mean_duration");
    }

    private static List<String> keptRows(Path run) {
        return Cli.run("show", run, "--table", "replicates", "--format", "csv")
                .succeeded()
                .out()
                .lines()
                .sorted()
                .toList();
    }

    @Test
    void theHalfDoneRunResumesToTheResultsOfTheFinishedOne() throws IOException {
        Path run = copy("half-done");
        Cli.study(STORED.resolve("study.conf"), run);
        assertClose(
                JsonParser.parseString(Cli.tables(run)).getAsJsonObject(),
                JsonParser.parseString(Files.readString(STORED.resolve("finished.json")))
                        .getAsJsonObject(),
                "estimates",
                "replications",
                "mean",
                "mse");
    }

    @Test
    void aFinishedRunWithNothingToAddStaysAsItIs() throws IOException {
        Path run = copy("finished");
        assertThat(Cli.study(STORED.resolve("study.conf"), run).err()).contains("stay as they are");
        for (String name : List.of(Manifest.NAME, "estimates.parquet/part-00000.parquet")) {
            assertThat(run.resolve(name))
                    .hasSameBinaryContentAs(STORED.resolve("finished").resolve(name));
        }
    }

    /** The run dies at its first change to the folder, then at its second, and so on until it gets through. */
    @Test
    void aRecomputationThatDiesAtAnyStepShowsWholeTablesAndEndsAsAFreshRun() throws IOException {
        String text = Files.readString(STORED.resolve("study.conf")).replace("200", "256");
        Study study = StudyFile.parse("study.conf", text);
        JsonElement stored = JsonParser.parseString(Files.readString(STORED.resolve("finished.json")));
        JsonElement fresh = Samples.simulate(text).get("estimates");
        Path run = folder.resolve("finished");
        int deaths = 0;
        for (boolean died = true; died; deaths++) {
            new LocalStorage(folder).delete("finished");
            died = !runWithoutSpark(dyingAt(deaths, new LocalStorage(copy("finished"))), study);
            JsonObject shown = JsonParser.parseString(Cli.tables(run)).getAsJsonObject();
            assertThat(shown.get("estimates").equals(fresh)
                            || withColumnsOf(stored.getAsJsonObject(), shown)
                                    .get("estimates")
                                    .equals(stored.getAsJsonObject().get("estimates")))
                    .isTrue();
            assertThat(runWithoutSpark(new LocalStorage(run), study)).isTrue();
            assertThat(JsonParser.parseString(Cli.tables(run)).getAsJsonObject().get("estimates"))
                    .isEqualTo(fresh);
            assertThat(keptRows(run)).hasSize(1 + 2 * 2 * 256).doesNotHaveDuplicates();
        }
        assertThat(deaths).isGreaterThan(20);
    }

    private Storage dyingAt(int change, Storage storage) {
        int[] changes = {0};
        return (Storage) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Storage.class}, (proxy, method, arguments) -> {
                    if (method.getName().matches("create|writeText|move|delete") && changes[0]++ >= change) {
                        throw new IOException("died");
                    }
                    return method.invoke(storage, arguments);
                });
    }

    private static boolean runWithoutSpark(Storage storage, Study study) {
        try (ResultFolder run = ResultFolder.open(storage, study, ResultFolder.Intent.CONTINUE)) {
            Backlog backlog = new Backlog(study, run.ledgers());
            while (!run.wasFinished() && backlog.hasWork()) {
                Harvest harvest = new KeptReplicates(storage, study, run.newBatch())
                        .keep(listener -> Shift.work(study, backlog.deal(1, 1e6).get(0), Allowance.ENDLESS, listener));
                backlog.accept(harvest, null);
                run.checkpoint(harvest, List.of());
            }
            run.publish(List.of());
            run.markComplete();
            return true;
        } catch (IOException died) {
            assertThat(died).hasMessage("died");
            return false;
        }
    }

    /** Equal bootstrap intervals show equal resamples. An estimator's last digits may differ. */
    @Test
    void aSeedGivesTheSamplesAndResamplesOfTheFirstRelease() throws IOException {
        Path run = copy("draws");
        for (String line : Files.readAllLines(STORED.resolve("draws.jsonl"))) {
            JsonObject then = JsonParser.parseString(line).getAsJsonObject();
            JsonObject now = Cli.run(
                            "replay",
                            run,
                            "--cell",
                            then.get("cell").getAsString(),
                            "--replicate",
                            3,
                            "--format",
                            "json")
                    .json();
            if (Cli.rows(then, "intervals", "method", "held").isEmpty()) {
                assertThat(now.get("sample")).isEqualTo(then.get("sample"));
            } else {
                // This cell's formula is inverted numerically, so its lifetimes may move in their last digits.
                assertClose(now, then, 1e-14, "sample", "lower", "core_lower", "core_upper", "upper");
            }
            if (CELLS_WITH_A_TIE.contains(then.get("cell").getAsString())) {
                Stream.of(now, then)
                        .forEach(result -> result.getAsJsonArray("intervals")
                                .asList()
                                .removeIf(row -> row.getAsJsonObject()
                                        .get("interval")
                                        .getAsString()
                                        .equals("bca")));
            }
            assertClose(now, then, "intervals", "lower", "upper");
        }
    }

    private static void assertClose(JsonObject now, JsonObject then, String table, String... columns) {
        assertClose(now, then, 1e-4, table, columns);
    }

    private static void assertClose(JsonObject now, JsonObject then, double share, String table, String... columns) {
        List<JsonObject> rows = Cli.rows(now, table);
        assertThat(rows).hasSameSizeAs(Cli.rows(then, table));
        for (int i = 0; i < rows.size(); i++) {
            for (String column : columns) {
                JsonElement stored = Cli.rows(then, table).get(i).get(column);
                if (stored.isJsonNull()) {
                    assertThat(rows.get(i).get(column)).isEqualTo(stored);
                } else {
                    assertThat(rows.get(i).get(column).getAsDouble())
                            .as(rows.get(i).toString())
                            .isCloseTo(stored.getAsDouble(), within(share * (Math.abs(stored.getAsDouble()) + 1e-5)));
                }
            }
        }
    }

    /** An unfinished run is shown from its checkpoints, which name each tally by a hash of the study's keys. */
    @ParameterizedTest
    @ValueSource(strings = {"draws", "broad"})
    void everyStoredTallyIsStillFound(String name) throws IOException {
        Path manifest = copy(name).resolve(Manifest.NAME);
        JsonObject fromTables =
                JsonParser.parseString(Cli.tables(manifest.getParent())).getAsJsonObject();
        Files.writeString(manifest, Files.readString(manifest).replace("\"finished\"", "\"unfinished\""));
        JsonObject fromTallies =
                JsonParser.parseString(Cli.tables(manifest.getParent())).getAsJsonObject();
        assertClose(fromTallies, fromTables, "estimates", "truth", "replications", "bias");
        assertClose(fromTallies, fromTables, "intervals", "coverage", "length");
    }

    @Test
    void aLaterFormatIsRefusedByName() throws IOException {
        Path manifest = copy("finished").resolve(Manifest.NAME);
        Files.writeString(
                manifest, Files.readString(manifest).replace("\"format_version\": 1", "\"format_version\": 99"));
        Cli.run("show", manifest.getParent()).failed(2, "format version 99");
    }
}
