package fuzzylife.bayes;

import fuzzylife.estimate.Accuracy;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A posterior of one or two parameters on a {@link Lattice}, with steps that lengthen in the tails. The lattice grows
 * until its border holds no mass, and is refined until every third line alone gives the same total.
 */
final class Grid {
    /** How an attempt to cover a posterior ended. */
    enum Result {
        COVERED,
        /** Its mass does not die away. */
        ENDLESS,
        /** It has real mass where the likelihood can no longer be computed. */
        CUT_OFF,
        /** No lattice of a reasonable size resolves it. */
        ROUGH
    }

    /** How far a grid follows the tails. */
    enum Reach {
        /** Enough for a well-behaved posterior, and soon given up for any other. */
        NEAR(1e-5, 14, 20_000),
        /** Far enough for the long, flat tail that a gamma prior of shape 1e-6 gives. */
        FAR(1e-15, 75, 300_000);

        /** The mass that the border may hold, for each unit of the lattice's coordinate. */
        final double negligible;

        final double farthest;
        final int mostPoints;

        Reach(double negligible, double farthest, int mostPoints) {
            this.negligible = negligible;
            this.farthest = farthest;
            this.mostPoints = mostPoints;
        }
    }

    private static final double FIRST_EXTENT = 5;
    /** In standard deviations from the mode: about where credible intervals end. */
    private static final double ROUND_THE_MODE = 2;

    /** The mass that may be left where a posterior cannot be followed further. */
    private static final double MOST_LEFT = 1e-5;

    /** The step with which a far grid finds its extent. */
    private static final double SURVEY_STEP = 0.75;

    /** A far grid starts with a longer step than usual where that would give more points than this. */
    private static final int USUAL_POINTS = 30_000;

    /** Points of less weight are set to 0. That drops about 1e-14 of the mass, and 1e-10 under the trial weights. */
    private static final double LEAST_WEIGHT = 1e-16;

    private static final double LEAST_TRIAL_WEIGHT = 1e-12;

    /** The points along each axis; point (i, j) is at index i + j × sizes[0]. */
    final int[] sizes = new int[2];

    final Cloud cloud;
    final Reach reach;

    private final Posterior posterior;
    private final Interpolation interpolation;
    private final double firstStep;
    private final GridLines[] lines = {new GridLines(this, 0), new GridLines(this, 1)};
    private final boolean[] linesAreCurrent = new boolean[2];

    /** How far the lattice reaches below and above the mode on each axis. */
    private final double[][] extents = new double[2][2];

    private final int[] below = new int[2];

    /** The points at which the density could not be computed. */
    private final BitSet unknown = new BitSet();

    private double[] logDensities = new double[0];
    private double step;
    private int leader;

    Grid(Posterior posterior, int parameters, Accuracy accuracy, Reach reach) {
        this.posterior = posterior;
        this.reach = reach;
        interpolation = new Interpolation(posterior);
        // In standard deviations. The longer steps of a study still give summaries to 1e-3.
        firstStep = accuracy == Accuracy.FULL ? 0.125 : posterior.size == 1 ? 0.2 : 1.0 / 3;
        cloud = new Cloud(posterior.size, parameters);
    }

    /**
     * Lays the grid over the posterior. A far grid tries three spines (see {@link Lattice}): the crest of each entry,
     * and a straight line. The straight one goes first if there is a second mode.
     */
    Result cover(Mode mode) {
        List<Integer> leaders = reach == Reach.NEAR || posterior.size == 1
                ? List.of(Lattice.STRAIGHT)
                : mode.rival == null ? List.of(0, 1, Lattice.STRAIGHT) : List.of(Lattice.STRAIGHT, 0, 1);
        // A suitable spine needs little refining, so all are tried with one refinement before any gets more.
        for (int refinements : leaders.size() == 1 ? List.of(Integer.MAX_VALUE) : List.of(1, Integer.MAX_VALUE)) {
            for (int each : leaders) {
                leader = each;
                Result result = coverAboutSpine(mode, refinements);
                if (result == Result.COVERED) {
                    finish();
                }
                if (result != Result.ROUGH) {
                    return result;
                }
            }
        }
        return Result.ROUGH;
    }

    private Result coverAboutSpine(Mode mode, int mostRefinements) {
        double[] rival = mode.rival == null ? new double[2] : mode.standardised(mode.rival);
        for (int axis = 0; axis < posterior.size; axis++) {
            double beyond = mode.rival == null
                    ? 0
                    : 2 + Lattice.STRETCH * Elementary.log(1 + 2 * Math.abs(rival[axis]) / Lattice.STRETCH);
            extents[axis][0] = Math.max(FIRST_EXTENT, rival[axis] < 0 ? beyond : 0);
            extents[axis][1] = Math.max(FIRST_EXTENT, rival[axis] > 0 ? beyond : 0);
        }
        boolean surveying = reach == Reach.FAR;
        step = surveying ? SURVEY_STEP : firstStep;
        int refinements = 0;
        while (refinements <= mostRefinements && evaluate(mode)) {
            Growth growth = grow();
            if (growth == Growth.ENDLESS) {
                return Result.ENDLESS;
            }
            if (growth == Growth.GROWN) {
                continue;
            }
            if (massBesideUnknown() > MOST_LEFT) {
                return Result.CUT_OFF;
            }
            if (surveying) {
                surveying = false;
                trim();
                step = Math.max(
                        firstStep,
                        Math.sqrt((extents[0][0] + extents[0][1]) * (extents[1][0] + extents[1][1]) / USUAL_POINTS));
            } else if (isCoarse(0) || (posterior.size > 1 && isCoarse(1))) {
                step /= 1.6;
                refinements++;
            } else {
                return Result.COVERED;
            }
        }
        return Result.ROUGH;
    }

    private boolean evaluate(Mode mode) {
        for (int axis = 0; axis < 2; axis++) {
            below[axis] = (int) Math.ceil(extents[axis][0] / step - 1e-9);
            sizes[axis] = below[axis] + (int) Math.ceil(extents[axis][1] / step - 1e-9) + 1;
        }
        if ((long) sizes[0] * sizes[1] > reach.mostPoints) {
            return false;
        }
        cloud.setCount(sizes[0] * sizes[1]);
        int padded = Kernels.padded(cloud.count);
        logDensities = logDensities.length < padded ? new double[padded] : logDensities;
        Lattice.lay(posterior, mode, leader, sizes, below, step, cloud);
        if (reach == Reach.NEAR && posterior.isCostly()) {
            interpolation.evaluate(cloud, sizes, below, step, logDensities);
        } else {
            posterior.evaluate(cloud.positions, cloud.count, logDensities, cloud.values);
        }
        unknown.clear();
        double peak = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < cloud.count; i++) {
            peak = logDensities[i] > peak ? logDensities[i] : peak;
            if (Double.isNaN(logDensities[i])) {
                unknown.set(i);
                logDensities[i] = Double.NEGATIVE_INFINITY;
            }
        }
        Kernels.COLUMNS.exp(new View(logDensities).set(1, -peak), cloud.weights, padded);
        Kernels.COLUMNS.multiply(new View(cloud.weights), new View(cloud.trialWeights), cloud.weights, padded);
        return cloud.normalise(cloud.weights);
    }

    /** The distance between neighbours along an axis. */
    int stride(int axis) {
        return axis == 0 ? 1 : sizes[0];
    }

    /** The total mass of the points that have this index on an axis. */
    private double mass(int axis, int line) {
        double sum = 0;
        for (int other = 0, point = line * stride(axis); other < sizes[1 - axis]; other++, point += stride(1 - axis)) {
            sum += cloud.weights[point];
        }
        return sum;
    }

    private double massBesideUnknown() {
        double mass = 0;
        for (int point = unknown.nextSetBit(0); point >= 0; point = unknown.nextSetBit(point + 1)) {
            for (int neighbour : new int[] {point - 1, point + 1, point - sizes[0], point + sizes[0]}) {
                mass += neighbour >= 0 && neighbour < cloud.count ? cloud.weights[neighbour] : 0;
            }
        }
        return mass;
    }

    /** Whether a tail that cannot be followed further is negligible, given the share of the mass on its last step. */
    static boolean diesAway(double last) {
        return last < MOST_LEFT / 100;
    }

    private enum Growth {
        NONE,
        GROWN,
        ENDLESS
    }

    /** Extends each border that holds mass, or whose mass is not falling outward, as at the start of a plateau. */
    private Growth grow() {
        Growth growth = Growth.NONE;
        boolean isEndless = false;
        for (int axis = 0; axis < posterior.size; axis++) {
            for (int side = 0; side < 2; side++) {
                int border = side * (sizes[axis] - 1);
                double mass = mass(axis, border);
                double within = mass(axis, border + 1 - 2 * side);
                if (mass <= reach.negligible * step && (mass <= LEAST_WEIGHT || mass <= 0.8 * within)) {
                    continue;
                }
                if (extents[axis][side] < reach.farthest) {
                    double more =
                            reach == Reach.FAR ? 0.4 * extents[axis][side] : mass > 30 * reach.negligible ? 3 : 1.5;
                    extents[axis][side] = Math.min(reach.farthest, extents[axis][side] + more);
                    growth = Growth.GROWN;
                } else {
                    isEndless |= reach == Reach.NEAR || !diesAway(mass);
                }
            }
        }
        return growth == Growth.NONE && isEndless ? Growth.ENDLESS : growth;
    }

    /** Shrinks the extents to the lines that hold mass, and one more on each side. */
    private void trim() {
        for (int axis = 0; axis < posterior.size; axis++) {
            for (int side = 0; side < 2; side++) {
                int inward = 1 - 2 * side;
                int line = side * (sizes[axis] - 1);
                while (Math.abs(line - below[axis]) > 2 && mass(axis, line + inward) < LEAST_WEIGHT / 10) {
                    line += inward;
                }
                extents[axis][side] = Math.abs(line - below[axis]) * step;
            }
        }
    }

    private boolean isCoarse(int axis) {
        double[] thirds = new double[3];
        for (int line = 0; line < sizes[axis]; line++) {
            thirds[line % 3] += mass(axis, line);
        }
        return Math.abs(thirds[0] - thirds[1]) + Math.abs(thirds[1] - thirds[2]) > 3e-4;
    }

    /**
     * Drops negligible points and sets the trial weights. In those, each border point also stands for one more unit of
     * the lattice's coordinate, so an expectation that rests on the tails will differ.
     */
    private void finish() {
        Arrays.fill(linesAreCurrent, false);
        int padded = Kernels.padded(cloud.count);
        View weights = new View(cloud.weights);
        Kernels.COLUMNS.where(new View(cloud.weights).set(1, -LEAST_TRIAL_WEIGHT), weights, cloud.trialWeights, padded);
        Kernels.COLUMNS.where(new View(cloud.weights).set(1, -LEAST_WEIGHT), weights, cloud.weights, padded);
        for (int axis = 0; axis < posterior.size; axis++) {
            for (int other = 0; other < sizes[1 - axis]; other++) {
                cloud.trialWeights[other * stride(1 - axis)] *= 1 + 1 / step;
                cloud.trialWeights[other * stride(1 - axis) + (sizes[axis] - 1) * stride(axis)] *= 1 + 1 / step;
            }
        }
        cloud.normalise(cloud.trialWeights);
        if (reach == Reach.FAR) {
            cloud.lookBeyondHorizon(posterior);
        }
    }

    /** The lines along the axis on which a link changes most. */
    GridLines linesAcross(double[] links) {
        int axis = posterior.size == 2 && prefersSecondAxis(links) ? 1 : 0;
        if (!linesAreCurrent[axis]) {
            lines[axis].integrate();
            linesAreCurrent[axis] = true;
        }
        return lines[axis];
    }

    /** Whether the link changes more along the second axis. On a far grid, 25 points of equal mass vote. */
    private boolean prefersSecondAxis(double[] links) {
        if (reach == Reach.NEAR) {
            return leastSteepness(links, 1) > leastSteepness(links, 0);
        }
        return cloud.representatives(25)
                        .filter(point -> point >= sizes[0] && point + sizes[0] < cloud.count)
                        .map(point -> Math.abs(rise(links, point, 1)) > Math.abs(rise(links, point, 0)) ? 1 : -1)
                        .sum()
                > 0;
    }

    /**
     * The least cosine between an axis and the link's gradient, at the mode and eight points round it. It is negative
     * if the link turns back along the axis, which would make the sum over lines inaccurate.
     */
    private double leastSteepness(double[] links, int axis) {
        int mode = below[0] + below[1] * sizes[0];
        int away = (int) (ROUND_THE_MODE / step);
        double least = 1;
        for (int place = 0; place < 9; place++) {
            int point = mode + away * (place % 3 - 1 + (place / 3 - 1) * sizes[0]);
            double rise = rise(links, point, axis) * Math.signum(rise(links, mode, axis));
            double across = rise(links, point, 1 - axis);
            double cosine = rise / Math.sqrt(rise * rise + across * across);
            least = cosine < least ? cosine : least;
        }
        return least;
    }

    private double rise(double[] links, int point, int axis) {
        return links[point + stride(axis)] - links[point - stride(axis)];
    }
}
