package fuzzylife.bayes;

import fuzzylife.numerics.Cholesky;
import fuzzylife.numerics.Differences;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Follows a posterior from its mode as one entry of the position, the leader, moves. At each step the log density is
 * maximised over the other entries.
 */
final class Crest {

    /** Once the log density is this far below the mode's, the other entries are no longer maximised. */
    private static final double NEGLIGIBLE_DEPTH = 90;

    /** The step of the numerical derivatives, in standard deviations. */
    private static final double DIFFERENCE_STEP = 0.01;

    private static final double TOLERANCE = 1e-3;

    private final Posterior posterior;
    private final Mode mode;
    private final int leader;
    private final int others;
    private final Newton newton;
    private final Objective objective;
    private final double[] steps;
    private final double[] covariance;
    private final Cholesky factors;
    private final double peak;
    private double[] previous;

    /** The last point. */
    double[] position;

    /** Its log density. */
    double height;

    /** For each of the other entries in order, its standard deviation there, given those before it. */
    final double[] scales;

    Crest(Posterior posterior, Mode mode, int leader) {
        this.posterior = posterior;
        this.mode = mode;
        this.leader = leader;
        others = posterior.size - 1;
        newton = new Newton(others);
        steps = new double[others];
        objective = new Differences(this::evaluate, steps);
        covariance = new double[others * others];
        factors = new Cholesky(others);
        scales = new double[others];
        position = mode.position;
        previous = position;
        peak = heightAt(position);
    }

    private int entry(int other) {
        return other < leader ? other : other + 1;
    }

    /** Goes back to the mode. */
    void restart() {
        position = mode.position;
        previous = position;
        Arrays.setAll(scales, other -> posterior.range(entry(other)).scale(mode.deviation(entry(other))));
    }

    /** Moves the leader to this value. The move should be at most a few times as long as the last one. */
    void moveTo(double lead) {
        double[] level = position.clone();
        double[] onward = position.clone();
        double reach = (lead - position[leader]) / (position[leader] - previous[leader]);
        for (int i = 0; i < onward.length && Double.isFinite(reach); i++) {
            onward[i] += reach * (position[i] - previous[i]);
        }
        level[leader] = lead;
        onward[leader] = lead;
        boolean wasNegligible = position != mode.position && height < peak - NEGLIGIBLE_DEPTH;
        previous = position;
        double levelHeight = heightAt(level);
        height = Math.max(levelHeight, heightAt(onward));
        position = height > levelHeight ? onward : level;
        if (others > 0 && Double.isFinite(height) && !wasNegligible) {
            climb();
        }
    }

    private void climb() {
        double[] x = new double[others];
        for (int other = 0; other < others; other++) {
            x[other] = position[entry(other)];
            steps[other] = DIFFERENCE_STEP * scales[other];
            newton.units()[other] = Math.max(1, scales[other]);
        }
        boolean converged = newton.maximise(objective, x, TOLERANCE, 40) == Newton.Result.CONVERGED;
        if (newton.value() >= height) {
            height = newton.value();
            IntStream.range(0, others).forEach(other -> position[entry(other)] = x[other]);
        }
        if (converged) {
            newton.covariance(covariance);
            if (factors.decompose(covariance, 1, new double[others])) {
                Arrays.setAll(scales, other -> posterior.range(entry(other)).scale(factors.factor(other, other)));
            }
        }
    }

    private void evaluate(double[][] points, int count, double[] out) {
        double[][] whole = new double[posterior.size][];
        whole[leader] = new double[count];
        Arrays.fill(whole[leader], position[leader]);
        IntStream.range(0, others).forEach(other -> whole[entry(other)] = points[other]);
        posterior.evaluate(whole, count, out);
    }

    private double heightAt(double[] point) {
        double[] out = new double[1];
        posterior.evaluate(
                Arrays.stream(point).mapToObj(entry -> new double[] {entry}).toArray(double[][]::new), 1, out);
        return out[0];
    }

    /** The log of the leader's marginal density at the last point, by Laplace's method and up to a constant. */
    double logMarginal() {
        return height - peak + Arrays.stream(scales).map(Elementary::log).sum();
    }
}
