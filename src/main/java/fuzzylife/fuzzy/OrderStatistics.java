package fuzzylife.fuzzy;

import fuzzylife.numerics.Order;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;

/** What closed-form estimators need of ordered samples of one size, in columns with a slot for each sample. */
public final class OrderStatistics {
    public final double[] minimum;
    public final double[] lowerQuartile;
    public final double[] median;
    public final double[] upperQuartile;
    /** The mean of t - minimum. */
    public final double[] meanExcess;
    /** The mean of (t - minimum)². */
    public final double[] meanSquaredExcess;
    /** The second L-moment, Σ (2i - n - 1) t₍ᵢ₎ / (n (n - 1)). */
    public final double[] secondLinearMoment;

    private final double[] sums;
    private double units;

    public OrderStatistics(int slots) {
        minimum = new double[slots];
        lowerQuartile = new double[slots];
        median = new double[slots];
        upperQuartile = new double[slots];
        meanExcess = new double[slots];
        meanSquaredExcess = new double[slots];
        secondLinearMoment = new double[slots];
        sums = new double[3 * Kernels.LANES];
    }

    /** The size of each sample. */
    public double units() {
        return units;
    }

    /** Fills a slot from Σ d, Σ d² and Σ rank × d, where d = t - minimum and ranks count from 1. */
    void setMoments(int slot, double n, double least, double sum, double squares, double ranked) {
        double inverse = 1 / n;
        units = n;
        minimum[slot] = least;
        meanExcess[slot] = sum * inverse;
        meanSquaredExcess[slot] = squares * inverse;
        secondLinearMoment[slot] = (2 * ranked - (n + 1) * sum) / (n * (n - 1));
    }

    /** Fills {@link Kernels#LANES} slots from {@code first} on from as many interleaved samples in rising order. */
    public void setAcross(View table, int n, int first) {
        Kernels.SUMS.rankSumsAcross(table, n, sums);
        for (int lane = 0; lane < Kernels.LANES; lane++) {
            setMoments(
                    first + lane,
                    n,
                    table.get(lane),
                    sums[lane],
                    sums[Kernels.LANES + lane],
                    sums[2 * Kernels.LANES + lane] + sums[lane]);
        }
        Order.quantilesAcross(table, n, 0.25, lowerQuartile, first);
        Order.quantilesAcross(table, n, 0.5, median, first);
        Order.quantilesAcross(table, n, 0.75, upperQuartile, first);
    }
}
