package fuzzylife.likelihood;

import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.Chebyshev;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.EnumSet;
import java.util.Set;

/**
 * Replaces many rows by a few weighted ones with nearly the same likelihood. Rows follow a "pattern" if their corners
 * are linear in the lower one, as under {@code factor} and {@code floor}. A row's log-likelihood is then a smooth
 * function of y = ln(lower). Interpolating it by a polynomial in y turns the sum over the rows into a weighted sum over
 * rows at Chebyshev's nodes. The weights may be negative.
 */
public final class Condensation {
    /** The nodes of the fine rule. Errors fall geometrically, so its error is about the square of the coarse rule's. */
    private static final int FINE = 32;

    private static final int COARSE = FINE / 2;
    /** With fewer rows, finding the weights costs more than it saves. */
    private static final int FEWEST_ROWS = 56;
    /** How far a row's corners may lie from the pattern, as a share of its width. */
    private static final double SAME_CORNER = 1e-10;

    private static final Set<Feature> KNOWN = EnumSet.of(Feature.FUZZY, Feature.CENSORED, Feature.WEIGHTS);
    private static final double[] FINE_WEIGHTS = Chebyshev.transform(FINE);
    private static final double[] COARSE_WEIGHTS = Chebyshev.transform(COARSE);

    private final double[] slopes = new double[Sample.CORNERS];
    private final double[] intercepts = new double[Sample.CORNERS];
    /** Σ count T_k(y), with y scaled to run from -1 to 1. */
    private final double[] moments = new double[FINE * Kernels.LANES];

    private final double[] lowers = new double[FINE];
    private final double[] weights = new double[FINE];
    private final Sample condensed = new Sample();
    private final Trapezoid number = new Trapezoid();
    private Sample sample = condensed;
    /** For each row, its count if it is condensed, and else 0. */
    private double[] counts = new double[0];

    private double[] times = counts;
    private double[] logs = counts;
    private int taken;
    private double middle;
    private double radius;

    /** Returns whether enough rows follow one pattern. The sample must not change until the next call. */
    public boolean load(Sample newSample) {
        sample = newSample;
        int size = sample.size();
        if (size < FEWEST_ROWS || !sample.anyFuzzy() || !sample.hasOnly(KNOWN) || !findPattern()) {
            return false;
        }
        int padded = Kernels.padded(size);
        if (counts.length < padded) {
            counts = new double[padded];
            times = new double[padded];
            logs = new double[padded];
        }
        double inside = Elementary.exp(middle);
        taken = allFollowPattern() ? size : 0;
        System.arraycopy(sample.counts(), 0, counts, 0, taken);
        System.arraycopy(sample.corner(0), 0, times, 0, taken);
        for (int row = taken; row < padded; row++) {
            boolean follows = row < size && followsPattern(row);
            counts[row] = follows ? sample.count(row) : 0;
            times[row] = follows ? sample.lower(row) : inside;
            taken += follows ? 1 : 0;
        }
        if (taken < FEWEST_ROWS) {
            return false;
        }
        Kernels.COLUMNS.log(new View(times), logs, padded);
        Kernels.SUMS.chebyshevSums(new View(logs).set(1 / radius, -middle / radius), counts, padded, FINE, moments);
        return true;
    }

    /** Draws each corner's line through the failures with the least and the greatest positive lower end. */
    private boolean findPattern() {
        int first = 0;
        int last = sample.size() - 1;
        boolean isOrdered =
                isPlain() && sample.lower(first) == sample.leastLower() && sample.lower(last) == sample.greatestLower();
        double least = isOrdered ? sample.lower(first) : Double.POSITIVE_INFINITY;
        double greatest = isOrdered ? sample.lower(last) : 0;
        for (int row = 0; row < sample.size() && !isOrdered; row++) {
            double lower = sample.lower(row);
            if (lower > 0 && !sample.isCensored(row)) {
                first = lower < least ? row : first;
                least = lower < least ? lower : least;
                last = lower > greatest ? row : last;
                greatest = lower > greatest ? lower : greatest;
            }
        }
        if (!(least < greatest)) {
            return false;
        }
        for (int corner = 0; corner < Sample.CORNERS; corner++) {
            double[] column = sample.corner(corner);
            slopes[corner] = (column[last] - column[first]) / (greatest - least);
            intercepts[corner] = column[first] - slopes[corner] * least;
        }
        radius = Elementary.log(greatest / least) / 2;
        middle = Elementary.log(least) + radius;
        return true;
    }

    private double corner(int corner, double lower) {
        return slopes[corner] * lower + intercepts[corner];
    }

    private boolean isPlain() {
        return !sample.anyCensored() && sample.leastLower() > 0;
    }

    /** The usual case, tested in vectors. Each row is held to the tolerance of the narrowest. */
    private boolean allFollowPattern() {
        int whole = sample.size() & -Kernels.LANES;
        double tolerance = SAME_CORNER
                / 3
                * Math.min(
                        corner(3, sample.leastLower()) - sample.leastLower(),
                        corner(3, sample.greatestLower()) - sample.greatestLower());
        boolean all = isPlain();
        for (int corner = 1; corner < Sample.CORNERS && all; corner++) {
            Kernels.COLUMNS.combine(sample.corner(0), -slopes[corner], sample.corner(corner), 1, logs, whole);
            all = Kernels.SUMS.allBetween(logs, intercepts[corner] - tolerance, intercepts[corner] + tolerance, whole);
        }
        for (int row = whole; row < sample.size() && all; row++) {
            all = followsPattern(row);
        }
        return all;
    }

    private boolean followsPattern(int row) {
        double lower = sample.lower(row);
        double miss = Math.abs(sample.coreLower(row) - corner(1, lower))
                + Math.abs(sample.coreUpper(row) - corner(2, lower))
                + Math.abs(sample.upper(row) - corner(3, lower));
        return lower > 0 && miss < SAME_CORNER * (sample.upper(row) - lower);
    }

    /** The rows at the nodes, and those that follow no pattern. The next call overwrites them. */
    public Sample rows(boolean isFine) {
        int size = isFine ? FINE : COARSE;
        double[] table = isFine ? FINE_WEIGHTS : COARSE_WEIGHTS;
        // Row 1 of the table is 2 T_1(node) / size, which gives the nodes since T_1(x) = x.
        System.arraycopy(table, size, weights, 0, size);
        Kernels.COLUMNS.exp(new View(weights).set(radius * size / 2, middle), lowers, size);
        Kernels.SUMS.weighRows(table, size, moments, size, weights);
        condensed.clear();
        for (int node = 0; node < size; node++) {
            double lower = lowers[node];
            condensed.add(number.set(lower, corner(1, lower), corner(2, lower), corner(3, lower)), weights[node], 0);
        }
        for (int row = 0; row < sample.size() && taken < sample.size(); row++) {
            if (counts[row] == 0) {
                condensed.addRow(sample, row, sample.count(row));
            }
        }
        return condensed;
    }
}
