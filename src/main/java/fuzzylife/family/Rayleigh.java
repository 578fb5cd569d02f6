package fuzzylife.family;

import fuzzylife.expression.Expression;
import java.util.List;

/** S(t) = exp(-t² / theta). */
public record Rayleigh() implements KnownFamily {
    @Override
    public String name() {
        return "rayleigh";
    }

    @Override
    public String description() {
        return "exp(-t^2 / theta)";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.positive("theta"));
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> p) {
        return t.square().over(p.get(0)).negate();
    }

    @Override
    public Expression lifetime(Expression cumulativeHazard, List<Expression> p) {
        return cumulativeHazard.times(p.get(0)).sqrt();
    }

    @Override
    public double mean(double[] p) {
        return Math.sqrt(Math.PI * p[0]) / 2;
    }

    @Override
    public double variance(double[] p) {
        return p[0] * (1 - Math.PI / 4);
    }

    @Override
    public void matchMoments(double mean, double variance, double[] p) {
        p[0] = 4 * mean * mean / Math.PI;
    }

    @Override
    public void start(double mean, double variance, double logMean, double logVariance, double[] p) {
        p[0] = mean * mean + variance;
    }

    @Override
    public Support support() {
        return Support.fromZero(1);
    }
}
