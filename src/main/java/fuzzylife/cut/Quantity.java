package fuzzylife.cut;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Something to be ranged over a box, read off an estimator's values.
 *
 * @param link the same on a scale without bounds, on which a search compares it
 * @param atConstant its limit as all units come to one time
 */
record Quantity(
        ToDoubleFunction<double[]> link,
        DoubleUnaryOperator unlink,
        Behaviour behaviour,
        DoubleUnaryOperator atConstant) {
    /** What is known of a quantity as a function of the units, which is what lets an end be called proven. */
    enum Behaviour {
        /** It rises in every unit, or falls in every unit: its ends are at the two extreme corners. */
        MONOTONE,
        /** It is quasi-convex and treats units alike: least on the clamping route, greatest at a corner. */
        SPREAD,
        /** The same upside down. */
        CONCENTRATION,
        UNKNOWN
    }
}
