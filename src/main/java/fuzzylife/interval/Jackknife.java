package fuzzylife.interval;

import fuzzylife.analysis.Estimation;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import java.util.stream.IntStream;

/** Refits of the latest data with units left out, one sample at a time, for the acceleration of BCa. */
final class Jackknife {
    /** A sample with more rows is split into this many groups, and each refit leaves out a unit of each row of one. */
    private static final int MOST_FITS = 200;

    private final Estimation estimation;
    private final Refits refits;
    private final Resampler resampler = new Resampler();

    /** For each refit, how many units would have given the same. */
    private final double[] weights;

    /** For each stratum the index of its first refit. The last entry is the number of refits. */
    private final int[] firsts;

    Jackknife(Estimation estimation) {
        this.estimation = estimation;
        firsts = new int[estimation.coordinates().joint().strata().size() + 1];
        weights = new double[MOST_FITS * (firsts.length - 1)];
        refits = new Refits(estimation, weights.length);
    }

    void update() {
        Strata data = estimation.data();
        refits.begin((int) Math.min(data.total(), weights.length), null);
        for (int stratum = 0; stratum < data.size(); stratum++) {
            Strata reduced = new Strata(
                    IntStream.range(0, data.size()).mapToObj(data::get).toArray(Sample[]::new));
            Sample sample = data.get(stratum);
            resampler.load(sample);
            int groups = Math.min(sample.size(), MOST_FITS);
            for (int group = 0; group < groups; group++) {
                double units = 0;
                int rows = 0;
                for (int row = group; row < sample.size(); row += groups, rows++) {
                    units += sample.count(row);
                }
                weights[refits.count()] = units / rows;
                refits.add(reduced.set(stratum, resampler.without(group, groups)));
            }
            firsts[stratum + 1] = refits.count();
        }
    }

    Refits refits() {
        return refits;
    }

    /**
     * Σ u³ / (6 (Σ u²)^(3/2)), from a target's value at each refit. Here u is how far a refit lies below the mean of
     * those of its own sample, times (n - 1) / n for that sample's size n.
     */
    double acceleration(double[] values) {
        double second = 0;
        double third = 0;
        for (int stratum = 0; stratum + 1 < firsts.length; stratum++) {
            double weight = 0;
            double sum = 0;
            for (int i = firsts[stratum]; i < firsts[stratum + 1]; i++) {
                weight += weights[i];
                sum += weights[i] * values[i];
            }
            for (int i = firsts[stratum]; i < firsts[stratum + 1]; i++) {
                double influence = (sum / weight - values[i]) * (weight - 1) / weight;
                second += weights[i] * influence * influence;
                third += weights[i] * influence * influence * influence;
            }
        }
        return second > 0 ? third / (6 * second * Math.sqrt(second)) : 0;
    }
}
