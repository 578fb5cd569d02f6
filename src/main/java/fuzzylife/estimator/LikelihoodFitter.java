package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.search.JointExistence;
import fuzzylife.search.JointStart;
import fuzzylife.search.Maximiser;
import fuzzylife.search.Overlap;
import fuzzylife.search.Runaway;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Maximum likelihood for built-in families, which have one peak, by Newton's method: first on a rough stand-in, then on
 * the likelihood itself.
 */
final class LikelihoodFitter implements JointFitter {
    /** The attempt that starts from a nearby fit. It comes before those that start from the data. */
    private static final int FROM_NEARBY = -1;

    /** Log-likelihoods that are closer than this are level, to the accuracy of their integrals. */
    private static final double LEVEL = 1e-7;

    private final Coordinates coordinates;
    private final JointExistence existence;
    private final JointStart start;
    private final Maximiser maximiser;

    /** False with a free threshold, since that of another sample's fit may lie above this sample's first failure. */
    private final boolean usesNearby;

    private final double[] x;
    private final double[] first;
    private final double[] runaway;
    private @Nullable JointLikelihood likelihood;
    private boolean collapsed;

    LikelihoodFitter(Coordinates coordinates, Accuracy accuracy) {
        this.coordinates = coordinates;
        existence = new JointExistence(coordinates);
        start = new JointStart(coordinates);
        maximiser = new Maximiser(coordinates.size(), accuracy.likelihoodStep, false);

        usesNearby = coordinates.freeThreshold() < 0;
        x = new double[coordinates.size()];
        first = x.clone();
        runaway = x.clone();
    }

    @Override
    public @Nullable Failure fit(Strata data, @Nullable Fit nearby, Fit fit) {
        Failure hopeless = existence.check(data);
        if (hopeless != null) {
            return hopeless;
        }
        JointLikelihood objective = likelihood == null ? new JointLikelihood(coordinates, true) : likelihood;
        likelihood = objective;
        objective.load(data);
        Overlap overlap = existence.overlap(data);
        double best = Double.NEGATIVE_INFINITY;
        double bestDrift = Double.NEGATIVE_INFINITY;
        for (int attempt = nearby != null && usesNearby ? FROM_NEARBY : 0; attempt < start.attempts(); attempt++) {
            if (attempt == FROM_NEARBY) {
                coordinates.fromValues(Objects.requireNonNull(nearby).values(), x);
                start.measure(data);
            } else {
                start.find(data, attempt, x);
            }
            if (bestDrift == Double.NEGATIVE_INFINITY) {
                System.arraycopy(x, 0, first, 0, x.length);
            }
            Newton.Result result = climb(objective, overlap, attempt <= 0);
            if (result == Newton.Result.CONVERGED && maximiser.value() > best + LEVEL) {
                best = maximiser.value();
                fit.set(coordinates, x, maximiser.covariance(), best);
            } else if (result == Newton.Result.DRIFTED && maximiser.value() > bestDrift) {
                bestDrift = maximiser.value();
                System.arraycopy(x, 0, runaway, 0, x.length);
            }
            boolean ranIntoPoint = collapsed && result != Newton.Result.CONVERGED && attempt != FROM_NEARBY;
            if (ranIntoPoint || best > Double.NEGATIVE_INFINITY) {
                break;
            }
        }
        if (overlap.pointReaches(best)) {
            return Failure.COMMON_POINT;
        }
        if (bestDrift > best + 10 * LEVEL) {
            double[] units = new double[x.length];
            start.setUnits(first, units);
            return existence.explain(data, Runaway.toward(coordinates, first, runaway, units));
        }
        return best > Double.NEGATIVE_INFINITY ? null : existence.explain(data, Failure.NOT_CONVERGED);
    }

    private Newton.Result climb(JointLikelihood objective, Overlap overlap, boolean roughlyFirst) {
        maximiser.prepare(start, x);
        Objective rough = roughlyFirst && !overlap.exists() ? objective.rough() : null;
        if (rough != null) {
            maximiser.approach(rough, x);
        }
        collapsed = false;
        return maximiser.maximise(overlap.exists() ? shortOfCollapse(objective, overlap) : objective, x);
    }

    /** The objective, but NaN once the law has shrunk almost to a point, where integrals are costly and of no use. */
    private Objective shortOfCollapse(Objective objective, Overlap overlap) {
        return (point, gradient, hessian) -> {
            boolean beyond = overlap.hasCollapsed(point);
            collapsed |= beyond;
            return beyond ? Double.NaN : objective.evaluate(point, gradient, hessian);
        };
    }
}
