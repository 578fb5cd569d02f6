package fuzzylife.likelihood;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Chebyshev;
import fuzzylife.numerics.Cholesky;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each row's log-likelihood as a polynomial in one or two coordinates, over a box round a maximum. Resamples only weigh
 * the rows anew, so the likelihood of each is a weighted sum of these, and its maximum needs no integral.
 */
public final class RowPolynomials {
    /** How many resamples it takes at once. */
    public static final int RESAMPLES = PolynomialPeaks.COUNT;
    /** The nodes along each axis. The polynomials have a total degree below this. */
    private static final int NODES = 16;
    /** The box's half width, in standard errors. */
    private static final double REACH = 3.2;
    /** The most that the terms of the highest degree may add to a resample's log-likelihood. */
    private static final double TOLERANCE = 3e-4;

    private static final int MOST_ROWS = 2048;
    /** The last step toward a peak, in standard errors. It leaves an error of about a tenth of its square. */
    private static final double LAST_STEP = 0.01;

    private static final double[] TRANSFORM = Chebyshev.transform(NODES);
    private static final double[] PLACES = IntStream.range(0, NODES)
            .mapToDouble(i -> REACH * Chebyshev.node(i, NODES))
            .toArray();

    private final int size;
    /** The nodes along the second axis: 1 if there is only one coordinate. */
    private final int across;

    private final Likelihood likelihood;
    private final Cholesky cholesky;
    private final PolynomialPeaks peaks = new PolynomialPeaks(NODES);
    private final double[] centre;
    private final double[] position;

    /** For each row, its values at the nodes and then the coefficients of T_i T_j, at {@code i * across + j}. */
    private double[][] columns = new double[0][0];

    private double[][] halfway = columns;

    private int rows;
    private int degree;

    public RowPolynomials(Coordinates coordinates) {
        size = coordinates.size();
        across = size == 1 ? 1 : NODES;
        likelihood = new Likelihood(coordinates, false);
        cholesky = new Cholesky(size);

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

    /** Finds the maxima for {@link #RESAMPLES} sets of counts, which are given row by row. */
    public void maximise(double[] counts) {
        for (int i = 0, term = 0; i <= degree; i++) {
            for (int j = 0; j < Math.min(across, degree - i + 1); j++) {
                Kernels.SUMS.weighRows(counts, RESAMPLES, columns[i * across + j], rows, peaks.coefficients[term++]);
            }
        }
        peaks.climb(degree, size == 2, LAST_STEP / REACH);
    }

    /** Writes the coordinates of one of those maxima, if it lies within the box. */
    public boolean peak(int resample, double[] x) {
        for (int i = 0; i < size; i++) {
            position[i] = REACH * peaks.places[i][resample];
        }
        place(x);
        return peaks.hasArrived[resample];
    }
}
