package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.StartValues;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Domain;
import fuzzylife.family.Family;
import fuzzylife.family.Parameter;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.OrderedTimes;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.PointSum;
import fuzzylife.likelihood.StrataSum;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.search.BestMaximum;
import fuzzylife.search.JointStart;
import fuzzylife.settings.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Minimises Σ (F(t₍ᵢ₎) - i / (n + 1))². Tied times enter with their mean rank, which changes the sum by a constant. */
public record LeastSquares(List<Double> start) implements PointProcedure {
    /** F - i / (n + 1) has a variance near 1 / 6n, so this many times the sum of squares varies about as a log-likelihood does. */
    private static final double WEIGHT = 6;

    public LeastSquares() {
        this(List.of());
    }

    @Override
    public List<String> keys() {
        return List.of(StartValues.KEY);
    }

    @Override
    public LeastSquares configure(Node method, List<Parameter> parameters, List<Integer> free) {
        return new LeastSquares(StartValues.read(method, parameters, free));
    }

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
    public boolean canShare() {
        return true;
    }

    @Override
    public Set<Feature> takes() {
        return Set.of(Feature.FUZZY);
    }

    @Override
    public PointEstimator.Fitter fitter(Coordinates coordinates, Accuracy accuracy) {
        return sharingFitter(coordinates, accuracy).forOneSample();
    }

    @Override
    public JointFitter sharingFitter(Coordinates coordinates, Accuracy accuracy) {
        return new Search(coordinates, accuracy.distanceStep, !start.isEmpty());
    }

    private static final class Search implements JointFitter {
        private final Coordinates coordinates;
        private final double tolerance;
        private final List<Squares> parts;
        private final Objective sum;
        private final Strata centroids;
        private final JointStart start;
        private final Newton newton;
        private final double[] x;

        private final @Nullable BestMaximum ofFormula;
        private final boolean staysNear;

        Search(Coordinates coordinates, double tolerance, boolean staysNear) {
            this.staysNear = staysNear;
            ofFormula = coordinates.joint().isBuiltIn() ? null : new BestMaximum(coordinates, tolerance, false);
            this.coordinates = coordinates;
            this.tolerance = tolerance;
            centroids = Strata.ofSize(coordinates.joint().strata().size());
            parts = IntStream.range(0, centroids.size())
                    .mapToObj(stratum -> new Squares(coordinates.ofStratum(stratum)))
                    .toList();
            sum = StrataSum.of(coordinates, parts);
            start = new JointStart(coordinates);
            newton = new Newton(coordinates.size());
            x = new double[coordinates.size()];
        }

        @Override
        public @Nullable Failure fit(Strata data, @Nullable Fit nearby, Fit fit) {
            int distinct = 0;
            for (int stratum = 0; stratum < parts.size(); stratum++) {
                distinct += parts.get(stratum).load(data.get(stratum).ordered(), centroids.get(stratum));
            }
            if (distinct < x.length) {
                return Failure.OUT_OF_RANGE;
            }
            if (ofFormula != null) {
                return staysNear && nearby != null
                        ? ofFormula.findNearest(centroids, sum, nearby, fit)
                        : ofFormula.find(centroids, sum, null, nearby, fit);
            }
            for (int attempt = 0; attempt < Math.max(2, start.attempts()); attempt++) {
                start.find(centroids, attempt, x);
                start.setUnits(x, newton.units());
                if (attempt == 1) {
                    lowerThresholds();
                }
                if (newton.maximise(sum, x, tolerance, 150) == Newton.Result.CONVERGED) {
                    coordinates.toValues(x, fit.values());
                    return null;
                }
            }
            return Failure.NOT_CONVERGED;
        }

        /** A threshold has only one start of its own, so the second attempt begins half a standard deviation lower. */
        private void lowerThresholds() {
            for (int i = 0; i < x.length; i++) {
                x[i] -= coordinates.domain(coordinates.parameter(i)) == Domain.THRESHOLD ? newton.units()[i] / 2 : 0;
            }
        }
    }

    /** Minus the weighted sum of squares of one sample. */
    private static final class Squares implements Objective {
        private final Coordinates coordinates;
        private final boolean hasThreshold;
        private final PointSum squares;
        private final Trapezoid number = new Trapezoid();
        private final double[] scalars;
        private final double[] totals;

        Squares(Coordinates coordinates) {
            this.coordinates = coordinates;
            hasThreshold = coordinates.model().hasThreshold();
            squares = new PointSum(coordinates.program("least squares", () -> {
                Expression logSurvival =
                        coordinates.model().logSurvival(0, Expression.column(0, true), coordinates.values());
                Expression miss = logSurvival.exp().minus(Expression.column(1, true));
                return Program.withDerivatives(miss.square().times(-WEIGHT), coordinates.variables());
            }));
            scalars = new double[coordinates.parameters()];
            totals = new double[coordinates.packedSize()];
        }

        /** Also writes the times into a sample, and returns how many distinct ones bear on the parameters. */
        int load(OrderedTimes times, Sample plain) {
            squares.clear();
            plain.clear();
            int distinct = 0;
            for (int row = 0; row < times.size(); row++) {
                plain.add(number.setExact(times.time(row)), times.count(row), 0);
                // F(0) = 0 whatever the parameters, unless they shift the law.
                if (times.time(row) > 0 || hasThreshold) {
                    squares.add(times.time(row), 1 - times.meanRank(row) / (times.total() + 1), times.count(row));
                    distinct += row == 0 || times.time(row) > times.time(row - 1) ? 1 : 0;
                }
            }
            return distinct;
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
