package fuzzylife.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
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
                    ChebyshevTilesTest::smooth, 2, size == 1 ? new double[] {0.5} : new double[] {0.5, 1});

            for (int trial = 0; trial < 500; trial++) {
                double[] x = random.doubles(size, -2, 2).toArray();
                assertThat(Arrays.copyOf(tiles.at(x, 0)[0], 2)).containsExactly(smooth(x), within(3e-8));
            }
        }
    }

    @Test
    void tilesGiveTwoDerivatives() {
        ChebyshevTiles plane = new ChebyshevTiles(ChebyshevTilesTest::smooth, 2, new double[] {0.5, 1});
        double sine = Math.sin(2.1) * Math.exp(-0.6);
        double cosine = Math.cos(2.1) * Math.exp(-0.6);
        assertThat(Arrays.stream(plane.at(new double[] {0.7, -1.2}, 2), 0, 6)
                        .mapToDouble(row -> row[0])
                        .toArray())
                .containsExactly(
                        new double[] {sine, 3 * cosine, sine / 2, -9 * sine, 1.5 * cosine, sine / 4}, within(1e-5));
        ChebyshevTiles line = new ChebyshevTiles(ChebyshevTilesTest::smooth, 2, new double[] {0.5});
        assertThat(Arrays.stream(line.at(new double[] {-1}, 2), 1, 3)
                        .mapToDouble(row -> row[1])
                        .toArray())
                .containsExactly(new double[] {0.25, -0.0625}, within(1e-5));
    }

    @Test
    void aKinkOrAGapIsRefusedOnlyNearby() {
        ChebyshevTiles tiles = new ChebyshevTiles(
                x -> new double[] {x[1] > 0.9 ? Double.NaN : Math.abs(x[0] - 0.1)}, 1, new double[] {1, 1});
        assertThat(tiles.at(new double[] {0.2, 0.2}, 0)).isNull();
        assertThat(tiles.at(new double[] {0.6, 0.8}, 0)).isNull();
        assertThat(tiles.at(new double[] {Double.NaN, 0.2}, 0)).isNull();
        assertThat(tiles.at(new double[] {0.3, 0.7}, 0)[0][0]).isCloseTo(0.2, within(1e-12));
    }
}
