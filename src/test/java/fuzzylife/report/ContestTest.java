package fuzzylife.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.report.Display.Standing;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Marks and ranks, on tables that are written by hand. */
class ContestTest {
    private static final Gaps NO_GAPS = new Gaps(Table.of("gaps", List.of()));
    /** Each row is a cell, a method, a target, the failures of 200 replicates, the MAE, the MSE and its error. */
    private static Table estimates(String rows) {
        Table table = Table.of(
                "estimates",
                Column.list(
                        "scenario:t",
                        "cell:t",
                        "family:t",
                        "n:c",
                        "observe:t",
                        "method:t",
                        "target:t",
                        "k",
                        "replications:c",
                        "failures:c",
                        "mae",
                        "mse",
                        "mse_mcse",
                        "mape"));
        rows.lines()
                .map(line -> line.split(" +"))
                .forEach(words -> table.rows()
                        .add(new Row(
                                "s",
                                words[0],
                                "f",
                                5,
                                words[0],
                                words[1],
                                words[2],
                                null,
                                200 - Integer.parseInt(words[3]),
                                Integer.parseInt(words[3]),
                                Double.valueOf(words[4]),
                                Double.valueOf(words[5]),
                                Double.valueOf(words[6]),
                                Double.valueOf(words[4]))));
        return table;
    }

    private static List<Standing> standings(Table table, boolean isCommon) {
        return table.rows().stream()
                .map(new Contest(new Trust(table, isCommon), "mse", NO_GAPS)::standing)
                .toList();
    }

    @Test
    void aHugeErrorIsNotLevelWithTheBestAndIsUnstable() {
        Table table = estimates("""
                c a x 0 1 0.27 0.02
                c b x 0 1 700 600
                c c x 0 1 0.30 0.02
                c d x 0 1 0.40 0.03""");
        assertThat(standings(table, false)).containsExactly(Standing.BEST, Standing.NONE, Standing.TIED, Standing.NONE);
        assertThat(table.rows().stream().map(row -> new Trust(table, false).isUnstable(row, "mse")))
                .containsExactly(false, true, false, false);
    }

    @Test
    void aMethodThatOftenFailsTakesNoMarkWinOrRank() {
        Table table = estimates("""
                c a x 192 0.1 0.01 0.001
                c b x 10 1 1 0.01
                c c x 0 2 2 0.01""");
        assertThat(standings(table, false)).containsExactly(Standing.NONE, Standing.BEST, Standing.NONE);
        assertThat(new Contest(new Trust(table, false), "mse", NO_GAPS).describeShares())
                .isEqualTo("b 100%, c 0%");
        Table ranks = new Ranks(new Trust(table, false), List.of()).table();
        assertThat(ranks.select(List.of("partial_rank", "overall_rank")).rows())
                .containsExactly(new Row(null, null), new Row(1.0, 1.0), new Row(2.0, 2.0));
    }

    @Test
    void commonReplicatesGiveAWinnerUnlessTheyAreFew() {
        String rows = "c a x %d 1 1 0.15\nc b x %1$d 2 2 0.3";
        assertThat(standings(estimates(rows.formatted(100)), true)).containsExactly(Standing.BEST, Standing.NONE);
        assertThat(standings(estimates(rows.formatted(196)), true)).containsOnly(Standing.NONE);
        assertThat(standings(estimates(rows.formatted(199)), true)).containsOnly(Standing.NONE);
    }

    @Test
    void theOnlyMethodThatNeverFailsDoesNotWinByThatAlone() {
        Table table = estimates("c a x 0 1 1 0.1\nc b x 0 2 2 0.1\nd a x 50 1 1 0.1\nd b x 0 2 2 0.1");
        assertThat(new Ranks(new Trust(table, false), List.of())
                        .table()
                        .select(List.of("overall_rank"))
                        .rows())
                .allMatch(row -> row.get(0) == null);
    }

    /** In the cell c, a has the ranks 1 + 2 + 1 for x and 2 + 2 + 2 for y. In d the two tie, and z is not common to both. */
    @Test
    void ranksAreSummedInEachCellAndThenOverall() {
        Table ranks = new Ranks(new Trust(estimates("""
                c a x 0 1 9 0.1
                c b x 0 2 8 0.1
                c a y 0 5 9 0.1
                c b y 0 4 8 0.1
                d a x 0 1 1 0.1
                d b x 0 1.0000000001 1 0.1
                d b z 0 1 1 0.1"""), false), List.of()).table();
        assertThat(ranks.select(List.of("rank_sum", "partial_rank", "overall_sum", "overall_rank"))
                        .rows())
                .containsExactly(
                        new Row(10.0, 2.0, 3.5, 2.0),
                        new Row(8.0, 1.0, 2.5, 1.0),
                        new Row(4.5, 1.5, 3.5, 2.0),
                        new Row(4.5, 1.5, 2.5, 1.0));
    }

    /** One replicate of these has a real but very flat maximum, at an alpha near 1e15. */
    @Test
    void aRunawayIsMarkedEverywhereAndItsReplicateIsNamed(@TempDir Path folder) throws IOException {
        Path out = folder.resolve("out");
        Cli run = Cli.study(Cli.write(folder, "study.conf", """
                families.mow { parameters { alpha = positive, k = positive, s = positive }
                  survival = "alpha*exp(-(t/s)^k)/(1 - (1 - alpha)*exp(-(t/s)^k))" }
                replications = 300, medians = true
                scenarios { model { family = mow, alpha = 2, k = 1.5, s = 1 }, n = 30
                  observe { label = cens, censor.random { family = exponential, mean = 2.5 } } }"""), out);
        assertThat(run.out()).containsPattern("e27!").contains("unstable", "median_ae");
        Matcher named =
                Pattern.compile("--cell\\s(\\w+)\\s--replicate\\s(\\d+)").matcher(run.out());
        assertThat(named.find()).isTrue();
        JsonObject replay = Cli.run(
                        "replay", out, "--cell", named.group(1), "--replicate", named.group(2), "--format", "json")
                .json();
        assertThat(Cli.value(replay, "estimates", "estimate", "target", "alpha"))
                .isGreaterThan(1e12);
        assertThat(Cli.run("show", out, "--format", "latex").succeeded().out()).contains("10^{27}$\\rlap{!}");
        assertThat(Files.readString(out.resolve("report.html"))).contains("Unstable measures");
        assertThat(Cli.value(
                        JsonParser.parseString(Cli.tables(out)).getAsJsonObject(),
                        "estimates",
                        "median_bias",
                        "target",
                        "alpha"))
                .isBetween(-1.0, 1.0);
    }

    @Test
    void failuresStandInTheRowOfAMethodThatIsNotStarred(@TempDir Path folder) {
        Path out = folder.resolve("out");
        Cli.study(Cli.write(folder, "study.conf", """
                replications = 500
                scenarios { model { family = lognormal, meanlog = 0, sdlog = 1 }, n = 4, observe.censor.time = 3
                  methods = [mle, least-squares], reliability.at = 2 }"""), out);
        for (List<String> options : List.of(
                List.<String>of(),
                List.of("--pivot"),
                List.of("--measures", "mae"),
                List.of("--table", "integrated"))) {
            String shown = Cli.run(Stream.concat(Stream.of("show", out), options.stream())
                            .toArray())
                    .succeeded()
                    .out();
            assertThat(shown).doesNotContain("*").contains("failures", "takes no mark");
        }
        assertThat(Cli.run("show", out, "--table", "ranks", "--format", "latex")
                        .succeeded()
                        .out())
                .contains("overall rank", "has no rank there");
    }
}
