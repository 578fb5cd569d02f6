package fuzzylife.likelihood;

import fuzzylife.family.Law;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.quadrature.Tail;
import fuzzylife.numerics.DoubleExponential;
import fuzzylife.numerics.Elementary;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The conditional moments of the rows that {@link EdgeRows} takes. On a stretch from p to q, by parts,
 * ∫ g dF = g(q) D(q) - ∫ g' D dt with D(t) = F(t) - F(p), where g is a power of t times the membership.
 */
final class EdgeMoments {
    private static final double AGREEMENT = 1e-9;

    private final Law law;
    private final Tail tail;
    /** The mass, then the integral of each power; all given survival to the row's beginning. */
    private final double[] sums;

    private final double[] part;

    EdgeMoments(Law law, Tail tail, int order) {
        this.law = law;
        this.tail = tail;
        sums = new double[1 + order];
        part = sums.clone();
    }

    /** Adds count × E[(t - centre)^j] to each {@code totals[j]} from 1 on. */
    void addTo(double[] totals, Sample sample, int row, double centre) {
        Arrays.fill(sums, 0);
        double first = law.cumulativeHazard(sample.lower(row));
        for (int piece = 0; piece < (sample.isCensored(row) ? 1 : 3); piece++) {
            double from = sample.corner(piece)[row];
            double to = sample.corner(piece + 1)[row];
            double p = Math.max(from, Math.max(0, law.start()));
            double q = Math.min(to, law.end());
            if (p < q) {
                double slope = (1 - piece) / (to - from);
                addStretch(p, q, piece == 0 ? slope * (p - from) : 1 + slope * (p - from), slope, centre, first);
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

    /** Adds the stretch from p to q, with membership {@code height} at p. {@code first} is H at the row's lower end. */
    private void addStretch(double p, double q, double height, double slope, double centre, double first) {
        double atP = law.cumulativeHazard(p);
        double reached = Elementary.exp(first - atP);
        DoubleUnaryOperator rise = t -> -reached * Elementary.expm1(atP - law.cumulativeHazard(t));
        if (reached == 0) {
            return;
        }
        // Entry 0 is the integral of D itself, by which the rule judges its accuracy.
        DoubleExponential.UNIT.integrate(
                (nodes, weights, out) -> {
                    for (int i = 0; i < nodes.length; i++) {
                        double t = p + (q - p) * nodes[i];
                        double term = weights[i] * (q - p) * rise.applyAsDouble(t);
                        out[0] += term;
                        for (int power = 1; power < out.length; power++, term *= t - centre) {
                            out[power] += term * (power * (height + slope * (t - p)) + slope * (t - centre));
                        }
                    }
                },
                AGREEMENT,
                0,
                part);
        double atEnd = (height + slope * (q - p)) * rise.applyAsDouble(q);
        for (int power = 0; power < sums.length; power++, atEnd *= q - centre) {
            sums[power] += atEnd - (power == 0 ? slope : 1) * part[power];
        }
    }
}
