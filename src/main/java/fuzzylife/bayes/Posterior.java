package fuzzylife.bayes;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Care;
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
 * <p>A vague prior can put real mass at values that no double holds, such as e^-2000. So each position has a bound, its
 * horizon, beyond which the parameter keeps the value that it has at the bound. So does the likelihood, if it cannot be
 * computed there and has levelled off.
 */
final class Posterior {
    static final int CHUNK = 128;

    /** How far the horizon of a logarithm lies from the start that the data suggest. */
    private static final double HORIZON = 120;

    /** The horizon of a logit lies this far from 0, since its value would soon round to the end of its range. */
    private static final double LOGIT_HORIZON = 30;

    /**
     * A log-likelihood that changes by less than this over the second half of the way to the horizon has reached its
     * limit.
     */
    private static final double LEVEL = 1e-3;

    private static final double[][] NO_VALUES = new double[0][];

    /**
     * A form of the likelihood and its program. The outputs are the parameter values, the part of the log density that
     * is a formula, and then the inputs of the likelihood's remainder.
     */
    private record Path(LikelihoodColumns likelihood, Evaluator evaluator) {}

    final int size;
    private final Coordinates coordinates;
    private final List<Prior> priors;
    private final PriorRange[] ranges;
    /**
     * Whether the data narrow some parameter's range, as the first failure bounds a threshold. The program is then
     * bound to {@link #scalars}; the exponential shortcut, which has scalars of its own, does not apply.
     */
    private final boolean movingEnds;

    /** The two ends of each range, and then one position. */
    private final double[] scalars;

    private final PriorDensity priorDensity;
    private final double[] dataStart;
    private final double[] middles;
    private final double[] horizons;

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

    /** Sets each range to that of its prior, narrowed so that each stratum's support can hold its data. */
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

    void setCare(Care care) {
        path.likelihood.setCare(care);
    }

    /** Whether each point takes a pass over the data. */
    boolean isCostly() {
        return path.likelihood instanceof GeneralColumns;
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
    private double within(int entry, double position, double share) {
        double least = middles[entry] - share * horizons[entry];
        double greatest = middles[entry] + share * horizons[entry];
        return position < least ? least : position > greatest ? greatest : position;
    }

    /** The scalars at which {@link #priorDensity} is evaluated for one point. The next call overwrites them. */
    double[] scalarsAt(double[][] positions, int point) {
        for (int i = 0; i < size; i++) {
            scalars[2 * size + i] = positions[i][point];
        }
        return scalars;
    }

    /** A quick test of many points. If it is false, none {@link #isBeyond}. */
    boolean mayBeBeyond(double[][] positions, int count) {
        int whole = count & -Kernels.LANES;
        for (int i = 0; i < size; i++) {
            if (!Kernels.SUMS.allBetween(
                    positions[i], middles[i] - 0.99 * horizons[i], middles[i] + 0.99 * horizons[i], whole)) {
                return true;
            }
        }
        return IntStream.range(whole, count).anyMatch(point -> isBeyond(positions, point));
    }

    boolean isBeyond(double[][] positions, int point) {
        for (int i = 0; i < size; i++) {
            if (Math.abs(positions[i][point] - middles[i]) > horizons[i]) {
                return true;
            }
        }
        return false;
    }

    /** Writes the parameter values alone, held within a share of the way to the horizon. */
    void values(double[][] positions, int count, double share, double[][] values) {
        for (int from = 0; from < count; from += CHUNK) {
            int length = Math.min(CHUNK, count - from);
            for (int i = 0; i < size; i++) {
                double[] column = path.evaluator.column(i);
                for (int point = 0; point < length; point++) {
                    column[point] = within(i, positions[i][from + point], share);
                }
            }
            path.evaluator.run(length);
            copyValues(from, length, values);
        }
    }

    private void copyValues(int from, int length, double[][] values) {
        for (int i = 0; i < values.length; i++) {
            Kernels.COLUMNS.copy(path.evaluator.output(i), scratch, Kernels.padded(length));
            System.arraycopy(scratch, 0, values[i], from, length);
        }
    }

    /** Writes the log density at each position; minus infinity where it cannot be computed. */
    void evaluate(double[][] positions, int count, double[] logDensities) {
        evaluate(positions, count, logDensities, NO_VALUES);
        for (int point = 0; point < count; point++) {
            logDensities[point] = Double.isNaN(logDensities[point]) ? Double.NEGATIVE_INFINITY : logDensities[point];
        }
    }

    /**
     * The same, but NaN where it cannot be computed. The parameter values go into {@code values}, unless it is empty.
     */
    void evaluate(double[][] positions, int count, double[] logDensities, double[][] values) {
        evaluateWithoutMixtures(positions, count, logDensities, values);
        boolean anyBeyond = false;
        for (int point = mayBeBeyond(positions, count) ? 0 : count; point < count; point++) {
            if (isBeyond(positions, point)) {
                anyBeyond = true;
                logDensities[point] = Double.isFinite(logDensities[point])
                        ? logDensities[point]
                        : atLimit(positions, point, logDensities[point]);
            }
        }
        for (int point = 0; point < count && priorDensity.hasMixtures(); point++) {
            logDensities[point] += priorDensity.ofMixtures(scalarsAt(positions, point));
        }
        if (anyBeyond && values.length > 0) {
            values(positions, count, 1, values);
        }
    }

    private void evaluateWithoutMixtures(double[][] positions, int count, double[] logDensities, double[][] values) {
        Evaluator evaluator = path.evaluator;
        int parameters = coordinates.parameters();
        for (int from = 0; from < count; from += CHUNK) {
            int length = Math.min(CHUNK, count - from);
            for (int i = 0; i < size; i++) {
                System.arraycopy(positions[i], from, evaluator.column(i), 0, length);
            }
            evaluator.run(length);
            copyValues(from, length, values);
            path.likelihood.remainders(evaluator, parameters + 1, length, remainders);
            View formula = evaluator.output(parameters);
            for (int i = 0; i < length; i++) {
                double logDensity = formula.get(i) + remainders[i];
                logDensities[from + i] = logDensity == Double.POSITIVE_INFINITY ? Double.NaN : logDensity;
            }
        }
    }

    /**
     * The log density at a point beyond the horizon. It takes the likelihood at the horizon if that has levelled off
     * and overflows further out. Otherwise it returns {@code found}.
     */
    private double atLimit(double[][] positions, int point, double found) {
        double logPrior = priorDensity.ofPlain(scalarsAt(positions, point));
        // No likelihood makes up for so small a prior.
        if (!(logPrior > -1e9)) {
            return Double.NEGATIVE_INFINITY;
        }
        double[][] held = new double[size][];
        Arrays.setAll(held, i -> new double[] {
            within(i, positions[i][point], 1), within(i, positions[i][point], 0.5), within(i, positions[i][point], 8)
        });
        double[] logLikelihoods = new double[3];
        evaluateWithoutMixtures(held, 3, logLikelihoods, NO_VALUES);
        Arrays.setAll(logLikelihoods, j -> logLikelihoods[j] - priorDensity.ofPlain(scalarsAt(held, j)));
        // A likelihood that is still finite at eight times the horizon has not overflowed, so its result stands.
        return !Double.isFinite(logLikelihoods[2]) && Math.abs(logLikelihoods[0] - logLikelihoods[1]) < LEVEL
                ? logLikelihoods[0] + logPrior
                : found;
    }
}
