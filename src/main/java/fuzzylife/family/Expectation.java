package fuzzylife.family;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.numerics.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * E[g(T) | T > age] for several functions g at once.
 *
 * <p>The integral is taken in y = ln(t - start), where even a singular origin and a power tail fall off exponentially.
 * With y = centre + spread sinh(u), placed by the quartiles, the trapezoid rule in u doubles its digits each time that
 * its step is halved (Takahasi and Mori, 1974). Hipparchus has no such rule, and none that takes columns of nodes.
 */
public final class Expectation {
    /** The lifetime, as the functions g refer to it. */
    public static final Expression TIME = Expression.column(0, true);

    /** Nodes lie at whole multiples of 1 / 256 from u = -8 to 8. The first pass takes every 64th. */
    private static final int NODES = 4096;

    private static final int FIRST_STRIDE = 64;
    private static final double[] SINH = table(StrictMath::sinh);
    private static final double[] COSH = table(StrictMath::cosh);

    /** Beyond this, e^y leaves the range of doubles. */
    private static final double FARTHEST_LOG = 690;

    /** Of two successive sums. The later one is then good to about the square of this. */
    private static final double AGREEMENT = 1e-7;

    /** A node with less probability is far out in a tail, where g may overflow and do no harm. */
    private static final double TAIL_WEIGHT = 1e-12;

    /** A term with a smaller share of its sum does not change it. */
    private static final double LOST_SHARE = 1e-16;

    private final Evaluator evaluator;
    private final double[] times;
    private final double[] logFactors;
    private final int[] nodes = new int[NODES / FIRST_STRIDE];
    private final double[] weights = new double[nodes.length];

    /** For the probability and then each g: the sum of the terms, that of their sizes, and the last pass's sum. */
    private final double[] sums;

    private final double[] sizes;
    private final double[] previous;
    private final double[] results;
    private double start;
    private double centre;
    private double spread;
    private double hazardAtAge;

    /** The parameters and the functions are formulas in the same scalars. */
    public Expectation(Model model, List<Expression> parameters, List<Expression> functions) {
        List<Expression> outputs = new ArrayList<>(functions);
        outputs.add(
                0,
                model.logDensity(0, TIME, parameters)
                        .plus(Expression.column(1, false))
                        .exp());
        evaluator = new Evaluator(Program.of(outputs), nodes.length);
        times = evaluator.column(0);
        logFactors = evaluator.column(1);
        sums = new double[outputs.size()];
        sizes = sums.clone();
        previous = sums.clone();
        results = new double[functions.size()];
    }

    private static double[] table(DoubleUnaryOperator function) {
        return IntStream.range(0, NODES)
                .mapToDouble(node -> function.applyAsDouble((node - NODES / 2) / 256.0))
                .toArray();
    }

    /** Over the whole law. */
    public double[] evaluate(Law law, double[] scalars) {
        return beyond(Double.NEGATIVE_INFINITY, law, scalars);
    }

    /**
     * The law must be at the parameters that the scalars give. A result is infinite where the integral diverges, and NaN
     * where it cannot be resolved. The next call overwrites the results.
     */
    public double[] beyond(double age, Law law, double[] scalars) {
        start = Math.max(age, law.start());
        hazardAtAge = law.cumulativeHazard(start);
        double lowerQuartile = Elementary.log(law.lifetime(hazardAtAge - Elementary.log(0.75)) - start);
        double upperQuartile = Elementary.log(law.lifetime(hazardAtAge - Elementary.log(0.25)) - start);
        centre = (lowerQuartile + upperQuartile) / 2;
        spread = upperQuartile - lowerQuartile;
        if (!(spread > 0 && Double.isFinite(spread))) {
            Arrays.fill(results, Double.NaN);
            return results;
        }
        evaluator.bind(scalars);
        Arrays.fill(sums, 0);
        Arrays.fill(sizes, 0);
        int count = addNodes(0, NODES, FIRST_STRIDE);
        for (int output = 1; output < sums.length; output++) {
            sums[output] += tailBeyondReach(output, 0, 1, count) + tailBeyondReach(output, count - 1, -1, count);
        }
        refine(
                Math.max(0, outermostCounted(0, 1, count) - FIRST_STRIDE),
                Math.min(NODES, outermostCounted(count - 1, -1, count) + FIRST_STRIDE));
        return results;
    }

    /** Halves the step between two nodes until every sum has settled. */
    private void refine(int from, int to) {
        int stride = FIRST_STRIDE;
        boolean settled;
        do {
            System.arraycopy(sums, 0, previous, 0, sums.length);
            addNodes(from + stride / 2, to, stride);
            stride /= 2;
            // The weights must add up to 1, or the nodes have missed part of the law.
            boolean whole = Math.abs(sums[0] * spread * stride / 256 - 1) < 10 * AGREEMENT;
            settled = whole;
            for (int output = 1; output < sums.length; output++) {
                boolean moving = Math.abs(sums[output] - 2 * previous[output]) > AGREEMENT * sizes[output];
                results[output - 1] = whole && !moving ? sums[output] / sums[0] : Double.NaN;
                settled &= !moving;
            }
        } while (!settled && stride > 1);
    }

    /** Adds every {@code stride}-th node to the sums, and returns how many the last batch held. */
    private int addNodes(int from, int to, int stride) {
        int count = 0;
        for (int first = from; first < to; first += stride * nodes.length) {
            count = 0;
            for (int node = first; node < Math.min(to, first + stride * nodes.length); node += stride) {
                double y = centre + spread * SINH[node];
                if (Math.abs(y) < FARTHEST_LOG) {
                    nodes[count] = node;
                    times[count] = start + Elementary.exp(y);
                    logFactors[count++] = y + hazardAtAge;
                }
            }
            addBatch(count);
        }
        return count;
    }

    private void addBatch(int count) {
        evaluator.run(count);
        for (int i = 0; i < count; i++) {
            double weight = evaluator.output(0).get(i) * COSH[nodes[i]];
            // A formula that has died away may come to 0 × ∞. Where that hides real mass, the weights fall short of 1.
            weights[i] = Double.isFinite(weight) ? weight : 0;
        }
        for (int output = 0; output < sums.length; output++) {
            for (int i = 0; i < count; i++) {
                double term = term(output, i);
                if (Double.isFinite(term) || weights[i] * spread > TAIL_WEIGHT) {
                    sums[output] += term;
                    sizes[output] += Math.abs(term);
                }
            }
        }
    }

    private double term(int output, int i) {
        return output == 0 ? weights[i] : weights[i] * evaluator.output(output).get(i);
    }

    /** The outermost node of the first pass, from one side, at which any term changes its sum. */
    private int outermostCounted(int from, int inward, int count) {
        for (int i = from; i >= 0 && i < count; i += inward) {
            for (int output = 0; output < sums.length; output++) {
                if (Double.isFinite(sums[output]) && Math.abs(term(output, i)) > LOST_SHARE * sizes[output]) {
                    return nodes[i];
                }
            }
        }
        return NODES / 2;
    }

    /** What lies beyond the last usable node of one side: 0 if the terms have died away, infinite if they do not fall. */
    private double tailBeyondReach(int output, int from, int inward, int count) {
        for (int i = from; i + inward >= 0 && i + inward < count; i += inward) {
            double last = term(output, i);
            if (weights[i] > 0 && Double.isFinite(last)) {
                if (weights[i] * spread > TAIL_WEIGHT || Math.abs(last) <= AGREEMENT * sizes[output]) {
                    return 0;
                }
                boolean falls = Math.abs(last) / COSH[nodes[i]]
                        < 0.99 * Math.abs(term(output, i + inward)) / COSH[nodes[i + inward]];
                return falls ? Double.NaN : Math.copySign(Double.POSITIVE_INFINITY, last);
            }
        }
        return 0;
    }
}
