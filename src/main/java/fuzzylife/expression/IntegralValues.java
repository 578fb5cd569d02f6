package fuzzylife.expression;

import fuzzylife.numerics.DoubleExponential;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Computes an {@link Integral} for one thread, a point at a time, so that no value depends on its neighbours. */
final class IntegralValues {
    private static final int CHUNK = 64;
    /** The relative tolerance between two successive sums. The later one is then good to about twelve digits. */
    private static final double AGREEMENT = 1e-8;
    /** The relative rounding error of g. Far out in a tail it exceeds {@link #AGREEMENT}, so it is added to that. */
    private static final double ROUNDING = 1e-14;
    /** A term that is this much below the greatest, in logarithms, does not change the sum. */
    private static final double LOST = 42;
    /** A sum is integrated at least this far in the position, since its parts may lie a factor e^20 apart in time. */
    private static final double FARTHEST_PART = 20;
    /** If ln P of the integrated side exceeds this, 1 - P has too few digits, and the other side is integrated. */
    private static final double LOG_MOST_OF_A_SIDE = -0.1;

    private final Integral integral;
    /** Whether e^g is a sum, such as a mixture. It may then rise again after it has died away. */
    private final boolean isSum;

    private final Evaluator integrand;
    private final ScaledMoments moments = new ScaledMoments(CHUNK);
    /** g and its first two derivatives in the position. */
    private final Evaluator local;

    private final double[] results;
    /** The shapes, then the position. */
    private final double[] known;

    private final DoubleExponential.Integrands terms = this::addTerms;
    private double stride;
    private double peak;
    private double reach;

    /** Without derivatives the only result is the value. */
    IntegralValues(Integral integral, boolean withDerivatives) {
        this.integral = integral;
        Expression g = integral.logIntegrand();
        isSum = !SafeForm.summands(g).isEmpty();
        integrand = new Evaluator(
                Program.of(PackedDerivatives.relative(g, withDerivatives ? integral.variables() : List.of())), CHUNK);
        Expression position = Expression.scalar(integral.shapes(), false);
        local = new Evaluator(
                Program.of(PackedDerivatives.of(g.substitute(Map.of(Integral.POSITION, position)), List.of(position))),
                1);
        results = new double[withDerivatives ? integral.results() : 1];
        known = new double[integral.shapes() + 1];
        Arrays.fill(known, Double.NaN);
    }

    /** The results at the shapes and the position that follows them. The next call overwrites them. */
    double[] at(double[] arguments) {
        double position = arguments[integral.shapes()];
        if (!Double.isFinite(position)) {
            Arrays.fill(results, 0);
            results[0] = position;
            known[integral.shapes()] = Double.NaN;
        } else if (!Arrays.equals(arguments, known)) {
            System.arraycopy(arguments, 0, known, 0, known.length);
            compute();
        }
        return results;
    }

    private void compute() {
        local.bind(known);
        integrand.bind(known);
        double steepness = Math.sqrt(local.value(1) * local.value(1) + Math.abs(local.value(2)));
        double scale = steepness > 1 && steepness < Double.POSITIVE_INFINITY ? 1 / steepness : 1;
        int side = integral.odds() && local.value(1) < 0 ? 1 : -1;
        integrate(side * scale);
        if (integral.odds()) {
            if (!(results[0] < LOG_MOST_OF_A_SIDE)) {
                side = -side;
                integrate(side * scale);
            }
            turnIntoOdds(-side);
        }
    }

    /** Sets the results to ln ∫ e^g and its derivatives, from the position on in the direction of {@code newStride}. */
    private void integrate(double newStride) {
        stride = newStride;
        reach = Double.POSITIVE_INFINITY;
        double noise = Double.isFinite(local.value(0)) ? ROUNDING * Math.abs(local.value(0)) : 0;
        if (isSum) {
            DoubleExponential.HALF_LINE.integrateFinely(terms, AGREEMENT + noise, results);
        } else {
            DoubleExponential.HALF_LINE.integrate(terms, AGREEMENT + noise, 0, results);
        }
        PackedDerivatives.takeLogarithm(results, results.length == 1 ? 0 : integral.shapes());
        results[0] += peak + Elementary.log(Math.abs(stride));
    }

    private void addTerms(double[] nodes, double[] weights, double[] sums) {
        double[] positions = integrand.column(0);
        for (int from = 0; from < nodes.length && nodes[from] < reach; from += CHUNK) {
            int count = 0;
            for (; count < CHUNK && from + count < nodes.length && nodes[from + count] < reach; count++) {
                positions[count] = known[integral.shapes()] + stride * nodes[from + count];
            }
            integrand.run(count);
            if (reach == Double.POSITIVE_INFINITY) {
                survey(nodes);
            }
            moments.add(integrand.outputs(), weights, from, count, peak, sums);
        }
    }

    /** From the nodes of the first level, finds the greatest g and how far out the terms still count. */
    private void survey(double[] nodes) {
        View logs = integrand.output(0);
        peak = -Double.MAX_VALUE;
        reach = nodes[0];
        for (int i = 0; i < nodes.length; i++) {
            peak = logs.get(i) > peak && logs.get(i) < Double.POSITIVE_INFINITY ? logs.get(i) : peak;
            reach = logs.get(i) >= peak - LOST ? nodes[Math.min(i + 1, nodes.length - 1)] : reach;
        }
        reach = isSum ? Math.max(reach, FARTHEST_PART / Math.abs(stride)) : reach;
    }

    /** From L, the logarithm of one side, to ±(L - ln(1 - e^L)). */
    private void turnIntoOdds(int sign) {
        double other = -Elementary.expm1(results[0]);
        double bend = (1 - other) / (other * other);
        int firsts = results.length == 1 ? 0 : integral.shapes();
        for (int row = 1, next = 1 + firsts; row <= firsts; row++) {
            for (int column = 1; column <= row; column++, next++) {
                results[next] = sign * (results[next] / other + bend * results[row] * results[column]);
            }
        }
        for (int row = 1; row <= firsts; row++) {
            results[row] *= sign / other;
        }
        results[0] = sign * (results[0] - Elementary.log(other));
    }
}
