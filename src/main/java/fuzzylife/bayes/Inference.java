package fuzzylife.bayes;

import fuzzylife.estimand.Link;
import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.RandomStream;
import fuzzylife.search.JointExistence;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The posterior of the parameters, on a grid or as draws, for one set of data after another. */
public final class Inference {
    private final Coordinates coordinates;
    private final Bayes settings;
    private final Accuracy accuracy;
    private final Posterior posterior;
    private final JointExistence existence;
    private final Grid grid;
    private final GridLines[] lines;
    private final boolean[] linesAreCurrent = new boolean[2];
    private @Nullable Chains chains;
    private boolean usedChains;

    public Inference(Coordinates coordinates, Bayes settings, Accuracy accuracy) {
        this.coordinates = coordinates;
        this.settings = settings;
        this.accuracy = accuracy;
        posterior = new Posterior(coordinates, settings.priors());
        existence = new JointExistence(coordinates);
        grid = new Grid(posterior, coordinates.parameters(), accuracy);
        lines = new GridLines[] {new GridLines(grid, 0), new GridLines(grid, 1)};
    }

    public @Nullable Failure run(Strata data, RandomStream stream) {
        Failure refusal = Failure.ifBeyond(settings.takes(), data);
        refusal = refusal == null ? existence.impossibility(data) : refusal;
        refusal = refusal == null && leavesThresholdOpen(data) ? Failure.ALL_CENSORED : refusal;
        if (refusal != null) {
            return refusal;
        }
        posterior.load(data);
        Mode mode = Mode.find(posterior);
        if (mode == null) {
            return Failure.NO_POSTERIOR;
        }
        usedChains = settings.sampler() == Sampler.MCMC || coordinates.size() > 2 || !grid.cover(mode);
        if (!usedChains) {
            Arrays.fill(linesAreCurrent, false);
            return null;
        }
        if (settings.sampler() == Sampler.QUADRATURE) {
            return Failure.POSTERIOR_UNRESOLVED;
        }
        chains().run(mode, stream);
        return null;
    }

    /** The posterior's positions need a first failure, below which a free threshold lies. */
    private boolean leavesThresholdOpen(Strata data) {
        return IntStream.range(0, data.size())
                .anyMatch(index -> data.get(index).leastUpper() == Double.POSITIVE_INFINITY
                        && IntStream.range(0, coordinates.size())
                                .map(coordinates::parameter)
                                .anyMatch(coordinates.joint().strata().get(index)::beginsAt));
    }

    private Chains chains() {
        if (chains == null) {
            chains = new Chains(posterior, coordinates.parameters(), settings.draws(), settings.burnIn());
        }
        return chains;
    }

    /** Reads targets off every point of the last posterior. */
    void evaluate(TargetColumns targets) {
        if (usedChains) {
            targets.evaluate(chains().draws, Chains.COUNT * chains().length);
        } else {
            targets.evaluate(grid.values, grid.count());
        }
    }

    Marginal marginal(Link link, double[] values, double[] links) {
        return usedChains
                ? new DrawnMarginal(values, Chains.COUNT * chains().length)
                : new GridMarginal(link, grid, values, links, () -> linesAcross(links), accuracy.quantileStep);
    }

    /** Along the axis on which the link changes most. */
    private GridLines linesAcross(double[] links) {
        int axis = coordinates.size() == 2 && change(links, 1) > change(links, 0) ? 1 : 0;
        if (!linesAreCurrent[axis]) {
            lines[axis].integrate();
            linesAreCurrent[axis] = true;
        }
        return lines[axis];
    }

    private double change(double[] links, int axis) {
        return Math.abs(links[grid.centre + grid.stride(axis)] - links[grid.centre - grid.stride(axis)]);
    }

    @Nullable
    Convergence convergence(double[] links) {
        return usedChains ? Convergence.of(links, Chains.COUNT, chains().length) : null;
    }
}
