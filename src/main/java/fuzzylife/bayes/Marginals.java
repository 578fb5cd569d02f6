package fuzzylife.bayes;

import fuzzylife.estimand.TargetColumns;
import fuzzylife.estimand.Targets;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The posterior of each of some targets. No result depends on which others were asked for. */
public final class Marginals implements Summaries {
    private static final double[] NO_ENDS = {Double.NaN, Double.NaN};

    private final Integration integration;
    private final Targets targets;
    private final double level;
    private final Expectations expectations;

    /** For each target the ends of its equal tails, and then those of its shortest interval, once they are known. */
    private final double[] @Nullable [][] ends;

    private final @Nullable Marginal[] marginals;
    private @Nullable Expectations farExpectations;
    private boolean farIsCurrent;

    Marginals(Integration integration, Targets targets, double level) {
        this.integration = integration;
        this.targets = targets;
        this.level = level;
        expectations = new Expectations(targets);
        ends = new double[2][targets.size()][];
        marginals = new Marginal[targets.size()];
    }

    @Override
    public void update() {
        expectations.load(integration.cloud());
        farIsCurrent = false;
        Arrays.fill(marginals, null);
        Arrays.fill(ends[0], null);
        Arrays.fill(ends[1], null);
    }

    @Override
    public double estimate(int target, Loss loss) {
        double estimate = loss.kind() != Loss.Kind.ABSOLUTE
                ? trusted(own -> own.estimate(target, loss))
                : withinHorizon(
                        target, marginal(target, expectations.columns()), own -> new double[] {own.quantile(0.5)})[0];
        NodePosteriors nodes = integration.nodes();
        // Under squared loss the cloud already gives E-Bayes: the mean of the nodes' means is the cloud's mean.
        return nodes == null || loss.kind() == Loss.Kind.SQUARED || !Double.isFinite(estimate)
                ? estimate
                : expectations.averagedEstimate(target, loss, nodes);
    }

    @Override
    public double standardDeviation(int target) {
        return trusted(own -> own.standardDeviation(target));
    }

    /** A summary from the current cloud or, if a near grid gives no steady value, from the far grid. */
    private double trusted(ToDoubleFunction<Expectations> summary) {
        double value = summary.applyAsDouble(expectations);
        Grid grid = integration.grid();
        Grid far = Double.isNaN(value) && grid != null && grid.reach == Grid.Reach.NEAR ? integration.farGrid() : null;
        if (far == null) {
            return value;
        }
        farExpectations = farExpectations == null ? new Expectations(targets) : farExpectations;
        if (!farIsCurrent) {
            farExpectations.load(far.cloud);
            farIsCurrent = true;
        }
        return summary.applyAsDouble(farExpectations);
    }

    @Override
    public String whyMissing(int target, Loss loss) {
        if (lacksValues(target)) {
            return "it has no value on part of the posterior,"
                    + " where its formula is undefined or an integral in it does not settle";
        }
        Cloud cloud = integration.cloud();
        double[] values = expectations.columns().values(target);
        boolean anyNegative = IntStream.range(0, cloud.count)
                .anyMatch(point -> values[point] < 0 && Cloud.counts(cloud.weights[point], Double.NaN));
        if (anyNegative && loss.needsPositive()) {
            return "the loss " + loss + " needs a quantity that stays above 0";
        }
        if (loss.kind() == Loss.Kind.LINEX && loss.constant() > 0 && !anyNegative) {
            return "the loss " + loss
                    + " puts its weight on the far lower tail; its constant is per unit of the quantity,"
                    + " so take a smaller one";
        }
        return (loss.equals(Loss.SQUARED) ? "the posterior mean" : "the expectation that the loss " + loss + " takes")
                + " is infinite, or rests on the far tails; use the median, which is the loss absolute,"
                + " or firmer priors";
    }

    private boolean lacksValues(int target) {
        return integration.cloud().lacksValues(expectations.columns().values(target));
    }

    private Marginal marginal(int target, TargetColumns columns) {
        Grid grid = integration.grid();
        return grid == null
                ? integration.draws().marginal(columns.values(target))
                : new GridMarginal(
                        targets.get(target).link(),
                        grid,
                        columns.links(target),
                        integration.accuracy.quantileStep,
                        level);
    }

    public Marginal get(int target) {
        Marginal marginal = marginals[target];
        if (marginal == null) {
            marginal = marginal(target, expectations.columns());
            marginals[target] = marginal;
        }
        return marginal;
    }

    /**
     * A quantile that changes by more than a factor of 2 when the {@link Posterior}'s horizon is halved lies beyond the
     * horizon. It is reported as 0 or infinity.
     */
    private double[] withinHorizon(int target, Marginal marginal, Function<Marginal, double[]> quantiles) {
        if (lacksValues(target)) {
            return NO_ENDS;
        }
        double[] found = quantiles.apply(marginal);
        TargetColumns nearer = expectations.nearerColumns();
        double[] others = nearer == null ? found : quantiles.apply(marginal(target, nearer));
        for (int i = 0; i < found.length; i++) {
            double ratio = found[i] / others[i];
            found[i] = ratio > 2 ? found[i] * Double.POSITIVE_INFINITY : ratio >= 0 && ratio < 0.5 ? 0 : found[i];
        }
        return found;
    }

    /** NaN for a target that has no value on part of the posterior. */
    public double[] equalTails(int target) {
        double tail = (1 - level) / 2;
        return known(0, target, own -> new double[] {own.quantile(tail), own.quantile(1 - tail)});
    }

    /** The equal tails are always found first, so the result is the same whether or not they were asked for too. */
    public double[] shortest(int target) {
        equalTails(target);
        return known(1, target, own -> own.shortest(level));
    }

    private double[] known(int kind, int target, Function<Marginal, double[]> quantiles) {
        double[] found = ends[kind][target];
        if (found == null) {
            found = withinHorizon(target, get(target), quantiles);
            ends[kind][target] = found;
        }
        return found;
    }

    /** How well the chains have mixed for a target; null after quadrature. */
    public @Nullable Convergence convergence(int target) {
        return integration.grid() == null
                ? integration.draws().convergence(expectations.columns().links(target))
                : null;
    }
}
