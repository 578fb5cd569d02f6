package fuzzylife.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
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
}
