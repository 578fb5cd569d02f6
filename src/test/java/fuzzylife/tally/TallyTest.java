package fuzzylife.tally;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Harvest;
import fuzzylife.schedule.Shift;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TallyTest {
    private static final String SMALL = """
            replications = 1000, medians = true
            scenarios { model { family = weibull, shape = 2, scale = 10 }, n = 4, reliability.at = 5
              observe { scheme = floor, width = 6 }, methods { estimator = mle, intervals = wald } }""";

    private static byte[] bytes(Ledger ledger) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ledger.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static Harvest work(Study study, long from, long to) {
        return Shift.work(study, List.of(new Assignment(0, from, to, 0)), Allowance.ENDLESS, null);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void anySplitInAnyOrderGivesTheSameBits(long seed) throws IOException {
        Study study = StudyFile.parse("small", SMALL);
        Random random = new Random(seed);
        // A short block and some repeats, as an extended run and speculation give.
        List<Harvest> parts = new ArrayList<>(List.of(work(study, 128, 150), work(study, 256, 512)));
        for (long from = 0, to; from < 1000; from = to) {
            to = Math.min(1000, from + 64L * (1 + random.nextInt(4)));
            parts.add(work(study, from, to));
        }
        Collections.shuffle(parts, random);
        assertThat(bytes(parts.stream().reduce(Harvest::absorb).orElseThrow().ledger(0)))
                .isEqualTo(bytes(work(study, 0, 1000).ledger(0)));
    }

    @Test
    void aTaskOutOfTimeHandsBackTheRest() {
        Assignment all = new Assignment(0, 0, 1000, 0);
        Harvest harvest = Shift.work(StudyFile.parse("small", SMALL), List.of(all), new Allowance(0, 0), null);
        assertThat(harvest.leftovers()).containsExactly(all.part(1, 1000));
    }

    @Test
    void otherCellsMethodsAndIntervalsChangeNoNumber() {
        String methods = "{ estimator = mle, intervals = [bootstrap], resamples = 20 }";
        JsonObject alone = Samples.simulate(
                "replications = 70, scenarios { name = s, model { family = gamma, shape = 2, scale = 3 }, n = 15, observe { scheme = spread, left = 1, right = 1 }, methods = "
                        + methods + " }");
        JsonObject among = Samples.simulate("""
                replications = 70
                scenarios = [{ model { family = gamma, shape = 9, scale = 1 }, n = 15 }
                  { name = s, model { family = gamma, shape = [1, 2], scale = 3 }, n = [9, 15], reliability.at = 4
                    observe = [floor, { scheme = spread, left = 1, right = 1 }]
                    methods = [moments, { estimator = mle, intervals = [profile, bca, bootstrap], resamples = 20 }] }]""");
        assertThat(Cli.rows(among, "estimates")).containsAll(Cli.rows(alone, "estimates"));
        assertThat(Cli.rows(among, "intervals")).containsAll(Cli.rows(alone, "intervals"));
    }

    /** The exponential mean of n times is gamma: variance θ² / n and excess kurtosis 6 / n. Bounds are four errors. */
    @Test
    void measuresAndTheirErrorsMatchTheory() {
        JsonObject row = Cli.rows(
                        Samples.simulate(
                                "replications = 400000, scenarios { model { family = exponential, mean = 3 }, n = 9 }"),
                        "estimates")
                .get(0);
        double root = Math.sqrt(400_000);
        assertThat(row.get("bias").getAsDouble()).isCloseTo(0, within(4 / root));
        assertThat(row.get("mse").getAsDouble()).isCloseTo(1, within(6.6 / root));
        assertThat(row.get("model_se").getAsDouble()).isCloseTo(Math.sqrt(10 / 9.0), within(4 * 0.36 / root));
        assertThat(row.get("mse_mcse").getAsDouble()).isCloseTo(Math.sqrt(2 + 6 / 9.0) / root, withinPercentage(2));
        assertThat(row.get("emp_se_mcse").getAsDouble())
                .isCloseTo(Math.sqrt(2 + 6 / 9.0) / 2 / root, withinPercentage(2));
    }

    /** An exponential fit to gamma(2, 1) data tends to mean 2, so to R(1) = exp(-1/2); the error is 0.0005. */
    @Test
    void aMethodOfAnotherFamilyHasOnlyReliabilities() {
        JsonObject result = Samples.simulate("""
                replications = 50
                scenarios { model { family = gamma, shape = 2, scale = 1 }, n = 4000, reliability.at = 1, methods { estimator = mle, family = exponential } }""");
        assertThat(Cli.rows(result, "estimates")).hasSize(1);
        assertThat(Cli.value(result, "estimates", "truth")).isCloseTo(2 / Math.E, within(1e-12));
        assertThat(Cli.value(result, "estimates", "mean")).isCloseTo(Math.exp(-0.5), within(0.002));
    }

    /** The two differ in their streams, so they agree within 4.5 errors of the difference. */
    @Test
    void aFormulaIsSimulatedAndFittedLikeTheBuiltInFamilyEvenAsACause() {
        String design = """
                replications = 400
                families.law { parameters { shape = positive, scale = positive }, survival = "exp(-(t / scale)^shape)" }
                scenarios { model.causes = [{ family = NAME, shape = 2, scale = 10 }, { family = exponential, mean = 20 }], n = 60
                  observe { scheme = floor, width = 2, censor.time = 15 } }""";
        JsonObject own = Samples.simulate(design.replace("NAME", "law"));
        JsonObject builtIn = Samples.simulate(design.replace("NAME", "weibull"));
        assertThat(Cli.rows(own, "failures")).isEmpty();
        for (String target : List.of("cause1.shape", "cause1.scale", "cause2.mean")) {
            double error = Math.sqrt(2) * Cli.value(builtIn, "estimates", "bias_mcse", "target", target);
            assertThat(Cli.value(own, "estimates", "bias", "target", target))
                    .isCloseTo(Cli.value(builtIn, "estimates", "bias", "target", target), within(4.5 * error));
        }
    }
}
