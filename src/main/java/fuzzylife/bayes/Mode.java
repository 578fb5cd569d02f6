package fuzzylife.bayes;

import fuzzylife.numerics.Cholesky;
import fuzzylife.numerics.Differences;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A posterior's highest point and its covariance there. Grids and chains move along its axes: the columns of that
 * covariance's Cholesky factor.
 */
final class Mode {

    final double[] position;
    /** Another mode that holds real mass, as when prior and data disagree. */
    final double @Nullable [] rival;

    private final Cholesky axes;

    private Mode(double[] position, double @Nullable [] rival, Cholesky axes) {
        this.position = position;
        this.rival = rival;
        this.axes = axes;
    }

    /** Climbs from the start that the data suggest, and from that of the priors; null if the density is 0 at both. */
    static @Nullable Mode find(Posterior posterior) {
        int size = posterior.size;
        double[] steps = new double[size];
        Objective objective = new Differences(posterior::evaluate, steps);
        double[][] ends = {posterior.dataStart(), posterior.priorStart()};
        double[][] covariances = new double[2][size * size];
        double[] heights = new double[2];
        for (int i = 0; i < 2; i++) {
            Newton newton = new Newton(size);
            for (int j = 0; j < size; j++) {
                newton.units()[j] = Math.max(1, Math.abs(ends[i][j]) / 50);
                steps[j] = 2e-4 * newton.units()[j];
                covariances[i][j * size + j] = 0.1;
            }
            boolean converged = newton.maximise(objective, ends[i], 0.05, 100) == Newton.Result.CONVERGED;
            if (converged) {
                newton.covariance(covariances[i]);
            }
            heights[i] = Double.isNaN(newton.value()) ? Double.NEGATIVE_INFINITY : newton.value();
        }
        int best = heights[1] > heights[0] + 0.01 ? 1 : 0;
        Cholesky axes = new Cholesky(size);
        if (Double.isInfinite(heights[best]) || !axes.decompose(covariances[best], 1, new double[size])) {
            return null;
        }
        Mode mode = new Mode(ends[best], null, axes);
        boolean apart = Arrays.stream(mode.standardised(ends[1 - best])).anyMatch(z -> Math.abs(z) > 1);
        return apart && heights[1 - best] > heights[best] - 20 ? new Mode(ends[best], ends[1 - best], axes) : mode;
    }

    /** How far a step of one standard deviation along an axis moves a position's entry. */
    double along(int axis, int entry) {
        return entry < axis ? 0 : axes.factor(entry, axis);
    }

    /** The standard deviation of one entry. */
    double deviation(int entry) {
        double variance = 0;
        for (int axis = 0; axis <= entry; axis++) {
            variance += along(axis, entry) * along(axis, entry);
        }
        return Math.sqrt(variance);
    }

    /** A position in standard deviations along the axes. */
    double[] standardised(double[] point) {
        double[] z = new double[point.length];
        for (int entry = 0; entry < z.length; entry++) {
            double rest = point[entry] - position[entry];
            for (int axis = 0; axis < entry; axis++) {
                rest -= along(axis, entry) * z[axis];
            }
            z[entry] = rest / along(entry, entry);
        }
        return z;
    }
}
