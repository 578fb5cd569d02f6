package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.family.Admissible;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Objective;
import fuzzylife.numerics.Simplex;
import fuzzylife.search.JointStart;
import fuzzylife.search.Runaway;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Minimises a distance that has kinks, such as Kolmogorov's, by simplex searches from the least-squares fit. */
final class KinkedSearch {
    /**
     * The first edge of the simplex in each search, in units. A simplex may stick on a kink, so the search is restarted
     * from there with the next size.
     */
    private static final double[] EDGES = {0.1, -0.4, 0.02, 0.4, -0.1, -0.02};

    private static final int MOST_SEARCHES = 60;

    /** In units. A search that ends farther than this from its start has run off to a limit. */
    private static final double FARTHEST = 20;

    private final Coordinates coordinates;
    private final double tolerance;
    private final JointFitter leastSquares;
    private final JointStart start;
    private final Admissible admissible;

    KinkedSearch(Coordinates coordinates, Accuracy accuracy) {
        this.coordinates = coordinates;
        // Newton's method errs by the square of its last step, and a simplex by its width.
        tolerance = Math.max(1e-10, accuracy.distanceStep * accuracy.distanceStep);
        leastSquares = Distances.LEAST_SQUARES.sharingFitter(coordinates, accuracy);
        start = new JointStart(coordinates);
        admissible = new Admissible(coordinates.joint());
    }

    /** {@code closeness} is minus the distance. If {@code from} is null, it starts from least squares. */
    @Nullable
    Failure find(Strata data, Objective closeness, @Nullable Fit from, Fit fit) {
        ToDoubleFunction<double[]> distance = distance(closeness);
        double[] x = new double[coordinates.size()];
        if (from != null || leastSquares.fit(data, null, fit) == null) {
            coordinates.fromValues((from == null ? fit : from).values(), x);
        } else {
            Arrays.fill(x, Double.NaN);
        }
        for (int attempt = 0; attempt < start.attempts() && !Double.isFinite(distance.applyAsDouble(x)); attempt++) {
            start.find(data, attempt, x);
        }
        double least = distance.applyAsDouble(x);
        if (!Double.isFinite(least)) {
            return Failure.NO_START;
        }
        double[] first = x.clone();
        double[] units = new double[x.length];
        start.measure(data).setUnits(x, units);
        for (int search = 0, idle = 0; search < MOST_SEARCHES && idle < EDGES.length; search++) {
            double edge = EDGES[search % EDGES.length];
            double[] edges = Arrays.stream(units).map(unit -> edge * unit).toArray();
            double reached = Simplex.minimise(distance, x, edges, tolerance / Math.abs(edge));
            if (IntStream.range(0, x.length).anyMatch(i -> Math.abs(x[i] - first[i]) > FARTHEST * units[i])) {
                return Runaway.toward(coordinates, first, x, units);
            }
            idle = reached < least - 10 * tolerance * Math.abs(least) ? 0 : idle + 1;
            least = reached;
        }
        coordinates.toValues(x, fit.values());
        return IntStream.range(0, x.length)
                .filter(i -> isLevel(distance, x, i, units))
                .mapToObj(i -> Runaway.level(coordinates.describe(i)))
                .findFirst()
                .orElse(null);
    }

    /**
     * Whether a coordinate is undetermined: held one unit away, the others can bring the distance back to its least.
     */
    private boolean isLevel(ToDoubleFunction<double[]> distance, double[] best, int held, double[] units) {
        double least = distance.applyAsDouble(best);
        double[] edges = Arrays.stream(units).map(unit -> 0.3 * unit).toArray();
        return IntStream.of(-1, 1).anyMatch(side -> {
            double[] x = best.clone();
            x[held] += side * units[held];
            double position = x[held];
            double moved = distance.applyAsDouble(x);
            double reached = Simplex.minimise(
                    point -> {
                        double[] own = point.clone();
                        own[held] = position;
                        return distance.applyAsDouble(own);
                    },
                    x,
                    edges,
                    1e-6);
            return Double.isFinite(moved) && reached - least <= 1e-5 * (moved - least);
        });
    }

    private ToDoubleFunction<double[]> distance(Objective closeness) {
        double[] values = new double[coordinates.parameters()];
        double[] gradient = new double[coordinates.size()];
        double[] hessian = new double[gradient.length * gradient.length];
        return x -> {
            coordinates.toValues(x, values);
            boolean allowed = IntStream.range(0, values.length).allMatch(i -> coordinates.contains(i, values[i]))
                    && admissible.objection(values) == null;
            return allowed ? -closeness.evaluate(x, gradient, hessian) : Double.NaN;
        };
    }
}
