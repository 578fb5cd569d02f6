package fuzzylife.estimate;

import fuzzylife.family.Family;
import fuzzylife.fuzzy.OrderedTimes;
import java.io.Serializable;

/** A built-in formula for one family. */
record ClosedForm(String name, String description, Family family, Formula formula) implements OrderEstimator {
    @FunctionalInterface
    interface Formula extends Serializable {
        void apply(OrderedTimes times, double[] values);
    }

    @Override
    public boolean supports(Family candidate) {
        return family.equals(candidate);
    }

    @Override
    public void estimate(OrderedTimes times, double[] values) {
        formula.apply(times, values);
    }
}
