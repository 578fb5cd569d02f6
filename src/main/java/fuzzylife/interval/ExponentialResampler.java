package fuzzylife.interval;

import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.ExponentialStatistics;
import fuzzylife.numerics.RandomStream;
import java.util.Arrays;

/**
 * The bootstrap of exponential causes from sufficient statistics alone. All that a unit adds to them is packed in one
 * long, so a resample is a sum of longs, and a refit solves one equation whose answer is often already known.
 */
final class ExponentialResampler {
    /** The counts' fields; the rest of the word keeps the sum of times to ten digits or more. */
    private static final int MOST_COUNT_BITS = 28;

    private static final int MOST_UNITS_IN_PAIRS = 128;
    private static final int REMEMBERED = 512;

    private final ExponentialStatistics statistics;
    private final boolean single;
    private final int[] causeShifts;
    private final long[] rememberedKeys = new long[REMEMBERED];
    private final double[] rememberedRates = new double[REMEMBERED];
    private long[] units = new long[0];
    private long[] pairs = units;
    private int n;
    private int bits;
    private int shapeShift;
    private int timeShift;
    private double timeUnit;

    ExponentialResampler(Model model) {
        statistics = new ExponentialStatistics(model);
        single = !model.hasCauses();
        causeShifts = new int[model.causes() + 1];
    }

    /** False if the sample's statistics do not fit in a word. */
    boolean load(Sample sample) {
        if (sample.total() > 1 << 14 || !statistics.load(sample, 3)) {
            return false;
        }
        n = (int) sample.total();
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
        pack(sample);
        Arrays.fill(rememberedKeys, -1);
        return true;
    }

    private void pack(Sample sample) {
        double latest = 1e-280;
        for (int row = 0; row < sample.size(); row++) {
            latest = Math.max(latest, sample.lower(row));
        }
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
        if (n <= MOST_UNITS_IN_PAIRS) {
            pairs = pairs.length < n * n ? new long[n * n] : pairs;
            for (int first = 0; first < n; first++) {
                for (int second = 0; second < n; second++) {
                    pairs[first * n + second] = units[first] + units[second];
                }
            }
        }
    }

    /** Writes one resample's means at {@code index} of their columns; false if it has no estimate. */
    boolean draw(RandomStream stream, double[][] means, int index) {
        long sum = n > MOST_UNITS_IN_PAIRS
                ? sumOfDraws(stream, units, n, n)
                : sumOfDraws(stream, pairs, (long) n * n, n / 2) + sumOfDraws(stream, units, n, n % 2);
        double[] failures = statistics.failures();
        long all = 0;
        for (int cause = 0; cause < failures.length; cause++) {
            long count = causeShifts[cause] < 0 ? 0 : field(sum, causeShifts[cause]);
            failures[cause] = (double) count;
            all += count;
        }
        double rate = rate((sum >>> shapeShift << shapeShift) | all);
        double total = 0;
        for (int j = 0; j < means.length; j++) {
            means[j][index] = single ? 1 / rate : (all - failures[0]) / (rate * failures[j + 1]);
            total += means[j][index];
        }
        return Double.isFinite(total);
    }

    /** Two draws from each random word; with at most 2^14 entries their chances are equal to four parts in a million. */
    private static long sumOfDraws(RandomStream stream, long[] table, long size, int draws) {
        long sum = 0;
        for (int left = draws; left > 1; left -= 2) {
            long word = stream.nextLong();
            sum += table[(int) (((word >>> 32) * size) >>> 32)] + table[(int) (((word & 0xffffffffL) * size) >>> 32)];
        }
        return draws % 2 == 0 ? sum : sum + table[(int) stream.below(size)];
    }

    private double rate(long key) {
        int place = (int) ((key * 0x9e3779b97f4a7c15L) >>> 55);
        if (rememberedKeys[place] != key) {
            statistics.setExposure((double) (key >>> timeShift) * timeUnit);
            for (int shape = 0; shape < statistics.shapes(); shape++) {
                statistics.shapeCounts()[shape] = (double) field(key, shapeShift + bits * shape);
            }
            rememberedKeys[place] = key;
            rememberedRates[place] = statistics.solveRate(2e-4);
        }
        return rememberedRates[place];
    }

    private long field(long word, int shift) {
        return (word >>> shift) & ((1L << bits) - 1);
    }
}
