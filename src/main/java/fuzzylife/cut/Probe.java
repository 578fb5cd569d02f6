package fuzzylife.cut;

import fuzzylife.fuzzy.Box;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An estimator on plain numbers, taken at points of a box. Each call gives its values there, or null for none. */
interface Probe {
    /** Whether a call costs O(1), so that a search can afford to visit every unit. */
    boolean isCheap();

    /** The staircases that suit it. */
    List<Route> staircases(Box box);

    double @Nullable [] along(Route route, double position);

    double @Nullable [] at(double[] point);

    /** At the point last given to {@link #at}, with one or two units set to other values. */
    double @Nullable [] changed(double[] point, int unit, double value, int other, double otherValue);
}
