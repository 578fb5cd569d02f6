package fuzzylife.estimator;

import fuzzylife.estimate.Failure;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.OrderStatistics;
import fuzzylife.likelihood.Coordinates;
import java.io.Serializable;

/** A closed form of one family that is written for columns of samples, so that a study applies it to a block at once. */
public record ColumnEstimator(String name, String description, Family family, Formula formula)
        implements PointEstimator {
    /** Fills the first {@code count} slots of each parameter's column. */
    @FunctionalInterface
    public interface Formula extends Serializable {
        void apply(OrderStatistics of, int count, double[][] values);
    }

    @Override
    public boolean supports(Family candidate) {
        return family.equals(candidate);
    }

    @Override
    public boolean takesCentroids() {
        return true;
    }

    @Override
    public Fitter fitter(Coordinates coordinates, boolean precise) {
        double[][] columns = new double[coordinates.parameters()][1];
        return (sample, fit) -> {
            if (sample.anyCensored()) {
                return Failure.CENSORED_DATA;
            }
            formula.apply(sample.ordered().statistics(), 1, columns);
            for (int i = 0; i < columns.length; i++) {
                fit.values()[i] = columns[i][0];
            }
            return null;
        };
    }
}
