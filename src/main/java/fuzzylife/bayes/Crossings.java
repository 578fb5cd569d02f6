package fuzzylife.bayes;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Normal;
import java.util.Arrays;

/**
 * Quantiles of a target's link on a grid. Each line of the grid is split into stretches on which the link is monotone.
 * P(link < value) is then the sum of the stretches' masses up to where they cross that value.
 */
final class Crossings {
    /** A line with less mass is always left out. */
    private static final double NEGLIGIBLE = 1e-8;

    /** So is one with less than this share of the error that the tolerance allows in the least tail. */
    private static final double NEGLIGIBLE_SHARE = 0.04;

    /** The link's density at the last solution, up to a factor. */
    double density;

    private final GridLines lines;
    private final double[] links;
    private final int step;
    private final double tolerance;
    private final double centre;
    private final double spread;
    private final double[] interpolated = new double[2];
    /** For each tail the last solution, its probability and its density, to start the next from. */
    private final double[][] last;

    /** For each stretch its first point, its last, and where it crossed last time. */
    private int[] stretches = new int[3 * 64];

    private int size;
    private double total;

    Crossings(Cloud cloud, GridLines lines, double[] links, double tolerance, double leastTail) {
        double negligible = Math.max(NEGLIGIBLE, NEGLIGIBLE_SHARE * tolerance * leastTail);
        this.lines = lines;
        this.links = links;
        this.tolerance = tolerance;
        step = lines.step;
        centre = cloud.mean(cloud.weights, links);
        spread = Math.sqrt(cloud.variance(cloud.weights, links, centre));
        last = new double[][] {{centre, 0.5, Double.NaN}, {centre, 0.5, Double.NaN}};
        for (int line = 0; line < lines.count; line++) {
            int from = lines.first(line) + step;
            int end = from + (lines.length - 3) * step;
            while (from < end && lines.before(end) > negligible) {
                int to = nextTurn(from, end);
                stretches = 3 * size < stretches.length ? stretches : Arrays.copyOf(stretches, 6 * size);
                stretches[3 * size] = from;
                stretches[3 * size + 1] = to;
                stretches[3 * size++ + 2] = from + (to - from) / (2 * step) * step;
                total += lines.before(to) - lines.before(from);
                from = to;
            }
        }
    }

    private int nextTurn(int from, int end) {
        boolean rises = links[from + step] >= links[from];
        int point = from + step;
        while (point < end && (links[point + step] >= links[point]) == rises) {
            point += step;
        }
        return point;
    }

    /** The link's quantile, by Newton's method within a bracket. */
    double solve(double goal) {
        if (!(spread > 1e-12 * Math.abs(centre))) {
            density = Double.NaN;
            return centre;
        }
        double[] start = last[goal < 0.5 ? 0 : 1];
        if (Math.abs(goal - start[1]) < 1e-15 && start[2] > 0) {
            density = start[2];
            return start[0];
        }
        // Far from the last solution, the law is taken as normal.
        double shift = moveToward(goal, start[1], start[2]);
        double link = start[0]
                + (Math.abs(shift) < spread / 2
                        ? shift
                        : (Normal.roughQuantile(goal) - Normal.roughQuantile(start[1])) * spread);
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 100; round++) {
            double probability = probabilityBelow(link);
            low = probability < goal ? link : low;
            high = probability < goal ? high : link;
            double move = moveToward(goal, probability, density);
            if (Math.abs(move) < tolerance * spread || high - low < 1e-3 * tolerance * spread) {
                link += Math.abs(move) < tolerance * spread ? move : 0;
                break;
            }
            boolean safe = link + move > low && link + move < high && Math.abs(move) < spread;
            link = safe
                    ? link + move
                    : Double.isFinite(high - low)
                            ? (low + high) / 2
                            : link + Math.copySign(spread * (1 + round), goal - probability);
        }
        start[0] = link;
        start[1] = goal;
        start[2] = density;
        return link;
    }

    /** Newton's step for the logarithm of the goal's tail, which is much straighter than the tail. It may be NaN. */
    private static double moveToward(double goal, double probability, double density) {
        double tail = goal < 0.5 ? probability : 1 - probability;
        return (goal < 0.5 ? tail : -tail) / density * Elementary.log(Math.min(goal, 1 - goal) / tail);
    }

    /** P(link < value). It also sets {@link #density} to the link's density there. */
    private double probabilityBelow(double value) {
        double mass = 0;
        density = 0;
        for (int stretch = 0; stretch < 3 * size; stretch += 3) {
            int from = stretches[stretch];
            int to = stretches[stretch + 1];
            boolean rises = links[to] >= links[from];
            if (value >= links[rises ? to : from]) {
                mass += lines.before(to) - lines.before(from);
            } else if (value > links[rises ? from : to]) {
                int i = stretches[stretch + 2];
                while (i > from && (value < links[i]) == rises) {
                    i -= step;
                }
                while (i < to - step && (value < links[i + step]) != rises) {
                    i += step;
                }
                stretches[stretch + 2] = i;
                cross(i, value);
                mass += rises ? interpolated[0] - lines.before(from) : lines.before(to) - interpolated[0];
            }
        }
        return mass / total;
    }

    /** Inverts the cubic through four links by one Newton step from the chord. */
    private void cross(int i, double value) {
        double previous = links[i - step];
        double own = links[i];
        double next = links[i + step];
        double chord = next - own;
        double second = (previous + next) / 2 - own;
        double third = (links[i + 2 * step] - previous) * (1.0 / 6) - chord / 2;
        if (!(Math.abs(second) + 2 * Math.abs(third) < 0.5 * Math.abs(chord))) {
            second = 0;
            third = 0;
        }
        double first = chord - second - third;
        double share = (value - own) / chord;
        double miss = own + share * (first + share * (second + share * third)) - value;
        share -= miss / (first + share * (2 * second + 3 * share * third));
        lines.interpolate(i, share, interpolated);
        density += interpolated[1] / Math.abs(first + share * (2 * second + 3 * share * third));
    }
}
