package fuzzylife.search;

import fuzzylife.estimate.Failure;
import fuzzylife.family.KnownFamily;
import fuzzylife.family.Model;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Recognises samples whose likelihood has no finite maximum, so that the reason can be named. */
public final class Existence {
    private final Coordinates coordinates;
    private final Support support;

    /** Every built-in family with two free parameters can shrink to a point. */
    private final boolean canShrink;

    private final int[] estimatedCauses;

    public Existence(Coordinates coordinates) {
        this.coordinates = coordinates;
        Model model = coordinates.model();
        support = model.support();
        canShrink = model.families().size() == 1 && model.family() instanceof KnownFamily && coordinates.size() == 2;
        estimatedCauses = IntStream.rangeClosed(1, model.causes())
                .filter(cause -> coordinates.ofFamily(cause - 1).size() > 0)
                .toArray();
    }

    /** Why the sample is impossible whatever the free parameters are, or null. */
    public @Nullable Failure impossibility(Sample sample) {
        double leastUpper = sample.leastUpper();
        if (support.hasThreshold() && !coordinates.isFree(support.threshold())) {
            double[] values = new double[coordinates.parameters()];
            coordinates.applyFixed(values);
            double start = support.start(values);
            return leastUpper < start || (leastUpper == start && !support.jumps()) ? Failure.BELOW_THRESHOLD : null;
        }
        return leastUpper == 0 && !support.takesZero() ? Failure.ZERO_TIME : null;
    }

    /** Why no search is worth starting, or null. */
    public @Nullable Failure check(Sample sample) {
        Failure impossible = impossibility(sample);
        if (impossible != null) {
            return impossible;
        }
        if (sample.leastUpper() == Double.POSITIVE_INFINITY) {
            return Failure.ALL_CENSORED;
        }
        for (int cause : estimatedCauses) {
            if (!hasCause(sample, cause)) {
                return Failure.causeUnseen(cause);
            }
        }
        if (sample.greatestCore() == 0 && !coordinates.isRestricted()) {
            return Failure.ALL_AT_ZERO;
        }
        return canShrink && latestStart(sample) <= sample.leastUpper() ? checkCommonPoint(sample) : null;
    }

    private static boolean hasCause(Sample sample, int cause) {
        for (int row = 0; row < sample.size(); row++) {
            if (sample.cause(row) == cause) {
                return true;
            }
        }
        return false;
    }

    private static double latestStart(Sample sample) {
        return Math.max(sample.greatestLower(), sample.greatestEntry());
    }

    private static @Nullable Failure checkCommonPoint(Sample sample) {
        double latestCore = Math.max(sample.greatestCore(), sample.greatestEntry());
        boolean allExactOrCensored = true;
        boolean coresMeet = true;
        for (int row = 0; row < sample.size(); row++) {
            allExactOrCensored &= sample.isExact(row) || sample.isCensored(row);
            coresMeet &= sample.coreUpper(row) >= latestCore;
        }
        if (coresMeet
                || (sample.anyExact()
                        && Overlap.logLikelihoodOfPoint(sample, sample.leastUpper()) > Double.NEGATIVE_INFINITY)) {
            return allExactOrCensored && sample.anyCensored() ? Failure.ONLY_FAILURE_LAST : Failure.COMMON_POINT;
        }
        return null;
    }

    public Overlap overlap(Sample sample) {
        return canShrink && latestStart(sample) < sample.leastUpper()
                ? new Overlap(coordinates, sample, latestStart(sample), sample.leastUpper())
                : Overlap.NONE;
    }
}
