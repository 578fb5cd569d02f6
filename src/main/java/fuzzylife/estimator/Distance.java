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
 * An estimator that minimises a formula in the ordered times and the law. */
public record Distance(
        String name, String description, String formula, Kind kind, Set<Feature> takes, List<Double> start)
        implements PointProcedure {

    /** What is known of a distance. The first two kinds vary about as much as a log-likelihood does. */
    enum Kind {
        /** It grows without bound as the law leaves out a time, in either tail. */
        LOGARITHMIC,
        /** It can give up on a few times, and so may have several minima. */
        BOUNDED,
        /** The same, but each term has a mean of 1, so that it varies n times as much. */
        STANDARDISED,
        /** Nothing is known, and the search scales it. */
        OTHER
    }

    /** A distance of unknown scale, for samples without censoring. */
    public static Distance of(String name, String description, String formula) {
        return new Distance(name, description, formula, Kind.OTHER, Set.of(Feature.FUZZY), List.of());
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
                name, description, formula, kind, takes, StartValues.read(method, model.parameters(), free));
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
