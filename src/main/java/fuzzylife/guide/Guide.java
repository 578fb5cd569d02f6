package fuzzylife.guide;

import java.util.Arrays;

/**
 * What a {@link Pilot} has learnt of one method in one cell: where the optimum of a sample lies, nearly, and the region
 * in which an optimum that one climb reaches is the best. It is immutable.
 */
public final class Guide {
    final double[] units;

    private final Regression start;
    private final double[] centre;
    /** The inverse covariance of the pilot's estimates, by rows. */
    private final double[] precision;
    /** Of the region, in standard deviations of those estimates. */
    private final double radius;
    /** The region also ends at a plane through each of these points, square to the way there from the centre. */
    private final double[][] fences;

    Guide(Regression start, double[] units, double[] centre, double[] precision) {
        this(start, units, centre, precision, Double.POSITIVE_INFINITY, new double[0][]);
    }

    private Guide(
            Regression start, double[] units, double[] centre, double[] precision, double radius, double[][] fences) {
        this.start = start;
        this.units = units;
        this.centre = centre;
        this.precision = precision;
        this.radius = radius;
        this.fences = fences;
    }

    Guide within(double newRadius) {
        return new Guide(start, units, centre, precision, newRadius, fences);
    }

    /** With a region that ends at this share of the way to a point, if it did not end sooner. */
    Guide shortOf(double[] x, double share) {
        double[] post = new double[x.length];
        Arrays.setAll(post, i -> centre[i] + share * (x[i] - centre[i]));
        double[][] more = Arrays.copyOf(fences, fences.length + 1);
        more[fences.length] = post;
        return covers(post) ? new Guide(start, units, centre, precision, radius, more) : this;
    }

    void start(double[] features, double[] x) {
        start.predict(features, x);
    }

    /** Mahalanobis's, from the centre. */
    double distance(double[] x) {
        return distance(x, centre);
    }

    double distance(double[] x, double[] other) {
        return Math.sqrt(product(x, other, x, other));
    }

    /** Of the differences a - b and c - d. */
    private double product(double[] a, double[] b, double[] c, double[] d) {
        double sum = 0;
        for (int row = 0; row < a.length; row++) {
            for (int column = 0; column < a.length; column++) {
                sum += (a[row] - b[row]) * precision[row * a.length + column] * (c[column] - d[column]);
            }
        }
        return sum;
    }

    boolean covers(double[] x) {
        for (double[] post : fences) {
            if (product(x, post, post, centre) >= 0) {
                return false;
            }
        }
        return distance(x) < radius;
    }
}
