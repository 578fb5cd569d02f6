package fuzzylife.family;

import fuzzylife.numerics.Kernels;
import fuzzylife.numerics.Order;
import fuzzylife.numerics.RandomStream;
import java.util.Arrays;

/** Draws the true lifetimes of replicates, each in rising order and with its causes. */
public final class Lifetimes {
    /** Replicates drawn at once: their running sums are independent, so the processor overlaps them. */
    public static final int BATCH = 4;

    private final Model model;
    private final int n;
    private final int stride;
    private final Quantiles[] quantiles;
    private final RandomStream stream = new RandomStream(0);
    private final double[] times;
    private final int[] causes;
    private final double[] inverseRemaining;

    public Lifetimes(Model model, int n) {
        this.model = model;
        this.n = n;
        stride = Kernels.padded(n);
        times = new double[BATCH * stride];
        causes = new int[BATCH * stride];
        quantiles = new Quantiles[model.families().size()];
        Arrays.setAll(
                quantiles, i -> new Quantiles(model.families().get(i), model.hasCauses() ? stride : times.length));
        inverseRemaining = new double[stride];
        Arrays.setAll(inverseRemaining, i -> i < n ? -1.0 / (n - i) : 0);
    }

    public Lifetimes at(double[] values) {
        for (int i = 0; i < quantiles.length; i++) {
            quantiles[i].at(values, model.offset(i));
        }
        return this;
    }

    /** Draws one replicate from each of {@link #BATCH} stream keys. */
    public void draw(long[] keys) {
        if (model.hasCauses()) {
            for (int slot = 0; slot < BATCH; slot++) {
                drawInSeries(stream.restart(keys[slot]), start(slot));
            }
            return;
        }
        for (int slot = 0; slot < BATCH; slot++) {
            stream.restart(keys[slot]).uniforms(times, start(slot), stride);
        }
        Kernels.BEST.logOfPositives(times, times.length);
        sumSpacings(quantiles[0].hazards());
        quantiles[0].convert(times, times.length);
    }

    /** Rényi: the i-th least of n exponentials is Σ E_j / (n - j + 1) over j up to i, so no sort is needed. */
    private void sumSpacings(double[] hazards) {
        for (int start = 0; start < times.length; start += 2 * stride) {
            sumTwo(times, inverseRemaining, hazards, start, start + stride);
        }
    }

    private static void sumTwo(double[] logs, double[] factors, double[] hazards, int one, int other) {
        double first = 0;
        double second = 0;
        for (int i = 0; i < factors.length; i++) {
            first += logs[one + i] * factors[i];
            second += logs[other + i] * factors[i];
            hazards[one + i] = first;
            hazards[other + i] = second;
        }
    }

    private void drawInSeries(RandomStream source, int start) {
        double[] least = new double[stride];
        double[] drawn = new double[stride];
        int[] first = new int[stride];
        for (int cause = 1; cause <= quantiles.length; cause++) {
            quantiles[cause - 1].draw(source, drawn, stride);
            for (int i = 0; i < n; i++) {
                if (cause == 1 || drawn[i] < least[i]) {
                    least[i] = drawn[i];
                    first[i] = cause;
                }
            }
        }
        int[] order = Order.of(least, n);
        for (int i = 0; i < n; i++) {
            times[start + i] = least[order[i]];
            causes[start + i] = first[order[i]];
        }
    }

    public int size() {
        return n;
    }

    public boolean hasCauses() {
        return model.hasCauses();
    }

    /** Where a replicate begins in {@link #times} and {@link #causes}. */
    public int start(int slot) {
        return slot * stride;
    }

    public double[] times() {
        return times;
    }

    public int[] causes() {
        return causes;
    }
}
