package fuzzylife.search;

import fuzzylife.family.KnownFamily;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.LineSearch;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of time that all the rows of a sample share, for a family that can shrink to a point. A search is drawn
 * there, where integrals grow costly and no law is best.
 */
public final class Overlap {
    /** The rows share no stretch, or the family cannot shrink. */
    public static final Overlap NONE = new Overlap(null, new Sample(), 0, 0);

    /** A law whose mean is this many standard deviations inside the stretch has no mass to speak of outside it. */
    private static final double DEEP_INSIDE = 25;

    /** At the stretch's ends, a law counts as a point once its standard deviation is this share of the stretch. */
    private static final double POINT_SHARE = 1e-4;

    private final @Nullable Coordinates coordinates;
    private final Sample sample;
    private final double from;
    private final double to;

    Overlap(@Nullable Coordinates coordinates, Sample sample, double from, double to) {
        this.coordinates = coordinates;
        this.sample = sample;
        this.from = from;
        this.to = to;
    }

    public boolean exists() {
        return coordinates != null;
    }

    /**
     * Whether the law at {@code x} has shrunk into the stretch. Memberships are concave there, so by Jensen's
     * inequality it does no better than all mass at its mean.
     */
    public boolean hasCollapsed(double[] x) {
        if (coordinates == null) {
            return false;
        }
        double[] values = new double[coordinates.parameters()];
        coordinates.toValues(x, values);
        KnownFamily family = (KnownFamily) coordinates.model().family();
        double room = Math.min(family.mean(values) - from, to - family.mean(values));
        return Math.sqrt(family.variance(values)) < Math.max(room / DEEP_INSIDE, POINT_SHARE * (to - from));
    }

    /** Whether all mass at one time does as well as this log-likelihood, to the accuracy of its integrals. */
    public boolean pointReaches(double logLikelihood) {
        if (!exists()) {
            return false;
        }
        double best = LineSearch.maximum(time -> logLikelihoodOfPoint(sample, time), from, to, 1e-12 * to);
        return logLikelihoodOfPoint(sample, best) >= logLikelihood - 1e-8;
    }

    static double logLikelihoodOfPoint(Sample sample, double time) {
        Trapezoid number = new Trapezoid();
        double sum = 0;
        for (int row = 0; row < sample.size(); row++) {
            sum += sample.count(row) * Elementary.log(sample.get(row, number).membership(time));
        }
        return sum;
    }
}
