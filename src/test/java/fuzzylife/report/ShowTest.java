package fuzzylife.report;

import static org.assertj.core.api.Assertions.assertThat;

import fuzzylife.Cli;
import fuzzylife.Tools;
import fuzzylife.numerics.Decimals;
import fuzzylife.store.Results;
import fuzzylife.store.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShowTest {
    static final String HOSTILE = "=1+1 </script><img src=x onerror=alert(1)> a|b_c & 50% \\\\bye {\u03b2} \u4e2d";

    @TempDir
    static Path folder;

    /** The Rayleigh mle is efficient, so it has the least MSE; a twin of it ties exactly. */
    @BeforeAll
    static void runStudy() {
        Cli.study(Cli.write(folder, "study.conf", """
                replications = 4000
                scenarios { name = "%s", model { family = rayleigh, theta = 2 }, n = [10, 40]
                  observe = [exact, { label = shrunk, scheme = factor, k-min = 0.7, k-max = 1, defuzzify = lower }]
                  methods = [{ estimator = mle, intervals = wald }, moments, least-squares] }""".formatted(HOSTILE)), folder.resolve("out"));
    }

    private static String show(Object... options) {
        return Cli.run(Stream.concat(Stream.of("show", folder.resolve("out")), Arrays.stream(options))
                        .toArray())
                .succeeded()
                .out();
    }

    @ParameterizedTest
    @CsvSource({
        "0.123456, 0.0042, 0.123, 0.004",
        "0.123456, 0.0017, 0.1235, 0.0017",
        "1234.5, 37, 1230, 40",
        "-0.0001, 0.05, 0.00, 0.05",
        "3.21e-9, 4e-11, 3.21e-9, 0.04e-9"
    })
    void digitsFollowTheError(double value, double error, String shownValue, String shownError) {
        assertThat(Digits.entry(value, error, true, Display.Standing.NONE))
                .isEqualTo(new Display.Entry(shownValue, shownError, Display.Standing.NONE, false));
    }

    @Test
    void aPivotPutsSizesDownAndMethodsAcrossAndMarksTheBest() {
        List<String> lines = show("--pivot", "--measures", "mse", "--where", "observe=exact", "--mcse")
                .lines()
                .toList();
        assertThat(lines)
                .anyMatch(line -> line.matches("n +mle +moments +least-squares"))
                .anyMatch(line -> line.matches(
                        "40 +0\\.\\d+ +\\(0\\.\\d+\\) *\\* +0\\.\\d+ +\\(0\\.\\d+\\) *~? +0\\.\\d+ +\\(0\\.\\d+\\)"));
        assertThat(String.join(" ", lines)).contains("Share of wins: mle 100%");
    }

    /** The efficiency of least squares is about 0.6, which 4,000 replications show beyond doubt. */
    @Test
    void theNoteSaysHowSureTheLeadIs() {
        assertThat(show("--where", "observe=exact", "--where", "method!=moments")
                        .replace('\n', ' '))
                .contains("mle is ahead of all the others in 2 of 2 comparisons, and behind another in 0");
        assertThat(show("--pivot", "--measures", "bias")).doesNotContain("*", "wins");

        assertThat(show("--where", "observe=exact", "--where", "method=moments,least-squares", "--where", "n=40")
                        .replace('\n', ' '))
                .contains("moments is ahead of all the others in 1 of 1 comparison,");
    }

    @Test
    void aSingleMeasureHeadsItsColumnAndCoverageHasItsLevel() {
        assertThat(show("--measures", "mae").lines()).anyMatch(line -> line.matches("n +observe +method +mae"));
        assertThat(show("--measures", "coverage").replace('\n', ' ')).contains("Coverage should be 95%");
    }

    @Test
    void winsAndRanksGoByTheMeasuresAsked() {
        assertThat(show("--table", "wins", "--measures", "bias,mae")).contains("the least MAE");
        Cli.run("show", folder.resolve("out"), "--table", "wins", "--measures", "bogus")
                .failed(2, "bogus");
        assertThat(show("--table", "ranks", "--measures", "mse,mse,mae", "--format", "csv"))
                .isEqualTo(show("--table", "ranks", "--measures", "mse,mae", "--format", "csv"));
    }

    @Test
    void findingsNameTheFamilyAndBothOfTwoEqualMethods(@TempDir Path own) throws IOException {
        Cli.study(Cli.write(own, "two.conf", """
                replications = 50
                scenarios { name = "two--laws", n = 9, methods = [mle, { label = twin, estimator = mle }]
                  model = [{ family = rayleigh, theta = 2 }, { family = exponential, mean = 1 }] }"""), own.resolve("out"));
        Cli.run("report", own.resolve("out")).succeeded();
        assertThat(Files.readString(own.resolve("out/report.html")))
                .contains("two--laws, rayleigh, share of wins", "mle and twin have the least MSE equally often")
                .doesNotContain("intervals at 95%");
        assertThat(Cli.run("show", own.resolve("out"), "--format", "latex").out())
                .contains("two-{}-laws");
    }

    @Test
    void aPivotAsCsvKeepsEveryDigit() {
        double mse = Cli.value(
                Cli.run("show", folder.resolve("out"), "--format", "json").json(),
                "estimates",
                "mse",
                "n",
                40,
                "observe",
                "shrunk",
                "method",
                "moments");
        String csv = show("--measures", "mse", "--order", "shrunk/moments,exact/mle", "--format", "csv");
        assertThat(csv).startsWith("n,shrunk/moments,exact/mle\n").contains("\n40," + Decimals.shortest(mse) + ",");
    }

    @Test
    void aWideTableIsSplitToFitTheTerminal() {
        String wide =
                show("--pivot", "--across", "observe,method,measure", "--measures", "mean,bias,mse,rmse", "--mcse");
        assertThat(wide.lines())
                .allMatch(line -> line.length() <= 100)
                .filteredOn(line -> line.startsWith("---"))
                .hasSizeGreaterThan(2);
    }

    @Test
    void filtersPickRowsAndNameTheirSlips() {
        assertThat(show(
                                "--format",
                                "csv",
                                "--where",
                                "n>=20",
                                "--where",
                                "method=m*",
                                "--where",
                                "k=none",
                                "--where",
                                "theta=2",
                                "--where",
                                "observe!=exact")
                        .lines())
                .hasSize(3);
        Cli.run("show", folder.resolve("out"), "--where", "methd=mle").failed(2, "did you mean method");
        Cli.run("show", folder.resolve("out"), "--where", "n=11").failed(2, "no row");
        Cli.run("show", folder.resolve("out"), "--measures", "bais").failed(2, "did you mean bias");
    }

    @Test
    void aLabelStaysTextInEveryFormat() throws IOException {
        assertThat(show("--format", "csv").lines().skip(1)).allMatch(line -> line.startsWith("'=1+1"));
        assertThat(show("--format", "markdown"))
                .contains("&lt;img", "a\\|b\\_c &amp; 50%")
                .doesNotContain("<img");
        assertThat(show("--format", "latex"))
                .contains("\\toprule", "\\& 50\\% \\textbackslash{}bye \\{$\\beta$\\}")
                .doesNotContain("\\bye");
        assertThat(Files.readString(folder.resolve("out/report.html"))).doesNotContain("<img src=x");
    }

    @Test
    void latexCompilesAloneAndInsideAPaper() throws Exception {
        Tools.require("pdflatex");
        Cli.write(
                folder, "table.tex", show("--pivot", "--mcse", "--measures", "bias,mse,coverage", "--format", "latex"));
        Cli.write(
                folder,
                "paper.tex",
                "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\\input{table}\\typeout{reached the end}\\end{document}");
        assertThat(Tools.run(folder, "pdflatex", "-halt-on-error", "table.tex")
                        .succeeded()
                        .out())
                .contains("Output written")
                .doesNotContain("Overfull");
        assertThat(Tools.run(folder, "pdflatex", "-halt-on-error", "paper.tex")
                        .succeeded()
                        .out())
                .contains("reached the end");
    }

    /** Times shrunk by 0.7 give 0.49 theta at every n, and intervals that miss. */
    @Test
    void theFindingsNameBiasThatStaysAndCoverageThatFails() throws IOException {
        List<Findings.Finding> findings = Findings.of(
                StudyTables.of(Results.open(Storage.of(folder.resolve("out").toString(), () -> null))));
        assertThat(findings.get(1).cases().get(0)).contains("wald covers", "n = 40", "shrunk");
        assertThat(findings.get(2).cases()).hasSize(3).allMatch(each -> each.contains("shrunk"));
        assertThat(findings.get(3).summary()).isEqualTo("Every fit succeeded.");
    }
}
