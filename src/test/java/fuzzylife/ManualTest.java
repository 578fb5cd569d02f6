package fuzzylife;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    /** A page must quote its study, and the table that the study gives today. */
    @ParameterizedTest
    @CsvSource({
        "README.md, marshall-olkin, ''",
        "docs/tutorial.md, tutorial, --where alpha=1.5 --where target=alpha --pivot --measures bias;mse"
    })
    @Tag("exhaustive")
    void aQuotedTableIsCurrent(Path page, String name, String options) throws IOException {
        Path study = Path.of("conf", name + ".conf");
        Cli.study(study, folder.resolve("results/" + name));
        String known =
                Files.readString(study) + run("fuzzylife show results/" + name + " " + options.replace(';', ','));
        for (String kind : List.of("hocon", "text")) {
            Tools.blocks(page, kind)
                    .forEach(block -> assertThat(known)
                            .contains(block.lines()
                                    .filter(line -> !line.isBlank() && !line.equals("..."))
                                    .toList()));
        }
    }

    static Stream<Path> gallery() throws IOException {
        return Files.list(Path.of("conf/gallery")).sorted();
    }

    @ParameterizedTest
    @MethodSource("gallery")
    void aDesignOfTheGalleryPrintsItsTablesAndIsListed(Path design) throws IOException {
        List<String> commands = Files.readAllLines(design).stream()
                .filter(line -> line.startsWith("#   submit/"))
                .map(line -> line.substring(4))
                .toList();
        assertThat(commands).hasSizeGreaterThan(1).first().isEqualTo("submit/fuzzylife run " + design);
        run(commands.get(0));
        for (String command : commands.subList(1, commands.size())) {
            assertThat(run(command + " --format latex")).contains("\\toprule");
        }
        assertThat(Path.of("docs/gallery.md")).content().contains("(../" + design + ")");
    }

    @Test
    void theExamplesInTheHelpOfEachCommandRun() {
        for (String command : List.of("run", "plan", "show", "report", "replay", "fit", "list")) {
            List<String> examples = Cli.run(command, "--help")
                    .succeeded()
                    .out()
                    .lines()
                    .filter(line -> line.matches("(Example| +or): fuzzylife .*"))
                    .map(line -> line.replaceFirst(".*: ", ""))
                    .toList();
            assertThat(examples).as(command).isNotEmpty();
            for (String example : examples) {
                run(example.replaceFirst(" --set replications=\\S+", "")
                        .replace("CELL", example.contains("CELL") ? firstCell() : ""));
            }
        }
    }

    private String firstCell() {
        return Cli.rows(
                        JsonParser.parseString(Cli.tables(folder.resolve("results/quickstart")))
                                .getAsJsonObject(),
                        "estimates")
                .get(0)
                .get("cell")
                .getAsString();
    }

    @Test
    void listTakesATopic() {
        assertThat(run("fuzzylife list estimators"))
                .startsWith("Estimators")
                .contains("cramer-von-mises")
                .doesNotContain("Priors", "lomax");
        assertThat(run("fuzzylife list losses library"))
                .contains("linex", "lomax")
                .doesNotContain("cramer-von-mises");
        Cli.run("list", "estimator").failed(2, "estimators");
    }

    /** With few replications, and with its results in a scratch folder. */
    private String run(String line) {
        List<String> words = new ArrayList<>(Pattern.compile("'([^']*)'|\\S+")
                .matcher(line.replaceAll(" +(#|> ).*", ""))
                .results()
                .skip(1)
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .toList());
        if (words.get(0).equals("run")) {
            Collections.addAll(words, "--set", "replications=8");
            if (!words.contains("--out")) {
                Collections.addAll(words, "--out", words.get(1).replaceFirst(".*/(.*)\\.conf", "results/$1"));
            }
        }
        return Cli.run(words.stream()
                        .map(word -> word.startsWith("results/") ? folder.resolve(word) : word)
                        .toArray())
                .succeeded()
                .out();
    }
}
