package fuzzylife.fit;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * The estimate of one target. A number that does not exist is NaN.
 *
 * @param k the factor of a fuzzy target; NaN for every other
 * @param standardError for {@code bayes}, the posterior standard deviation
 * @param centroid of the fuzzy-valued estimate, where cuts were asked for
 * @param effectiveSize with {@code splitRhat}, how well Markov chains have mixed
 */
@API(status = STABLE, since = "1.1")
public record Estimate(
        String target,
        double k,
        double estimate,
        double standardError,
        double centroid,
        double effectiveSize,
        double splitRhat) {
    /** Not promised, since a release may add a component. */
    @API(status = INTERNAL)
    public Estimate {}
}
