package fuzzylife.fit;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.goodness.Goodness;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One family of a ranking by AIC.
 *
 * @param parameters how many were estimated; 0 if it could not be fitted
 * @param failure why it could not be fitted, in which case the criteria are NaN; else null
 * @param goodness with two samples, that of the strength
 * @param fixed the values that were held, as in "shape = 1"; null if none was
 * @param estimates of its free parameters
 */
@API(status = STABLE, since = "1.1")
public record RankedFamily(
        String family,
        int parameters,
        double logLikelihood,
        double aic,
        double bic,
        @Nullable String failure,
        double aicc,
        double hqic,
        Goodness goodness,
        @API(status = INTERNAL) @Nullable String fixed,
        @API(status = INTERNAL) List<Estimate> estimates) {
    /** Not promised, since a release may add a component. */
    @API(status = INTERNAL)
    public RankedFamily {}

    static RankedFamily of(
            String family,
            Criteria criteria,
            Goodness goodness,
            @Nullable String failure,
            @Nullable String fixed,
            List<Estimate> estimates) {
        return new RankedFamily(
                family,
                criteria.parameters(),
                criteria.logLikelihood(),
                criteria.aic(),
                criteria.bic(),
                failure,
                criteria.aicc(),
                criteria.hqic(),
                goodness,
                fixed,
                estimates);
    }
}
