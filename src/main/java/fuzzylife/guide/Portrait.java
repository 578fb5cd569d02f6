package fuzzylife.guide;

import fuzzylife.fuzzy.Middles;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;

/**
 * A few numbers that describe some data, of which an estimate is nearly a linear function. For each sample: the mean m and
 * the log deviation s of the log times, their products, the least log time, and a histogram of the standardised log times. Censored units
 * add three sums of their own. It holds working memory for one thread.
 */
public final class Portrait {
    /** A time shares itself between the two nearest knots, which lie evenly from -REACH to REACH deviations. */
    static final int KNOTS = 9;

    static final double MIDDLE_KNOT = (KNOTS - 1) / 2.0;

    private static final double REACH = 3;
    static final int MOMENTS = 6;
    private static final int CENSORED = 3;
    private static final int SIZE = MOMENTS + KNOTS + CENSORED;

    private final View left = new View(new double[0]);
    private final View right = new View(new double[0]);
    private double[] times = new double[0];
    private double[] logs = times;
    private double[] features = new double[SIZE];

    /** Not finite if a time is 0, or all are alike. */
    double[] features() {
        return features;
    }

    public Portrait of(Strata data) {
        features = features.length == SIZE * data.size() ? features : new double[SIZE * data.size()];
        Arrays.fill(features, 0);
        for (int stratum = 0; stratum < data.size(); stratum++) {
            describe(data.get(stratum), SIZE * stratum);
        }
        return this;
    }

    private void describe(Sample sample, int at) {
        int rows = sample.size();
        int padded = Kernels.padded(rows);
        if (times.length < padded) {
            times = new double[padded];
            logs = new double[padded];
        }
        Middles.write(sample, times);
        Arrays.fill(times, rows, padded, 1);
        Kernels.COLUMNS.log(left.set(times, 1, 0), logs, padded);
        double[] counts = sample.counts();
        double share = 1 / sample.total();
        double mean = Kernels.SUMS.dot(left.set(counts, share, 0), right.set(logs, 1, 0), rows);
        Kernels.COLUMNS.multiply(right.set(1, -mean), right, times, padded);
        double variance = Kernels.SUMS.dot(left, right.set(times, 1, 0), rows);
        double least = logs[0];
        double knotsPerLog = knotsPerLog(variance);
        double centre = MIDDLE_KNOT - mean * knotsPerLog;
        boolean anyCensored = sample.anyCensored();
        // Rows mostly come in order, so a run of them between two knots is added up before it is shared out.
        int knot = 0;
        double mass = 0;
        double moment = 0;
        for (int row = 0; row < rows; row++) {
            if (logs[row] < least) {
                least = logs[row];
            }
            double place = logs[row] * knotsPerLog + centre;
            double weight = counts[row] * share;
            if (anyCensored && sample.isCensored(row)) {
                features[at + MOMENTS + KNOTS] += weight;
                features[at + MOMENTS + KNOTS + 1] += weight * place;
                features[at + MOMENTS + KNOTS + 2] += weight * place * place;
            } else {
                if ((place >= knot + 1 && knot < KNOTS - 2) || (place < knot && knot > 0)) {
                    shareOut(at + MOMENTS, knot, mass, moment);
                    knot = Math.max(0, Math.min(KNOTS - 2, (int) place));
                    mass = 0;
                    moment = 0;
                }
                mass += weight;
                moment = Math.fma(weight, place, moment);
            }
        }
        shareOut(at + MOMENTS, knot, mass, moment);
        setMoments(at, mean, Elementary.log(variance) / 2, least);
    }

    static double knotsPerLog(double variance) {
        return MIDDLE_KNOT / (REACH * Math.sqrt(variance));
    }

    void setMoments(int at, double mean, double spread, double least) {
        features[at] = mean;
        features[at + 1] = spread;
        features[at + 2] = mean * mean;
        features[at + 3] = mean * spread;
        features[at + 4] = spread * spread;
        features[at + 5] = least;
    }

    private void shareOut(int first, int knot, double mass, double moment) {
        features[first + knot] += mass * (knot + 1) - moment;
        features[first + knot + 1] += moment - mass * knot;
    }
}
