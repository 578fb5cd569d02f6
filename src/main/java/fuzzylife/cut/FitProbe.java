package fuzzylife.cut;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.fuzzy.Box;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any point estimator, fitted afresh at each point. */
final class FitProbe implements Probe {
    private final Coordinates coordinates;
    private final PointEstimator.Fitter fitter;
    private final Sample sample = new Sample();
    private final Trapezoid number = new Trapezoid();
    private final Fit fit;
    private final Fit nearby;
    private boolean hasNearby;
    private double[] scratch = new double[0];

    FitProbe(Coordinates coordinates, PointProcedure estimator, Accuracy accuracy) {
        this.coordinates = coordinates;
        fitter = estimator.fitter(coordinates, accuracy);
        fit = new Fit(coordinates.parameters());
        nearby = new Fit(coordinates.parameters());
    }

    /** The fit at the last point. */
    Fit fit() {
        return fit;
    }

    @Override
    public boolean isCheap() {
        return false;
    }

    /**
     * A staircase ordered by the intervals' midpoints and, if some nest, one by each end. Call it first in a search.
     */
    @Override
    public List<Route> staircases(Box box) {
        hasNearby = false;
        scratch = new double[box.size()];
        Route byMiddle = Route.staircase(box, unit -> box.lower()[unit] + box.upper()[unit]);
        return box.hasNesting()
                ? List.of(
                        byMiddle,
                        Route.staircase(box, unit -> box.lower()[unit]),
                        Route.staircase(box, unit -> box.upper()[unit]))
                : List.of(byMiddle);
    }

    @Override
    public double @Nullable [] along(Route route, double position) {
        route.place(position, scratch);
        return at(scratch);
    }

    @Override
    public double @Nullable [] at(double[] point) {
        sample.clear();
        for (double x : point) {
            sample.add(number.setExact(x), 1, 0);
        }
        Failure failure = hasNearby ? fitter.refit(sample, nearby, fit) : fitter.fit(sample, fit);
        hasNearby = failure == null && fit.isAdmissible(coordinates);
        System.arraycopy(fit.values(), 0, nearby.values(), 0, fit.values().length);
        return hasNearby ? fit.values() : null;
    }

    @Override
    public double @Nullable [] changed(double[] point, int unit, double value, int other, double otherValue) {
        System.arraycopy(point, 0, scratch, 0, point.length);
        scratch[other] = otherValue;
        scratch[unit] = value;
        return at(scratch);
    }
}
