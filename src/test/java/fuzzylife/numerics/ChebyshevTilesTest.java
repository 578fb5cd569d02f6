package fuzzylife.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ChebyshevTilesTest {
    private static double[] smooth(double[] x) {
        return new double[] {Math.sin(3 * x[0]) * Math.exp(x[x.length - 1] / 2), Math.log(5 + x[0])};
    }

    @Test
    void tilesCopySmoothFunctions() {
        Random random = new Random(1);
        for (int size = 1; size <= 2; size++) {
            ChebyshevTiles tiles = new ChebyshevTiles(
                    ChebyshevTilesTest::smooth, size == 1 ? new double[] {0.5} : new double[] {0.5, 1});
            double[] values = new double[2];
            for (int trial = 0; trial < 500; trial++) {
                double[] x = random.doubles(size, -2, 2).toArray();
                assertThat(tiles.evaluate(x, values)).isTrue();
                assertThat(values).containsExactly(smooth(x), within(3e-8));
            }
        }
    }

    @Test
    void aKinkOrAGapIsRefusedOnlyNearby() {
        ChebyshevTiles tiles = new ChebyshevTiles(
                x -> new double[] {x[1] > 0.9 ? Double.NaN : Math.abs(x[0] - 0.1)}, new double[] {1, 1});
        double[] value = new double[1];
        assertThat(tiles.evaluate(new double[] {0.2, 0.2}, value)).isFalse();
        assertThat(tiles.evaluate(new double[] {0.6, 0.8}, value)).isFalse();
        assertThat(tiles.evaluate(new double[] {Double.NaN, 0.2}, value)).isFalse();
        assertThat(tiles.evaluate(new double[] {0.3, 0.7}, value)).isTrue();
        assertThat(value[0]).isCloseTo(0.2, within(1e-12));
    }
}
