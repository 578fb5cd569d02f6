package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.search.BestMaximum;
import fuzzylife.search.JointExistence;
import org.jspecify.annotations.Nullable;

/** Maximum likelihood for a model with a family that is not built in, and so may have several peaks or none. */
final class FormulaFitter implements JointFitter {
    private final JointExistence existence;
    private final JointLikelihood likelihood;
    private final BestMaximum search;
    private final boolean staysNear;

    /** With {@code staysNear} it takes the maximum that is nearest to the fit that it is given. */
    FormulaFitter(Coordinates coordinates, Accuracy accuracy, boolean staysNear) {
        this.staysNear = staysNear;
        existence = new JointExistence(coordinates);
        likelihood = new JointLikelihood(coordinates, true);
        search = new BestMaximum(coordinates, accuracy.likelihoodStep, true);
    }

    @Override
    public @Nullable Failure fit(Strata data, @Nullable Fit nearby, Fit fit) {
        Failure hopeless = existence.check(data);
        if (hopeless != null) {
            return hopeless;
        }
        likelihood.load(data);
        Failure failure = staysNear && nearby != null
                ? search.findNearest(data, likelihood, nearby, fit)
                : search.find(data, likelihood, likelihood.rough(), nearby, fit);
        return failure == null ? null : existence.explain(data, failure);
    }
}
