package fuzzylife.cut;

import fuzzylife.family.Behaviour;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * A function of an estimator's values whose range over a box is wanted.
 *
 * @param link the quantity on a scale without bounds, on which the search compares it
 * @param behaviour how it depends on the units' times
 * @param atConstant the limit of its link as all units come to one time
 */
record Quantity(
        ToDoubleFunction<double[]> link,
        DoubleUnaryOperator unlink,
        Behaviour behaviour,
        DoubleUnaryOperator atConstant) {}
