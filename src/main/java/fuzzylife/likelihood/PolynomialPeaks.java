package fuzzylife.likelihood;

import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * Newton's method on many polynomials in two variables at once, one in each lane. Each is a sum of multiples of T_i(u)
 * T_j(v) on the square from -1 to 1. A climb gives up where its polynomial is not concave, or its last steps do not rise.
 */
final class PolynomialPeaks {
    /** The number of polynomials. */
    static final int COUNT = 4 * Kernels.LANES;

    private static final int MOST_STEPS = 8;

    /** The first steps take only the terms of low degree. */
    private static final int ROUGH_STEPS = 2;

    private static final int ROUGH_DEGREE = 6;

    /** For each term, in the order of i and then j, its coefficient in each polynomial. */
    final double[][] coefficients;

    /** For u and v, the place that each climb has reached. */
    final double[][] places = new double[2][COUNT];

    final boolean[] hasArrived = new boolean[COUNT];

    private final boolean[] isClimbing = new boolean[COUNT];
    private final double[] heights = new double[COUNT];

    /** For u and v: T_k, its slope and its curvature, for each k in turn. */
    private final double[][] bases;

    /** For no, one and two derivatives in v, and for each i: the sum over j. */
    private final double[][][] inner;

    /** For no, one and two derivatives in v, and the same in u: the whole sum. */
    private final double[][][] totals = new double[3][3][COUNT];

    /** For polynomials whose total degree is below {@code size}. */
    PolynomialPeaks(int size) {
        coefficients = new double[Kernels.padded(size * (size + 1) / 2)][COUNT];
        bases = new double[2][3 * size * COUNT];
        inner = new double[3][size][COUNT];
    }

    /** Climbs from the centre until a step is shorter than the tolerance. Without {@code hasV}, j is always 0. */
    void climb(int degree, boolean hasV, double tolerance) {
        Arrays.fill(places[0], 0);
        Arrays.fill(places[1], 0);

        Arrays.fill(isClimbing, true);
        Arrays.fill(hasArrived, false);
        boolean any = true;
        for (int steps = 0; steps < MOST_STEPS && any; steps++) {

            boolean isRough = steps < ROUGH_STEPS;
            evaluate(degree, isRough ? Math.min(degree, ROUGH_DEGREE) : degree, hasV);
            if (steps <= ROUGH_STEPS) {
                Arrays.fill(heights, Double.NEGATIVE_INFINITY);
            }
            any = false;
            for (int lane = 0; lane < COUNT; lane++) {
                isClimbing[lane] = isClimbing[lane] && goesOn(lane, hasV, isRough ? 0 : tolerance);
                any |= isClimbing[lane];
            }
        }
    }

    /** Sums the terms up to the degree {@code taken}. */
    private void evaluate(int degree, int taken, boolean hasV) {
        Kernels.IN_LANES.chebyshevBasis(places[0], taken, bases[0]);
        Kernels.IN_LANES.chebyshevBasis(places[1], hasV ? taken : 0, bases[1]);
        for (int i = 0, first = 0; i <= taken; first += hasV ? degree - i + 1 : 1, i++) {
            Kernels.IN_LANES.sumSeries(
                    coefficients, first, hasV ? taken - i + 1 : 1, bases[1], inner[0][i], inner[1][i], inner[2][i]);
        }
        for (int order = 0; order < 3; order++) {
            double[][] own = totals[order];
            Kernels.IN_LANES.sumSeries(inner[order], 0, taken + 1, bases[0], own[0], own[1], own[2]);
        }
    }

    /** Takes one step, as far as the square allows, and says whether another is to follow. */
    private boolean goesOn(int lane, boolean hasV, double tolerance) {
        double byU = totals[0][1][lane];
        double byV = totals[1][0][lane];
        double bendU = totals[0][2][lane];
        double twist = totals[1][1][lane];
        double bendV = hasV ? totals[2][0][lane] : -1;
        double determinant = bendU * bendV - twist * twist;
        if (!(bendU < 0 && determinant > 0 && totals[0][0][lane] > heights[lane])) {
            return false;
        }
        heights[lane] = totals[0][0][lane];
        double inverse = 1 / determinant;
        double stepU = (twist * byV - bendV * byU) * inverse;
        double stepV = (twist * byU - bendU * byV) * inverse;
        places[0][lane] = within(places[0][lane] + stepU);
        places[1][lane] = within(places[1][lane] + stepV);
        if (stepU * stepU + stepV * stepV >= tolerance * tolerance) {
            return true;
        }
        hasArrived[lane] = Math.abs(places[0][lane]) < 1 && Math.abs(places[1][lane]) < 1;
        return false;
    }

    private static double within(double place) {
        return place < -1 ? -1 : place > 1 ? 1 : place;
    }
}
