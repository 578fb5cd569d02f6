package fuzzylife.estimate;

import fuzzylife.family.Family;
import java.io.Serializable;

/** An estimator as a study file or {@code fit} names it. */
public interface Estimator extends Serializable {
    String name();

    /** Whether it is defined for this family. */
    boolean supports(Family family);

    /** What it does, for {@code list}. */
    default String description() {
        return "";
    }

    /** Whether it can hold parameters at given values. */
    default boolean canFix() {
        return false;
    }

    /** Whether it works on plain numbers, and so takes fuzzy rows by their centroids and refuses censored ones. */
    default boolean takesCentroids() {
        return false;
    }
}
