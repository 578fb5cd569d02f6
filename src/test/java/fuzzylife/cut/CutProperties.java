package fuzzylife.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.Samples;
import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.fuzzy.Box;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class CutProperties {
    private static final List<Double> DELTAS = List.of(0.0, 0.6);

    @Provide
    Arbitrary<String> shah() {
        return Arbitraries.of(new TreeMap<>(CutBounds.ESTIMATORS)
                .entrySet().stream()
                        .map(pair -> pair.getKey() + " " + pair.getValue())
                        .toList());
    }

    @Provide
    Arbitrary<String> methods() {
        return Arbitraries.oneOf(
                shah(),
                Arbitraries.of(
                        "exponential mle",
                        "rayleigh moments",
                        "rayleigh least-squares",
                        "lindley mle",
                        "exponential-sum mle",
                        "weibull mle",
                        "gamma mle",
                        "lognormal mle",
                        "lognormal moments",
                        "birnbaum-saunders mle",
                        "shifted-rayleigh mle",
                        "shifted-rayleigh modified-mle",
                        "shifted-rayleigh median-order",
                        "shifted-rayleigh quartile",
                        "shifted-rayleigh quartile-median",
                        "shifted-rayleigh l-moments",
                        "shifted-rayleigh shrinkage"));
    }

    /** Intervals of unequal widths, some inside others. Two lie apart, so that no constant sample fits in the box. */
    private static Sample box(long seed, int n) {
        Random random = new Random(seed);
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> {
            double centre = i == 0 ? 3 : i == 1 ? 14 : 4 + 9 * random.nextDouble();
            double width = i < 2 || random.nextBoolean() ? 1.5 : 7;
            return random.doubles(4)
                    .map(u -> centre + width * (u - 0.5))
                    .sorted()
                    .toArray();
        });
        return Samples.of(rows);
    }

    private record Ranged(Coordinates coordinates, PointProcedure estimator, Targets targets) {
        static Ranged of(String method) {
            Coordinates coordinates = Samples.coordinates(method.split(" ")[0]);
            Targets targets = Samples.targets(coordinates, "R(7)", "Q(0.2)", "H(9)");
            return new Ranged(coordinates, Samples.estimator(method.split(" ")[1]), targets);
        }

        List<List<Range>> cuts(Sample sample) {
            return new Cuts(coordinates, estimator, targets, Accuracy.FULL).of(sample, DELTAS);
        }

        void assertHeld(List<Range> ranges, Stream<double[]> points) {
            PointEstimator.Fitter fitter = estimator.fitter(coordinates, Accuracy.FULL);
            Fit fit = new Fit(coordinates.parameters());
            points.filter(point -> fitter.fit(Samples.exact(point), fit) == null && fit.isAdmissible(coordinates))
                    .forEach(point -> {
                        for (int i = 0; i < targets.size(); i++) {
                            double value = targets.value(i, fit.values());
                            double slack = 1e-6 * (1 + Math.abs(value));
                            assertThat(value)
                                    .as(estimator.name() + " " + targets.get(i).name() + " at "
                                            + Arrays.toString(point))
                                    .isBetween(
                                            ranges.get(i).lower() - slack,
                                            ranges.get(i).upper() + slack);
                        }
                    });
        }
    }

    @Property(seed = "1", tries = 400)
    void noCornerOrRandomPointFallsOutsideTheCut(
            @ForAll("methods") String method, @ForAll long seed, @ForAll @IntRange(min = 3, max = 7) int n) {
        Ranged ranged = Ranged.of(method);
        Sample sample = box(seed, n);
        List<List<Range>> cuts = ranged.cuts(sample);
        Random random = new Random(seed);
        for (int level = 0; level < DELTAS.size(); level++) {
            Box box = new Box(sample, DELTAS.get(level), 0);
            ranged.assertHeld(
                    cuts.get(level),
                    IntStream.range(0, (1 << n) + 150)
                            .mapToObj(corner -> IntStream.range(0, n)
                                    .mapToDouble(i -> box.lower()[i]
                                            + (box.upper()[i] - box.lower()[i])
                                                    * (corner < 1 << n
                                                            ? corner >> i & 1
                                                            : Math.max(0, Math.min(1, 2 * random.nextDouble() - 0.5))))
                                    .toArray()));
        }
    }

    @Property(seed = "2", tries = 100)
    void cutsAreNestedAndLieInsideThePapersBounds(
            @ForAll("shah") String method, @ForAll long seed, @ForAll @IntRange(min = 3, max = 40) int n) {
        Ranged ranged = Ranged.of(method);
        Sample sample = box(seed, n);
        List<List<Range>> cuts = ranged.cuts(sample);
        // Against cuts of no width the bounds are the paper's formulas alone, unless they are taken from the cuts.
        boolean borrows = !method.startsWith("gamma");
        Range none = new Range(Double.NaN, Double.NaN, false, false);
        List<Range> bounds = CutBounds.of(
                ranged.coordinates.model().family(), sample, 0, borrows ? cuts.get(0) : List.of(none, none));
        for (int i = 0; i < 2; i++) {
            assertThat(new double[] {
                        bounds.get(i).lower(),
                        cuts.get(0).get(i).lower(),
                        cuts.get(1).get(i).lower(),
                        cuts.get(1).get(i).upper(),
                        cuts.get(0).get(i).upper(),
                        bounds.get(i).upper()
                    })
                    .isSorted();
        }
    }

    @Property(seed = "3", tries = 80)
    void exactDataCollapseTheCutToThePlainEstimate(@ForAll("methods") String method, @ForAll long seed) {
        Ranged ranged = Ranged.of(method);
        Sample sample = Samples.of(Samples.vague(seed, 9, 0));
        double[] values =
                Samples.fit(ranged.estimator.name(), ranged.coordinates, sample).values();
        List<Range> ranges = ranged.cuts(sample).get(0);
        for (int i = 0; i < ranges.size(); i++) {
            double plain = ranged.targets.value(i, values);
            assertThat(new double[] {ranges.get(i).lower(), ranges.get(i).upper()})
                    .containsExactly(new double[] {plain, plain}, within(1e-7 * (1 + Math.abs(plain))));
        }
    }
}
