package fuzzylife.order;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.PackedDerivatives;
import fuzzylife.family.Domain;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.ChebyshevTiles;
import fuzzylife.numerics.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Quantiles such as Q(i / (n + 1)), which are the same functions of the parameters for every sample of one size. Their logarithms and
 * two derivatives come from {@link ChebyshevTiles}, and enter the formula as a Taylor polynomial.
 */
final class QuantileTiles implements SolvedQuantile.Filler {
    private static final double WIDTH = 0.5;
    private static final int MOST_SIZES = 8;

    private record Size(double units, int points) {}

    private final SolvedQuantile quantile;
    private final Coordinates coordinates;
    private final Evaluator user;
    private final double[] times = new double[Points.CHUNK];
    private final SolvedQuantile.Solver solver;
    private final Map<Size, ChebyshevTiles> tilings = new HashMap<>();
    private final double[] x;

    QuantileTiles(SolvedQuantile quantile, Evaluator user) {
        this.quantile = quantile;
        this.user = user;
        coordinates = quantile.coordinates();
        solver = new SolvedQuantile.Solver(quantile, times, new double[Points.CHUNK]);
        x = new double[coordinates.size()];
    }

    /** Whether the goal depends on the rank, and besides on n alone, and there are one or two coordinates, each a logarithm or a logit. */
    static boolean suit(Coordinates coordinates, Expression hazard) {
        return coordinates.size() > 0
                && coordinates.size() <= 2
                && IntStream.range(0, coordinates.size())
                        .mapToObj(i -> coordinates.describe(i).domain())
                        .allMatch(domain -> domain == Domain.POSITIVE || domain == Domain.UNIT)
                && hazard.variables().contains(OrderFormula.RANK)
                && Set.of(OrderFormula.RANK, Expression.scalar(coordinates.parameters(), true))
                        .containsAll(hazard.variables());
    }

    /** The columns hold the polynomial's centre, and then its coefficients in the order of {@link ChebyshevTiles#at}. */
    static Expression expression(List<Expression> variables, int firstColumn) {
        int column = firstColumn;
        List<Expression> steps = new ArrayList<>();
        for (Expression variable : variables) {
            steps.add(variable.minus(Expression.column(column++, false)));
        }
        List<Expression> coefficients = IntStream.range(column, firstColumn + SolvedQuantile.COLUMNS)
                .mapToObj(index -> Expression.column(index, false))
                .toList();
        return PackedDerivatives.taylorPolynomial(coefficients::get, steps).exp();
    }

    @Override
    public void fill(double[] scalars, Points points, int from, int count, boolean resumes) {
        int column = quantile.column();
        for (int i = 0; i < x.length; i++) {
            x[i] = scalars[coordinates.parameter(i)];
            Arrays.fill(user.column(column++), 0, count, x[i]);
        }
        if (tilings.size() > MOST_SIZES) {
            tilings.clear();
        }
        double[][] rows = tilings.computeIfAbsent(
                        new Size(scalars[coordinates.parameters()], count), size -> tilesFor(size, points))
                .at(x, 2);
        for (int row = 0; row < coordinates.packedSize(); row++, column++) {
            if (rows == null) {
                Arrays.fill(user.column(column), 0, count, Double.NaN);
            } else {
                System.arraycopy(rows[row], 0, user.column(column), 0, count);
            }
        }
    }

    /** Whenever these tiles are in use, the points have the ranks 1, 2 and so on. */
    private ChebyshevTiles tilesFor(Size size, Points points) {
        double[] scalars = new double[coordinates.parameters() + 1];
        scalars[coordinates.parameters()] = size.units;
        return new ChebyshevTiles(
                node -> {
                    coordinates.toScalars(node, scalars);
                    solver.fillFromMedian(scalars, points, size.points);
                    return Arrays.stream(times, 0, size.points)
                            .map(Elementary::log)
                            .toArray();
                },
                size.points,
                DoubleStream.generate(() -> WIDTH).limit(x.length).toArray());
    }
}
