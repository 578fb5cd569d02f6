package fuzzylife.bayes;

import fuzzylife.expression.Expression;
import fuzzylife.family.Domain;
import fuzzylife.numerics.Elementary;

/** Maps the real line onto the values that a prior allows, so that a posterior has no edges. */
record PriorRange(double least, double greatest) {
    Expression value(Expression u) {
        if (Double.isInfinite(greatest)) {
            return Double.isInfinite(least) ? u : u.exp().plus(least);
        }
        return Domain.UNIT.unlink(u).times(greatest - least).plus(least);
    }

    /** The log of the map's slope, up to a constant. */
    Expression logSlope(Expression u) {
        if (Double.isInfinite(greatest)) {
            return Double.isInfinite(least) ? Expression.ZERO : u;
        }
        return u.minus(u.exp().log1p().times(2));
    }

    /** The inverse map; a value outside gives a point near that edge. */
    double position(double value) {
        if (Double.isInfinite(greatest)) {
            return Double.isInfinite(least) ? value : value > least ? Elementary.log(value - least) : 0;
        }
        double share = (value - least) / (greatest - least);
        return Domain.UNIT.link(share <= 0 ? 0.02 : share >= 1 ? 0.98 : share);
    }
}
