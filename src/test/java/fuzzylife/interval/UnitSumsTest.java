package fuzzylife.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.numerics.RandomStream;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnitSumsTest {
    /** Unit i is 2^32 + i, so a sum holds the number of draws above their total. The bounds are four standard errors. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6, 7, 60, 128, 129, 1000})
    void aSumIsOfNUniformDraws(int n) {
        UnitSums unitSums = new UnitSums();
        unitSums.load(LongStream.range(0, n).map(i -> (1L << 32) + i).toArray(), n);
        long[] sums = new long[4001];
        unitSums.draw(new RandomStream(n), sums);
        assertThat(Arrays.stream(sums).map(sum -> sum >> 32).distinct()).containsExactly((long) n);
        double[] scores = Arrays.stream(sums)
                .mapToDouble(sum -> ((int) sum - n * (n - 1) / 2.0) / Math.sqrt(n * (n * n - 1.0) / 12))
                .toArray();
        assertThat(Arrays.stream(scores).average().orElseThrow()).isCloseTo(0, within(4 / Math.sqrt(sums.length)));
        assertThat(Arrays.stream(scores).map(z -> z * z).average().orElseThrow())
                .isCloseTo(1, within(4 * Math.sqrt(2.0 / sums.length)));
    }
}
