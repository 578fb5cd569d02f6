package fuzzylife.numerics;

import java.util.Arrays;

/** Solves small positive definite systems in place; Hipparchus allocates and throws where this is called often. */
public final class Cholesky {
    private final int size;
    private final double[] factor;
    /** The reciprocals of the factor's diagonal, kept because divisions take most of the time of a small system. */
    private final double[] inverses;

    public Cholesky(int size) {
        this.size = size;
        factor = new double[size * size];
        inverses = new double[size];
    }

    /** Factors {@code sign * matrix + diag(ridge)}, stored by rows; false if that is not positive definite. */
    public boolean decompose(double[] matrix, double sign, double[] ridge) {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double entry = sign * matrix[row * size + column] + (row == column ? ridge[row] : 0);
                double rest = entry;
                for (int k = 0; k < column; k++) {
                    rest -= factor[row * size + k] * factor[column * size + k];
                }
                if (row > column) {
                    factor[row * size + column] = rest * inverses[column];
                } else if (rest > 1e-14 * Math.abs(entry) && rest < Double.POSITIVE_INFINITY) {
                    factor[row * size + row] = Math.sqrt(rest);
                    inverses[row] = 1 / factor[row * size + row];
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    /** Replaces the vector at {@code x[start]} by the matrix's inverse times it. */
    public void solve(double[] x, int start) {
        for (int row = 0; row < size; row++) {
            double rest = x[start + row];
            for (int k = 0; k < row; k++) {
                rest -= factor[row * size + k] * x[start + k];
            }
            x[start + row] = rest * inverses[row];
        }
        for (int row = size - 1; row >= 0; row--) {
            double rest = x[start + row];
            for (int k = row + 1; k < size; k++) {
                rest -= factor[k * size + row] * x[start + k];
            }
            x[start + row] = rest * inverses[row];
        }
    }

    public void invert(double[] inverse) {
        Arrays.fill(inverse, 0, size * size, 0);
        for (int row = 0; row < size; row++) {
            inverse[row * size + row] = 1;
            solve(inverse, row * size);
        }
    }

    /** An entry of the lower triangular factor. */
    public double factor(int row, int column) {
        return factor[row * size + column];
    }
}
