package fuzzylife.tally;

import fuzzylife.estimand.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the errors of a cell's methods go together, since they share their samples. For each set of rivals it keeps the sums of products of 1,
 * y₁, y₂ and so on, where y is a method's e², and then the same for |e|. One method's failure counts as y = 0, so the correlation is then approximate.
 */
public final class Pairing {
    /** These cover most studies. Later replicates are spared the work, which would slow a closed form by half. */
    static final int REPLICATES = 10_240;
    /** The sums grow as the square of the number of rivals. */
    private static final int MOST_RIVALS = 32;

    /** How far a measure lies above that of the best method, and the Monte Carlo error of that difference. */
    public record Gap(int best, double size, double error) {}

    /** The rows of estimates that have one target, and then the long curves of one name, numbered on from those rows. */
    private final List<List<Integer>> sets;

    private final int rows;

    public Pairing(Layout layout) {
        rows = layout.estimates().size();
        Map<List<Object>, List<Integer>> byTarget = new LinkedHashMap<>();
        for (int row = 0;
                row < rows + layout.longCurves().size() && layout.methods().size() > 1;
                row++) {
            byTarget.computeIfAbsent(keyOf(layout, row), unused -> new ArrayList<>())
                    .add(row);
        }
        sets = byTarget.values().stream()
                .filter(set -> set.size() > 1 && set.size() <= MOST_RIVALS)
                .toList();
    }

    private List<Object> keyOf(Layout layout, int row) {
        if (row < rows) {
            Target target = layout.target(layout.estimates().get(row));
            return List.of(target.name(), target.k(), false);
        }
        Layout.Curve curve = layout.longCurves().get(row - rows);
        return List.of(curve.name(), curve.k(), true);
    }

    private static int size(List<Integer> set) {
        return (set.size() + 1) * (set.size() + 2) / 2;
    }

    /** The sums of one block, from the estimates of each row and the two integrated errors of each long curve. */
    double[] sums(Layout layout, double[][] estimates, double[][] integrated, int count) {
        double[] sums = new double[2 * sets.stream().mapToInt(Pairing::size).sum()];
        int at = 0;
        for (List<Integer> set : sets) {
            double[] terms = new double[set.size() + 1];
            for (int measure = 0; measure < 2; measure++, at += size(set)) {
                for (int slot = 0; slot < count; slot++) {
                    terms[0] = 0;
                    for (int i = 1; i < terms.length; i++) {
                        int row = set.get(i - 1);
                        double error = row < rows
                                ? Math.abs(estimates[row][slot]
                                        - layout.estimates().get(row).truth())
                                : integrated[2 * (row - rows) + measure][slot];
                        terms[i] = !Double.isFinite(error) ? 0 : row < rows && measure == 0 ? error * error : error;
                        terms[0] = Double.isFinite(error) ? 1 : terms[0];
                    }
                    addProducts(terms, sums, at);
                }
            }
        }
        return sums;
    }

    private static void addProducts(double[] terms, double[] sums, int first) {
        for (int i = 0, at = first; i < terms.length; i++) {
            for (int j = 0; j <= i; j++) {
                sums[at++] += terms[i] * terms[j];
            }
        }
    }

    /**
     * For each row and then each long curve; null for one that equals the least of its rivals, and where there is nothing to compare.
     *
     * @param isAbsolute whether the measure is the mean of |e| and not of e²
     * @param mostFailed the share of failures above which a method is left out
     */
    public @Nullable Gap[] gaps(Layout layout, Tally tally, boolean isAbsolute, double mostFailed) {
        @Nullable Gap[] gaps = new Gap[rows + layout.longCurves().size()];
        if (tally.products().length == 0) {
            return gaps;
        }
        double[] values = new double[gaps.length];
        double[] errors = new double[gaps.length];
        for (int row = 0; row < gaps.length; row++) {
            EstimateTally own = row < rows ? tally.estimate(row) : tally.integrated(layout, row - rows, isAbsolute);
            double value = row >= rows ? own.bias() : isAbsolute ? own.mae() : own.mse();
            values[row] = tally.replications() - own.count() > mostFailed * tally.replications() ? Double.NaN : value;
            errors[row] = row >= rows ? own.biasMcse() : isAbsolute ? own.maeMcse() : own.mseMcse();
        }

        int at = 0;
        for (List<Integer> set : sets) {
            int least = Collections.min(set, Comparator.comparingDouble(row -> values[row]));
            for (int i = 0; i < set.size(); i++) {
                int row = set.get(i);
                double correlation =
                        correlation(tally.products(), at + (isAbsolute ? size(set) : 0), i + 1, set.indexOf(least) + 1);
                double error = errorOfDifference(errors[row], errors[least], correlation);
                if (!areSame(values[row], values[least]) && Double.isFinite(values[row] + error)) {
                    gaps[row] = new Gap(
                            least < rows
                                    ? layout.estimates().get(least).method()
                                    : layout.longCurves().get(least - rows).method(),
                            values[row] - values[least],
                            error);
                }
            }
            at += 2 * size(set);
        }
        return gaps;
    }

    /** √(a² + b² - 2 ρ a b) for errors a and b, in a form that does not cancel where ρ is near 1. */
    public static double errorOfDifference(double one, double other, double correlation) {
        return Math.sqrt((one - other) * (one - other) + 2 * (1 - correlation) * one * other);
    }

    /** Whether two measures differ by no more than when one estimator is computed in two ways. */
    public static boolean areSame(double one, double other) {
        return Math.abs(one - other) <= 1e-6 * Math.min(one, other);
    }

    private static double correlation(double[] sums, int first, int i, int j) {
        return Math.min(
                1,
                centred(sums, first, i, j)
                        / Math.sqrt(centred(sums, first, i, i))
                        / Math.sqrt(centred(sums, first, j, j)));
    }

    private static double centred(double[] sums, int first, int i, int j) {
        return sums[first + place(i, j)] - sums[first + place(i, 0)] / sums[first] * sums[first + place(j, 0)];
    }

    private static int place(int i, int j) {
        return i < j ? place(j, i) : i * (i + 1) / 2 + j;
    }
}
