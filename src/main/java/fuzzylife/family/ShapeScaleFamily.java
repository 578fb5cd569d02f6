package fuzzylife.family;

import fuzzylife.expression.Expression;
import fuzzylife.numerics.Elementary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A family in which ln t = ln scale + Z / shape for a fixed law of Z. Its moments all follow from the cumulant
 * function ln E e^(xZ).
 */
abstract class ShapeScaleFamily implements KnownFamily {
    private static final long serialVersionUID = 1;

    /** ln E e^(xZ), infinite where it does not exist. */
    abstract double cumulant(double x);

    /** The inverse of {@link #logRelativeVariance}. */
    abstract double logInverseShape(double logRelativeVariance);

    @Override
    public final List<Parameter> parameters() {
        return List.of(Parameter.positive("shape"), Parameter.positive("scale"));
    }

    static Expression standardised(Expression t, List<Expression> p) {
        return t.log().minus(p.get(1).log()).times(p.get(0));
    }

    /** ln(dz / dt). */
    static Expression logSlope(Expression t, List<Expression> p) {
        return p.get(0).log().minus(t.log());
    }

    /** ln E t² - 2 ln E t at x = 1 / shape. */
    abstract double logMomentRatio(double x);

    /** ln(variance / mean²) as a function of ln(1 / shape). */
    final double logRelativeVariance(double logInverseShape) {
        return Elementary.log(Elementary.expm1(logMomentRatio(Elementary.exp(logInverseShape))));
    }

    @Override
    public final double mean(double[] p) {
        return p[1] * Elementary.exp(cumulant(1 / p[0]));
    }

    @Override
    public final double variance(double[] p) {
        return mean(p) * mean(p) * Elementary.expm1(logMomentRatio(1 / p[0]));
    }

    @Override
    public final void matchMoments(double mean, double variance, double[] p) {
        double inverse = variance == 0 ? 0 : Elementary.exp(logInverseShape(Elementary.log(variance / (mean * mean))));
        p[0] = 1 / inverse;
        p[1] = mean * Elementary.exp(-cumulant(inverse));
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof ShapeScaleFamily that && name().equals(that.name());
    }

    @Override
    public final int hashCode() {
        return name().hashCode();
    }
}
