package fuzzylife.bayes;

import fuzzylife.estimand.Link;
import fuzzylife.family.Domain;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of a target from a grid. On each line the mass where the target's link is below a value is a smooth
 * function of the line, so summing over lines keeps the accuracy of the trapezoid rule.
 */
final class GridMarginal implements Marginal {

    private static final double FARTHEST_LINK = 1e30;
    /** The bound on |logit(s)|, where s is the share of 1 - level that lies below the shortest interval. */
    private static final double MOST_LOPSIDED = 9;

    private final Link scale;
    private final Grid grid;
    private final double[] links;
    private final double tolerance;
    private final double tail;
    private @Nullable Crossings crossings;

    GridMarginal(Link scale, Grid grid, double[] links, double tolerance, double level) {
        tail = (1 - level) / 2;
        this.scale = scale;
        this.grid = grid;
        this.links = Arrays.copyOf(links, Kernels.padded(grid.cloud.count));
        this.tolerance = tolerance;
        for (int i = 0; i < grid.cloud.count; i++) {
            if (!(Math.abs(links[i]) < FARTHEST_LINK)) {
                // A finite stand-in for an infinite link: exp(±750) is still infinite or 0 as a double.
                this.links[i] = links[i] < 0 ? -750 : 750;
            }
        }
    }

    @Override
    public double quantile(double probability) {
        return scale.unlink(crossings().solve(scale.falls() ? 1 - probability : probability));
    }

    /** The width is least where the density is the same at both ends; the search is by secants within a bracket. */
    @Override
    public double[] shortest(double level) {
        Crossings search = crossings();
        double[] ends = new double[2];
        double low = -MOST_LOPSIDED;
        double high = MOST_LOPSIDED;
        double logit = 0;
        double previousLogit = Double.NaN;
        double previousMiss = Double.NaN;
        for (int round = 0; round < 40; round++) {
            double below = (1 - level) * Domain.UNIT.unlink(logit);
            double miss = 0;
            for (int end = 0; end < 2; end++) {
                double link = search.solve(below + end * level);
                ends[end] = scale.unlink(link);
                miss += (1 - 2 * end) * Elementary.log(search.density / scale.slope(ends[end], link));
            }
            low = miss < 0 ? logit : low;
            high = miss < 0 ? high : logit;
            double next = logit - miss * (round == 0 ? 1.2 : (logit - previousLogit) / (miss - previousMiss));
            if (Math.abs(next - logit) < 3 * tolerance || high - low < 3 * tolerance || Double.isNaN(miss)) {
                break;
            }
            previousLogit = logit;
            previousMiss = miss;
            logit = next > low && next < high ? next : (low + high) / 2;
        }
        Arrays.sort(ends);
        return ends;
    }

    private Crossings crossings() {
        if (crossings == null) {
            crossings = new Crossings(grid.cloud, grid.linesAcross(links), links, tolerance, tail);
        }
        return crossings;
    }
}
