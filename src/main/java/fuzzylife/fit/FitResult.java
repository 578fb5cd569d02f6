package fuzzylife.fit;

import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Method;
import fuzzylife.family.JointModel;
import fuzzylife.family.Law;
import fuzzylife.family.Stratum;
import fuzzylife.goodness.Goodness;
import fuzzylife.input.Data;
import java.util.List;
import java.util.stream.Stream;

/**
 * One model's fit to a user's data. A number that does not exist is NaN.
 *
 * @param data one sample, or those of strength and stress
 * @param estimation the fit or posterior itself, off which further targets can be read
 * @param goodness for each sample
 * @param statistics the cuts of the sample's own statistics; empty unless cuts were asked for
 * @param ranking every family tried; empty unless there were rivals
 * @param runnersUp the few that came next in it
 * @param notes sentences on the fit, of which some begin with {@link #WARNING}
 */
public record FitResult(
        List<Data> data,
        Estimation estimation,
        Criteria criteria,
        List<Goodness> goodness,
        List<Estimate> estimates,
        List<IntervalEstimate> intervals,
        List<IntervalEstimate> statistics,
        List<RankedFamily> ranking,
        List<FittedModel> runnersUp,
        List<String> notes) {
    /** Begins a note which says that the numbers may be wrong. */
    public static final String WARNING = "Warning: ";

    /** A model at its estimate. */
    public record FittedModel(JointModel model, List<Double> values) {
        public Law law(int stratum) {
            Stratum own = model.strata().get(stratum);
            return new Law(own.model())
                    .at(own.values(values.stream().mapToDouble(value -> value).toArray()));
        }
    }

    public Method method() {
        return estimation.method();
    }

    FitResult withRanking(List<RankedFamily> families, List<FittedModel> next, List<String> moreNotes) {
        return new FitResult(
                data,
                estimation,
                criteria,
                goodness,
                estimates,
                intervals,
                statistics,
                families,
                next,
                Stream.concat(notes.stream(), moreNotes.stream()).distinct().toList());
    }
}
