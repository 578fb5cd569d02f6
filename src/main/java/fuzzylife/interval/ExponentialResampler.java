package fuzzylife.interval;

import fuzzylife.family.Domain;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.ExponentialStatistics;
import fuzzylife.numerics.RandomStream;
import java.util.Arrays;

/**
 * The bootstrap of exponential causes from sufficient statistics alone. A unit adds to a few counts and to the total
 * time, and these additions are packed side by side in the bits of one long. Adding up the longs of the drawn units
 * then gives all the statistics of a resample at once. A refit solves one equation, whose answer is often already
 * known.
 */
final class ExponentialResampler {
    /** The most bits that the counts may take. The rest of the long keeps the sum of times to ten digits or more. */
    private static final int MOST_COUNT_BITS = 28;

    private final ExponentialStatistics statistics;
    private final KnownRates knownRates;
    private final UnitSums unitSums = new UnitSums();
    private final boolean single;
    private final int[] causeShifts;
    private final long[] sums;
    private final double[] rates;
    private final double[] named;

    private long[] units = new long[0];
    private int bits;
    private int shapeShift;
    private int timeShift;
    private double timeUnit;

    ExponentialResampler(Model model, int resamples) {
        statistics = new ExponentialStatistics(model);
        knownRates = new KnownRates(statistics);
        single = !model.hasCauses();
        causeShifts = new int[model.causes() + 1];
        sums = new long[resamples];
        rates = new double[resamples];
        named = new double[resamples];
    }

    /** False if the sample has no such statistics, or they do not fit in a long. */
    boolean load(Sample sample) {
        if (sample.total() > UnitSums.MOST_UNITS || !statistics.load(sample, 3)) {
            return false;
        }
        int n = (int) sample.total();
        bits = 32 - Integer.numberOfLeadingZeros(n);
        shapeShift = 0;
        for (int cause = 0; cause < causeShifts.length; cause++) {
            causeShifts[cause] = statistics.failures()[cause] > 0 ? shapeShift : -1;
            shapeShift += statistics.failures()[cause] > 0 ? bits : 0;
        }
        timeShift = shapeShift + bits * statistics.shapes();
        if (timeShift > MOST_COUNT_BITS) {
            return false;
        }
        pack(sample, n);
        unitSums.load(units, n);
        knownRates.follow(bits);
        return true;
    }

    private void pack(Sample sample, int n) {
        double latest = Math.max(1e-280, sample.greatestLower());
        timeUnit = Math.scalb(1.0, Math.getExponent(n * latest) + 1 - (63 - timeShift));
        units = units.length < n ? new long[n] : units;
        for (int row = 0, unit = 0; row < sample.size(); unit += (int) sample.count(row++)) {
            int cause = statistics.causeOf(sample, row);
            int shape = statistics.shapeOfRow(row);
            long packed = (Math.round(ExponentialStatistics.originOf(sample, row) / timeUnit) << timeShift)
                    + (cause < 0 ? 0 : 1L << causeShifts[cause])
                    + (shape == ExponentialStatistics.NO_SHAPE ? 0 : 1L << (shapeShift + bits * shape));
            Arrays.fill(units, unit, unit + (int) sample.count(row), packed);
        }
    }

    /** Writes the means of the resamples that have an estimate into their columns, and returns how many those are. */
    int draw(RandomStream stream, double[][] means) {
        unitSums.draw(stream, sums);
        findRates();
        for (int j = 0; j < means.length; j++) {
            double[] column = means[j];
            int shift = single ? 0 : causeShifts[j + 1];
            for (int i = 0; i < sums.length; i++) {
                column[i] = single ? 1 / rates[i] : named[i] / (rates[i] * field(sums[i], shift));
            }
        }
        return keepFinite(means);
    }

    private void findRates() {
        long shapeMask = (1L << (timeShift - shapeShift)) - 1;
        // Multiplying by a 1 in each field of the causes adds them all up in the last one.
        long ones = ((1L << shapeShift) - 1) / ((1L << bits) - 1);
        for (int i = 0; i < sums.length; i++) {
            int all = field(sums[i] * ones, shapeShift - bits);
            named[i] = all - field(sums[i], causeShifts[0]);
            rates[i] = knownRates.rate(
                    all, (int) ((sums[i] >>> shapeShift) & shapeMask), (double) (sums[i] >>> timeShift) * timeUnit);
        }
    }

    private int keepFinite(double[][] means) {
        int firstLost = sums.length;
        for (double[] column : means) {
            firstLost = Domain.REAL.nextOutside(column, 0, firstLost);
        }
        int kept = firstLost;
        for (int i = firstLost; i < sums.length; i++) {
            boolean finite = true;
            for (double[] column : means) {
                column[kept] = column[i];
                finite &= Double.isFinite(column[i]);
            }
            kept += finite ? 1 : 0;
        }
        return kept;
    }

    /** A shift of -1 stands for a count that is always 0. */
    private int field(long word, int shift) {
        return shift < 0 ? 0 : (int) (word >>> shift) & ((1 << bits) - 1);
    }
}
