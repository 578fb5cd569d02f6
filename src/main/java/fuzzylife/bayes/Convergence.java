package fuzzylife.bayes;

import java.util.Arrays;

/** Split R-hat and the effective sample size of chains (Gelman and others, Bayesian Data Analysis, section 11.4). */
public record Convergence(double splitRhat, double effectiveSize) {
    public static final double GREATEST_RHAT = 1.01;
    public static final double LEAST_SIZE = 400;

    public boolean isPoor() {
        return !(splitRhat <= GREATEST_RHAT && effectiveSize >= LEAST_SIZE);
    }

    /** Whether this many draws have mixed so badly that they may misstate the posterior, not just be imprecise. */
    boolean hasFailed(int draws) {
        return !(splitRhat <= 1.1 && effectiveSize >= Math.min(100, draws / 100.0));
    }

    /** The chains lie one after another in {@code draws}. */
    static Convergence of(double[] draws, int chains, int length) {
        int half = length / 2;
        double[][] halves = new double[2 * chains][];
        Arrays.setAll(
                halves,
                i -> Arrays.copyOfRange(draws, i / 2 * length + i % 2 * half, i / 2 * length + (i % 2 + 1) * half));
        double[] means = Arrays.stream(halves).mapToDouble(Convergence::mean).toArray();
        double within =
                mean(Arrays.stream(halves).mapToDouble(Convergence::variance).toArray());
        double pooled = within * (half - 1) / half + variance(means);
        // Geyer's rule: sum autocorrelations in pairs while a pair is positive.
        double time = -1;
        for (int lag = 0; lag + 1 < Math.min(half, 2000); lag += 2) {
            double pair = 2 - (variogram(halves, lag) + variogram(halves, lag + 1)) / (2 * pooled);
            if (!(pair > 0)) {
                break;
            }
            time += 2 * pair;
        }
        return new Convergence(Math.sqrt(pooled / within), time > 0 ? 2.0 * chains * half / time : 0);
    }

    private static double variogram(double[][] halves, int lag) {
        double sum = 0;
        for (double[] half : halves) {
            for (int i = lag; i < half.length; i++) {
                sum += (half[i] - half[i - lag]) * (half[i] - half[i - lag]);
            }
        }
        return sum / halves.length / (halves[0].length - lag);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    private static double variance(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1);
    }
}
