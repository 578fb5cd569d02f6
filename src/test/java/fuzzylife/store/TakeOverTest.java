package fuzzylife.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import fuzzylife.Cli;
import fuzzylife.Samples;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Harvest;
import fuzzylife.schedule.Shift;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import fuzzylife.tally.Assignment;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One driver after another in a folder, where the first may not be dead. */
class TakeOverTest {
    private static final String STUDY =
            "keep-replicates = true, scenarios { model { family = exponential, mean = 2 }, n = 5 }\n";

    @TempDir
    Path folder;

    private static Study study(int seed, int replications) {
        return StudyFile.parse("study.conf", STUDY + "seed = " + seed + ", replications = " + replications);
    }

    private static void compute(ResultFolder run, Study study, long from, long to) throws IOException {
        Harvest harvest = new KeptReplicates(run.storage(), study, run.newBatch())
                .keep(listener ->
                        Shift.work(study, List.of(new Assignment(0, from, to, from)), Allowance.ENDLESS, listener));
        run.ledgers()[0].add(harvest.ledger(0));
        run.checkpoint(harvest, List.of());
    }

    private static void finish(Storage storage, Study study, boolean overwrite) throws IOException {
        try (ResultFolder run = ResultFolder.open(storage, study, new ResultFolder.Intent(overwrite, ""))) {
            compute(run, study, run.ledgers()[0].done(), study.settings().replications());
            run.publish(List.of());
            run.markComplete();
        }
    }

    private void assertHolds(Path out, int seed, int replications) {
        assertThat(JsonParser.parseString(Cli.tables(out)))
                .isEqualTo(Samples.simulate(study(seed, replications).resolved()));
        assertThat(Cli.run("show", out, "--table", "replicates", "--format", "csv")
                        .succeeded()
                        .out()
                        .lines())
                .hasSize(1 + replications)
                .doesNotHaveDuplicates();
    }

    /** A folder whose lock keeps no one out, and which lets another driver in just before this one's nth change. */
    private Storage pausedAt(int change, boolean regainsLock, Path out, Callable<?> meanwhile) {
        Storage local = new LocalStorage(out);
        int[] changes = {0};
        boolean[] lost = {false};
        FolderLock lock = new FolderLock() {
            @Override
            public void check() throws IOException {
                if (lost[0] && !regainsLock) {
                    throw FolderLock.loss(local);
                }
            }

            @Override
            public boolean mayHaveLapsed() {
                return lost[0];
            }

            @Override
            public void close() {}
        };
        return (Storage) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Storage.class}, (proxy, method, arguments) -> {
                    if (method.getName().matches("create|move|delete") && changes[0]++ == change) {
                        meanwhile.call();
                        lost[0] = true;
                    }
                    try {
                        return method.getName().equals("lock") ? lock : method.invoke(local, arguments);
                    } catch (java.lang.reflect.InvocationTargetException thrown) {
                        throw thrown.getCause();
                    }
                });
    }

    /** The pause comes at the worst moment, after the check of the lock, so that one stray change goes through. */
    @ParameterizedTest
    @CsvSource({"7, false", "8, false", "8, true"})
    void whereverADriverIsPausedItsLastChangeSpoilsNothing(int heirsSeed, boolean regainsLock) throws IOException {
        int change = 0;
        for (boolean wasPaused = true; wasPaused; change++) {
            Path out = folder.resolve("out" + change);
            boolean[] paused = {false};
            Storage storage = pausedAt(change, regainsLock, out, () -> {
                finish(new LocalStorage(out), study(heirsSeed, 192), heirsSeed != 7);
                paused[0] = true;
                return out;
            });
            try (ResultFolder first = ResultFolder.open(storage, study(7, 128), ResultFolder.Intent.CONTINUE)) {
                compute(first, study(7, 128), 0, 64);
                compute(first, study(7, 128), 64, 128);
                first.publish(List.of());
                first.markComplete();
            } catch (IOException fenced) {
                assertThat(paused[0]).isTrue();
            }
            wasPaused = paused[0];
            if (wasPaused) {
                assertHolds(out, heirsSeed, 192);
                finish(new LocalStorage(out), study(heirsSeed, 256), false);
                assertHolds(out, heirsSeed, 256);
            }
        }
        assertThat(change).isGreaterThan(25);
    }

    @Test
    void aLockThatIsGoneIsLostAndIsNotWrittenAgain() throws Exception {
        Storage storage = new LocalStorage(folder);
        try (Lease lease = new Lease(storage, "lock", Duration.ofSeconds(1))) {
            storage.delete("lock");
            Thread.sleep(1500);
            assertThatThrownBy(lease::check).hasMessageContaining("taken over");
            assertThat(storage.exists("lock")).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"application_1, application_1, 64", "application_1, application_2, 0", "'', '', 0"})
    void onlyAnotherAttemptAtOneSubmissionSparesWhatItWouldOverwrite(String first, String second, int spared)
            throws IOException {
        try (ResultFolder run =
                ResultFolder.open(new LocalStorage(folder), study(7, 128), new ResultFolder.Intent(true, first))) {
            compute(run, study(7, 128), 0, 64);
        }
        try (ResultFolder run =
                ResultFolder.open(new LocalStorage(folder), study(7, 128), new ResultFolder.Intent(true, second))) {
            assertThat(run.ledgers()[0].done()).isEqualTo(spared);
        }
    }
}
