package fuzzylife.likelihood.quadrature;

import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Some of the rows of a sample, and a stretch of them as columns. */
public final class Rows {
    /** The four corners of the rows last gathered. The last row is repeated up to a multiple of the lanes. */
    final double[][] corners = new double[Sample.CORNERS][0];

    double[] counts = new double[0];
    private double[] entries = counts;

    private Sample sample = new Sample();
    private int[] rows = new int[Kernels.LANES];
    private int size;
    private boolean all;
    private int gatheredFrom;

    public void reset(Sample newSample) {
        sample = newSample;
        size = 0;
        all = false;
        gatheredFrom = -1;
    }

    public void add(int row) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
        }
        rows[size++] = row;
    }

    /** Takes every row. It may not be mixed with {@link #add}. */
    public void addAll() {
        all = true;
        size = sample.size();
    }

    int size() {
        return size;
    }

    /** Whether a row may be censored. */
    boolean anyCensored() {
        return sample.anyCensored();
    }

    boolean mayEndBefore(double time) {
        return sample.leastUpper() < time;
    }

    /** Fills the columns with up to {@code most} rows from {@code first} on, and returns how many. */
    int gather(int first, int most) {
        int count = Math.min(most, size - first);
        if (first != gatheredFrom) {
            if (counts.length < count) {
                counts = new double[Kernels.padded(count + count / 2)];
                Arrays.setAll(corners, corner -> new double[counts.length]);
            }
            for (int corner = 0; corner < corners.length; corner++) {
                gather(sample.corner(corner), first, count, corners[corner]);
            }
            gather(sample.counts(), first, count, counts);
            if (sample.has(Feature.LATE_ENTRY)) {
                entries = entries.length < counts.length ? new double[counts.length] : entries;
                gather(sample.entries(), first, count, entries);
            }
            gatheredFrom = first;
        }
        return count;
    }

    private void gather(double[] column, int first, int count, double[] out) {
        if (all) {
            System.arraycopy(column, first, out, 0, count);
        } else {
            for (int i = 0; i < count; i++) {
                out[i] = column[rows[first + i]];
            }
        }
        Arrays.fill(out, count, Kernels.padded(count), out[count - 1]);
    }

    /** The time below which the membership of a gathered row is ignored: its entry, or zero. */
    double entry(int index) {
        return sample.has(Feature.LATE_ENTRY) ? entries[index] : 0;
    }

    /** Whether the unit of any of the gathered rows entered late, and after its membership began. */
    boolean anyClipped(int count) {
        return sample.has(Feature.LATE_ENTRY)
                && IntStream.range(0, count).anyMatch(index -> entries[index] > corners[0][index]);
    }

    /** Whether the gathered row with this index is censored. */
    boolean isCensored(int index) {
        return corners[3][index] == Double.POSITIVE_INFINITY;
    }
}
