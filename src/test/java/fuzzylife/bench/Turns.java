package fuzzylife.bench;

import fuzzylife.numerics.Order;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Times the cells of a study in short turns in one JVM, so that a machine whose speed drifts still gives fair ratios. */
final class Turns {
    private static final int ROUNDS = 15;
    private static final int WARM_UP_ROUNDS = 8;
    private static final long TURN_NANOSECONDS = 30_000_000;

    private Turns() {}

    /** Runs a block of a cell's next replicates, of a long study. */
    static Runnable late(Study study, Cell cell) {
        Replicator replicator = new Replicator(study, cell);
        AtomicLong first = new AtomicLong(1 << 20);
        return () -> replicator
                .run(first.getAndAdd(Cell.LARGEST_BLOCK), Cell.LARGEST_BLOCK)
                .tally();
    }

    /** Runs its first block, which has no guide. */
    static Runnable early(Study study, Cell cell) {
        Replicator replicator = new Replicator(study, cell);
        return () -> replicator.run(0, Cell.LARGEST_BLOCK).tally();
    }

    /** For each such runner, the median time of a replicate from its draw to its tally. */
    static double[] microseconds(List<Runnable> blocks) {
        double[][] micros = new double[blocks.size()][ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (int index = 0; index < blocks.size(); index++) {
                long started = System.nanoTime();
                long done = 0;
                while (System.nanoTime() - started < TURN_NANOSECONDS) {
                    blocks.get(index).run();
                    done += Cell.LARGEST_BLOCK;
                }
                micros[index][Math.max(0, round)] = (System.nanoTime() - started) / 1e3 / done;
            }
        }
        return Arrays.stream(micros)
                .mapToDouble(times -> Order.quantile(times, ROUNDS, 0.5))
                .toArray();
    }
}
