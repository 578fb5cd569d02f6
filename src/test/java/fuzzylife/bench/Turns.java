package fuzzylife.bench;

import fuzzylife.numerics.Order;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Harvest;
import fuzzylife.schedule.Shift;
import fuzzylife.study.Study;
import fuzzylife.tally.Assignment;
import java.util.Arrays;
import java.util.List;

/** Times the cells of a study in short turns in one JVM, so that a machine whose speed drifts still gives fair ratios. */
final class Turns {
    private static final int ROUNDS = 15;
    private static final int WARM_UP_ROUNDS = 8;
    private static final double TURN_SECONDS = 0.06;

    private Turns() {}

    /** For each cell, the median time of a replicate from its draw to its tally. */
    static double[] microseconds(Study study) {
        double[][] micros = new double[study.cells()][ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (int cell = 0; cell < study.cells(); cell++) {
                long first = (long) (round + WARM_UP_ROUNDS + 1) << 20;
                long started = System.nanoTime();
                Harvest harvest = Shift.work(
                        study,
                        List.of(new Assignment(cell, first, 1L << 40, 0)),
                        new Allowance(TURN_SECONDS, Long.MAX_VALUE),
                        null);
                micros[cell][Math.max(0, round)] = (System.nanoTime() - started)
                        / 1e3
                        / harvest.ledgers().get(cell).done();
            }
        }
        return Arrays.stream(micros)
                .mapToDouble(times -> Order.quantile(times, ROUNDS, 0.5))
                .toArray();
    }
}
