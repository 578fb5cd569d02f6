package fuzzylife.bayes;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.ExponentialStatistics;
import fuzzylife.numerics.ChebyshevTable;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of exponential causes, from {@link ExponentialStatistics} and a table in the total rate λ. The cost of
 * a point does not depend on n.
 */
final class ExponentialColumns implements LikelihoodColumns {
    private final ExponentialStatistics statistics;
    private final double[] logRates = new double[Posterior.CHUNK];
    private @Nullable ChebyshevTable shapeTerms;
    private double roughExposure;

    ExponentialColumns(Model model) {
        statistics = new ExponentialStatistics(model);
    }

    /**
     * -Σ d_j ln mean_j - λ s, where scalar 0 is the exposure s and scalar j the failures d_j. The remainder needs ln λ.
     */
    @Override
    public List<Expression> outputs(List<Expression> means) {
        Expression rate = Expression.ZERO;
        Expression sum = Expression.ZERO;
        for (int j = 0; j < means.size(); j++) {
            rate = rate.plus(means.get(j).reciprocal());
            sum = sum.minus(means.get(j).log().times(Expression.scalar(j + 1, false)));
        }
        return List.of(sum.minus(rate.times(Expression.scalar(0, false))), rate.log());
    }

    @Override
    public boolean load(Strata data) {
        Sample sample = data.get(0);
        if (!statistics.load(sample, Integer.MAX_VALUE)) {
            return false;
        }
        roughExposure = 1e-300;
        for (int row = 0; row < sample.size(); row++) {
            roughExposure += sample.count(row) * sample.middle(row);
        }
        // The table covers 24 either side of the rough ln λ, and is computed only where it is used.
        double centre = Elementary.log(sample.total() / roughExposure);
        shapeTerms = statistics.shapes() == 0
                ? null
                : new ChebyshevTable(
                        statistics::shapeTerms, centre - 24, 1.5, 32, Math.min(1e-7, 1e-5 / sample.total()));
        return true;
    }

    @Override
    public double[] scalars() {
        double[] scalars = Arrays.copyOf(statistics.failures(), statistics.failures().length + 1);
        scalars[0] = statistics.exposure();
        return scalars;
    }

    @Override
    public void start(double[] means) {
        double[] failures = statistics.failures();
        Arrays.setAll(means, j -> roughExposure / Math.max(0.5, failures[Math.min(j + 1, failures.length - 1)]));
    }

    @Override
    public void remainders(Evaluator evaluator, int first, int count, double[] out) {
        Kernels.COLUMNS.copy(evaluator.output(first), logRates, Kernels.padded(count));
        if (shapeTerms != null) {
            shapeTerms.apply(logRates, out, count);
        } else {
            Kernels.COLUMNS.copy(new View(logRates).set(statistics.failures()[0], 0), out, Kernels.padded(count));
        }
    }
}
