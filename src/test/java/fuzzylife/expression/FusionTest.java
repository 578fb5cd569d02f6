package fuzzylife.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.Loop;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FusionTest {
    private static final int COUNT = 43;
    private static final double[] EDGES = {0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, -1, 1e-310, 1e300};

    private static List<double[]> outputs(Program program) {
        Evaluator evaluator = new Evaluator(program, COUNT);
        System.arraycopy(new Random(1).doubles(COUNT, 0, 5).toArray(), 0, evaluator.column(0), 0, COUNT);
        System.arraycopy(EDGES, 0, evaluator.column(0), 9, EDGES.length);
        evaluator.bind(new double[] {9, 9, 9});
        evaluator.run(COUNT);
        evaluator.bind(new double[] {1.3, 0.7, 2.1});
        evaluator.rerun(COUNT);
        return IntStream.range(0, program.outputs.size())
                .mapToObj(output -> IntStream.range(0, COUNT)
                        .mapToDouble(evaluator.output(output)::get)
                        .toArray())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "log(a * t + b * t^2 + c) - 0.123 * t",
                "a * log(1 - exp(-(t / b)^c)) + 0.123 * t",
                "sqrt(a + t) / (b + t * t) - c / (0.123 + sqrt(t))",
                "a * log(1 - exp(-1.5 * t)) - c * t / b + 0.123 * t * t * exp(-a * t)",
                "log(exp(-a * t) + 0.123 * exp(-b * t^c))",
                "(1 + a * t)^b * exp(-c * t) / (0.123 + b * exp(-a * t))^2"
            })
    @Retention(RetentionPolicy.RUNTIME)
    @interface Formulas {}

    private static Program program(String formula) {
        List<Expression> scalars =
                IntStream.range(0, 3).mapToObj(i -> Expression.scalar(i, true)).toList();
        Expression value = FormulaParser.parse(
                formula,
                Map.of("t", Expression.column(0, true), "a", scalars.get(0), "b", scalars.get(1), "c", scalars.get(2)));
        return Program.of(PackedDerivatives.of(value, scalars));
    }

    @Formulas
    void eachLaneHasTheSumsOfItsOwnSample(String formula) {
        Program program = program(formula);
        Random random = new Random(2);
        double[][] scalars = Stream.generate(
                        () -> random.doubles(Kernels.LANES, 0.5, 2).toArray())
                .limit(3)
                .toArray(double[][]::new);
        double[] times = random.doubles(COUNT * Kernels.LANES, 0.1, 3).toArray();
        double[][] sums = new double[program.outputs.size()][Kernels.LANES];
        LaneEvaluator lanes = new LaneEvaluator(program, COUNT, scalars, sums);
        System.arraycopy(times, 0, lanes.column(0), 0, times.length);
        lanes.sum(true);
        Evaluator single = new Evaluator(program, COUNT);
        for (int lane = 0; lane < Kernels.LANES; lane++) {
            for (int i = 0; i < COUNT; i++) {
                single.column(0)[i] = times[i * Kernels.LANES + lane];
            }
            single.bind(new double[] {scalars[0][lane], scalars[1][lane], scalars[2][lane]});
            single.run(COUNT);
            for (int output = 0; output < sums.length; output++) {
                double expected = IntStream.range(0, COUNT)
                        .mapToDouble(single.output(output)::get)
                        .sum();
                assertThat(sums[output][lane]).isCloseTo(expected, within(1e-12 * (COUNT + Math.abs(expected))));
            }
        }
        double[][] byPasses = Stream.of(sums).map(double[]::clone).toArray(double[][]::new);
        Stream.concat(
                        Stream.ofNullable(lanes.lastWithSums),
                        Stream.of(lanes.stretches).flatMap(stretch -> Stream.ofNullable(stretch.loop())))
                .forEach(Loop::compileNow);
        lanes.sum(false);
        assertThat(sums).isDeepEqualTo(byPasses);
    }

    @Formulas
    void aGeneratedLoopHasTheBitsOfItsPasses(String formula) {
        Program program = program(formula);
        List<double[]> byPasses = outputs(program);
        List<Loop> loops = program.stretches.stream()
                .flatMap(stretch -> Stream.ofNullable(stretch.loop()))
                .toList();
        assertThat(loops).isNotEmpty();
        loops.forEach(Loop::compileNow);
        assertThat(outputs(program)).containsExactlyElementsOf(byPasses);
    }
}
