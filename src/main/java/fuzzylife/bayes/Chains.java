package fuzzylife.bayes;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.RandomStream;
import java.util.Arrays;

/**
 * Four chains of random-walk Metropolis within Gibbs, along the axes of the posterior's mode. Step sizes adapt during
 * burn-in only, so the kept draws come from a fixed, reversible kernel.
 */
final class Chains {
    static final int COUNT = 4;

    private static final double BEST_ACCEPTANCE = 0.44;

    /** The kept positions, one chain after another. */
    final double[][] draws;

    final int length;

    private final Posterior posterior;
    private final int burnIn;
    private final double[][] positions;
    private final double[][] proposals;

    private final double[] heights = new double[COUNT];
    private final double[] proposedHeights = new double[COUNT];

    Chains(Posterior posterior, int allDraws, int burnIn) {
        this.posterior = posterior;
        this.burnIn = burnIn;
        length = (allDraws + COUNT - 1) / COUNT;
        draws = new double[posterior.size][COUNT * length];
        positions = new double[posterior.size][COUNT];
        proposals = new double[posterior.size][COUNT];
    }

    void run(Mode mode, RandomStream stream) {
        double[][] stepSizes = new double[posterior.size][COUNT];
        for (int entry = 0; entry < posterior.size; entry++) {
            Arrays.fill(stepSizes[entry], 2.4);
            for (int chain = 0; chain < COUNT; chain++) {
                positions[entry][chain] = (chain % 2 == 1 && mode.rival != null ? mode.rival : mode.position)[entry];
            }
        }
        posterior.evaluate(positions, COUNT, heights);
        for (int axis = 0; axis < posterior.size; axis++) {
            // Scatter the starts, so that R-hat can show chains that have not met.
            propose(mode, axis, stepSizes[axis], stream);
            for (int chain = 0; chain < COUNT; chain++) {
                acceptIf(proposedHeights[chain] > heights[chain] - 20, chain);
            }
        }
        for (int sweep = -burnIn; sweep < length; sweep++) {
            for (int axis = 0; axis < posterior.size; axis++) {
                propose(mode, axis, stepSizes[axis], stream);
                for (int chain = 0; chain < COUNT; chain++) {
                    double chance = Math.min(1, Elementary.exp(proposedHeights[chain] - heights[chain]));
                    acceptIf(stream.uniform() < chance, chain);
                    if (sweep < 0) {
                        stepSizes[axis][chain] *=
                                Elementary.exp((chance - BEST_ACCEPTANCE) / Math.sqrt(sweep + burnIn + 4));
                    }
                }
            }
            if (sweep >= 0) {
                keep(sweep);
            }
        }
    }

    private void keep(int sweep) {
        for (int entry = 0; entry < draws.length; entry++) {
            for (int chain = 0; chain < COUNT; chain++) {
                draws[entry][chain * length + sweep] = positions[entry][chain];
            }
        }
    }

    private void propose(Mode mode, int axis, double[] stepSizes, RandomStream stream) {
        for (int chain = 0; chain < COUNT; chain++) {
            double step = stepSizes[chain] * stream.normal();
            for (int entry = 0; entry < posterior.size; entry++) {
                proposals[entry][chain] = positions[entry][chain] + step * mode.along(axis, entry);
            }
        }
        posterior.evaluate(proposals, COUNT, proposedHeights);
    }

    private void acceptIf(boolean accepted, int chain) {
        if (accepted) {
            heights[chain] = proposedHeights[chain];
            for (int entry = 0; entry < positions.length; entry++) {
                positions[entry][chain] = proposals[entry][chain];
            }
        }
    }
}
