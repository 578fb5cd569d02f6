package fuzzylife.bayes;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The joint prior of some parameters, with their hyperparameters integrated out: a weighted sum of the priors at the
 * nodes of a product of {@link HyperRule}s.
 */
final class Mixture {
    static final int MOST_NODES = 100_000;

    /** The hyperparameters that it integrates out, by index. */
    final int[] hyperparameters;

    /** For each node, its weight under the hyperpriors. */
    final double[] weights;

    /** For each of the hyperparameters and each node, its place in that hyperparameter's rule. */
    private final int[][] places;

    private final Evaluator kernel;
    private final Evaluator ofOneNode;
    private final double[] logFactors;
    private final double[] offsets;
    private final double[] terms;
    private final double[] shares;
    private final double[] ones;

    /** One parameter of a mixture. */
    record Member(Prior prior, Prior.Place place, PriorRange range) {}

    /** Takes a rule for each hyperparameter, and the nodes that {@link #nodesOf} gives for those rules. */
    Mixture(List<Member> members, int[] hyperparameters, List<HyperRule> rules, List<int[]> nodes) {
        this.hyperparameters = hyperparameters;
        int size = nodes.size();
        Expression logKernel = members.stream()
                .map(member -> member.prior.logKernel(member.place))
                .reduce(Expression.ZERO, Expression::plus);
        kernel = new Evaluator(Program.of(List.of(logKernel)), size);
        ofOneNode = new Evaluator(Program.of(List.of(logKernel)), 1);
        places = new int[rules.size()][size];
        weights = new double[size];
        logFactors = new double[size];
        double[] values = new double[Arrays.stream(hyperparameters).max().orElseThrow() + 1];
        for (int node = 0; node < size; node++) {
            weights[node] = 1;
            for (int j = 0; j < rules.size(); j++) {
                places[j][node] = nodes.get(node)[j];
                values[hyperparameters[j]] = rules.get(j).values[places[j][node]];
                kernel.column(hyperparameters[j])[node] = values[hyperparameters[j]];
                weights[node] *= rules.get(j).weights[places[j][node]];
            }
            for (Member member : members) {
                logFactors[node] += member.prior.logConstant(index -> values[index], member.range);
            }
            // A node is left out if its prior has almost no mass within the parameter's range.
            weights[node] = Double.isFinite(logFactors[node]) ? weights[node] : 0;
        }
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, node -> weights[node] / total);
        Arrays.setAll(
                logFactors,
                node -> weights[node] > 0
                        ? logFactors[node] + Elementary.log(weights[node])
                        : Double.NEGATIVE_INFINITY);
        offsets = logFactors.clone();
        terms = new double[Kernels.padded(size)];
        shares = terms.clone();
        ones = terms.clone();
        Arrays.fill(ones, 1);
    }

    /** The combinations of the rules' nodes that weigh at least this share of the heaviest; empty if too many. */
    static List<int[]> nodesOf(List<HyperRule> rules, double leastWeight) {
        List<int[]> nodes = new ArrayList<>();
        addNodes(rules, new int[rules.size()], 0, 1 / leastWeight, nodes);
        return nodes.size() > MOST_NODES ? List.of() : nodes;
    }

    private static void addNodes(List<HyperRule> rules, int[] node, int next, double excess, List<int[]> nodes) {
        if (next == node.length) {
            nodes.add(node.clone());
            return;
        }
        double[] own = rules.get(next).weights;
        double heaviest = Arrays.stream(own).max().orElseThrow();
        for (int place = 0; place < own.length && nodes.size() <= MOST_NODES; place++) {
            node[next] = place;
            if (excess * own[place] >= heaviest) {
                addNodes(rules, node, next + 1, excess * own[place] / heaviest, nodes);
            }
        }
    }

    int size() {
        return weights.length;
    }

    /** Goes back to the hyperpriors' own weights. */
    void reset() {
        System.arraycopy(logFactors, 0, offsets, 0, offsets.length);
    }

    /** Multiplies the weight that a node has in the sum. */
    void reweigh(int node, double factor) {
        offsets[node] += Elementary.log(factor);
    }

    /** The logarithm of the sum, up to a constant. It also sets the {@link #shares}. */
    double logDensity(double[] scalars) {
        kernel.bind(scalars);
        kernel.run(size());
        View logKernels = kernel.output(0);
        double peak = Double.NEGATIVE_INFINITY;
        for (int node = 0; node < size(); node++) {
            double term = logKernels.get(node) + offsets[node];
            terms[node] = Double.isNaN(term) ? Double.NEGATIVE_INFINITY : term;
            peak = term > peak ? term : peak;
        }
        Kernels.COLUMNS.exp(new View(terms).set(1, -peak), shares, terms.length);
        double sum = Kernels.SUMS.dot(new View(shares), new View(ones), size());
        Kernels.COLUMNS.copy(new View(shares).set(1 / sum, 0), shares, terms.length);
        return Double.isInfinite(peak) ? peak : peak + Elementary.log(sum);
    }

    /** Each node's share of the last sum. */
    double[] shares() {
        return shares;
    }

    /** The log prior at one node alone, up to a constant. */
    double logKernel(double[] scalars, int node) {
        for (int index : hyperparameters) {
            ofOneNode.column(index)[0] = kernel.column(index)[node];
        }
        ofOneNode.bind(scalars);
        ofOneNode.run(1);
        return ofOneNode.value(0);
    }

    /**
     * |Σ shares of even nodes - Σ shares of odd nodes| along one hyperparameter, for the last sum. It estimates the
     * relative error of a rule with twice the step.
     */
    double imbalance(int hyperparameter) {
        double difference = 0;
        for (int node = 0; node < size(); node++) {
            difference += places[hyperparameter][node] % 2 == 0 ? shares[node] : -shares[node];
        }
        return Math.abs(difference);
    }
}
