package fuzzylife.schedule;

import fuzzylife.simulate.Block;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.tally.Assignment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One task's work: its assignments, block by block, until they are done or its allowance is spent. */
public final class Shift {
    private final Study study;
    private final Replicator.@Nullable Listener listener;
    private final long nanoseconds;
    private final long deadline;
    private final Harvest harvest = new Harvest();
    private @Nullable Replicator replicator;
    private boolean inTime = true;

    private Shift(Study study, double seconds, Replicator.@Nullable Listener listener) {
        this.study = study;
        this.listener = listener;
        nanoseconds = (long) (seconds * 1e9);
        deadline = System.nanoTime() + nanoseconds;
    }

    /** At least one replicate is done, however small the allowance. */
    public static Harvest work(
            Study study, List<Assignment> assignments, Allowance allowance, Replicator.@Nullable Listener listener) {
        Shift shift = new Shift(study, allowance.seconds(), listener);
        long bytes = 0;
        for (Assignment assignment : assignments) {
            long reached = assignment.from();
            if (shift.inTime && bytes <= allowance.bytes()) {
                reached = shift.workOn(assignment);
                bytes += shift.harvest.ledger(assignment.cell()).bytes();
            }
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
        long next = assignment.from();
        long now = started;
        while (inTime && next < assignment.to()) {
            Assignment whole = assignment.part(next, assignment.to()).firstBlock(cell.blockSize());
            // Pieces cost the driver time, so a block is broken off only after it has run for half the allowance.
            long cutOff = now + Math.max(deadline - now, nanoseconds / 2);
            Block block = runner.run(
                    next, (int) (Math.min(whole.to(), assignment.to()) - next), () -> System.nanoTime() - cutOff < 0);
            if (block.count() == whole.count()) {
                harvest.add(assignment, block, listener);
            } else {
                harvest.pieces().add(new Pieces.Piece(assignment.part(next, next + block.count()), block.pack()));
            }
            next += block.count();
            now = System.nanoTime();
            inTime = now - deadline < 0;
        }
        harvest.time(cell.kind(), Backlog.work(cell, next - assignment.from()), (now - started) / 1e9);
        return next;
    }
}
