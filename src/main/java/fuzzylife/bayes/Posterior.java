package fuzzylife.bayes;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.ExponentialStatistics;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The log posterior density, up to a constant, over positions on the real line: one for each free parameter. */
final class Posterior {
    static final int CHUNK = 128;

    /** A form of the likelihood, with the program for the parameter values, the log density's formula, and the rest of its outputs. */
    private record Path(LikelihoodColumns likelihood, Evaluator evaluator) {}

    final int size;
    private final Coordinates coordinates;
    private final List<Prior> priors;
    private final PriorRange[] ranges;
    /** Whether the data narrow some range. The scalars are then the ends of the ranges, since no shortcut needs them. */
    private final boolean movingEnds;

    private final @Nullable Path shortcut;
    private final double[] scratch = new double[CHUNK];
    private final double[] remainders = new double[CHUNK];
    private @Nullable Path general;
    private Path path;

    Posterior(Coordinates coordinates, List<Prior> priors) {
        this.coordinates = coordinates;
        this.priors = priors;
        size = coordinates.size();
        ranges = new PriorRange[size];
        movingEnds = coordinates.joint().strata().stream()
                .anyMatch(stratum -> !stratum.model().support().isWhole());
        // Until there are data, any finite ends will do.
        setRanges(stratum -> Double.MAX_VALUE, stratum -> 0);
        shortcut = ExponentialStatistics.suits(coordinates.joint())
                ? compile(new ExponentialColumns(coordinates.model()))
                : null;
        path = shortcut == null ? general() : shortcut;
    }

    /** From each stratum's latest possible start of the support, and its earliest possible end. */
    private void setRanges(IntToDoubleFunction latestStart, IntToDoubleFunction earliestEnd) {
        List<Stratum> strata = coordinates.joint().strata();
        for (int i = 0; i < size; i++) {
            double least = priors.get(i).least(coordinates.describe(i));
            double greatest = priors.get(i).greatest(coordinates.describe(i));
            for (int index = 0; index < strata.size(); index++) {
                Stratum stratum = strata.get(index);
                greatest = stratum.beginsAt(coordinates.parameter(i))
                        ? Math.min(greatest, Math.min(Double.MAX_VALUE, latestStart.applyAsDouble(index)))
                        : greatest;
                least = stratum.endsAt(coordinates.parameter(i))
                        ? Math.max(least, earliestEnd.applyAsDouble(index))
                        : least;
            }
            ranges[i] = new PriorRange(least, greatest);
        }
    }

    private Path general() {
        if (general == null) {
            general = compile(new GeneralColumns(coordinates));
        }
        return general;
    }

    private Path compile(LikelihoodColumns likelihood) {
        double[] fixed = new double[coordinates.parameters()];
        coordinates.applyFixed(fixed);
        List<Expression> outputs = new ArrayList<>(
                Arrays.stream(fixed).mapToObj(Expression::constant).toList());
        Expression logPrior = Expression.ZERO;
        for (int i = 0; i < size; i++) {
            Expression position = Expression.column(i, false);
            Expression value = movingEnds
                    ? ranges[i].value(position, Expression.scalar(2 * i, false), Expression.scalar(2 * i + 1, false))
                    : ranges[i].value(
                            position,
                            Expression.constant(ranges[i].least()),
                            Expression.constant(ranges[i].greatest()));
            outputs.set(coordinates.parameter(i), value);
            logPrior = logPrior.plus(priors.get(i).logDensity(value)).plus(ranges[i].logSlope(position));
        }
        outputs.addAll(likelihood.outputs(List.copyOf(outputs)));
        outputs.set(fixed.length, outputs.get(fixed.length).plus(logPrior));
        return new Path(likelihood, new Evaluator(Program.of(outputs), CHUNK));
    }

    void load(Strata data) {
        if (shortcut != null && shortcut.likelihood.load(data)) {
            path = shortcut;
        } else {
            path = general();
            path.likelihood.load(data);
        }
        if (movingEnds) {
            setRanges(
                    stratum -> data.get(stratum).leastUpper(),
                    stratum -> data.get(stratum).latestStart());
            path.evaluator.bind(Arrays.stream(ranges)
                    .flatMapToDouble(range -> DoubleStream.of(range.least(), range.greatest()))
                    .toArray());
        } else {
            path.evaluator.bind(path.likelihood.scalars());
        }
    }

    /** The position that the priors suggest. */
    double[] priorStart() {
        return IntStream.range(0, size)
                .mapToDouble(i -> ranges[i].position(priors.get(i).centre()))
                .toArray();
    }

    /** The position that the data suggest. */
    double[] dataStart() {
        double[] values = new double[coordinates.parameters()];
        path.likelihood.start(values);
        return IntStream.range(0, size)
                .mapToDouble(i -> ranges[i].position(values[coordinates.parameter(i)]))
                .toArray();
    }

    /** Writes the log density at each position, and the parameter values into as many columns as are given. */
    void evaluate(double[][] positions, int count, double[] logDensities, double[][] values) {
        Evaluator evaluator = path.evaluator;
        int parameters = coordinates.parameters();
        for (int from = 0; from < count; from += CHUNK) {
            int length = Math.min(CHUNK, count - from);
            for (int i = 0; i < size; i++) {
                System.arraycopy(positions[i], from, evaluator.column(i), 0, length);
            }
            evaluator.run(length);
            for (int i = 0; i < values.length; i++) {
                Kernels.COLUMNS.copy(evaluator.output(i), scratch, Kernels.padded(length));
                System.arraycopy(scratch, 0, values[i], from, length);
            }
            path.likelihood.remainders(evaluator, parameters + 1, length, remainders);
            View formula = evaluator.output(parameters);
            for (int i = 0; i < length; i++) {
                double logDensity = formula.get(i) + remainders[i];
                logDensities[from + i] = logDensity < Double.POSITIVE_INFINITY ? logDensity : Double.NEGATIVE_INFINITY;
            }
        }
    }
}
