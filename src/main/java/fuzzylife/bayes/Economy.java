package fuzzylife.bayes;

import fuzzylife.likelihood.Care;
import fuzzylife.numerics.Elementary;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses the least care with which the likelihood is still right throughout a posterior. */
final class Economy {
    /** In standard deviations along each axis. A rule's error grows toward the tails, so it is greatest there. */
    private static final double REACH = 3;
    /** Errors in the log density at that reach. They move a summary by a sixth as many standard deviations, or less. */
    private static final double MOST_ON_GRID = 3e-3;

    private static final double MOST_IN_DRAWS = 0.03;

    private Economy() {}

    /** The full evaluations that check the rough ones also leave the panels that the posterior needs. */
    static void settle(Posterior posterior, Mode mode) {
        int count = 1 + 2 * posterior.size;
        double[][] points = new double[posterior.size][count];
        for (int entry = 0; entry < posterior.size; entry++) {
            Arrays.fill(points[entry], mode.position[entry]);
            for (int axis = 0; axis < posterior.size; axis++) {
                points[entry][1 + 2 * axis] += REACH * mode.along(axis, entry);
                points[entry][2 + 2 * axis] -= REACH * mode.along(axis, entry);
            }
        }
        double[] rough = new double[count];
        double[] full = new double[count];
        posterior.setCare(Care.ROUGH);
        posterior.evaluate(points, count, rough);
        posterior.setCare(Care.FULL);
        posterior.evaluate(points, count, full);
        double most = posterior.size > 2 ? MOST_IN_DRAWS : MOST_ON_GRID;
        // A point that lies much lower than a normal law would have it may err by more.
        boolean isRoughEnough = !Arrays.equals(rough, full)
                && IntStream.range(1, count)
                        .allMatch(point -> Math.abs(rough[point] - full[point] - (rough[0] - full[0]))
                                < most * Math.max(1, Elementary.exp((full[0] - full[point] - REACH * REACH / 2) / 2)));
        // Where the mode's shape says little of the posterior, so do these points.
        boolean isRegular = mode.rival == null
                && IntStream.range(1, count).allMatch(point -> full[0] - full[point] > REACH * REACH / 6);
        posterior.setCare(!isRegular ? Care.FULL : isRoughEnough ? Care.ROUGH : Care.SAME_PANELS);
    }
}
