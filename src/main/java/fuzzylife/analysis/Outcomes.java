package fuzzylife.analysis;

import fuzzylife.estimand.Target;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Yield;
import fuzzylife.numerics.kernel.Kernels;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a method gave for a block of samples, in columns with one slot for each. NaN marks a value that does not exist.
 */
public final class Outcomes {
    /** What the reason begins with when a fit succeeded, but a target has no finite value at it. */
    public static final String NO_VALUE = "no-value-of-";

    private final boolean hasStandardErrors;
    private final double[][] estimates;
    private final double[][] standardErrors;
    private final @Nullable Failure[] failures;
    private final List<Band> bands;
    private boolean hasEverFailed;

    public Outcomes(Method method, int targets, int slots) {
        int padded = Kernels.padded(slots);
        hasStandardErrors = method.yields(Yield.COVARIANCE) || method.yields(Yield.EXPECTATIONS);
        estimates = new double[targets][padded];
        standardErrors = new double[targets][padded];
        failures = new Failure[padded];
        bands = method.bands().stream()
                .map(name -> new Band(name, targets, slots))
                .toList();
        for (double[] column : standardErrors) {
            Arrays.fill(column, Double.NaN);
        }
    }

    /** A target's column. Only its analysis may write to it. */
    public double[] estimates(int target) {
        return estimates[target];
    }

    public double[] standardErrors(int target) {
        return standardErrors[target];
    }

    /** Whether the method gives standard errors at all. */
    public boolean hasStandardErrors() {
        return hasStandardErrors;
    }

    /** Why a slot has no estimate, or null. */
    public @Nullable Failure failure(int slot) {
        return failures[slot];
    }

    /** False as long as no slot of any block has failed, so that none needs to be looked at. */
    public boolean hasEverFailed() {
        return hasEverFailed;
    }

    void setFailure(int slot, @Nullable Failure failure) {
        if (failure != null || hasEverFailed) {
            failures[slot] = failure;
            hasEverFailed = true;
        }
    }

    /** Writes what tallies and kept rows need of one slot. */
    public void write(int slot, DataOutput out) throws IOException {
        writeFailure(failures[slot], out);
        for (int target = 0; target < estimates.length; target++) {
            out.writeDouble(estimates[target][slot]);
            out.writeDouble(standardErrors[target][slot]);
        }
        for (Band band : bands) {
            band.write(slot, out);
        }
    }

    public void read(int slot, DataInput in) throws IOException {
        setFailure(slot, readFailure(in));
        for (int target = 0; target < estimates.length; target++) {
            estimates[target][slot] = in.readDouble();
            standardErrors[target][slot] = in.readDouble();
        }
        for (Band band : bands) {
            band.read(slot, in);
        }
    }

    /** Writes the reason without the explanation, which no table holds. */
    static void writeFailure(@Nullable Failure failure, DataOutput out) throws IOException {
        out.writeBoolean(failure != null);
        if (failure != null) {
            out.writeUTF(failure.reason());
        }
    }

    static @Nullable Failure readFailure(DataInput in) throws IOException {
        return in.readBoolean() ? new Failure(in.readUTF(), "") : null;
    }

    /** In the order of {@link Method#bands}. */
    public List<Band> bands() {
        return bands;
    }

    public List<Band> bands(Interval interval) {
        return bands.stream().filter(band -> band.interval().equals(interval)).toList();
    }

    /** Why some of an interval's ends are missing in a slot, or null. */
    public static @Nullable Failure failure(List<Band> ofInterval, int slot) {
        for (int i = 0; i < ofInterval.size(); i++) {
            Failure failure = ofInterval.get(i).failure(slot);
            if (failure != null) {
                return failure;
            }
        }
        return null;
    }

    /** The failure of a target that has no finite value although the fit succeeded, or null. */
    public @Nullable Failure missingValue(int index, Target target, int slot) {
        return failures[slot] != null || Double.isFinite(estimates[index][slot])
                ? null
                : new Failure(
                        NO_VALUE + target.label().replace(" = ", "=").replace(' ', '-'),
                        target.label()
                                + " has no finite value at the estimate,"
                                + " or no posterior expectation that can be trusted");
    }
}
