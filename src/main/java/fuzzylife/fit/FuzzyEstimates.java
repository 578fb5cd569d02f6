package fuzzylife.fit;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Outcomes;
import fuzzylife.cut.FuzzyStatistics;
import fuzzylife.estimand.Target;
import fuzzylife.fuzzy.Sample;
import fuzzylife.interval.CutInterval;
import fuzzylife.numerics.LineSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a fit says of fuzzy-valued quantities beyond their cuts: centroids, the cuts for a fuzzy K, and sample
 * statistics.
 */
final class FuzzyEstimates {
    private static final List<Double> TENTHS = CutInterval.TENTHS;

    private FuzzyEstimates() {}

    /**
     * The centre of area of each target's fuzzy estimate, with its cuts at the tenths joined by straight lines; NaN
     * without cuts.
     */
    static double[] centroids(Estimation estimation, List<Target> targets, Outcomes outcomes) {
        double[] centroids = new double[targets.size()];
        Arrays.fill(centroids, Double.NaN);
        List<Band> given = outcomes.bands().stream()
                .filter(band -> band.interval().name().equals("cut"))
                .toList();
        if (!given.isEmpty()) {
            List<Band> tenths = given.stream()
                    .filter(band -> TENTHS.contains(band.level()))
                    .sorted(Comparator.comparingDouble(Band::level))
                    .toList();
            List<Band> cuts = tenths.size() == TENTHS.size()
                    ? tenths
                    : Analysis.readOnce(estimation, targets, List.of(new CutInterval(false, TENTHS)))
                            .bands();
            Arrays.setAll(centroids, target -> centroid(cuts, target));
        }
        return centroids;
    }

    private static double centroid(List<Band> cuts, int target) {
        double origin = cuts.get(cuts.size() - 1).lower(target, 0);
        double area = 0;
        double moment = 0;
        for (int level = 1; level < cuts.size(); level++) {
            Band below = cuts.get(level - 1);
            Band above = cuts.get(level);
            area += (below.upper(target, 0) + above.upper(target, 0) - below.lower(target, 0) - above.lower(target, 0))
                    / 2;
            moment += meanSquare(below.upper(target, 0) - origin, above.upper(target, 0) - origin)
                    - meanSquare(below.lower(target, 0) - origin, above.lower(target, 0) - origin);
        }
        return area == 0 ? origin : origin + moment / (2 * area);
    }

    private static double meanSquare(double from, double to) {
        return (from * from + from * to + to * to) / 3;
    }

    /**
     * The α-cuts of a fuzzy target for the triangular K = (k-min, 1, k-max): its estimate's range over the α-cut of K.
     */
    static List<IntervalEstimate> factorCuts(Estimation estimation, FitSettings settings, String name) {
        Function<List<Double>, double[]> estimates = ks -> {
            List<Target> targets = settings
                    .targets()
                    .withKs(ks)
                    .targets(estimation.method().model())
                    .stream()
                    .filter(target -> target.name().equals(name) && !Double.isNaN(target.k()))
                    .toList();
            return IntStream.range(0, targets.size())
                    .mapToObj(Analysis.readOnce(estimation, targets, List.of())::estimates)
                    .mapToDouble(column -> column[0])
                    .toArray();
        };
        BiFunction<Integer, Double, Double> end = (side, alpha) ->
                settings.kRange().get(side) + alpha * (1 - settings.kRange().get(side));
        // A point just inside each end shows a turn within the outermost tenths too.
        List<Double> ks = Stream.concat(TENTHS.stream(), Stream.of(1e-3))
                .flatMap(alpha -> Stream.of(end.apply(0, alpha), end.apply(1, alpha)))
                .distinct()
                .sorted()
                .toList();
        double[] values = estimates.apply(ks);
        Map<Double, Double> byK = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            byK.put(ks.get(i), values[i]);
            // A formula need not be monotone in K. Where it turns, the turn itself is found.
            double sign = i == 0 || i + 1 == values.length ? 0 : Math.signum(values[i] - values[i - 1]);
            if (sign != 0 && sign * (values[i + 1] - values[i]) <= 0) {
                double turn = LineSearch.maximum(
                        k -> sign * estimates.apply(List.of(k))[0], ks.get(i - 1), ks.get(i + 1), 1e-5 * ks.get(i));
                byK.put(turn, estimates.apply(List.of(turn))[0]);
            }
        }
        List<IntervalEstimate> cuts = new ArrayList<>();
        for (double alpha : byK.isEmpty() ? List.<Double>of() : TENTHS) {
            DoubleSummaryStatistics range = byK.entrySet().stream()
                    .filter(point -> point.getKey() >= end.apply(0, alpha) && point.getKey() <= end.apply(1, alpha))
                    .mapToDouble(Map.Entry::getValue)
                    .summaryStatistics();
            cuts.add(new IntervalEstimate(
                    name,
                    Double.NaN,
                    "k-cut",
                    alpha,
                    range.getMin(),
                    range.getMax(),
                    IntervalEstimate.End.PLAIN,
                    IntervalEstimate.End.PLAIN));
        }
        return cuts;
    }

    static List<IntervalEstimate> statistics(Sample sample, List<Double> deltas) {
        Map<String, List<IntervalEstimate>> byName = new LinkedHashMap<>();
        for (double delta : deltas) {
            FuzzyStatistics.of(sample, delta)
                    .byName()
                    .forEach((name, range) -> byName.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(new IntervalEstimate(
                                    name,
                                    Double.NaN,
                                    "cut",
                                    delta,
                                    range.lower(),
                                    range.upper(),
                                    IntervalEstimate.End.of(range.lower(), true, range.lowerIsProven()),
                                    IntervalEstimate.End.of(range.upper(), true, range.upperIsProven()))));
        }
        return byName.values().stream().flatMap(List::stream).toList();
    }
}
