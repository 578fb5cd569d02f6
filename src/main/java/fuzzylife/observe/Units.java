package fuzzylife.observe;

import fuzzylife.numerics.kernel.View;
import org.jspecify.annotations.Nullable;

/** One replicate's units in the order of their true lifetimes, and how long each is watched. It is refilled each time. */
public final class Units {
    private final int size;
    private double[] times = new double[0];
    private int[] causes = new int[0];
    private double @Nullable [] entries;
    private int watched;
    private double end;
    private @Nullable View withdrawals;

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
