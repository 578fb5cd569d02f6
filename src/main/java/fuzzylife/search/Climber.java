package fuzzylife.search;

import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import java.util.Arrays;
import java.util.List;

/**
 * Climbs to the nearest maximum within the {@link Walls} of every coordinate. The maximum may be on a wall or a kink.
 * Throughout this package, a coordinate's "unit" is what counts as a large move in it; see {@link #unitsAt}.
 */
public final class Climber {
    public static final int NONE_HELD = -1;

    /** A function that changes by less than this in a unit is on a plateau. Further out, rounding soon takes over. */
    static final double PLATEAU = 1e-5;

    private static final int MOST_CROSSINGS = 200;

    /** If slope × distance to a wall exceeds this right at the wall, the function grows like -ln(distance). */
    private static final double SINGULAR_RISE = 1e-4;

    private final Coordinates coordinates;
    private final JointStart start;
    private final Newton newton;
    private final Walls[] walls;
    /** Further bounds below and above each coordinate, which keep it from a limit. */
    private final double[][] fences;

    /** Whether every stratum's support is (0, ∞). */
    private final boolean isWhole;

    private final int[] cells;
    private final int[] lastCrossings;

    /** {@code start} gives the units, from the data that it last saw. */
    public Climber(Coordinates coordinates, JointStart start) {
        this.coordinates = coordinates;
        this.start = start;
        newton = new Newton(coordinates.size(), PLATEAU);
        walls = new Walls[coordinates.size()];
        Arrays.setAll(walls, i -> new Walls(coordinates.describe(i)));
        fences = new double[2][walls.length];
        clearFences();
        isWhole = coordinates.joint().strata().stream()
                .allMatch(stratum -> stratum.model().support().isWhole());
        cells = new int[walls.length];
        lastCrossings = new int[walls.length];
    }

    /** Sets the walls so that the support keeps all the data inside it, as a likelihood requires. */
    public void keepSupportRound(Strata data) {
        List<Stratum> strata = coordinates.joint().strata();
        if (isWhole) {
            return;
        }
        for (int i = 0; i < walls.length; i++) {
            walls[i].clear();
            for (int index = 0; index < strata.size(); index++) {
                if (strata.get(index).beginsAt(coordinates.parameter(i))) {
                    walls[i].addAsStart(data.get(index));
                }
                if (strata.get(index).endsAt(coordinates.parameter(i))) {
                    walls[i].addAsEnd(data.get(index));
                }
            }
            walls[i].build();
        }
    }

    /**
     * If the likelihood is not finite where an end of the support meets the data, it may grow without bound just
     * before. Every value of every target would then pass a profile's cutoff. So such a wall is moved in by a hundredth
     * of its distance from the peak.
     */
    public void keepOffSingularData(Objective likelihood, double[] peak) {
        for (int i = 0; i < peak.length; i++) {
            for (int side = -1; side <= 1; side += 2) {
                double[] x = peak.clone();
                x[i] = walls[i].end(side);
                if (walls[i].isSetByData(side)
                        && !Double.isFinite(
                                likelihood.evaluate(x, new double[x.length], new double[x.length * x.length]))) {
                    walls[i].moveEnd(side, x[i] + (peak[i] - x[i]) / 100);
                }
            }
        }
    }

    public void clearFences() {
        Arrays.fill(fences[0], Double.NEGATIVE_INFINITY);
        Arrays.fill(fences[1], Double.POSITIVE_INFINITY);
    }

    /**
     * For a coordinate that has run from a peak until the function failed or levelled off: moves {@code x} some way
     * back along the crest, and lets the coordinate go no further than that. The others can then settle.
     */
    public void fence(Objective objective, double[] x, int coordinate, double[] peak) {
        double way = x[coordinate] - peak[coordinate];
        double back =
                Math.copySign(Math.min(Math.abs(way) / 4, Math.max(unitsAt(x)[coordinate], Math.abs(way) / 20)), way);
        double[] tangent = new double[x.length];
        maximise(objective, x, coordinate, 0.05, 1);
        newton.tangent(coordinate, tangent);
        Arrays.setAll(x, i -> Double.isFinite(tangent[i]) ? x[i] - back * tangent[i] : x[i]);
        fences[way > 0 ? 1 : 0][coordinate] = x[coordinate];
    }

    /** The last search, with its value, slopes and units. */
    public Newton newton() {
        return newton;
    }

    Walls walls(int coordinate) {
        return walls[coordinate];
    }

    /** What counts as a large move in each coordinate near a point. The next climb overwrites it. */
    public double[] unitsAt(double[] x) {
        start.setUnits(x, newton.units());
        return newton.units();
    }

    /** Limits a move to nine tenths of the way to a wall that the data set, where the function may be singular. */
    public double shortOfData(int coordinate, double from, double to) {
        double side = to - from;
        double last = from + 0.9 * (walls[coordinate].end(side) - from);
        return walls[coordinate].isSetByData(side) && side * (to - last) > 0 ? last : to;
    }

    /** See {@link Newton#maximise}. One coordinate may be held where it is. */
    public Newton.Result maximise(Objective objective, double[] x, int held, double tolerance, int mostSteps) {
        for (int i = 0; i < x.length; i++) {
            x[i] = Math.max(walls[i].end(-1), Math.min(walls[i].end(1), x[i]));
            cells[i] = walls[i].cellOf(x[i]);
        }
        unitsAt(x);
        Arrays.fill(lastCrossings, 0);
        Objective resolved = (point, gradient, hessian) ->
                start.isResolved(point) ? objective.evaluate(point, gradient, hessian) : Double.NaN;
        for (int crossings = 0; crossings < MOST_CROSSINGS; crossings++) {
            for (int i = 0; i < x.length; i++) {
                newton.setBounds(
                        i,
                        i == held ? x[i] : Math.max(fences[0][i], walls[i].from(cells[i])),
                        i == held ? x[i] : Math.min(fences[1][i], walls[i].to(cells[i])));
            }
            Newton.Result result = newton.maximise(resolved, x, tolerance, mostSteps);
            if (result != Newton.Result.CONVERGED || !crossKink(x, held)) {
                return result;
            }
        }
        return Newton.Result.STALLED;
    }

    /**
     * If a kink stopped the climb, moves into the cell beyond it and returns true. If the climb came from that cell,
     * the kink is the maximum.
     */
    private boolean crossKink(double[] x, int held) {
        for (int i = 0; i < x.length; i++) {
            int side = x[i] >= walls[i].to(cells[i]) ? 1 : x[i] <= walls[i].from(cells[i]) ? -1 : 0;
            int next = cells[i] + side;
            if (i != held && side != 0 && side != -lastCrossings[i] && next >= 0 && next < walls[i].count()) {
                cells[i] = next;
                lastCrossings[i] = side;
                return true;
            }
        }
        return false;
    }

    /** Whether a point lies at a coordinate's outer wall, or as near to it as a search can come. */
    boolean isAtEnd(int coordinate, int side, double[] x) {
        double end = walls[coordinate].end(side);
        return Double.isFinite(end)
                && Math.abs(end - x[coordinate]) <= 1e-7 * Math.max(Math.abs(end), unitsAt(x)[coordinate]);
    }

    /**
     * Says whether a coordinate has brought the support's end to the data. If so it is moved a hair back, since a
     * formula may have no derivatives at the very end.
     */
    public boolean stepOffData(int coordinate, double[] x) {
        for (int side = -1; side <= 1; side += 2) {
            if (walls[coordinate].isSetByData(side) && isAtEnd(coordinate, side, x)) {
                double end = walls[coordinate].end(side);
                x[coordinate] = end - side * (1e-9 * unitsAt(x)[coordinate] + 16 * Math.ulp(end));
                return true;
            }
        }
        return false;
    }

    /** The coordinate in which the function rises without bound as the support's end comes to a failure time, or -1. */
    public int singularCoordinate(double[] x) {
        for (int i = 0; i < x.length; i++) {
            int side = newton.slope(i) > 0 ? 1 : -1;
            double left = Math.abs(walls[i].end(side) - x[i]);
            if (walls[i].isSetByData(side) && Math.abs(newton.slope(i)) * left > SINGULAR_RISE && isAtEnd(i, side, x)) {
                return i;
            }
        }
        return -1;
    }
}
