package fuzzylife.bayes;

import fuzzylife.family.Domain;
import fuzzylife.numerics.Order;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A posterior known through weighted draws. Half of each draw's weight lies below it, and F is straight between draws.
 */
final class WeightedMarginal implements Marginal {
    /** The step of the search in logit(s), where s is the share of 1 - level that lies below the interval. */
    private static final double STEP = 0.05;

    private static final int STEPS = 160;
    private static final int WINDOW = 16;

    private final double[] values;
    private final double[] below;

    WeightedMarginal(double[] draws, double[] weights, int count) {
        int[] order = Arrays.stream(Order.of(draws, count, (a, b) -> Double.compare(draws[a], draws[b])))
                .filter(draw -> weights[draw] > 0)
                .toArray();
        values = Arrays.stream(order).mapToDouble(draw -> draws[draw]).toArray();
        below = new double[order.length];
        double passed = 0;
        for (int rank = 0; rank < order.length; rank++) {
            below[rank] = passed + weights[order[rank]] / 2;
            passed += weights[order[rank]];
        }
    }

    @Override
    public double quantile(double probability) {
        int upper = Order.countBelow(below, probability);
        if (upper == 0 || upper == values.length) {
            return values[Math.min(upper, values.length - 1)];
        }
        double share = (probability - below[upper - 1]) / (below[upper] - below[upper - 1]);
        return values[upper - 1] == values[upper]
                ? values[upper]
                : (1 - share) * values[upper - 1] + share * values[upper];
    }

    /**
     * The width is so flat near its least that noise would choose the place. So widths are first averaged with their
     * neighbours.
     */
    @Override
    public double[] shortest(double level) {
        double[] widths = IntStream.rangeClosed(-STEPS, STEPS)
                .mapToObj(step -> ends(step, level))
                .mapToDouble(ends -> ends[1] - ends[0])
                .toArray();
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int step = -STEPS; step <= STEPS; step++) {
            double sum = 0;
            for (int other = step - WINDOW; other <= step + WINDOW; other++) {
                sum += widths[STEPS + Math.max(-STEPS, Math.min(STEPS, other))] * (1 + WINDOW - Math.abs(other - step));
            }
            best = sum < least ? step : best;
            least = Math.min(least, sum);
        }
        return ends(best, level);
    }

    private double[] ends(int step, double level) {
        double lower = (1 - level) * Domain.UNIT.unlink(step * STEP);
        return new double[] {quantile(lower), quantile(lower + level)};
    }
}
