package fuzzylife.family;

import fuzzylife.expression.Expression;
import java.util.List;

/**
 * The law of aX + bY, with X and Y exponential at one rate. With x = rate t, u ≥ v the two constants, g = 1/v - 1/u
 * and w = (1 - e^(-gx)) / g, S = e^(-x/u) (1 + w / u). This does not cancel as a nears b, where w tends to x.
 */
public record ExponentialSum() implements KnownFamily {
    /** Keeps w defined at a = b. */
    private static final double LEAST_GAP = 1e-40;

    @Override
    public String name() {
        return "exponential-sum";
    }

    @Override
    public String description() {
        return "that of aX + bY, with X and Y exponential at the rate";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.positive("rate"),
                new Parameter("a", Domain.POSITIVE, true),
                new Parameter("b", Domain.POSITIVE, true));
    }

    private static Expression larger(List<Expression> p) {
        return p.get(1).plus(p.get(2).minus(p.get(1)).positivePart());
    }

    /** g × rate, so that g x is this times t. */
    private static Expression decay(List<Expression> p) {
        Expression difference = p.get(1).reciprocal().minus(p.get(2).reciprocal());
        return difference
                .square()
                .sqrt()
                .plus(larger(p).reciprocal().times(LEAST_GAP))
                .times(p.get(0));
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> p) {
        Expression exponent = decay(p).times(t).negate();
        Expression unit = p.get(0).over(decay(p).times(larger(p)));
        return exponent.expm1()
                .times(unit)
                .negate()
                .log1pMinusX()
                .minus(exponent.expm1MinusX().times(unit));
    }

    @Override
    public Expression logDensity(Expression t, List<Expression> p) {
        Expression constant =
                p.get(0).square().over(p.get(1).times(p.get(2))).log().minus(decay(p).log());
        Expression rise = decay(p).times(t).negate().expm1().negate().log();
        return rise.minus(p.get(0).over(larger(p)).times(t)).plus(constant);
    }

    @Override
    public double mean(double[] p) {
        return (p[1] + p[2]) / p[0];
    }

    @Override
    public double variance(double[] p) {
        return (p[1] * p[1] + p[2] * p[2]) / (p[0] * p[0]);
    }

    @Override
    public void matchMoments(double mean, double variance, double[] p) {
        p[0] = (p[1] + p[2]) / mean;
    }
}
