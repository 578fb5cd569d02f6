package fuzzylife.bayes;

import fuzzylife.expression.Expression;
import fuzzylife.family.Domain;
import fuzzylife.numerics.Elementary;

/**
 * Maps the real line onto the values that a prior allows, so that a posterior has no edges. For a parameter at which a
 * support begins or ends, the data narrow those values further.
 */
record PriorRange(double least, double greatest) {
    /**
     * The cap on {@link #scale} for a log or logit. A larger deviation means a plateau, whose edges need fine steps.
     */
    private static final double WIDEST_SCALE = 1.5;

    /** Whether the position is a logarithm or a logit, and not the value itself. */
    boolean isLogarithmic() {
        return Double.isFinite(least) || Double.isFinite(greatest);
    }

    boolean isBounded() {
        return Double.isFinite(least) && Double.isFinite(greatest);
    }

    /** The scale of a lattice, from the standard deviation that the curvature at a mode gives. */
    double scale(double deviation) {
        return isLogarithmic() ? Math.min(deviation, WIDEST_SCALE) : deviation;
    }

    Prior.Place place(Expression u, Prior prior) {
        return place(u, prior, Expression.constant(least), Expression.constant(greatest));
    }

    /** The parameter at position u, with the range's finite ends given as formulas. */
    Prior.Place place(Expression u, Prior prior, Expression from, Expression to) {
        if (isBounded()) {
            Expression width = to.minus(from);
            return new Prior.Place(
                    Domain.UNIT.unlink(u).times(width).plus(from),
                    Domain.UNIT.unlink(u.negate()).times(width).plus(to.negate().plus(prior.upper())));
        }
        Expression value = !isLogarithmic()
                ? u
                : Double.isFinite(least)
                        ? u.exp().plus(from)
                        : to.minus(u.negate().exp());
        return new Prior.Place(value, value.negate().plus(prior.upper()));
    }

    double value(double u) {
        if (isBounded()) {
            return least + (greatest - least) * Domain.UNIT.unlink(u);
        }
        return !isLogarithmic()
                ? u
                : Double.isFinite(least) ? least + Elementary.exp(u) : greatest - Elementary.exp(-u);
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
