package fuzzylife.design;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.RandomStream;
import fuzzylife.observe.Units;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A rule for when units leave a life test. {@link Censorings} reads them. */
public interface Censoring extends Serializable {
    /** A worker for one thread and samples of n units, or of n groups. */
    Plan plan(int n);

    /** The number of units in each of the n groups; 1 if units are not grouped. */
    default int groupSize() {
        return 1;
    }

    /** The one time at which it censors, if that is fixed beforehand; else NaN. */
    default double fixedTime() {
        return Double.NaN;
    }

    /** Why it cannot be carried out with this n, or null. */
    default @Nullable String objection(int n) {
        return null;
    }

    /** Whether it fits only one n, as a list of withdrawals does. A scenario's other sizes are then not an error. */
    default boolean setsSize() {
        return false;
    }

    /** What it does with this n, for {@code plan}. */
    String describe(int n);

    /** Why the rule cannot have given a user's sample, or null. */
    default @Nullable String conflictWith(Sample sample) {
        return null;
    }

    /** Applies the rule to replicate after replicate. */
    @FunctionalInterface
    interface Plan {
        /** Ends the test or withdraws units. Random draws come from {@code stream} alone. */
        void apply(Units units, RandomStream stream);
    }
}
