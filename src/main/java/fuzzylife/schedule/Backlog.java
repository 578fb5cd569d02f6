package fuzzylife.schedule;

import fuzzylife.simulate.Block;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Cell;
import fuzzylife.study.Precision;
import fuzzylife.study.Study;
import fuzzylife.tally.Assignment;
import fuzzylife.tally.Layout;
import fuzzylife.tally.Ledger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The driver's view of a run: what is done, and what is left, dealt out in tasks of about equal time. Timing decides
 * only who computes what, never a result.
 */
public final class Backlog {
    private static final double FIRST_GUESS_SECONDS = 2e-8;
    private static final double SHORTEST_TASK_SECONDS = 0.02;
    /** A block that takes longer than this, and longer than a task, is dealt out in pieces. */
    private static final double LONGEST_UNSPLIT_SECONDS = 0.25;
    /** Bounds what one task is sent. */
    private static final int MOST_ASSIGNMENTS = 2000;

    private final Study study;
    private final Ledger[] ledgers;
    private final long[] goals;
    private final Layout.Maker layouts;
    private final Pieces pieces;
    private final Deque<Assignment> queue = new ArrayDeque<>();
    private final Map<Long, Double> secondsPerWork = new HashMap<>();
    /** For each kind of cell: [0] the work in the queue, and [1] all work not yet done, running tasks included. */
    private final Map<Long, double[]> workLeft = new HashMap<>();

    private final Set<Integer> capped = new TreeSet<>();
    private double latestRate = FIRST_GUESS_SECONDS;
    private long done;
    private long planned;

    /** {@code ledgers} has one for each cell, and is updated in place. */
    public Backlog(Study study, Ledger[] ledgers) {
        this.study = study;
        layouts = new Layout.Maker(study.settings());
        pieces = new Pieces(study, layouts);
        this.ledgers = ledgers;
        goals = new long[ledgers.length];
        Precision precision = study.settings().precision();
        for (int cell = 0; cell < ledgers.length; cell++) {
            long least = Math.max(study.settings().replications(), ledgers[cell].reach());
            done += ledgers[cell].done();
            aim(cell, precision == null ? least : precision.rung(least));
            raiseGoalIfNeeded(cell);
        }
    }

    /** Work is counted in units drawn. Setting up a replicate costs as much as 16 of them. */
    static int workPerReplicate(Cell cell) {
        return cell.units() + 16;
    }

    /** The work of these replicates. Setting up the cell adds an eighth, but at most 8 replicates. */
    static double work(Cell cell, long replicates) {
        return (replicates + Math.min(8, replicates / 8.0)) * workPerReplicate(cell);
    }

    private void aim(int index, long goal) {
        planned += goal - goals[index];
        goals[index] = goal;
        Cell cell = study.cell(index);
        double[] left = workLeft.computeIfAbsent(cell.kind(), kind -> new double[2]);
        for (Assignment assignment : ledgers[index].missing(index, goal)) {
            queue.addLast(assignment);
            left[0] += work(cell, assignment.count());
        }
        left[1] += (double) (goal - ledgers[index].done()) * workPerReplicate(cell);
    }

    private void raiseGoalIfNeeded(int index) {
        Precision precision = study.settings().precision();
        if (precision == null || ledgers[index].done() < goals[index]) {
            return;
        }
        Layout layout = layouts.of(study.cell(index));
        if (ledgers[index].total(layout).reaches(precision, layout)) {
            return;
        }
        if (goals[index] < precision.mostReplications()) {
            aim(index, precision.rung(goals[index] + 1));
        } else {
            capped.add(index);
        }
    }

    public boolean hasWork() {
        return !queue.isEmpty();
    }

    /** Takes up to {@code slots} tasks off the queue, of at most these seconds each; less when little is left. */
    public List<List<Assignment>> deal(int slots, double seconds) {
        double budget = Math.max(SHORTEST_TASK_SECONDS / slots, Math.min(seconds, 1.001 * seconds(0) / slots));
        List<List<Assignment>> tasks = new ArrayList<>();
        while (tasks.size() < slots && hasWork()) {
            List<Assignment> task = new ArrayList<>();
            for (double left = budget; left > 0 && hasWork() && task.size() < MOST_ASSIGNMENTS; ) {
                left -= take(left, budget, task);
            }
            tasks.add(task);
        }
        return tasks;
    }

    /** Moves about this many seconds of the next assignment into a task, and returns what it really moved. */
    private double take(double seconds, double budget, List<Assignment> task) {
        Assignment next = queue.removeFirst();
        Cell cell = study.cell(next.cell());
        double rate = rate(cell.kind());
        double replicateSeconds = rate * workPerReplicate(cell);
        boolean splits = replicateSeconds * cell.blockSize() > Math.max(budget, LONGEST_UNSPLIT_SECONDS);
        long step = splits ? 1 : cell.blockSize();
        long wanted = next.from() + (long) Math.min(1e15, Math.ceil(seconds / replicateSeconds));
        long end = Math.min(next.to(), (wanted + step - 1) / step * step);
        enqueue(cell, next, -1);
        if (end < next.to()) {
            queue.addFirst(next.part(end, next.to()));
            enqueue(cell, queue.getFirst(), 1);
        }
        task.add(next.part(next.from(), end));
        return rate * work(cell, end - next.from());
    }

    private void enqueue(Cell cell, Assignment assignment, int sign) {
        Objects.requireNonNull(workLeft.get(cell.kind()))[0] += sign * work(cell, assignment.count());
    }

    /**
     * Adds a harvest to the ledgers. Blocks that its pieces complete are added to it, and shown to the listener.
     * Returns that same harvest.
     */
    public Harvest accept(Harvest harvest, Replicator.@Nullable Listener listener) {
        harvest.timings().forEach((kind, timing) -> {
            latestRate = Math.max(1e-12, timing[1] / timing[0]);
            secondsPerWork.put(kind, latestRate);
        });
        takeBack(harvest.leftovers());
        for (Pieces.Piece piece : harvest.pieces()) {
            Assignment part = piece.part();
            count(part.cell(), part.fresh());
            Block block = pieces.add(piece);
            if (block != null) {
                harvest.add(part, block, listener);
                // Its pieces were counted as they came. Undo that, since the whole block is counted below.
                count(part.cell(), -part.firstBlock(block.cell().blockSize()).fresh());
            }
        }
        harvest.ledgers().forEach((index, ledger) -> {
            long before = ledgers[index].done();
            ledgers[index].add(ledger);
            count(index, ledgers[index].done() - before);
            raiseGoalIfNeeded(index);
        });
        return harvest;
    }

    private void count(int index, long replicates) {
        Cell cell = study.cell(index);
        Objects.requireNonNull(workLeft.get(cell.kind()))[1] -= (double) replicates * workPerReplicate(cell);
        done += replicates;
    }

    /** Puts undone work back at the front of the queue, since tallies cannot merge across the gap that it leaves. */
    public void takeBack(List<Assignment> assignments) {
        assignments.stream()
                .sorted(Comparator.comparingInt(Assignment::cell)
                        .thenComparingLong(Assignment::from)
                        .reversed())
                .forEach(assignment -> {
                    queue.addFirst(assignment);
                    enqueue(study.cell(assignment.cell()), assignment, 1);
                });
    }

    private double rate(long kind) {
        return secondsPerWork.getOrDefault(kind, latestRate);
    }

    private double seconds(int which) {
        return workLeft.entrySet().stream()
                .mapToDouble(entry -> rate(entry.getKey()) * entry.getValue()[which])
                .sum();
    }

    /** An estimate of the core-seconds still needed for the present goals. */
    public double secondsLeft() {
        return seconds(1);
    }

    /** Replicates done, over all cells. */
    public long done() {
        return done;
    }

    public long planned() {
        return planned;
    }

    /** The ids of the cells that reached the cap before their precision. */
    public List<String> capped() {
        return capped.stream().map(index -> study.cell(index).id()).toList();
    }
}
