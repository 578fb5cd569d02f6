package fuzzylife.observe;

import fuzzylife.numerics.kernel.View;
import org.jspecify.annotations.Nullable;

/**
 * One replicate's units in the order of their true lifetimes, and how long each is watched. It is refilled each time.
 */
public final class Units {
    private final int size;
    private double[] times = new double[0];
    private int[] causes = new int[0];
    private double @Nullable [] entries;
    private int watched;
    private double end;
    private @Nullable View withdrawals;
    private boolean leaveInBatches;

    public Units(int size) {
        this.size = size;
    }

    /** Begins a replicate in which every unit is watched until it fails. The arrays are only read. */
    public void set(double[] newTimes, int[] newCauses, double @Nullable [] newEntries) {
        times = newTimes;
        causes = newCauses;
        entries = newEntries;
        watched = size;
        withdrawals = null;
        leaveInBatches = false;
    }

    /** Ends the test at a time by which the first {@code failures} units have failed. */
    public void endTest(int failures, double time) {
        watched = failures;
        end = time;
    }

    /** Gives each unit a time at which it leaves the test if it has not failed. */
    public void withdrawAt(View timeOfEach) {
        withdrawals = timeOfEach;
    }

    /** The same where many leave at one time, and so make one row. */
    public void withdrawInBatches(View timeOfEach) {
        withdrawals = timeOfEach;
        leaveInBatches = true;
    }

    boolean leaveInBatches() {
        return leaveInBatches;
    }

    /** How many units are seen to fail. */
    public int failures() {
        int failures = watched;
        for (int unit = 0; unit < watched && withdrawals != null; unit++) {
            failures -= withdrawal(unit) < times[unit] ? 1 : 0;
        }
        return failures;
    }

    /** The true time at which the last unit fails or leaves. */
    public double duration() {
        if (withdrawals == null) {
            return watched < size ? end : times[size - 1];
        }
        double latest = Double.NEGATIVE_INFINITY;
        for (int unit = 0; unit < size; unit++) {
            latest = Math.max(latest, Math.min(unit < watched ? times[unit] : end, withdrawal(unit)));
        }
        return latest;
    }

    public void replaceCauses(int[] reported) {
        causes = reported;
    }

    public int size() {
        return size;
    }

    public double[] times() {
        return times;
    }

    /** From 1; all 0 for a model without causes. */
    public int[] causes() {
        return causes;
    }

    double entry(int unit) {
        return entries == null ? 0 : entries[unit];
    }

    boolean enterLate() {
        return entries != null;
    }

    /** The units whose lifetimes end within the test. */
    int watched() {
        return watched;
    }

    double end() {
        return end;
    }

    boolean anyWithdrawals() {
        return withdrawals != null;
    }

    double withdrawal(int unit) {
        return withdrawals == null ? Double.POSITIVE_INFINITY : withdrawals.get(unit);
    }
}
