package fuzzylife.family;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * E[g(T) | T > age] for several functions g at once.
 *
 * <p>The integral is taken in y = ln(t - start), where even a singular origin and a power tail fall off exponentially.
 * On a support with rough ends, e to the {@link Support#position} stands in for t.
 * With y = centre + spread sinh(u), placed by the quartiles, the trapezoid rule in u doubles its digits each time that
 * its step is halved (Takahasi and Mori, 1974). Hipparchus has no such rule, and none that takes columns of nodes.
 */
public final class Expectation {
    /** The lifetime, as the functions g refer to it. */
    public static final Expression TIME = Expression.column(0, true);

    /** Nodes lie at whole multiples of 1 / 1024 from u = -8 to 8. The first pass takes every 256th. */
    private static final int PER_UNIT = 1024;

    private static final int NODES = 16 * PER_UNIT;

    private static final int FIRST_STRIDE = PER_UNIT / 4;
    private static final double[] SINH = table(StrictMath::sinh);
    private static final double[] COSH = table(StrictMath::cosh);

    /** Beyond this, e^y leaves the range of doubles. */
    private static final double FARTHEST_LOG = 690;

    /** The relative tolerance between two successive sums. The later one is then good to about the square of this. */
    private static final double AGREEMENT = 1e-7;

    /** A node with less probability is far out in a tail, where g may overflow and do no harm. */
    private static final double TAIL_WEIGHT = 1e-12;

    /** A term with a smaller share of its sum does not change it. */
    private static final double LOST_SHARE = 1e-16;

    /** A smaller weight has lost digits to underflow. */
    private static final double LEAST_WEIGHT = 1e-290;

    private final Evaluator evaluator;

    /**
     * For each function, the tails that are extrapolated as powers of t, because their terms still count where the
     * doubles run out. Usually there are none.
     */
    private final List<List<PowerTail>> tails;

    private final double[] times;
    private final double[] logFactors;
    private final int[] nodes = new int[NODES / FIRST_STRIDE];
    private final double[] weights = new double[nodes.length];
    private final double[] logAges = new double[nodes.length];

    /** For the probability and then each g: the sum of the terms, that of their sizes, and the last pass's sum. */
    private final double[] sums;

    private final double[] sizes;
    private final double[] previous;
    private final double[] results;
    private final boolean byPosition;
    private double start;
    private double centre;
    private double spread;
    private double hazardAtAge;

    /** The parameters and the functions are formulas in the same scalars. */
    public Expectation(Model model, List<Expression> parameters, List<Expression> functions) {
        List<Expression> outputs = new ArrayList<>(functions);
        outputs.add(0, model.logDensity(0, TIME, parameters));
        Support support = model.support();
        byPosition = support.hasRoughEnds();
        Expression logFactor = Expression.column(1, false);
        if (byPosition) {
            Expression position = TIME.log();
            outputs.replaceAll(function -> support.atPosition(function, position, parameters));
            logFactor = logFactor.plus(support.logStretch(position, parameters)).minus(position);
        }
        outputs.set(0, outputs.get(0).plus(logFactor).exp());
        evaluator = new Evaluator(Program.of(outputs), nodes.length);
        times = evaluator.column(0);
        logFactors = evaluator.column(1);
        sums = new double[outputs.size()];
        sizes = sums.clone();
        previous = sums.clone();
        results = new double[functions.size()];
        tails = Stream.<List<PowerTail>>generate(ArrayList::new)
                .limit(sums.length)
                .toList();
    }

    private static double[] table(DoubleUnaryOperator function) {
        return IntStream.range(0, NODES)
                .mapToDouble(node -> function.applyAsDouble((node - NODES / 2) / (double) PER_UNIT))
                .toArray();
    }

    /** E g(T) for each function, with no condition on age. See {@link #beyond}. */
    public double[] evaluate(Law law, double[] scalars) {
        return beyond(Double.NEGATIVE_INFINITY, law, scalars);
    }

    /**
     * The law must be at the parameters that the scalars give. A result is infinite where the integral diverges, and
     * NaN where it cannot be resolved. The next call overwrites the results.
     */
    public double[] beyond(double age, Law law, double[] scalars) {
        double earliest = Math.max(age, law.start());
        hazardAtAge = law.cumulativeHazard(earliest);
        start = variable(earliest, law);
        double lowerQuartile = Elementary.log(variable(law.lifetime(hazardAtAge - Elementary.log(0.75)), law) - start);
        double upperQuartile = Elementary.log(variable(law.lifetime(hazardAtAge - Elementary.log(0.25)), law) - start);
        centre = (lowerQuartile + upperQuartile) / 2;
        spread = upperQuartile - lowerQuartile;
        if (!(spread > 0 && Double.isFinite(spread))) {
            Arrays.fill(results, Double.NaN);
            return results;
        }
        evaluator.bind(scalars);
        Arrays.fill(sums, 0);
        Arrays.fill(sizes, 0);
        tails.forEach(List::clear);
        int count = addNodes(0, NODES, FIRST_STRIDE);
        for (int output = 1; output < sums.length; output++) {
            double unbounded = followTail(output, 0, 1, count) + followTail(output, count - 1, -1, count);
            sums[output] = unbounded;
            addTerms(output, count);
        }
        refine(
                Math.max(0, outermostCounted(0, 1, count) - FIRST_STRIDE),
                Math.min(NODES, outermostCounted(count - 1, -1, count) + FIRST_STRIDE));
        return results;
    }

    private double variable(double time, Law law) {
        return byPosition ? Elementary.exp(law.position(time)) : time;
    }

    /** Halves the step between two nodes until every sum has settled. */
    private void refine(int from, int to) {
        int stride = FIRST_STRIDE;
        boolean settled;
        do {
            for (int output = 1; output < sums.length; output++) {
                previous[output] = total(output, stride);
            }
            addNodes(from + stride / 2, to, stride);
            stride /= 2;
            // The weights must add up to 1, or the nodes have missed part of the law.
            boolean whole = Math.abs(sums[0] * spread * stride / PER_UNIT - 1) < 10 * AGREEMENT;
            settled = whole;
            for (int output = 1; output < sums.length; output++) {
                double total = total(output, stride);
                boolean moving = Math.abs(total - 2 * previous[output]) > AGREEMENT * (sizes[output] + Math.abs(total));
                results[output - 1] = whole && !moving ? total / sums[0] : Double.NaN;
                settled &= !moving;
            }
        } while (!settled && stride > 1);
    }

    private double total(int output, int stride) {
        double total = sums[output];
        for (PowerTail tail : tails.get(output)) {
            total += tail.sum(stride);
        }
        return total;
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
                    logAges[count] = y;
                    logFactors[count++] = y + hazardAtAge;
                }
            }
            addBatch(count);
        }
        return count;
    }

    private void addBatch(int count) {
        int padded = Kernels.padded(count);
        Arrays.fill(logAges, count, padded, centre);
        Kernels.COLUMNS.exp(new View(logAges), times, padded);
        Kernels.COLUMNS.copy(new View(times).set(1, start), times, padded);
        evaluator.run(count);
        for (int i = 0; i < count; i++) {
            double weight = evaluator.output(0).get(i) * COSH[nodes[i]];
            // A formula that has died away may come to 0 × ∞. Where that hides real mass, the weights fall short of 1.
            weights[i] = Double.isFinite(weight) ? weight : 0;
        }
        for (int output = 0; output < sums.length; output++) {
            addTerms(output, count);
        }
    }

    private void addTerms(int output, int count) {
        int from = 0;
        int to = NODES;
        for (PowerTail tail : tails.get(output)) {
            from = tail.outward < 0 ? tail.node : from;
            to = tail.outward > 0 ? tail.node : to;
        }
        double sum = sums[output];
        double size = sizes[output];
        View values = evaluator.output(output);
        for (int i = 0; i < count; i++) {
            double term = output == 0 ? weights[i] : weights[i] * values.get(i);
            if (nodes[i] >= from && nodes[i] <= to && (Double.isFinite(term) || weights[i] * spread > TAIL_WEIGHT)) {
                sum += term;
                size += Math.abs(term);
            }
        }
        sums[output] = sum;
        sizes[output] = size;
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

    /**
     * Judges one tail by the outermost usable nodes of the first pass. Returns 0 if the terms have died away, or if
     * they fall as a power of t, in which case it records a {@link PowerTail}. Returns ±∞ if they do not fall, and NaN
     * if they fall in some other way.
     */
    private double followTail(int output, int from, int inward, int count) {
        for (int i = from; i + 2 * inward >= 0 && i + 2 * inward < count; i += inward) {
            double last = term(output, i);
            if (weights[i] > LEAST_WEIGHT && Double.isFinite(last)) {
                if (weights[i] * spread > TAIL_WEIGHT || Math.abs(last) <= AGREEMENT * AGREEMENT * sizes[output]) {
                    return 0;
                }
                double rate = fall(output, i, inward);
                if (rate > AGREEMENT && Math.abs(rate - fall(output, i + inward, inward)) < AGREEMENT * rate) {
                    tails.get(output).add(new PowerTail(nodes[i], -inward, last / COSH[nodes[i]], rate));
                    return 0;
                }
                return Math.abs(last) <= AGREEMENT * sizes[output]
                        ? 0
                        : rate > AGREEMENT ? Double.NaN : Math.copySign(Double.POSITIVE_INFINITY, last);
            }
        }
        return 0;
    }

    /** How fast the log of the integrand falls per unit of sinh(u), from a node's inner neighbour out to the node. */
    private double fall(int output, int i, int inward) {
        int inner = i + inward;
        return Elementary.log(term(output, inner) / COSH[nodes[inner]] / (term(output, i) / COSH[nodes[i]]))
                / Math.abs(SINH[nodes[i]] - SINH[nodes[inner]]);
    }

    /** Beyond a node, an integrand that is {@code height} there and falls as exp(-rate × the distance in sinh(u)). */
    private record PowerTail(int node, int outward, double height, double rate) {
        double sum(int stride) {
            double sum = 0;
            double decay = 1;
            for (int next = node + outward * stride; decay > LOST_SHARE; next += outward * stride) {
                double growth = Elementary.exp((next - NODES / 2) / (double) PER_UNIT);
                decay = Elementary.exp(-rate * Math.abs((growth - 1 / growth) / 2 - SINH[node]));
                sum += height * decay * (growth + 1 / growth) / 2;
            }
            return sum;
        }
    }
}
