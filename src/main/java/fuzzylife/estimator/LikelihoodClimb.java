package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Climb;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.LaneObjective;
import fuzzylife.family.SmoothStart;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Condensation;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.order.LaneSums;
import fuzzylife.order.OrderFormula;
import fuzzylife.search.JointExistence;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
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

    private static final Set<Feature> EXACT_TIMES = EnumSet.of(Feature.CENSORED);

    private final Coordinates coordinates;
    private final Accuracy accuracy;
    private final JointExistence existence;
    private final JointLikelihood likelihood;
    private final @Nullable LikelihoodShortcuts shortcuts;
    private final @Nullable Condensation condensation;
    private final Strata condensed = Strata.ofSize(1);
    private final Newton newton;
    private final Newton atWall;

    /** The coordinate of a threshold at which the density of the only sample jumps; else negative. */
    private final int jumping;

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
        Support support =
                coordinates.joint().isOneSample() ? SmoothStart.supportOf(coordinates.model()) : Support.FROM_ZERO;
        jumping = support.hasThreshold() && support.jumps() ? coordinates.coordinate(support.threshold()) : -1;
        newton = new Newton(coordinates.size());
        atWall = new Newton(coordinates.size());
        covariance = new double[coordinates.size() * coordinates.size()];
    }

    @Override
    public boolean reaches(Strata data, double[] x, double[] units, Fit fit) {
        // A shortcut is quicker than a climb, so such data go to the full fitter, as do those that may have no maximum.
        if ((shortcuts != null && shortcuts.fit(data.get(0), fit))
                || existence.check(data) != null
                || existence.overlap(data).exists()) {
            return false;
        }
        if ((hasKinks || jumping >= 0) && anyExact(data)) {
            return jumping >= 0 && data.get(0).hasOnly(EXACT_TIMES) && reachesFirstFailure(data, x, units, fit);
        }
        System.arraycopy(units, 0, newton.units(), 0, units.length);
        if (!(reachesCondensed(data, x) || reaches(data, x)) || !newton.isDetermined(covariance)) {
            return false;
        }
        fit.set(coordinates, x, covariance, newton.value());
        return true;
    }

    @Override
    public @Nullable LaneObjective inLanes(int n, boolean withRepeats) {
        return hasKinks || jumping >= 0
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

    /** Holds the threshold at the first failure. That is a maximum if the likelihood still rises there. */
    private boolean reachesFirstFailure(Strata data, double[] x, double[] units, Fit fit) {
        int parameter = coordinates.parameter(jumping);
        double first = data.get(0).leastUpper();
        double held = coordinates.domain(parameter).linkBeyond(Math.nextDown(first), -1);
        System.arraycopy(units, 0, atWall.units(), 0, units.length);
        atWall.setBounds(jumping, held, held);
        likelihood.load(data);
        if (atWall.maximise(likelihood, x, accuracy.likelihoodStep, MOST_STEPS) != Newton.Result.CONVERGED
                || !(atWall.slope(jumping) > 0)
                || !atWall.isDetermined(covariance)) {
            return false;
        }
        fit.set(coordinates, x, covariance, atWall.value());
        fit.values()[parameter] = first;
        return true;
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
