package fuzzylife.bayes;

import fuzzylife.likelihood.Care;
import fuzzylife.numerics.Elementary;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses the cheapest way to integrate fuzzy rows ({@link Care}) that is accurate enough throughout a posterior. */
final class Economy {
    /** The test points lie this many standard deviations from the mode, since errors grow toward the tails. */
    private static final double REACH = 3;
    /**
     * The errors allowed in the log density at the test points. An error e moves a summary by at most e / 6 standard
     * deviations.
     */
    private static final double MOST_ON_GRID = 3e-3;

    private static final double MOST_IN_DRAWS = 0.03;

    private Economy() {}

    /** Sets the posterior's care. The full evaluations made here also lay the panels that SAME_PANELS reuses. */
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
        // A larger error is allowed where the density is far below that of a normal posterior.
        boolean isRoughEnough = !Arrays.equals(rough, full)
                && IntStream.range(1, count)
                        .allMatch(point -> Math.abs(rough[point] - full[point] - (rough[0] - full[0]))
                                < most * Math.max(1, Elementary.exp((full[0] - full[point] - REACH * REACH / 2) / 2)));
        // With a second mode, or tails much heavier than a normal law's, these few points prove nothing.
        boolean isRegular = mode.rival == null
                && IntStream.range(1, count).allMatch(point -> full[0] - full[point] > REACH * REACH / 6);
        posterior.setCare(!isRegular ? Care.FULL : isRoughEnough ? Care.ROUGH : Care.SAME_PANELS);
    }
}
