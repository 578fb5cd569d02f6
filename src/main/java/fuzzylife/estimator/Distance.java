package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Climb;
import fuzzylife.estimate.JointFitter;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.StartValues;
import fuzzylife.family.Family;
import fuzzylife.family.JointModel;
import fuzzylife.fuzzy.Feature;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.settings.Node;
import java.util.List;
import java.util.Set;

/**
 * An estimator that minimises a formula in the ordered times and the law.
 *
 * @param hasKnownScale whether it varies about as a log-likelihood does; any other is scaled by the search
 */
public record Distance(
        String name, String description, String formula, boolean hasKnownScale, Set<Feature> takes, List<Double> start)
        implements PointProcedure {

    /** One of any scale, for complete samples. */
    public static Distance of(String name, String description, String formula) {
        return new Distance(name, description, formula, false, Set.of(Feature.FUZZY), List.of());
    }

    /** Whether it is the product of spacings, the only distance that takes censored units. */
    boolean hasSpacings() {
        return takes.contains(Feature.CENSORED);
    }

    @Override
    public List<String> keys() {
        return List.of(StartValues.KEY);
    }

    @Override
    public Distance configure(Node method, JointModel model, List<Integer> free) {
        return new Distance(
                name, description, formula, hasKnownScale, takes, StartValues.read(method, model.parameters(), free));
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
    public boolean takesCentroids() {
        return true;
    }

    @Override
    public boolean canShare() {
        return true;
    }

    @Override
    public PointEstimator.Fitter fitter(Coordinates coordinates, Accuracy accuracy) {
        return sharingFitter(coordinates, accuracy).forOneSample();
    }

    @Override
    public Climb climb(Coordinates coordinates, Accuracy accuracy) {
        return new DistanceFitter(this, coordinates, accuracy);
    }

    @Override
    public JointFitter sharingFitter(Coordinates coordinates, Accuracy accuracy) {
        return new DistanceFitter(this, coordinates, accuracy);
    }
}
