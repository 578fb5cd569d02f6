package fuzzylife;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's examples: every command in an sh block, every study in a hocon block, every csv block. */
class ManualTest {
    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        return Stream.concat(
                Stream.of(Path.of("README.md"), Path.of("datasets/README.md")),
                Files.list(Path.of("docs")).filter(page -> page.toString().endsWith(".md")));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsExamplesRunAndItsLinksLeadSomewhere(Path page) throws IOException {
        for (String block : Tools.blocks(page, "hocon")) {
            assertThat(Cli.rows(Samples.simulate(block + "\nreplications = 2"), "estimates"))
                    .isNotEmpty();
        }
        for (String block : Tools.blocks(page, "csv")) {
            Cli.fit(Cli.write(folder, "example.csv", block), "--family", "exponential");
        }
        for (String block : Tools.blocks(page, "sh")) {
            block.replace("\\\n", " ")
                    .lines()
                    .filter(line -> line.startsWith("submit/fuzzylife "))
                    .forEach(this::run);
        }
        Pattern.compile("]\\(([^)#]+)")
                .matcher(Files.readString(page))
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }

    /** With few replications, and with its results in a scratch folder. */
    private void run(String line) {
        List<String> words = new ArrayList<>(Pattern.compile("'([^']*)'|\\S+")
                .matcher(line.replaceAll(" +(#|> ).*", ""))
                .results()
                .skip(1)
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .toList());
        if (words.get(0).equals("run")) {
            Collections.addAll(words, "--set", "replications=8");
            if (!words.contains("--out")) {
                Collections.addAll(
                        words,
                        "--out",
                        words.get(1).replace("conf/", "results/").replace(".conf", ""));
            }
        }
        Cli.run(words.stream()
                        .map(word -> word.startsWith("results/") ? folder.resolve(word) : word)
                        .toArray())
                .succeeded();
    }
}
