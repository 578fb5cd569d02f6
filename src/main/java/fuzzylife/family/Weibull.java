package fuzzylife.family;

import fuzzylife.expression.Expression;
import fuzzylife.numerics.ChebyshevTable;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.GammaFunctions;
import fuzzylife.numerics.LineSearch;
import java.util.List;

/** S(t) = exp(-(t / scale)^shape). */
final class Weibull extends ShapeScaleFamily {
    private static final long serialVersionUID = 1;
    private static final double EULER = 0.5772156649015329;
    private static final double ZETA_2 = Math.PI * Math.PI / 6;
    private static final double ZETA_3 = 1.2020569031595942;
    private static final double ZETA_4 = 1.0823232337111381;
    private static final double ZETA_5 = 1.03692775514337;
    private static final double ZETA_6 = 1.0173430619844492;
    private static final ChebyshevTable LOG_GAMMA =
            new ChebyshevTable(x -> GammaFunctions.logGamma(1 + x), 0, 0.25, 40);
    private static final ChebyshevTable LOG_INVERSE_SHAPE = new ChebyshevTable(
            ratio -> LineSearch.root(
                    x -> new Weibull().logRelativeVariance(x) - ratio, Math.min(ratio, 0) - 2, 5.5, 1e-15),
            -40,
            1,
            60);

    @Override
    public String name() {
        return "weibull";
    }

    @Override
    public String description() {
        return "exp(-(t / scale)^shape)";
    }

    @Override
    public Expression logSurvival(Expression t, List<Expression> p) {
        return standardised(t, p).exp().negate();
    }

    @Override
    public Expression logDensity(Expression t, List<Expression> p) {
        return logSlope(t, p).plus(standardised(t, p)).plus(logSurvival(t, p));
    }

    @Override
    public Expression lifetime(Expression cumulativeHazard, List<Expression> p) {
        return cumulativeHazard.pow(p.get(0).reciprocal()).times(p.get(1));
    }

    @Override
    public void start(double mean, double variance, double logMean, double logVariance, double[] p) {
        p[0] = Math.sqrt(ZETA_2 / logVariance);
        p[1] = Elementary.exp(logMean + EULER / p[0]);
    }

    @Override
    double cumulant(double x) {
        return LOG_GAMMA.applyAsDouble(x);
    }

    @Override
    double logMomentRatio(double x) {
        if (x < 2e-3) {
            return x * x * (ZETA_2 - x * (2 * ZETA_3 - x * (3.5 * ZETA_4 - x * (6 * ZETA_5 - x * ZETA_6 * 31 / 3))));
        }
        return GammaFunctions.logGamma(1 + 2 * x) - 2 * GammaFunctions.logGamma(1 + x);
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
