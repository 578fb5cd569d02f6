package fuzzylife.bayes;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;

/**
 * Importance sampling from a {@link Proposal} that two short rounds have fitted to the posterior. The points are those
 * of a Kronecker sequence with a random shift, which fill the space more evenly than random ones.
 */
final class WeightedDraws {
    private static final int TRIAL_ROUNDS = 2;
    private static final int TRIAL_POINTS_PER_ENTRY = 80;
    /**
     * The goal is one effective point for this many of the draws asked for. Chains give one effective draw in five to
     * ten, and evenly spread points are more accurate than independent ones.
     */
    private static final int DRAWS_PER_EFFECTIVE_POINT = 6;
    /** If effective size / points falls below this, the proposal is taken to miss part of the posterior. */
    private static final double LEAST_EFFICIENCY = 0.2;
    /** The least effective size sought, since fewer points could not show that the proposal misses a part. */
    private static final int FEWEST_EFFECTIVE = 250;

    final double[][] positions;
    /** They add up to 1. */
    final double[] weights;

    int count;

    private final Posterior posterior;
    private final int wanted;
    private final double[] strides;
    private final double[] probabilities;
    private final double[][] standard;
    private final double[] logWeights;
    private final double[][] batch;
    private final double[] heights = new double[Posterior.CHUNK];

    WeightedDraws(Posterior posterior, int draws) {
        this.posterior = posterior;
        wanted = Math.max(FEWEST_EFFECTIVE, draws / DRAWS_PER_EFFECTIVE_POINT);
        int most = Kernels.padded(Math.max(TRIAL_POINTS_PER_ENTRY * posterior.size, (int) (wanted / LEAST_EFFICIENCY))
                + 2 * Posterior.CHUNK);
        positions = new double[posterior.size][most];
        standard = new double[posterior.size][most];
        weights = new double[most];
        logWeights = new double[most];
        batch = new double[posterior.size][Posterior.CHUNK];
        probabilities = new double[posterior.size];
        // The strides are the powers of 1 / φ, where φ^(d + 1) = φ + 1. For d = 1, φ is the golden ratio.
        double root = 2;
        for (int round = 0; round < 60; round++) {
            root = Elementary.pow(1 + root, 1.0 / (posterior.size + 1));
        }
        strides = new double[posterior.size];
        for (int entry = 0; entry < strides.length; entry++) {
            strides[entry] = Elementary.pow(root, -1.0 - entry);
        }
    }

    /** False if the proposal does not suit the posterior. */
    boolean run(Mode mode, RandomStream stream) {
        Proposal proposal = new Proposal(mode);
        Arrays.setAll(probabilities, entry -> stream.uniform());
        for (int round = 0; round < TRIAL_ROUNDS; round++) {
            count = 0;
            double effective = extend(proposal, TRIAL_POINTS_PER_ENTRY * posterior.size);
            proposal.fit(standard, weights, count, effective);
        }
        count = 0;
        double effective = extend(proposal, wanted);
        while (effective < wanted && effective >= LEAST_EFFICIENCY * count) {
            effective = extend(
                    proposal, Math.min(weights.length, Posterior.CHUNK / 2 + (int) (count * (wanted / effective))));
        }
        return effective >= wanted;
    }

    /** Draws until there are so many points, and returns Kish's effective number of them. */
    private double extend(Proposal proposal, int total) {
        while (count < total) {
            int length = Math.min(Posterior.CHUNK, total - count);
            for (int point = count; point < count + length; point++) {
                for (int entry = 0; entry < strides.length; entry++) {
                    probabilities[entry] += strides[entry] - (probabilities[entry] + strides[entry] < 1 ? 0 : 1);
                }
                logWeights[point] = -proposal.place(probabilities, point, standard, positions);
            }
            for (int entry = 0; entry < batch.length; entry++) {
                System.arraycopy(positions[entry], count, batch[entry], 0, length);
            }
            posterior.evaluate(batch, length, heights);
            for (int i = 0; i < length; i++) {
                logWeights[count++] += heights[i];
            }
        }
        double peak = Arrays.stream(logWeights, 0, count).max().orElseThrow();
        Kernels.COLUMNS.exp(new View(logWeights).set(1, -peak), weights, Kernels.padded(count));
        View all = new View(weights);
        Kernels.COLUMNS.copy(
                new View(weights).set(1 / Kernels.SUMS.dot(all, new View(weights).set(0, 1), count), 0),
                weights,
                Kernels.padded(count));
        return 1 / Kernels.SUMS.dot(all, all, count);
    }
}
