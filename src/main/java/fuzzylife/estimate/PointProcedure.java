package fuzzylife.estimate;

import fuzzylife.fuzzy.OrderStatistics;
import fuzzylife.likelihood.Coordinates;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A procedure that gives one value for each parameter. Targets, the bootstrap and cuts follow from that. */
public interface PointProcedure extends Procedure {
    /** A closed form that a study can apply to a block of exact samples at once. */
    @FunctionalInterface
    interface BlockFormula extends Serializable {
        /** Fills the first {@code count} slots of each parameter's column. */
        void apply(OrderStatistics of, int count, double[][] values);
    }

    /**
     * A worker for one thread and one sample. Callers use {@link JointFitter#of}, which checks what the sample holds.
     */
    PointEstimator.Fitter fitter(Coordinates coordinates, Accuracy accuracy);

    /** A worker for samples that share parameters, if it {@link #canShare}. */
    default JointFitter sharingFitter(Coordinates coordinates, Accuracy accuracy) {
        throw new UnsupportedOperationException(name() + " cannot share parameters between samples");
    }

    /**
     * Whether it hands the data on to other procedures. Its sharing fitter then gets all the samples, just as they are.
     */
    default boolean isComposite() {
        return false;
    }

    @Override
    default Set<Yield> yields() {
        return Set.of(Yield.POINT);
    }

    /**
     * The start that the user gave, or none; see {@link StartValues#read}. With one, its fitters take the optimum
     * nearest to the fit that they are given.
     */
    default List<Double> start() {
        return List.of();
    }

    /** The cheap form of its search, for one thread; null if it has none. */
    default @Nullable Climb climb(Coordinates coordinates, Accuracy accuracy) {
        return null;
    }

    default @Nullable BlockFormula blockFormula() {
        return null;
    }

    default PlainForm plainForm(Coordinates coordinates) {
        return PlainForm.of();
    }
}
