package fuzzylife.likelihood.quadrature;

import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A selection of a sample's rows. {@link #gather} presents a run of them as columns. */
public final class Rows {
    /** The four corners of the rows last gathered. The last row is repeated up to a multiple of the lanes. */
    final double[][] corners = new double[Sample.CORNERS][0];

    double[] counts = new double[0];
    private double[] entries = counts;

    /** Room for copies of the corners, the counts and the entries. */
    private final double[][] buffers = new double[Sample.CORNERS + 2][0];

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

    /** The sample's number for one of these rows. */
    int source(int index) {
        return all ? index : rows[index];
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
            for (int corner = 0; corner < corners.length; corner++) {
                corners[corner] = gather(sample.corner(corner), first, count, corner);
            }
            counts = gather(sample.counts(), first, count, Sample.CORNERS);
            if (sample.has(Feature.LATE_ENTRY)) {
                entries = gather(sample.entries(), first, count, Sample.CORNERS + 1);
            }
            gatheredFrom = first;
        }
        return count;
    }

    /** A whole column needs no copy: only its padding is written. */
    private double[] gather(double[] column, int first, int count, int buffer) {
        double[] out = column;
        if (!all || count < size) {
            buffers[buffer] =
                    buffers[buffer].length < count ? new double[Kernels.padded(count + count / 2)] : buffers[buffer];
            out = buffers[buffer];
            if (all) {
                System.arraycopy(column, first, out, 0, count);
            } else {
                for (int i = 0; i < count; i++) {
                    out[i] = column[rows[first + i]];
                }
            }
        }
        Arrays.fill(out, count, Kernels.padded(count), out[count - 1]);
        return out;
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
