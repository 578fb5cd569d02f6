package fuzzylife.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import fuzzylife.numerics.ChebyshevTable;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.GammaFunctions;
import fuzzylife.numerics.Normal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scalar forms are held to outside references elsewhere; here the columns are held to them. */
class SpecialColumnsTest {
    private static final int COUNT = 400;

    private final SpecialColumns special = new SpecialColumns(COUNT);
    private final double[] out = new double[COUNT];

    /** Of both signs, from 1e-9 to 1e3 in size, and some that are no ordinary numbers. */
    private final double[] values = new Random(1)
            .doubles(COUNT, -1, 1)
            .map(u -> Math.copySign(Math.pow(10, 3 - 12 * u * u), u))
            .toArray();

    SpecialColumnsTest() {
        double[] edges = {0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1, -Elementary.LN_2};
        System.arraycopy(edges, 0, values, 20, edges.length);
    }

    private void assertBits(double[] actual, DoubleUnaryOperator function) {
        assertThat(actual).isEqualTo(Arrays.stream(values).map(function).toArray());
    }

    @Test
    void log1mexp() {
        special.log1mexp(new View(values), out, new double[COUNT], COUNT);
        assertBits(out, Elementary::log1mexp);
    }

    @Test
    void log1pMinusX() {
        special.log1pMinusX(new View(values), out, COUNT);
        assertBits(out, Elementary::log1pMinusX);
    }

    @Test
    void logNormalCdf() {
        special.logNormalCdf(new View(values), out, COUNT);
        assertBits(out, Normal::logCdf);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 3, 400})
    void logUpperGamma(double shape) {
        double[] slopes = new double[COUNT];
        double[] curvatures = new double[COUNT];
        special.logUpperGamma(
                new View(new double[COUNT]).set(0, shape), new View(values), out, slopes, curvatures, COUNT);
        GammaFunctions.LogUpperTail tail = new GammaFunctions.LogUpperTail();
        assertBits(out, x -> tail.at(shape, x).derivative(0));
        assertBits(slopes, x -> tail.at(shape, x).derivative(1));
        assertBits(curvatures, x -> tail.at(shape, x).derivative(2));
    }

    /** The kink makes the table divide a piece, and many values lie beyond its ends. */
    @Test
    void aTableOfPolynomials() {
        ChebyshevTable table = new ChebyshevTable(x -> Math.abs(x - 0.3) + StrictMath.sin(x), -4, 1, 9);
        table.apply(values, out, COUNT);
        assertBits(out, table);
    }
}
