package fuzzylife.analysis;

import fuzzylife.estimand.Target;
import fuzzylife.estimate.Yield;
import fuzzylife.fuzzy.Feature;
import fuzzylife.settings.Node;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A kind of interval: what it needs of an estimator, its own settings, and its work. */
public interface Interval extends Serializable {
    String name();

    /** What it is, for {@code list}. */
    String description();

    /** What it needs an estimator to yield. */
    Yield needs();

    /** Why a method cannot have it on data with these features, although it yields what is needed; or null. */
    default @Nullable String objection(Method method, Set<Feature> features) {
        return null;
    }

    /** The keys of a method that are its own. */
    default List<String> keys() {
        return List.of();
    }

    /** The same interval with those keys read. */
    default Interval configure(Node method) {
        return this;
    }

    /** The level of each of its bands, for a method of this level. */
    default List<Double> levels(double level) {
        return List.of(level);
    }

    /** Whether it is valid, and offered, for a target. */
    default boolean covers(Target target) {
        return true;
    }

    /**
     * Whether it is the cut of a fuzzy-valued estimate. A cut needs no point estimate, and its ends may be unproven.
     */
    default boolean isCut() {
        return false;
    }

    /** How many resamples it rests on, of which some may fail. */
    default int resamples() {
        return 0;
    }

    /** Whether it draws from the fitted law, and so needs to know how the data were recorded. */
    default boolean needsReplicas() {
        return false;
    }

    default boolean isResampled() {
        return resamples() > 0;
    }

    /** A worker for one thread, which writes the ends into these bands: one for each of its {@link #levels}. */
    Reader reader(Analysis analysis, List<Band> bands);
}
