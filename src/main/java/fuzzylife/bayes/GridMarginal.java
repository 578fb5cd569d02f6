package fuzzylife.bayes;

import fuzzylife.estimate.Target;
import fuzzylife.family.Domain;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Kernels;
import fuzzylife.numerics.View;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of a target from a grid. On each line the mass where the target's link is below a value is a smooth
 * function of the line, so summing over lines keeps the accuracy of the trapezoid rule.
 */
final class GridMarginal implements Marginal {
    private static final double NEGLIGIBLE = 1e-8;
    private static final double FARTHEST_LINK = 1e30;
    /** The logit of the share of the excluded probability that may lie on one side of the shortest interval. */
    private static final double MOST_LOPSIDED = 9;

    private final Target target;
    private final Grid grid;
    private final double[] values;
    private final double[] gridLinks;
    private final Supplier<GridLines> linesSource;
    private final double tolerance;
    private final double mean;
    private @Nullable Crossings crossings;

    GridMarginal(
            Target target, Grid grid, double[] values, double[] links, Supplier<GridLines> lines, boolean precise) {
        this.target = target;
        this.grid = grid;
        this.values = values;
        gridLinks = links;
        linesSource = lines;
        tolerance = precise ? 1e-6 : 1e-3;
        for (int i = 0; i < grid.count(); i++) {
            if (!(Math.abs(links[i]) < FARTHEST_LINK)) {
                links[i] = links[i] < 0 ? -750 : 750;
                values[i] = grid.weights[i] > 1e-3 * NEGLIGIBLE ? values[i] : 0;
            }
        }
        mean = average(new View(values));
    }

    private double average(View column) {
        return Kernels.BEST.dot(new View(grid.weights), column, grid.count());
    }

    private double deviation(double[] column, double centre) {
        double[] weighted = new double[Kernels.padded(grid.count())];
        View centred = new View(column).set(1, -centre);
        Kernels.BEST.multiply(new View(grid.weights), centred, weighted, weighted.length);
        return Math.sqrt(Kernels.BEST.dot(new View(weighted), centred, grid.count()));
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double standardDeviation() {
        return deviation(values, mean);
    }

    @Override
    public double quantile(double probability) {
        boolean falls = target.kind() == Target.Kind.RELIABILITY;
        return target.unlink(crossings().solve(falls ? 1 - probability : probability));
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
                ends[end] = target.unlink(link);
                miss += (1 - 2 * end) * Elementary.log(search.density / target.slope(ends[end], link));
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
            crossings = new Crossings(linesSource.get());
        }
        return crossings;
    }

    /** The stretches of lines on which the link only rises or only falls, and where each crosses a value. */
    private final class Crossings {
        private final GridLines lines;
        private final double[] links;
        private final double centre = average(new View(gridLinks));
        private final double spread = deviation(gridLinks, centre);
        private final double[] interpolated = new double[2];
        /** For each stretch its first point, its last, and where it crossed last time. */
        private int[] stretches = new int[3 * 64];

        private int size;
        private double total;
        /** The last solution in each tail and its normal score, to start the next from. */
        private final double[][] last = {{centre, 0}, {centre, 0}};

        private double probability;
        private double density;

        Crossings(GridLines lines) {
            this.lines = lines;
            links = lines.arrange(gridLinks);
            for (int line = 0; line < lines.count; line++) {
                int from = line * lines.length + 1;
                int end = from + lines.length - 3;
                boolean counts = lines.before(end) > NEGLIGIBLE;
                for (int i = from + 1; counts && i <= end; i++) {
                    if (i == end || (links[i + 1] >= links[i]) != (links[i] >= links[i - 1])) {
                        stretches = size < stretches.length ? stretches : Arrays.copyOf(stretches, 2 * size);
                        stretches[size++] = from;
                        stretches[size++] = i;
                        stretches[size++] = (from + i) / 2;
                        total += lines.before(i) - lines.before(from);
                        from = i;
                    }
                }
            }
        }

        /** The link's quantile, by Newton's method within a bracket. */
        double solve(double goal) {
            if (!(spread > 1e-12 * Math.abs(centre))) {
                density = Double.NaN;
                return centre;
            }
            double[] start = last[goal < 0.5 ? 0 : 1];
            // Tukey's approximation to the normal score.
            double score = 4.91 * (Elementary.pow(goal, 0.14) - Elementary.pow(1 - goal, 0.14));
            double link = start[0] + (score - start[1]) * spread;
            double low = Double.NEGATIVE_INFINITY;
            double high = Double.POSITIVE_INFINITY;
            for (int round = 0; round < 100; round++) {
                evaluate(link);
                low = probability < goal ? link : low;
                high = probability < goal ? high : link;
                double step = (goal - probability) / density;
                if (Math.abs(step) < tolerance * spread || high - low < 1e-3 * tolerance * spread) {
                    link += Math.abs(step) < tolerance * spread ? step : 0;
                    break;
                }
                boolean safe = link + step > low && link + step < high && Math.abs(step) < spread;
                link = safe
                        ? link + step
                        : Double.isFinite(high - low)
                                ? (low + high) / 2
                                : link + Math.copySign(spread * (1 + round), goal - probability);
            }
            start[0] = link;
            start[1] = score;
            return link;
        }

        private void evaluate(double value) {
            probability = 0;
            density = 0;
            for (int stretch = 0; stretch < size; stretch += 3) {
                int from = stretches[stretch];
                int to = stretches[stretch + 1];
                boolean rises = links[to] >= links[from];
                if (value >= links[rises ? to : from]) {
                    probability += lines.before(to) - lines.before(from);
                } else if (value > links[rises ? from : to]) {
                    int i = stretches[stretch + 2];
                    while (i > from && (value < links[i]) == rises) {
                        i--;
                    }
                    while (i < to - 1 && (value < links[i + 1]) != rises) {
                        i++;
                    }
                    stretches[stretch + 2] = i;
                    cross(i, value);
                    probability += rises ? interpolated[0] - lines.before(from) : lines.before(to) - interpolated[0];
                }
            }
            probability /= total;
        }

        /** Inverts the cubic through four links by one Newton step from the chord. */
        private void cross(int i, double value) {
            double chord = links[i + 1] - links[i];
            double second = (links[i - 1] + links[i + 1]) / 2 - links[i];
            double third = (links[i + 2] - links[i - 1]) * (1.0 / 6) - chord / 2;
            if (!(Math.abs(second) + 2 * Math.abs(third) < 0.5 * Math.abs(chord))) {
                second = 0;
                third = 0;
            }
            double first = chord - second - third;
            double share = (value - links[i]) / chord;
            double miss = links[i] + share * (first + share * (second + share * third)) - value;
            share -= miss / (first + share * (2 * second + 3 * share * third));
            lines.interpolate(i, share, interpolated);
            density += interpolated[1] / Math.abs(first + share * (2 * second + 3 * share * third));
        }
    }
}
