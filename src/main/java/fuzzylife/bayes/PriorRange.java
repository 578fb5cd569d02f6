package fuzzylife.bayes;

import fuzzylife.expression.Expression;
import fuzzylife.family.Domain;
import fuzzylife.numerics.Elementary;

/**
 * Maps the real line onto the values that a prior allows, so that a posterior has no edges. For a parameter at which a
 * support begins or ends, the data narrow those values further.
 */
record PriorRange(double least, double greatest) {
    /** With formulas for its finite ends. */
    Expression value(Expression u, Expression from, Expression to) {
        if (Double.isInfinite(greatest)) {
            return Double.isInfinite(least) ? u : u.exp().plus(from);
        }
        return Double.isInfinite(least)
                ? to.minus(u.negate().exp())
                : Domain.UNIT.unlink(u).times(to.minus(from)).plus(from);
    }

    /** The log of the map's slope, up to a constant. */
    Expression logSlope(Expression u) {
        if (Double.isInfinite(greatest)) {
            return Double.isInfinite(least) ? Expression.ZERO : u;
        }
        return Double.isInfinite(least) ? u.negate() : u.minus(u.exp().log1p().times(2));
    }

    /** The inverse map; a value outside gives a point near that edge. */
    double position(double value) {
        if (Double.isInfinite(greatest)) {
            return Double.isInfinite(least) ? value : value > least ? Elementary.log(value - least) : 0;
        }
        if (Double.isInfinite(least)) {
            return value < greatest ? -Elementary.log(greatest - value) : 0;
        }
        double share = (value - least) / (greatest - least);
        return Domain.UNIT.link(share <= 0 ? 0.02 : share >= 1 ? 0.98 : share);
    }
}
