package fuzzylife.estimate;

import fuzzylife.likelihood.Coordinates;

/** What an estimator found in one sample. It is overwritten from sample to sample. */
public final class Fit {
    private final double[] values;
    private final double[] covariance;
    private double logLikelihood;

    public Fit(int parameters) {
        values = new double[parameters];
        covariance = new double[parameters * parameters];
    }

    /** Every parameter of the model, for the estimator to write. */
    public double[] values() {
        return values;
    }

    /** Their covariance by rows, which only maximum likelihood writes. */
    public double[] covariance() {
        return covariance;
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    void setLogLikelihood(double value) {
        logLikelihood = value;
    }

    /** Whether the values lie in their domains. */
    public boolean isAdmissible(Coordinates coordinates) {
        for (int i = 0; i < values.length; i++) {
            if (!coordinates.domain(i).contains(values[i])) {
                return false;
            }
        }
        return true;
    }
}
