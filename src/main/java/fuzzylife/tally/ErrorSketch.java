package fuzzylife.tally;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A histogram of one estimate's errors, for their medians. A bin's width is at most 0.8% of the errors in it. Counts
 * add up exactly in any order. It is immutable, and holds only the bins in use.
 */
public final class ErrorSketch {
    static final ErrorSketch EMPTY = new ErrorSketch(new long[0]);

    /** An error's bin is its sign, its exponent and the first 7 of its 52 fraction bits. The other 45 are dropped. */
    private static final int DROPPED_BITS = 45;

    /** An entry is a bin, shifted left by this, plus its count. */
    private static final int COUNT_BITS = 44;

    private static final long COUNT_MASK = (1L << COUNT_BITS) - 1;

    /** In rising order of their errors. */
    private final long[] entries;

    private ErrorSketch(long[] entries) {
        this.entries = entries;
    }

    /** Of a block's finite estimates. */
    static ErrorSketch of(double[] estimates, int size, double truth) {
        long[] entries = new long[size];
        int count = 0;
        for (int slot = 0; slot < size; slot++) {
            double error = estimates[slot] - truth;
            if (Double.isFinite(error)) {
                long bin = Double.doubleToRawLongBits(Math.abs(error)) >>> DROPPED_BITS;
                entries[count++] = ((error < 0 ? -bin : bin) << COUNT_BITS) + 1;
            }
        }
        Arrays.sort(entries, 0, count);
        return joined(entries, count);
    }

    /** Adds up the sorted entries that share a bin. */
    private static ErrorSketch joined(long[] entries, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (kept > 0 && entries[kept - 1] >> COUNT_BITS == entries[i] >> COUNT_BITS) {
                entries[kept - 1] += entries[i] & COUNT_MASK;
            } else {
                entries[kept++] = entries[i];
            }
        }
        return new ErrorSketch(Arrays.copyOf(entries, kept));
    }

    ErrorSketch plus(ErrorSketch other) {
        long[] merged = new long[entries.length + other.entries.length];
        for (int own = 0, theirs = 0; own + theirs < merged.length; ) {
            boolean takesOwn =
                    theirs == other.entries.length || (own < entries.length && entries[own] <= other.entries[theirs]);
            merged[own + theirs] = takesOwn ? entries[own] : other.entries[theirs];
            own += takesOwn ? 1 : 0;
            theirs += takesOwn ? 0 : 1;
        }
        return joined(merged, merged.length);
    }

    /** The sketch of |e|. */
    public ErrorSketch absolute() {
        long[] folded = Arrays.stream(entries)
                .map(entry -> (Math.abs(entry >> COUNT_BITS) << COUNT_BITS) + (entry & COUNT_MASK))
                .sorted()
                .toArray();
        return joined(folded, folded.length);
    }

    private long count() {
        return Arrays.stream(entries).map(entry -> entry & COUNT_MASK).sum();
    }

    public double median() {
        return atRank((count() - 1) / 2.0);
    }

    /**
     * The rank of the true median has a standard deviation of √N / 2. So the errors at √N ranks either side of the
     * middle are four standard errors apart (McKean and Schrader, 1984).
     */
    public double medianMcse() {
        double middle = (count() - 1) / 2.0;
        double reach = Math.sqrt((double) count());
        // Those ranks may share a bin. The floor |median| / 500 is about the error that binning itself causes.
        return middle >= reach
                ? Math.max((atRank(middle + reach) - atRank(middle - reach)) / 4, Math.abs(median()) / 500)
                : Double.NaN;
    }

    /** Ranks count from 0, and one between two is interpolated. */
    private double atRank(double rank) {
        double below = atWholeRank((long) Math.floor(rank));
        return below + (rank - Math.floor(rank)) * (atWholeRank((long) Math.ceil(rank)) - below);
    }

    /** The errors in a bin are taken to lie evenly across it. */
    private double atWholeRank(long rank) {
        long before = 0;
        for (long entry : entries) {
            long count = entry & COUNT_MASK;
            if (rank < before + count) {
                long bin = entry >> COUNT_BITS;
                double near = Double.longBitsToDouble(Math.abs(bin) << DROPPED_BITS);
                double far = Double.longBitsToDouble((Math.abs(bin) + 1) << DROPPED_BITS);
                double share = (rank - before + 0.5) / count;
                return Long.signum(bin) * (near + (far - near) * (bin < 0 ? 1 - share : share));
            }
            before += count;
        }
        return Double.NaN;
    }

    long bytes() {
        return Integer.BYTES + (long) Long.BYTES * entries.length;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(entries.length);
        for (long entry : entries) {
            out.writeLong(entry);
        }
    }

    static ErrorSketch read(DataInput in) throws IOException {
        long[] entries = new long[in.readInt()];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = in.readLong();
        }
        return new ErrorSketch(entries);
    }
}
