package fuzzylife.guide;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Climb;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.Yield;
import fuzzylife.family.Admissible;
import fuzzylife.fuzzy.LastSet;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fits by one climb where a {@link Guide} vouches for its end, and by the procedure's full search everywhere else. */
public final class GuidedFitter {
    private final PointProcedure procedure;
    private final Coordinates coordinates;
    private final Accuracy accuracy;
    private final JointFitter full;
    private final double[] x;
    private @Nullable Climb climb;
    private @Nullable Admissible admissible;
    private @Nullable LastSet lastSet;
    private final boolean withCovariance;

    /** By the size of the samples, which is taken as negative for resamples. */
    private final Map<Integer, Optional<LaneClimb>> lanes = new HashMap<>();

    private int lastKey;
    private @Nullable LaneClimb lastLanes;

    /** Without {@code withCovariance}, a fit may hold only the parameters' values. */
    public GuidedFitter(PointProcedure procedure, Coordinates coordinates, Accuracy accuracy, boolean withCovariance) {
        this.withCovariance = withCovariance && procedure.yields().contains(Yield.COVARIANCE);
        this.procedure = procedure;
        this.coordinates = coordinates;
        this.accuracy = accuracy;
        full = JointFitter.of(procedure, coordinates, accuracy);
        x = new double[coordinates.size()];
    }

    /** Whether a guide could be of use to it. */
    boolean canClimb() {
        if (admissible == null) {
            admissible = new Admissible(coordinates.joint());
            climb = procedure.start().isEmpty() && x.length > 0 ? procedure.climb(coordinates, accuracy) : null;
            lastSet = procedure.takesCentroids()
                    ? new LastSet(coordinates.joint().strata().size())
                    : null;
        }
        return climb != null;
    }

    /** See {@link Climb#fewestUnits}. */
    public int fewestUnits() {
        return canClimb() ? Objects.requireNonNull(climb).fewestUnits() : 0;
    }

    /** See {@link JointFitter#fit}. With a guide, the portrait must be that of these data. */
    public @Nullable Failure fit(Strata data, @Nullable Guide guide, Portrait portrait, @Nullable Fit nearby, Fit fit) {
        double[] end = guide == null ? null : climb(data, guide, portrait, fit);
        return guide != null && end != null && guide.covers(end) ? null : full.fit(data, nearby, fit);
    }

    /** The same for the replicate in hand of a batch, which may be climbed together with the others. */
    public @Nullable Failure fit(Strata data, @Nullable Guide guide, Batch batch, @Nullable Fit nearby, Fit fit) {
        return guide != null && fitsInLane(batch, batch.place, guide, fit)
                ? null
                : fit(data, guide, batch.portrait(), nearby, fit);
    }

    /** Fits one sample of a batch together with the others. If that fails, it must be fitted by itself. */
    public boolean fitsInLane(Batch batch, int lane, Guide guide, Fit fit) {
        LaneClimb together =
                batch.areCentroids && !procedure.takesCentroids() ? null : lanesFor(batch.n, batch.repeats);
        return together != null && together.reaches(batch, lane, guide, x, fit) && vouchesFor(guide, x, fit);
    }

    /** Whether it can climb eight samples of n exact times at once. */
    public boolean hasLanes(int n, boolean withRepeats) {
        return lanesFor(n, withRepeats) != null;
    }

    private @Nullable LaneClimb lanesFor(int n, boolean withRepeats) {
        int key = withRepeats ? -n : n;
        if (key != lastKey) {
            lastKey = key;
            lastLanes = lanes.computeIfAbsent(key, unused -> newLanes(n, withRepeats))
                    .orElse(null);
        }
        return lastLanes;
    }

    private Optional<LaneClimb> newLanes(int n, boolean withRepeats) {
        return Optional.ofNullable(
                        n > x.length && n <= Batch.MOST_IN_LANES && canClimb()
                                ? Objects.requireNonNull(climb).inLanes(n, withRepeats)
                                : null)
                .map(objective -> new LaneClimb(objective, n, coordinates, accuracy, withCovariance));
    }

    /** Whether a peak, with this fit, can be taken for the best one. */
    public boolean vouchesFor(Guide guide, double[] peak, Fit fit) {
        return canClimb() && guide.covers(peak) && isAdmissible(fit);
    }

    private boolean isAdmissible(Fit fit) {
        return fit.isAdmissible(coordinates)
                && Objects.requireNonNull(admissible).objection(fit.values()) == null;
    }

    /** Where the climb from the guide's start ends, or null if that is no admissible optimum. The next call overwrites it. */
    double @Nullable [] climb(Strata data, Guide guide, Portrait portrait, Fit fit) {
        guide.start(portrait.features(), x);
        if (!canClimb() || !guide.covers(x)) {
            return null;
        }
        Strata seen = lastSet == null ? data : lastSet.atPeak(data);
        boolean reached = Failure.ifBeyond(procedure.takes(), seen) == null
                && Objects.requireNonNull(climb).reaches(seen, x, guide.units, fit)
                && isAdmissible(fit);
        return reached ? x : null;
    }
}
