package fuzzylife.guide;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.Rival;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns a {@link Guide} from samples that no result counts. Each is fitted by the full search, and then again by
 * one climb. The guide's region ends well before any sample on which the climb would have missed anything, be it
 * only a rival that did not win.
 */
public final class Pilot {
    /** The fewest samples from which a guide is learnt. */
    public static final int SMALL = 128;
    /** In standard deviations of the estimates. Two searches that end further apart have found different optima. */
    private static final double SAME_OPTIMUM = 2e-3;
    /** The region's share of the way to each doubtful estimate. */
    private static final double CAUTION = 0.75;
    /** Its radius, over the distance of the farthest estimate. Resamples scatter √2 times as far. */
    private static final double TRUST = 1.5;
    /** It gives up after so many samples if too few of them are clear. */
    private static final int FIRST_LOOK = 24;
    /** A guide that serves a smaller share of the samples saves little, and its fences are close on all sides. */
    private static final double LEAST_SERVED = 0.5;
    /** Where more of the samples have two peaks, the lesser ones lie all over the region, and no fence keeps them out. */
    private static final double MOST_TWO_PEAKED = 0.005;

    private final Coordinates coordinates;
    private final GuidedFitter fitter;
    private final IntFunction<Strata> samples;
    private final Portrait portrait = new Portrait();
    private final Fit fit;
    /** For each sample, the coordinates of its estimate; null if it has none, or a contested one. */
    private final List<double @Nullable []> estimates = new ArrayList<>();

    private final List<double[]> features = new ArrayList<>();
    private double units;

    private Pilot(PointProcedure procedure, Coordinates coordinates, IntFunction<Strata> samples) {
        this.coordinates = coordinates;
        this.samples = samples;
        fitter = new GuidedFitter(procedure, coordinates, Accuracy.STUDY, true);
        fit = new Fit(coordinates.parameters());
    }

    /** Null if the procedure has no use for a guide, or if it would serve too few of the samples. */
    public static @Nullable Guide learn(
            PointProcedure procedure, Coordinates coordinates, IntFunction<Strata> samples, int count) {
        try {
            Pilot pilot = new Pilot(procedure, coordinates, samples);
            Guide trial = pilot.fitter.canClimb() && pilot.search(count) ? pilot.unbounded() : null;
            return trial == null ? null : pilot.bounded(trial);
        } catch (RuntimeException thrown) {
            // The replicates meet the same fault, and count it.
            return null;
        }
    }

    private boolean search(int count) {
        int twoPeaked = 0;
        for (int number = 0; number < count; number++) {
            Strata data = samples.apply(number);
            double[] own = portrait.of(data).features();
            fit.setRival(Rival.NONE);
            boolean isClear = Double.isFinite(Arrays.stream(own).sum())
                    && fitter.fit(data, null, portrait, null, fit) == null
                    && fit.rival() == Rival.NONE;
            twoPeaked += fit.rival() == Rival.PEAK ? 1 : 0;
            double[] x = isClear ? new double[coordinates.size()] : null;
            if (x != null) {
                coordinates.fromValues(fit.values(), x);
                features.add(own.clone());
            }
            estimates.add(x);
            units = data.total();
            if (twoPeaked > MOST_TWO_PEAKED * count
                    || (number >= FIRST_LOOK && features.size() < LEAST_SERVED * number)) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Guide unbounded() {
        List<double[]> clear = estimates.stream().flatMap(Stream::ofNullable).toList();
        int size = coordinates.size();
        double[] covariance = Arrays.stream(Regression.crossProducts(clear, clear))
                .map(sum -> sum / clear.size())
                .toArray();
        Cholesky cholesky = new Cholesky(size);
        if (!cholesky.decompose(covariance, 1, new double[size])) {
            return null;
        }
        double[] precision = new double[size * size];
        cholesky.invert(precision);
        // A coordinate that is no logarithm or logit takes as its unit the error of an estimate from one lifetime.
        double[] largeMoves = IntStream.range(0, size)
                .mapToDouble(i -> switch (coordinates.describe(i).domain()) {
                    case POSITIVE, UNIT -> 1;
                    case REAL, THRESHOLD -> Math.sqrt(units * covariance[i * (size + 1)]);
                })
                .toArray();
        return new Guide(new Regression(features, clear), largeMoves, Regression.means(clear), precision);
    }

    private @Nullable Guide bounded(Guide trial) {
        List<double[]> agreed = new ArrayList<>();
        List<double[]> doubted = new ArrayList<>();
        for (int number = 0; number < estimates.size(); number++) {
            Strata data = samples.apply(number);
            double[] end = fitter.climb(data, trial, portrait.of(data), fit);
            double[] best = estimates.get(number);
            if (end != null) {
                (best != null && trial.distance(end, best) < SAME_OPTIMUM ? agreed : doubted).add(end.clone());
            }
        }
        Guide guide = trial.within(
                TRUST * agreed.stream().mapToDouble(trial::distance).max().orElse(0));
        doubted.sort(Comparator.comparingDouble(trial::distance));
        for (double[] doubt : doubted) {
            guide = guide.shortOf(doubt, CAUTION);
        }
        return agreed.stream().filter(guide::covers).count() < LEAST_SERVED * estimates.size() ? null : guide;
    }
}
