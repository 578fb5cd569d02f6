package fuzzylife.studyfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fuzzylife.Cli;
import fuzzylife.design.Design;
import fuzzylife.settings.ConfigFiles;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyFileTest {
    private static final String GOOD = """
            seed = 3
            replications = 10
            scenarios = [{
              model { family = weibull, shape = [0.8, 2], scale = 10 }
              n = [20, 50]
              observe = [exact, { scheme = floor, core = [0, 1] }]
              methods = [{ estimator = mle, intervals = [wald] }]
            }]
            """;

    @TempDir
    Path folder;

    private Study read(Path file, String... overrides) {
        return StudyFile.read(ConfigFiles.local(), file.toString(), List.of(overrides));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replications | replicatons | line 2: replicatons: unknown key 'replicatons'; did you mean replications?
            ons = 10 | ons = 2.7 | line 2: replications: must be a whole number
            ons = 10 | ons = 1,000 | write the number without a comma
            ons = 10 | ons = 1e13 | to the limit of 1,000,000,000,000
            [20, 50] | [1,000] | line 5: scenarios[0].n: '000' looks like
            [20, 50] | [20, 20] | '20' is listed twice
            [20, 50] | 2e6 | to the limit of 1,000,000
            [20, 50] | [] | needs at least one value
            scale = 10 | scale = NaN | line 4: scenarios[0].model.scale: must be a number
            scale = 10 | scale = 1e999 | must be a finite number
            scale = 10 | scale = -1 | must be above 0
            scale = 10 | scael = 10 | did you mean scale?
            , scale = 10 | '' | the key scale is missing
            weibull | Weibul | did you mean weibull?
            = mle | = quartile | line 7: scenarios[0].methods[0].estimator: the family weibull has no estimator quartile
            [wald] | [hpd] | has no interval hpd
            mle, intervals = [wald] | bayes | needs a prior for shape
            mle, | mle, family = gamma, | has only reliability targets
            [0, 1] | [0.6, 0.4] | line 6: scenarios[0].observe[1].core: must be two shares
            exact, | floor, | two entries have the label 'floor'
            core = [0, 1] | censor.failures = 30 | 30 failures are more than n = 20
            core = [0, 1] | censor { time = 1, withdraw = even } | needs the key failures
            seed = 3 | include "missing.conf" | line 1: cannot include
            seed = 3 | include "study.conf" | do files include each other?
            seed = 3 | include url("http://localhost:1/a.conf") | line 1: include url(...) is not allowed
            seed = 3 | include "http://localhost:1/a.conf" | not a URL
            seed = 3 | seed = ${HOME} | line 1: Could not resolve
            }] | }}] | line 6
            """)
    void aWrongFileIsRefusedBeforeAnythingIsWritten(String good, String bad, String message) {
        Path file =
                Cli.write(folder, "study.conf", GOOD.replaceFirst(Pattern.quote(good), Matcher.quoteReplacement(bad)));
        Cli.run("run", file, "--out", folder.resolve("out")).failed(2, "study.conf", message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aMissingFileAndAnOverlargeGridAreRefused() {
        Cli.run("plan", folder.resolve("none.conf")).failed(2, "none.conf: no such file");
        String axis = IntStream.rangeClosed(1, 2000).boxed().toList().toString();
        Cli.run("plan", Cli.write(folder, "big.conf", GOOD.replace("[0.8, 2], scale = 10", axis + ", scale = " + axis)))
                .failed(2, "16000000 cells", "1,000,000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aMarkedFileWithWindowsLineEndsIsTheSameStudy(String encoding) throws IOException {
        Path file =
                Files.write(folder.resolve("saved.conf"), ("\uFEFF" + GOOD.replace("\n", "\r\n")).getBytes(encoding));
        assertThat(read(file).resolved())
                .isEqualTo(StudyFile.parse("plain", GOOD).resolved());
    }

    @ParameterizedTest
    @CsvSource({
        "floor, censor.time = 12, false",
        "floor, censor.time = 12.1, true",
        "round, censor.time = 12, true",
        "round, censor.time = 12.25, false",
        "floor, censor.failures = 3, true"
    })
    void censoringDrawsACautionUnlessItFallsBetweenTwoCells(String scheme, String censor, boolean isCautioned) {
        Study study = StudyFile.parse(
                "study.conf",
                "scenarios { model { family = rayleigh, theta = 99 }, n = 5, observe { width = 0.5, scheme = " + scheme
                        + ", " + censor + " } }");
        assertThat(String.join(" ", Cautions.of(study)).contains("may reach beyond"))
                .isEqualTo(isCautioned);
    }

    @Test
    void aShareOfFailuresMayStandBesideAListThatAgrees() {
        String study =
                "scenarios { model { family = rayleigh, theta = 2 }, n = 5, observe.censor { withdraw = [1, 0, 1], failures = %s } }";
        assertThat(StudyFile.parse("study.conf", study.formatted(0.6)).cells()).isEqualTo(1);
        assertThatThrownBy(() -> StudyFile.parse("study.conf", study.formatted(0.8)))
                .hasMessageContaining("the length of withdraw, 3");
    }

    @Test
    void anOverrideReachesTheDefaultMethod() {
        Path file = Cli.write(folder, "plain.conf", "scenarios { model { family = rayleigh, theta = 2 }, n = 5 }");
        assertThat(read(file, "methods.intervals=[wald]").cell(0).methods())
                .singleElement()
                .satisfies(method -> {
                    assertThat(method.estimator().name()).isEqualTo("mle");
                    assertThat(method.intervals()).hasSize(1);
                });
    }

    @Test
    void includesAndOverridesApplyInOrder() {
        Cli.write(folder, "base.conf", GOOD);
        Study study = read(
                Cli.write(folder, "top.conf", "include \"base.conf\"\nseed = 4\n"),
                "replications=1e3",
                "n=7",
                "scenarios.0.model.scale=[1,2,3]");
        assertThat(new long[] {
                    study.settings().seed(),
                    study.settings().replications(),
                    study.cells(),
                    study.cell(11).n()
                })
                .containsExactly(4, 1000, 12, 7);
        assertThat(study.cell(11).values()).containsExactly(2, 3);
    }

    @Test
    void aBlockFromTheCommandLineGoesIntoEveryEntryOfAList() {
        Study study = read(Cli.write(folder, "study.conf", GOOD), "scenarios.scenario1.observe.censor.time=12");
        assertThat(study.scenarios().get(0).designs()).extracting(Design::label).containsExactly("exact", "floor");
        assertThat(study.allCells())
                .allMatch(cell -> cell.design().censoring().toString().contains("time=12.0"));
    }

    static Stream<Path> shipped() throws IOException {
        return Files.walk(Path.of("conf")).filter(Files::isRegularFile);
    }

    @ParameterizedTest
    @MethodSource("shipped")
    void theResolvedStudyReadsBackAsItself(Path file) {
        Study study = read(file);
        Study again = StudyFile.parse("manifest", study.resolved());
        assertThat(again.resolved()).isEqualTo(study.resolved());
        assertThat(again.allCells().map(Cell::tallyKey))
                .containsExactlyElementsOf(study.allCells().map(Cell::tallyKey).toList());
    }

    @Test
    void planListsTheGridAndACost() {
        assertThat(Cli.run("plan", Cli.write(folder, "study.conf", GOOD))
                        .succeeded()
                        .out())
                .contains("8 cells", "weibull(shape = 0.8, scale = 10)", "mle + wald", "Estimated cost");
    }
}
