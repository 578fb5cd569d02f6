package fuzzylife.estimate;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.likelihood.Coordinates;
import java.util.Arrays;
import org.apiguardian.api.API;

/** What an estimator found in one sample. It is overwritten from sample to sample. */
@API(status = STABLE, since = "1.0")
public final class Fit {
    private final double[] values;
    private final double[] covariance;
    private double logLikelihood;
    private Rival rival = Rival.NONE;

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

    @API(status = INTERNAL)
    public void setLogLikelihood(double value) {
        logLikelihood = value;
    }

    /** What the search found besides a single interior peak. */
    @API(status = INTERNAL)
    public Rival rival() {
        return rival;
    }

    @API(status = INTERNAL)
    public void setRival(Rival met) {
        rival = met;
    }

    /** Sets a maximum from its coordinates and their covariance. */
    @API(status = INTERNAL)
    public void set(Coordinates coordinates, double[] x, double[] ofCoordinates, double height) {
        coordinates.toValues(x, values);
        logLikelihood = height;
        Arrays.fill(covariance, 0);
        for (int row = 0; row < x.length; row++) {
            for (int column = 0; column < x.length; column++) {
                int a = coordinates.parameter(row);
                int b = coordinates.parameter(column);
                covariance[a * values.length + b] = ofCoordinates[row * x.length + column]
                        * coordinates.domain(a).slope(values[a])
                        * coordinates.domain(b).slope(values[b]);
            }
        }
    }

    /** The covariance of the coordinates, as {@link #set} was given it. */
    @API(status = INTERNAL)
    public double[] covarianceOf(Coordinates coordinates) {
        int size = coordinates.size();
        double[] own = new double[size * size];
        Arrays.setAll(own, entry -> {
            int a = coordinates.parameter(entry / size);
            int b = coordinates.parameter(entry % size);
            return covariance[a * values.length + b]
                    / (coordinates.domain(a).slope(values[a])
                            * coordinates.domain(b).slope(values[b]));
        });
        return own;
    }

    /** Copies the values, covariance and log-likelihood of another fit of the same model. */
    @API(status = INTERNAL)
    public Fit copy(Fit source) {
        System.arraycopy(source.values, 0, values, 0, values.length);
        System.arraycopy(source.covariance, 0, covariance, 0, covariance.length);
        logLikelihood = source.logLikelihood;
        return this;
    }

    /** Whether the values lie in their domains. */
    public boolean isAdmissible(Coordinates coordinates) {
        for (int i = 0; i < values.length; i++) {
            if (!coordinates.contains(i, values[i])) {
                return false;
            }
        }
        return true;
    }
}
