package fuzzylife.bayes;

import fuzzylife.numerics.Cholesky;
import fuzzylife.numerics.Elementary;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A law that is near a posterior, and easy to draw from. Along the mode's axes, each entry is a quadratic in those
 * before it plus a logistic step. So it can follow a curved crest, and its tails are longer than a normal law's.
 */
final class Proposal {
    /**
     * A logistic law of this scale has 1.45 times the posterior's standard deviation, which puts more points where
     * intervals end.
     */
    private static final double WIDTH = 0.8;
    /**
     * The ridge penalty of {@link #fit}, in effective points. It shrinks the quadratic toward 0, a normal posterior's.
     */
    private static final double RIDGE = 1;

    private final Mode mode;
    private final int size;
    private final double[][] coefficients;
    private final double[] deviations;
    private final double[] terms;

    /** At first it has the shape of the mode. */
    Proposal(Mode mode) {
        this.mode = mode;
        size = mode.position.length;
        coefficients = new double[size][];
        Arrays.setAll(coefficients, entry -> new double[termsBefore(entry)]);
        deviations = new double[size];
        Arrays.fill(deviations, 1);
        terms = new double[termsBefore(size)];
    }

    private static int termsBefore(int entry) {
        return (entry + 1) * (entry + 2) / 2;
    }

    /** Adds an entry, and its products with itself and those before. */
    private void addTerms(double[][] standard, int point, int entry) {
        terms[0] = 1;
        int next = termsBefore(entry);
        terms[next++] = standard[entry][point];
        for (int other = 0; other <= entry; other++) {
            terms[next++] = standard[entry][point] * standard[other][point];
        }
    }

    private double centre(int entry) {
        double sum = coefficients[entry][0];
        for (int k = 1; k < coefficients[entry].length; k++) {
            sum += coefficients[entry][k] * terms[k];
        }
        return sum;
    }

    /**
     * Maps one probability for each entry to a point, and writes it both along the axes and as a position. Returns the
     * proposal's log density there, up to a constant.
     */
    double place(double[] probabilities, int point, double[][] standard, double[][] positions) {
        double density = 1;
        for (int entry = 0; entry < size; entry++) {
            double share = probabilities[entry];
            standard[entry][point] = centre(entry) + WIDTH * deviations[entry] * Elementary.log(share / (1 - share));
            addTerms(standard, point, entry);
            density *= share * (1 - share);
            double position = mode.position[entry];
            for (int axis = 0; axis <= entry; axis++) {
                position += mode.along(axis, entry) * standard[axis][point];
            }
            positions[entry][point] = position;
        }
        return Elementary.log(density);
    }

    /** Fits the quadratics and the deviations to weighted points, by least squares. */
    void fit(double[][] standard, double[] weights, int count, double effectiveSize) {
        int all = termsBefore(size - 1) + 1;
        double[][] products = new double[all][all];
        for (int point = 0; point < count; point++) {
            for (int entry = 0; entry < size; entry++) {
                addTerms(standard, point, entry);
            }
            for (int row = 0; row < all; row++) {
                for (int column = 0; column <= row; column++) {
                    products[row][column] += weights[point] * terms[row] * terms[column];
                }
            }
        }
        for (int entry = 0; entry < size; entry++) {
            int known = termsBefore(entry);
            double[] ridge = new double[known];
            Arrays.fill(ridge, RIDGE / effectiveSize);
            Cholesky cholesky = new Cholesky(known);
            if (cholesky.decompose(
                    IntStream.range(0, known * known)
                            .mapToDouble(i -> products[i / known][i % known])
                            .toArray(),
                    1,
                    ridge)) {
                double[] own = Arrays.copyOf(products[known], known);
                cholesky.solve(own, 0);
                coefficients[entry] = own;
                double[] crossed = products[known];
                deviations[entry] = Math.sqrt(crossed[known]
                        - IntStream.range(0, known)
                                .mapToDouble(k -> own[k] * crossed[k])
                                .sum());
            }
        }
    }
}
