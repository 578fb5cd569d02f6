package fuzzylife.cut;

import fuzzylife.estimator.ModifiedMoments;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.GammaFunctions;
import java.util.List;
import java.util.Map;

/**
 * Bounds by the interval arithmetic of Shah, Shafiq and Zaman. Each statistic in a formula takes its own extreme, as if
 * they were independent, so the bounds may be wider than the exact cuts.
 */
public final class CutBounds {
    /** The estimator that the paper uses for each of its families. */
    public static final Map<String, String> ESTIMATORS = Map.of(
            "shifted-exponential", "mle",
            "weibull", "moments",
            "log-logistic", "mle",
            "birnbaum-saunders", "modified-moments",
            "gamma", "moments");

    /** Where Γ(1 + x) is least. */
    private static final double LEAST_GAMMA_AT = 0.46163214496836236;

    private CutBounds() {}

    /** The bounds of the family's two parameters, given their exact cuts. They always hold those cuts. */
    public static List<Range> of(Family family, Sample sample, double delta, List<Range> cuts) {
        FuzzyStatistics statistics = FuzzyStatistics.of(sample, delta);
        Range mean = statistics.mean();
        List<Range> bounds = switch (family.name()) {
            case "shifted-exponential" -> List.of(cuts.get(0), rate(mean, statistics.minimum()));
            case "weibull" -> List.of(cuts.get(0), weibullScale(mean, cuts.get(0)));
            case "birnbaum-saunders" -> List.of(shapeFromMeans(mean, statistics.harmonicMean()), cuts.get(1));
            case "gamma" -> gamma(mean, statistics.variance());
            default -> cuts;
        };
        return List.of(bounds.get(0).including(cuts.get(0)), bounds.get(1).including(cuts.get(1)));
    }

    private static Range rate(Range mean, Range minimum) {
        return Range.proven(1 / (mean.upper() - minimum.lower()), 1 / Math.max(0, mean.lower() - minimum.upper()));
    }

    private static Range weibullScale(Range mean, Range shape) {
        double from = 1 / shape.upper();
        double to = 1 / shape.lower();
        double least = gammaOfOnePlus(Math.max(from, Math.min(to, LEAST_GAMMA_AT)));
        double greatest = Math.max(gammaOfOnePlus(from), gammaOfOnePlus(to));
        return new Range(mean.lower() / greatest, mean.upper() / least, shape.lowerIsProven(), shape.lowerIsProven());
    }

    private static double gammaOfOnePlus(double x) {
        return Elementary.exp(GammaFunctions.logGamma(1 + x));
    }

    private static Range shapeFromMeans(Range mean, Range harmonic) {
        double[] least = new double[2];
        double[] greatest = new double[2];
        ModifiedMoments.fromMeans(mean.lower(), harmonic.upper(), least);
        ModifiedMoments.fromMeans(mean.upper(), harmonic.lower(), greatest);
        return Range.proven(least[0], greatest[0]);
    }

    private static List<Range> gamma(Range mean, Range variance) {
        boolean proven = variance.upperIsProven();
        return List.of(
                new Range(
                        mean.lower() * mean.lower() / variance.upper(),
                        mean.upper() * mean.upper() / variance.lower(),
                        proven,
                        true),
                new Range(variance.lower() / mean.upper(), variance.upper() / mean.lower(), true, proven));
    }
}
