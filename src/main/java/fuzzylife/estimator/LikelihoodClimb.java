package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Climb;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.LaneObjective;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Condensation;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.order.LaneSums;
import fuzzylife.order.OrderFormula;
import fuzzylife.search.JointExistence;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One climb on a likelihood by Newton's method: first on a cheap approximation, if there is one, then exactly. */
final class LikelihoodClimb implements Climb {
    private static final int MOST_STEPS = 12;
    /**
     * The tolerance on the rough likelihood, in standard errors. It leaves the exact one a step of about 1% of this.
     */
    private static final double ROUGH_STEP = 0.25;

    /** The tolerance on the coarse {@link Condensation}. It is tighter, since the fine one is allowed only one step. */
    private static final double COARSE_STEP = 0.08;

    private final Coordinates coordinates;
    private final Accuracy accuracy;
    private final JointExistence existence;
    private final JointLikelihood likelihood;
    private final @Nullable LikelihoodShortcuts shortcuts;
    private final @Nullable Condensation condensation;
    private final Strata condensed = Strata.ofSize(1);
    private final Newton newton;

    /** An exact time puts a kink or an edge into the likelihood of a threshold. */
    private final boolean hasKinks;

    private final double[] covariance;

    LikelihoodClimb(Coordinates coordinates, Accuracy accuracy) {
        this.coordinates = coordinates;
        this.accuracy = accuracy;
        existence = new JointExistence(coordinates);
        likelihood = new JointLikelihood(coordinates, true);
        shortcuts = coordinates.joint().isOneSample() && !coordinates.isRestricted()
                ? new LikelihoodShortcuts(coordinates.model())
                : null;
        condensation = coordinates.joint().isOneSample()
                        && coordinates.model().support().isWhole()
                ? new Condensation()
                : null;
        hasKinks = coordinates.freeThreshold() >= 0;
        newton = new Newton(coordinates.size());
        covariance = new double[coordinates.size() * coordinates.size()];
    }

    @Override
    public boolean reaches(Strata data, double[] x, double[] units, Fit fit) {
        // A shortcut is quicker than a climb, so such data go to the full fitter, as do those that may have no maximum.
        if ((shortcuts != null && shortcuts.fit(data.get(0), fit))
                || (hasKinks && anyExact(data))
                || existence.check(data) != null
                || existence.overlap(data).exists()) {
            return false;
        }
        System.arraycopy(units, 0, newton.units(), 0, units.length);
        if (!(reachesCondensed(data, x) || reaches(data, x)) || !newton.isDetermined(covariance)) {
            return false;
        }
        fit.set(coordinates, x, covariance, newton.value());
        return true;
    }

    @Override
    public @Nullable LaneObjective inLanes(int n) {
        return hasKinks
                ? null
                : LaneSums.of(
                        OrderFormula.ofLaw("-sum(log(f(t)))", coordinates, false, OrderFormula.Range.TYPICAL),
                        coordinates,
                        n);
    }

    private static boolean anyExact(Strata data) {
        return IntStream.range(0, data.size())
                .anyMatch(stratum -> data.get(stratum).anyExact());
    }

    private boolean reaches(Strata data, double[] x) {
        likelihood.load(data);
        Objective rough = likelihood.rough();
        return (rough == null || converges(rough, x, ROUGH_STEP, MOST_STEPS))
                && converges(likelihood, x, accuracy.likelihoodStep, MOST_STEPS);
    }

    /** Climbs on the coarse condensed rows. The result stands only if one step on the fine rows confirms it. */
    private boolean reachesCondensed(Strata data, double[] x) {
        if (condensation == null || !condensation.load(data.get(0))) {
            return false;
        }
        condensed.set(0, condensation.rows(false));
        likelihood.load(condensed);
        double[] point = x.clone();
        if (!converges(Objects.requireNonNullElse(likelihood.rough(), likelihood), point, COARSE_STEP, MOST_STEPS)) {
            return false;
        }
        System.arraycopy(point, 0, x, 0, x.length);
        condensed.set(0, condensation.rows(true));
        likelihood.load(condensed);
        boolean agree = converges(likelihood, point, accuracy.likelihoodStep, 1);
        System.arraycopy(agree ? point : x, 0, x, 0, x.length);
        return agree;
    }

    private boolean converges(Objective objective, double[] x, double tolerance, int mostSteps) {
        return newton.maximise(objective, x, tolerance, mostSteps) == Newton.Result.CONVERGED;
    }
}
