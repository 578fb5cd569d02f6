package fuzzylife.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import fuzzylife.numerics.ChebyshevTable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private static final int COUNT = 96;
    private static final double[] EDGES = {
        0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1, 1e-310, 709.5, -708.5, 1e300
    };

    private final double[] first = new Random(3).doubles(COUNT, -30, 30).toArray();
    private final double[] second = new Random(4).doubles(COUNT, 0, 2).toArray();
    private final View a = new View(first).set(0.37, 11.2);
    private final View b = new View(second).set(-1.3, 0.4);

    private void addEdges(boolean awkward) {
        if (awkward) {
            System.arraycopy(EDGES, 0, first, 5, EDGES.length);
            a.set(1, 0);
        }
    }

    @Test
    void theVectorFormsAreChosenWhereTheyPayOff() {
        assertThat(List.of(
                        Kernels.COLUMNS,
                        Kernels.SUMS,
                        Kernels.DRAWS,
                        Kernels.RULES,
                        Kernels.INTEGRALS,
                        Kernels.IN_LANES))
                .allMatch(group -> group.getClass().getSimpleName().startsWith("Vector") == Vectors.PAY_OFF);
    }

    @SafeVarargs
    private static <T> void assertSameBits(T vector, T scalar, BiConsumer<T, double[]>... calls) {
        for (int call = 0; call < calls.length; call++) {
            double[] expected = new double[COUNT];
            double[] actual = new double[COUNT];
            calls[call].accept(scalar, expected);
            calls[call].accept(vector, actual);
            assertThat(expected).as("call %d writes", call).isNotEqualTo(new double[COUNT]);
            assertThat(actual).as("call %d", call).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lanesHaveTheScalarBits(boolean awkward) {
        addEdges(awkward);
        assertSameBits(
                new VectorLaneKernels(),
                new LaneKernels(),
                (kernels, out) -> kernels.combine(first, second, second, first, out, COUNT),
                (kernels, out) ->
                        kernels.multiplyAndAdd(new double[][] {first, second, out}, new int[] {2, 0, 1, 0, 2, 2, 1, 2}),
                (kernels, out) -> kernels.sum(first, COUNT, out),
                (kernels, out) -> kernels.sumOfExcesses(first, 0.4, COUNT, out),
                (kernels, out) -> kernels.chebyshevBasis(Arrays.copyOf(first, 8), COUNT / 24 - 1, out),
                (kernels, out) -> {
                    double[][] sums = new double[3][8];
                    kernels.sumSeries(new double[][] {first, second, first}, 1, 2, second, sums[0], sums[1], sums[2]);
                    Arrays.setAll(out, i -> sums[i / 8 % 3][i % 8]);
                });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void columnsHaveTheScalarBits(boolean awkward) {
        addEdges(awkward);
        ChebyshevTable.Polynomial polynomial = new ChebyshevTable.Polynomial(3, 0.1, second);
        assertSameBits(
                new VectorColumnKernels(),
                new ColumnKernels(),
                (kernels, out) -> kernels.copy(a, out, COUNT),
                (kernels, out) -> kernels.combine(first, 0.3, second, -7.1, out, COUNT),
                (kernels, out) -> kernels.multiply(a, b, out, COUNT),
                (kernels, out) -> kernels.reciprocal(a, out, COUNT),
                (kernels, out) -> kernels.sqrt(a, out, COUNT),
                (kernels, out) -> kernels.bySign(a, -5, 0.5, out, COUNT),
                (kernels, out) -> kernels.exp(a, out, COUNT),
                (kernels, out) -> kernels.log(a, out, COUNT),
                (kernels, out) -> kernels.log1p(a, out, COUNT),
                (kernels, out) -> kernels.expm1(a, false, out, COUNT),
                (kernels, out) -> kernels.expm1(b, false, out, COUNT),
                (kernels, out) -> kernels.expm1(b, true, out, COUNT),
                (kernels, out) -> kernels.where(a, b, out, COUNT),
                (kernels, out) -> kernels.greater(a, b, out, COUNT),
                (kernels, out) -> kernels.complement(a, out, new double[COUNT], new double[COUNT], COUNT),
                (kernels, out) -> kernels.complement(b, new double[COUNT], out, new double[COUNT], COUNT),
                (kernels, out) -> kernels.complement(b, new double[COUNT], new double[COUNT], out, COUNT),
                (kernels, out) -> kernels.choose(a, -1, 9, a, b, out, COUNT),
                (kernels, out) -> kernels.chebyshev(polynomial, -27, 0.05, 1, first, out, 8, COUNT),
                (kernels, out) -> kernels.gammaSeries(1.3, second, out, new double[COUNT], new double[COUNT], COUNT),
                (kernels, out) -> kernels.gammaSeries(1.3, second, new double[COUNT], out, new double[COUNT], COUNT),
                (kernels, out) -> kernels.gammaSeries(1.3, second, new double[COUNT], new double[COUNT], out, COUNT));
    }

    /** The vector forms look for such values only when a cheap test says so, and one among ordinary ones must trip it. */
    @Test
    void aLoneValueOutOfRangeIsNoticed() {
        for (double edge : EDGES) {
            double[] values = second.clone();
            values[41] = edge;
            assertSameBits(
                    new VectorColumnKernels(),
                    new ColumnKernels(),
                    (kernels, out) -> kernels.exp(new View(values), out, COUNT),
                    (kernels, out) -> kernels.log(new View(values), out, COUNT),
                    (kernels, out) -> kernels.log1p(new View(values), out, COUNT));
        }
    }

    @ParameterizedTest
    @CsvSource({"2, false", "8, false", "11, false", "43, false", "93, false", "93, true"})
    void sumsHaveTheScalarBits(int count, boolean awkward) {
        addEdges(awkward);
        View table = new View(new Random(5).doubles(8 * count).toArray()).set(1.7, 0.3);
        assertSameBits(
                new VectorSumKernels(),
                new SumKernels(),
                (kernels, out) -> out[0] = kernels.dot(a, b, count),
                (kernels, out) -> {
                    double[] totals = {1, 2, 3, 4};
                    kernels.addDots(second, new View[] {a, b, table, a}, count, totals);
                    System.arraycopy(totals, 0, out, 0, totals.length);
                },
                (kernels, out) -> {
                    out[0] = kernels.allBetween(second, 0, 2, COUNT) ? 1 : 2;
                    out[1] = kernels.allBetween(second, 0.1, 2, COUNT) ? 1 : 2;
                    out[2] = kernels.allBetween(new double[] {1, 1, 1, 1, 1, 1, Double.NaN, 1}, 0, 2, 8) ? 1 : 2;
                },
                (kernels, out) -> kernels.powerSums(first, 0.7, count, out),
                (kernels, out) -> kernels.errorSums(second, 0.7, 1.1, Math.min(count, 64), out),
                (kernels, out) -> kernels.weighRows(first, 16, second, 5, out),
                (kernels, out) -> kernels.weighRows(first, 48, second, 2, out),
                (kernels, out) -> {
                    double[][] sums = new double[4][32];
                    kernels.weighRows(first, 32, new double[][] {second, first, second, first}, 3, 3, sums);
                    Arrays.setAll(out, i -> sums[i / 32 % 4][i % 32]);
                },
                (kernels, out) -> kernels.chebyshevSums(new View(second).set(1, -1), first, COUNT, 12, out),
                (kernels, out) -> kernels.addErrors(first, 0.7, 0.3, 1.1, out, new double[COUNT], COUNT),
                (kernels, out) -> kernels.addErrors(first, 0.7, 0.3, 1.1, new double[COUNT], out, COUNT),
                (kernels, out) -> {
                    kernels.rankSumsAcross(table, count, out);
                    out[24] = 1;
                },
                (kernels, out) -> kernels.betweenRows(table, 0, count - 1, 0.3, out, 5));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 16, 19})
    void ofEqualErrorsTheFirstIsTheWorst(int count) {
        double[] values = new double[24];
        values[3] = 4;
        values[4] = -2;
        values[9] = -2;
        values[17] = 4;
        double[] sums = new double[SumKernels.ERROR_SUMS];
        Kernels.SUMS.errorSums(values, 0, 1, count, sums);
        assertThat(sums[4]).isEqualTo(count + 2 * (count == 5 ? 2 : count == 16 ? 3 : 4));
        assertThat(sums[5]).isEqualTo(3);
    }

    @Test
    void drawsHaveTheScalarBits() {
        assertSameBits(
                new VectorDrawKernels(),
                new DrawKernels(),
                (kernels, out) -> kernels.uniforms(-77, out, 8, COUNT - 8),
                (kernels, out) -> {
                    int[] indices = new int[COUNT];
                    kernels.indices(-77, 3600, indices, COUNT / 2);
                    Arrays.setAll(out, i -> indices[i]);
                },
                (kernels, out) ->
                        kernels.runningLogSums(new Random(6).longs(8).toArray(), Arrays.copyOf(first, 11), out),
                (kernels, out) -> kernels.runningLogSums(new Random(6).longs(8).toArray(), new double[] {-1}, out));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rulesHaveTheScalarBits(boolean awkward) {
        addEdges(awkward);
        double[] coreFrom = Arrays.stream(second).map(x -> x / 4).toArray();
        double[] coreTo = Arrays.stream(second).map(x -> 1 - x * x / 8).toArray();
        double[][] corners = {
            first, first, first, Arrays.stream(first).map(x -> x + 40).toArray()
        };
        assertSameBits(
                new VectorRuleKernels(),
                new RuleKernels(),
                (kernels, out) ->
                        kernels.along(first, second, 3, new double[] {0.3, 0.8}, new double[] {1.7, 3}, out, 48),
                (kernels, out) -> kernels.threeNodeRules(coreFrom, coreTo, out, new double[COUNT], 32),
                (kernels, out) -> kernels.threeNodeRules(coreFrom, coreTo, new double[COUNT], out, 32),
                (kernels, out) -> kernels.stretch(coreFrom, coreTo, 32, corners, out, new double[COUNT], 32),
                (kernels, out) -> kernels.stretch(coreFrom, coreTo, 8, corners, out, new double[COUNT], 32),
                (kernels, out) -> kernels.stretch(coreFrom, coreTo, 8, corners, new double[COUNT], out, 32),
                (kernels, out) -> kernels.contrasts(a, new int[] {0, 2, 3, 5}, second, 16, out, 1));
    }

    @Test
    void oneMisfitOrWideTrapezoidBreaksACommonShape() {
        for (RuleKernels kernels : List.of(new VectorRuleKernels(), new RuleKernels())) {
            double[][] corners = DoubleStream.of(1, 1.1, 1.3, 2)
                    .mapToObj(
                            factor -> Arrays.stream(second).map(x -> factor * x).toArray())
                    .toArray(double[][]::new);
            assertThat(kernels.haveShape(corners, 0.1, 0.3, 1e-9, 1.5, COUNT)).isTrue();
            assertThat(kernels.haveShape(corners, 0.1, 0.3, 1e-9, 0.9, COUNT)).isFalse();
            corners[2][77] *= 1 + 1e-8;
            assertThat(kernels.haveShape(corners, 0.1, 0.3, 1e-9, 1.5, COUNT)).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void integralsHaveTheScalarBits(boolean awkward) {
        addEdges(awkward);
        View[] views = {a, b, a, new View(second), new View(first).set(-2, 1), b};
        double[][] sums = new double[5][];
        Arrays.setAll(sums, k -> new Random(k).doubles(COUNT, -1, 1).toArray());
        assertSameBits(
                new VectorIntegralKernels(),
                new IntegralKernels(),
                (kernels, out) -> kernels.exponentiate(a, second, 6, 16, out, new double[19], new double[19], 3),
                (kernels, out) -> kernels.exponentiate(a, second, 6, 16, new double[COUNT], out, new double[19], 3),
                (kernels, out) -> kernels.exponentiate(a, second, 6, 16, new double[COUNT], new double[19], out, 3),
                (kernels, out) -> momentSums(kernels, views, 2, 5, out),
                (kernels, out) -> momentSums(kernels, views, 1, 2, out),
                (kernels, out) -> {
                    double[] gaps = new double[COUNT];
                    kernels.levelLayers(first, 3, 21, second.clone(), gaps);
                    System.arraycopy(gaps, 0, out, 0, 63);
                },
                (kernels, out) -> {
                    kernels.sumLayers(second, first, 3, 21, out);
                    Arrays.fill(out, 21, COUNT, 0);
                },
                (kernels, out) -> kernels.addLogsOfTwo(second, first, sums[0], second, sums, COUNT - 3, out));
    }

    private void momentSums(IntegralKernels kernels, View[] views, int firsts, int all, double[] out) {
        double[][] sums = new double[all][19];
        kernels.momentSums(second, views, firsts, 6, 16, sums, 3);
        for (int k = 0; k < all; k++) {
            System.arraycopy(sums[k], 0, out, 19 * k, 19);
        }
    }
}
