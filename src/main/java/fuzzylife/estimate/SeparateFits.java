package fuzzylife.estimate;

import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.Likelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits strata that share no free parameter, each by itself. This lets any point estimator take several samples. */
final class SeparateFits implements JointFitter {
    private record Part(Stratum stratum, Coordinates coordinates, PointEstimator.Fitter fitter, Fit nearby, Fit fit) {}

    private static final Failure IMPOSSIBLE =
            new Failure("impossible-data", "the data are impossible at the values that were fixed");

    private final Coordinates coordinates;
    private final List<Part> parts = new ArrayList<>();

    SeparateFits(PointProcedure procedure, Coordinates coordinates, Accuracy accuracy) {
        this.coordinates = coordinates;
        for (Stratum stratum : coordinates.joint().strata()) {
            Coordinates own = coordinates.ofStratum(parts.size());
            parts.add(new Part(
                    stratum,
                    own,
                    own.size() == 0 ? known(own) : procedure.fitter(own, accuracy),
                    new Fit(own.parameters()),
                    new Fit(own.parameters())));
        }
    }

    /** A stratum whose parameters are all given only adds to the log-likelihood. */
    private static PointEstimator.Fitter known(Coordinates own) {
        Likelihood likelihood = new Likelihood(own, false);
        return (sample, fit) -> {
            own.applyFixed(fit.values());
            likelihood.load(sample);
            fit.setLogLikelihood(likelihood.value(new double[0]));
            return Double.isFinite(fit.logLikelihood()) ? null : IMPOSSIBLE;
        };
    }

    @Override
    public @Nullable Failure fit(Strata data, @Nullable Fit nearby, Fit fit) {
        coordinates.applyFixed(fit.values());
        Arrays.fill(fit.covariance(), 0);
        fit.setLogLikelihood(0);
        fit.setRival(Rival.NONE);
        for (int index = 0; index < parts.size(); index++) {
            Part part = parts.get(index);
            Failure failure = nearby == null
                    ? part.fitter.fit(data.get(index), part.fit)
                    : part.fitter.refit(data.get(index), share(nearby, part), part.fit);
            if (failure != null) {
                return failure.in(part.stratum);
            }
            add(part, fit);
        }
        return null;
    }

    private static Fit share(Fit joint, Part part) {
        part.coordinates.applyFixed(part.nearby.values());
        for (int k = 0; k < part.coordinates.size(); k++) {
            int own = part.coordinates.parameter(k);
            part.nearby.values()[own] = joint.values()[part.stratum.source(own)];
        }
        return part.nearby;
    }

    private static void add(Part part, Fit joint) {
        Coordinates own = part.coordinates;
        for (int k = 0; k < own.size(); k++) {
            int row = own.parameter(k);
            joint.values()[part.stratum.source(row)] = part.fit.values()[row];
            for (int l = 0; l < own.size(); l++) {
                int column = own.parameter(l);
                joint.covariance()[part.stratum.source(row) * joint.values().length + part.stratum.source(column)] =
                        part.fit.covariance()[row * own.parameters() + column];
            }
        }
        joint.setRival(joint.rival().orWorse(part.fit.rival()));
        joint.setLogLikelihood(joint.logLikelihood() + part.fit.logLikelihood());
    }
}
