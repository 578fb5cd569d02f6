package fuzzylife.fit;

import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Method;
import fuzzylife.input.Data;
import fuzzylife.numerics.Elementary;
import java.util.List;

/**
 * One model's fit to a user's data. A number that does not exist is NaN.
 *
 * @param data one sample, or those of strength and stress
 * @param estimation the fit or posterior itself, off which further targets can be read
 * @param statistics the cuts of the sample's own statistics; empty unless cuts were asked for
 * @param ranking every family tried; empty unless all were
 */
public record FitResult(
        List<Data> data,
        Estimation estimation,
        double logLikelihood,
        List<Estimate> estimates,
        List<IntervalEstimate> intervals,
        List<IntervalEstimate> statistics,
        List<RankedFamily> ranking,
        List<String> notes) {
    public Method method() {
        return estimation.method();
    }

    public double aic() {
        return 2 * estimation.coordinates().size() - 2 * logLikelihood;
    }

    /** With n the number of units in all samples, censored ones included. */
    public double bic() {
        return estimation.coordinates().size()
                        * Elementary.log(estimation.data().total())
                - 2 * logLikelihood;
    }

    FitResult withRanking(List<RankedFamily> families) {
        return new FitResult(data, estimation, logLikelihood, estimates, intervals, statistics, families, notes);
    }
}
