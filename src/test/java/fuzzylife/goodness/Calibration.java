package fuzzylife.goodness;

import com.typesafe.config.ConfigFactory;
import fuzzylife.fit.Fits;
import fuzzylife.input.Data;
import fuzzylife.input.Remarks;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The p-values of {@code --test} on simulated data. Its main method prints the table of docs/goodness-of-fit.md. */
public final class Calibration {
    static final String WEIBULL = "family = weibull, shape = 2, scale = 10";
    private static final String RANDOM = "censor.random { family = exponential, mean = 20 }";

    /** A way to get data. Unless {@code told}, the test is not given it, and has to read it off each sample. */
    record Case(String name, String model, String observe, boolean told) {
        @Override
        public String toString() {
            return name;
        }
    }

    static final List<Case> CASES = List.of(
            new Case("exact", WEIBULL, "scheme = exact", false),
            new Case("Type I", WEIBULL, "censor.time = 11", false),
            new Case("Type II", WEIBULL, "censor.failures = 25", false),
            new Case("random censoring", WEIBULL, RANDOM, false),
            new Case(
                    "late entry and random censoring",
                    WEIBULL,
                    RANDOM + ", entry { family = exponential, mean = 2 }",
                    false),
            new Case("floor, Type I", WEIBULL, "scheme = floor, width = 2, censor.time = 14", false),
            new Case("partition", WEIBULL, "scheme = partition, peaks = [2, 4, 7, 10, 13, 17]", false),
            new Case("factor", WEIBULL, "scheme = factor, k-min = 0.8, k-max = 1.3", false),
            new Case("spread, with --observe", WEIBULL, "scheme = spread, left = 2, right = 3", true),
            new Case("spread, shapes borrowed", WEIBULL, "scheme = spread, left = 2, right = 3", false),
            new Case(
                    "spread and random censoring, with --observe",
                    WEIBULL,
                    "scheme = spread, left = 2, right = 3, " + RANDOM,
                    true),
            new Case(
                    "two causes, 30% masked",
                    "causes = [{ " + WEIBULL + " }, { family = weibull, shape = 1, scale = 15 }]",
                    "mask = 0.3",
                    false));

    private Calibration() {}

    /** The Weibull law's three p-values for each of some samples of 40. */
    static List<Goodness> pValues(Case example, String model, int samples, int resamples) {
        Study study = StudyFile.parse(
                "study.conf", "scenarios { model { " + model + " }, n = 40, observe { " + example.observe + " } }");
        Replicator replicator = new Replicator(study, study.cell(0));
        List<Goodness> all = new ArrayList<>();
        for (int i = 0; i < samples; i++) {
            Data data = new Data(
                    "sample",
                    replicator.data(i).get(0).canonical(),
                    model.startsWith("causes") ? List.of("1", "2") : List.of(),
                    Map.of(),
                    new Remarks(),
                    Map.of());
            String settings = "family = weibull, intervals = [], test = true, seed = " + i + ", resamples = "
                    + resamples + (example.told ? ", observe { " + example.observe + " }" : "");
            all.add(Fits.of(List.of(data), ConfigFactory.parseString(settings))
                    .first()
                    .goodness()
                    .get(0));
        }
        return all;
    }

    static List<double[]> byStatistic(List<Goodness> all) {
        return Stream.<java.util.function.ToDoubleFunction<Goodness>>of(Goodness::ksP, Goodness::cvmP, Goodness::adP)
                .map(p -> all.stream().mapToDouble(p).toArray())
                .toList();
    }

    static double shareUpTo(double[] p, double level) {
        return Arrays.stream(p).filter(each -> each <= level + 1e-12).count() / (double) p.length;
    }

    /** The greatest distance from the uniform law, at the values that a p-value can take. */
    static double distance(double[] p, int resamples) {
        return IntStream.rangeClosed(1, resamples)
                .mapToDouble(i -> i / (resamples + 1.0))
                .map(level -> Math.abs(shareUpTo(p, level) - level))
                .max()
                .orElseThrow();
    }

    public static void main(String[] arguments) {
        int samples = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
        System.out.println("| Data | KS | CvM | AD | Distance from uniform | Power of AD |\n|---|---|---|---|---|---|");
        for (Case example : CASES) {
            List<double[]> p = byStatistic(pValues(example, example.model, samples, 99));
            String rival = example.model.replace(WEIBULL, "family = log-logistic, shape = 3, scale = 8");
            System.out.printf(
                    "| %s | %s | %.3f | %.2f |%n",
                    example.name,
                    p.stream()
                            .map(each -> "%.3f".formatted(shareUpTo(each, 0.05)))
                            .collect(Collectors.joining(" | ")),
                    p.stream().mapToDouble(each -> distance(each, 99)).max().orElseThrow(),
                    shareUpTo(
                            byStatistic(pValues(example, rival, samples / 5, 99))
                                    .get(2),
                            0.05));
        }
    }
}
