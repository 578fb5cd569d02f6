package fuzzylife.bayes;

import fuzzylife.numerics.Order;
import java.util.Arrays;

/** A posterior known through draws. */
final class DrawnMarginal implements Marginal {
    private final double[] draws;

    DrawnMarginal(double[] draws, int count) {
        this.draws = Arrays.copyOf(draws, count);
        Arrays.sort(this.draws);
    }

    @Override
    public double quantile(double probability) {
        return Order.quantileOfSorted(draws, draws.length, probability);
    }

    /** The shortest interval between sorted draws that holds this share of them (Chen and Shao, 1999). */
    @Override
    public double[] shortest(double level) {

        int span = Math.min(draws.length - 1, (int) (level * draws.length));
        int best = 0;
        for (int first = 1; first + span < draws.length; first++) {
            best = draws[first + span] - draws[first] < draws[best + span] - draws[best] ? first : best;
        }
        return new double[] {draws[best], draws[best + span]};
    }
}
