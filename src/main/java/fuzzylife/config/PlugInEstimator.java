package fuzzylife.config;

import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import org.jspecify.annotations.Nullable;

/** A user's estimator. It works on copies, so nothing that it writes can reach the next method or the next resample. */
record PlugInEstimator(PointEstimator plugIn) implements PointEstimator {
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
    public Fitter fitter(Coordinates coordinates, boolean precise) {
        Fitter fitter = plugIn.fitter(coordinates, precise);
        Sample ownSample = new Sample();
        Fit ownNearby = new Fit(coordinates.parameters());
        return new Fitter() {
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
