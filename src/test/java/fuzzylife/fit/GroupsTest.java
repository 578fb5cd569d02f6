package fuzzylife.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.api.FuzzyLife;
import fuzzylife.api.Observations;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GroupsTest {
    private static final String LOTS = "lot,time,failed\n10,4,1\n10,8,1\n9,1,1\n9,2,1\n9,3,0\n";

    @TempDir
    Path folder;

    private Cli fit(String text, String options) {
        return Cli.run(
                Stream.concat(Stream.of("fit", Cli.write(folder, "lots.csv", text)), Stream.of(options.split(" ")))
                        .toArray());
    }

    /** The means are 6 and 3, and an exponential log-likelihood is -failures × (1 + ln mean). */
    @Test
    void eachGroupHasItsOwnFitAndTheCriteriaAreThoseOfAllTogether() {
        JsonObject fit =
                fit(LOTS, "--family exponential --by lot --format json").json();
        assertThat(Cli.value(fit, "estimates", "estimate", "target", "mean", "group", "10"))
                .isCloseTo(6, within(1e-9));
        assertThat(Cli.value(fit, "groups", "log_likelihood", "group", "9"))
                .isCloseTo(-2 - 2 * Math.log(3), within(1e-9));
        assertThat(fit.get("aic").getAsDouble()).isCloseTo(4 + 8 + 4 * Math.log(18), within(1e-9));
        assertThat(Cli.warnings(fit)).isEmpty();
        assertThat(fit(LOTS, "--family exponential --by lot --format csv").out().lines())
                .first()
                .asString()
                .endsWith(",upper_end,group");
        assertThat(fit(LOTS, "--family exponential --by lot").out())
                .containsSubsequence("group  target", "9 ", "mean", "10 ", "mean", "Fit of each group");
    }

    @Test
    void aGroupWithNoEstimateDoesNotStopTheOthers() {
        JsonObject fit = fit(LOTS + "=new,6,0\n", "--family exponential --by lot --format json")
                .json();
        assertThat(Cli.warnings(fit)).contains("'=new' has no estimate", "--zero-failure-bound");
        assertThat(Cli.rows(fit, "estimates", "target", "mean")).hasSize(2);
        assertThat(fit.get("aic").isJsonNull()).isTrue();
        assertThat(fit(LOTS + "=new,6,0\n", "--family exponential --by lot --zero-failure-bound --format csv")
                        .out())
                .contains("zero-failure", ",'=new");
        fit("lot,time,failed\na,1,0\nb,2,0\n", "--family exponential --by lot").failed(3, "any group");
    }

    @Test
    void groupsThatWouldMisleadDrawAWarning() {
        assertThat(Cli.warnings(fit("lot,time\nNorth,1\nnorth,2\n", "--family exponential --by lot --format json")
                        .json()))
                .contains("two groups");
        assertThat(Cli.warnings(fit(LOTS, "--family exponential --by failed --format json")
                        .json()))
                .contains("leave out --by");
        fit(LOTS, "--family exponential --by lots").failed(2, "did you mean lot?");
    }

    @Test
    void theApiGivesTheGroupsToFit() {
        Observations all = Observations.read(Cli.write(folder, "lots.csv", LOTS), "--by", "lot");
        assertThat(all.groups().keySet()).containsExactly("9", "10");
        assertThat(FuzzyLife.fit(all.groups().get("9"), "family = exponential").estimate("mean"))
                .isCloseTo(3, within(1e-9));
        assertThatThrownBy(() -> FuzzyLife.fit(all, "family = exponential")).hasMessageContaining("groups()");
    }
}
