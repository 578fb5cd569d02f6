package fuzzylife.estimator;

import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.Likelihood;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.search.Existence;
import fuzzylife.search.Maximiser;
import fuzzylife.search.Overlap;
import fuzzylife.search.Start;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Maximum likelihood for any model: a closed form where one holds, else rough Newton steps and then exact ones. */
final class LikelihoodFitter implements PointEstimator.Fitter {
    private final Coordinates coordinates;
    private final boolean precise;
    private final Existence existence;
    private final @Nullable LikelihoodShortcuts shortcuts;
    private final Start start;
    private final Maximiser maximiser;
    private final double[] x;
    private @Nullable Likelihood likelihood;
    private boolean collapsed;

    LikelihoodFitter(Coordinates coordinates, boolean precise, boolean useShortcuts) {
        this.coordinates = coordinates;
        this.precise = precise;
        existence = new Existence(coordinates);
        shortcuts = useShortcuts && !coordinates.isRestricted() ? new LikelihoodShortcuts(coordinates.model()) : null;
        start = new Start(coordinates);
        maximiser = new Maximiser(coordinates.size(), MaximumLikelihood.tolerance(precise));
        x = new double[coordinates.size()];
    }

    @Override
    public @Nullable Failure fit(Sample sample, Fit fit) {
        return search(sample, null, fit);
    }

    @Override
    public @Nullable Failure refit(Sample sample, Fit nearby, Fit fit) {
        return search(sample, coordinates.model().hasThreshold() ? null : nearby, fit);
    }

    private @Nullable Failure search(Sample sample, @Nullable Fit nearby, Fit fit) {
        if (shortcuts != null && shortcuts.fit(sample, fit)) {
            return null;
        }
        Failure hopeless = existence.check(sample);
        if (hopeless != null) {
            return hopeless;
        }
        Likelihood objective = likelihood == null ? new Likelihood(coordinates, true) : likelihood;
        likelihood = objective;
        objective.load(sample);
        Overlap overlap = existence.overlap(sample);
        // A formula's likelihood may have several maxima, so a precise fit tries every start.
        boolean tryAll = precise && nearby == null && !start.isReliable();
        double best = Double.NEGATIVE_INFINITY;
        double bestDrift = Double.NEGATIVE_INFINITY;
        for (int attempt = nearby == null ? 0 : -1; attempt < start.attempts(); attempt++) {
            if (nearby != null && attempt < 0) {
                coordinates.fromValues(nearby.values(), x);
            } else {
                start.find(sample, attempt, x);
            }
            maximiser.prepare(start.measure(sample), x);
            Objective rough = attempt <= 0 && !overlap.exists() ? objective.rough() : null;
            if (rough != null) {
                maximiser.approach(rough, x);
            }
            collapsed = false;
            Newton.Result result =
                    maximiser.maximise(overlap.exists() ? shortOfCollapse(objective, overlap) : objective, x);
            if (result == Newton.Result.CONVERGED && maximiser.value() > best + 1e-7) {
                best = maximiser.value();
                write(fit);
            } else if (result == Newton.Result.DRIFTED && maximiser.value() > bestDrift) {
                bestDrift = maximiser.value();
            }
            if ((collapsed && result != Newton.Result.CONVERGED && attempt >= 0)
                    || (best > Double.NEGATIVE_INFINITY && !tryAll)) {
                break;
            }
        }
        if (overlap.pointReaches(best)) {
            return Failure.COMMON_POINT;
        }
        if (bestDrift > best + 1e-6) {
            return Failure.NO_MAXIMUM;
        }
        return best > Double.NEGATIVE_INFINITY ? null : Failure.NOT_CONVERGED;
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
