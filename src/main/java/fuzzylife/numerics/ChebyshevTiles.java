package fuzzylife.numerics;

import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
    /** Of the coefficients in the largest tiles. */
    private static final int MOST_KEPT = 2_000_000;

    /** In tiles from the origin. */
    private static final long FARTHEST = 1_000_003;

    private static final double[] TRANSFORM = Chebyshev.transform(NODES);

    /** For one variable and for two: the degree of each term along each axis. */
    private static final int[][][] DEGREES = {degrees(1), degrees(NODES)};

    private static int[][] degrees(int across) {
        int[] terms = IntStream.range(0, NODES * across)
                .filter(term -> term / across + term % across < NODES)
                .toArray();
        return new int[][] {
            Arrays.stream(terms).map(term -> term / across).toArray(),
            Arrays.stream(terms).map(term -> term % across).toArray()
        };
    }

    private final class Tile {
        final double[] centre;
        final double[] radius;
        final int depth;

        /** A row for each term T_i T_j, in the order of i and then j, and a column for each function. Null if they are not accurate. */
        final double @Nullable [] coefficients;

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
    private final int[][] degrees;
    private final int terms;
    /** The number of functions, rounded up for the kernels. */
    private final int width;
    /** For each axis, the polynomials T_k and their first two derivatives. */
    private final double[][][] bases = new double[2][3][NODES];

    private final double[][] weights;
    private final double[][] results;

    /** The tiles last used, by the last three bits of their column and row. A look into the map takes longer. */
    private final @Nullable Tile[] recent = new Tile[64];

    private final long[] recentKeys = new long[recent.length];

    /** With the width of the largest tiles along each axis. The functions' absolute errors are about 1e-8. */
    public ChebyshevTiles(UnaryOperator<double[]> functions, int count, double[] widths) {
        this.functions = functions;
        this.widths = widths.clone();
        across = widths.length == 1 ? 1 : NODES;
        degrees = DEGREES[widths.length - 1];
        terms = degrees[0].length;
        width = (count + 2 * Kernels.LANES - 1) & -2 * Kernels.LANES;
        weights = new double[Kernels.LANES][terms];
        results = new double[Kernels.LANES][width];
        bases[1][0][0] = 1;
    }

    /**
     * A row of the functions' values, and then of their derivatives up to an order of 2 at most: the gradient, and the Hessian's lower
     * triangle. Null where no tile is accurate. The next call overwrites the rows.
     */
    public double @Nullable [][] at(double[] x, int order) {
        double column = Math.floor(x[0] / widths[0]);
        double row = across == 1 ? 0 : Math.floor(x[1] / widths[1]);
        if (!(Math.abs(column) + Math.abs(row) < FARTHEST)) {
            return null;
        }
        Tile tile = largestAt((long) column, (long) row);
        while (tile.coefficients == null && tile.depth < DEEPEST_SPLIT) {
            tile = tile.quarterAt(x);
        }
        if (tile.coefficients == null) {
            return null;
        }
        for (int axis = 0; axis < x.length; axis++) {
            setBases(bases[axis], x[axis] - tile.centre[axis], 1 / tile.radius[axis], order);
        }
        int sets = 0;
        for (int total = 0; total <= order; total++) {
            for (int second = 0; second <= (across == 1 ? 0 : total); second++) {
                setProducts(bases[0][total - second], bases[1][second], weights[sets++]);
            }
        }
        Kernels.SUMS.weighRows(tile.coefficients, width, weights, sets, terms, results);
        return results;
    }

    /** From T_k = 2 z T_(k-1) - T_(k-2), where z = offset × scale. */
    private static void setBases(double[][] bases, double offset, double scale, int order) {
        double z = offset * scale;
        bases[0][0] = 1;
        bases[0][1] = z;
        bases[1][1] = scale;
        for (int k = 2; k < NODES; k++) {
            bases[0][k] = Math.fma(2 * z, bases[0][k - 1], -bases[0][k - 2]);
        }
        for (int derivative = 1; derivative <= order; derivative++) {
            double[] own = bases[derivative];
            double[] lower = bases[derivative - 1];
            for (int k = 2; k < NODES; k++) {
                own[k] = Math.fma(2 * z, own[k - 1], Math.fma(2 * derivative * scale, lower[k - 1], -own[k - 2]));
            }
        }
    }

    private void setProducts(double[] first, double[] second, double[] products) {
        for (int term = 0; term < products.length; term++) {
            products[term] = first[degrees[0][term]] * second[degrees[1][term]];
        }
    }

    private Tile largestAt(long column, long row) {
        long key = column * (2 * FARTHEST + 1) + row;
        int slot = (int) ((column & 7) * 8 + (row & 7));
        Tile tile = recent[slot];
        if (tile == null || key != recentKeys[slot]) {
            if (tiles.size() * terms * width > MOST_KEPT) {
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

    private double @Nullable [] interpolate(double[] centre, double[] radius) {
        double[] atNodes = new double[NODES * across * width];
        for (int node = 0; node < NODES * across; node++) {
            int[] index = {node / across, node % across};
            double[] x = new double[centre.length];
            Arrays.setAll(x, i -> centre[i] + radius[i] * Chebyshev.node(index[i], NODES));
            double[] values = functions.apply(x);
            if (!Double.isFinite(Arrays.stream(values).sum())) {
                return null;
            }
            System.arraycopy(values, 0, atNodes, node * width, values.length);
        }
        double[] coefficients = new double[terms * width];
        double[] errors = new double[width];
        double[] shares = new double[NODES * across];
        double[] row = new double[width];
        for (int term = 0, kept = 0; term < NODES * across; term++) {
            int i = term / across;
            int j = term % across;
            Arrays.setAll(
                    shares,
                    node -> TRANSFORM[i * NODES + node / across]
                            * (across == 1 ? 1 : TRANSFORM[j * NODES + node % across]));
            Kernels.SUMS.weighRows(atNodes, width, shares, shares.length, row);
            if (i + j < NODES) {
                System.arraycopy(row, 0, coefficients, kept++ * width, width);
            }
            // The highest degree but one counts too, at a tenth, since a function may be nearly even or odd.
            double share = i + j >= NODES - 1 ? 1 : i + j == NODES - 2 ? 0.1 : 0;
            Arrays.setAll(errors, function -> errors[function] + share * Math.abs(row[function]));
        }
        return Arrays.stream(errors).allMatch(error -> error < TOLERANCE) ? coefficients : null;
    }
}
