package fuzzylife.bayes;

import fuzzylife.numerics.Order;
import java.util.Arrays;

/** A posterior known through draws. */
final class DrawnMarginal implements Marginal {
    private final double[] draws;
    private final double mean;
    private boolean sorted;

    DrawnMarginal(double[] draws, int count) {
        this.draws = Arrays.copyOf(draws, count);
        double sum = 0;
        for (double draw : this.draws) {
            sum += draw;
        }
        mean = sum / count;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double standardDeviation() {
        double squares = 0;
        for (double draw : draws) {
            squares += (draw - mean) * (draw - mean);
        }
        return Math.sqrt(squares / (draws.length - 1));
    }

    private double[] sorted() {
        if (!sorted) {
            Arrays.sort(draws);
            sorted = true;
        }
        return draws;
    }

    @Override
    public double quantile(double probability) {
        return Order.quantileOfSorted(sorted(), draws.length, probability);
    }

    /** Chen and Shao (1999). */
    @Override
    public double[] shortest(double level) {
        double[] ordered = sorted();
        int span = Math.min(ordered.length - 1, (int) (level * ordered.length));
        int best = 0;
        for (int first = 1; first + span < ordered.length; first++) {
            best = ordered[first + span] - ordered[first] < ordered[best + span] - ordered[best] ? first : best;
        }
        return new double[] {ordered[best], ordered[best + span]};
    }
}
