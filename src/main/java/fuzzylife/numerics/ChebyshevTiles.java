package fuzzylife.numerics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fast copy of some slow, smooth functions of one or two variables, on tiles that are built when first needed. A tile
 * depends on its place alone, so values do not depend on the order of calls. For one thread.
 */
public final class ChebyshevTiles {
    /** The nodes along each axis. The polynomials have a total degree below this. */
    private static final int NODES = 9;

    /** The most that the terms of the highest degree may add. Those that are left out add about a tenth of it. */
    private static final double TOLERANCE = 1e-7;

    private static final int DEEPEST_SPLIT = 2;
    private static final int MOST_KEPT = 4096;

    /** In tiles from the origin. */
    private static final long FARTHEST = 1_000_003;

    private static final double[] TRANSFORM = Chebyshev.transform(NODES);

    private final class Tile {
        final double[] centre;
        final double[] radius;
        final int depth;

        /** For each function, the coefficient of T_i T_j at {@code i * NODES + j}. Null if they are not accurate. */
        final double @Nullable [][] coefficients;

        final @Nullable Tile[] quarters = new Tile[4];

        Tile(double[] centre, double[] radius, int depth) {
            this.centre = centre;
            this.radius = radius;
            this.depth = depth;
            coefficients = interpolate(centre, radius);
        }

        Tile quarterAt(double[] x) {
            int index = (x[0] < centre[0] ? 0 : 1) + (x.length == 1 || x[1] < centre[1] ? 0 : 2);
            Tile quarter = quarters[index];
            if (quarter == null) {
                double[] half = Arrays.stream(radius).map(whole -> whole / 2).toArray();
                double[] middle = new double[x.length];
                Arrays.setAll(middle, i -> centre[i] + ((index >> i & 1) == 0 ? -half[i] : half[i]));
                quarter = new Tile(middle, half, depth + 1);
                quarters[index] = quarter;
            }
            return quarter;
        }
    }

    private final UnaryOperator<double[]> functions;
    private final double[] widths;
    private final int across;
    private final Map<Long, Tile> tiles = new HashMap<>();
    private final double[][] bases = new double[2][NODES];

    /** The tiles last used, by the last three bits of their column and row. A look into the map takes longer. */
    private final @Nullable Tile[] recent = new Tile[64];

    private final long[] recentKeys = new long[recent.length];

    /** With the width of the largest tiles along each axis. The functions' absolute errors are about 1e-8. */
    public ChebyshevTiles(UnaryOperator<double[]> functions, double[] widths) {
        this.functions = functions;
        this.widths = widths.clone();
        across = widths.length == 1 ? 1 : NODES;
    }

    /** Writes the functions' values, or returns false where no tile is accurate. */
    public boolean evaluate(double[] x, double[] values) {
        double column = Math.floor(x[0] / widths[0]);
        double row = across == 1 ? 0 : Math.floor(x[1] / widths[1]);
        if (!(Math.abs(column) + Math.abs(row) < FARTHEST)) {
            return false;
        }
        Tile tile = largestAt((long) column, (long) row);
        while (tile.coefficients == null && tile.depth < DEEPEST_SPLIT) {
            tile = tile.quarterAt(x);
        }
        double[][] coefficients = tile.coefficients;
        if (coefficients == null) {
            return false;
        }
        double[] first = basis(bases[0], (x[0] - tile.centre[0]) / tile.radius[0]);
        double[] second = basis(bases[1], across == 1 ? 0 : (x[1] - tile.centre[1]) / tile.radius[1]);
        for (int function = 0; function < coefficients.length; function++) {
            double[] own = coefficients[function];
            double sum = 0;
            for (int i = 0; i < NODES; i++) {
                double inner = 0;
                for (int j = 0; j < NODES - i; j++) {
                    inner = Math.fma(own[i * NODES + j], second[j], inner);
                }
                sum = Math.fma(inner, first[i], sum);
            }
            values[function] = sum;
        }
        return true;
    }

    private static double[] basis(double[] basis, double at) {
        basis[0] = 1;
        basis[1] = at;
        for (int k = 2; k < NODES; k++) {
            basis[k] = Math.fma(2 * at, basis[k - 1], -basis[k - 2]);
        }
        return basis;
    }

    private Tile largestAt(long column, long row) {
        long key = column * (2 * FARTHEST + 1) + row;
        int slot = (int) ((column & 7) * 8 + (row & 7));
        Tile tile = recent[slot];
        if (tile == null || key != recentKeys[slot]) {
            if (tiles.size() > MOST_KEPT) {
                tiles.clear();
            }
            tile = tiles.computeIfAbsent(key, unused -> {
                double[] centre = new double[widths.length];
                Arrays.setAll(centre, i -> ((i == 0 ? column : row) + 0.5) * widths[i]);
                return new Tile(
                        centre, Arrays.stream(widths).map(width -> width / 2).toArray(), 0);
            });
            recent[slot] = tile;
            recentKeys[slot] = key;
        }
        return tile;
    }

    private double @Nullable [][] interpolate(double[] centre, double[] radius) {
        double[][] coefficients = new double[0][];
        for (int node = 0; node < NODES * across; node++) {
            int[] index = {node / across, node % across};
            double[] x = new double[centre.length];
            Arrays.setAll(x, i -> centre[i] + radius[i] * Chebyshev.node(index[i], NODES));
            double[] values = functions.apply(x);
            if (!Double.isFinite(Arrays.stream(values).sum())) {
                return null;
            }
            coefficients = node == 0 ? new double[values.length][NODES * NODES] : coefficients;
            for (int i = 0; i < NODES; i++) {
                for (int j = 0; j < across; j++) {
                    double weight =
                            TRANSFORM[i * NODES + index[0]] * (across == 1 ? 1 : TRANSFORM[j * NODES + index[1]]);
                    for (int function = 0; function < values.length; function++) {
                        coefficients[function][i * NODES + j] += weight * values[function];
                    }
                }
            }
        }
        return Arrays.stream(coefficients).allMatch(ChebyshevTiles::isAccurate) ? coefficients : null;
    }

    /** It also counts the highest degree but one, at a tenth, since a function may be nearly even or odd. */
    private static boolean isAccurate(double[] coefficients) {
        double size = 0;
        for (int term = 0; term < coefficients.length; term++) {
            int degree = term / NODES + term % NODES;
            size += Math.abs(coefficients[term]) * (degree >= NODES - 1 ? 1 : degree == NODES - 2 ? 0.1 : 0);
        }
        return size < TOLERANCE;
    }
}
