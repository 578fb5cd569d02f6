package fuzzylife.search;

import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Rival;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The ends of all the climbs on one sample, and which of them is the answer. */
final class Summits {
    /** Heights that are closer than this are level, to the accuracy of their integrals. */
    static final double LEVEL = 1e-6;

    /** How a climb ended. */
    enum Kind {
        PEAK,
        LIMIT,
        /**
         * The likelihood grows without bound at one exact time. Any ordinary peak is preferred to this, as is usual for
         * thresholds and mixtures.
         */
        SPIKE,
        /** Where the formula stops being a law. */
        FORBIDDEN,
        STALLED
    }

    /**
     * Where one climb ended. Only a peak has a covariance; {@code failure} is reported if any other kind is the answer.
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Summit(Kind kind, double[] x, double height, double[] covariance, Supplier<Failure> failure) {}

    private final List<Summit> all = new ArrayList<>();

    /** Whether some walk ended near or above the height at which it began, or while still rising. */
    boolean hasOpenRidge;

    void clear() {
        hasOpenRidge = false;
        all.clear();
    }

    void addPeak(double[] x, double height, double[] covariance) {
        all.add(new Summit(Kind.PEAK, x, height, covariance, () -> Failure.NOT_CONVERGED));
    }

    void add(Kind kind, double[] x, double height, Supplier<Failure> failure) {
        all.add(new Summit(kind, x, height, new double[x.length * x.length], failure));
    }

    /** The highest summit of a kind, or the first of those that tie. */
    @Nullable
    Summit best(Kind kind) {
        Summit best = null;
        for (Summit summit : all) {
            best = summit.kind == kind && (best == null || summit.height > best.height + LEVEL / 10) ? summit : best;
        }
        return best;
    }

    Rival rival() {
        return hasLesserPeak() ? Rival.PEAK : hasOpenRidge || !areOnePeak() ? Rival.LIMIT : Rival.NONE;
    }

    /** Whether every climb ended on one and the same peak. */
    private boolean areOnePeak() {
        for (Summit summit : all) {
            if (summit.kind != Kind.PEAK || !(Math.abs(summit.height - all.get(0).height) < 100 * LEVEL)) {
                return false;
            }
        }
        return true;
    }

    /** Whether some peak is clearly lower than another summit. */
    private boolean hasLesserPeak() {
        double least = highest() - 100 * LEVEL;
        return all.stream().anyMatch(summit -> summit.kind == Kind.PEAK && summit.height < least);
    }

    /** The greatest height of any summit but a spike. */
    double highest() {
        return all.stream()
                .filter(summit -> summit.kind != Kind.SPIKE)
                .mapToDouble(Summit::height)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /** The best peak, or whatever beats it; null if there is nothing. */
    @Nullable
    Summit answer() {
        Summit peak = best(Kind.PEAK);
        double height = peak == null ? Double.NEGATIVE_INFINITY : peak.height;
        Summit limit = best(Kind.LIMIT);
        // A peak that is no higher than a limit is only a point on the plateau that leads there.
        if (limit != null && limit.height > height - LEVEL) {
            return limit;
        }
        for (Kind kind : List.of(Kind.SPIKE, Kind.FORBIDDEN, Kind.STALLED)) {
            Summit rival = kind == Kind.SPIKE && peak != null ? null : best(kind);
            if (rival != null && rival.height > height + 10 * LEVEL) {
                return rival;
            }
        }
        return peak;
    }
}
