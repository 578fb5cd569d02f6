package fuzzylife.search;

import static org.assertj.core.api.Assertions.assertThat;

import fuzzylife.Samples;
import fuzzylife.config.Catalog;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.family.Family;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.numerics.LineSearch;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every law of the library, under four ways of observing, at two sizes and in three units of time, against a slow
 * search from many starts. {@code -Dsamples=50} tries more samples of each.
 */
class LibrarySearchTest {
    private static final int SAMPLES = Integer.getInteger("samples", 2);
    private static final double LEVEL = 1e-4;

    /** Values that give times near 1. */
    static final Map<String, String> TRUTHS = new TreeMap<>(Map.ofEntries(
            Map.entry("burr-x", "rate = 1, shape = 0.8"),
            Map.entry("burr-xii", "c = 2, k = 1.5, scale = 1"),
            Map.entry("chen", "beta = 0.8, lambda = 0.5"),
            Map.entry("dagum", "a = 3, b = 1, p = 0.7"),
            Map.entry("exponentiated-weibull", "power = 0.7, scale = 1, shape = 1.5"),
            Map.entry("frechet", "scale = 1, shape = 2.5"),
            Map.entry("generalized-exponential", "rate = 1.5, shape = 2"),
            Map.entry("generalized-gamma", "power = 1.5, scale = 1, shape = 2"),
            Map.entry("gompertz", "rate = 0.4, shape = 0.9"),
            Map.entry("half-logistic", "scale = 0.7"),
            Map.entry("inverse-gaussian", "mean = 1, shape = 2"),
            Map.entry("inverse-lindley", "theta = 1"),
            Map.entry("inverse-rayleigh", "theta = 0.6"),
            Map.entry("kumaraswamy", "a = 2, b = 0.8"),
            Map.entry("linear-failure-rate", "a = 0.3, b = 0.8"),
            Map.entry("lomax", "scale = 2, shape = 3"),
            Map.entry("maxwell", "scale = 0.6"),
            Map.entry("nadarajah-haghighi", "alpha = 1.5, lambda = 0.5"),
            Map.entry("pareto", "scale = 0.6, shape = 2.5"),
            Map.entry("power-lindley", "alpha = 1.5, beta = 1.2"),
            Map.entry("topp-leone", "shape = 2"),
            Map.entry("transmuted-weibull", "lambda = 0.5, scale = 1, shape = 1.5"),
            Map.entry("weibull-3", "location = 0.4, scale = 0.8, shape = 1.8"),
            Map.entry("weibull-mixture", "scale1 = 0.4, scale2 = 1.8, shape1 = 1.5, shape2 = 4, weight = 0.4")));

    /** These have no scale, so in another unit the same data are another problem. */
    private static final Map<String, List<Double>> UNITS_WITHOUT_SCALE = Map.of(
            "chen", List.of(1.0, 1e-3, 1e3),
            "inverse-lindley", List.of(1.0, 1e-6, 1e6),
            "power-lindley", List.of(1.0, 1e-6, 1e6),
            "kumaraswamy", List.of(1.0, 0.1, 1e-3),
            "topp-leone", List.of(1.0, 0.1, 1e-3));

    static Stream<String> laws() {
        return TRUTHS.keySet().stream();
    }

    @Test
    void everyLawOfTheLibraryIsTried() {
        assertThat(new Catalog()
                        .families().values().stream()
                                .filter(Catalog::isFromLibrary)
                                .map(Family::name))
                .containsExactlyElementsOf(TRUTHS.keySet());
    }

    @ParameterizedTest
    @Tag("exhaustive")
    @MethodSource("laws")
    void noFitIsWorseThanASlowSearch(String law) {
        assertThat(faults(law, TRUTHS.get(law))).isEmpty();
    }

    static Study study(String law, String truth) {
        return StudyFile.parse("study.conf", """
                scenarios = [{
                  model { family = %s, %s }
                  n = [30, 100]
                  observe = [
                    exact
                    { scheme = floor, width = 0.2 }
                    { scheme = factor, k-min = 0.8, k-max = 1.15 }
                    { label = censored, scheme = exact, censor.random { family = exponential, mean = 3 } }
                  ]
                }]
                """.formatted(law, truth));
    }

    static List<String> faults(String law, String truth) {
        Study study = study(law, truth);
        List<String> faults = new ArrayList<>();
        study.allCells().forEach(cell -> {
            Coordinates coordinates = cell.methods().get(0).coordinates();
            JointFitter inStudy = JointFitter.of(new MaximumLikelihood(), coordinates, Accuracy.STUDY);
            JointFitter inFit = JointFitter.of(new MaximumLikelihood(), coordinates, Accuracy.FULL);
            Replicator replicator = new Replicator(study, cell);
            for (int replicate = 0; replicate < SAMPLES; replicate++) {
                Sample drawn = replicator.data(replicate).get(0);
                Best slow = null;
                for (double unit : UNITS_WITHOUT_SCALE.getOrDefault(law, List.of(1.0, 1e-6, 1e5))) {
                    Strata data = Strata.ofSize(1).set(0, Samples.scaled(drawn, unit));
                    if (slow == null || UNITS_WITHOUT_SCALE.containsKey(law)) {
                        slow = slowly(coordinates, data, cell.values(), unit, new Random(replicate));
                    }
                    String fault = fault(inStudy, inFit, coordinates, data, unit, slow);
                    if (fault != null) {
                        faults.add(cell + ", replicate " + replicate + ", unit " + unit + ": " + fault);
                    }
                }
            }
        });
        return faults;
    }

    /** A height is that in the first unit of time. */
    private record Best(double height, boolean interior, double[] values) {}

    /** What the densities of exact times lose in another unit. */
    private static double shift(Sample sample, double unit) {
        return IntStream.range(0, sample.size())
                        .filter(sample::isExact)
                        .mapToDouble(sample::count)
                        .sum()
                * Math.log(unit);
    }

    private static String fault(
            JointFitter inStudy, JointFitter inFit, Coordinates coordinates, Strata data, double unit, Best slow) {
        Fit fit = new Fit(coordinates.parameters());
        Fit full = new Fit(coordinates.parameters());
        Failure failure = inStudy.fit(data, null, fit);
        if (!Objects.equals(failure, inFit.fit(data, null, full))
                || Math.abs(fit.logLikelihood() - full.logLikelihood()) > LEVEL) {
            return "a study and a fit differ";
        }
        // After a failure, the point that the search reached must bear out its claim of a higher limit.
        double height = fit.logLikelihood() + shift(data.get(0), unit);
        boolean worse = !(height >= slow.height - LEVEL) && (failure == null || slow.interior);
        boolean unsettled = failure != null && !failure.reason().matches("no-finite-maximum|not-identified");
        boolean onlyAsHigh = failure != null
                && slow.interior
                && height < slow.height + 1e-7
                && IntStream.range(0, slow.values.length)
                        .allMatch(i -> Math.abs(fit.values()[i] / slow.values[i] - 1) < 0.1);
        return worse || unsettled || onlyAsHigh
                ? (failure == null ? "" : failure.explanation() + "; ") + height + " at "
                        + Arrays.toString(fit.values()) + ", where the slow search has " + slow.height + " at "
                        + Arrays.toString(slow.values)
                : null;
    }

    /** It moves in {@link Parameter#inside} positions, and leaves out laws that have shrunk onto a few exact times. */
    private static Best slowly(Coordinates coordinates, Strata data, double[] truth, double unit, Random random) {
        List<Parameter> parameters = coordinates.joint().parameters();
        UnaryOperator<double[]> valuesAt = x -> IntStream.range(0, x.length)
                .mapToDouble(i -> parameters.get(i).inside(x[i]))
                .toArray();
        JointLikelihood likelihood = new JointLikelihood(coordinates, false);
        likelihood.load(data);
        ToDoubleFunction<double[]> height = x -> {
            double[] point = new double[x.length];
            coordinates.fromValues(valuesAt.apply(x), point);
            return Arrays.stream(x).allMatch(position -> Math.abs(position) < 16 + 4 * Math.abs(Math.log(unit)))
                    ? likelihood.value(point)
                    : Double.NaN;
        };
        double[] centre = IntStream.range(0, truth.length)
                .mapToDouble(i -> LineSearch.root(x -> parameters.get(i).inside(x) - truth[i], -9, 9, 1e-6))
                .toArray();
        return new SlowSearch(height)
                .from(centre, 2 + Math.abs(Math.log(unit)), 6 * truth.length, random).stream()
                        .filter(end -> !isDegenerate(coordinates.model(), valuesAt.apply(end.x()), data.get(0)))
                        .findFirst()
                        .map(end -> new Best(
                                end.height() + shift(data.get(0), unit),
                                IntStream.range(0, centre.length)
                                        .allMatch(i -> Math.abs(end.x()[i] - centre[i]) < 5 + Math.abs(Math.log(unit))
                                                || parameters.get(i).range() != null),
                                valuesAt.apply(end.x())))
                        .orElse(new Best(Double.NEGATIVE_INFINITY, false, truth));
    }

    private static boolean isDegenerate(Model model, double[] values, Sample sample) {
        return switch (model.name()) {
            case "weibull-3" -> sample.anyExact() && values[2] < 1.001;
            case "weibull-mixture" -> Math.max(values[2], values[3]) > 30;
            default -> false;
        };
    }
}
