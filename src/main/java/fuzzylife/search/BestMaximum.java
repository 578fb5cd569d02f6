package fuzzylife.search;

import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.family.Admissible;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.search.Summits.Kind;
import fuzzylife.search.Summits.Summit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the highest maximum for a model that is not built in, or shows that there is none. It climbs from some starts,
 * walks the {@link Ridge}s from the best peak, and climbs again wherever they rise. The search depends on the data
 * alone and is the same at every accuracy, so a study gives what a fit gives; only the last steps differ.
 */
public final class BestMaximum {
    /** The tolerance of the climbs that compare peaks, in standard errors. */
    private static final double TOLERANCE = 2e-3;

    private static final int MOST_STEPS = 60;
    /** If the walks from this many peaks each find a higher one, the peaks are rounding noise on the way to a limit. */
    private static final int MOST_WALKED_PEAKS = 6;
    /**
     * The budget of evaluations per free parameter. A fit with one peak needs about ten in all, and one with no maximum
     * some hundreds.
     */
    private static final int EVALUATIONS = 2000;

    private static final double LEVEL = Summits.LEVEL;
    /**
     * A walk stops this far below the peak for each parameter, up to three. In a large sample, whose valleys are
     * deeper, it goes on to {@link #DEPTH_PER_UNIT} times the sample size.
     */
    private static final double DEPTH = 2.5;

    private static final double DEPTH_PER_UNIT = 0.03;
    /** A limit or an edge that comes this near to the peak's height may well beat the peak of a similar sample. */
    private static final double RIVAL_DEPTH = 0.5;
    /**
     * With one or two parameters, a ridge is walked only along a closed range, or if some standard error exceeds this
     * many units.
     */
    private static final double SHARP = 0.2;

    /**
     * Moves of an end of the support, in units, from which to climb again. A distance has a kink wherever that end
     * passes a time, and may have a minimum beyond each.
     */
    private static final double[] HOPS = {-0.4, -0.15, -0.05, 0.05, 0.15, 0.4};

    private final Coordinates coordinates;
    private final JointStart start;
    private final Climber climber;
    private final Ridge ridge;
    private final Admissible admissible;
    private final Spike spike;
    private final int size;
    private final double tolerance;
    private final boolean isLikelihood;
    private final Summits summits = new Summits();
    private final double[] values;
    private Strata data = Strata.ofSize(0);
    private Budget objective;
    /** The first start at which the function had a value. */
    private double @Nullable [] origin;

    private @Nullable Failure level;
    private double levelHeight;

    /**
     * @param tolerance of the last climb; see {@link Newton#maximise}
     * @param isLikelihood whether the data must lie within the support. Any other function should vary as a
     *     log-likelihood does
     */
    public BestMaximum(Coordinates coordinates, double tolerance, boolean isLikelihood) {
        this.coordinates = coordinates;
        this.tolerance = tolerance;
        this.isLikelihood = isLikelihood;
        size = coordinates.size();
        start = new JointStart(coordinates);
        climber = new Climber(coordinates, start);
        admissible = new Admissible(coordinates.joint());
        ridge = new Ridge(climber, x -> objection(x.clone()) == null);
        spike = new Spike(coordinates.joint());
        values = new double[coordinates.parameters()];
        objective = new Budget((x, gradient, hessian) -> Double.NaN, 0);
    }

    /**
     * Writes the best maximum, or says why there is none. The fit then holds the highest point that was reached.
     *
     * @param rough a cheaper stand-in for the first steps
     * @param nearby the fit to similar data, which takes the place of the other starts
     */
    public @Nullable Failure find(
            Strata newData, Objective function, @Nullable Objective rough, @Nullable Fit nearby, Fit fit) {
        load(newData, function);
        if (nearby != null) {
            climb(pointOf(nearby));
        }
        for (int attempt = 0; attempt < start.attempts(); attempt++) {
            if (summits.best(Kind.PEAK) != null && (nearby != null || attempt >= start.leastAttempts())) {
                break;
            }
            double[] x = new double[size];
            start.find(data, attempt, x);
            if (origin == null) {
                start.calibrate(x);
            }
            double[] closer = x.clone();
            boolean approached = rough != null
                    && size <= 2
                    && attempt == 0
                    && climber.maximise(rough, closer, Climber.NONE_HELD, 0.1, 12) == Newton.Result.CONVERGED;
            climb(approached ? closer : x);
        }
        if (summits.best(Kind.PEAK) == null && origin != null) {
            exploreFromStart(origin);
        }
        Summit walked = null;
        for (int round = 0; ; round++) {
            Summit peak = summits.best(Kind.PEAK);
            if (peak == null || (walked != null && peak.height() < walked.height() + LEVEL)) {
                break;
            }
            if (round == MOST_WALKED_PEAKS) {
                addLimit(peak.x(), peak.height());
                break;
            }
            walked = peak;
            exploreFromPeak(peak);
        }
        return conclude(fit);
    }

    /** The same for the maximum that a climb from one point reaches, be it the best or not. */
    public @Nullable Failure findNearest(Strata newData, Objective function, Fit from, Fit fit) {
        load(newData, function);
        climb(pointOf(from));
        return conclude(fit);
    }

    private void load(Strata newData, Objective function) {
        data = newData;
        objective = new Budget(function, EVALUATIONS * size);
        summits.clear();
        origin = null;
        level = null;

        start.measure(data);
        if (isLikelihood) {
            climber.keepSupportRound(data);
        }
    }

    /** A fit's coordinates. An end of the support that these data rule out is replaced by its usual start. */
    private double[] pointOf(Fit fit) {
        double[] x = new double[size];
        coordinates.fromValues(fit.values(), x);
        for (int i = 0; i < size; i++) {
            for (int side = -1; side <= 1; side += 2) {
                if (climber.walls(i).isSetByData(side)
                        && side * (x[i] - climber.walls(i).end(side)) >= 0) {
                    double[] own = new double[size];
                    start.find(data, 0, own);
                    x[i] = own[i];
                }
            }
        }
        return x;
    }

    /**
     * Why a point is not admissible, or null. The parts of a mixture are first given the names that put them in order.
     */
    private @Nullable String objection(double[] x) {
        if (admissible.isCertain()) {
            return null;
        }
        coordinates.toValues(x, values);
        if (admissible.disorder(values) != null) {
            admissible.relabel(values, coordinates::isFree);
            coordinates.fromValues(values, x);
        }
        return admissible.objection(values);
    }

    /** Adds the summit that it reaches, and returns its height; NaN if the function has no value at the start. */
    private double climb(double[] from) {
        double[] x = from.clone();
        Newton newton = climber.newton();
        if (origin == null) {
            start.calibrate(x);
        }
        Newton.Result result = climber.maximise(objective, x, Climber.NONE_HELD, TOLERANCE, MOST_STEPS);
        double height = newton.value();
        if (Double.isNaN(height)) {
            return height;
        }
        origin = origin == null ? from : origin;
        double[] named = x.clone();
        String objection = objection(named);
        if (result == Newton.Result.CONVERGED && objection == null && !Arrays.equals(named, x)) {
            x = named;
            result = climber.maximise(objective, x, Climber.NONE_HELD, TOLERANCE, MOST_STEPS);
        }
        double[] covariance = new double[size * size];
        int singular = climber.singularCoordinate(x);
        if (objection != null) {
            // Its height is that of no law, so it counts only if nothing else is found.
            summits.add(Kind.FORBIDDEN, x, -Double.MAX_VALUE, () -> Failure.notALaw(objection));
        } else if (singular >= 0) {
            double time = climber.walls(singular).valueAtEnd(newton.slope(singular));
            summits.add(Kind.SPIKE, x, height, () -> Runaway.intoFailureTime(coordinates.describe(singular), time));
        } else if (result == Newton.Result.CONVERGED && climber.newton().isDetermined(covariance)) {
            summits.addPeak(x, newton.value(), covariance);
        } else if (result == Newton.Result.STALLED && !isFar(x) && !isSpike(x)) {
            summits.add(Kind.STALLED, x, height, () -> Failure.NOT_CONVERGED);
        } else {
            addLimit(x, height);
        }
        return height;
    }

    private boolean isFar(double[] x) {
        double[] from = Objects.requireNonNull(origin);
        double[] units = climber.unitsAt(from);
        return IntStream.range(0, size).anyMatch(i -> Math.abs(x[i] - from[i]) > Ridge.FAR * units[i]);
    }

    private boolean isSpike(double[] x) {
        coordinates.toValues(x, values);
        return isLikelihood && spike.isIn(data, values);
    }

    private void addLimit(double[] x, double height) {
        Summit peak = summits.best(Kind.PEAK);
        if (peak == null || height > peak.height() - LEVEL) {
            summits.add(isSpike(x) ? Kind.SPIKE : Kind.LIMIT, x, height, () -> {
                double[] from = Objects.requireNonNull(origin).clone();
                double[] to = x.clone();
                objection(from);
                objection(to);
                return Runaway.along(coordinates, climber, objective, from, to);
            });
        }
    }

    private void exploreFromPeak(Summit peak) {
        double[] units = climber.unitsAt(peak.x()).clone();
        for (int i = 0; i < size && !isLikelihood; i++) {
            int parameter = coordinates.parameter(i);
            if (coordinates.joint().strata().stream()
                    .anyMatch(part -> part.beginsAt(parameter) || part.endsAt(parameter))) {
                for (double hop : HOPS) {
                    double[] x = peak.x().clone();
                    x[i] += hop * units[i];
                    climber.maximise(objective, x, i, 0.05, MOST_STEPS / 3);
                    climb(x);
                }
            }
        }
        List<Integer> leaders = ridge.leaders(peak.x(), peak.covariance());
        for (int i : leaders) {
            boolean loose = i == leaders.get(0) && Math.sqrt(peak.covariance()[i * (size + 1)]) > SHARP * units[i];
            if (size > 2 || loose || climber.walls(i).enclose()) {
                explore(new Ridge.Point(peak.x(), peak.height(), 0, 0), peak.covariance(), i);
            }
        }
    }

    /**
     * Walks ridges from the start when no climb found a peak, since one may have leapt over it on its way to a limit.
     * The coordinate that ran farthest leads.
     */
    private void exploreFromStart(double[] from) {
        Summit limit = summits.best(Kind.LIMIT);
        double[] units = climber.unitsAt(from).clone();
        double[] moves = new double[size];
        Arrays.setAll(moves, i -> limit == null ? 0 : Math.abs(limit.x()[i] - from[i]) / units[i]);
        double farthest = Arrays.stream(moves).max().orElseThrow();
        for (int i = 0; i < size; i++) {
            if (moves[i] == farthest || climber.walls(i).enclose() || (size > 3 && summits.best(Kind.PEAK) == null)) {
                double[] x = from.clone();
                Newton newton = climber.newton();
                climber.maximise(objective, x, i, TOLERANCE, MOST_STEPS / 3);
                if (!Double.isNaN(newton.value())
                        && climber.singularCoordinate(x) < 0
                        && objection(x.clone()) == null) {
                    explore(
                            new Ridge.Point(x, newton.value(), newton.slope(i) * newton.units()[i], 0),
                            new double[size * size],
                            i);
                }
            }
        }
    }

    private void explore(Ridge.Point from, double[] covariance, int coordinate) {
        boolean levelBelow = walk(from, covariance, coordinate, -1);
        boolean levelAbove = walk(from, covariance, coordinate, 1);
        if (levelBelow && levelAbove && level == null && from.height() > summits.highest() - 10 * LEVEL) {
            level = Runaway.level(coordinates.describe(coordinate));
            levelHeight = from.height();
        }
    }

    /** Climbs from each rise of a ridge, and says whether it was level all the way. */
    private boolean walk(Ridge.Point from, double[] covariance, int coordinate, int side) {

        Ridge.Walk walk = ridge.walk(
                objective,
                from,
                covariance,
                coordinate,
                side,
                from.height() - Math.max(DEPTH * Math.min(size, 3), DEPTH_PER_UNIT * data.total()));
        List<Ridge.Point> points = walk.points();
        // A crest that levels off far below the peak is no rival.
        summits.hasOpenRidge |= walk.last().height() > from.height() - RIVAL_DEPTH
                || (walk.ending() != Ridge.Ending.FELL && walk.last().slope() > Climber.PLATEAU);
        for (int i = 1; i < points.size(); i++) {
            Ridge.Point before = points.get(i - 1);
            Ridge.Point after = points.get(i);
            boolean rose = before.slope() > LEVEL || after.height() > before.height() + LEVEL;
            boolean falls = after.slope() < -LEVEL || after.height() < before.height() - LEVEL;
            if (rose && falls) {
                climbOn(after.height() > before.height() ? after : before);
            }
        }
        noteEnd(walk, covariance[coordinate * (size + 1)] > 0);
        return points.size() > 2
                && Math.abs(walk.last().height() - from.height()) < 10 * LEVEL
                && points.stream().allMatch(point -> Math.abs(point.height() - from.height()) < 10 * LEVEL);
    }

    private void noteEnd(Ridge.Walk walk, boolean fromPeak) {
        Ridge.Point last = walk.last();
        double first = walk.points().get(0).height();
        boolean moved = walk.points().size() > 1;
        if (walk.ending() == Ridge.Ending.FORBIDDEN && last.slope() > 0) {
            String objection = String.valueOf(objection(walk.refused().clone()));
            summits.add(Kind.FORBIDDEN, last.x(), last.height(), () -> Failure.notALaw(objection));
        } else if (walk.ending() == Ridge.Ending.OPEN
                && fromPeak
                && Math.abs(last.height() - first) < 10 * LEVEL
                && (moved || walk.blocked())) {
            // A peak from which a ridge never falls is only the point at which rounding stopped a climb.
            addLimit(last.x(), Math.max(last.height(), first));
        } else if (walk.ending() == Ridge.Ending.OPEN
                && last.covered() > 1
                && Math.abs(last.slope()) < Climber.PLATEAU) {
            addLimit(last.x(), last.height());
        } else if (moved
                && (last.slope() > 0
                        ? walk.ending() == Ridge.Ending.WALL || last.height() + last.slope() * last.covered() > first
                        : walk.ending() == Ridge.Ending.OPEN && last.height() > summits.highest())) {
            climbOn(last);
        }
    }

    /**
     * Climbs from a point of a ridge. If the climb cannot even regain that height, the formula is breaking down there,
     * and the point counts as a limit.
     */
    private void climbOn(Ridge.Point point) {
        if (!(climb(point.x()) > point.height() - 0.01)) {
            addLimit(point.x(), point.height());
        }
    }

    private @Nullable Failure conclude(Fit fit) {
        fit.setRival(summits.rival());
        if (objective.isSpent()) {
            return Failure.NOT_CONVERGED;
        }
        if (level != null && summits.highest() < levelHeight + 10 * LEVEL) {
            return level;
        }
        Summit answer = summits.answer();
        if (answer == null) {
            return origin == null ? Failure.NO_START : Failure.NOT_CONVERGED;
        }
        if (answer.kind() == Kind.PEAK) {
            write(answer, fit);

            return null;
        }
        fit.set(coordinates, answer.x(), answer.covariance(), answer.height());
        return answer.failure().get();
    }

    private void write(Summit peak, Fit fit) {
        double[] x = peak.x().clone();
        double[] covariance = new double[size * size];
        boolean polished = tolerance < TOLERANCE
                && climber.maximise(objective, x, Climber.NONE_HELD, tolerance, MOST_STEPS / 3)
                        == Newton.Result.CONVERGED
                && climber.newton().isDetermined(covariance);
        // Where rounding hides the last digits, the peak stands as it was found.
        x = polished ? x : peak.x();
        covariance = polished ? covariance : peak.covariance();
        fit.set(coordinates, x, covariance, polished ? climber.newton().value() : peak.height());
        for (int i = 0; i < size; i++) {
            for (int side = -1; side <= 1 && covariance[i * (size + 1)] == 0; side += 2) {
                if (climber.isAtEnd(i, side, x)) {
                    fit.values()[coordinates.parameter(i)] = climber.walls(i).valueAtEnd(side);
                }
            }
        }
    }
}
