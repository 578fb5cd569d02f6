package fuzzylife.order;

import fuzzylife.expression.Expression;

/**
 * One number from a term's values at many points: a sum, the least or the greatest.
 *
 * @param moves whether it depends on the parameters
 * @param depth one more than that of the deepest reduction in its term
 */
record Reduction(Fold fold, Over over, Expression term, boolean moves, int depth) {
    /** How the values become one. */
    enum Fold {
        SUM,
        MIN,
        MAX,
        /** The term is a probability, and the result is the sample's quantile there. */
        QUANTILE
    }

    /** The points at which the term is taken. */
    enum Over {
        /** The ordered failure times, one for each rank. */
        RANKS,
        /** Each failure time once. */
        DISTINCT,
        /** The failures that repeat an earlier time. */
        TIES,
        /** The right-censored units. */
        SURVIVORS,
        /** A single point, for a formula that stands outside any sum. */
        ONCE
    }
}
