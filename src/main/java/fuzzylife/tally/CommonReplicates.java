package fuzzylife.tally;

import fuzzylife.analysis.Outcomes;
import fuzzylife.estimate.Failure;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which replicates of a block every method could estimate, for a study that compares them on those alone. */
final class CommonReplicates {
    static final Failure LEFT_OUT = new Failure(
            "another-method-failed", "another method gave no estimate, and the study counts common replicates only");

    private final Layout layout;
    private final Outcomes[] outcomes;

    /** By the label of a target, the slots in which some method has no value of it. */
    private final Map<String, BitSet> missing = new HashMap<>();

    private final BitSet failed = new BitSet();

    CommonReplicates(Layout layout, Outcomes[] outcomes, int size) {
        this.layout = layout;
        this.outcomes = outcomes;
        for (Outcomes own : outcomes) {
            IntStream.range(0, size).filter(slot -> own.failure(slot) != null).forEach(failed::set);
        }
        for (Layout.Line line : layout.estimates()) {
            double[] estimates = outcomes[line.method()].estimates(line.target());
            BitSet slots = missing.computeIfAbsent(layout.target(line).label(), unused -> (BitSet) failed.clone());
            IntStream.range(0, size)
                    .filter(slot -> !Double.isFinite(estimates[slot]))
                    .forEach(slots::set);
        }
    }

    /** The slots that do not count for a row. */
    BitSet leftOut(Layout.Line line) {
        return Objects.requireNonNull(missing.get(layout.target(line).label()));
    }

    /** A row's estimates, with NaN in the slots that are left out. */
    double[] estimates(Layout.Line line) {
        double[] estimates = outcomes[line.method()].estimates(line.target()).clone();
        leftOut(line).stream().forEach(slot -> estimates[slot] = Double.NaN);
        return estimates;
    }

    /** {@link #LEFT_OUT} if this method gave a value in the slot that is dropped because another did not; else null. */
    @Nullable
    Failure failure(int method, int slot) {
        boolean isLost = layout.estimates().stream()
                .anyMatch(line -> line.method() == method
                        && leftOut(line).get(slot)
                        && Double.isFinite(outcomes[method].estimates(line.target())[slot]));
        return isLost ? LEFT_OUT : null;
    }
}
