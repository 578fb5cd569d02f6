package fuzzylife.search;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.SafeForm;
import fuzzylife.family.ClosedRange;
import fuzzylife.family.Domain;
import fuzzylife.family.Expectation;
import fuzzylife.family.Law;
import fuzzylife.family.Parameter;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Cholesky;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Fits one family's ln H to a few points, such as those of the Nelson-Aalen estimate: a start that needs no knowledge
 * of the family.
 */
final class HazardPlot {
    /** A weak pull toward the first guess, for parameters that the points leave open. */
    private static final double PULL = 1e-3;
    /** A greater miss counts by its logarithm, so that a guess which is off by many powers of ten is soon mended. */
    private static final double LARGE_MISS = 3;

    private final Coordinates coordinates;
    private final int size;
    private final int mostPoints;
    /** ln H and its derivative in each coordinate. */
    private final Evaluator logHazard;

    private final Newton newton;
    private final double[] goals;
    private final double[] weights;
    private final double[] scalars;
    private final double[] anchor;
    private final double[] slopes;
    private final double[] gradient;
    private final double[] hessian;
    /** Whether each coordinate's unit depends on the unit of time, or on where the data lie. */
    private final boolean[] needsData;

    private final double[] moves;
    private int points;

    HazardPlot(Coordinates coordinates) {
        this.coordinates = coordinates;
        size = coordinates.size();
        mostPoints = size <= 3 ? 8 : 16;
        logHazard = new Evaluator(
                coordinates.program("hazard plot", () -> {
                    Expression hazard = coordinates
                            .model()
                            .logSurvival(0, Expectation.TIME, coordinates.values())
                            .negate();
                    Expression logarithm = SafeForm.log(hazard).value();
                    return Stream.concat(
                                    Stream.of(logarithm),
                                    coordinates.variables().stream().map(logarithm::derivative))
                            .toList();
                }),
                mostPoints);
        newton = new Newton(size);
        goals = new double[mostPoints];
        weights = new double[mostPoints];
        scalars = new double[coordinates.parameters()];
        anchor = new double[size];
        slopes = new double[size];
        gradient = new double[size];
        hessian = new double[size * size];
        moves = new double[mostPoints];
        needsData = new boolean[size];
        for (int i = 0; i < size; i++) {
            needsData[i] = needsData(coordinates, i);
        }
    }

    private void add(double time, double goal, double weight) {
        Arrays.fill(logHazard.column(0), points, mostPoints, time);
        goals[points] = goal;
        weights[points++] = weight;
    }

    /** Takes the failures of one cause, or of all for 0, from rows in the given order of time. */
    void load(Sample sample, int[] order, int cause) {
        double own = 0;
        double named = 0;
        double masked = 0;
        for (int row : order) {
            double failed = sample.isCensored(row) ? 0 : sample.count(row);
            own += sample.cause(row) == cause ? failed : 0;
            named += sample.cause(row) > 0 ? failed : 0;
            masked += sample.cause(row) == 0 ? failed : 0;
        }
        // A failure by an unknown cause counts as much as this cause's share of the known ones.
        double maskedShare = cause == 0 ? 1 : own / Math.max(1, named);
        double failures = cause == 0 ? masked : own + maskedShare * masked;
        points = 0;
        double atRisk = sample.total();
        double hazard = 0;
        double passed = 0;
        int marks = 0;
        for (int row : order) {
            double count = sample.count(row);
            double share = sample.cause(row) == 0 ? maskedShare : sample.cause(row) == cause ? 1 : 0;
            if (share > 0 && !sample.isCensored(row)) {
                double rise = share * count / (atRisk - (count - 1) / 2);
                passed += share * count;
                int reached = Math.min(mostPoints, (int) (mostPoints * passed / failures + 0.5));
                if (reached > marks && sample.middle(row) > 0) {
                    // The variance of ln H falls about as the number of failures so far.
                    add(
                            sample.middle(row),
                            Elementary.log(hazard + rise / 2),
                            (reached - marks) * Math.sqrt(passed / failures));
                    marks = reached;
                }
                hazard += rise;
            }
            atRisk -= count;
        }
    }

    /** Takes the points of a law whose times are all multiplied by a factor. */
    void load(Law law, double factor) {
        points = 0;
        for (int i = 0; i < mostPoints; i++) {
            double goal = -4 + 5.5 * i / (mostPoints - 1);
            add(factor * law.lifetime(Elementary.exp(goal)), goal, 1);
        }
    }

    /** The weighted sum of squared misses; infinite where it has no value. */
    double misfit(double[] x) {
        double misfit = -evaluate(x, gradient, hessian);
        return Double.isNaN(misfit) ? Double.POSITIVE_INFINITY : misfit;
    }

    /** The move from {@code x} that fits the points best, to first order. */
    double[] step(double[] x) {
        evaluate(x, gradient, hessian);
        double[] ridge = new double[size];
        Arrays.setAll(ridge, i -> -1e-12 * hessian[i * (size + 1)] + Double.MIN_NORMAL);
        Cholesky cholesky = new Cholesky(size);
        double[] step = gradient.clone();
        if (cholesky.decompose(hessian, -1, ridge)) {
            cholesky.solve(step, 0);
        } else {
            Arrays.fill(step, Double.NaN);
        }
        return step;
    }

    static boolean needsData(Coordinates coordinates, int coordinate) {
        Parameter parameter = coordinates.describe(coordinate);
        Support support = coordinates.model().support();
        int index = coordinates.parameter(coordinate);
        return !coordinates.model().isBuiltIn()
                && (support.lower().parameter() == index
                        || support.upper().parameter() == index
                        || (parameter.domain() == Domain.REAL && !parameter.isBounded()));
    }

    /**
     * Sets the units of the coordinates that {@link #needsData}: the moves that change ln H by 1, at the median point.
     */
    void setUnits(double[] x, double[] units, int offset) {
        boolean evaluated = false;
        for (int i = 0; i < size; i++) {
            if (needsData[i]) {
                if (!evaluated) {
                    run(x);
                    evaluated = true;
                }
                View slope = logHazard.output(1 + i);
                int count = 0;
                for (int point = 0; point < points; point++) {
                    moves[count] = 1 / Math.abs(slope.get(point));
                    count += Domain.POSITIVE.contains(moves[count]) ? 1 : 0;
                }
                Arrays.sort(moves, 0, count);
                double move = count == 0 ? units[offset + i] : moves[count / 2];
                units[offset + i] = coordinates.describe(i).domain() == Domain.REAL ? move : Math.min(1, move);
            }
        }
    }

    /** Moves {@code x} toward the best fit, but for the entries that are to be kept. */
    void improve(double[] x, boolean[] kept) {
        System.arraycopy(x, 0, anchor, 0, size);
        Start.setUnits(coordinates, x, 1, newton.units());
        setUnits(x, newton.units(), 0);
        for (int i = 0; i < size; i++) {
            ClosedRange range = coordinates.describe(i).range();
            // A start on the end of a range would leave some other parameter without any effect.
            double least = range == null ? Double.NEGATIVE_INFINITY : inward(range.least(), x[i]);
            double greatest = range == null ? Double.POSITIVE_INFINITY : inward(range.greatest(), x[i]);
            newton.setBounds(i, kept[i] ? x[i] : least, kept[i] ? x[i] : greatest);
        }
        newton.maximise(this::evaluateWithPull, x, 0.05, 40);
    }

    private static double inward(double end, double from) {
        return Double.isInfinite(end) ? end : end + (from - end) / 20;
    }

    private double evaluateWithPull(double[] x, double[] firsts, double[] seconds) {
        double sum = evaluate(x, firsts, seconds);
        for (int i = 0; i < size; i++) {
            double pull = PULL / (newton.units()[i] * newton.units()[i]);
            sum -= pull * (x[i] - anchor[i]) * (x[i] - anchor[i]);
            firsts[i] -= 2 * pull * (x[i] - anchor[i]);
            seconds[i * (size + 1)] -= 2 * pull;
        }
        return sum;
    }

    private void run(double[] x) {
        coordinates.toScalars(x, scalars);
        logHazard.bind(scalars);
        logHazard.run(points);
    }

    /** Minus the misfit, with its gradient and the Gauss-Newton Hessian. */
    private double evaluate(double[] x, double[] firsts, double[] seconds) {
        run(x);
        Arrays.fill(firsts, 0);
        Arrays.fill(seconds, 0);
        double sum = 0;
        for (int point = 0; point < points; point++) {
            double miss = logHazard.output(0).get(point) - goals[point];
            double excess = Math.abs(miss) / LARGE_MISS;
            miss = excess > 1 ? Math.copySign(LARGE_MISS * (1 + Elementary.log(excess)), miss) : miss;
            sum -= weights[point] * miss * miss;
            for (int row = 0; row < size; row++) {
                slopes[row] = logHazard.output(1 + row).get(point) / Math.max(1, excess);
                firsts[row] -= 2 * weights[point] * miss * slopes[row];
                for (int column = 0; column <= row; column++) {
                    seconds[row * size + column] -= 2 * weights[point] * slopes[row] * slopes[column];
                    seconds[column * size + row] = seconds[row * size + column];
                }
            }
        }
        return sum;
    }
}
