package fuzzylife.fit;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SideBySideTest {
    private static final String FILE = "src/test/resources/cases/data/methods/exact.csv";

    @Test
    void eachMethodGivesWhatItGivesAloneWithTheKeysThatItCanUse() {
        JsonObject all = Cli.fit(
                FILE,
                "--family",
                "exponential",
                "--estimator",
                "mle,mps,bayes",
                "--prior",
                "mean=power(1)",
                "--loss",
                "squared,linex(0.5)",
                "--intervals",
                "wald,bootstrap,credible",
                "--resamples",
                50,
                "--test");
        Map<String, String> options = Map.of(
                "mle", "--intervals wald,bootstrap --resamples 50 --test",
                "mps", "--estimator mps --intervals bootstrap --resamples 50 --test",
                "bayes squared", "--estimator bayes --prior mean=power(1)",
                "bayes linex(0.5)", "--estimator bayes --prior mean=power(1) --loss linex(0.5)");
        options.forEach((label, own) -> {
            JsonObject alone = Cli.fit(FILE, (Object[]) ("--family exponential " + own).split(" "));
            for (String table : List.of("estimates", "intervals")) {
                Cli.rows(alone, table).forEach(row -> row.addProperty("estimator", label));
                assertThat(Cli.rows(all, table, "estimator", label))
                        .isNotEmpty()
                        .isEqualTo(Cli.rows(alone, table));
            }
            assertThat(Cli.rows(all, "estimators", "estimator", label).get(0).get("ks_p"))
                    .isEqualTo(alone.get("ks_p"));
        });
    }

    @Test
    void theTableHasAColumnForEachAndNamesThoseThatFail() {
        Cli done = Cli.run(
                        "fit",
                        "src/test/resources/cases/data/methods/tied.csv",
                        "--family",
                        "weibull",
                        "--estimator",
                        "mle,percentile,mps")
                .succeeded();
        assertThat(done.out())
                .containsPattern("target +mle +percentile +mps")
                .contains("percentile has no estimate", "KS");
    }

    @Test
    void whatNoMethodCanUseIsRefused() {
        Cli.run("fit", FILE, "--family", "weibull", "--estimator", "mle,mps", "--loss", "absolute")
                .failed(2, "--loss", "only for");
        Cli.run("fit", FILE, "--family", "weibull", "--estimator", "mle,mps", "--intervals", "hpd")
                .failed(2, "no interval hpd");
        Cli.run("fit", FILE, "--family", "weibull", "--estimator", "mle,mle").failed(2, "listed twice");
        Cli.run("fit", FILE, "--family", "all", "--estimator", "mle,mps").failed(2, "one estimator");
    }
}
