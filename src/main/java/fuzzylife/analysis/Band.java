package fuzzylife.analysis;

import fuzzylife.cut.Range;
import fuzzylife.estimate.Failure;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The ends of one interval at one level, for each target and each slot of a block. NaN marks an end that is missing.
 */
public final class Band {
    private final Method.BandName name;
    private final double[][] lower;
    private final double[][] upper;
    private final boolean[][] lowerIsUnproven;
    private final boolean[][] upperIsUnproven;
    private final @Nullable Failure[] failures;
    private final int[] failedResamples;

    Band(Method.BandName name, int targets, int slots) {
        this.name = name;
        lower = new double[targets][slots];
        upper = new double[targets][slots];
        lowerIsUnproven = new boolean[targets][slots];
        upperIsUnproven = new boolean[targets][slots];
        failures = new Failure[slots];
        failedResamples = new int[slots];
    }

    void clear(int slot) {
        failures[slot] = null;
        failedResamples[slot] = 0;
        for (int target = 0; target < lower.length; target++) {
            lower[target][slot] = Double.NaN;
            upper[target][slot] = Double.NaN;
            lowerIsUnproven[target][slot] = false;
            upperIsUnproven[target][slot] = false;
        }
    }

    void write(int slot, DataOutput out) throws IOException {
        Outcomes.writeFailure(failures[slot], out);
        out.writeInt(failedResamples[slot]);
        for (int target = 0; target < lower.length; target++) {
            out.writeDouble(lower[target][slot]);
            out.writeDouble(upper[target][slot]);
            out.writeBoolean(lowerIsUnproven[target][slot]);
            out.writeBoolean(upperIsUnproven[target][slot]);
        }
    }

    void read(int slot, DataInput in) throws IOException {
        failures[slot] = Outcomes.readFailure(in);
        failedResamples[slot] = in.readInt();
        for (int target = 0; target < lower.length; target++) {
            lower[target][slot] = in.readDouble();
            upper[target][slot] = in.readDouble();
            lowerIsUnproven[target][slot] = in.readBoolean();
            upperIsUnproven[target][slot] = in.readBoolean();
        }
    }

    /** Takes two ends in either order, or notes the failure if one is missing. */
    public void set(int target, int slot, double one, double other, Failure ifMissing) {
        lower[target][slot] = Math.min(one, other);
        upper[target][slot] = Math.max(one, other);
        if (Double.isNaN(one) || Double.isNaN(other)) {
            fail(slot, ifMissing);
        }
    }

    /** Takes a cut. */
    public void set(int target, int slot, Range range) {
        set(target, slot, range.lower(), range.upper(), Failure.OUT_OF_RANGE);
        lowerIsUnproven[target][slot] = !range.lowerIsProven();
        upperIsUnproven[target][slot] = !range.upperIsProven();
    }

    public void fail(int slot, Failure failure) {
        failures[slot] = failure;
    }

    public void setFailedResamples(int slot, int count) {
        failedResamples[slot] = count;
    }

    public Interval interval() {
        return name.interval();
    }

    public double level() {
        return name.level();
    }

    public double lower(int target, int slot) {
        return lower[target][slot];
    }

    public double upper(int target, int slot) {
        return upper[target][slot];
    }

    /** Whether the lower end of a cut is only the best found. */
    public boolean lowerIsUnproven(int target, int slot) {
        return lowerIsUnproven[target][slot];
    }

    public boolean upperIsUnproven(int target, int slot) {
        return upperIsUnproven[target][slot];
    }

    /** Why some target's ends are missing, or null. */
    public @Nullable Failure failure(int slot) {
        return failures[slot];
    }

    public int failedResamples(int slot) {
        return failedResamples[slot];
    }
}
