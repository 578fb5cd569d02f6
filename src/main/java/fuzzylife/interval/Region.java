package fuzzylife.interval;

import fuzzylife.numerics.Elementary;
import fuzzylife.search.Budget;
import fuzzylife.search.Ridge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Points of the region in which the likelihood is above a cutoff, from walks along its {@link Ridge}s. They show what a
 * search from the best peak would miss: other peaks, and ways to a limit on which the likelihood never falls so far.
 */
final class Region {
    /** How far below the cutoff a ridge is followed, in case it rises again. */
    private static final double DIP = 2.5;

    /** A target is unbounded if it grows by more than this for each unit of ln(distance) along an open ridge. */
    private static final double RUNNING = 0.1;

    /** Two points on a ridge that stays within the region for ever. */
    private record OpenEnd(Ridge.Point before, Ridge.Point last) {}

    private final Ridge ridge;
    private final List<double[]> inside = new ArrayList<>();
    private final List<Ridge.Point> rivals = new ArrayList<>();
    private final List<OpenEnd> openEnds = new ArrayList<>();

    Region(Ridge ridge) {
        this.ridge = ridge;
    }

    void survey(Budget likelihood, Ridge.Point peak, double[] covariance, double cutoff) {
        inside.clear();
        rivals.clear();
        openEnds.clear();
        for (int coordinate : ridge.leaders(peak.x(), covariance)) {
            for (int side = -1; side <= 1; side += 2) {
                Ridge.Walk walk = ridge.walk(likelihood, peak, covariance, coordinate, side, cutoff - DIP);
                List<Ridge.Point> points = walk.points();
                for (int i = 1; i < points.size(); i++) {
                    note(points.get(i), points.get(i - 1), i + 1 < points.size() ? points.get(i + 1) : null, cutoff);
                }
                Ridge.Point last = walk.last();
                // If the height nears its limit as 1 / x, that limit is height + slope × x, for the distance x so far.
                if (walk.ending() == Ridge.Ending.OPEN
                        && !likelihood.isSpent()
                        && last.height() + Math.min(0, last.slope()) * last.covered() > cutoff) {
                    points.stream()
                            .filter(point -> point.covered() > 1 && point.covered() < 0.8 * last.covered())
                            .reduce((earlier, later) -> later)
                            .ifPresent(before -> openEnds.add(new OpenEnd(before, last)));
                }
            }
        }
    }

    private void note(Ridge.Point point, Ridge.Point before, Ridge.@Nullable Point after, double cutoff) {
        if (point.height() >= cutoff) {
            inside.add(point.x());
            boolean isTop = point.height() > before.height() + 1e-3
                    && (after == null || after.height() <= point.height() + 1e-3);
            // Several ridges lead to each rival.
            if (isTop && rivals.stream().noneMatch(rival -> Math.abs(rival.height() - point.height()) < 0.02)) {
                rivals.add(point);
            }
        }
    }

    /** Whether a function of the coordinates is unbounded in the region. Give it in standard errors or logarithms. */
    boolean isUnbounded(ToDoubleFunction<double[]> function) {
        return openEnds.stream()
                .anyMatch(end -> function.applyAsDouble(end.last.x()) - function.applyAsDouble(end.before.x())
                        > RUNNING * Elementary.log(end.last.covered() / end.before.covered()));
    }

    /** The point at which a function is greatest, if there is any. */
    Optional<double[]> farthest(ToDoubleFunction<double[]> function) {
        double[] heights = inside.stream().mapToDouble(function).toArray();
        return IntStream.range(0, heights.length)
                .filter(i -> !Double.isNaN(heights[i]))
                .boxed()
                .max(Comparator.comparingDouble(i -> heights[i]))
                .map(inside::get);
    }

    /** The other local maxima within the region. */
    List<double[]> rivals() {
        return rivals.stream().map(Ridge.Point::x).toList();
    }
}
