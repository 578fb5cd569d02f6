package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Climb;
import fuzzylife.estimate.PlainForm;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.StartValues;
import fuzzylife.family.Family;
import fuzzylife.family.JointModel;
import fuzzylife.family.KnownFamily;
import fuzzylife.fuzzy.Feature;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.settings.Node;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Solves E[T^j] = the mean of E[T^j | observation] for as many moments as there are free parameters. */
public record MethodOfMoments(List<Double> start) implements PointProcedure {
    public MethodOfMoments() {
        this(List.of());
    }

    @Override
    public List<String> keys() {
        return List.of(StartValues.KEY);
    }

    @Override
    public MethodOfMoments configure(Node method, JointModel model, List<Integer> free) {
        return new MethodOfMoments(StartValues.read(method, model.parameters(), free));
    }

    @Override
    public String name() {
        return "moments";
    }

    @Override
    public String description() {
        return "fuzzy method of moments";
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
    public Set<Feature> takes() {
        return Set.of(Feature.FUZZY, Feature.CENSORED);
    }

    @Override
    public PlainForm plainForm(Coordinates coordinates) {
        if (coordinates.isRestricted() || !(coordinates.model().family() instanceof KnownFamily known)) {
            return PlainForm.of();
        }
        boolean meanAlone = coordinates.size() == 1;
        return new PlainForm(
                known.byMoments(),
                meanAlone,
                true,
                meanAlone ? null : new PlainForm.TwoMeans(false, known::matchMoments));
    }

    @Override
    public PointEstimator.Fitter fitter(Coordinates coordinates, Accuracy accuracy) {
        return new MomentFitter(coordinates, accuracy);
    }

    @Override
    public @Nullable Climb climb(Coordinates coordinates, Accuracy accuracy) {
        return coordinates.joint().isOneSample() ? new MomentFitter(coordinates, accuracy) : null;
    }
}
