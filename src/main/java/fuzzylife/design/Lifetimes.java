package fuzzylife.design;

import fuzzylife.family.Model;
import fuzzylife.family.Quantiles;
import fuzzylife.numerics.Order;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import fuzzylife.observe.Units;
import java.util.Arrays;

/** Units that are all watched from age 0. */
public final class Lifetimes implements Cohorts {
    /** Up to this size a block has enough replicates for each to take one lane of a vector. */
    private static final int LARGEST_INTERLEAVED = 2048;

    private final Model model;
    private final int n;
    private final int batch;
    private final Quantiles[] quantiles;
    private final RandomStream stream = new RandomStream(0);
    private final double[] times;
    private final int[] causes;
    private final double[] inverseRemaining;
    private View table;

    public Lifetimes(Model model, int n) {
        this.model = model;
        this.n = n;
        batch = model.hasCauses() || n > LARGEST_INTERLEAVED ? 1 : Kernels.LANES;
        times = new double[Kernels.padded(n)];
        table = new View(times);
        causes = new int[n];
        quantiles = new Quantiles[model.families().size()];
        Arrays.setAll(quantiles, i -> new Quantiles(model.families().get(i), batch * n));
        inverseRemaining = new double[n];
        Arrays.setAll(inverseRemaining, i -> -1.0 / (n - i));
    }

    @Override
    public Lifetimes at(double[] values) {
        for (int i = 0; i < quantiles.length; i++) {
            quantiles[i].at(values, model.offset(i));
        }
        return this;
    }

    @Override
    public int batch() {
        return batch;
    }

    /** By Rényi, the i-th least of n exponentials is Σ E_j / (n - j + 1) over j ≤ i, so one family needs no sort. */
    @Override
    public void draw(long[] keys) {
        if (model.hasCauses()) {
            drawInSeries(stream.restart(keys[0]));
            return;
        }
        double[] hazards = quantiles[0].hazards();
        if (batch > 1) {
            Kernels.DRAWS.runningLogSums(keys, inverseRemaining, hazards);
        } else {
            stream.restart(keys[0]).uniforms(times, 0, times.length);
            Kernels.COLUMNS.log(new View(times), hazards, times.length);
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += hazards[i] * inverseRemaining[i];
                hazards[i] = sum;
            }
        }
        table = quantiles[0].convert(batch * n);
    }

    private void drawInSeries(RandomStream source) {
        double[] least = new double[n];
        int[] first = new int[n];
        drawFirstFailures(quantiles, source, least, first);
        int[] order = Order.of(least, n);
        for (int i = 0; i < n; i++) {
            times[i] = least[order[i]];
            causes[i] = first[order[i]];
        }
    }

    /** Draws a lifetime for each cause of each unit, and keeps the least and its cause. */
    static void drawFirstFailures(Quantiles[] causes, RandomStream source, double[] least, int[] first) {
        for (int cause = 1; cause <= causes.length; cause++) {
            View drawn = causes[cause - 1].draw(source, Kernels.padded(least.length));
            for (int i = 0; i < least.length; i++) {
                if (cause == 1 || drawn.get(i) < least[i]) {
                    least[i] = drawn.get(i);
                    first[i] = cause;
                }
            }
        }
    }

    @Override
    public void fill(int place, Units units) {
        units.set(times(place), causes, null);
    }

    /** The batch's lifetimes, interleaved. */
    public View table() {
        return table;
    }

    /** The lifetimes of one replicate of the batch. The next call overwrites them. */
    public double[] times(int place) {
        if (batch > 1) {
            for (int i = 0; i < n; i++) {
                times[i] = table.get(i * Kernels.LANES + place);
            }
        } else if (!model.hasCauses()) {
            Kernels.COLUMNS.copy(table, times, times.length);
        }
        return times;
    }
}
