package fuzzylife.goodness;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.family.Law;
import org.apiguardian.api.API;

/**
 * The distances of a fitted law from the non-parametric estimate, with their bootstrap p-values. A number that does not
 * exist, or was not asked for, is NaN.
 *
 * @param ks Kolmogorov and Smirnov's statistic
 * @param cvm Cramér and von Mises's
 * @param ad Anderson and Darling's
 */
@API(status = STABLE, since = "1.1")
public record Goodness(double ks, double cvm, double ad, double ksP, double cvmP, double adP) {
    @API(status = INTERNAL)
    public static final Goodness NONE =
            new Goodness(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Not promised, since a release may add a component. */
    @API(status = INTERNAL)
    public Goodness {}

    @API(status = INTERNAL)
    public static Goodness of(Turnbull curve, Law law) {
        double[] distances = Distances.between(curve, law);
        return new Goodness(distances[0], distances[1], distances[2], Double.NaN, Double.NaN, Double.NaN);
    }
}
