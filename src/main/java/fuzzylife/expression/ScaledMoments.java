package fuzzylife.expression;

import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;

/** Weighted sums of a function g and its derivatives, from the outputs of {@link PackedDerivatives#relative}. */
public final class ScaledMoments {
    /** A term below this is negligible beside the largest, which is near 1. Its derivatives may have overflowed. */
    private static final double NEGLIGIBLE_TERM = 1e-10;

    private final double[] terms;
    private final double[] logs;
    private double[] moments = new double[0];

    /** For up to {@code capacity} points at a time. */
    public ScaledMoments(int capacity) {
        terms = new double[Kernels.padded(capacity)];
        logs = terms.clone();
    }

    /**
     * Adds the weighted values of g / e^scale and of its derivatives to the sums. A point without a value counts as 0,
     * as where a formula has died away to 0 × ∞.
     */
    public void add(View[] outputs, double[] weights, int firstWeight, int count, double scale, double[] sums) {
        Kernels.COLUMNS.copy(outputs[0], logs, Kernels.padded(count));
        Arrays.fill(logs, count, Kernels.padded(count), scale);
        Kernels.COLUMNS.exp(new View(logs).set(1, -scale), terms, Kernels.padded(count));
        double total = sums[0];
        for (int i = 0; i < count; i++) {
            terms[i] *= weights[firstWeight + i];
            total += terms[i];
        }
        moments = moments.length == sums.length ? moments : new double[sums.length];
        System.arraycopy(sums, 0, moments, 0, sums.length);
        Kernels.SUMS.addDots(terms, outputs, count, moments);
        moments[0] = total;
        double check = 0;
        for (double moment : moments) {
            check += moment;
        }
        if (Double.isFinite(check)) {
            System.arraycopy(moments, 0, sums, 0, sums.length);
        } else {
            addOneByOne(outputs, count, sums);
        }
    }

    private void addOneByOne(View[] outputs, int count, double[] sums) {
        for (int i = 0; i < count; i++) {
            double term = terms[i];
            if (term > 0 && term < Double.POSITIVE_INFINITY) {
                sums[0] += term;
                for (int k = 1; k < sums.length; k++) {
                    double moment = term * outputs[k].get(i);
                    sums[k] += Double.isFinite(moment) || term > NEGLIGIBLE_TERM ? moment : 0;
                }
            }
        }
    }
}
