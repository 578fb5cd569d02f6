package fuzzylife.family;

import fuzzylife.expression.Expression;
import java.util.List;

/** S(t) = exp(-rate (t - location)) from the location on. */
public record ShiftedExponential() implements KnownFamily {
    @Override
    public String name() {
        return "shifted-exponential";
    }

    @Override
    public String description() {
        return "exp(-rate (t - location))";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("location", Domain.THRESHOLD), Parameter.positive("rate"));
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> p) {
        return t.minus(p.get(0)).positivePart().times(p.get(1)).negate();
    }

    @Override
    public Expression logDensity(Expression t, List<Expression> p) {
        Expression age = t.minus(p.get(0));
        return age.step().log().plus(p.get(1).log()).minus(age.times(p.get(1)));
    }

    @Override
    public Expression lifetime(Expression cumulativeHazard, List<Expression> p) {
        return cumulativeHazard.over(p.get(1)).plus(p.get(0));
    }

    @Override
    public double mean(double[] p) {
        return p[0] + 1 / p[1];
    }

    @Override
    public double variance(double[] p) {
        return 1 / (p[1] * p[1]);
    }

    @Override
    public void matchMoments(double mean, double variance, double[] p) {
        p[0] = mean - Math.sqrt(variance);
        p[1] = 1 / Math.sqrt(variance);
    }

    @Override
    public Support support() {
        return Support.fromThreshold(0, 0);
    }

    @Override
    public List<Behaviour> byMoments() {
        return List.of(Behaviour.CONCENTRATION, Behaviour.CONCENTRATION);
    }

    @Override
    public List<Behaviour> byLikelihood() {
        return List.of(Behaviour.MONOTONE, Behaviour.INVERSE_MEAN_EXCESS);
    }
}
