package fuzzylife.tally;

import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The errors e = estimate - truth of one row, and the measures of Morris, White and Crowther (2019) that follow from
 * them. It keeps their count N, their mean, and Σ (e - mean)^k for k = 2, 3, 4, in a slice of a {@link Tally}'s array.
 * A measure that does not exist is NaN. "Mcse" is a measure's Monte Carlo standard error.
 */
public final class EstimateTally {
    static final int SIZE = 10;

    /** Format 1 kept the fields before {@link #SIZES}. */
    static final int FIRST_SIZE = 7;

    private static final int COUNT = 0;
    private static final int MEAN = 1;
    private static final int SQUARES = 2;
    private static final int CUBES = 3;
    private static final int FOURTHS = 4;
    private static final int VARIANCES = 5;
    private static final int VARIANCE_COUNT = 6;

    /** Σ |e|, the greatest |e|, and the first replicate that has it. */
    private static final int SIZES = 7;

    private static final int WORST_SIZE = 8;
    private static final int WORST_REPLICATE = 9;

    private final double[] data;
    private final int at;

    EstimateTally(double[] data, int at) {
        this.data = data;
        this.at = at;
    }

    /** Fills this tally from a block's finite estimates. {@code scratch} has {@link SumKernels#ERROR_SUMS} entries. */
    void set(
            double[] estimates,
            double[] standardErrors,
            int size,
            double truth,
            long firstReplicate,
            double[] scratch) {
        int count = size;
        // Powers are summed about one of the estimates, which avoids cancellation, and then moved to their mean.
        double centre = estimates[0];
        Kernels.SUMS.errorSums(estimates, centre, truth, size, scratch);
        int worst = (int) scratch[5];
        if (!Double.isFinite(scratch[0])) {
            int[] slots = IntStream.range(0, size)
                    .filter(slot -> Double.isFinite(estimates[slot]))
                    .toArray();
            count = slots.length;
            if (count == 0) {
                return;
            }
            centre = estimates[slots[0]];
            Kernels.SUMS.errorSums(
                    Arrays.stream(slots).mapToDouble(slot -> estimates[slot]).toArray(), centre, truth, count, scratch);
            worst = slots[(int) scratch[5]];
        }
        double mean = scratch[0] / count;
        data[at + COUNT] = count;
        data[at + MEAN] = (centre - truth) + mean;
        data[at + SQUARES] = Math.max(0, scratch[1] - mean * scratch[0]);
        data[at + CUBES] = scratch[2] - mean * (3 * scratch[1] - 2 * mean * scratch[0]);
        data[at + FOURTHS] = scratch[3] - mean * (4 * scratch[2] - mean * (6 * scratch[1] - 3 * mean * scratch[0]));
        data[at + SIZES] = scratch[4];
        data[at + WORST_SIZE] = Math.abs(estimates[worst] - truth);
        data[at + WORST_REPLICATE] = (double) (firstReplicate + worst);
        for (int slot = 0; slot < Math.min(size, standardErrors.length); slot++) {
            if (standardErrors[slot] < Double.POSITIVE_INFINITY && Double.isFinite(estimates[slot])) {
                data[at + VARIANCES] += standardErrors[slot] * standardErrors[slot];
                data[at + VARIANCE_COUNT]++;
            }
        }
    }

    /** Takes in the same row of a later tally, by Pébay's formulas (2008). */
    void add(double[] later) {
        double a = data[at + COUNT];
        double b = later[at + COUNT];
        if (a == 0 || b == 0) {
            System.arraycopy(a == 0 ? later : data, at, data, at, SIZE);
            return;
        }
        // Siblings mostly have equal counts, and the divisions would be much of the time.
        double p = a == b ? 0.5 : a / (a + b);
        double q = a == b ? 0.5 : b / (a + b);
        double d = later[at + MEAN] - data[at + MEAN];
        double between = d * d * a * q;
        data[at + FOURTHS] += later[at + FOURTHS]
                + between * d * d * (p * p - p * q + q * q)
                + 6 * d * d * (p * p * later[at + SQUARES] + q * q * data[at + SQUARES])
                + 4 * d * (p * later[at + CUBES] - q * data[at + CUBES]);
        data[at + CUBES] +=
                later[at + CUBES] + between * d * (p - q) + 3 * d * (p * later[at + SQUARES] - q * data[at + SQUARES]);
        data[at + SQUARES] += later[at + SQUARES] + between;
        data[at + MEAN] += d * q;
        data[at + COUNT] += b;
        data[at + VARIANCES] += later[at + VARIANCES];
        data[at + VARIANCE_COUNT] += later[at + VARIANCE_COUNT];
        data[at + SIZES] += later[at + SIZES];
        if (later[at + WORST_SIZE] > data[at + WORST_SIZE]) {
            System.arraycopy(later, at + WORST_SIZE, data, at + WORST_SIZE, 2);
        }
    }

    public double count() {
        return data[at + COUNT];
    }

    public double bias() {
        return count() > 0 ? data[at + MEAN] : Double.NaN;
    }

    public double biasMcse() {
        return empiricalSe() / Math.sqrt(count());
    }

    public double empiricalSe() {
        return count() > 1 ? Math.sqrt(data[at + SQUARES] / (count() - 1)) : Double.NaN;
    }

    /** By the delta method, √((m₄ - s⁴) / N) / (2 s) for the empirical SE s. It does not assume normal errors. */
    public double empiricalSeMcse() {
        double variance = empiricalSe() * empiricalSe();
        return variance == 0 ? 0 : Math.sqrt((moment(FOURTHS) - variance * variance) / count()) / (2 * empiricalSe());
    }

    public double mse() {
        return bias() * bias() + moment(SQUARES);
    }

    /** The variance of e² is m₄ - m₂² + 4 b m₃ + 4 b² m₂, for bias b and central moments m. */
    public double mseMcse() {
        double second = moment(SQUARES);
        double variance = moment(FOURTHS) - second * second + 4 * bias() * (moment(CUBES) + bias() * second);
        return count() > 1 ? Math.sqrt(Math.max(0, variance) / (count() - 1)) : Double.NaN;
    }

    public double rmseMcse() {
        return mseMcse() == 0 ? 0 : mseMcse() / (2 * Math.sqrt(mse()));
    }

    /** The mean absolute error. */
    public double mae() {
        return moment(SIZES);
    }

    /** The variance of |e| is the MSE less the square of its mean. */
    public double maeMcse() {
        return count() > 1 ? Math.sqrt(Math.max(0, mse() - mae() * mae()) / (count() - 1)) : Double.NaN;
    }

    /** The first replicate with the greatest |e|; null if it is not known. */
    public @Nullable Long worstReplicate() {
        return count() > 0 && !Double.isNaN(data[at + WORST_REPLICATE]) ? (long) data[at + WORST_REPLICATE] : null;
    }

    /** The root mean square of the finite standard errors that the method reported. */
    public double modelSe() {
        return Math.sqrt(data[at + VARIANCES] / data[at + VARIANCE_COUNT]);
    }

    private double moment(int field) {
        return data[at + field] / count();
    }
}
