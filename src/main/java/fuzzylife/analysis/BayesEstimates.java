package fuzzylife.analysis;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.JointFitter;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.Procedure;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.Feature;
import fuzzylife.likelihood.Coordinates;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The Bayes estimates of the parameters as a point, so that a user's formula can blend them with others. */
public record BayesEstimates(Procedure bayes) implements PointProcedure {
    @Override
    public String name() {
        return bayes.name();
    }

    @Override
    public boolean supports(Family family) {
        return bayes.supports(family);
    }

    @Override
    public Set<Feature> takes() {
        return bayes.takes();
    }

    @Override
    public boolean isComposite() {
        return true;
    }

    @Override
    public PointEstimator.Fitter fitter(Coordinates coordinates, Accuracy accuracy) {
        return sharingFitter(coordinates, accuracy).forOneSample();
    }

    @Override
    public JointFitter sharingFitter(Coordinates coordinates, Accuracy accuracy) {
        double[] fixed = new double[coordinates.parameters()];
        Arrays.fill(fixed, Double.NaN);
        coordinates.applyFixed(fixed);
        // No interval is read, so the level has no part.
        Method method = new Method(
                bayes, coordinates.joint(), Arrays.stream(fixed).boxed().toList(), List.of(), 0);
        Estimation estimation = new Estimation(method, accuracy);
        Analysis analysis = new Analysis(estimation, method.parameterTargets(), 1);
        return (data, nearby, fit) -> {
            estimation.run(data, 0);
            Outcomes outcomes = analysis.read(0).finish(1);
            Failure failure =
                    outcomes.failure(0) == null ? estimation.inference().doubt() : outcomes.failure(0);
            coordinates.applyFixed(fit.values());
            for (int i = 0; i < coordinates.size() && failure == null; i++) {
                fit.values()[coordinates.parameter(i)] = outcomes.estimates(i)[0];
                failure = outcomes.missingValue(i, analysis.targets().get(i), 0);
            }
            return failure;
        };
    }
}
