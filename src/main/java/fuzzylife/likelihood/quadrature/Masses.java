package fuzzylife.likelihood.quadrature;

import fuzzylife.numerics.kernel.ColumnKernels;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;

/**
 * Columns of integrals, each scaled by e^-peak so that far tails neither underflow nor overflow: the mass ∫ f μ, then
 * sums ∫ f μ a for each first derivative a of ln f, then ∫ f μ (a b + c) for each second derivative c.
 */
final class Masses {
    final int firsts;
    double[] peak = new double[0];
    double[] mass = peak;
    final double[][] sums;

    private double[] weights = peak;
    private double[] scratch = peak;
    private final View left = new View(peak);
    private final View right = new View(peak);

    Masses(int firsts, int allSums) {
        this.firsts = firsts;
        sums = new double[allSums][0];
    }

    /** The sums for the second derivative in two coordinates. */
    double[] second(int one, int other) {
        int row = Math.max(one, other);
        return sums[firsts + row * (row + 1) / 2 + Math.min(one, other)];
    }

    void reserve(int count) {
        if (count + Kernels.LANES > peak.length) {
            int capacity = Kernels.padded(count + count / 2 + Kernels.LANES);
            peak = Arrays.copyOf(peak, capacity);
            mass = Arrays.copyOf(mass, capacity);
            Arrays.setAll(sums, k -> Arrays.copyOf(sums[k], capacity));
            weights = new double[capacity];
            scratch = new double[capacity];
        }
    }

    /** Adds Σ count ln(mass) and its derivatives to {@code totals}. The masses and first sums are used up. */
    void addLogsTo(double[] totals, double[] counts, int size) {
        ColumnKernels kernels = Kernels.COLUMNS;
        int padded = Kernels.padded(size);
        Arrays.fill(mass, size, padded, 1);
        kernels.log(view(left, mass), scratch, padded);
        if (firsts == 2 && sums.length == 5) {
            Kernels.INTEGRALS.addLogsOfTwo(counts, scratch, peak, mass, sums, size, totals);
            return;
        }
        kernels.combine(scratch, 1, peak, 1, scratch, padded);
        totals[0] += Kernels.SUMS.dot(view(left, counts), view(right, scratch), size);
        if (firsts == 0) {
            return;
        }
        kernels.reciprocal(view(left, mass), mass, padded);
        kernels.multiply(view(left, counts), view(right, mass), weights, padded);
        for (int k = 0; k < sums.length; k++) {
            totals[1 + k] += Kernels.SUMS.dot(view(left, weights), view(right, sums[k]), size);
        }
        if (sums.length == firsts) {
            return;
        }
        // The Hessian of ln(mass) also loses the product of the gradients.
        for (int row = 0, next = 1 + firsts; row < firsts; row++) {
            kernels.multiply(view(left, weights), view(right, sums[row]), scratch, padded);
            kernels.multiply(view(left, mass), right, sums[row], padded);
            for (int column = 0; column <= row; column++) {
                totals[next++] -= Kernels.SUMS.dot(view(left, scratch), view(right, sums[column]), size);
            }
        }
    }

    /** The logarithm of an integral, after {@link #addLogsTo} without derivatives. */
    double logOf(int index) {
        return scratch[index];
    }

    private static View view(View view, double[] column) {
        return view.set(column, 1, 0);
    }
}
