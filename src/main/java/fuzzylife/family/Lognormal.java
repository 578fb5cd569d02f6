package fuzzylife.family;

import fuzzylife.expression.Expression;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Normal;
import java.util.List;

/** S(t) = Φ((meanlog - ln t) / sdlog). */
record Lognormal() implements KnownFamily {
    @Override
    public String name() {
        return "lognormal";
    }

    @Override
    public String description() {
        return "Phi((meanlog - ln t) / sdlog)";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("meanlog", Domain.REAL), Parameter.positive("sdlog"));
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> p) {
        return p.get(0).minus(t.log()).over(p.get(1)).logNormalCdf();
    }

    @Override
    public Expression logDensity(Expression t, List<Expression> p) {
        Expression square = t.log().minus(p.get(0)).over(p.get(1)).square();
        return square.times(-0.5).minus(t.times(p.get(1)).log()).plus(-Normal.LOG_ROOT_TWO_PI);
    }

    @Override
    public double mean(double[] p) {
        return Elementary.exp(p[0] + p[1] * p[1] / 2);
    }

    @Override
    public double variance(double[] p) {
        return mean(p) * mean(p) * Elementary.expm1(p[1] * p[1]);
    }

    @Override
    public void matchMoments(double mean, double variance, double[] p) {
        double logVariance = Elementary.log1p(variance / (mean * mean));
        start(mean, variance, Elementary.log(mean) - logVariance / 2, logVariance, p);
    }

    @Override
    public void start(double mean, double variance, double logMean, double logVariance, double[] p) {
        p[0] = logMean;
        p[1] = Math.sqrt(logVariance);
    }

    @Override
    public List<Behaviour> byMoments() {
        return List.of(Behaviour.UNKNOWN, Behaviour.SPREAD);
    }

    @Override
    public List<Behaviour> byLikelihood() {
        return List.of(Behaviour.MONOTONE);
    }
}
