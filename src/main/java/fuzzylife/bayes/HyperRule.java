package fuzzylife.bayes;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.PackedDerivatives;
import fuzzylife.expression.Program;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Nodes and weights for a mean over one hyperprior. It is the trapezoid rule in s, with the position 2 sinh s standard
 * deviations from the prior's mode; for a uniform prior that is the tanh-sinh rule. The weights add up to 1.
 */
final class HyperRule {
    /** A node beyond this position is moved to it, so that its value stays a positive, finite number. */
    private static final double FARTHEST = 200;

    final double[] values;
    final double[] weights;

    private HyperRule(double[] values, double[] weights) {
        this.values = values;
        this.weights = weights;
    }

    /** Nodes are added on each side until a weight falls below {@code leastWeight} times that at the mode. */
    static HyperRule of(Priors.Hyperprior hyperprior, double step, double leastWeight) {
        Prior prior = hyperprior.prior();
        PriorRange range = prior.range(hyperprior.parameter());
        Expression u = Expression.scalar(0, false);
        Expression logDensity = prior.logKernel(range.place(u, prior)).plus(range.logSlope(u));
        Evaluator evaluator = new Evaluator(Program.of(PackedDerivatives.of(logDensity, List.of(u))), 1);
        double[] mode = {range.position(prior.centre())};
        Objective objective = (x, gradient, hessian) -> {
            evaluator.bind(x);
            gradient[0] = evaluator.value(1);
            hessian[0] = evaluator.value(2);
            return evaluator.value(0);
        };
        new Newton(1).maximise(objective, mode, 1e-6, 200);
        evaluator.bind(mode);
        double peak = evaluator.value(0);
        double scale = 2 * range.scale(1 / Math.sqrt(Math.abs(evaluator.value(2))));
        Deque<double[]> nodes = new ArrayDeque<>();
        for (int side = -1; side <= 1; side += 2) {
            for (int j = side < 0 ? 0 : 1; ; j++) {
                double growth = Elementary.exp(side * j * step);
                double position = mode[0] + scale * (growth - 1 / growth) / 2;
                evaluator.bind(new double[] {position});
                double weight = Elementary.exp(evaluator.value(0) - peak) * (growth + 1 / growth) / 2;
                if (!(weight >= leastWeight)) {
                    break;
                }
                double kept = range.isLogarithmic() ? Math.max(-FARTHEST, Math.min(FARTHEST, position)) : position;
                double[] node = {range.value(kept), weight};
                if (side < 0) {
                    nodes.addFirst(node);
                } else {
                    nodes.addLast(node);
                }
            }
        }
        double total = nodes.stream().mapToDouble(node -> node[1]).sum();
        return new HyperRule(
                nodes.stream().mapToDouble(node -> node[0]).toArray(),
                nodes.stream().mapToDouble(node -> node[1] / total).toArray());
    }
}
