package fuzzylife.bayes;

import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimate.Failure;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.RandomStream;
import fuzzylife.search.Existence;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The posterior of every target, for sample after sample. */
public final class Inference {
    /** The settings of {@code bayes}, with one prior for each free parameter. */
    public record Settings(List<Prior> priors, Sampler sampler, int draws, int burnIn) implements Serializable {}

    private final Coordinates coordinates;
    private final Settings settings;
    private final boolean precise;
    private final Posterior posterior;
    private final Existence existence;
    private final Grid grid;
    private final TargetColumns targets;
    private final GridLines[] lines;
    private final boolean[] linesAreCurrent = new boolean[2];
    private @Nullable Chains chains;
    private boolean usedChains;

    public Inference(Coordinates coordinates, Settings settings, List<Target> targets, boolean precise) {
        this.coordinates = coordinates;
        this.settings = settings;
        this.precise = precise;
        posterior = new Posterior(coordinates, settings.priors());
        existence = new Existence(coordinates);
        grid = new Grid(posterior, coordinates.parameters(), precise);
        lines = new GridLines[] {new GridLines(grid, 0), new GridLines(grid, 1)};
        this.targets = new TargetColumns(coordinates.model(), targets, TargetColumns.Depth.LINKS);
    }

    public void retarget(List<Target> moved) {
        targets.retarget(moved);
    }

    public @Nullable Failure run(Sample sample, RandomStream stream) {
        Failure impossible = existence.impossibility(sample);
        if (impossible != null) {
            return impossible;
        }
        posterior.load(sample);
        Mode mode = Mode.find(posterior);
        if (mode == null) {
            return Failure.NO_POSTERIOR;
        }
        usedChains = settings.sampler() == Sampler.MCMC || coordinates.size() > 2 || !grid.cover(mode);
        if (!usedChains) {
            Arrays.fill(linesAreCurrent, false);
            targets.evaluate(grid.values, grid.count());
            return null;
        }
        if (settings.sampler() == Sampler.QUADRATURE) {
            return Failure.POSTERIOR_UNRESOLVED;
        }
        chains().run(mode, stream);
        targets.evaluate(chains().draws, Chains.COUNT * chains().length);
        return null;
    }

    private Chains chains() {
        if (chains == null) {
            chains = new Chains(posterior, coordinates.parameters(), settings.draws(), settings.burnIn());
        }
        return chains;
    }

    public Marginal marginal(int target) {
        if (usedChains) {
            return new DrawnMarginal(targets.values(target), Chains.COUNT * chains().length);
        }
        double[] links = targets.links(target);
        return new GridMarginal(
                targets.targets().get(target), grid, targets.values(target), links, () -> linesAcross(links), precise);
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

    /** How well the chains have mixed for a target; null after quadrature. */
    public @Nullable Convergence convergence(int target) {
        return usedChains ? Convergence.of(targets.links(target), Chains.COUNT, chains().length) : null;
    }
}
