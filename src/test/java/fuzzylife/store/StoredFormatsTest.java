package fuzzylife.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    @Test
    void aLaterFormatIsRefusedByName() throws IOException {
        Path manifest = copy("finished").resolve(Manifest.NAME);
        Files.writeString(
                manifest, Files.readString(manifest).replace("\"format_version\": 1", "\"format_version\": 99"));
        Cli.run("show", manifest.getParent()).failed(2, "format version 99");
    }
}
