package fuzzylife.cut;

import fuzzylife.cut.Quantity.Behaviour;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Estimator;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.estimator.MethodOfMoments;
import fuzzylife.family.Family;
import fuzzylife.family.KnownFamily;
import fuzzylife.likelihood.Coordinates;
import java.util.Map;

/** What is known of the built-in estimators' parameters as functions of plain times. */
final class KnownBehaviour {
    /**
     * By estimator, family and parameter. A spread over a mean, a variance over a mean, and the ratio of the
     * arithmetic to the harmonic mean are quasi-convex, and each shape below is monotone in one of them.
     */
    private static final Map<String, Behaviour> TABLE = Map.ofEntries(
            Map.entry("moments weibull shape", Behaviour.CONCENTRATION),
            Map.entry("moments log-logistic shape", Behaviour.CONCENTRATION),
            Map.entry("moments gamma shape", Behaviour.CONCENTRATION),
            Map.entry("moments gamma scale", Behaviour.SPREAD),
            Map.entry("moments lognormal sdlog", Behaviour.SPREAD),
            Map.entry("moments shifted-exponential location", Behaviour.CONCENTRATION),
            Map.entry("moments shifted-exponential rate", Behaviour.CONCENTRATION),
            Map.entry("moments shifted-rayleigh location", Behaviour.CONCENTRATION),
            Map.entry("moments shifted-rayleigh scale", Behaviour.SPREAD),
            Map.entry("modified-moments birnbaum-saunders shape", Behaviour.SPREAD),
            Map.entry("modified-moments birnbaum-saunders scale", Behaviour.MONOTONE),
            Map.entry("mle lognormal meanlog", Behaviour.MONOTONE),
            Map.entry("mle shifted-exponential location", Behaviour.MONOTONE),
            Map.entry("modified-mle shifted-rayleigh location", Behaviour.MONOTONE));

    private KnownBehaviour() {}

    static Behaviour of(Estimator estimator, Coordinates coordinates, Target target) {
        Family family = coordinates.model().family();
        if (coordinates.isRestricted() || !(family instanceof KnownFamily)) {
            return Behaviour.UNKNOWN;
        }
        // The families of one parameter have a monotone likelihood ratio.
        if (coordinates.size() == 1
                && (estimator instanceof MaximumLikelihood || estimator instanceof MethodOfMoments)) {
            return Behaviour.MONOTONE;
        }
        return TABLE.getOrDefault(estimator.name() + " " + family.name() + " " + target.name(), Behaviour.UNKNOWN);
    }
}
