package fuzzylife.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.api.Studies;
import fuzzylife.rows.ResultRows;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Harvest;
import fuzzylife.schedule.Shift;
import fuzzylife.settings.ConfigFiles;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import fuzzylife.table.Table;
import fuzzylife.tally.Assignment;
import fuzzylife.tally.Ledger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkRunTest {
    private static final String STUDY = "src/test/resources/studies/mixed.conf";

    @TempDir
    Path folder;

    @Test
    void everyPartitioningGivesTheBitsOfOneThreadWithoutSpark() throws IOException {
        JsonObject expected = Samples.simulate(Files.readString(Path.of(STUDY)));
        List<List<String>> settings = List.of(
                List.of("--master", "local[1]"),
                List.of("--master", "local[5]", "--conf", Rounds.TASK_SECONDS + "=0.02"),
                List.of("--master", "local[2]", "--conf", Rounds.TASKS + "=90"));
        for (List<String> each : settings) {
            Path out = folder.resolve("run" + settings.indexOf(each));
            Cli.study(STUDY, out, each.toArray());
            assertThat(JsonParser.parseString(Cli.tables(out))).isEqualTo(expected);
        }
    }

    /** All tallies come to about 1 MB. With 60 tasks, even one cell from each is too much for the driver. */
    @ParameterizedTest
    @ValueSource(ints = {2, 60})
    void roundsKeepWithinWhatTheDriverAccepts(int tasks) {
        String study = "replications = 64, medians = true, scenarios { model { family = exponential, mean = "
                + IntStream.rangeClosed(1, 200).boxed().toList() + " }, n = 3, reliability.at = [1, 2, 3, 4, 5, 6] }";
        Cli.study(
                Cli.write(folder, "wide.conf", study),
                folder.resolve("out"),
                "--conf",
                "spark.driver.maxResultSize=150k",
                "--conf",
                Rounds.TASKS + "=" + tasks);
        assertThat(JsonParser.parseString(Cli.tables(folder.resolve("out")))).isEqualTo(Samples.simulate(study));
    }

    private static SparkSession session() {
        return SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate();
    }

    @Test
    void parametersThatDifferOnlyInCaseGiveTablesThatSqlReads() throws Exception {
        Path study = Cli.write(folder, "case.conf", """
            replications = 3, keep-replicates = true
            families.small { parameters { a = positive }, survival = "exp(-t / a)" }
            families.capital { parameters { A = positive }, survival = "exp(-t / A)" }
            scenarios { model = [{ family = small, a = 2 }, { family = capital, A = 3 }], n = 20 }
            """);
        Path out = folder.resolve("out");
        try (SparkSession session = session()) {
            assertThat(Studies.run(session, study.toString(), out.toString())
                            .where("truth in (param_a, param_A_2)")
                            .count())
                    .isEqualTo(2);
        }
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
            assertAgree(
                    duck,
                    "select if(family = 'small', param_a, param_A_2), truth from '" + out
                            + "/replicates.parquet/*.parquet' ");
        }
        assertThat(Cli.rows(
                        Cli.run("show", out, "--where", "A=3", "--format", "json")
                                .json(),
                        "estimates",
                        "param_A",
                        3,
                        "param_a",
                        null))
                .hasSize(1);
    }

    private static Parcel throughKryo(Parcel parcel) {
        Launch launch = new Launch("test", "local", Map.of("spark.kryo.registrationRequired", "true"), List.of());
        Kryo kryo = new KryoSerializer(launch.configuration()).newKryo();
        Output output = new Output(1 << 10, -1);
        kryo.writeClassAndObject(output, parcel);
        return (Parcel) kryo.readClassAndObject(new Input(output.toBytes()));
    }

    @Test
    void studiesTasksAndTalliesSurviveKryo() {
        Study study = StudyFile.read(ConfigFiles.local(), STUDY, List.of());
        List<Assignment> task = IntStream.range(0, study.cells())
                .mapToObj(cell -> new Assignment(cell, 0, 70, 0))
                .toList();
        Harvest shipped = throughKryo(Parcel.of(Shift.work(
                        throughKryo(Parcel.of(study)).study(),
                        throughKryo(Parcel.of(task)).assignments(),
                        Allowance.ENDLESS,
                        null)))
                .harvest();
        Function<Harvest, List<Table>> tables = harvest ->
                new ResultRows(study).tables(harvest.ledgers().values().toArray(new Ledger[0]));
        assertThat(tables.apply(shipped))
                .isEqualTo(tables.apply(Shift.work(study, task, Allowance.ENDLESS, null)))
                .allMatch(table -> !table.rows().isEmpty());
    }

    /** The summary tables are worked out again from the kept replicates, in SQL, by the textbook formulas. */
    @Test
    void duckDbReadsTheTablesAndAgreesWithEveryMeasure() throws SQLException {
        Cli.study(
                STUDY,
                folder,
                "--set",
                "keep-replicates=true",
                "--set",
                "replications=100",
                "--conf",
                Rounds.TASKS + "=3");
        Cli.study(STUDY, folder, "--set", "keep-replicates=true");
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
            for (String table : List.of("estimates", "intervals", "failures", "replicates")) {
                duck.createStatement()
                        .execute("create view " + table + " as from read_parquet('" + folder + "/" + table
                                + ".parquet/*')");
            }
            String joined =
                    " from %s s join replicates r on s.cell = r.cell and s.method = r.method and s.target = r.target and s.k is not distinct from r.k ";
            assertAgree(
                    duck,
                    "select s.replications, count(e), s.failures, count(*) - count(e), bias, avg(e), emp_se, stddev(e), bias_mcse, stddev(e) / sqrt(count(e)),"
                            + " mse, avg(e * e), mse_mcse, stddev(e * e) / sqrt(count(e)), rmse_mcse, stddev(e * e) / sqrt(count(e)) / 2 / sqrt(avg(e * e)),"
                            + " emp_se_mcse, sqrt((avg((e - bias) ** 4) - stddev(e) ** 4) / count(e)) / 2 / stddev(e), model_se, sqrt(avg(se * se))"
                            + joined.formatted("estimates")
                                    .replace("replicates r", "(select *, estimate - truth as e from replicates) r")
                            + "group by s.cell, s.method, s.target, s.k, s.replications, s.failures, bias, emp_se, bias_mcse, mse, mse_mcse, rmse_mcse, emp_se_mcse, model_se");
            assertAgree(
                    duck,
                    "select any_value(coverage), avg((wald_lower <= r.truth and r.truth <= wald_upper)::int), any_value(miss_below), avg((wald_upper < r.truth)::int),"
                            + " any_value(length), avg(wald_upper - wald_lower), any_value(length_mcse), stddev(wald_upper - wald_lower) / sqrt(count(wald_lower))"
                            + joined.formatted("intervals")
                            + "where interval = 'wald' group by s.cell, s.method, s.target, s.k");
            assertAgree(
                    duck,
                    "select any_value(count), count(distinct replicate), any_value(first_replicate), min(replicate) from failures f join replicates r"
                            + " on f.cell = r.cell and f.method = r.method and reason = failure where interval is null group by f.cell, f.method, reason");
        }
    }

    /** The query's columns come in pairs that must be equal. */
    private static void assertAgree(Connection duck, String query) throws SQLException {
        int rows = 0;
        for (ResultSet result = duck.createStatement().executeQuery(query); result.next(); rows++) {
            for (int column = 1; column < result.getMetaData().getColumnCount(); column += 2) {
                String name = result.getMetaData().getColumnName(column);
                if (result.getObject(column + 1) instanceof Number expected) {
                    assertThat(result.getDouble(column))
                            .as(name)
                            .isCloseTo(expected.doubleValue(), within(1e-9 * Math.abs(expected.doubleValue()) + 1e-13));
                } else {
                    assertThat(result.getObject(column)).as(name).isNull();
                }
            }
        }
        assertThat(rows).isPositive();
    }

    @Test
    void theApiRunsOnASessionThatKnowsNothingOfUs() throws IOException {
        try (SparkSession session = session()) {
            long rows = Studies.run(
                            session, STUDY, folder.resolve("run [1] {a,b}*").toString())
                    .where("replications + failures = 300")
                    .count();
            assertThat(Cli.rows(Samples.simulate(Files.readString(Path.of(STUDY))), "estimates"))
                    .hasSize((int) rows);
            assertThat(session.sparkContext().isStopped()).isFalse();
        }
    }
}
