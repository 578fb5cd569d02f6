package fuzzylife.estimate;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Kernels;
import fuzzylife.numerics.View;

/** Rough moments of a sample, and of its logarithms, from one number for each row. Searches start from them. */
final class Summary {
    private final View left = new View(new double[0]);
    private final View right = new View(new double[0]);
    private double[] times = new double[0];
    private double[] counts = times;
    private double[] scratch = times;

    double mean;
    double variance;
    double logMean;
    double logVariance;

    void load(Sample sample) {
        int size = sample.size();
        if (times.length < size) {
            times = new double[Kernels.padded(size)];
            counts = times.clone();
            scratch = times.clone();
        }
        for (int row = 0; row < size; row++) {
            times[row] = sample.middle(row);
            counts[row] = sample.count(row);
        }
        mean = average(times, 0, size, sample.total());
        variance = Math.max(averageSquare(mean, size, sample.total()), 1e-12 * mean * mean);
        if (variance == 1e-12 * mean * mean) {
            double width = sample.isCensored(0) ? 0 : sample.upper(0) - sample.lower(0);
            variance = Math.max(variance, width * width / 24);
        }
        for (int row = 0; row < size; row++) {
            times[row] = times[row] > 0 ? times[row] : mean / sample.total();
        }
        Kernels.BEST.log(left.set(times, 1, 0), times, Kernels.padded(size));
        logMean = average(times, 0, size, sample.total());
        logVariance = Math.max(averageSquare(logMean, size, sample.total()), Math.min(0.01, variance / (mean * mean)));
    }

    private double average(double[] column, double centre, int size, double total) {
        return Kernels.BEST.dot(left.set(counts, 1, 0), right.set(column, 1, -centre), size) / total;
    }

    private double averageSquare(double centre, int size, double total) {
        Kernels.BEST.multiply(left.set(times, 1, -centre), left, scratch, Kernels.padded(size));
        return average(scratch, 0, size, total);
    }
}
