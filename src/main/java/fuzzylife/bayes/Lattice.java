package fuzzylife.bayes;

import fuzzylife.numerics.Elementary;
import java.util.Arrays;

/**
 * Where the points of a {@link Grid} lie. Its first axis moves one entry of the position. Its second moves the other
 * about a spine, which is the straight line that the mode suggests, or else the posterior's {@link Crest}.
 */
final class Lattice {
    /** A lattice coordinate s lies STRETCH sinh(s / STRETCH) standard deviations from the spine or the mode. */
    static final double STRETCH = 4;

    /** In place of a leading entry, for a straight spine. */
    static final int STRAIGHT = -1;

    private Lattice() {}

    static double offset(double coordinate) {
        double growth = Elementary.exp(coordinate / STRETCH);
        return STRETCH * (growth - 1 / growth) / 2;
    }

    /** The derivative of the {@link #offset}. */
    static double slope(double coordinate) {
        double growth = Elementary.exp(coordinate / STRETCH);
        return (growth + 1 / growth) / 2;
    }

    /**
     * Writes the positions of a cloud, and into its trial weights the volume that each stands for, up to a factor.
     *
     * @param below how many points of each axis lie below the mode
     */
    static void lay(Posterior posterior, Mode mode, int leader, int[] sizes, int[] below, double step, Cloud cloud) {
        int outer = Math.max(leader, 0);
        double[] leads = new double[sizes[0]];
        double[] widths = new double[sizes[0]];
        double scale = posterior.range(outer).scale(mode.deviation(outer));
        for (int i = 0; i < sizes[0]; i++) {
            leads[i] = mode.position[outer] + scale * offset((i - below[0]) * step);
            widths[i] = slope((i - below[0]) * step);
        }
        double[] centres = new double[sizes[0]];
        double[] scales = new double[sizes[0]];
        if (posterior.size == 1) {
            Arrays.fill(scales, 1);
        } else if (leader == STRAIGHT) {
            double tilt = mode.along(0, 1) / mode.along(0, 0);
            Arrays.setAll(centres, i -> mode.position[1] + tilt * (leads[i] - mode.position[0]));
            Arrays.fill(scales, posterior.range(1).scale(mode.along(1, 1)));
        } else {
            followCrest(new Crest(posterior, mode, leader), 1 - leader, leads, below[0], centres, scales);
        }
        for (int j = 0; j < sizes[1]; j++) {
            double offset = offset((j - below[1]) * step);
            double slope = slope((j - below[1]) * step);
            System.arraycopy(leads, 0, cloud.positions[outer], j * sizes[0], sizes[0]);
            for (int i = 0; i < sizes[0]; i++) {
                cloud.trialWeights[j * sizes[0] + i] = widths[i] * scales[i] * slope;
            }
            for (int i = 0; i < sizes[0] && posterior.size > 1; i++) {
                cloud.positions[1 - outer][j * sizes[0] + i] = centres[i] + scales[i] * offset;
            }
        }
    }

    private static void followCrest(
            Crest crest, int inner, double[] leads, int middle, double[] centres, double[] scales) {
        for (int side = -1; side <= 1; side += 2) {
            crest.restart();
            for (int i = middle; i >= 0 && i < leads.length; i += side) {
                crest.moveTo(leads[i]);
                centres[i] = crest.position[inner];
                scales[i] = crest.scales[0];
            }
        }
    }
}
