package fuzzylife.config;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.OrderEstimator;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A user's estimator. It is given copies, so it cannot alter the data of the next method or resample. */
record PlugInEstimator(PointEstimator plugIn) implements PointProcedure {
    /** The features that the public {@link PointEstimator} interface can show to a plug-in. */
    private static final Set<Feature> TAKEN = Set.of(Feature.FUZZY, Feature.CENSORED);

    @Override
    public Set<Feature> takes() {
        return plugIn instanceof OrderEstimator ? Set.of(Feature.FUZZY) : TAKEN;
    }

    @Override
    public String name() {
        return plugIn.name();
    }

    @Override
    public String description() {
        return plugIn.description();
    }

    @Override
    public boolean supports(Family family) {
        return plugIn.supports(family);
    }

    @Override
    public boolean canFix() {
        return plugIn.canFix();
    }

    @Override
    public boolean takesCentroids() {
        return plugIn.takesCentroids();
    }

    @Override
    public PointEstimator.Fitter fitter(Coordinates coordinates, Accuracy accuracy) {
        PointEstimator.Fitter fitter = plugIn.fitter(coordinates, accuracy == Accuracy.FULL);
        Sample ownSample = new Sample();
        Fit ownNearby = new Fit(coordinates.parameters());
        return new PointEstimator.Fitter() {
            @Override
            public @Nullable Failure fit(Sample sample, Fit fit) {
                return fitter.fit(ownSample.copy(sample), fit);
            }

            @Override
            public @Nullable Failure refit(Sample sample, Fit nearby, Fit fit) {
                return fitter.refit(ownSample.copy(sample), ownNearby.copy(nearby), fit);
            }
        };
    }
}
