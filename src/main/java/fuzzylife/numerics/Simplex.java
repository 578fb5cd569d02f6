package fuzzylife.numerics;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * The search of Nelder and Mead for a minimum, which needs no derivatives. Hipparchus keeps it in a module that is not
 * published for its current version.
 */
public final class Simplex {
    private static final int MOST_STEPS_PER_VARIABLE = 400;

    private final ToDoubleFunction<double[]> function;
    private final double[][] corners;
    private final double[] values;

    private Simplex(ToDoubleFunction<double[]> function, int size) {
        this.function = function;
        corners = new double[size + 1][];
        values = new double[size + 1];
    }

    /**
     * Moves {@code x} downhill, and returns the value there. NaN counts as highest.
     *
     * @param edges the first steps along the axes
     * @param tolerance the share of those to which the simplex must shrink
     */
    public static double minimise(ToDoubleFunction<double[]> function, double[] x, double[] edges, double tolerance) {
        Simplex simplex = new Simplex(function, x.length);
        for (int corner = 0; corner <= x.length; corner++) {
            double[] point = x.clone();
            if (corner > 0) {
                point[corner - 1] += edges[corner - 1];
            }
            simplex.insert(corner, point, simplex.valueAt(point));
        }
        for (int step = 0; step < MOST_STEPS_PER_VARIABLE * x.length && simplex.width(edges) > tolerance; step++) {
            simplex.replaceWorst();
        }
        System.arraycopy(simplex.corners[0], 0, x, 0, x.length);
        return simplex.values[0];
    }

    private double valueAt(double[] point) {
        double value = function.applyAsDouble(point);
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }

    /** Puts a point at this place or before it, so that the corners stay in rising order. */
    private void insert(int last, double[] point, double value) {
        int place = last;
        for (; place > 0 && value < values[place - 1]; place--) {
            corners[place] = corners[place - 1];
            values[place] = values[place - 1];
        }
        corners[place] = point;
        values[place] = value;
    }

    private double width(double[] edges) {
        double width = 0;
        for (double[] corner : corners) {
            for (int i = 0; i < edges.length; i++) {
                width = Math.max(width, Math.abs((corner[i] - corners[0][i]) / edges[i]));
            }
        }
        return width;
    }

    /** One step: reflects the worst corner through the centre of the others, then expands, contracts or shrinks. */
    private void replaceWorst() {
        int worst = corners.length - 1;
        double[] centre = new double[worst];
        for (int corner = 0; corner < worst; corner++) {
            for (int i = 0; i < worst; i++) {
                centre[i] += corners[corner][i] / worst;
            }
        }
        double[] mirrored = between(centre, corners[worst], -1);
        double value = valueAt(mirrored);
        if (value >= values[0] && value < values[worst - 1]) {
            insert(worst, mirrored, value);
            return;
        }
        double[] other = between(centre, corners[worst], value < values[0] ? -2 : value < values[worst] ? -0.5 : 0.5);
        double otherValue = valueAt(other);
        if (otherValue < Math.min(value, values[worst])) {
            insert(worst, other, otherValue);
        } else if (value < values[0]) {
            insert(worst, mirrored, value);
        } else {
            double[] best = corners[0];
            for (int corner = 1; corner <= worst; corner++) {
                double[] nearer = between(best, corners[corner], 0.5);
                insert(corner, nearer, valueAt(nearer));
            }
        }
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        Arrays.setAll(point, i -> from[i] + share * (to[i] - from[i]));
        return point;
    }
}
