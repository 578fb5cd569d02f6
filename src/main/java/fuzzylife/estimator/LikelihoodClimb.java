package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Climb;
import fuzzylife.estimate.Fit;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.search.JointExistence;
import org.jspecify.annotations.Nullable;

/** One climb on a likelihood: a step on its rough stand-in, if it has one, and then Newton's method. */
final class LikelihoodClimb implements Climb {
    private static final int MOST_STEPS = 12;
    /** In standard errors. So short a rough step leaves about a hundredth of itself, for the exact one to take. */
    private static final double ROUGH_STEP = 0.25;

    private final Coordinates coordinates;
    private final Accuracy accuracy;
    private final JointExistence existence;
    private final JointLikelihood likelihood;
    private final @Nullable LikelihoodShortcuts shortcuts;
    private final Newton newton;
    private final double[] covariance;

    LikelihoodClimb(Coordinates coordinates, Accuracy accuracy) {
        this.coordinates = coordinates;
        this.accuracy = accuracy;
        existence = new JointExistence(coordinates);
        likelihood = new JointLikelihood(coordinates, true);
        shortcuts = coordinates.joint().isOneSample() && !coordinates.isRestricted()
                ? new LikelihoodShortcuts(coordinates.model())
                : null;
        newton = new Newton(coordinates.size());
        covariance = new double[coordinates.size() * coordinates.size()];
    }

    @Override
    public boolean reaches(Strata data, double[] x, double[] units, Fit fit) {
        // No climb is as quick as a shortcut.
        if ((shortcuts != null && shortcuts.fit(data.get(0), fit))
                || existence.check(data) != null
                || existence.overlap(data).exists()) {
            return false;
        }
        likelihood.load(data);
        System.arraycopy(units, 0, newton.units(), 0, units.length);
        Objective rough = likelihood.rough();
        if ((rough != null && newton.maximise(rough, x, ROUGH_STEP, MOST_STEPS) != Newton.Result.CONVERGED)
                || newton.maximise(likelihood, x, accuracy.likelihoodStep, MOST_STEPS) != Newton.Result.CONVERGED
                || !newton.isDetermined(covariance)) {
            return false;
        }
        fit.set(coordinates, x, covariance, newton.value());
        return true;
    }
}
