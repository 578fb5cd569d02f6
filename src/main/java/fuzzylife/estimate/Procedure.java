package fuzzylife.estimate;

import fuzzylife.family.JointModel;
import fuzzylife.fuzzy.Feature;
import fuzzylife.settings.Node;
import java.util.List;
import java.util.Set;

/**
 * An estimator as the rest of the program sees it: it declares what it takes and yields, and reads its own settings.
 * Built-in estimators are procedures, and a plug-in is wrapped in one.
 */
public interface Procedure extends Estimator {
    /** What its samples may hold. A sample with any other feature is refused. */
    Set<Feature> takes();

    Set<Yield> yields();

    /** Whether it can estimate a parameter that several samples share. */
    default boolean canShare() {
        return false;
    }

    /** The keys of a method that are its own. */
    default List<String> keys() {
        return List.of();
    }

    /** The same procedure with those keys read, for a model whose listed parameters are estimated. */
    default Procedure configure(Node method, JointModel model, List<Integer> free) {
        return this;
    }
}
