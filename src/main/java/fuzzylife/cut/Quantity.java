package fuzzylife.cut;

import fuzzylife.family.Behaviour;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Something to be ranged over a box, read off an estimator's values.
 *
 * @param link the same on a scale without bounds, on which a search compares it
 * @param behaviour as a function of the units
 * @param atConstant its limit as all units come to one time
 */
record Quantity(
        ToDoubleFunction<double[]> link,
        DoubleUnaryOperator unlink,
        Behaviour behaviour,
        DoubleUnaryOperator atConstant) {}
