package fuzzylife.estimate;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.family.Family;
import java.io.Serializable;
import org.apiguardian.api.API;

/** An estimator as a study file or {@code fit} names it. */
@API(status = STABLE, since = "1.0")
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

    /**
     * Whether it works on plain numbers, and so takes fuzzy rows by their centroids. Censored rows are then refused,
     * except by {@code mps}.
     */
    default boolean takesCentroids() {
        return false;
    }
}
