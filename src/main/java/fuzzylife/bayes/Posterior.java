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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The log posterior density, up to a constant, over positions on the real line: one for each free parameter.
 *
 * <p>A vague prior can put real mass at values that no double holds, such as e^-2000. Beyond a horizon the likelihood and
 * the values are therefore held as they are there, while the priors go on. That is right where the law has reached a limit.
 */
final class Posterior {
    static final int CHUNK = 128;

    /** How far the horizon of a logarithm lies from the start that the data suggest. */
    private static final double HORIZON = 120;

    /** That of a logit lies this far from 0, since its value would soon round to the end of its range. */
    private static final double LOGIT_HORIZON = 30;

    /** A form of the likelihood, with the program for the parameter values, the log density's formula, and the rest of its outputs. */
    private record Path(LikelihoodColumns likelihood, Evaluator evaluator) {}

    final int size;
    private final Coordinates coordinates;
    private final List<Prior> priors;
    private final PriorRange[] ranges;
    /** Whether the data narrow some range. The program's scalars are then the {@link #scalars}, since no shortcut needs them. */
    private final boolean movingEnds;

    /** The two ends of each range, and then one position. */
    private final double[] scalars;

    private final PriorDensity priorDensity;
    private final double[] dataStart;
    private final double[] middles;
    private final double[] horizons;
    private final boolean[] isBeyond = new boolean[CHUNK];

    private final @Nullable Path shortcut;
    private final double[] scratch = new double[CHUNK];
    private final double[] remainders = new double[CHUNK];
    private @Nullable Path general;
    private Path path;

    Posterior(Coordinates coordinates, Bayes settings) {
        this.coordinates = coordinates;
        priors = settings.priors().ofParameters();
        size = coordinates.size();
        ranges = new PriorRange[size];
        movingEnds = coordinates.joint().strata().stream()
                .anyMatch(stratum -> !stratum.model().support().isWhole());
        // Until there are data, any finite ends will do.
        setRanges(stratum -> Double.MAX_VALUE, stratum -> 0);
        scalars = new double[3 * size];
        dataStart = new double[size];
        middles = new double[size];
        horizons = new double[size];
        priorDensity = new PriorDensity(
                settings,
                coordinates,
                IntStream.range(0, size)
                        .mapToObj(i -> place(i, scalarPosition(i)))
                        .toList(),
                IntStream.range(0, size)
                        .mapToObj(i -> ranges[i].logSlope(scalarPosition(i)))
                        .reduce(Expression.ZERO, Expression::plus));
        shortcut = ExponentialStatistics.suits(coordinates.joint())
                ? compile(new ExponentialColumns(coordinates.model()))
                : null;
        path = shortcut == null ? general() : shortcut;
    }

    private Expression scalarPosition(int entry) {
        return Expression.scalar(2 * size + entry, false);
    }

    private Prior.Place place(int entry, Expression position) {
        int parameter = coordinates.parameter(entry);
        List<Stratum> strata = coordinates.joint().strata();
        return ranges[entry].place(
                position,
                priors.get(entry),
                strata.stream().anyMatch(stratum -> stratum.endsAt(parameter))
                        ? Expression.scalar(2 * entry, false)
                        : Expression.constant(ranges[entry].least()),
                strata.stream().anyMatch(stratum -> stratum.beginsAt(parameter))
                        ? Expression.scalar(2 * entry + 1, false)
                        : Expression.constant(ranges[entry].greatest()));
    }

    /** From each stratum's latest possible start of the support, and its earliest possible end. */
    private void setRanges(IntToDoubleFunction latestStart, IntToDoubleFunction earliestEnd) {
        List<Stratum> strata = coordinates.joint().strata();
        for (int i = 0; i < size; i++) {
            double least = priors.get(i).range(coordinates.describe(i)).least();
            double greatest = priors.get(i).range(coordinates.describe(i)).greatest();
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
            Prior.Place place = place(i, position);
            outputs.set(coordinates.parameter(i), place.value());
            logPrior = logPrior.plus(
                            priors.get(i).hasHyperparameters()
                                    ? Expression.ZERO
                                    : priors.get(i).logKernel(place))
                    .plus(ranges[i].logSlope(position));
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
        }
        double[] values = new double[coordinates.parameters()];
        path.likelihood.start(values);
        for (int i = 0; i < size; i++) {
            scalars[2 * i] = ranges[i].least();
            scalars[2 * i + 1] = ranges[i].greatest();
            dataStart[i] = ranges[i].position(values[coordinates.parameter(i)]);
            middles[i] = ranges[i].isBounded() || !Double.isFinite(dataStart[i]) ? 0 : dataStart[i];
            horizons[i] = ranges[i].isBounded()
                    ? LOGIT_HORIZON
                    : ranges[i].isLogarithmic() ? HORIZON : Double.POSITIVE_INFINITY;
        }
        path.evaluator.bind(movingEnds ? scalars : path.likelihood.scalars());
    }

    PriorRange range(int entry) {
        return ranges[entry];
    }

    PriorDensity priorDensity() {
        return priorDensity;
    }

    /** The position that the priors suggest, or the data where they have no preference. */
    double[] priorStart() {
        return IntStream.range(0, size)
                .mapToDouble(i -> Double.isNaN(priors.get(i).centre())
                        ? dataStart[i]
                        : ranges[i].position(priors.get(i).centre()))
                .toArray();
    }

    /** The position that the data suggest. */
    double[] dataStart() {
        return dataStart.clone();
    }

    /** The nearest position that lies within a share of the way to the horizon. */
    double within(int entry, double position, double share) {
        double least = middles[entry] - share * horizons[entry];
        double greatest = middles[entry] + share * horizons[entry];
        return position < least ? least : position > greatest ? greatest : position;
    }

    /** What the {@link #priorDensity} takes for one of some positions. The next call overwrites it. */
    double[] scalarsAt(double[][] positions, int point) {
        for (int i = 0; i < size; i++) {
            scalars[2 * size + i] = positions[i][point];
        }
        return scalars;
    }

    /** The log-likelihood at one of some positions. */
    double logLikelihood(double[][] positions, int point) {
        double[][] held = new double[size][];
        Arrays.setAll(held, i -> new double[] {within(i, positions[i][point], 1)});
        double[] logDensity = new double[1];
        evaluate(held, 1, logDensity, new double[0][]);
        return logDensity[0] - priorDensity.ofPlain(scalarsAt(held, 0)) - priorDensity.ofMixtures(scalars);
    }

    /** Writes the parameter values alone. */
    void values(double[][] positions, int count, double[][] values) {
        for (int from = 0; from < count; from += CHUNK) {
            runFormulas(positions, from, Math.min(CHUNK, count - from), values);
        }
    }

    /** Writes the log density at each position, and the parameter values into as many columns as are given. */
    void evaluate(double[][] positions, int count, double[] logDensities, double[][] values) {
        int parameters = coordinates.parameters();
        for (int from = 0; from < count; from += CHUNK) {
            int length = Math.min(CHUNK, count - from);
            runFormulas(positions, from, length, values);
            path.likelihood.remainders(path.evaluator, parameters + 1, length, remainders);
            View formula = path.evaluator.output(parameters);
            boolean hasMixtures = priorDensity.hasMixtures();
            for (int i = 0; i < length; i++) {
                double logDensity = formula.get(i) + remainders[i];
                if (isBeyond[i]) {
                    logDensity += priorsBeyond(positions, from + i);
                }
                if (hasMixtures) {
                    logDensity += priorDensity.ofMixtures(scalarsAt(positions, from + i));
                }
                logDensities[from + i] = logDensity < Double.POSITIVE_INFINITY ? logDensity : Double.NEGATIVE_INFINITY;
            }
        }
    }

    private void runFormulas(double[][] positions, int from, int length, double[][] values) {
        Evaluator evaluator = path.evaluator;
        Arrays.fill(isBeyond, 0, length, false);
        for (int i = 0; i < size; i++) {
            double[] column = evaluator.column(i);
            System.arraycopy(positions[i], from, column, 0, length);
            for (int point = 0; point < length; point++) {
                if (Math.abs(column[point] - middles[i]) > horizons[i]) {
                    column[point] = within(i, column[point], 1);
                    isBeyond[point] = true;
                }
            }
        }
        evaluator.run(length);
        for (int i = 0; i < values.length; i++) {
            Kernels.COLUMNS.copy(evaluator.output(i), scratch, Kernels.padded(length));
            System.arraycopy(scratch, 0, values[i], from, length);
        }
    }

    /** How much the log priors change from the horizon to a point beyond it. */
    private double priorsBeyond(double[][] positions, int point) {
        double there = priorDensity.ofPlain(scalarsAt(positions, point));
        for (int i = 0; i < size; i++) {
            scalars[2 * size + i] = within(i, positions[i][point], 1);
        }
        double atHorizon = priorDensity.ofPlain(scalars);
        // So small a density has no digits left for a difference, and is 0 to all purposes.
        return atHorizon < -1e12 ? Double.NEGATIVE_INFINITY : there - atHorizon;
    }
}
