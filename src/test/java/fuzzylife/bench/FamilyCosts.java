package fuzzylife.bench;

import fuzzylife.numerics.Order;
import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Harvest;
import fuzzylife.schedule.Shift;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import fuzzylife.tally.Assignment;
import java.util.List;

/**
 * The time of an mle replicate at n = 100, from the draw to the tally, for each family under each scheme. The cells
 * take short turns in one JVM, as in a study, so that a machine whose speed drifts still gives fair ratios.
 */
public final class FamilyCosts {
    private static final int ROUNDS = 15;
    private static final int WARM_UP_ROUNDS = 6;
    private static final double TURN_SECONDS = 0.06;

    private static final String STUDY = """
            families.weibull-by-formula {
              parameters { shape = positive, scale = positive }
              survival = "exp(-(t / scale)^shape)"
            }
            scenarios {
              model = [
                { family = weibull, shape = 2, scale = 10 }
                { family = gamma, shape = 3, scale = 3 }
                { family = lognormal, meanlog = 2, sdlog = 0.5 }
                { family = log-logistic, shape = 3, scale = 10 }
                { family = birnbaum-saunders, shape = 0.5, scale = 10 }
                { family = shifted-exponential, location = 2, rate = 0.15 }
                { family = shifted-rayleigh, location = 2, scale = 6 }
                { family = exponential-sum, rate = 0.3, a = 2, b = 1 }
                { family = weibull-by-formula, shape = 2, scale = 10 }
              ]
              n = 100
              observe = [
                { scheme = factor, k-min = 0.8, k-max = 1.1 }
                { scheme = spread, left = 2, right = 2 }
                { scheme = floor, width = 2, core = [0.2, 0.6] }
                { scheme = partition, peaks = [0, 2, 4, 7, 10, 14, 20, 30, 45, 80] }
                { label = censored, scheme = factor, k-min = 0.8, k-max = 1.1, censor.random { family = exponential, mean = 25 } }
                exact
              ]
              methods { estimator = mle, intervals = wald }
            }""";

    private FamilyCosts() {}

    public static void main(String[] arguments) {
        Study study = StudyFile.parse("benchmark", STUDY);
        double[][] micros = new double[study.cells()][ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (int cell = 0; cell < study.cells(); cell++) {
                long first = (long) (round + WARM_UP_ROUNDS) << 20;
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
        print(study, micros);
    }

    /** Microseconds for Weibull, and multiples of those for the rest. */
    private static void print(Study study, double[][] micros) {
        int schemes = (int) study.allCells().map(Cell::design).distinct().count();
        System.out.printf("%-20s", "");
        study.allCells()
                .limit(schemes)
                .forEach(cell -> System.out.printf("%10s", cell.design().label()));
        for (int cell = 0; cell < study.cells(); cell++) {
            if (cell % schemes == 0) {
                System.out.printf("%n%-20s", study.cell(cell).model().name());
            }
            double median = Order.quantile(micros[cell], ROUNDS, 0.5);
            double weibull = Order.quantile(micros[cell % schemes], ROUNDS, 0.5);
            System.out.printf(cell < schemes ? "%7.0f us" : "%10.1f", cell < schemes ? median : median / weibull);
        }
        System.out.println();
    }
}
