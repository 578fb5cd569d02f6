package fuzzylife.likelihood;

import fuzzylife.expression.Program;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Kernels;

/**
 * A quick stand-in for {@link FuzzyIntegrals} in the first steps of a search, up to a constant. Each row gets three
 * nodes that share its membership's first four moments, one of them at the mean.
 */
final class RoughIntegrals {
    private static final int NODES = 3;
    private static final int CHUNK = Integrand.CAPACITY / NODES;

    private final Integrand integrand;
    private final Masses masses;
    private final double[] counts = new double[CHUNK];
    private final double[] nodes = new double[NODES];
    private final double[] weights = new double[NODES];
    private double coreFrom;
    private double coreTo;
    private Rows rows = new Rows();
    private boolean laid;

    RoughIntegrals(Program program, int firsts, int sums) {
        integrand = new Integrand(program);
        masses = new Masses(firsts, sums);
        masses.reserve(CHUNK);
    }

    void load(Rows newRows) {
        rows = newRows;
        laid = false;
    }

    void addTo(double[] totals, double[] scalars) {
        integrand.bind(scalars);
        for (int first = 0; first < rows.size(); first += CHUNK) {
            int count = Math.min(CHUNK, rows.size() - first);
            if (!laid) {
                lay(first, count);
            }
            integrand.integrate(NODES, Kernels.padded(count), !laid, masses, 0);
            masses.addLogsTo(totals, counts, count);
        }
        laid = rows.size() <= CHUNK;
    }

    private void lay(int first, int count) {
        Sample sample = rows.sample();
        int stride = Kernels.padded(count);
        coreFrom = Double.NaN;
        for (int i = 0; i < count; i++) {
            int row = rows.get(first + i);
            double lower = sample.lower(row) < 0 ? 0 : sample.lower(row);
            double width = sample.upper(row) - lower;
            double from = sample.coreLower(row) - lower;
            double to = sample.coreUpper(row) - lower;
            if (!(Math.abs(from - coreFrom * width) + Math.abs(to - coreTo * width) < 1e-9 * width)) {
                setShape(from < 0 ? 0 : from / width, to < 0 ? 0 : to / width);
            }
            counts[i] = sample.count(row);
            for (int node = 0; node < NODES; node++) {
                integrand.nodes[node * stride + i] = lower + width * nodes[node];
                integrand.weights[node * stride + i] = weights[node];
            }
        }
    }

    /** For the trapezoid (0, a, b, 1), E x^k = 2 (1 + b + ... + b^(k+1) - a^(k+1)) / ((k + 1) (k + 2) (1 + b - a)). */
    private void setShape(double a, double b) {
        coreFrom = a;
        coreTo = b;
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
        nodes[0] = mean + skew / 2 - reach;
        nodes[1] = mean;
        nodes[2] = mean + skew / 2 + reach;
        weights[0] = factor * (reach + skew / 2);
        weights[2] = factor * (reach - skew / 2);
        weights[1] = 1 - weights[0] - weights[2];
    }
}
