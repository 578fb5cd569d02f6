package fuzzylife.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import fuzzylife.rows.ReplicateRows;
import fuzzylife.rows.ResultRows;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import fuzzylife.table.Row;
import fuzzylife.tally.Assignment;
import fuzzylife.tally.Ledger;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BacklogTest {
    private static final String MIXED = "src/test/resources/studies/mixed.conf";
    private static final String CUTS = """
            scenarios += { name = cuts, model { family = weibull, shape = 2, scale = 3 }, n = 4, observe { scheme = spread, left = 1, right = 1 }
              methods = [{ estimator = moments, intervals = cut }, mle], reliability.at = [1, 2] }
            medians = true, common-replicates = true, replications = 70
            """;

    private static Ledger[] noLedgers(Study study) {
        return Stream.generate(Ledger::new).limit(study.cells()).toArray(Ledger[]::new);
    }

    private static Harvest shipped(Harvest harvest) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        harvest.write(new DataOutputStream(bytes));
        return Harvest.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    }

    /** With no time at all, a task does one replicate. The first 40 are an earlier run's. */
    @Test
    void blocksPutTogetherFromPiecesHaveTheBitsAndRowsOfWholeOnes() throws IOException {
        Study study = StudyFile.parse("study.conf", Files.readString(Path.of(MIXED)) + CUTS);
        ReplicateRows kept = new ReplicateRows(study);
        List<Row> wholeRows = new ArrayList<>();
        Harvest whole = Shift.work(
                study,
                IntStream.range(0, study.cells())
                        .mapToObj(cell -> new Assignment(cell, 0, 70, 0))
                        .toList(),
                Allowance.ENDLESS,
                kept.into(wholeRows::add));

        List<Row> rows = new ArrayList<>();
        Ledger[] ledgers = Shift.work(
                        study,
                        IntStream.range(0, study.cells())
                                .mapToObj(cell -> new Assignment(cell, 0, 40, 0))
                                .toList(),
                        Allowance.ENDLESS,
                        kept.into(rows::add))
                .ledgers()
                .values()
                .toArray(new Ledger[0]);
        Backlog backlog = new Backlog(study, ledgers);
        int tasks = 0;
        while (backlog.hasWork()) {
            List<List<Assignment>> round = new ArrayList<>(backlog.deal(7, 0.01));
            Collections.reverse(round);
            for (List<Assignment> task : round) {
                long before = backlog.done();
                backlog.accept(
                        shipped(Shift.work(study, task, new Allowance(0, 0), kept.into(rows::add))),
                        kept.into(rows::add));
                assertThat(backlog.done() - before).isBetween(0L, 1L);
                tasks++;
            }
        }
        assertThat(tasks).isEqualTo(70 * study.cells());
        assertThat(backlog.done()).isEqualTo(backlog.planned());
        assertThat(new ResultRows(study).tables(ledgers))
                .isEqualTo(new ResultRows(study).tables(whole.ledgers().values().toArray(new Ledger[0])));
        assertThat(rows).hasSameSizeAs(wholeRows);
        assertThat(new HashSet<>(rows)).isEqualTo(new HashSet<>(wholeRows));
    }

    private static List<List<Assignment>> dealt(double replicateSeconds, int slots) {
        Study study = StudyFile.parse("study.conf", "scenarios { model { family = exponential, mean = 1 }, n = 10 }");
        Backlog backlog = new Backlog(study, noLedgers(study));
        Harvest timing = new Harvest();
        timing.time(study.cell(0).kind(), Backlog.work(study.cell(0), 64), 64 * replicateSeconds);
        backlog.accept(timing, null);
        return backlog.deal(slots, 3);
    }

    @Test
    void aThousandCostlyReplicatesReachEveryCoreAndCheapOnesStayInBlocks() {
        assertThat(dealt(2, 1000)).hasSizeGreaterThanOrEqualTo(500);
        assertThat(dealt(2, 100))
                .hasSize(100)
                .allMatch(task -> task.size() == 1 && task.get(0).count() <= 2);
        assertThat(dealt(1e-3, 1000)).hasSize(16).allMatch(task -> task.get(0).from() % 64 == 0);
    }

    @Test
    void aTaskStopsAtItsBytes() {
        Study study = StudyFile.parse(
                "study.conf", "scenarios { model { family = exponential, mean = [1, 2, 3, 4, 5, 6] }, n = 10 }");
        List<Assignment> all = IntStream.range(0, 6)
                .mapToObj(cell -> new Assignment(cell, 0, 64, 0))
                .toList();
        long each = Shift.work(study, all, Allowance.ENDLESS, null).bytes() / 6;
        assertThat(Shift.work(study, all, new Allowance(1e6, 2 * each + each / 2), null)
                        .leftovers())
                .isEqualTo(all.subList(3, 6));
    }

    @Test
    void aClusterThatCanGrowIsAskedForMoreThanItHas() {
        Pace pace = new Pace(3, 0, 1 << 30);
        assertThat(pace.next(new Pace.Capacity(100, 100), 60).tasks()).isEqualTo(100);
        assertThat(pace.next(new Pace.Capacity(2, 1000), 60).tasks()).isEqualTo(16);
        assertThat(pace.next(new Pace.Capacity(100, 150), 60).tasks()).isEqualTo(150);
        Pace.Round growing = pace.next(new Pace.Capacity(100, 1000), 60);
        assertThat(growing.tasks()).isEqualTo(200);
        assertThat(growing.seconds() * growing.tasks()).isEqualTo(3 * 100);
    }
}
