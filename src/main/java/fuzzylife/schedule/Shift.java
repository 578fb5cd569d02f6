package fuzzylife.schedule;

import fuzzylife.analysis.Outcomes;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.tally.Assignment;
import fuzzylife.tally.Ledger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One task's work: its assignments, block by block, until they are done or the time is up. */
public final class Shift {
    private final Study study;
    private final Replicator.@Nullable Listener listener;
    private final long deadline;
    private final Harvest harvest = new Harvest();
    private @Nullable Replicator replicator;
    private boolean inTime = true;

    private Shift(Study study, double seconds, Replicator.@Nullable Listener listener) {
        this.study = study;
        this.listener = listener;
        deadline = System.nanoTime() + (long) (seconds * 1e9);
    }

    /** At least one block is done, however short the time. */
    public static Harvest work(
            Study study, List<Assignment> assignments, double seconds, Replicator.@Nullable Listener listener) {
        Shift shift = new Shift(study, seconds, listener);
        for (Assignment assignment : assignments) {
            long reached = shift.inTime ? shift.workOn(assignment) : assignment.from();
            if (reached < assignment.to()) {
                shift.harvest.leftovers().add(assignment.part(reached, assignment.to()));
            }
        }
        return shift.harvest;
    }

    /** Returns the first replicate that is not done. */
    private long workOn(Assignment assignment) {
        long started = System.nanoTime();
        Cell cell = study.cell(assignment.cell());
        Replicator runner = replicator == null ? new Replicator(study, cell) : replicator.select(cell);
        replicator = runner;
        Ledger ledger = harvest.ledger(assignment.cell());
        long next = assignment.from();
        while (inTime && next < assignment.to()) {
            int count = (int) Math.min(cell.blockSize(), assignment.to() - next);
            Outcomes[] outcomes = runner.run(next, count);
            ledger.add(next, cell.blockSize(), runner.tally(outcomes, next, count));
            if (listener != null) {
                listener.accept(
                        cell, runner.layout(), outcomes, next, (int) Math.max(0, assignment.known() - next), count);
            }
            next += count;
            inTime = System.nanoTime() - deadline < 0;
        }
        harvest.time(cell.kind(), Backlog.work(cell, next - assignment.from()), (System.nanoTime() - started) / 1e9);
        return next;
    }
}
