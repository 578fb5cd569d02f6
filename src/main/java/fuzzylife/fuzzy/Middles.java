package fuzzylife.fuzzy;

import fuzzylife.numerics.kernel.Kernels;

/** The {@link Sample#middle} of every row at once. */
public final class Middles {
    private Middles() {}

    /** {@code out} must be padded to a multiple of the lanes, and its padding may be overwritten. */
    public static void write(Sample sample, double[] out) {
        if (sample.plain) {
            System.arraycopy(sample.corner(0), 0, out, 0, sample.size());
        } else if (sample.anyCensored() || sample.leastLower() < 0) {
            for (int row = 0; row < sample.size(); row++) {
                out[row] = sample.middle(row);
            }
        } else {
            int padded = Kernels.padded(sample.size());
            Kernels.COLUMNS.combine(sample.corner(0), 1, sample.corner(1), 1, out, padded);
            Kernels.COLUMNS.combine(out, 1, sample.corner(2), 1, out, padded);
            Kernels.COLUMNS.combine(out, 0.25, sample.corner(3), 0.25, out, padded);
        }
    }
}
