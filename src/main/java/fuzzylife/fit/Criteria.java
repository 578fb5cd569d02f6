package fuzzylife.fit;

import fuzzylife.numerics.Elementary;

/**
 * The information criteria of a fit. One that does not exist is NaN.
 *
 * @param parameters how many were estimated
 * @param units those of all samples, censored ones included
 */
public record Criteria(double logLikelihood, int parameters, double units) {
    public static final Criteria NONE = new Criteria(Double.NaN, 0, 0);

    public double aic() {
        return 2 * parameters - 2 * logLikelihood;
    }

    public double bic() {
        return parameters * Elementary.log(units) - 2 * logLikelihood;
    }

    /** AIC + 2p (p + 1) / (n - p - 1). */
    public double aicc() {
        return units > parameters + 1
                ? aic() + 2.0 * parameters * (parameters + 1) / (units - parameters - 1)
                : Double.NaN;
    }

    /** Hannan and Quinn's: -2 ℓ + 2p ln ln n. */
    public double hqic() {
        return units > 1 ? 2 * parameters * Elementary.log(Elementary.log(units)) - 2 * logLikelihood : Double.NaN;
    }

    /** Those of two separate fits, taken as one model of all their data. */
    Criteria plus(Criteria other) {
        return new Criteria(logLikelihood + other.logLikelihood, parameters + other.parameters, units + other.units);
    }
}
