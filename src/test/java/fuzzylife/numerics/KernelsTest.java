package fuzzylife.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private static final int COUNT = 96;
    private static final double[] EDGES = {
        0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1, 1e-310, 709.5, -708.5, 1e300
    };

    /** The results of every kernel, with or without awkward values among the inputs. */
    private static double[] results(Kernels kernels, boolean awkward) {
        Random random = new Random(3);
        double[] first = random.doubles(COUNT, -30, 30).toArray();
        double[] second = random.doubles(COUNT, 0, 2).toArray();
        System.arraycopy(EDGES, 0, first, 5, awkward ? EDGES.length : 0);
        View a = new View(first).set(awkward ? 1 : 0.37, awkward ? 0 : 11.2);
        View b = new View(second).set(-1.3, 0.4);
        List<Consumer<double[]>> calls = List.of(
                out -> kernels.copy(a, out, COUNT),
                out -> kernels.combine(first, 0.3, second, -7.1, out, COUNT),
                out -> kernels.multiply(a, b, out, COUNT),
                out -> kernels.reciprocal(a, out, COUNT),
                out -> kernels.sqrt(a, out, COUNT),
                out -> kernels.bySign(a, -5, 0.5, out, COUNT),
                out -> kernels.exp(a, out, COUNT),
                out -> kernels.log(a, out, COUNT),
                out -> {
                    System.arraycopy(second, 0, out, 0, COUNT);
                    kernels.logOfPositives(out, COUNT);
                },
                out -> kernels.log1p(a, out, COUNT),
                out -> out[0] = kernels.dot(a, b, COUNT - 3),
                out -> kernels.powerSums(first, 0.7, COUNT - 5, out),
                out -> kernels.rankSums(first, 0.7, COUNT - 5, out),
                out -> kernels.uniforms(-77, out, 8, COUNT - 8),
                out -> kernels.along(first, second, 3, 0.3, 1.7, out, 8, 48),
                out -> kernels.exponentiate(a, second, 6, 16, out, new double[16], new double[16]),
                out -> kernels.exponentiate(a, second, 6, 16, new double[COUNT], new double[16], out),
                out -> kernels.contrasts(a, new int[] {0, 2, 3, 5}, second, 16, out, 1),
                out -> kernels.columnSums(second, a, 6, 16, out, 3),
                out -> kernels.columnSums(second, a, b, a, 6, 16, out, 3));
        return calls.stream()
                .flatMapToDouble(call -> {
                    double[] out = new double[COUNT];
                    call.accept(out);
                    return Arrays.stream(out);
                })
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theVectorKernelsGiveTheScalarBits(boolean awkward) {
        assertThat(Kernels.BEST.width()).isGreaterThan(1);
        assertThat(results(Kernels.BEST, awkward)).isEqualTo(results(new ScalarKernels(), awkward));
    }

    @Test
    void theStreamIsSplitMix64AsTheJdkHasIt() {
        RandomStream stream = new RandomStream(42);
        SplittableRandom reference = new SplittableRandom(42);
        double[] uniforms = new double[16];
        stream.uniforms(uniforms, 0, 16);
        for (double uniform : uniforms) {
            assertThat(uniform).isEqualTo(((reference.nextLong() >>> 12) + 0.5) * 0x1p-52);
        }
        assertThat(stream.nextLong()).isEqualTo(reference.nextLong());
    }

    /** Each bound is four standard errors. */
    @Test
    void binomialDrawsHaveTheirMeanAndVariance() {
        RandomStream stream = new RandomStream(7);
        int count = 20_000;
        double[] scores = DoubleStream.generate(() -> (Binomial.draw(stream, 1_000_000, 0.3) - 3e5) / Math.sqrt(2.1e5))
                .limit(count)
                .toArray();
        assertThat(Arrays.stream(scores).average().orElseThrow()).isCloseTo(0, within(4 / Math.sqrt(count)));
        assertThat(Arrays.stream(scores).map(z -> z * z).average().orElseThrow())
                .isCloseTo(1, within(4 * Math.sqrt(2.0 / count)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.025, 0.4, 0.975, 1})
    void quantilesOfUnsortedValuesAreOfType7(double probability) {
        List<Double> values = new ArrayList<>(
                IntStream.rangeClosed(0, 998).mapToObj(i -> (double) i).toList());
        Collections.shuffle(values, new Random(1));
        assertThat(Order.quantile(values.stream().mapToDouble(x -> x).toArray(), 999, probability))
                .isCloseTo(998 * probability, within(1e-9));
    }
}
