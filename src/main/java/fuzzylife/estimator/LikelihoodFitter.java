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
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Maximum likelihood for any model, by Newton's method: first on a rough stand-in, then on the likelihood itself. */
final class LikelihoodFitter implements JointFitter {
    /** The attempt that starts from a nearby fit. It comes before those that start from the data. */
    private static final int FROM_NEARBY = -1;

    /** Log-likelihoods that are closer than this are level, to the accuracy of their integrals. */
    private static final double LEVEL = 1e-7;

    private final Coordinates coordinates;
    private final JointExistence existence;
    private final JointStart start;
    private final Maximiser maximiser;

    /** A formula's likelihood may have several maxima, so a fit at full accuracy tries every start. */
    private final boolean triesEveryStart;

    /** Another sample's threshold may be impossible for this one, and so is no start. */
    private final boolean usesNearby;

    private final double[] x;
    private @Nullable JointLikelihood likelihood;
    private boolean collapsed;

    LikelihoodFitter(Coordinates coordinates, Accuracy accuracy) {
        this.coordinates = coordinates;
        existence = new JointExistence(coordinates);
        start = new JointStart(coordinates);
        maximiser = new Maximiser(coordinates.size(), accuracy.likelihoodStep, false);
        triesEveryStart = accuracy == Accuracy.FULL && !start.isReliable();
        usesNearby = coordinates.freeThreshold() < 0;
        x = new double[coordinates.size()];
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
            Newton.Result result = climb(objective, overlap, attempt <= 0);
            if (result == Newton.Result.CONVERGED && maximiser.value() > best + LEVEL) {
                best = maximiser.value();
                write(fit);
            } else if (result == Newton.Result.DRIFTED && maximiser.value() > bestDrift) {
                bestDrift = maximiser.value();
            }
            boolean ranIntoPoint = collapsed && result != Newton.Result.CONVERGED && attempt != FROM_NEARBY;
            if (ranIntoPoint || (best > Double.NEGATIVE_INFINITY && (nearby != null || !triesEveryStart))) {
                break;
            }
        }
        if (overlap.pointReaches(best)) {
            return Failure.COMMON_POINT;
        }
        if (bestDrift > best + 10 * LEVEL) {
            return existence.explain(data, Failure.NO_MAXIMUM);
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

    /** Keeps a search from following a law down to a point, where integrals grow costly and nothing is gained. */
    private Objective shortOfCollapse(Objective objective, Overlap overlap) {
        return (point, gradient, hessian) -> {
            boolean beyond = overlap.hasCollapsed(point);
            collapsed |= beyond;
            return beyond ? Double.NaN : objective.evaluate(point, gradient, hessian);
        };
    }

    private void write(Fit fit) {
        double[] values = fit.values();
        coordinates.toValues(x, values);
        fit.setLogLikelihood(maximiser.value());
        Arrays.fill(fit.covariance(), 0);
        for (int row = 0; row < x.length; row++) {
            for (int column = 0; column < x.length; column++) {
                int a = coordinates.parameter(row);
                int b = coordinates.parameter(column);
                fit.covariance()[a * values.length + b] = maximiser.covariance()[row * x.length + column]
                        * coordinates.domain(a).slope(values[a])
                        * coordinates.domain(b).slope(values[b]);
            }
        }
    }
}
