package fuzzylife.observe;

import fuzzylife.family.Family;
import fuzzylife.family.Lifetimes;
import fuzzylife.family.Quantiles;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.Kernels;
import fuzzylife.numerics.RandomStream;
import org.jspecify.annotations.Nullable;

/** Applies one {@link Observation} to replicate after replicate. */
public final class Observer {
    private static final long CENSORING_KEY = RandomStream.key(0, "censor");

    private final Observation observation;
    private final boolean untouched;
    private final boolean tiesAreLikely;
    private final @Nullable Quantiles censoringLaw;
    private final double[] withdrawals;
    private final RandomStream stream = new RandomStream(0);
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
        withdrawals = new double[law == null ? 0 : Kernels.padded(n)];
        double[] values = observation.censoring().values().stream()
                .mapToDouble(value -> value)
                .toArray();
        censoringLaw = law == null ? null : new Quantiles(law, withdrawals.length).at(values, 0);
    }

    /** The sample of the replicate with this stream key. The next call overwrites it. */
    public Sample observe(Lifetimes lifetimes, int slot, long key) {
        double[] times = lifetimes.times();
        int start = lifetimes.start(slot);
        int n = lifetimes.size();
        if (untouched && !lifetimes.hasCauses()) {
            sample.setOrdered(times, start, n);
            return sample;
        }
        if (censoringLaw != null) {
            censoringLaw.draw(stream.restart(RandomStream.key(key, CENSORING_KEY)), withdrawals, withdrawals.length);
        }
        stream.restart(RandomStream.key(key, observation.recordingKey()));
        sample.clear();
        int failures = Math.min(n, observation.censoring().failures());
        double end = failures > 0
                ? times[start + failures - 1]
                : observation.censoring().time();
        Defuzzify defuzzify = observation.defuzzify();
        int i = 0;
        for (; i < n && (failures > 0 ? i < failures : times[start + i] <= end); i++) {
            observation.recorder().record(times[start + i], stream, number);
            if (censoringLaw != null && withdrawals[i] < times[start + i]) {
                sample.add(number.setCensored(withdrawals[i]), 1, 0);
            } else {
                sample.add(
                        defuzzify == null ? number : number.setExact(defuzzify.of(number)),
                        1,
                        lifetimes.causes()[start + i]);
            }
        }
        if (i < n) {
            sample.add(number.setCensored(end), n - i, 0);
        }
        if (tiesAreLikely) {
            sample.mergeEqualRows();
        }
        return sample;
    }
}
