package fuzzylife.search;

import fuzzylife.estimate.Failure;
import fuzzylife.family.KnownFamily;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.LineSearch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Recognises samples whose likelihood has no finite maximum, so that the reason can be named. */
public final class Existence {
    private final Coordinates coordinates;
    private final boolean canConcentrate;
    private final boolean takesZero;
    private final boolean[] mustBeSeen;
    private final boolean[] seen;
    private final Trapezoid number = new Trapezoid();
    private double greatestLower;
    private double leastUpper;

    public Existence(Coordinates coordinates) {
        this.coordinates = coordinates;
        Model model = coordinates.model();
        canConcentrate =
                model.families().size() == 1 && model.family() instanceof KnownFamily && coordinates.size() == 2;
        takesZero = model.takesZero();
        seen = new boolean[model.causes() + 1];
        mustBeSeen = new boolean[seen.length];
        for (int cause = 1; cause < seen.length; cause++) {
            mustBeSeen[cause] = coordinates.ofFamily(cause - 1).size() > 0;
        }
    }

    /** Why the sample is impossible whatever the free parameters are, or null. */
    public @Nullable Failure impossibility(Sample sample) {
        leastUpper = sample.leastUpper();
        if (coordinates.model().hasThreshold() && !coordinates.isFree(0)) {
            double[] values = new double[coordinates.parameters()];
            coordinates.applyFixed(values);
            boolean vanishes = coordinates.model().orderAtOrigin() > 0;
            return leastUpper < values[0] || (vanishes && leastUpper == values[0]) ? Failure.BELOW_THRESHOLD : null;
        }
        return leastUpper == 0 && !takesZero ? Failure.ZERO_TIME : null;
    }

    /** Why no search is worth starting, or null. */
    @Nullable
    public Failure check(Sample sample) {
        Failure impossible = impossibility(sample);
        if (impossible != null || leastUpper == Double.POSITIVE_INFINITY) {
            return impossible != null ? impossible : Failure.ALL_CENSORED;
        }
        double greatestCore = sample.greatestCore();
        greatestLower = sample.greatestLower();
        Arrays.fill(seen, false);
        for (int row = 0; seen.length > 1 && row < sample.size(); row++) {
            seen[sample.cause(row)] = true;
        }
        for (int cause = 1; cause < seen.length; cause++) {
            if (mustBeSeen[cause] && !seen[cause]) {
                return Failure.causeUnseen(cause);
            }
        }
        if (greatestCore == 0 && !coordinates.isRestricted()) {
            return Failure.ALL_AT_ZERO;
        }
        return canConcentrate && greatestLower <= leastUpper ? checkOverlap(sample, greatestCore) : null;
    }

    private @Nullable Failure checkOverlap(Sample sample, double greatestCore) {
        boolean anyExact = false;
        boolean allExactOrCensored = true;
        boolean coresMeet = true;
        for (int row = 0; row < sample.size(); row++) {
            anyExact |= sample.isExact(row);
            allExactOrCensored &= sample.isExact(row) || sample.isCensored(row);
            coresMeet &= sample.coreUpper(row) >= greatestCore;
        }
        if (coresMeet || (anyExact && logLikelihoodOfPoint(sample, leastUpper) > Double.NEGATIVE_INFINITY)) {
            return allExactOrCensored && sample.anyCensored() ? Failure.ONLY_FAILURE_LAST : Failure.COMMON_POINT;
        }
        return null;
    }

    /** Whether the rows of the sample just checked overlap, so that a law can shrink to a point in all of them. */
    public boolean canCollapse() {
        return canConcentrate && greatestLower < leastUpper;
    }

    /**
     * Whether the law at {@code x} has shrunk into that overlap. Memberships are concave there, so by Jensen's
     * inequality it does no better than all mass at its mean.
     */
    public boolean hasCollapsed(double[] x) {
        if (!canCollapse()) {
            return false;
        }
        double[] values = new double[2];
        coordinates.toValues(x, values);
        KnownFamily family = (KnownFamily) coordinates.model().family();
        double room = Math.min(family.mean(values) - greatestLower, leastUpper - family.mean(values));
        return Math.sqrt(family.variance(values)) < Math.max(room / 25, 1e-4 * (leastUpper - greatestLower));
    }

    /** Whether, in the sample just checked, all mass at one time does at least as well as this log-likelihood. */
    public boolean isBeatenByPoint(Sample sample, double logLikelihood) {
        if (!canCollapse()) {
            return false;
        }
        double best = LineSearch.maximum(
                time -> logLikelihoodOfPoint(sample, time), greatestLower, leastUpper, 1e-12 * leastUpper);
        return logLikelihoodOfPoint(sample, best) >= logLikelihood - 1e-8;
    }

    private double logLikelihoodOfPoint(Sample sample, double time) {
        double sum = 0;
        for (int row = 0; row < sample.size(); row++) {
            sum += sample.count(row) * Elementary.log(sample.get(row, number).membership(time));
        }
        return sum;
    }
}
