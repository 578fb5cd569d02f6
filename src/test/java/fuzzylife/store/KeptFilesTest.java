package fuzzylife.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.Cli;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Harvest;
import fuzzylife.schedule.Shift;
import fuzzylife.spark.Rounds;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import fuzzylife.tally.Assignment;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeptFilesTest {
    private static final String STUDY =
            "keep-replicates = true, scenarios { model { family = exponential, mean = 2 }, n = 5 }\n";

    @TempDir
    Path folder;

    /** DuckDB finds each replicate once, and their mean is the tallied one. */
    private void assertOneFileOf(long replications) throws Exception {
        assertThat(new LocalStorage(folder).list(KeptFiles.FOLDER)).hasSize(1);
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
            ResultSet row = duck.createStatement()
                    .executeQuery("select count(*), count(distinct replicate), max(replicate), avg(estimate) from '"
                            + folder + "/replicates.parquet/*.parquet'");
            row.next();
            assertThat(List.of(row.getLong(1), row.getLong(2), row.getLong(3) + 1))
                    .containsOnly(replications);
            assertThat(row.getDouble(4))
                    .isCloseTo(
                            Cli.value(
                                    Cli.run("show", folder, "--format", "json").json(), "estimates", "mean"),
                            within(1e-12));
        }
    }

    /** As the driver does, with a crash and a new driver half-way. */
    @ParameterizedTest
    @CsvSource({"450, 64", "4, 131072"})
    void filesAreMergedAsTheRunGoesOnAndNoneIsLeftBehind(int tasks, long each) throws Exception {
        Study study = StudyFile.parse("study.conf", STUDY + "replications = " + tasks * each);
        Storage storage = new LocalStorage(folder);
        for (int half = 0; half < 2; half++) {
            try (ResultFolder run = ResultFolder.open(storage, study, ResultFolder.Intent.CONTINUE)) {
                for (int task = half * tasks / 2; task < (half + 1) * tasks / 2; task++) {
                    List<Assignment> part = List.of(new Assignment(0, task * each, (task + 1) * each, 0));
                    Harvest harvest = new KeptReplicates(storage, study, run.newBatch())
                            .keep(listener -> Shift.work(study, part, Allowance.ENDLESS, listener));
                    run.ledgers()[0].add(harvest.ledger(0));
                    run.checkpoint(harvest, List.of());
                    for (List<String> group : run.mergeable()) {
                        run.checkpoint(new KeptReplicates(storage, study, run.newBatch()).merge(group), group);
                    }
                    assertThat(storage.list(KeptReplicates.STAGING)).hasSizeLessThan(200);
                }
                if (half == 1) {
                    run.publish(List.of());
                }
            }
        }
        assertOneFileOf(tasks * each);
        assertThat(folder.resolve(ResultFolder.STAGING)).doesNotExist();
    }

    @Test
    void sparkMergesTheFilesOfManyTasks(@TempDir Path elsewhere) throws Exception {
        Path study = Cli.write(elsewhere, "study.conf", STUDY.replace("n = 5", "n = 3000") + "replications = 1000");
        Cli.study(study, folder, "--conf", Rounds.TASKS + "=300");
        assertOneFileOf(1000);
    }

    @Test
    void filesAreGroupedUpToABlockOfHdfsAndLargeOnesStay() throws IOException {
        Map<String, Long> files = new LinkedHashMap<>();
        IntStream.range(0, 5).forEach(i -> files.put("a/" + i, (i == 1 ? 64L : 50L) << 20));
        assertThat(new KeptFiles(new LocalStorage(folder), files).groups())
                .containsExactly(List.of("a/0", "a/2", "a/3"), List.of("a/4"));
    }
}
