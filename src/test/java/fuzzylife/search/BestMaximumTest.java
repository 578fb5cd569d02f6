package fuzzylife.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.analysis.Outcomes;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.input.DataFile;
import fuzzylife.input.DataOptions;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Study;
import fuzzylife.studyfile.Cautions;
import fuzzylife.studyfile.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Samples on which a search can go wrong. The right values come from SciPy on the same samples, or from theory. */
class BestMaximumTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults");
    private static final Path FAMILIES = FAULTS.resolve("families.conf");

    @TempDir
    Path folder;

    private static String text(String name) throws IOException {
        return Files.readString(FAULTS.resolve(name));
    }

    private static Outcomes replicate(String study, long number) {
        Study read = StudyFile.parse("study.conf", study);
        return new Replicator(read, read.cell(0)).run(number, 1).outcomes()[0];
    }

    @Test
    void unitsInTheFirstCellCostNoSample() throws IOException {
        JsonObject result = Samples.simulate(text("invgauss-floor.conf"));
        assertThat(Cli.rows(result, "failures")).isEmpty();
        assertThat(Cli.value(result, "estimates", "bias", "target", "lam", "n", 100))
                .isCloseTo(0.056, within(5e-4));
        assertThat(Cli.value(result, "estimates", "mse", "target", "lam", "n", 100))
                .isCloseTo(0.088, within(5e-4));
    }

    @Test
    void aPointWhereTheLikelihoodStillRisesIsNoEstimate() throws IOException {
        assertThat(replicate(text("burr-runaway.conf"), 271).failure(0).explanation())
                .contains("c grows without bound and k falls to 0");
        assertThat(Cli.value(Samples.simulate(text("burr-runaway.conf")), "estimates", "mse", "target", "c"))
                .isLessThan(3.95);
    }

    @Test
    void aVeryFlatMaximumIsOne() throws IOException {
        assertThat(Cli.value(Samples.simulate(text("mow-runaway.conf")), "estimates", "mse", "target", "alpha"))
                .isCloseTo(1.5e27, withinPercentage(10));
    }

    /** The formula is a law only for |lam| <= 1. */
    @Test
    void whatIsNoLawFailsAndAClosedRangeHasItsEdgeThere() throws IOException {
        int failed = 0;
        for (int number = 0; number < 25; number++) {
            Outcomes open = replicate(text("transw-invalid.conf"), number);
            double closed = replicate(text("transw-invalid.conf").replace("lam = real", "lam = [-1, 1]"), number)
                    .estimates(1)[0];
            if (open.failure(0) == null) {
                assertThat(open.estimates(1)[0]).isBetween(-1.0, 1.0).isCloseTo(closed, within(1e-3));
            } else {
                failed++;
                assertThat(open.failure(0).reason()).isEqualTo("not-a-law");
                assertThat(Math.abs(closed)).isEqualTo(1);
            }
        }
        assertThat(failed).isBetween(1, 24);
    }

    @ParameterizedTest
    @EnumSource(Accuracy.class)
    void aStudyAndAFitBothTakeTheBetterPeakOfAMixture(Accuracy accuracy) {
        Coordinates coordinates = Coordinates.allFree(Model.of(Samples.define("""
                parameters { k1 = positive, k2 = positive, s1 = positive, s2 = positive, w = unit }
                survival = "w*exp(-(t/s1)^k1) + (1 - w)*exp(-(t/s2)^k2)"
                """)));
        Fit fit = new Fit(5);
        Sample sample = DataFile.read(FAULTS.resolve("wmix-local.csv").toString(), DataOptions.NONE)
                .sample();
        assertThat(JointFitter.of(new MaximumLikelihood(), coordinates, accuracy)
                        .fit(new Strata(sample), null, fit))
                .isNull();
        assertThat(fit.logLikelihood()).isCloseTo(-226.9435, within(5e-5));
    }

    @Test
    void aHigherLimitBeyondAValleyLeavesNoMaximum() {
        Cli.run("fit", FAULTS.resolve("dagum-profile.csv"), "--family", "dagum", "--define", FAMILIES)
                .failed(3, "p falls to 0");
    }

    /** The coverage has a standard error of 0.015. */
    @Test
    void anOrderNamesThePartsOfAMixtureAndItsLackIsACaution() throws IOException {
        String loose = text("wmix-labels.conf").replace("[100, 1000]", "1000");
        assertThat(Cautions.of(StudyFile.parse("study.conf", loose)))
                .singleElement()
                .asString()
                .contains("can swap", "s1 and s2 exchanged", "order");
        String ordered = loose.replace("  survival", "  order = [s2, s1]\n  survival");
        assertThatThrownBy(() -> StudyFile.parse("study.conf", ordered)).hasMessageContaining("needs s2 <= s1");
        String reversed = ordered.replace(
                "k1 = 1.5, k2 = 4, s1 = 0.4, s2 = 1.8, w = 0.4", "k1 = 4, k2 = 1.5, s1 = 1.8, s2 = 0.4, w = 0.6");
        assertThat(Cautions.of(StudyFile.parse("study.conf", reversed))).isEmpty();
        assertThat(Cli.rows(Samples.simulate(reversed), "intervals"))
                .hasSize(5)
                .allSatisfy(row -> assertThat(row.get("coverage").getAsDouble()).isCloseTo(0.95, within(0.06)));
    }

    @Test
    void profilesOfThreeParametersAreFound() throws IOException {
        assertThat(Cli.rows(Samples.simulate(text("gengamma-profile.conf")), "failures"))
                .isEmpty();
        JsonObject fit = Cli.fit(
                FAULTS.resolve("mow-profile.csv"), "--family", "mow", "--define", FAMILIES, "--intervals", "profile");
        assertThat(Cli.rows(fit, "intervals")).hasSameSizeAs(Cli.rows(fit, "estimates"));
        assertThat(Cli.value(fit, "intervals", "upper", "target", "k")).isCloseTo(3.7460, within(1e-3));
        assertThat(Cli.value(fit, "intervals", "lower", "target", "median-life"))
                .isCloseTo(0.8644, within(1e-3));
    }

    /** This sample's best fit has lambda = -1, and it has a lower peak near the truth. */
    @Test
    void aStartTakesTheNearestPeak() {
        String study = """
                scenarios = [{
                  model { family = transmuted-weibull, shape = 1.5, scale = 1, lambda = 0.5 }
                  n = 30
                  methods = [mle, { label = near, estimator = mle, start = truth }]
                }]
                """;
        Study read = StudyFile.parse("study.conf", study);
        Replicator replicator = new Replicator(read, read.cell(0));
        Outcomes[] outcomes = replicator.run(0, 40).outcomes();
        Coordinates coordinates = read.cell(0).methods().get(0).coordinates();
        int apart = 0;
        for (int slot = 0; slot < 40; slot++) {
            double[] heights = new double[2];
            for (int method = 0; method < 2; method++) {
                double[] values = {
                    outcomes[method].estimates(0)[slot],
                    outcomes[method].estimates(1)[slot],
                    outcomes[method].estimates(2)[slot]
                };
                heights[method] = JointLikelihood.at(coordinates, replicator.data(slot), values);
            }
            assertThat(heights[0]).isGreaterThan(heights[1] - 1e-6);
            apart += heights[0] > heights[1] + 1e-3 ? 1 : 0;
        }
        assertThat(apart).isPositive();
        Cli.run("fit", FAULTS.resolve("dagum-profile.csv"), "--family", "dagum", "--start", "a=3")
                .failed(2, "needs a value for b too");
        assertThat(Cli.fit(
                                FAULTS.resolve("dagum-profile.csv"),
                                "--family",
                                "dagum",
                                "--start",
                                "a=3",
                                "--start",
                                "b=1",
                                "--start",
                                "p=1")
                        .get("log_likelihood")
                        .getAsDouble())
                .isCloseTo(-18.006, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameters { a = positive, b = positive }, survival = "exp(-a * b * t)" | 1 2 4 9 | fits as well as any other
            parameters { a = positive, b = positive }, survival = "(1 + t / b)^(-a)" | 4 5 6 7 | a grows without bound and b grows without bound
            parameters { a = real, b = positive, c = positive }, support = [a, inf], hazard = "b * (t - a)^(c - 1)" | 1 1.001 1.01 1.3 2 9 80 | a comes to the failure at 1,
            parameters.a = positive, support = [0, 1], cdf = "t^a" | 0.2 0.5 1.5 | a unit outlived 1
            parameters.a = positive, support = [2, inf], survival = "(2 / t)^a" | 1 3 5 | a unit failed before 2
            parameters.a = positive, support = [0, 1], survival = "(1 - t)^a" | 0.2 0.5 1 | failed exactly at 1
            """)
    void theMessageNamesTheCause(String family, String times, String message) {
        Path data = Cli.write(folder, "times.csv", "time\n" + times.replace(' ', '\n'));
        Cli.run(
                        "fit",
                        data,
                        "--family",
                        "mine",
                        "--define",
                        Cli.write(folder, "mine.conf", "families.mine {" + family + "}"))
                .failed(3, message);
    }
}
