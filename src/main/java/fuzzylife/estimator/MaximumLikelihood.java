package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Climb;
import fuzzylife.estimate.JointFitter;
import fuzzylife.estimate.PlainForm;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.StartValues;
import fuzzylife.estimate.Yield;
import fuzzylife.family.Exponential;
import fuzzylife.family.Family;
import fuzzylife.family.JointModel;
import fuzzylife.family.KnownFamily;
import fuzzylife.fuzzy.Feature;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.Likelihood;
import fuzzylife.settings.Node;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The maximum of the fuzzy likelihood, with standard errors from the observed information. */
public record MaximumLikelihood(List<Double> start) implements PointProcedure {
    public MaximumLikelihood() {
        this(List.of());
    }

    @Override
    public List<String> keys() {
        return List.of(StartValues.KEY);
    }

    @Override
    public MaximumLikelihood configure(Node method, JointModel model, List<Integer> free) {
        return new MaximumLikelihood(StartValues.read(method, model.parameters(), free));
    }

    @Override
    public String name() {
        return "mle";
    }

    @Override
    public String description() {
        return "maximum of the fuzzy likelihood";
    }

    @Override
    public boolean supports(Family family) {
        return true;
    }

    @Override
    public boolean canFix() {
        return true;
    }

    @Override
    public boolean canShare() {
        return true;
    }

    @Override
    public Set<Feature> takes() {
        return Likelihood.KNOWN;
    }

    @Override
    public Set<Yield> yields() {
        return Set.of(Yield.POINT, Yield.COVARIANCE, Yield.MAXIMUM);
    }

    /** The built-in families of one parameter have a monotone likelihood ratio. */
    @Override
    public PlainForm plainForm(Coordinates coordinates) {
        boolean takesZero = coordinates.model().takesFailureAt(0);
        return !coordinates.isRestricted() && coordinates.model().family() instanceof KnownFamily known
                ? new PlainForm(known.byLikelihood(), coordinates.size() == 1, takesZero, null)
                : new PlainForm(List.of(), false, takesZero, null);
    }

    @Override
    public PointEstimator.Fitter fitter(Coordinates coordinates, Accuracy accuracy) {
        JointFitter search = sharingFitter(coordinates, accuracy);
        if (coordinates.isRestricted()) {
            return search.forOneSample();
        }
        LikelihoodShortcuts shortcuts = new LikelihoodShortcuts(coordinates.model());
        JointFitter either =
                (data, nearby, fit) -> shortcuts.fit(data.get(0), fit) ? null : search.fit(data, nearby, fit);
        return either.forOneSample();
    }

    /** None for a built-in threshold, whose own search is quick, or an exponential, whose shortcut is quicker. */
    @Override
    public @Nullable Climb climb(Coordinates coordinates, Accuracy accuracy) {
        return (coordinates.freeThreshold() < 0 || !coordinates.joint().isBuiltIn())
                        && coordinates.joint().strata().stream()
                                .noneMatch(stratum -> stratum.model().family() instanceof Exponential)
                ? new LikelihoodClimb(coordinates, accuracy)
                : null;
    }

    @Override
    public JointFitter sharingFitter(Coordinates coordinates, Accuracy accuracy) {
        return coordinates.joint().isBuiltIn()
                ? new LikelihoodFitter(coordinates, accuracy)
                : new FormulaFitter(coordinates, accuracy, !start.isEmpty());
    }
}
