package fuzzylife.tally;

import fuzzylife.analysis.Band;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Outcomes;
import fuzzylife.estimate.Failure;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.SumKernels;
import fuzzylife.study.Precision;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The summary of consecutive replicates of one cell. Only the sketches for medians grow with their number.
 *
 * <p>Its array holds "series", each an {@link EstimateTally}: one for each row of estimates, two for each long curve, and
 * two for each sample. An {@link IntervalTally} for each row of intervals follows.
 */
public final class Tally {
    /** The version of what {@link #write} writes. It is also the format version of a results folder. */
    public static final int FORMAT = 2;

    private static final int USUAL_FAULT_BYTES = 64;
    private static final double[] NO_ERRORS = new double[0];
    private static final ErrorSketch[] NO_SKETCHES = new ErrorSketch[0];
    private static final BitSet NO_SLOTS = new BitSet();

    /** A kind of failure: the method by index, the interval (empty for the estimate itself) and the reason. */
    public record Fault(int method, String interval, String reason) implements Comparable<Fault> {
        private static final Comparator<Fault> ORDER = Comparator.comparingInt(Fault::method)
                .thenComparing(Fault::interval)
                .thenComparing(Fault::reason);

        @Override
        public int compareTo(Fault other) {
            return ORDER.compare(this, other);
        }
    }

    /** How often a fault came, and in which replicate first. */
    public record Occurrences(long count, long first) {
        Occurrences plus(Occurrences other) {
            return new Occurrences(count + other.count, Math.min(first, other.first));
        }
    }

    private final int series;
    private final double[] data;
    private final ErrorSketch[] sketches;
    private long replications;
    /** The sums of a {@link Pairing}; empty if it holds none of the first replicates. */
    private double[] products = NO_ERRORS;

    private Map<Fault, Occurrences> faults = Map.of();

    private Tally(int series, double[] data, ErrorSketch[] sketches, long replications) {
        this.series = series;
        this.data = data;
        this.sketches = sketches;
        this.replications = replications;
    }

    public static Tally empty(Layout layout) {
        int rows = layout.estimates().size();
        int series = rows + 2 * (layout.longCurves().size() + layout.samples());
        ErrorSketch[] sketches = layout.settings().hasMedians() ? new ErrorSketch[rows] : NO_SKETCHES;
        Arrays.fill(sketches, ErrorSketch.EMPTY);
        return new Tally(
                series,
                new double[series * EstimateTally.SIZE + layout.intervals().size() * IntervalTally.SIZE],
                sketches,
                0);
    }

    /**
     * The tally of one block, from each method's outcomes.
     *
     * @param courses two columns for each sample: each replicate's number of failures, and the duration of its test
     */
    public static Tally of(Layout layout, Outcomes[] outcomes, double[][] courses, long firstReplicate, int size) {
        Tally tally = empty(layout);
        tally.replications = size;
        CommonReplicates common =
                layout.settings().hasCommonReplicates() ? new CommonReplicates(layout, outcomes, size) : null;
        double[] scratch = new double[SumKernels.ERROR_SUMS];
        double[][] estimates = new double[layout.estimates().size()][];
        for (int row = 0; row < estimates.length; row++) {
            Layout.Line line = layout.estimates().get(row);
            Outcomes own = outcomes[line.method()];
            estimates[row] = common == null ? own.estimates(line.target()) : common.estimates(line);
            double[] standardErrors = own.hasStandardErrors() ? own.standardErrors(line.target()) : NO_ERRORS;
            tally.estimate(row).set(estimates[row], standardErrors, size, line.truth(), firstReplicate, scratch);
            if (tally.estimate(row).count() < size) {
                tally.count(
                        line.method(),
                        "",
                        slot -> own.missingValue(line.target(), layout.target(line), slot),
                        firstReplicate,
                        size);
            }
            if (tally.sketches.length > 0) {
                tally.sketches[row] = ErrorSketch.of(estimates[row], size, line.truth());
            }
        }
        int next = estimates.length;
        double[][] integrated = new double[2 * layout.longCurves().size()][Kernels.padded(size)];
        for (int curve = 0; curve < layout.longCurves().size(); curve++) {
            integrate(
                    layout,
                    layout.longCurves().get(curve),
                    estimates,
                    integrated[2 * curve],
                    integrated[2 * curve + 1]);
        }
        for (double[] column : integrated) {
            tally.estimate(next++).set(column, NO_ERRORS, size, 0, firstReplicate, scratch);
        }
        if (firstReplicate < Pairing.REPLICATES) {
            tally.products = new Pairing(layout).sums(layout, estimates, integrated, size);
        }
        for (double[] column : courses) {
            tally.estimate(next++).set(column, NO_ERRORS, size, 0, firstReplicate, scratch);
        }
        for (int row = 0; row < layout.intervals().size(); row++) {
            Layout.Line line = layout.intervals().get(row);
            Outcomes own = outcomes[line.method()];
            tally.interval(row)
                    .set(
                            own.bands().get(line.band()),
                            own.estimates(line.target()),
                            line,
                            size,
                            common == null ? NO_SLOTS : common.leftOut(line));
        }
        tally.countFailures(layout, outcomes, common, firstReplicate, size);
        return tally;
    }

    /** For each replicate, the means over a curve's times of e² and of |e / truth|. */
    private static void integrate(
            Layout layout, Layout.Curve curve, double[][] estimates, double[] squares, double[] sizes) {
        double share = 1.0 / curve.rows().size();
        for (int row : curve.rows()) {
            double truth = layout.estimates().get(row).truth();
            Kernels.SUMS.addErrors(estimates[row], truth, share, share / truth, squares, sizes, squares.length);
        }
    }

    private void countFailures(
            Layout layout, Outcomes[] outcomes, @Nullable CommonReplicates common, long firstReplicate, int size) {
        for (int method = 0; method < outcomes.length; method++) {
            int own = method;
            if (common != null) {
                count(method, "", slot -> common.failure(own, slot), firstReplicate, size);
            }
            if (outcomes[method].hasEverFailed()) {
                count(method, "", outcomes[method]::failure, firstReplicate, size);
            }
            for (Interval interval : layout.methods().get(method).intervals()) {
                List<Band> bands = outcomes[method].bands(interval);
                count(method, interval.name(), slot -> Outcomes.failure(bands, slot), firstReplicate, size);
            }
        }
    }

    private void count(int method, String interval, IntFunction<@Nullable Failure> failures, long first, int size) {
        for (int slot = 0; slot < size; slot++) {
            Failure failure = failures.apply(slot);
            if (failure != null) {
                note(new Fault(method, interval, failure.reason()), new Occurrences(1, first + slot));
            }
        }
    }

    private void note(Fault fault, Occurrences occurrences) {
        faults = faults.isEmpty() ? new TreeMap<>() : faults;
        faults.merge(fault, occurrences, Occurrences::plus);
    }

    public long replications() {
        return replications;
    }

    double[] products() {
        return products;
    }

    private int intervals() {
        return (data.length - series * EstimateTally.SIZE) / IntervalTally.SIZE;
    }

    /** About how many rows its cell has in the tables. */
    int rows() {
        return series + intervals();
    }

    public EstimateTally estimate(int row) {
        // Format 1 has no series beyond the estimates.
        return row < series
                ? new EstimateTally(data, row * EstimateTally.SIZE)
                : new EstimateTally(new double[EstimateTally.SIZE], 0);
    }

    /** Empty unless the study has medians. */
    public ErrorSketch sketch(int row) {
        return sketches.length > 0 ? sketches[row] : ErrorSketch.EMPTY;
    }

    /** A long curve's mean e², or mean |e / truth|, in each replicate. The truth is set to 0, so the bias is their mean. */
    public EstimateTally integrated(Layout layout, int curve, boolean relative) {
        return estimate(layout.estimates().size() + 2 * curve + (relative ? 1 : 0));
    }

    /** A sample's number of failures, or its test's duration, in each replicate. Here too the bias is their mean. */
    public EstimateTally course(Layout layout, int sample, boolean duration) {
        return integrated(layout, layout.longCurves().size() + sample, duration);
    }

    public IntervalTally interval(int row) {
        return new IntervalTally(data, series * EstimateTally.SIZE + row * IntervalTally.SIZE);
    }

    public Map<Fault, Occurrences> faults() {
        return faults;
    }

    /**
     * Whether every row's Monte Carlo error meets its target. Rows with no values, and relative biases whose truth is
     * zero, are passed over.
     */
    public boolean reaches(Precision precision, Layout layout) {
        for (int row = 0; row < layout.estimates().size(); row++) {
            double truth = Math.abs(layout.estimates().get(row).truth());
            if (truth > 0 && estimate(row).biasMcse() > precision.relativeBias() * truth) {
                return false;
            }
        }
        for (int row = 0; row < layout.intervals().size(); row++) {
            // Add two hits and two misses, as Agresti and Coull do, so that 100% coverage has no error of zero.
            IntervalTally interval = interval(row);
            double share = (interval.coverage() * interval.count() + 2) / (interval.count() + 4);
            if (Math.sqrt(share * (1 - share) / interval.count()) > precision.coverage()) {
                return false;
            }
        }
        return true;
    }

    /**
     * The tally of these replicates and of later ones. Rounding depends on the grouping, so {@link Ledger} fixes it.
     */
    Tally plus(Tally later) {
        Tally sum = new Tally(
                series,
                data.clone(),
                sketches.length == 0 ? sketches : sketches.clone(),
                replications + later.replications);
        Arrays.setAll(sum.sketches, row -> sketches[row].plus(later.sketches[row]));
        for (int row = 0; row < series; row++) {
            sum.estimate(row).add(later.data);
        }
        for (int row = 0; row < intervals(); row++) {
            sum.interval(row).add(later.data);
        }
        sum.products = products;
        if (products.length > 0 && later.products.length > 0) {
            sum.products = new double[products.length];
            Arrays.setAll(sum.products, i -> products[i] + later.products[i]);
        }
        faults.forEach(sum::note);
        later.faults.forEach(sum::note);
        return sum;
    }

    /** About what {@link #write} writes. */
    long bytes() {
        return (long) Double.BYTES * (data.length + products.length)
                + Arrays.stream(sketches).mapToLong(ErrorSketch::bytes).sum()
                + (faults.size() + 1L) * USUAL_FAULT_BYTES;
    }

    public void write(DataOutput out) throws IOException {
        out.writeLong(replications);
        out.writeInt(series);
        out.writeInt(data.length);
        for (double value : data) {
            out.writeDouble(value);
        }
        // Products are optional, and are told from the count of sketches by its sign.
        if (products.length > 0) {
            out.writeInt(-products.length);
            for (double value : products) {
                out.writeDouble(value);
            }
        }
        out.writeInt(sketches.length);
        for (ErrorSketch sketch : sketches) {
            sketch.write(out);
        }
        out.writeInt(faults.size());
        for (Map.Entry<Fault, Occurrences> entry : faults.entrySet()) {
            out.writeInt(entry.getKey().method);
            out.writeUTF(entry.getKey().interval);
            out.writeUTF(entry.getKey().reason);
            out.writeLong(entry.getValue().count);
            out.writeLong(entry.getValue().first);
        }
    }

    static Tally read(DataInput in, int format) throws IOException {
        long replications = in.readLong();
        int series = in.readInt();
        int kept = format == 1 ? EstimateTally.FIRST_SIZE : EstimateTally.SIZE;
        double[] data = new double[in.readInt() + series * (EstimateTally.SIZE - kept)];
        for (int i = 0; i < data.length; i++) {
            // A field that the format lacks is NaN, and so are the measures that need it.
            data[i] = i < series * EstimateTally.SIZE && i % EstimateTally.SIZE >= kept ? Double.NaN : in.readDouble();
        }
        int count = format == 1 ? 0 : in.readInt();
        double[] products = count < 0 ? new double[-count] : NO_ERRORS;
        for (int i = 0; i < products.length; i++) {
            products[i] = in.readDouble();
        }
        ErrorSketch[] sketches = new ErrorSketch[count < 0 ? in.readInt() : count];
        for (int row = 0; row < sketches.length; row++) {
            sketches[row] = ErrorSketch.read(in);
        }
        Tally tally = new Tally(series, data, sketches, replications);
        tally.products = products;
        for (int left = in.readInt(); left > 0; left--) {
            tally.note(
                    new Fault(in.readInt(), in.readUTF(), in.readUTF()), new Occurrences(in.readLong(), in.readLong()));
        }
        return tally;
    }
}
