package fuzzylife.bayes;

import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimand.Targets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The posterior of each of some targets. */
public final class Marginals {
    private final Inference inference;
    private final Targets targets;
    private final TargetColumns columns;
    private final double level;
    private final List<Marginal> marginals = new ArrayList<>();
    private final double[] @Nullable [] equalTails;

    public Marginals(Inference inference, Targets targets, double level) {
        this.inference = inference;
        this.targets = targets;
        this.level = level;
        columns = new TargetColumns(targets, TargetColumns.Depth.LINKS);
        equalTails = new double[targets.size()][];
    }

    /** Takes the inference's latest posterior. */
    public void update() {
        inference.evaluate(columns);
        marginals.clear();
        Arrays.fill(equalTails, null);
        for (int i = 0; i < targets.size(); i++) {
            marginals.add(inference.marginal(targets.get(i).link(), columns.values(i), columns.links(i)));
        }
    }

    public Marginal get(int target) {
        return marginals.get(target);
    }

    /** NaN for a target that has no value on part of the posterior. */
    public double[] equalTails(int target) {
        double[] ends = equalTails[target];
        if (ends == null) {
            Marginal marginal = get(target);
            double tail = (1 - level) / 2;
            ends = Double.isNaN(marginal.mean())
                    ? new double[] {Double.NaN, Double.NaN}
                    : new double[] {marginal.quantile(tail), marginal.quantile(1 - tail)};
            equalTails[target] = ends;
        }
        return ends;
    }

    /** Its search starts from the equal tails, so asking for those as well changes no digit of it. */
    public double[] shortest(int target) {
        double[] start = equalTails(target);
        return Double.isNaN(start[0]) ? start : get(target).shortest(level);
    }

    /** How well the chains have mixed for a target; null after quadrature. */
    public @Nullable Convergence convergence(int target) {
        return inference.convergence(columns.links(target));
    }
}
