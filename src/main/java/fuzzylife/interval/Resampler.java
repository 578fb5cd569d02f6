package fuzzylife.interval;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Binomial;
import fuzzylife.numerics.RandomStream;
import java.util.Arrays;

/**
 * Draws whole observations, with their causes and entry times, with replacement. A resample is the same rows with new
 * counts.
 */
final class Resampler {
    /** With more units than this for each row, counts come from binomials instead of single draws. */
    private static final int UNITS_PER_ROW = 64;

    private final Sample resample = new Sample();

    private Sample sample = resample;
    private int[] rowOfUnit = new int[0];
    private double[] counts = new double[0];
    private boolean grouped;

    void load(Sample original) {
        sample = original;
        counts = counts.length < sample.size() ? new double[sample.size()] : counts;
        grouped = sample.total() > (double) UNITS_PER_ROW * sample.size();
        if (!grouped) {
            rowOfUnit = rowOfUnit.length < sample.total() ? new int[(int) sample.total()] : rowOfUnit;
            for (int row = 0, unit = 0; row < sample.size(); unit += (int) sample.count(row++)) {
                Arrays.fill(rowOfUnit, unit, unit + (int) sample.count(row), row);
            }
        }
    }

    /** Draws a resample, and returns its count of each row. */
    double[] draw(RandomStream stream) {
        Arrays.fill(counts, 0);
        long units = (long) sample.total();
        if (grouped) {
            double mass = sample.total();
            for (int row = 0; row < sample.size(); row++) {
                counts[row] = (double) Binomial.draw(stream, units, sample.count(row) / mass);
                units -= (long) counts[row];
                mass -= sample.count(row);
            }
        } else {
            for (int unit = 0; unit < units; unit++) {
                counts[rowOfUnit[(int) stream.below(units)]]++;
            }
        }
        return counts;
    }

    /** The sample less one unit from each row {@code first}, {@code first + stride} and so on. */
    Sample without(int first, int stride) {
        for (int row = 0; row < sample.size(); row++) {
            counts[row] = sample.count(row) - (row % stride == first ? 1 : 0);
        }
        return withCounts();
    }

    /** The rows of the last resample. */
    Sample withCounts() {
        resample.clear();
        for (int row = 0; row < sample.size(); row++) {
            if (counts[row] > 0) {
                resample.addRow(sample, row, counts[row]);
            }
        }
        return resample;
    }
}
