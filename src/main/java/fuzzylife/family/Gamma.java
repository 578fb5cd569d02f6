package fuzzylife.family;

import fuzzylife.expression.Expression;
import fuzzylife.numerics.Elementary;
import java.util.List;

/** S(t) = Q(shape, t / scale), the regularised upper incomplete gamma function. */
record Gamma() implements KnownFamily {
    @Override
    public String name() {
        return "gamma";
    }

    @Override
    public String description() {
        return "Q(shape, t / scale)";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.positive("shape"), Parameter.positive("scale"));
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> p) {
        return t.over(p.get(1)).logUpperGamma(p.get(0));
    }

    @Override
    public Expression logDensity(Expression t, List<Expression> p) {
        Expression x = t.over(p.get(1));
        return x.log().times(p.get(0)).minus(x).minus(t.log()).minus(p.get(0).logGamma());
    }

    @Override
    public double mean(double[] p) {
        return p[0] * p[1];
    }

    @Override
    public double variance(double[] p) {
        return p[0] * p[1] * p[1];
    }

    @Override
    public void matchMoments(double mean, double variance, double[] p) {
        p[0] = mean * mean / variance;
        p[1] = variance / mean;
    }

    /** An approximate root of ln shape - ψ(shape) = ln mean - mean of ln t. */
    @Override
    public void start(double mean, double variance, double logMean, double logVariance, double[] p) {
        double gap = Math.max(Elementary.log(mean) - logMean, 0.02 * Math.min(logVariance, 1));
        p[0] = (3 - gap + Math.sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap);
        p[1] = mean / p[0];
    }

    @Override
    public List<Behaviour> byMoments() {
        return List.of(Behaviour.CONCENTRATION, Behaviour.SPREAD);
    }
}
