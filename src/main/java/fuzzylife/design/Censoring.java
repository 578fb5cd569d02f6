package fuzzylife.design;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.RandomStream;
import fuzzylife.observe.Units;
import fuzzylife.settings.Node;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A rule for when units leave a life test. {@link Censorings} lists the rules by their keys. */
public interface Censoring extends Serializable {
    /** A worker for one thread and samples of n units. */
    Plan plan(int n);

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

    /** What a rule may need to know of its scenario as it is read. */
    interface Context {
        int smallestSample();

        TrueLaw law(Node block);
    }
}
