package fuzzylife;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two ways to install, each in a path with a space. */
class InstallIT {
    @TempDir
    Path temporary;

    private void assertWorks(Path home) throws Exception {
        Path elsewhere = Files.createDirectory(temporary.resolve("my work"));
        Path launcher = Files.createSymbolicLink(elsewhere.resolve("fuzzylife"), home.resolve("submit/fuzzylife"));
        assertThat(Tools.run(elsewhere, launcher, "--version").out()).containsPattern("fuzzylife \\d+\\.\\d+");
        Cli run = Tools.run(elsewhere, launcher, "run", home.resolve("conf/quickstart.conf"))
                .succeeded();
        assertThat(run.out()).contains("bias", "mse", "coverage");
        assertThat(run.err()).contains("replicates computed").doesNotContain("WARN", "INFO", "directives", "\r");
        assertThat(elsewhere.resolve("results/quickstart/_SUCCESS")).exists();
        Files.copy(home.resolve("datasets/batteries.csv"), elsewhere.resolve("my data.csv"));
        assertThat(Tools.run(elsewhere, launcher, "fit", "my data.csv", "--family", "weibull", "--html", "fit.html")
                        .succeeded()
                        .out())
                .contains("Log-likelihood -68.7223");
        Tools.run(elsewhere, launcher, "fit", "none.csv", "--family", "weibull").failed(2, "no such file");
    }

    @Test
    void theArchiveRunsWhereverItIsUnpacked() throws Exception {
        Path place = Files.createDirectory(temporary.resolve("my tools"));
        Tools.run(place, "tar", "xzf", Path.of("target/fuzzylife.tar.gz").toAbsolutePath())
                .succeeded();
        assertWorks(place.resolve("fuzzylife"));
        Path licences = place.resolve("fuzzylife/licenses");
        assertThat(licences.resolve("THIRD-PARTY.txt"))
                .content()
                .contains("spark-core", "hipparchus-core", "echarts")
                .doesNotContain("junit");
        try (Stream<Path> files = Files.walk(licences)) {
            String names =
                    files.filter(Files::isRegularFile).map(Path::toString).collect(Collectors.joining("\n"));
            for (String pattern : List.of("spark-core.*NOTICE", "hipparchus-core.*LICENSE", "echarts.*LICENSE-d3")) {
                assertThat(names).containsPattern(pattern);
            }
            // Any licence but Apache's, whose one text serves for all, and 0BSD must come with its library.
            Pattern listed = Pattern.compile("\\([^:() ]+:([^:]+):\\S+ - ");
            assertThat(Files.readAllLines(licences.resolve("THIRD-PARTY.txt")).stream()
                            .filter(line -> !line.matches("(?i).*(apache|0BSD).*"))
                            .flatMap(line -> listed.matcher(line).results().map(found -> found.group(1))))
                    .contains("minlog", "asm")
                    .allMatch(library -> names.contains("licenses/" + library));
        }
        assertThat(licences.resolve("zstd-jni/LICENSE.txt"))
                .content()
                .contains("2015, Luben Karavelov", "Redistributions in binary form");
        // The workbook reader finds its XML parser by name, which relocation could break.
        try (OutputStream file = Files.newOutputStream(place.resolve("data.xlsx"));
                org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(file, "test", "1.0")) {
            org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet("Lives");
            sheet.value(0, 0, "time");
            sheet.value(1, 0, 4.5);
        }
        JsonObject fit = Tools.run(
                        place,
                        "fuzzylife/submit/fuzzylife",
                        "fit",
                        "data.xlsx",
                        "--family",
                        "exponential",
                        "--format",
                        "json")
                .json();
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "mean")).isEqualTo(4.5);
    }

    /** The repository is made from the working tree, so that uncommitted changes are tested too. */
    @Test
    void aCloneBuildsItselfOnFirstUse() throws Exception {
        Path origin = temporary.resolve("origin.git");
        Tools.run(temporary, Tools.require("git"), "init", "--bare", origin).succeeded();
        String git = "git --git-dir=\"$0\" --work-tree=. -c user.name=test -c user.email=test@example.invalid ";
        Tools.run(
                        temporary,
                        "sh",
                        "-c",
                        "cd \"$1\" && " + git + "add -A && " + git + "commit -qm snapshot",
                        origin,
                        Path.of("").toAbsolutePath())
                .succeeded();
        Tools.run(temporary, "git", "clone", origin.toUri(), "my clone").succeeded();
        assertWorks(temporary.resolve("my clone"));
    }
}
