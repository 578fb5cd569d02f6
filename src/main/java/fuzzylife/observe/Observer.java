package fuzzylife.observe;

import fuzzylife.fuzzy.LastSet;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes down replicate after replicate. Resamples are drawn by row, so the order of the rows and the merging of equal
 * ones are part of what a seed gives, and must never change.
 */
public final class Observer {
    private final Recording recording;
    private final Scheme.Recorder recorder;
    private final Defuzzify.@Nullable Worker defuzzifier;
    private final boolean hasCauses;
    private final boolean tiesAreLikely;
    private final RandomStream stream = new RandomStream(0);
    private final Trapezoid number = new Trapezoid();
    private final Sample sample = new Sample();

    public Observer(Recording recording, boolean hasCauses) {
        this.recording = recording;
        this.hasCauses = hasCauses;
        recorder = recording.recorder();
        Defuzzify defuzzify = recording.defuzzify();
        defuzzifier = defuzzify == null ? null : defuzzify.worker();
        tiesAreLikely = recording.mayTie();
    }

    /** The sample of the replicate with this stream key. The next call overwrites it. */
    public Sample observe(Units units, long key) {
        stream.restart(RandomStream.key(key, recording.key()));
        if (units.anyWithdrawals() || units.enterLate()) {
            recordOrWithdraw(units);
        } else if (recorder instanceof Schemes.Grid grid && !hasCauses) {
            recordCells(grid, units.times(), units.watched());
        } else {
            recordEach(units.times(), units.causes(), units.watched());
        }
        addSurvivors(units);
        if (recorder instanceof Schemes.Partition) {
            LastSet.declare(sample);
        }
        if (tiesAreLikely || units.leaveInBatches()) {
            sample.mergeEqualRows();
        }
        return sample;
    }

    private void recordEach(double[] times, int[] causes, int count) {
        sample.setUnits(causes, count);
        for (int i = 0; i < count; i++) {
            recorder.record(times[i], stream, number);
            sample.set(i, number);
        }
        if (defuzzifier != null) {
            for (int i = 0; i < count; i++) {
                sample.set(i, reported(sample.get(i, number), 0));
            }
        }
    }

    private void recordOrWithdraw(Units units) {
        sample.clear();
        for (int i = 0; i < units.watched(); i++) {
            // A withdrawn unit takes its draws too, so that censoring changes no other unit's record.
            recorder.record(units.times()[i], stream, number);
            if (units.withdrawal(i) < units.times()[i]) {
                addCensored(units.withdrawal(i), 1, units.entry(i));
            } else {
                sample.add(reported(number, units.entry(i)), 1, units.causes()[i], units.entry(i));
            }
        }
    }

    /** The times rise, so those that follow one and lie clearly within its cell need only be counted. */
    private void recordCells(Schemes.Grid grid, double[] times, int count) {
        sample.clear();
        for (int first = 0, next = 1; first < count; first = next++) {
            grid.record(times[first], stream, number);
            double limit = number.upper() * (1 - 1e-12);
            while (next < count && times[next] < limit && times[next] >= times[first]) {
                next++;
            }
            sample.add(reported(number, 0), next - first, 0);
        }
    }

    /** Adds the units whose lifetimes outlast the test, censored at its end or at their earlier withdrawal. */
    private void addSurvivors(Units units) {
        if (units.anyWithdrawals() || units.enterLate()) {
            for (int i = units.watched(); i < units.size(); i++) {
                addCensored(Math.min(units.end(), units.withdrawal(i)), 1, units.entry(i));
            }
        } else if (units.watched() < units.size()) {
            addCensored(units.end(), units.size() - units.watched(), 0);
        }
    }

    /**
     * A unit that enters after its censoring time is never watched. It is censored at its entry, which tells nothing.
     */
    private void addCensored(double time, int count, double entry) {
        sample.add(number.setCensored(Math.max(time, entry)), count, 0, entry);
    }

    private Trapezoid reported(Trapezoid recorded, double entry) {
        return defuzzifier == null ? recorded : recorded.setExact(defuzzifier.of(recorded, entry));
    }
}
