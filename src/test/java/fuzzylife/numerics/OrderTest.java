package fuzzylife.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTest {
    @Test
    void aShortListKeepsEqualKeysInOrder() {
        Random random = new Random(3);
        double[] choices = {-2, 0, 1e-300, 0.5, 0.75, 7, 1e300, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int count = 0; count <= 100; count++) {
            double[] keys = random.ints(count, 0, 1 + count % choices.length)
                    .mapToDouble(i -> choices[i])
                    .toArray();
            assertThat(Order.of(keys, count))
                    .isEqualTo(IntStream.range(0, count)
                            .boxed()
                            .sorted(Comparator.comparingDouble(i -> keys[i]))
                            .mapToInt(i -> i)
                            .toArray());
        }
    }

    @Test
    void packedKeysGiveTheOrderOfAStableSort() {
        Random random = new Random(5);
        double[] keys = random.ints(3000, -20, 20)
                .mapToDouble(i -> i == 7 ? -0.0 : i * (1 + 1e-15 * random.nextInt(4)))
                .toArray();
        Comparator<Integer> rising =
                Comparator.<Integer>comparingDouble(i -> keys[i] + 0.0).thenComparing(i -> i % 3);
        assertThat(Order.of(keys, keys.length, rising::compare))
                .containsExactly(IntStream.range(0, keys.length)
                        .boxed()
                        .sorted(rising)
                        .mapToInt(i -> i)
                        .toArray());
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

    /** The search for a tail starts from a normal guess, which each of these defeats in its own way. */
    @ParameterizedTest
    @ValueSource(doubles = {0.004, 0.025, 0.975})
    void tailsOfOddlyShapedValuesAreThoseOfASort(double probability) {
        List<DoubleUnaryOperator> shapes = List.of(
                u -> u,
                u -> 1 / (u * u),
                u -> -1 / u,
                u -> Math.floor(3 * u),
                u -> 7,
                u -> u < 0.01 ? Double.POSITIVE_INFINITY : u);
        for (DoubleUnaryOperator shape : shapes) {
            double[] values = new Random(2).doubles(1000).map(shape).toArray();
            double expected =
                    Order.quantileOfSorted(Arrays.stream(values).sorted().toArray(), 1000, probability);
            assertThat(Order.quantile(values, 1000, probability)).isCloseTo(expected, withinPercentage(1e-9));
        }
    }
}
