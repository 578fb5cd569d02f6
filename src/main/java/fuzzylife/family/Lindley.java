package fuzzylife.family;

import fuzzylife.expression.Expression;
import java.util.List;

/** S(t) = (1 + theta t / (1 + theta)) exp(-theta t). */
record Lindley() implements KnownFamily {
    @Override
    public String name() {
        return "lindley";
    }

    @Override
    public String description() {
        return "(1 + theta t / (1 + theta)) exp(-theta t)";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.positive("theta"));
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> p) {
        Expression x = p.get(0).over(p.get(0).plus(1)).times(t);
        return x.log1pMinusX().minus(x.times(p.get(0)));
    }

    @Override
    public Expression logDensity(Expression t, List<Expression> p) {
        Expression theta = p.get(0);
        return t.log1p().minus(theta.times(t)).plus(theta.log().times(2).minus(theta.log1p()));
    }

    @Override
    public double mean(double[] p) {
        return (p[0] + 2) / (p[0] * (p[0] + 1));
    }

    @Override
    public double variance(double[] p) {
        double product = p[0] * (p[0] + 1);
        return (p[0] * (p[0] + 4) + 2) / (product * product);
    }

    /** The positive root of mean θ² + (mean - 1) θ - 2, in the form that does not cancel. */
    @Override
    public void matchMoments(double mean, double variance, double[] p) {
        double root = Math.sqrt((mean - 1) * (mean - 1) + 8 * mean);
        p[0] = mean > 1 ? 4 / (mean - 1 + root) : (1 - mean + root) / (2 * mean);
    }

    @Override
    public Support support() {
        return Support.fromZero(0);
    }
}
