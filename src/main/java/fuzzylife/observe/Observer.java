package fuzzylife.observe;

import fuzzylife.family.Family;
import fuzzylife.family.Lifetimes;
import fuzzylife.family.Quantiles;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import org.jspecify.annotations.Nullable;

/** Applies one {@link Observation} to replicate after replicate. */
public final class Observer {
    private static final long CENSORING_KEY = RandomStream.key(0, "censor");

    private final Observation observation;
    private final boolean untouched;
    private final boolean tiesAreLikely;
    private final @Nullable Quantiles censoringLaw;
    private final RandomStream stream = new RandomStream(0);
    private final RandomStream censoringStream = new RandomStream(0);
    private final Trapezoid number = new Trapezoid();
    private final Sample sample = new Sample();

    public Observer(Observation observation, int n) {
        this.observation = observation;
        Scheme.Recorder recorder = observation.recorder();
        untouched = recorder instanceof Schemes.Exact && !observation.isCensored();
        tiesAreLikely = !(recorder instanceof Schemes.Exact
                || recorder instanceof Schemes.Factor
                || recorder instanceof Schemes.Spread);
        Family law = observation.censoring().law();
        double[] values = observation.censoring().values().stream()
                .mapToDouble(value -> value)
                .toArray();
        censoringLaw = law == null ? null : new Quantiles(law, n).at(values, 0);
    }

    /** Whether a sample is just the true lifetimes. */
    public boolean leavesUntouched(Lifetimes lifetimes) {
        return untouched && !lifetimes.hasCauses();
    }

    /** The sample of the replicate with this place in the batch and this stream key. The next call overwrites it. */
    public Sample observe(Lifetimes lifetimes, int place, long key) {
        double[] times = lifetimes.times(place);
        int n = lifetimes.size();
        if (leavesUntouched(lifetimes)) {
            sample.setOrdered(times, n);
            return sample;
        }
        stream.restart(RandomStream.key(key, observation.recordingKey()));
        int failures = Math.min(n, observation.censoring().failures());
        double end =
                failures > 0 ? times[failures - 1] : observation.censoring().time();
        int seen = failures > 0 ? failures : end == Double.POSITIVE_INFINITY ? n : countUpTo(end, times, n);
        if (censoringLaw != null) {
            censoringStream.restart(RandomStream.key(key, CENSORING_KEY));
            recordOrWithdraw(times, lifetimes.causes(), seen, censoringLaw.draw(censoringStream, Kernels.padded(n)));
        } else if (observation.recorder() instanceof Schemes.Grid grid && !lifetimes.hasCauses()) {
            recordCells(grid, times, seen);
        } else {
            recordEach(times, lifetimes.causes(), seen);
        }
        if (seen < n) {
            sample.add(number.setCensored(end), n - seen, 0);
        }
        if (tiesAreLikely) {
            sample.mergeEqualRows();
        }
        return sample;
    }

    private static int countUpTo(double end, double[] times, int n) {
        for (int i = 0; i < n; i++) {
            if (!(times[i] <= end)) {
                return i;
            }
        }
        return n;
    }

    private void recordEach(double[] times, int[] causes, int count) {
        Scheme.Recorder recorder = observation.recorder();
        sample.setUnits(causes, count);
        for (int i = 0; i < count; i++) {
            recorder.record(times[i], stream, number);
            sample.set(i, number);
        }
        for (int i = 0; observation.defuzzify() != null && i < count; i++) {
            sample.set(i, reported(sample.get(i, number)));
        }
    }

    private void recordOrWithdraw(double[] times, int[] causes, int count, View withdrawals) {
        sample.clear();
        for (int i = 0; i < count; i++) {
            observation.recorder().record(times[i], stream, number);
            if (withdrawals.get(i) < times[i]) {
                sample.add(number.setCensored(withdrawals.get(i)), 1, 0);
            } else {
                sample.add(reported(number), 1, causes[i]);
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
            sample.add(reported(number), next - first, 0);
        }
    }

    private Trapezoid reported(Trapezoid recorded) {
        Defuzzify defuzzify = observation.defuzzify();
        return defuzzify == null ? recorded : recorded.setExact(defuzzify.of(recorded));
    }
}
