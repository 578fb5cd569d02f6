package fuzzylife.guide;

import fuzzylife.numerics.Cholesky;
import java.util.Arrays;
import java.util.List;

/** A least-squares line from some features to some responses. It is immutable. */
final class Regression {
    /** Of each feature's own sum of squares. The features of a portrait depend on one another. */
    private static final double RIDGE = 1e-4;

    private final double[] featureMeans;
    private final double[] responseMeans;
    private final double[][] slopes;

    /** One row of each for every case. */
    Regression(List<double[]> features, List<double[]> responses) {
        featureMeans = means(features);
        responseMeans = means(responses);
        int size = featureMeans.length;
        double[] products = crossProducts(features, features);
        double[] ridge = new double[size];
        // The second term is for a feature that varies only by rounding.
        Arrays.setAll(ridge, i -> RIDGE * products[i * (size + 1)] + 1e-12 * features.size());
        Cholesky cholesky = new Cholesky(size);
        double[] solved = cholesky.decompose(products, 1, ridge) ? crossProducts(responses, features) : new double[0];
        slopes = new double[responseMeans.length][size];
        for (int response = 0; response * size < solved.length; response++) {
            cholesky.solve(solved, response * size);
            System.arraycopy(solved, response * size, slopes[response], 0, size);
        }
    }

    static double[] means(List<double[]> rows) {
        double[] means = new double[rows.get(0).length];
        for (double[] row : rows) {
            Arrays.setAll(means, i -> means[i] + row[i] / rows.size());
        }
        return means;
    }

    /** Σ (a - mean) (b - mean)', by rows. */
    static double[] crossProducts(List<double[]> a, List<double[]> b) {
        double[] aMeans = means(a);
        double[] bMeans = means(b);
        double[] sums = new double[aMeans.length * bMeans.length];
        for (int row = 0; row < a.size(); row++) {
            for (int entry = 0; entry < sums.length; entry++) {
                int i = entry / bMeans.length;
                int j = entry % bMeans.length;
                sums[entry] += (a.get(row)[i] - aMeans[i]) * (b.get(row)[j] - bMeans[j]);
            }
        }
        return sums;
    }

    void predict(double[] features, double[] out) {
        for (int response = 0; response < out.length; response++) {
            double[] own = slopes[response];
            double sum = responseMeans[response];
            for (int i = 0; i < own.length; i++) {
                sum += own[i] * (features[i] - featureMeans[i]);
            }
            out[response] = sum;
        }
    }
}
