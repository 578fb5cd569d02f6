package fuzzylife.search;

import fuzzylife.estimate.Failure;
import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@link Existence} for all the strata of a model. */
public final class JointExistence {
    private final List<Stratum> strata;
    private final List<Existence> parts;

    public JointExistence(Coordinates coordinates) {
        strata = coordinates.joint().strata();
        parts = IntStream.range(0, strata.size())
                .mapToObj(stratum -> new Existence(coordinates.ofStratum(stratum)))
                .toList();
    }

    /** Why the data are impossible whatever the free parameters are, or null. */
    public @Nullable Failure impossibility(Strata data) {
        for (int i = 0; i < parts.size(); i++) {
            Failure failure = parts.get(i).impossibility(data.get(i));
            if (failure != null) {
                return failure.in(strata.get(i));
            }
        }
        return null;
    }

    /** Why no search is worth starting, or null. One sample may make up for what another lacks. */
    public @Nullable Failure check(Strata data) {
        return parts.size() == 1 ? parts.get(0).check(data.get(0)) : impossibility(data);
    }

    /**
     * The likely reason for a search that found no maximum: what is wrong with any one sample, or else {@code found}.
     */
    public Failure explain(Strata data, Failure found) {
        for (int i = 0; i < parts.size(); i++) {
            Failure failure = parts.get(i).check(data.get(i));
            if (failure != null) {
                return failure.in(strata.get(i));
            }
        }
        return found;
    }

    public Overlap overlap(Strata data) {
        return parts.size() == 1 ? parts.get(0).overlap(data.get(0)) : Overlap.NONE;
    }
}
