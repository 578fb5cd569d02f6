package fuzzylife.fuzzy;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.numerics.Order;
import java.util.Arrays;
import org.apiguardian.api.API;

/** Plain numbers in rising order, with counts, and the statistics of them that estimators share. */
@API(status = STABLE, since = "1.0")
public final class OrderedTimes {
    private final Trapezoid number = new Trapezoid();

    private double[] times = new double[0];
    private double[] centroids = times;
    private double[] sortedCentroids = times;
    /** The number of units before each row, and last the total. With counts of 1 it is 0, 1, 2, ... and is reused. */
    private double[] ranks = {0};

    private int singleRanks;
    private boolean single;
    private int size;
    private final OrderStatistics statistics = new OrderStatistics(1);
    private boolean hasMoments;
    private boolean hasQuartiles;

    @API(status = INTERNAL)
    public OrderedTimes() {}

    void set(double[] sorted, int count) {
        times = sorted;
        size = count;
        single = true;
        if (singleRanks < count) {
            ranks = new double[count + 1];
            Arrays.setAll(ranks, i -> i);
            singleRanks = count;
        }
        hasMoments = false;
        hasQuartiles = false;
    }

    /** Single times are summed when first needed, and to the bit as {@link OrderStatistics#setAcross} sums them. */
    private OrderStatistics moments() {
        if (!hasMoments) {
            double sum = 0;
            double squares = 0;
            double ranked = 0;
            for (int i = size - 1; i > 0; i--) {
                double excess = times[i] - times[0];
                sum += excess;
                squares += excess * excess;
                ranked += sum;
            }
            setMoments(sum, squares, ranked + sum);
        }
        return statistics;
    }

    private void setMoments(double sum, double squares, double ranked) {
        statistics.setMoments(0, total(), times[0], sum, squares, ranked);
        hasMoments = true;
        hasQuartiles = false;
    }

    /** The statistics as columns of length 1, which is how a closed form takes a single sample. */
    @API(status = INTERNAL)
    public OrderStatistics statistics() {
        moments();
        if (!hasQuartiles) {
            statistics.lowerQuartile[0] = quantile(0.25);
            statistics.median[0] = quantile(0.5);
            statistics.upperQuartile[0] = quantile(0.75);
            hasQuartiles = true;
        }
        return statistics;
    }

    void setCentroids(Sample sample) {
        int rows = sample.size();
        if (centroids.length < rows) {
            centroids = new double[rows];
            sortedCentroids = new double[rows];
        }
        for (int row = 0; row < rows; row++) {
            centroids[row] = sample.isExact(row)
                    ? sample.lower(row)
                    : sample.get(row, number).centroid();
        }
        if (sample.total() == rows && !sample.has(Feature.WEIGHTS)) {
            Arrays.sort(centroids, 0, rows);
            set(centroids, rows);
            return;
        }
        times = sortedCentroids;
        size = rows;
        single = false;
        singleRanks = 0;
        ranks = ranks.length > rows ? ranks : new double[rows + 1];
        int[] order = Order.of(centroids, rows);
        double sum = 0;
        double squares = 0;
        double ranked = 0;
        for (int i = 0; i < rows; i++) {
            times[i] = centroids[order[i]];
            ranks[i + 1] = ranks[i] + sample.count(order[i]);
            sum += count(i) * (times[i] - times[0]);
            squares += count(i) * (times[i] - times[0]) * (times[i] - times[0]);
            ranked += count(i) * (times[i] - times[0]) * meanRank(i);
        }
        setMoments(sum, squares, ranked);
    }

    public int size() {
        return size;
    }

    public double total() {
        return ranks[size];
    }

    public double time(int row) {
        return times[row];
    }

    @API(status = INTERNAL)
    public void copyTo(double[] out) {
        System.arraycopy(times, 0, out, 0, size);
    }

    /** The least rise from one row to the next, or from {@code start} to the first. */
    @API(status = INTERNAL)
    public double leastGap(double start) {
        double least = times[0] - start;
        for (int row = 1; row < size; row++) {
            double gap = times[row] - times[row - 1];
            if (gap < least) {
                least = gap;
            }
        }
        return least;
    }

    public double count(int row) {
        return ranks[row + 1] - ranks[row];
    }

    /** The mean of the ranks, from 1, that a row's units take. */
    public double meanRank(int row) {
        return (ranks[row] + ranks[row + 1] + 1) / 2;
    }

    public double minimum() {
        return times[0];
    }

    public double mean() {
        return times[0] + moments().meanExcess[0];
    }

    /** With divisor n. */
    public double variance() {
        return Math.max(0, meanSquaredExcess() - moments().meanExcess[0] * moments().meanExcess[0]);
    }

    /** The mean of (t - minimum)². */
    public double meanSquaredExcess() {
        return moments().meanSquaredExcess[0];
    }

    public double harmonicMean() {
        double sum = 0;
        for (int row = 0; row < size; row++) {
            sum += count(row) / times[row];
        }
        return total() / sum;
    }

    /** By linear interpolation, R's type 7. */
    public double quantile(double probability) {
        if (single) {
            return Order.quantileOfSorted(times, size, probability);
        }
        double position = (total() - 1) * probability;
        double below = unit(Math.floor(position));
        return below + (position - Math.floor(position)) * (unit(Math.ceil(position)) - below);
    }

    private double unit(double rank) {
        int found = Arrays.binarySearch(ranks, 0, size, rank);
        return times[found >= 0 ? found : -found - 2];
    }

    /** The second L-moment, Σ (2i - n - 1) t₍ᵢ₎ / (n (n - 1)). */
    public double secondLinearMoment() {
        return moments().secondLinearMoment[0];
    }
}
