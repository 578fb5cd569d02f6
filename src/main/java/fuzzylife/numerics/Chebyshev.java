package fuzzylife.numerics;

import java.util.Arrays;

/** Interpolation at the roots of Chebyshev's polynomials, in rising order on (-1, 1). */
public final class Chebyshev {
    private Chebyshev() {}

    public static double node(int index, int size) {
        return at(1, index, size);
    }

    private static double at(int degree, int index, int size) {
        return StrictMath.cos(Math.PI * degree * (size - index - 0.5) / size);
    }

    /** The matrix, by rows, that turns the values at the nodes into the coefficients of T_0, T_1 and so on. */
    public static double[] transform(int size) {
        double[] table = new double[size * size];
        Arrays.setAll(table, entry -> (entry < size ? 1 : 2 * at(entry / size, entry % size, size)) / size);
        return table;
    }
}
