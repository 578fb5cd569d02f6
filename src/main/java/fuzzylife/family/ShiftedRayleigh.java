package fuzzylife.family;

import fuzzylife.expression.Expression;
import java.util.List;

/** S(t) = exp(-(t - location)² / (2 scale²)) from the location on. */
public record ShiftedRayleigh() implements KnownFamily {
    private static final double UNIT_MEAN = Math.sqrt(Math.PI / 2);
    private static final double UNIT_VARIANCE = 2 - Math.PI / 2;

    @Override
    public String name() {
        return "shifted-rayleigh";
    }

    @Override
    public String description() {
        return "exp(-(t - location)^2 / (2 scale^2))";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("location", Domain.THRESHOLD), Parameter.positive("scale"));
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> p) {
        return t.minus(p.get(0)).positivePart().over(p.get(1)).square().times(-0.5);
    }

    @Override
    public Expression logDensity(Expression t, List<Expression> p) {
        Expression age = t.minus(p.get(0));
        return age.log()
                .minus(p.get(1).log().times(2))
                .minus(age.over(p.get(1)).square().times(0.5));
    }

    @Override
    public Expression lifetime(Expression cumulativeHazard, List<Expression> p) {
        return cumulativeHazard.times(2).sqrt().times(p.get(1)).plus(p.get(0));
    }

    @Override
    public double mean(double[] p) {
        return p[0] + UNIT_MEAN * p[1];
    }

    @Override
    public double variance(double[] p) {
        return UNIT_VARIANCE * p[1] * p[1];
    }

    @Override
    public void matchMoments(double mean, double variance, double[] p) {
        p[1] = Math.sqrt(variance / UNIT_VARIANCE);
        p[0] = mean - UNIT_MEAN * p[1];
    }

    @Override
    public Support support() {
        return Support.fromThreshold(0, 1);
    }

    @Override
    public List<Behaviour> byMoments() {
        return List.of(Behaviour.CONCENTRATION, Behaviour.SPREAD);
    }
}
