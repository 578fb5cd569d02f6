package fuzzylife.search;

import fuzzylife.fuzzy.Middles;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;

/** Rough moments of a sample, and of its logarithms, from one number for each row. Searches start from them. */
final class Summary {
    private final View left = new View(new double[0]);
    private final View right = new View(new double[0]);
    private double[] times = new double[0];
    private double[] logs = times;
    private double[] scratch = times;

    double mean;
    double variance;
    double logMean;
    double logVariance;

    void load(Sample sample) {
        int padded = Kernels.padded(sample.size());
        if (times.length < padded) {
            times = new double[padded];
            logs = times.clone();
            scratch = times.clone();
        }
        Middles.write(sample, times);
        boolean allPositive =
                !sample.anyCensored() && sample.leastLower() >= 0 && sample.leastUpper() > Double.MIN_NORMAL;
        mean = average(times, sample);
        variance = Math.max(averageSquare(times, mean, sample), 1e-12 * mean * mean);
        if (variance == 1e-12 * mean * mean) {
            double width = sample.isCensored(0) ? 0 : sample.upper(0) - sample.lower(0);
            variance = Math.max(variance, width * width / 24);
        }
        if (!allPositive) {
            for (int row = 0; row < sample.size(); row++) {
                times[row] = times[row] > 0 ? times[row] : mean / sample.total();
            }
        }
        Arrays.fill(times, sample.size(), padded, 1);
        Kernels.COLUMNS.log(left.set(times, 1, 0), logs, padded);
        logMean = average(logs, sample);
        logVariance = Math.max(averageSquare(logs, logMean, sample), Math.min(0.01, variance / (mean * mean)));
    }

    private double average(double[] column, Sample sample) {
        return Kernels.SUMS.dot(left.set(sample.counts(), 1, 0), right.set(column, 1, 0), sample.size())
                / sample.total();
    }

    private double averageSquare(double[] column, double centre, Sample sample) {
        Kernels.COLUMNS.multiply(left.set(column, 1, -centre), left, scratch, Kernels.padded(sample.size()));
        return average(scratch, sample);
    }
}
