package fuzzylife.tally;

import fuzzylife.analysis.Band;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Outcomes;
import fuzzylife.estimate.Failure;
import fuzzylife.study.Precision;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** All that is kept of a run of replicates of one cell. Its size does not grow with their number. */
public final class Tally {
    private static final double[] NO_ERRORS = new double[0];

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

    private final int estimates;
    private final double[] data;
    private long replications;
    private Map<Fault, Occurrences> faults = Map.of();

    private Tally(int estimates, double[] data, long replications) {
        this.estimates = estimates;
        this.data = data;
        this.replications = replications;
    }

    public static Tally empty(Layout layout) {
        int rows = layout.estimates().size();
        return new Tally(
                rows, new double[rows * EstimateTally.SIZE + layout.intervals().size() * IntervalTally.SIZE], 0);
    }

    /** The tally of one block, from each method's outcomes. */
    public static Tally of(Layout layout, Outcomes[] outcomes, long firstReplicate, int size) {
        Tally tally = empty(layout);
        tally.replications = size;
        double[] scratch = new double[4];
        for (int row = 0; row < tally.estimates; row++) {
            Layout.Line line = layout.estimates().get(row);
            Outcomes own = outcomes[line.method()];
            double[] standardErrors = own.hasStandardErrors() ? own.standardErrors(line.target()) : NO_ERRORS;
            tally.estimate(row).set(own.estimates(line.target()), standardErrors, size, line.truth(), scratch);
            if (tally.estimate(row).count() < size) {
                tally.count(
                        line.method(),
                        "",
                        slot -> own.missingValue(line.target(), layout.target(line), slot),
                        firstReplicate,
                        size);
            }
        }
        for (int row = 0; row < layout.intervals().size(); row++) {
            Layout.Line line = layout.intervals().get(row);
            Outcomes own = outcomes[line.method()];
            tally.interval(row).set(own.bands().get(line.band()), own.estimates(line.target()), line, size);
        }
        for (int method = 0; method < outcomes.length; method++) {
            if (outcomes[method].hasEverFailed()) {
                tally.count(method, "", outcomes[method]::failure, firstReplicate, size);
            }
            for (Interval interval : layout.methods().get(method).intervals()) {
                List<Band> bands = outcomes[method].bands(interval);
                tally.count(method, interval.name(), slot -> Outcomes.failure(bands, slot), firstReplicate, size);
            }
        }
        return tally;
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

    int rows() {
        return estimates + (data.length - estimates * EstimateTally.SIZE) / IntervalTally.SIZE;
    }

    public EstimateTally estimate(int row) {
        return new EstimateTally(data, row * EstimateTally.SIZE);
    }

    public IntervalTally interval(int row) {
        return new IntervalTally(data, estimates * EstimateTally.SIZE + row * IntervalTally.SIZE);
    }

    public Map<Fault, Occurrences> faults() {
        return faults;
    }

    /** A row with no values, or a bias whose truth is zero, cannot reach a target and does not hold a cell back. */
    public boolean reaches(Precision precision, Layout layout) {
        for (int row = 0; row < estimates; row++) {
            double truth = Math.abs(layout.estimates().get(row).truth());
            if (truth > 0 && estimate(row).biasMcse() > precision.relativeBias() * truth) {
                return false;
            }
        }
        for (int row = 0; row < layout.intervals().size(); row++) {
            // Two hits and two misses more, so that a run of hits does not pass for an error of zero.
            IntervalTally interval = interval(row);
            double share = (interval.coverage() * interval.count() + 2) / (interval.count() + 4);
            if (Math.sqrt(share * (1 - share) / interval.count()) > precision.coverage()) {
                return false;
            }
        }
        return true;
    }

    /** This run followed by a later one. Rounding makes the grouping matter, which {@link Ledger} therefore fixes. */
    Tally plus(Tally later) {
        Tally sum = new Tally(estimates, data.clone(), replications + later.replications);
        for (int row = 0; row < estimates; row++) {
            sum.estimate(row).add(later.data);
        }
        for (int row = 0; row < rows() - estimates; row++) {
            sum.interval(row).add(later.data);
        }
        faults.forEach(sum::note);
        later.faults.forEach(sum::note);
        return sum;
    }

    public void write(DataOutput out) throws IOException {
        out.writeLong(replications);
        out.writeInt(estimates);
        out.writeInt(data.length);
        for (double value : data) {
            out.writeDouble(value);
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

    static Tally read(DataInput in) throws IOException {
        long replications = in.readLong();
        Tally tally = new Tally(in.readInt(), new double[in.readInt()], replications);
        for (int i = 0; i < tally.data.length; i++) {
            tally.data[i] = in.readDouble();
        }
        for (int left = in.readInt(); left > 0; left--) {
            tally.note(
                    new Fault(in.readInt(), in.readUTF(), in.readUTF()), new Occurrences(in.readLong(), in.readLong()));
        }
        return tally;
    }
}
