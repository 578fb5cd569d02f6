package fuzzylife.design;

import fuzzylife.fuzzy.Feature;
import fuzzylife.observe.Recording;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code observe}: all that lies between a true model and the data. A {@link SampleSource} carries it out.
 *
 * @param entry the law of the ages at which units come under watch; null if all are watched from age 0
 * @param mask the chance that a failure's cause is lost
 */
public record Design(
        String label,
        Recording recording,
        @Nullable Censoring censoring,
        @Nullable TrueLaw entry,
        double mask) implements Serializable {
    public static final int LARGEST_SAMPLE = 1_000_000;

    /** The number of units in each of a sample's n groups; 1 if units are not grouped. */
    public int groupSize() {
        return censoring == null ? 1 : censoring.groupSize();
    }

    /** Why it cannot be carried out with this n, or null. */
    public @Nullable String objection(int n) {
        return censoring == null ? null : censoring.objection(n);
    }

    /** What its samples may hold because of the design, whatever the model. */
    public Set<Feature> features() {
        Set<Feature> features = EnumSet.noneOf(Feature.class);
        Map.of(
                        Feature.FUZZY,
                        !recording.isPlain(),
                        Feature.CENSORED,
                        censoring != null,
                        Feature.LATE_ENTRY,
                        entry != null,
                        Feature.MASKED,
                        mask > 0)
                .forEach((feature, present) -> {
                    if (present) {
                        features.add(feature);
                    }
                });
        return features;
    }
}
