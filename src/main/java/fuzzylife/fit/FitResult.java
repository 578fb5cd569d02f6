package fuzzylife.fit;

import fuzzylife.analysis.Method;
import fuzzylife.input.Data;
import fuzzylife.numerics.Elementary;
import fuzzylife.table.Table;
import java.util.List;

/**
 * One family's fit to a data file. A number that does not exist is NaN.
 *
 * @param values the parameter estimates, fixed ones included
 * @param statistics the cuts of the sample's own statistics; empty unless cuts were asked for
 * @param ranking every family tried; empty unless all were
 */
public record FitResult(
        Data data,
        FitSettings settings,
        List<Double> values,
        double logLikelihood,
        Table estimates,
        Table intervals,
        Table statistics,
        Table ranking,
        List<String> notes) {
    public Method method() {
        return settings.method();
    }

    public double aic() {
        return 2 * method().parameterTargets().size() - 2 * logLikelihood;
    }

    /** With n the number of units, censored ones included. */
    public double bic() {
        return method().parameterTargets().size() * Elementary.log(data.sample().total()) - 2 * logLikelihood;
    }
}
