package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Climb;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.estimate.LaneObjective;
import fuzzylife.estimate.Rival;
import fuzzylife.family.Domain;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.StrataSum;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.search.BestMaximum;
import fuzzylife.search.JointStart;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the least sum of the samples' distances from their laws. */
final class DistanceFitter implements JointFitter, Climb {
    private static final int MOST_CLIMB_STEPS = 12;
    private static final int MOST_STEPS = 150;

    /**
     * Least squares has a second minimum in about 1 of 1,000 samples of 10, and 1 of 10,000 samples of 20. That is too
     * rare for a pilot to notice, so smaller samples always get the full search.
     */
    private static final int FEWEST_FOR_ONE_CLIMB = 20;

    private static final Failure NO_VALUE =
            new Failure("no-start", "the distance has no finite value for these data at any start that was tried");

    private static final Failure BEYOND_END = new Failure(
            Failure.OUT_OF_RANGE.reason(),
            "a time, or the centroid of a fuzzy one, is not before the end of the family's support");
    private static final Failure TOO_FEW_TIMES = new Failure(
            Failure.OUT_OF_RANGE.reason(),
            "there are fewer different times within the family's support than it has parameters");

    private final Coordinates coordinates;
    private final Accuracy accuracy;
    private final boolean staysNear;
    private final boolean hasKnownScale;
    private final boolean isStandardised;
    private final int fewestForOneClimb;

    /**
     * Whether one climb finds the minimum. A threshold gives a distance a kink at each time, and a formula may have
     * several minima.
     */
    private final boolean isRegular;

    /** The product of spacings is the likelihood of the gaps between the times, which must lie within the support. */
    private final boolean isLikelihood;

    private final List<SampleDistance> parts;
    private final boolean isKinked;
    private final Objective sum;
    private final Objective scaled = this::scaled;
    private final Strata plain;
    private final JointStart start;
    private final Newton newton;
    private final double[] x;
    private final double[] covariance;
    private @Nullable BestMaximum thorough;
    private @Nullable KinkedSearch withoutDerivatives;
    private @Nullable JointFitter leastSquares;

    /** What the distance is multiplied by; see {@link #factorAt}. NaN until it has had a value for these data. */
    private double factor;

    DistanceFitter(Distance distance, Coordinates coordinates, Accuracy accuracy) {
        this.coordinates = coordinates;
        this.accuracy = accuracy;
        staysNear = !distance.start().isEmpty();
        hasKnownScale = distance.kind() != Distance.Kind.OTHER;
        isStandardised = distance.kind() == Distance.Kind.STANDARDISED;
        fewestForOneClimb = distance.kind() == Distance.Kind.LOGARITHMIC ? 0 : FEWEST_FOR_ONE_CLIMB;
        isRegular = coordinates.joint().isBuiltIn() && coordinates.freeThreshold() < 0;
        isLikelihood = distance.hasSpacings();
        plain = Strata.ofSize(coordinates.joint().strata().size());
        parts = IntStream.range(0, plain.size())
                .mapToObj(stratum -> new SampleDistance(distance, coordinates.ofStratum(stratum)))
                .toList();
        isKinked = parts.stream().anyMatch(SampleDistance::isKinked);
        sum = StrataSum.of(coordinates, parts);
        start = new JointStart(coordinates);
        newton = new Newton(coordinates.size());
        x = new double[coordinates.size()];
        covariance = new double[x.length * x.length];
    }

    private @Nullable Failure load(Strata data, boolean isTypical) {
        int distinct = 0;
        for (int stratum = 0; stratum < parts.size(); stratum++) {
            Failure refusal = parts.get(stratum).load(data.get(stratum), isTypical);
            if (refusal != null) {
                return refusal.in(coordinates.joint().strata().get(stratum));
            }
            plain.set(stratum, parts.get(stratum).plain(data.get(stratum)));
            distinct += parts.get(stratum).distinctTimes(x.length);
        }
        factor = knownFactor();
        return distinct < x.length ? TOO_FEW_TIMES : null;
    }

    @Override
    public boolean reaches(Strata data, double[] point, double[] units, Fit fit) {
        System.arraycopy(units, 0, newton.units(), 0, units.length);
        newton.setShortStep(SHORT_STEP);
        if (isKinked
                || data.total() < fewestForOneClimb
                || load(data, true) != null
                || newton.maximise(scaled, point, accuracy.likelihoodStep, MOST_CLIMB_STEPS)
                        != Newton.Result.CONVERGED) {
            return false;
        }
        coordinates.toValues(point, fit.values());
        return true;
    }

    @Override
    public @Nullable Failure fit(Strata data, @Nullable Fit nearby, Fit fit) {
        Failure refusal = load(data, false);
        if (refusal != null) {
            return refusal;
        }
        fit.setRival(Rival.NONE);
        Failure failure = isKinked ? Failure.NOT_CONVERGED : bySlopes(nearby, fit);
        if (!hasKnownScale && Failure.NOT_CONVERGED.equals(failure)) {
            withoutDerivatives =
                    withoutDerivatives == null ? new KinkedSearch(coordinates, accuracy) : withoutDerivatives;
            failure = withoutDerivatives.find(plain, sum, staysNear ? nearby : null, fit);
        }
        if (Failure.NO_START.equals(failure)) {
            return parts.stream().anyMatch(SampleDistance::hasZero)
                    ? Failure.ZERO_TIME
                    : parts.stream().anyMatch(SampleDistance::passesEnd) ? BEYOND_END : NO_VALUE;
        }
        return failure;
    }

    @Override
    public int fewestUnits() {
        return fewestForOneClimb;
    }

    @Override
    public @Nullable LaneObjective inLanes(int n, boolean withRepeats) {
        return parts.get(0).inLanes(n, withRepeats);
    }

    private @Nullable Failure bySlopes(@Nullable Fit nearby, Fit fit) {
        // A refit may be to a resample, which says only as much as half its units would.
        if (isRegular && plain.total() >= (nearby == null || staysNear ? 1 : 2) * fewestForOneClimb) {
            start.find(plain, 0, x);
            start.setUnits(x, newton.units());
            if (newton.maximise(scaled, x, accuracy.distanceStep, MOST_STEPS) == Newton.Result.CONVERGED
                    && newton.isDetermined(covariance)) {
                coordinates.toValues(x, fit.values());
                return null;
            }
        }
        thorough = thorough == null ? new BestMaximum(coordinates, accuracy.distanceStep, isLikelihood) : thorough;
        factor = knownFactor();
        return staysNear && nearby != null
                ? thorough.findNearest(plain, scaled, nearby, fit)
                : thorough.find(plain, scaled, null, nearby == null && !hasKnownScale ? byLeastSquares() : nearby, fit);
    }

    /**
     * The least-squares fit as a start, or null. Far from the data, a distance of unknown scale may be so steep that
     * {@link #factorAt} would misjudge its scale at the minimum.
     */
    private @Nullable Fit byLeastSquares() {
        leastSquares =
                leastSquares == null ? Distances.LEAST_SQUARES.sharingFitter(coordinates, accuracy) : leastSquares;
        Fit found = new Fit(coordinates.parameters());
        return leastSquares.fit(plain, null, found) == null ? found : null;
    }

    private double knownFactor() {
        return isStandardised ? 1 / (plain.total() + 2) : hasKnownScale ? 1 : Double.NaN;
    }

    private double scaled(double[] point, double[] gradient, double[] hessian) {
        double value = sum.evaluate(point, gradient, hessian);
        if (Double.isNaN(factor) && Double.isFinite(value)) {
            factor = factorAt(point, gradient, hessian);
        }
        for (int i = 0; i < hessian.length && factor != 1; i++) {
            hessian[i] *= factor;
        }
        for (int i = 0; i < gradient.length && factor != 1; i++) {
            gradient[i] *= factor;
        }
        return value * factor;
    }

    /**
     * The factor that gives the distance a curvature of about n per squared unit of a typical coordinate, as a
     * log-likelihood has. The search's tolerances then hold whatever the scales of the distance and of time.
     */
    private double factorAt(double[] point, double[] gradient, double[] hessian) {
        double[] units = new double[point.length];
        start.measure(plain).setUnits(point, units);
        double logSum = 0;
        int count = 0;
        for (int i = 0; i < point.length; i++) {
            double bend = (Math.abs(hessian[i * (point.length + 1)]) * units[i] + Math.abs(gradient[i])) * units[i];
            if (bend > 0) {
                logSum += Elementary.log(bend);
                count++;
            }
        }
        double found = plain.total() * Elementary.exp(-logSum / count);
        return Domain.POSITIVE.contains(found) ? found : Double.NaN;
    }
}
