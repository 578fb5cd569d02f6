package fuzzylife.search;

import fuzzylife.estimate.Failure;
import fuzzylife.family.KnownFamily;
import fuzzylife.family.Model;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Decimals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Recognises samples whose likelihood has no finite maximum, so that the reason can be named. */
public final class Existence {
    private final Coordinates coordinates;
    private final Support support;
    /** The ends of the support; NaN for one that is estimated. */
    private final double start;

    private final double end;

    /** Whether the law can shrink to a point mass, as every built-in family with two free parameters can. */
    private final boolean canShrink;

    private final int[] estimatedCauses;
    private final Map<Double, Boolean> takenEnds = new HashMap<>();

    public Existence(Coordinates coordinates) {
        this.coordinates = coordinates;
        Model model = coordinates.model();
        support = model.support();
        double[] given = new double[coordinates.parameters()];
        Arrays.fill(given, Double.NaN);
        coordinates.applyFixed(given);
        start = support.start(given);
        end = support.end(given);
        canShrink = model.families().size() == 1 && model.family() instanceof KnownFamily && coordinates.size() == 2;
        estimatedCauses = IntStream.rangeClosed(1, model.causes())
                .filter(cause -> coordinates.ofFamily(cause - 1).size() > 0)
                .toArray();
    }

    /** Why the sample is impossible whatever the free parameters are, or null. */
    public @Nullable Failure impossibility(Sample sample) {

        double leastUpper = sample.leastUpper();
        if (support.hasSmoothThreshold() && !Double.isNaN(start)) {
            return leastUpper < start || (leastUpper == start && !support.jumps()) ? Failure.BELOW_THRESHOLD : null;
        }
        if (support.hasRoughEnds()) {
            return outsideSupport(sample);
        }
        return leastUpper == 0 && !takesFailureAt(0) ? Failure.ZERO_TIME : null;
    }

    private boolean takesFailureAt(double edge) {
        return takenEnds.computeIfAbsent(edge, coordinates.model()::takesFailureAt);
    }

    private @Nullable Failure outsideSupport(Sample sample) {
        double earliest = Double.isNaN(start)
                ? coordinates.model().parameters().get(support.threshold()).least()
                : start;
        for (int row = 0; row < sample.size(); row++) {
            boolean early = sample.upper(row) <= earliest;
            if (early || Math.max(sample.lower(row), sample.entry(row)) >= end) {
                double edge = early ? earliest : end;
                String where =
                        Decimals.rounded(edge, 6) + ", where this family's lifetimes " + (early ? "begin" : "end");
                if (!sample.isExact(row) || sample.lower(row) != edge) {
                    return new Failure("outside-support", "a unit " + (early ? "failed before " : "outlived ") + where);
                }
                if (!takesFailureAt(edge)) {
                    return new Failure(
                            "outside-support",
                            "a unit failed exactly at " + where
                                    + " and its density is 0 or infinite; record that time as an interval");
                }
            }
        }
        return null;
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
        return canShrink && sample.latestStart() <= sample.leastUpper() ? checkCommonPoint(sample) : null;
    }

    private static boolean hasCause(Sample sample, int cause) {
        for (int row = 0; row < sample.size(); row++) {
            if (sample.cause(row) == cause) {
                return true;
            }
        }
        return false;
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
        return canShrink && sample.latestStart() < sample.leastUpper()
                ? new Overlap(coordinates, sample, sample.latestStart(), sample.leastUpper())
                : Overlap.NONE;
    }
}
