package fuzzylife.family;

import fuzzylife.expression.Expression;
import java.util.List;

/** S(t) = exp(-t / mean). */
public record Exponential() implements KnownFamily {
    @Override
    public String name() {
        return "exponential";
    }

    @Override
    public String description() {
        return "exp(-t / mean)";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.positive("mean"));
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> p) {
        return t.over(p.get(0)).negate();
    }

    @Override
    public Expression lifetime(Expression cumulativeHazard, List<Expression> p) {
        return cumulativeHazard.times(p.get(0));
    }

    @Override
    public double mean(double[] p) {
        return p[0];
    }

    @Override
    public double variance(double[] p) {
        return p[0] * p[0];
    }

    @Override
    public void matchMoments(double mean, double variance, double[] p) {
        p[0] = mean;
    }

    @Override
    public Support support() {
        return Support.fromZero(0);
    }
}
