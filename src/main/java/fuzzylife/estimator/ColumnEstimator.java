package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.PlainForm;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.family.Behaviour;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.Feature;
import fuzzylife.likelihood.Coordinates;
import java.util.List;
import java.util.Set;

/**
 * A closed form of one family that is written for columns of samples, so that a study applies it to a block at once.
 */
record ColumnEstimator(
        String name, String description, Family family, BlockFormula blockFormula, List<Behaviour> behaviours)
        implements PointProcedure {
    @Override
    public boolean supports(Family candidate) {
        return family.equals(candidate);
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
        return new PlainForm(behaviours, false, true, null);
    }

    @Override
    public PointEstimator.Fitter fitter(Coordinates coordinates, Accuracy accuracy) {
        double[][] columns = new double[coordinates.parameters()][1];
        return (sample, fit) -> {
            blockFormula.apply(sample.ordered().statistics(), 1, columns);
            for (int i = 0; i < columns.length; i++) {
                fit.values()[i] = columns[i][0];
            }
            return null;
        };
    }
}
