package fuzzylife.observe;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code observe}: a scheme, then perhaps one number in place of each record, with censoring.
 *
 * @param recordingKey names the scheme's substream; it follows from the scheme and its keys alone
 */
public record Observation(
        String label,
        Scheme.Recorder recorder,
        long recordingKey,
        @Nullable Defuzzify defuzzify,
        Censoring censoring) implements Serializable {
    public boolean isCensored() {
        return !censoring.equals(Censoring.NONE);
    }

    /** Whether the estimators are given plain numbers. */
    public boolean isPlain() {
        return recorder instanceof Schemes.Exact || defuzzify != null;
    }
}
