package fuzzylife.estimator;

import fuzzylife.fuzzy.Feature;
import java.util.List;
import java.util.Set;

/**
 * The built-in distances. Each is written without its constant terms. Those in F have the factor that makes them vary
 * about as a log-likelihood does, which is the scale that the searches expect.
 */
final class Distances {
    /** uᵢ = F(t₍ᵢ₎) has a variance of about 1 / (6n) on average, hence the factor 6. */
    static final Distance LEAST_SQUARES = of(
            "least-squares",
            "least squares between F and the plotting positions i / (n + 1)",
            "6 * sum((u - i / (n + 1))^2)");

    private static final Distance SPACINGS = new Distance(
            "mps",
            "maximum product of spacings; takes ties and censored units",
            "-sum_distinct(log_spacing) - sum_ties(log(f(t))) - sum_survivors(log(R(t)))",
            Distance.Kind.LOGARITHMIC,
            Set.of(Feature.FUZZY, Feature.CENSORED),
            List.of());

    /** In the Anderson-Darling sums, (2i - 1) ln(1 - uₙ₊₁₋ᵢ) is reindexed as (2(n - i) + 1) ln(1 - uᵢ). */
    static final List<Distance> OTHERS = List.of(
            SPACINGS,
            of(
                    "weighted-least-squares",
                    "least squares, weighted by the inverse variance of each F",
                    "(n + 1)^2 * (n + 2) * sum((u - i / (n + 1))^2 / (i * (n - i + 1)))",
                    Distance.Kind.STANDARDISED),
            of("cramer-von-mises", "the least Cramér-von Mises distance", "6 * sum((u - (i - 0.5) / n)^2)"),
            of(
                    "anderson-darling",
                    "the least Anderson-Darling distance",
                    "-sum((2 * i - 1) * log(u) + (2 * (n - i) + 1) * log(R(t))) / n",
                    Distance.Kind.LOGARITHMIC),
            of(
                    "right-anderson-darling",
                    "the same for the right tail",
                    "-2 * sum(2 * u + (2 * (n - i) + 1) / n * log(R(t)))"),
            Distance.of(
                    "percentile",
                    "least squares between the times and the quantiles Q(i / (n + 1))",
                    "sum((t - Q(i / (n + 1)))^2)"));

    private Distances() {}

    private static Distance of(String name, String description, String formula) {
        return of(name, description, formula, Distance.Kind.BOUNDED);
    }

    private static Distance of(String name, String description, String formula, Distance.Kind kind) {
        return new Distance(name, description, formula, kind, Set.of(Feature.FUZZY), List.of());
    }
}
