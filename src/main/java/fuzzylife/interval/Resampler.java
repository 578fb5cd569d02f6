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
    private int[] drawn = rowOfUnit;
    private double[] counts = new double[0];
    private boolean grouped;

    void load(Sample original) {
        sample = original;
        counts = counts.length < sample.size() ? new double[sample.size()] : counts;
        grouped = isGrouped(sample);
        if (!grouped) {
            rowOfUnit = rowOfUnit.length < sample.total() ? new int[(int) sample.total()] : rowOfUnit;
            for (int row = 0, unit = 0; row < sample.size(); unit += (int) sample.count(row++)) {
                Arrays.fill(rowOfUnit, unit, unit + (int) sample.count(row), row);
            }
        }
    }

    static boolean isGrouped(Sample sample) {
        return sample.total() > (double) UNITS_PER_ROW * sample.size();
    }

    void draw(RandomStream stream) {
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
    }

    /** Draws several resamples into a table, which has a row of {@code width} counts for each row of the sample. */
    void draw(RandomStream stream, double[] table, int width) {
        int units = (int) Math.min(sample.total(), Integer.MAX_VALUE);
        if (grouped) {
            for (int column = 0; column < width; column++) {
                draw(stream);
                for (int row = 0; row < sample.size(); row++) {
                    table[row * width + column] = counts[row];
                }
            }
            return;
        }
        Arrays.fill(table, 0, sample.size() * width, 0);
        drawn = drawn.length < units ? new int[units] : drawn;
        for (int column = 0; column < width; column++) {
            stream.below(units, drawn, units);
            for (int unit = 0; unit < units; unit++) {
                table[rowOfUnit[drawn[unit]] * width + column]++;
            }
        }
    }

    /** Makes a column of such a table the last resample. */
    void take(double[] table, int width, int column) {
        for (int row = 0; row < sample.size(); row++) {
            counts[row] = table[row * width + column];
        }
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
