package fuzzylife.likelihood;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.quadrature.EdgeRows;
import fuzzylife.likelihood.quadrature.Tail;
import fuzzylife.numerics.DoubleExponential;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.List;

/**
 * The conditional moments of the rows that {@link EdgeRows} takes. On a stretch from p to q, by parts,
 * ∫ g dF = g(q) D(q) - ∫ g' D dt with D(t) = F(t) - F(p), where g is a power of t times the membership.
 */
final class EdgeMoments {
    /** The tolerance between two successive sums. The later one is then good to about ten digits. */
    private static final double AGREEMENT = 1e-7;

    private static final int CHUNK = 64;

    /** Where a row holds more probability, an error of 1e-16 in S is harmless, so the cheaper formula will do. */
    private static final double LEAST_UNGUARDED = 1e-5;

    /** A stretch need only be accurate beside this share of its row's probability. */
    private static final double LEAST_SHARE = 1e-3;

    /** S(t) / S(p) - 1 by that formula for a column of times, from the parameters' values and then H(p). */
    private final Evaluator unguarded;

    private final double[] values;
    private final Law law;
    private final Tail tail;

    /** The mass, then the integral of each power; all given survival to the row's beginning. */
    private final double[] sums;

    private final double[] part;
    private final double[] falls = new double[CHUNK];
    private boolean isGuarded;

    /** H at the row's lower end, and the row's probability given survival to there. */
    private double first;

    private double probability;

    /** {@code law} must be kept at these {@code values}. */
    EdgeMoments(Model model, Law law, double[] values, Tail tail, int order) {
        this.values = values;
        this.law = law;
        this.tail = tail;
        Expression logSurvival = model.logTail(false, false, model.variables(Expression::scalar));
        unguarded = new Evaluator(
                Program.of(List.of(logSurvival
                        .plus(Expression.scalar(values.length, false))
                        .expm1())),
                CHUNK);
        sums = new double[1 + order];
        part = sums.clone();
    }

    /** Adds count × E[(t - centre)^j] to each {@code totals[j]} from 1 on. */
    void addTo(double[] totals, Sample sample, int row, double centre) {
        Arrays.fill(sums, 0);
        isGuarded = false;
        measure(sample, row);
        isGuarded = !(probability * Elementary.exp(-first) > LEAST_UNGUARDED);
        if (isGuarded) {
            measure(sample, row);
        }
        for (int piece = 0; piece < (sample.isCensored(row) ? 1 : 3); piece++) {
            double from = sample.corner(piece)[row];
            double to = sample.corner(piece + 1)[row];
            double p = Math.max(from, Math.max(0, law.start()));
            double q = Math.min(to, law.end());
            if (p < q) {
                double slope = (1 - piece) / (to - from);
                addStretch(p, q, piece == 0 ? slope * (p - from) : 1 + slope * (p - from), slope, centre);
            }
        }
        if (sample.isCensored(row) && sample.coreLower(row) < law.end()) {
            tail.evaluate(sample.coreLower(row), part);
            for (int power = 0; power < sums.length; power++) {
                sums[power] += Elementary.exp(part[0] + first) * (power == 0 ? 1 : part[power]);
            }
        }
        for (int power = 1; power < sums.length; power++) {
            totals[power] += sample.count(row) * sums[power] / sums[0];
        }
    }

    private void measure(Sample sample, int row) {
        first = hazardAt(sample.lower(row));
        probability = sample.upper(row) >= law.end() ? 1 : -Elementary.expm1(first - hazardAt(sample.upper(row)));
    }

    private double hazardAt(double time) {
        return isGuarded ? law.cumulativeHazard(time) : law.unguardedHazard(time);
    }

    /** Adds the stretch from p to q, with membership {@code height} at p. */
    private void addStretch(double p, double q, double height, double slope, double centre) {
        double atP = hazardAt(p);
        double reached = Elementary.exp(first - atP);
        if (reached == 0) {
            return;
        }
        double[] scalars = Arrays.copyOf(values, values.length + 1);
        scalars[values.length] = atP;
        unguarded.bind(scalars);
        double[] times = unguarded.column(0);
        // Entry 0 is the integral of D itself, by which the rule judges its accuracy.
        DoubleExponential.Integrands terms = (nodes, weights, out) -> {
            for (int from = 0; from < nodes.length; from += CHUNK) {
                int count = Math.min(CHUNK, nodes.length - from);
                for (int i = 0; i < Kernels.padded(count); i++) {
                    times[i] = p + (q - p) * nodes[from + Math.min(i, count - 1)];
                }
                setFalls(times, count, atP);
                for (int i = 0; i < count; i++) {
                    double t = times[i];
                    double term = -weights[from + i] * (q - p) * reached * falls[i];
                    out[0] += term;
                    for (int power = 1; power < out.length; power++, term *= t - centre) {
                        out[power] += term * (power * (height + slope * (t - p)) + slope * (t - centre));
                    }
                }
            }
        };
        DoubleExponential.UNIT.integrate(terms, AGREEMENT, LEAST_SHARE * probability * (q - p), part);
        double atEnd = -(height + slope * (q - p)) * reached * Elementary.expm1(atP - hazardAt(q));
        for (int power = 0; power < sums.length; power++, atEnd *= q - centre) {
            sums[power] += atEnd - (power == 0 ? slope : 1) * part[power];
        }
    }

    /** Sets S(t) / S(p) - 1 at each time. */
    private void setFalls(double[] times, int count, double atP) {
        Arrays.fill(falls, Double.NaN);
        if (!isGuarded) {
            unguarded.run(count);
            Kernels.COLUMNS.copy(unguarded.output(0), falls, Kernels.padded(count));
        }
        for (int i = 0; i < count; i++) {
            falls[i] = Double.isNaN(falls[i]) ? Elementary.expm1(atP - law.cumulativeHazard(times[i])) : falls[i];
        }
    }
}
