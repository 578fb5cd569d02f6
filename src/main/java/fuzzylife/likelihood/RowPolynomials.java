package fuzzylife.likelihood;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Chebyshev;
import fuzzylife.numerics.Cholesky;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each row's log-likelihood as a polynomial in one or two coordinates, over a box round a maximum. Resamples only weigh
 * the rows anew, so the likelihood of each is a weighted sum of these, and its maximum needs no integral.
 */
public final class RowPolynomials {
    /** The nodes along each axis. The polynomials have a total degree below this. */
    private static final int NODES = 16;
    /** The box's half width, in standard errors. */
    private static final double REACH = 3.2;
    /** The most that the terms of the highest degree may add to a resample's log-likelihood. */
    private static final double TOLERANCE = 3e-4;

    private static final int MOST_ROWS = 2048;
    private static final int MOST_STEPS = 12;
    private static final double[] TRANSFORM = Chebyshev.transform(NODES);
    private static final double[] PLACES = IntStream.range(0, NODES)
            .mapToDouble(i -> REACH * Chebyshev.node(i, NODES))
            .toArray();

    private final int size;
    /** The nodes along the second axis: 1 if there is only one coordinate. */
    private final int across;

    private final Likelihood likelihood;
    private final Cholesky cholesky;
    private final Newton newton;
    private final Objective objective = this::evaluate;
    private final double[] centre;
    private final double[] position;
    /** For each axis and each k in turn: T_k, its slope and its curvature. */
    private final double[][] bases = new double[2][3 * NODES];

    /** For each row, its values at the nodes and then the coefficients of T_i T_j, at {@code i * across + j}. */
    private double[][] columns = new double[0][0];

    private double[][] halfway = columns;
    /** The coefficients that are kept, row after row. */
    private double[] table = new double[0];

    private double[] sums = table;
    private int rows;
    private int degree;

    public RowPolynomials(Coordinates coordinates) {
        size = coordinates.size();
        across = size == 1 ? 1 : NODES;
        likelihood = new Likelihood(coordinates, false);
        cholesky = new Cholesky(size);
        newton = new Newton(size);
        Arrays.fill(newton.units(), REACH);
        centre = new double[size];
        position = new double[size];
    }

    /** Whether the model suits. It does not if an end of the support is a parameter, since that gives kinks. */
    public static boolean suit(Coordinates coordinates) {
        return coordinates.joint().isOneSample()
                && (coordinates.size() == 1 || coordinates.size() == 2)
                && !coordinates.model().support().hasThreshold()
                && !coordinates.model().support().upper().isParameter();
    }

    /** Fits the polynomials, and returns whether they are accurate. The peak and its covariance are in coordinates. */
    public boolean load(Sample sample, double[] peak, double[] covariance) {
        rows = sample.size();
        if (rows > MOST_ROWS || !cholesky.decompose(covariance, 1, new double[size])) {
            return false;
        }
        if (columns.length == 0 || columns[0].length < rows) {
            columns = new double[NODES * across][Kernels.padded(rows)];
            halfway = new double[NODES * across][Kernels.padded(rows)];
        }
        System.arraycopy(peak, 0, centre, 0, size);
        likelihood.load(sample);
        double[] x = new double[size];
        for (int node = 0; node < columns.length; node++) {
            position[size - 1] = PLACES[node % across];
            position[0] = PLACES[node / across];
            if (!Double.isFinite(likelihood.value(place(x), columns[node]))) {
                return false;
            }
        }
        transform(columns, halfway, NODES, across);
        transform(halfway, columns, across, 1);
        degree = NODES - 1;
        if (!(sizeOfDegree(degree, sample) < TOLERANCE)) {
            return false;
        }
        while (degree > 2 && sizeOfDegree(degree - 1, sample) < TOLERANCE / 10) {
            degree--;
        }
        int[] kept = IntStream.range(0, columns.length)
                .filter(term -> term / across + term % across <= degree)
                .toArray();
        sums = new double[2 * Kernels.padded((kept.length + 1) / 2)];
        table = table.length < rows * sums.length ? new double[rows * sums.length] : table;
        for (int term = 0; term < kept.length; term++) {
            for (int row = 0; row < rows; row++) {
                table[row * sums.length + term] = columns[kept[term]][row];
            }
        }
        return true;
    }

    private double[] place(double[] x) {
        for (int i = 0; i < size; i++) {
            x[i] = centre[i];
            for (int k = 0; k <= i; k++) {
                x[i] += cholesky.factor(i, k) * position[k];
            }
        }
        return x;
    }

    /** From values to Chebyshev's coefficients along one axis, whose nodes lie {@code stride} apart. */
    private void transform(double[][] values, double[][] out, int nodes, int stride) {
        for (int entry = 0; entry < out.length; entry++) {
            int k = entry / stride % nodes;
            Arrays.fill(out[entry], 0);
            for (int node = 0; node < nodes; node++) {
                double weight = nodes == 1 ? 1 : TRANSFORM[k * NODES + node];
                Kernels.COLUMNS.combine(
                        out[entry], 1, values[entry + (node - k) * stride], weight, out[entry], Kernels.padded(rows));
            }
        }
    }

    /** How much the terms of one total degree may add to a resample: Σ |mean| + 2 sd of their summed coefficients. */
    private double sizeOfDegree(int total, Sample sample) {
        double sizes = 0;
        for (int j = 0; j <= Math.min(total, across - 1); j++) {
            double[] column = columns[(total - j) * across + j];
            double sum = 0;
            double squares = 0;
            for (int row = 0; row < rows; row++) {
                sum += sample.count(row) * column[row];
                squares += sample.count(row) * column[row] * column[row];
            }
            sizes += Math.abs(sum) + 2 * Math.sqrt(squares);
        }
        return sizes;
    }

    /** Writes the coordinates of the maximum for these counts of the rows, if it lies within the box. */
    public boolean maximise(double[] counts, double tolerance, double[] x) {
        Kernels.SUMS.weighRows(table, sums.length, counts, rows, sums);
        Arrays.fill(position, 0);
        if (newton.maximise(objective, position, tolerance, MOST_STEPS) != Newton.Result.CONVERGED) {
            return false;
        }
        place(x);
        return true;
    }

    /** The resample's log-likelihood at a position in standard errors from the peak; NaN outside the box. */
    private double evaluate(double[] at, double[] gradient, double[] hessian) {
        double other = size == 1 ? 0 : at[1];
        if (!(Math.abs(at[0]) <= REACH && Math.abs(other) <= REACH)) {
            return Double.NaN;
        }
        setBasis(at[0], bases[0]);
        setBasis(other, bases[1]);
        double[] first = bases[0];
        double[] second = bases[1];
        double value = 0;
        double byFirst = 0;
        double bySecond = 0;
        double firstBend = 0;
        double mixedBend = 0;
        double secondBend = 0;
        for (int i = 0, term = 0; i <= degree; i++) {
            double level = 0;
            double slope = 0;
            double bend = 0;
            for (int j = 0, end = term + Math.min(degree - i + 1, across); term < end; j += 3, term++) {
                level = Math.fma(sums[term], second[j], level);
                slope = Math.fma(sums[term], second[j + 1], slope);
                bend = Math.fma(sums[term], second[j + 2], bend);
            }
            value += first[3 * i] * level;
            byFirst += first[3 * i + 1] * level;
            firstBend += first[3 * i + 2] * level;
            bySecond += first[3 * i] * slope;
            mixedBend += first[3 * i + 1] * slope;
            secondBend += first[3 * i] * bend;
        }
        gradient[0] = byFirst;
        hessian[0] = firstBend;
        if (size == 2) {
            gradient[1] = bySecond;
            hessian[1] = mixedBend;
            hessian[2] = mixedBend;
            hessian[3] = secondBend;
        }
        return value;
    }

    private void setBasis(double at, double[] basis) {
        double twice = 2 / REACH * at;
        double level = 1;
        double slope = 0;
        double bend = 0;
        // T_(-1) is T_1.
        double levelBefore = twice / 2;
        double slopeBefore = 1 / REACH;
        double bendBefore = 0;
        for (int k = 0; k <= 3 * degree; k += 3) {
            basis[k] = level;
            basis[k + 1] = slope;
            basis[k + 2] = bend;
            double nextLevel = Math.fma(twice, level, -levelBefore);
            double nextSlope = Math.fma(twice, slope, Math.fma(2 / REACH, level, -slopeBefore));
            double nextBend = Math.fma(twice, bend, Math.fma(4 / REACH, slope, -bendBefore));
            levelBefore = level;
            slopeBefore = slope;
            bendBefore = bend;
            level = nextLevel;
            slope = nextSlope;
            bend = nextBend;
        }
    }
}
