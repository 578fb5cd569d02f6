package fuzzylife.estimate;

import fuzzylife.family.Admissible;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.LastSet;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fits the strata of a model, again and again. A result depends on the arguments alone. */
@FunctionalInterface
public interface JointFitter {
    /**
     * Writes the fit and returns null, or returns why there is none.
     *
     * @param nearby the fit to similar data, if there is one to start from
     */
    @Nullable
    Failure fit(Strata data, @Nullable Fit nearby, Fit fit);

    /**
     * The procedure's fitter, with checks. It refuses data with a feature that the procedure does not take, and
     * estimates that lie outside their domains or give no law.
     */
    static JointFitter of(PointProcedure procedure, Coordinates coordinates, Accuracy accuracy) {
        Set<Feature> taken = procedure.takes();
        JointFitter fitter = coordinates.joint().isOneSample()
                ? onOnlySample(procedure.fitter(coordinates, accuracy))
                : coordinates.isSeparable() && !procedure.isComposite()
                        ? new SeparateFits(procedure, coordinates, accuracy)
                        : procedure.sharingFitter(coordinates, accuracy);
        Admissible admissible = new Admissible(coordinates.joint());
        LastSet lastSet = procedure.takesCentroids()
                ? new LastSet(coordinates.joint().strata().size())
                : null;
        return (data, nearby, fit) -> {
            Strata seen = lastSet == null ? data : lastSet.atPeak(data);
            Failure failure = Failure.ifBeyond(taken, seen);
            failure = failure == null ? fitter.fit(procedure.isComposite() ? data : seen, nearby, fit) : failure;
            if (failure != null || !fit.isAdmissible(coordinates)) {
                return failure == null ? Failure.OUT_OF_RANGE : failure;
            }
            String fault = admissible.objection(fit.values());
            return fault == null ? null : Failure.notALaw(fault);
        };
    }

    private static JointFitter onOnlySample(PointEstimator.Fitter fitter) {
        return (data, nearby, fit) ->
                nearby == null ? fitter.fit(data.get(0), fit) : fitter.refit(data.get(0), nearby, fit);
    }

    /** As the fitter of a model with one sample. */
    default PointEstimator.Fitter forOneSample() {
        Strata data = Strata.ofSize(1);
        return new PointEstimator.Fitter() {
            @Override
            public @Nullable Failure fit(Sample sample, Fit fit) {
                return JointFitter.this.fit(data.set(0, sample), null, fit);
            }

            @Override
            public @Nullable Failure refit(Sample sample, Fit nearby, Fit fit) {
                return JointFitter.this.fit(data.set(0, sample), nearby, fit);
            }
        };
    }
}
