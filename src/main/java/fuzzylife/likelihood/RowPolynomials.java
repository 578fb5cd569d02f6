package fuzzylife.likelihood;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Cholesky;
import fuzzylife.numerics.PaduaRule;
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

    private static final int HIGHEST_DEGREE = 20;

    /** The box's half width, in standard errors. */
    private static final double REACH = 3.2;

    /** The most that the terms of the highest degree may add to a resample's log-likelihood. */
    private static final double TOLERANCE = 3e-4;

    /** The last step toward a peak, in standard errors. It leaves an error of about a tenth of its square. */
    private static final double LAST_STEP = 0.01;

    private static final int MOST_ROWS = 2048;

    private final int size;
    private final Likelihood likelihood;
    private final Cholesky cholesky;
    private final PolynomialPeaks peaks = new PolynomialPeaks(HIGHEST_DEGREE + 1);
    private final double[] centre;

    /** For each node in turn, the value of each row. */
    private double[] values = new double[0];

    /** For each term of the {@link PaduaRule}, its coefficient in each row. */
    private double[][] coefficients = new double[1][0];

    private int rows;
    private int degree;

    public RowPolynomials(Coordinates coordinates) {
        size = coordinates.size();
        likelihood = new Likelihood(coordinates, false);
        cholesky = new Cholesky(size);
        centre = new double[size];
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
        System.arraycopy(peak, 0, centre, 0, size);
        likelihood.load(sample);
        // The box shrinks as 1 / √n. This degree was found to be enough for most laws.
        int usual = (int) Math.min(HIGHEST_DEGREE, 5 + 50 / Math.sqrt(sample.total()));
        return interpolate(sample, usual)
                || (usual < HIGHEST_DEGREE && interpolate(sample, Math.min(HIGHEST_DEGREE, usual + 4)));
    }

    private boolean interpolate(Sample sample, int newDegree) {
        degree = newDegree;
        PaduaRule rule = PaduaRule.of(size, degree);
        int nodes = rule.nodes.length;
        int width = 2 * Kernels.padded((rows + 1) / 2);
        values = values.length < nodes * width ? new double[nodes * width] : values;
        if (coefficients[0].length < width) {
            coefficients = new double[peaks.coefficients.length][width];
        }
        double[] x = new double[size];
        for (int node = 0; node < nodes; node++) {
            if (!Double.isFinite(likelihood.value(place(rule.nodes[node], x), coefficients[0]))) {
                return false;
            }
            System.arraycopy(coefficients[0], 0, values, node * width, width);
        }
        double[][] transform = Arrays.copyOf(rule.transform, Kernels.padded(nodes));
        Arrays.fill(transform, nodes, transform.length, transform[0]);
        Kernels.SUMS.weighRows(values, width, transform, nodes, nodes, coefficients);
        return IntStream.range(0, nodes)
                        .filter(term -> rule.degrees[term] == degree)
                        .mapToDouble(term -> sizeOf(coefficients[term], sample))
                        .reduce(0, Double::sum)
                < TOLERANCE;
    }

    /** From a place in the square from -1 to 1. */
    private double[] place(double[] inSquare, double[] x) {
        for (int i = 0; i < size; i++) {
            x[i] = centre[i];
            for (int k = 0; k <= i; k++) {
                x[i] += REACH * cholesky.factor(i, k) * inSquare[k];
            }
        }
        return x;
    }

    /** How much a term may add to a resample: |mean| + 2 sd of its summed coefficients. */
    private double sizeOf(double[] ofRows, Sample sample) {
        double sum = 0;
        double squares = 0;
        for (int row = 0; row < rows; row++) {
            sum += sample.count(row) * ofRows[row];
            squares += sample.count(row) * ofRows[row] * ofRows[row];
        }
        return Math.abs(sum) + 2 * Math.sqrt(squares);
    }

    /** Finds the maxima for {@link #RESAMPLES} sets of counts, which are given row by row. */
    public void maximise(double[] counts) {
        int terms = size == 1 ? degree + 1 : (degree + 1) * (degree + 2) / 2;
        Kernels.SUMS.weighRows(counts, RESAMPLES, coefficients, terms, rows, peaks.coefficients);
        peaks.climb(degree, size == 2, LAST_STEP / REACH);
    }

    /** Writes the coordinates of one of those maxima, if it lies within the box. */
    public boolean peak(int resample, double[] x) {
        place(new double[] {peaks.places[0][resample], peaks.places[1][resample]}, x);
        return peaks.hasArrived[resample];
    }
}
