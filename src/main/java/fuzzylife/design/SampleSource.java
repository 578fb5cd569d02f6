package fuzzylife.design;

import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import fuzzylife.observe.Observer;
import fuzzylife.observe.Units;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Draws samples of one size under a design, on one thread. Each step of the design has its own substream. */
public final class SampleSource {
    private static final long CENSORING_KEY = RandomStream.key(0, "censor");
    private static final long MASK_KEY = RandomStream.key(0, "mask");

    private final Design design;
    private final Cohorts cohorts;

    /** The same cohorts, if a sample is just their lifetimes. */
    private final @Nullable Lifetimes untouched;

    private final Censoring.@Nullable Plan censoring;
    private final Observer observer;
    private final Units units;
    private final Sample ordered = new Sample();
    private final int[] reportedCauses;
    private final RandomStream stream = new RandomStream(0);
    private final long[] keys = new long[Kernels.LANES];

    public SampleSource(Design design, Model model, int n) {
        this.design = design;
        TrueLaw entry = design.entry();
        int size = n * design.groupSize();
        cohorts = entry == null ? new Lifetimes(model, size) : new LateEntrants(model, entry, size);
        boolean asDrawn = design.recording().isExact() && design.features().isEmpty() && !model.hasCauses();
        untouched = asDrawn ? (Lifetimes) cohorts : null;
        Censoring rule = design.censoring();
        censoring = rule == null ? null : rule.plan(n);
        observer = new Observer(design.recording(), model.hasCauses());
        units = new Units(size);
        reportedCauses = new int[design.mask() > 0 ? size : 0];
    }

    /** Takes the true parameter values. */
    public SampleSource at(double[] values) {
        cohorts.at(values);
        return this;
    }

    /** How many replicates are drawn at once: 1 or {@link Kernels#LANES}. */
    public int batch() {
        return cohorts.batch();
    }

    /** Draws the true lifetimes of a replicate from each of a batch of stream keys. */
    public void draw(long[] batchKeys) {
        System.arraycopy(batchKeys, 0, keys, 0, batch());
        cohorts.draw(keys);
    }

    /** Whether a batch's samples are plain lifetimes, interleaved in a {@link #table}. */
    public boolean hasTable() {
        return untouched != null && batch() > 1;
    }

    /** Whether a batch's samples are complete, with a row for each unit. */
    public boolean hasWholeBatches() {
        return batch() > 1
                && censoring == null
                && design.entry() == null
                && !design.recording().mayTie();
    }

    public View table() {
        return Objects.requireNonNull(untouched).table();
    }

    /** How many failures were seen in the last {@link #sample}, or in any of a table. */
    public int failures() {
        return hasTable() ? units.size() : units.failures();
    }

    /** The true time at which the test of the last {@link #sample} ended, or that of this place in a table. */
    public double duration(int place) {
        return hasTable() ? table().get((units.size() - 1) * Kernels.LANES + place) : units.duration();
    }

    /** The sample of the replicate with this place in the batch. The next call overwrites it. */
    public Sample sample(int place) {
        cohorts.fill(place, units);
        if (untouched != null) {
            ordered.setOrdered(units.times(), units.size());
            return ordered;
        }
        if (censoring != null) {
            censoring.apply(units, stream.restart(RandomStream.key(keys[place], CENSORING_KEY)));
        }
        if (design.mask() > 0) {
            stream.restart(RandomStream.key(keys[place], MASK_KEY));
            for (int unit = 0; unit < reportedCauses.length; unit++) {
                reportedCauses[unit] = stream.uniform() < design.mask() ? 0 : units.causes()[unit];
            }
            units.replaceCauses(reportedCauses);
        }
        return observer.observe(units, keys[place]);
    }
}
