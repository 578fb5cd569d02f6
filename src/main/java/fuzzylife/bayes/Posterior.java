package fuzzylife.bayes;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Domain;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.ExponentialStatistics;
import fuzzylife.likelihood.Likelihood;
import fuzzylife.numerics.ChebyshevTable;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import fuzzylife.search.Start;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The log posterior density, up to a constant, over positions on the real line: one for each free parameter. For
 * exponential causes it comes from sufficient statistics and a table in the total rate, so its cost is free of n.
 */
final class Posterior {
    private static final int CHUNK = 128;

    final int size;

    private final Coordinates coordinates;
    private final List<Prior> priors;
    private final PriorRange[] supports;
    private final Evaluator evaluator;
    private final double[][] inputs;
    private final @Nullable ExponentialStatistics statistics;
    private final @Nullable Likelihood likelihood;
    private final Start start;
    private final double[] x;
    private final double[] scratch = new double[CHUNK];
    private final double[] remainders = new double[CHUNK];
    private @Nullable ChebyshevTable shapeTerms;
    private Sample sample = new Sample();

    Posterior(Coordinates coordinates, List<Prior> priors) {
        this.coordinates = coordinates;
        this.priors = priors;
        size = coordinates.size();
        supports = new PriorRange[size];
        Arrays.setAll(supports, i -> {
            Domain domain = coordinates.domain(coordinates.parameter(i));
            return new PriorRange(priors.get(i).least(domain), priors.get(i).greatest(domain));
        });
        boolean exponential = ExponentialStatistics.suits(coordinates.model());
        statistics = exponential ? new ExponentialStatistics(coordinates.model()) : null;
        likelihood = exponential ? null : new Likelihood(coordinates, false);
        evaluator = new Evaluator(Program.of(outputs(exponential)), CHUNK);
        inputs = new double[size][];
        Arrays.setAll(inputs, evaluator::column);
        start = new Start(coordinates);
        x = new double[size];
    }

    /** The parameter values; the elementary part of the log density; then ln λ, or else the coordinates. */
    private List<Expression> outputs(boolean exponential) {
        double[] fixed = new double[coordinates.parameters()];
        coordinates.applyFixed(fixed);
        List<Expression> outputs = new ArrayList<>(
                Arrays.stream(fixed).mapToObj(Expression::constant).toList());
        List<Expression> links = new ArrayList<>();
        Expression logDensity = Expression.ZERO;
        for (int i = 0; i < size; i++) {
            Expression position = Expression.column(i, false);
            Expression value = supports[i].value(position);
            outputs.set(coordinates.parameter(i), value);
            links.add(coordinates.domain(coordinates.parameter(i)).link(value));
            logDensity = logDensity.plus(priors.get(i).logDensity(value)).plus(supports[i].logSlope(position));
        }
        if (exponential) {
            // Scalar 0 is the exposure, and scalar j the failures by cause j.
            Expression rate = Expression.ZERO;
            for (int j = 0; j < fixed.length; j++) {
                rate = rate.plus(outputs.get(j).reciprocal());
                logDensity = logDensity.minus(outputs.get(j).log().times(Expression.scalar(j + 1, false)));
            }
            logDensity = logDensity.minus(rate.times(Expression.scalar(0, false)));
            links = List.of(rate.log());
        }
        outputs.add(logDensity);
        outputs.addAll(links);
        return outputs;
    }

    void load(Sample newSample) {
        sample = newSample;
        double[] scalars = new double[coordinates.parameters() + 1];
        if (likelihood != null) {
            likelihood.load(sample);
        } else if (statistics != null) {
            ExponentialStatistics summary = statistics;
            summary.load(sample, Integer.MAX_VALUE);
            System.arraycopy(summary.failures(), 0, scalars, 0, summary.failures().length);
            scalars[0] = summary.exposure();
            double centre = Elementary.log(sample.total() / roughExposure());
            shapeTerms = summary.shapes() == 0
                    ? null
                    : new ChebyshevTable(
                            summary::shapeTerms, centre - 24, 1.5, 32, Math.min(1e-7, 1e-5 / sample.total()));
        }
        evaluator.bind(scalars);
    }

    private double roughExposure() {
        double sum = 1e-300;
        for (int row = 0; row < sample.size(); row++) {
            sum += sample.count(row) * sample.middle(row);
        }
        return sum;
    }

    /** The position that the priors suggest. */
    double[] priorStart() {
        return IntStream.range(0, size)
                .mapToDouble(i -> supports[i].position(priors.get(i).centre()))
                .toArray();
    }

    /** The position that the data suggest. */
    double[] dataStart() {
        double[] values = new double[coordinates.parameters()];
        if (statistics != null) {
            double[] failures = statistics.failures();
            double exposure = roughExposure();
            Arrays.setAll(values, j -> exposure / Math.max(0.5, failures[Math.min(j + 1, failures.length - 1)]));
        } else {
            start.find(sample, 0, x);
            coordinates.toValues(x, values);
        }
        return IntStream.range(0, size)
                .mapToDouble(i -> supports[i].position(values[coordinates.parameter(i)]))
                .toArray();
    }

    /** Writes the log density at each position, and the parameter values into as many columns as are given. */
    void evaluate(double[][] positions, int count, double[] logDensities, double[][] values) {
        int parameters = coordinates.parameters();
        for (int from = 0; from < count; from += CHUNK) {
            int length = Math.min(CHUNK, count - from);
            for (int i = 0; i < size; i++) {
                System.arraycopy(positions[i], from, inputs[i], 0, length);
            }
            evaluator.run(length);
            for (int i = 0; i < values.length; i++) {
                Kernels.COLUMNS.copy(evaluator.output(i), scratch, Kernels.padded(length));
                System.arraycopy(scratch, 0, values[i], from, length);
            }
            findRemainders(length, parameters + 1);
            View elementary = evaluator.output(parameters);
            for (int i = 0; i < length; i++) {
                double logDensity = elementary.get(i) + remainders[i];
                logDensities[from + i] = logDensity < Double.POSITIVE_INFINITY ? logDensity : Double.NEGATIVE_INFINITY;
            }
        }
    }

    /** The part of the log density that is not elementary. */
    private void findRemainders(int count, int firstOutput) {
        if (statistics != null) {
            Kernels.COLUMNS.copy(evaluator.output(firstOutput), scratch, Kernels.padded(count));
            if (shapeTerms != null) {
                shapeTerms.apply(scratch, remainders, count);
            } else {
                Kernels.COLUMNS.copy(
                        new View(scratch).set(statistics.failures()[0], 0), remainders, Kernels.padded(count));
            }
        }
        for (int point = 0; likelihood != null && point < count; point++) {
            for (int i = 0; i < size; i++) {
                x[i] = evaluator.output(firstOutput + i).get(point);
            }
            remainders[point] = likelihood.value(x);
        }
    }
}
