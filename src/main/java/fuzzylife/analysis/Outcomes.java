package fuzzylife.analysis;

import fuzzylife.estimate.Failure;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a method gave for a block of samples, in columns with one slot for each. NaN marks a value that does not exist.
 * Intervals are indexed by {@link Method#bands} and then by target.
 */
public final class Outcomes {
    /** Whether the method gives standard errors at all. */
    public final boolean hasErrors;

    public final double[][] estimates;
    public final double[][] errors;
    public final double[][][] lower;
    public final double[][][] upper;
    /** Whether an end of a cut is only the best found. */
    public final boolean[][][] lowerIsUnproven;

    public final boolean[][][] upperIsUnproven;
    public final @Nullable Failure[] failures;
    /** By {@link Interval#ordinal}. */
    public final @Nullable Failure[][] intervalFailures;

    public final int[] failedResamples;

    Outcomes(int targets, int bands, int slots, boolean hasErrors) {
        this.hasErrors = hasErrors;
        int padded = Kernels.padded(slots);
        estimates = new double[targets][padded];
        errors = new double[targets][padded];
        lower = new double[bands][targets][padded];
        upper = new double[bands][targets][padded];
        lowerIsUnproven = new boolean[bands][targets][padded];
        upperIsUnproven = new boolean[bands][targets][padded];
        failures = new Failure[padded];
        intervalFailures = new Failure[Interval.values().length][padded];
        failedResamples = new int[padded];
        for (double[] column : errors) {
            Arrays.fill(column, Double.NaN);
        }
    }

    void clearIntervals(int slot) {
        failedResamples[slot] = 0;
        for (@Nullable Failure[] column : intervalFailures) {
            column[slot] = null;
        }
        for (int band = 0; band < lower.length; band++) {
            for (int target = 0; target < estimates.length; target++) {
                lower[band][target][slot] = Double.NaN;
                upper[band][target][slot] = Double.NaN;
            }
        }
    }

    /** Takes two ends in either order, or notes the failure if one is missing. */
    void setEnds(int band, Interval interval, int target, int slot, double one, double other, Failure ifMissing) {
        lower[band][target][slot] = Math.min(one, other);
        upper[band][target][slot] = Math.max(one, other);
        if (Double.isNaN(one) || Double.isNaN(other)) {
            intervalFailures[interval.ordinal()][slot] = ifMissing;
        }
    }
}
