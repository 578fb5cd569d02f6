package fuzzylife.numerics.kernel;

/**
 * {@link Kernels} that choose, lay and judge quadrature rules. A table has a row for each node and a column for each
 * integral, and {@code corners} are the four columns of trapezoids.
 */
public class RuleKernels {
    RuleKernels() {}

    /**
     * Whether every trapezoid has its core from {@code coreFrom} to {@code coreTo} of its width, within a
     * {@code tolerance} of that width, and is no wider than {@code widest} times its lower end.
     */
    public boolean haveShape(
            double[][] corners, double coreFrom, double coreTo, double tolerance, double widest, int count) {
        for (int i = 0; i < count; i++) {
            double lower = corners[0][i];
            double width = corners[3][i] - lower;
            double misfit = Math.abs(corners[1][i] - lower - coreFrom * width)
                    + Math.abs(corners[2][i] - lower - coreTo * width);
            if (!(misfit <= tolerance * width && width <= widest * lower)) {
                return false;
            }
        }
        return true;
    }

    /** A table whose row j is {@code scales[j] * (base + shares[j] * slope)}, read from index {@code from} on. */
    public void along(
            double[] base, double[] slope, int from, double[] shares, double[] scales, double[] out, int width) {
        for (int row = 0; row < shares.length; row++) {
            for (int i = 0; i < width; i++) {
                out[row * width + i] = Math.fma(slope[from + i], shares[row], base[from + i]) * scales[row];
            }
        }
    }

    /**
     * For each trapezoid (0, a, b, 1), taken as a density: three nodes and weights with the same first four moments.
     * The middle node is the mean. The moments are E x^k = 2 (1 + b + ... + b^(k+1) - a^(k+1)) / ((k + 1) (k + 2) (1 +
     * b - a)).
     */
    public void threeNodeRules(double[] coreFrom, double[] coreTo, double[] nodes, double[] weights, int width) {
        for (int i = 0; i < width; i++) {
            double a = coreFrom[i];
            double b = coreTo[i];
            double scale = 1 / (1 + b - a);
            double series = 1 + b + b * b;
            double mean = (series - a * a) * scale * (1.0 / 3);
            series = 1 + b * series;
            double second = (series - a * a * a) * scale * (1.0 / 6);
            series = 1 + b * series;
            double third = (series - a * a * a * a) * scale * 0.1;
            double fourth = (1 + b * series - a * a * a * a * a) * scale * (1.0 / 15);
            double variance = second - mean * mean;
            double inverse = 1 / variance;
            double skew = (third - mean * (3 * second - 2 * mean * mean)) * inverse;
            double kurtosis = (fourth - mean * (4 * third - mean * (6 * second - 3 * mean * mean))) * inverse;
            double reach = Math.sqrt(kurtosis - 0.75 * skew * skew);
            double factor = variance / (2 * reach * (kurtosis - skew * skew));
            nodes[i] = mean + skew / 2 - reach;
            nodes[width + i] = mean;
            nodes[2 * width + i] = mean + skew / 2 + reach;
            weights[i] = factor * (reach + skew / 2);
            weights[2 * width + i] = factor * (reach - skew / 2);
            weights[width + i] = 1 - weights[i] - weights[2 * width + i];
        }
    }

    /**
     * Stretches three-node rules from (0, 1) onto the trapezoids, with a negative lower end taken as 0. {@code rules}
     * is {@code width} if each column has its own rule, or {@link Kernels#LANES} if those few are repeated.
     */
    public void stretch(
            double[] shares,
            double[] ruleWeights,
            int rules,
            double[][] corners,
            double[] nodes,
            double[] weights,
            int width) {
        for (int column = 0; column < width; column++) {
            double start = corners[0][column] < 0 ? 0 : corners[0][column];
            for (int row = 0; row < 3; row++) {
                int entry = row * rules + (rules == width ? column : column % Kernels.LANES);
                nodes[row * width + column] = start + (corners[3][column] - start) * shares[entry];
                weights[row * width + column] = ruleWeights[entry];
            }
        }
    }

    /**
     * For each column of a table, let d₁, d₂, d₃ be the entries of the last three of four {@code rows} less that of the
     * first. Writes Σ |c₁ d₁ + c₂ d₂ + c₃ d₃| over the three triples c in {@code coefficients}.
     */
    public void contrasts(View table, int[] rows, double[] coefficients, int width, double[] out, int start) {
        double[] in = table.column;
        for (int column = 0; column < width; column++) {
            double first = in[rows[0] * width + column];
            double a = in[rows[1] * width + column] - first;
            double b = in[rows[2] * width + column] - first;
            double c = in[rows[3] * width + column] - first;
            double sum = 0;
            for (int k = 0; k < 9; k += 3) {
                sum += Math.abs(
                        Math.fma(a, coefficients[k], Math.fma(b, coefficients[k + 1], c * coefficients[k + 2])));
            }
            out[start + column] = sum * Math.abs(table.scale);
        }
    }
}
