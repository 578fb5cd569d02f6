package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.PlainForm;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.family.Family;
import fuzzylife.family.KnownFamily;
import fuzzylife.fuzzy.Feature;
import fuzzylife.likelihood.Coordinates;
import java.util.Set;

/** Solves E[T^j] = the mean of E[T^j | observation] for as many moments as there are free parameters. */
public record MethodOfMoments() implements PointProcedure {
    @Override
    public String name() {
        return "moments";
    }

    @Override
    public String description() {
        return "fuzzy method of moments";
    }

    @Override
    public boolean supports(Family family) {
        return true;
    }

    @Override
    public boolean canFix() {
        return true;
    }

    @Override
    public Set<Feature> takes() {
        return Set.of(Feature.FUZZY, Feature.CENSORED);
    }

    @Override
    public PlainForm plainForm(Coordinates coordinates) {
        if (coordinates.isRestricted() || !(coordinates.model().family() instanceof KnownFamily known)) {
            return PlainForm.of();
        }
        boolean meanAlone = coordinates.size() == 1;
        return new PlainForm(
                known.byMoments(),
                meanAlone,
                true,
                meanAlone ? null : new PlainForm.TwoMeans(false, known::matchMoments));
    }

    @Override
    public PointEstimator.Fitter fitter(Coordinates coordinates, Accuracy accuracy) {
        return new MomentFitter(coordinates, accuracy);
    }
}
