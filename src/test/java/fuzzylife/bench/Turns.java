package fuzzylife.bench;

import fuzzylife.numerics.Order;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import java.util.Arrays;

/** Times the cells of a study in short turns in one JVM, so that a machine whose speed drifts still gives fair ratios. */
final class Turns {
    private static final int ROUNDS = 15;
    private static final int WARM_UP_ROUNDS = 8;
    private static final long TURN_NANOSECONDS = 60_000_000;

    private Turns() {}

    /** For each cell, the median time of a replicate from its draw to its tally. */
    static double[] microseconds(Study study) {
        double[][] micros = new double[study.cells()][ROUNDS];
        Replicator[] cells =
                study.allCells().map(cell -> new Replicator(study, cell)).toArray(Replicator[]::new);
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (int cell = 0; cell < cells.length; cell++) {
                long first = (long) (round + WARM_UP_ROUNDS + 1) << 20;
                long started = System.nanoTime();
                long done = 0;
                while (System.nanoTime() - started < TURN_NANOSECONDS) {
                    cells[cell].run(first + done, Cell.LARGEST_BLOCK).tally();
                    done += Cell.LARGEST_BLOCK;
                }
                micros[cell][Math.max(0, round)] = (System.nanoTime() - started) / 1e3 / done;
            }
        }
        return Arrays.stream(micros)
                .mapToDouble(times -> Order.quantile(times, ROUNDS, 0.5))
                .toArray();
    }
}
