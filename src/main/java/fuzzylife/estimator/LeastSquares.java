package fuzzylife.estimator;

import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.OrderedTimes;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.PointSum;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.search.Start;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Minimises Σ (F(t₍ᵢ₎) - i / (n + 1))². Tied times enter with their mean rank, which changes the sum by a constant. */
public record LeastSquares() implements PointEstimator {
    @Override
    public String name() {
        return "least-squares";
    }

    @Override
    public String description() {
        return "least squares between F and the plotting positions i / (n + 1)";
    }

    @Override
    public boolean supports(Family family) {
        return true;
    }

    @Override
    public boolean canFix() {
        return true;
    }

    @Override
    public boolean takesCentroids() {
        return true;
    }

    @Override
    public Fitter fitter(Coordinates coordinates, boolean precise) {
        return new Search(coordinates, precise ? 1e-7 : 2e-4);
    }

    private static final class Search implements Fitter, Objective {
        private final Coordinates coordinates;
        private final double tolerance;
        private final PointSum squares;
        private final Sample centroids = new Sample();
        private final Trapezoid number = new Trapezoid();
        private final Start start;
        private final Newton newton;
        private final double[] x;
        private final double[] scalars;
        private final double[] totals;

        Search(Coordinates coordinates, double tolerance) {
            this.coordinates = coordinates;
            this.tolerance = tolerance;
            squares = new PointSum(coordinates.program("least squares", () -> {
                Expression logSurvival =
                        coordinates.model().logSurvival(0, Expression.column(0, true), coordinates.values());
                Expression miss = logSurvival.exp().minus(Expression.column(1, true));
                return Program.withDerivatives(miss.square().negate(), coordinates.variables());
            }));
            start = new Start(coordinates);
            newton = new Newton(coordinates.size());
            x = new double[coordinates.size()];
            scalars = new double[coordinates.parameters()];
            totals = new double[coordinates.packedSize()];
        }

        @Override
        public @Nullable Failure fit(Sample sample, Fit fit) {
            if (sample.anyCensored()) {
                return Failure.CENSORED_DATA;
            }
            OrderedTimes times = sample.ordered();
            squares.clear();
            centroids.clear();
            int distinct = 0;
            for (int row = 0; row < times.size(); row++) {
                centroids.add(number.setExact(times.time(row)), times.count(row), 0);
                // F(0) = 0 whatever the parameters, unless they shift the law.
                if (times.time(row) > 0 || coordinates.model().hasThreshold()) {
                    squares.add(times.time(row), 1 - times.meanRank(row) / (times.total() + 1), times.count(row));
                    distinct += row == 0 || times.time(row) > times.time(row - 1) ? 1 : 0;
                }
            }
            for (int attempt = 0; distinct >= x.length && attempt < Math.max(2, start.attempts()); attempt++) {
                start.find(centroids, attempt, x);
                start.setUnits(x, newton.units());
                if (coordinates.freeThreshold() >= 0 && attempt == 1) {
                    x[coordinates.freeThreshold()] -= start.spread() / 2;
                }
                if (newton.maximise(this, x, tolerance, 150) == Newton.Result.CONVERGED) {
                    coordinates.toValues(x, fit.values());
                    return null;
                }
            }
            return distinct < x.length ? Failure.OUT_OF_RANGE : Failure.NOT_CONVERGED;
        }

        @Override
        public double evaluate(double[] point, double[] gradient, double[] hessian) {
            coordinates.toScalars(point, scalars);
            Arrays.fill(totals, 0);
            squares.addTo(totals, scalars);
            return coordinates.unpack(totals, gradient, hessian);
        }
    }
}
