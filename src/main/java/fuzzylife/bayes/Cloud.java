package fuzzylife.bayes;

import fuzzylife.family.Domain;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A posterior as weighted points. A second set, the trial weights, gives the far tails another weight. An expectation
 * is trusted only if both sets agree on it.
 */
final class Cloud {
    /** A target's NaN is ignored at points of less weight than this. */
    private static final double NEGLIGIBLE = 1e-11;

    int count;
    double[][] positions;
    double[][] values;

    /** Each set adds up to 1. */
    double[] weights = new double[0];

    double[] trialWeights = weights;

    /**
     * The parameter values with the {@link Posterior}'s horizon half as far; null unless mass lies beyond the horizon.
     */
    double @Nullable [][] nearerValues;

    private double[] squares = weights;

    Cloud(int entries, int parameters) {
        positions = new double[entries][0];
        values = new double[parameters][0];
    }

    /** Makes room for so many points. What it held may be lost. */
    void setCount(int points) {
        count = points;
        nearerValues = null;
        int capacity = Kernels.padded(points);
        if (weights.length < capacity) {
            weights = new double[capacity];
            trialWeights = new double[capacity];
            squares = new double[capacity];
            values = new double[values.length][capacity];
            positions = new double[positions.length][capacity];
        }
    }

    /** Scales a set of weights to a sum of 1. False if they were all 0. */
    boolean normalise(double[] set) {
        double total = Kernels.SUMS.dot(new View(set), new View(weights).set(0, 1), count);
        Kernels.COLUMNS.copy(new View(set).set(1 / total, 0), set, Kernels.padded(count));
        return total > 0;
    }

    /** The mean of a column under a set of weights. */
    double mean(double[] set, double[] column) {
        double sum = Kernels.SUMS.dot(new View(set), new View(column), count);
        if (!Double.isNaN(sum)) {
            return sum;
        }
        sum = 0;
        for (int point = 0; point < count; point++) {
            sum += counts(set[point], column[point]) ? set[point] * column[point] : 0;
        }
        return sum;
    }

    double variance(double[] set, double[] column, double mean) {
        View centred = new View(column).set(1, -mean);
        Kernels.COLUMNS.multiply(centred, centred, squares, Kernels.padded(count));
        return mean(set, squares);
    }

    /** Whether a point of this weight and value enters a mean. */
    static boolean counts(double weight, double value) {
        return weight > (Double.isNaN(value) ? NEGLIGIBLE : 0);
    }

    /** Whether a column is NaN at any point whose weight is not negligible. */
    boolean lacksValues(double[] column) {
        for (int point = Domain.REAL.nextOutside(column, 0, count); point < count; point++) {
            if (Double.isNaN(column[point]) && weights[point] > NEGLIGIBLE) {
                return true;
            }
        }
        return false;
    }

    /** Sets the {@link #nearerValues}. */
    void lookBeyondHorizon(Posterior posterior) {
        if (posterior.mayBeBeyond(positions, count)
                && IntStream.range(0, count)
                        .anyMatch(point ->
                                weights[point] + trialWeights[point] > 0 && posterior.isBeyond(positions, point))) {
            nearerValues = new double[values.length][Kernels.padded(count)];
            posterior.values(positions, count, 0.5, nearerValues);
        }
    }

    /** Some points that each stand for an equal share of the mass. */
    IntStream representatives(int wanted) {
        IntStream.Builder chosen = IntStream.builder();
        double passed = 0.5;
        for (int point = 0; point < count; point++) {
            for (passed += wanted * weights[point]; passed >= 1; passed--) {
                chosen.add(point);
            }
        }
        return chosen.build();
    }
}
