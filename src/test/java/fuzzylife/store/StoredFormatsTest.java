package fuzzylife.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders that earlier releases wrote. Never write them anew: add a folder for each new format. */
class StoredFormatsTest {
    private static final Path STORED = Path.of("src/test/resources/format-1");

    @TempDir
    Path folder;

    private Path copy(String name) throws IOException {
        try (Stream<Path> files = Files.walk(STORED.resolve(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(STORED.relativize(file)));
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
        assertThat(JsonParser.parseString(Cli.tables(run))).isEqualTo(then);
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

    @Test
    void theHalfDoneRunResumesToTheFinishedOne() throws IOException {
        Path run = copy("half-done");
        assertThat(Cli.study(STORED.resolve("study.conf"), run).err()).contains("resuming");
        assertThat(Cli.tables(run)).isEqualTo(Cli.tables(copy("finished")));
    }

    /** The stored replicates reach most paths of the core, so this fails if a change alters their bits. */
    @Test
    void anExtendedRunEqualsAFreshOne() throws IOException {
        Path study = STORED.resolve("broad.conf");
        Path extended = copy("broad");
        assertThat(Cli.study(study, extended, "--set", "replications=72").err()).contains("resuming");
        Cli.study(study, folder.resolve("fresh"), "--set", "replications=72");
        assertThat(Cli.tables(extended)).isEqualTo(Cli.tables(folder.resolve("fresh")));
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
            assertThat(now.get("sample")).isEqualTo(then.get("sample"));
            assertClose(now, then, "intervals", "lower", "upper");
        }
    }

    private static void assertClose(JsonObject now, JsonObject then, String table, String... columns) {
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
                            .isCloseTo(stored.getAsDouble(), within(1e-4 * Math.abs(stored.getAsDouble()) + 1e-9));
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
