package fuzzylife.guide;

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

    Guide(Regression start, double[] units, double[] centre, double[] precision, double radius) {
        this.start = start;
        this.units = units;
        this.centre = centre;
        this.precision = precision;
        this.radius = radius;
    }

    Guide within(double newRadius) {
        return new Guide(start, units, centre, precision, newRadius);
    }

    void start(double[] features, double[] x) {
        start.predict(features, x);
    }

    /** Mahalanobis's, from the centre. */
    double distance(double[] x) {
        return distance(x, centre);
    }

    double distance(double[] x, double[] other) {
        double sum = 0;
        for (int row = 0; row < x.length; row++) {
            for (int column = 0; column < x.length; column++) {
                sum += (x[row] - other[row]) * precision[row * x.length + column] * (x[column] - other[column]);
            }
        }
        return Math.sqrt(sum);
    }

    boolean covers(double[] x) {
        return distance(x) < radius;
    }
}
