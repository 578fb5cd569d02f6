package fuzzylife.search;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.numerics.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Walks along the crest of a function from a point: one coordinate leads in strides, and the others follow to their
 * best. A law's rival maxima and its limiting laws are nearly the same law, so the crest that leads to them stays high.
 */
public final class Ridge {
    private static final int MOST_STRIDES = 40;
    private static final int MOST_STEPS = 10;
    /** The tolerance of each climb, in standard errors. Heights then err by about its cube. */
    private static final double TOLERANCE = 0.05;
    /** The bounds on the first stride, in units of the leading coordinate. */
    private static final double SHORTEST_FIRST_STRIDE = 0.25;

    private static final double LONGEST_FIRST_STRIDE = 0.5;
    private static final double GROWTH = 1.4;
    /** After this many units, a crest that is levelling off is taken to go on doing so. */
    static final double FAR = 12;

    private static final double FARTHEST = 300;
    /** A stride that fails is retried at a third of its length, up to this many times in one walk. */
    private static final int MOST_SETBACKS = 6;
    /**
     * A stride "plunges" if it falls by more than this times (1 + the change that the slope predicts). It is then
     * retried at a third of its length, up to {@link #MOST_PLUNGES} times in one walk.
     */
    private static final double PLUNGE = 3;

    private static final int MOST_PLUNGES = 4;
    /**
     * The share of the way to a wall of the data that one stride may go, since the function changes ever faster there.
     */
    private static final double APPROACH = 0.7;
    /** Coordinates that are more correlated than this lead along the same crest. */
    private static final double SAME_CREST = 0.8;

    /**
     * A point of the crest.
     *
     * @param slope the rise in one unit, in the direction of the walk
     * @param covered the units walked to get there
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Point(double[] x, double height, double slope, double covered) {}

    /** Why a walk ended. */
    public enum Ending {
        FELL,
        /** At the end of a closed range, or where the support's end meets the data. */
        WALL,
        /** The crest goes on for ever, or further than it can be followed. */
        OPEN,
        /** Beyond it the parameters are not admissible. */
        FORBIDDEN
    }

    /**
     * One walk, from its origin on.
     *
     * @param blocked whether some stride led to where the function has no value
     * @param refused the last point that was not admissible, if there was one
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Walk(List<Point> points, Ending ending, boolean blocked, double[] refused) {
        public Point last() {
            return points.get(points.size() - 1);
        }
    }

    private final Climber climber;
    private final Predicate<double[]> admissible;
    private final List<Point> points = new ArrayList<>();
    /** The move of each coordinate per move of the leader. {@code growths} is the derivative of its logarithm. */
    private double[] tangent = new double[0];

    private double[] growths = tangent;
    private double[] refused = tangent;
    private int leader;
    private double unit;
    private boolean blocked;

    public Ridge(Climber climber, Predicate<double[]> admissible) {
        this.climber = climber;
        this.admissible = admissible;
    }

    /**
     * The coordinates to walk along from a maximum, the least well determined first. One that is highly correlated with
     * an earlier one is left out, unless either has a closed range.
     */
    public List<Integer> leaders(double[] x, double[] covariance) {
        double[] units = climber.unitsAt(x);
        int size = x.length;
        List<Integer> leaders = new ArrayList<>();
        double[] tightness = new double[size];
        Arrays.setAll(tightness, i -> -covariance[i * (size + 1)] / (units[i] * units[i]));
        for (int i : Order.of(tightness, size)) {
            boolean follows = false;
            for (int j : leaders) {
                double errors = Math.sqrt(covariance[i * (size + 1)]) * Math.sqrt(covariance[j * (size + 1)]);
                follows |= !climber.walls(j).enclose() && Math.abs(covariance[i * size + j]) > SAME_CREST * errors;
            }
            if (!follows || climber.walls(i).enclose()) {
                leaders.add(i);
            }
        }
        return leaders;
    }

    /**
     * Walks to one side until the crest is below {@code floor}. A closed range is walked to its end.
     *
     * @param covariance at the origin if that is a maximum, else zeros
     */
    public Walk walk(Objective objective, Point origin, double[] covariance, int coordinate, int side, double floor) {
        int size = origin.x.length;
        double variance = covariance[coordinate * (size + 1)];
        tangent = new double[size];
        growths = new double[size];
        Arrays.setAll(
                tangent,
                i -> side * (i == coordinate ? 1 : variance > 0 ? covariance[i * size + coordinate] / variance : 0));
        leader = coordinate;
        unit = climber.unitsAt(origin.x)[coordinate];
        blocked = false;
        points.clear();
        points.add(new Point(origin.x, origin.height, side * origin.slope, 0));
        // If the function were quadratic, this stride would end a little below the floor.
        double stride = 1.2 * Math.sqrt(2 * (origin.height - floor) * variance) / unit;
        Ending ending =
                follow(objective, Math.max(SHORTEST_FIRST_STRIDE, Math.min(LONGEST_FIRST_STRIDE, stride)), floor);
        return new Walk(List.copyOf(points), ending, blocked, refused);
    }

    private Ending follow(Objective objective, double firstStride, double floor) {
        double stride = firstStride;
        Ending setback = Ending.OPEN;
        int plunges = 0;
        for (int strides = 0, setbacks = 0; strides < MOST_STRIDES; strides++) {
            Point last = points.get(points.size() - 1);
            Walls walls = climber.walls(leader);
            double side = tangent[leader];
            double left = Math.abs(walls.end(side) - last.x[leader]);
            if (left <= (walls.isSetByData(side) ? 1e-4 * unit : 0)) {
                return Ending.WALL;
            }
            double length = Math.min(stride * unit, walls.isSetByData(side) ? APPROACH * left : left);
            Point next = advance(objective, last, length, floor);
            if (next == null || !admissible.test(next.x)) {
                setback = next == null ? setback : Ending.FORBIDDEN;
                refused = next == null ? refused : next.x;
                setbacks += last.covered > FAR ? 3 : 1;
                if (setbacks > MOST_SETBACKS || last.height < floor) {
                    return Double.isFinite(left) && next == null && left < stride * unit ? Ending.WALL : setback;
                }
                stride = length / unit / 3;
                continue;
            }
            // Where the crest turns away from the leader, a long stride falls off it. After a shorter one, another
            // coordinate can take the lead.
            boolean plunged = points.size() > 1
                    && next.height < Math.min(floor, last.height - PLUNGE * (1 + Math.abs(last.slope) * length / unit));
            if (plunged && !walls.enclose() && ++plunges <= MOST_PLUNGES) {
                stride = length / unit / 3;
                continue;
            }
            points.add(next);
            if (next.height < floor && next.slope < 0 && !walls.enclose()) {
                return Ending.FELL;
            }
            if (Double.isInfinite(left) && hasLevelled(last, next)) {
                return Ending.OPEN;
            }
            stride = turn(length, !walls.enclose()) * stride * GROWTH;
            stride = walls.enclose() ? Math.min(LONGEST_FIRST_STRIDE, stride) : stride;
        }
        return setback;
    }

    private boolean hasLevelled(Point last, Point next) {
        boolean flat =
                Math.max(Math.abs(next.slope), Math.abs(last.slope) / 100) < Climber.PLATEAU && points.size() > 3;
        // If a rise or fall dies away as 1 / x, what remains of it is the slope times the distance so far.
        boolean settled = next.covered > FAR
                && Math.max(Math.abs(next.slope), Math.abs(last.slope)) * next.covered
                        < points.get(0).height - next.height;
        return flat || settled || next.covered > FARTHEST;
    }

    /** The point of the crest one stride on, or null if it is not found. */
    private @Nullable Point advance(Objective objective, Point last, double length, double floor) {
        double[] x = new double[tangent.length];
        for (int i = 0; i < x.length; i++) {
            // Toward a limit, coordinates tend to settle or to run as exponentials of the leader.
            double rate = Math.min(growths[i], 1 / length);
            double way = rate == 0 ? length : Elementary.expm1(rate * length) / rate;
            x[i] = climber.shortOfData(i, last.x[i], last.x[i] + tangent[i] * way);
        }
        Newton.Result result = climber.maximise(objective, x, leader, TOLERANCE, MOST_STEPS);
        Newton newton = climber.newton();
        blocked |= Double.isNaN(newton.value());
        // A climb that did not settle still shows that the crest is at least so high.
        boolean lost = result != Newton.Result.CONVERGED && !(newton.value() > Math.max(floor, last.height - 1));
        return lost || climber.singularCoordinate(x) >= 0
                ? null
                : new Point(
                        x,
                        newton.value(),
                        tangent[leader] * newton.slope(leader) * newton.units()[leader],
                        last.covered + length / unit);
    }

    /**
     * Updates the direction at the last point, and hands the lead to a coordinate that outruns the leader. Returns how
     * much faster the new leader moves in units, at most 4, or 1 if the leader stays.
     */
    private double turn(double length, boolean mayHandOver) {
        double[] before = tangent.clone();
        double[] units = climber.newton().units();
        climber.newton().tangent(leader, tangent);
        int fastest = leader;
        for (int i = 0; i < tangent.length; i++) {
            tangent[i] *= before[leader];
            growths[i] = tangent[i] * before[i] > 0 ? Elementary.log(tangent[i] / before[i]) / length : 0;
            boolean outruns = Math.abs(tangent[i]) / units[i]
                    > Math.max(1.2 / units[leader], Math.abs(tangent[fastest]) / units[fastest]);
            fastest =
                    mayHandOver && outruns && Double.isInfinite(climber.walls(i).end(tangent[i])) ? i : fastest;
        }
        double moved = points.get(points.size() - 1).x[fastest] - points.get(points.size() - 2).x[fastest];
        // Where the old leader has passed its turning point, going on with it would lead back along the crest.
        double speed = fastest != leader && moved * tangent[fastest] < 0
                ? -Math.abs(tangent[fastest])
                : Math.abs(tangent[fastest]);
        if (speed < 0) {
            Arrays.fill(growths, 0);
        }
        double factor = Math.min(4, Math.abs(speed) * units[leader] / units[fastest]);
        double growth = growths[fastest];
        Arrays.setAll(tangent, i -> tangent[i] / speed);
        Arrays.setAll(growths, i -> growths[i] == 0 && growth == 0 ? 0 : (growths[i] - growth) / speed);
        leader = fastest;
        unit = units[leader];
        return factor;
    }
}
