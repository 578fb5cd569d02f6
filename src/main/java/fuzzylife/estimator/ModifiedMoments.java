package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.PlainForm;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.family.Behaviour;
import fuzzylife.family.BirnbaumSaunders;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.OrderedTimes;
import fuzzylife.likelihood.Coordinates;
import java.util.List;
import java.util.Set;

/** The Birnbaum-Saunders estimator from the arithmetic and harmonic means. */
public record ModifiedMoments() implements PointProcedure {
    @Override
    public String name() {
        return "modified-moments";
    }

    @Override
    public String description() {
        return "from the arithmetic and harmonic means";
    }

    @Override
    public boolean supports(Family family) {
        return family instanceof BirnbaumSaunders;
    }

    @Override
    public boolean takesCentroids() {
        return true;
    }

    @Override
    public Set<Feature> takes() {
        return Set.of(Feature.FUZZY);
    }

    @Override
    public PlainForm plainForm(Coordinates coordinates) {
        return new PlainForm(
                List.of(Behaviour.SPREAD, Behaviour.MONOTONE),
                false,
                false,
                new PlainForm.TwoMeans(true, ModifiedMoments::fromMeans));
    }

    @Override
    public PointEstimator.Fitter fitter(Coordinates coordinates, Accuracy accuracy) {
        return (sample, fit) -> {
            OrderedTimes times = sample.ordered();
            fromMeans(times.mean(), times.variance() == 0 ? times.mean() : times.harmonicMean(), fit.values());
            return null;
        };
    }

    /** The shape and scale whose E T and 1 / E(1 / T) are these means. */
    public static void fromMeans(double arithmetic, double harmonic, double[] values) {
        values[0] = Math.sqrt(2 * Math.max(0, Math.sqrt(arithmetic / harmonic) - 1));
        values[1] = Math.sqrt(arithmetic * harmonic);
    }
}
