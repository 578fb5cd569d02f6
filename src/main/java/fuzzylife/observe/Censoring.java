package fuzzylife.observe;

import fuzzylife.family.Family;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When units are withdrawn. At most one of the three kinds is in use.
 *
 * @param time every unit at this time (Type I); infinite if not
 * @param failures every unit at this failure (Type II); 0 if not
 * @param law each unit at its own draw from this family with these {@code values}
 */
public record Censoring(double time, int failures, @Nullable Family law, List<Double> values) implements Serializable {
    public static final Censoring NONE = new Censoring(Double.POSITIVE_INFINITY, 0, null, List.of());
}
