package fuzzylife.numerics;

import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fast copy of a slow, smooth function, in polynomial pieces that are built when first needed.
 *
 * <p>A piece depends on its position alone, so values do not depend on the order of calls, and threads may share a
 * table whose function they may share. Where no polynomial is accurate enough the function itself answers.
 */
public final class ChebyshevTable implements DoubleUnaryOperator {
    public static final int TERMS = 14;
    private static final int DEEPEST_SPLIT = 5;
    private static final double[][] COSINES = new double[TERMS][TERMS];

    static {
        for (int degree = 0; degree < TERMS; degree++) {
            for (int node = 0; node < TERMS; node++) {
                COSINES[degree][node] = StrictMath.cos(Math.PI * degree * (node + 0.5) / TERMS);
            }
        }
    }

    private final DoubleUnaryOperator function;
    private final double start;
    private final double width;
    private final double piecesPerUnit;
    private final double tolerance;
    private final @Nullable DoubleUnaryOperator[] pieces;

    /** Covers {@code count} pieces of this {@code width} from {@code start}, to 1e-13. */
    public ChebyshevTable(DoubleUnaryOperator function, double start, double width, int count) {
        this(function, start, width, count, 1e-13);
    }

    /** The tolerance is relative for values above 1 in size, and absolute below. */
    public ChebyshevTable(DoubleUnaryOperator function, double start, double width, int count, double tolerance) {
        this.tolerance = tolerance;
        this.function = function;
        this.start = start;
        this.width = width;
        piecesPerUnit = 1 / width;
        pieces = new DoubleUnaryOperator[count];
    }

    @Override
    public double applyAsDouble(double x) {
        return pieceAt((x - start) * piecesPerUnit).applyAsDouble(x);
    }

    /**
     * The function at each of a column's values. The two arrays must differ, and be padded to a multiple of the lanes.
     */
    public void apply(double[] x, double[] out, int count) {
        Arrays.fill(out, 0, count, Double.NaN);
        for (int i = nextUnknown(out, 0, count); i < count; i = nextUnknown(out, i + 1, count)) {
            double position = (x[i] - start) * piecesPerUnit;
            DoubleUnaryOperator piece = pieceAt(position);
            if (piece instanceof Polynomial polynomial) {
                Kernels.COLUMNS.chebyshev(
                        polynomial,
                        start,
                        piecesPerUnit,
                        (int) position,
                        x,
                        out,
                        i & -Kernels.LANES,
                        Kernels.padded(count));
            } else {
                out[i] = piece.applyAsDouble(x[i]);
            }
        }
    }

    private static int nextUnknown(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            if (Double.isNaN(values[i])) {
                return i;
            }
        }
        return to;
    }

    private DoubleUnaryOperator pieceAt(double position) {
        if (!(position >= 0 && position < pieces.length)) {
            return function;
        }
        int index = (int) position;
        DoubleUnaryOperator piece = pieces[index];
        if (piece == null) {
            piece = build(start + (index + 0.5) * width, width / 2, 0);
            pieces[index] = piece;
        }
        return piece;
    }

    private DoubleUnaryOperator build(double centre, double radius, int depth) {
        double[] values = new double[TERMS];
        for (int node = 0; node < TERMS; node++) {
            values[node] = function.applyAsDouble(centre + radius * COSINES[1][node]);
        }
        double[] coefficients = new double[TERMS];
        for (int degree = 0; degree < TERMS; degree++) {
            double sum = 0;
            for (int node = 0; node < TERMS; node++) {
                sum += values[node] * COSINES[degree][node];
            }
            coefficients[degree] = sum * (degree == 0 ? 1.0 : 2.0) / TERMS;
        }
        double error = Math.abs(coefficients[TERMS - 1]) + Math.abs(coefficients[TERMS - 2]);
        if (error <= tolerance * Math.max(1, Math.abs(coefficients[0]))) {
            return new Polynomial(centre, 1 / radius, coefficients);
        }
        if (depth == DEEPEST_SPLIT || !Double.isFinite(error)) {
            return function;
        }
        DoubleUnaryOperator left = build(centre - radius / 2, radius / 2, depth + 1);
        DoubleUnaryOperator right = build(centre + radius / 2, radius / 2, depth + 1);
        return x -> (x < centre ? left : right).applyAsDouble(x);
    }

    /** One piece of a table. */
    public static final class Polynomial implements DoubleUnaryOperator {
        public final double centre;
        public final double inverseRadius;
        public final double[] coefficients;

        public Polynomial(double centre, double inverseRadius, double[] coefficients) {
            this.centre = centre;
            this.inverseRadius = inverseRadius;
            this.coefficients = coefficients;
        }

        /** Clenshaw's recurrence. */
        @Override
        public double applyAsDouble(double x) {
            double u = (x - centre) * inverseRadius;
            double next = 0;
            double afterNext = 0;
            for (int degree = TERMS - 1; degree > 0; degree--) {
                double current = Math.fma(2 * u, next, coefficients[degree] - afterNext);
                afterNext = next;
                next = current;
            }
            return Math.fma(u, next, coefficients[0] - afterNext);
        }
    }
}
