package fuzzylife.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.Cli;
import fuzzylife.api.Fitted;
import fuzzylife.api.FuzzyLife;
import fuzzylife.api.Observation;
import fuzzylife.api.Observations;
import fuzzylife.input.BadInput;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZeroFailureBoundTest {
    /** Ten units that each survived to time 100. */
    private static Fitted fit(String settings) {
        return FuzzyLife.fit(
                Observations.of(List.of(Observation.censored(100).withCount(10))),
                "zero-failure-bound = true, " + settings);
    }

    /** At the bound R(100)¹⁰ = 0.1, whatever the law: the success-run formula. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "exponential",
                "rayleigh",
                "lindley",
                "maxwell",
                "weibull, fix.shape = 0.5",
                "gamma, fix.scale = 7",
                "lognormal, fix.sdlog = 2",
                "shifted-exponential, fix.rate = 0.025",
                "shifted-exponential, fix.location = 40"
            })
    void theBoundOnTheReliabilityIsThatOfASuccessRun(String family) {
        assertThat(fit("level = 0.9, reliability.at = 100, family = " + family).interval("R(100)", "zero-failure"))
                .containsExactly(new double[] {Math.pow(0.1, 0.1), 1}, within(1e-8));
    }

    /** The exponential mean is at least the total time over -ln 0.05. */
    @Test
    void eachTargetIsBoundedOnItsOwnSide() {
        Fitted fit = fit("family = exponential, targets.rate = \"1 / mean\"");
        double least = 1000 / -Math.log(0.05);
        assertThat(fit.interval("mean", "zero-failure"))
                .containsExactly(new double[] {least, Double.POSITIVE_INFINITY}, within(1e-7));
        assertThat(fit.interval("rate", "zero-failure")).containsExactly(new double[] {0, 1 / least}, within(1e-12));
        assertThat(fit.estimate("mean")).isNaN();
    }

    @Test
    void itIsSuggestedWhereItHelpsAndRefusedWhereItCannot() {
        Cli.run("fit", "src/test/resources/cases/data/typed/no-failures.csv", "--family", "weibull")
                .failed(3, "--zero-failure-bound", "--fix");
        assertThatThrownBy(() -> fit("family = weibull"))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("one free parameter");
        // At its scale a Weibull law has R = 1 / e for every shape.
        assertThatThrownBy(() -> fit("family = weibull, fix.scale = 100")).hasMessageContaining("never passes");
        // Beyond its scale a Weibull law has R below 1 / e for every shape.
        assertThatThrownBy(() -> fit("family = weibull, fix.scale = 50"))
                .isInstanceOf(NoEstimate.class)
                .hasMessageContaining("never passes");
    }
}
