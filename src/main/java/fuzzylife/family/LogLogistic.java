package fuzzylife.family;

import fuzzylife.expression.Expression;
import fuzzylife.numerics.ChebyshevTable;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.LineSearch;
import java.util.List;

/** S(t) = 1 / (1 + (t / scale)^shape). Moments of order {@code shape} and above do not exist. */
final class LogLogistic extends ShapeScaleFamily {
    private static final long serialVersionUID = 1;
    private static final ChebyshevTable LOG_INVERSE_SHAPE = new ChebyshevTable(
            ratio -> LineSearch.root(
                    x -> new LogLogistic().logRelativeVariance(x) - ratio,
                    Math.min(ratio, 0) - 2,
                    -0.69314718056,
                    1e-15),
            -40,
            1,
            60);

    @Override
    public String name() {
        return "log-logistic";
    }

    @Override
    public String description() {
        return "1 / (1 + (t / scale)^shape)";
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> p) {
        return standardised(t, p).exp().log1p().negate();
    }

    @Override
    public Expression logDensity(Expression t, List<Expression> p) {
        return logSlope(t, p).plus(standardised(t, p)).plus(logSurvival(t, p).times(2));
    }

    @Override
    public Expression lifetime(Expression cumulativeHazard, List<Expression> p) {
        return cumulativeHazard.expm1().pow(p.get(0).reciprocal()).times(p.get(1));
    }

    @Override
    public void start(double mean, double variance, double logMean, double logVariance, double[] p) {
        p[0] = Math.PI / Math.sqrt(3 * logVariance);
        p[1] = Elementary.exp(logMean);
    }

    @Override
    double cumulant(double x) {
        if (x >= 1) {
            return Double.POSITIVE_INFINITY;
        }
        return x == 0 ? 0 : Elementary.log(Math.PI * x / StrictMath.sin(Math.PI * x));
    }

    /** ln(tan y / y) at y = πx. */
    @Override
    double logMomentRatio(double x) {
        double y = Math.PI * x;
        if (y < 0.03) {
            return Elementary.log1p(y * y * (1.0 / 3 + y * y * (2.0 / 15 + y * y * (17.0 / 315 + y * y * 62 / 2835))));
        }
        return x >= 0.5 ? Double.POSITIVE_INFINITY : Elementary.log(StrictMath.tan(y) / y);
    }

    @Override
    double logInverseShape(double logRelativeVariance) {
        return LOG_INVERSE_SHAPE.applyAsDouble(logRelativeVariance);
    }

    @Override
    public List<Behaviour> byMoments() {
        return List.of(Behaviour.CONCENTRATION);
    }
}
