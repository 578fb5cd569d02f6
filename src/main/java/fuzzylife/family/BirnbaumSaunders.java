package fuzzylife.family;

import fuzzylife.expression.Expression;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Normal;
import java.util.List;

/** S(t) = Φ((√(scale / t) - √(t / scale)) / shape). */
public record BirnbaumSaunders() implements KnownFamily {
    @Override
    public String name() {
        return "birnbaum-saunders";
    }

    @Override
    public String description() {
        return "Phi((sqrt(scale / t) - sqrt(t / scale)) / shape)";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.positive("shape"), Parameter.positive("scale"));
    }

    /** (t - scale) / (shape √(scale t)), which is standard normal. */
    private static Expression standardised(Expression t, List<Expression> p) {
        return t.minus(p.get(1))
                .times(t.sqrt().reciprocal())
                .times(p.get(1).log().times(-0.5).minus(p.get(0).log()).exp());
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> p) {
        return standardised(t, p).negate().logNormalCdf();
    }

    @Override
    public Expression logDensity(Expression t, List<Expression> p) {
        Expression scale = p.get(1);
        Expression square = t.minus(scale)
                .square()
                .over(t)
                .times(scale.log().plus(p.get(0).log().times(2)).negate().exp());
        Expression constant =
                p.get(0).times(2).log().plus(scale.log().times(0.5)).plus(Normal.LOG_ROOT_TWO_PI);
        return t.plus(scale)
                .log()
                .minus(t.log().times(1.5))
                .minus(square.times(0.5))
                .minus(constant);
    }

    @Override
    public double mean(double[] p) {
        return p[1] * (1 + p[0] * p[0] / 2);
    }

    @Override
    public double variance(double[] p) {
        return p[0] * p[0] * p[1] * p[1] * (1 + 1.25 * p[0] * p[0]);
    }

    /** The squared coefficient of variation of this law stays below 5. */
    @Override
    public void matchMoments(double mean, double variance, double[] p) {
        double ratio = variance / (mean * mean);
        double square = ratio < 5 ? 2 * ratio / (1 - ratio + Math.sqrt(1 + 3 * ratio)) : Double.NaN;
        p[0] = Math.sqrt(square);
        p[1] = mean / (1 + square / 2);
    }

    @Override
    public void start(double mean, double variance, double logMean, double logVariance, double[] p) {
        p[1] = Elementary.exp(logMean);
        p[0] = Math.sqrt(Math.max(2 * (mean / p[1] - 1), logVariance));
    }
}
