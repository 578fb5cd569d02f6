package fuzzylife.cut;

import fuzzylife.family.Law;
import fuzzylife.fuzzy.Box;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.LineSearch;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Climbs a maximum-likelihood estimate by moving all units at once. To first order a unit at x adds ∇g' I⁻¹ ∇ln f(x)
 * to a quantity g, one function of x for all units, so each goes to where that is greatest in its interval.
 */
final class Influence {
    private static final int SCAN = 32;
    private static final int MOST_STEPS = 25;

    private final Coordinates coordinates;
    private final FitProbe probe;
    private final Law ahead;
    private final Law behind;

    Influence(Coordinates coordinates, FitProbe probe) {
        this.coordinates = coordinates;
        this.probe = probe;
        ahead = new Law(coordinates.model());
        behind = new Law(coordinates.model());
    }

    void climb(Box box, Candidate candidate) {
        double[] trial = new double[box.size()];
        for (int step = 0; step < MOST_STEPS; step++) {
            if (probe.at(candidate.point) == null || !aim(candidate)) {
                return;
            }
            double[] goal = bestPlaces(box);
            double before = candidate.score;
            for (double share = 1; share > 0.1 && candidate.score == before; share /= 2) {
                for (int unit = 0; unit < trial.length; unit++) {
                    trial[unit] = share == 1
                            ? goal[unit]
                            : candidate.point[unit] + share * (goal[unit] - candidate.point[unit]);
                }
                double score = candidate.scoreOf(probe.at(trial));
                if (candidate.isBeatenBy(score)) {
                    candidate.score = score;
                    System.arraycopy(trial, 0, candidate.point, 0, trial.length);
                }
            }
            if (!(candidate.score - before > 1e-9)) {
                return;
            }
        }
    }

    /** Sets two laws a small step either way along I⁻¹ ∇g; false if there is no such direction. */
    private boolean aim(Candidate candidate) {
        double[] values = probe.fit().values().clone();
        double[] covariance = probe.fit().covariance();
        int size = values.length;
        double[] direction = new double[size];
        double[] gradient = new double[size];
        for (int a = 0; a < size; a++) {
            double centre = values[a];
            double step = 1e-4
                    * Math.min(
                            Math.sqrt(covariance[a * size + a]),
                            coordinates.domain(a).slope(centre));
            values[a] = centre + step;
            double above = candidate.scoreOf(values);
            values[a] = centre - step;
            gradient[a] = step > 0 ? (above - candidate.scoreOf(values)) / (2 * step) : 0;
            values[a] = centre;
        }
        double variance = 0;
        for (int entry = 0; entry < size * size; entry++) {
            direction[entry / size] += covariance[entry] * gradient[entry % size];
            variance += covariance[entry] * gradient[entry / size] * gradient[entry % size];
        }
        double length = 1e-3 / Math.sqrt(variance);
        ahead.at(IntStream.range(0, size)
                .mapToDouble(a -> values[a] + length * direction[a])
                .toArray());
        behind.at(IntStream.range(0, size)
                .mapToDouble(a -> values[a] - length * direction[a])
                .toArray());
        return length > 0 && Double.isFinite(length);
    }

    private double influence(double time) {
        return ahead.logDensity(time) - behind.logDensity(time);
    }

    /**
     * For each unit, the time in its interval with the greatest influence. The influence is monotone between its
     * turning points, so in an interval that holds none the best time is an end.
     */
    private double[] bestPlaces(Box box) {
        double[] turns = turningPoints(box);
        boolean risesFirst = influence(turns[0]) < influence(turns[1]);
        double[] places = new double[box.size()];
        for (int unit = 0; unit < places.length; unit++) {
            double lower = box.lower()[unit];
            double upper = box.upper()[unit];
            int piece = 0;
            while (piece < turns.length - 2 && turns[piece + 1] <= lower) {
                piece++;
            }
            if (upper <= turns[piece + 1] || piece == turns.length - 2) {
                places[unit] = (piece % 2 == 0) == risesFirst ? upper : lower;
                continue;
            }
            places[unit] = influence(lower) > influence(upper) ? lower : upper;
            for (int turn = piece + 1; turn < turns.length && turns[turn] < upper; turn++) {
                places[unit] = influence(turns[turn]) > influence(places[unit]) ? turns[turn] : places[unit];
            }
        }
        return places;
    }

    /** The turning points of the influence, with the box's least time before them and its greatest after them. */
    private double[] turningPoints(Box box) {
        double last = Arrays.stream(box.upper()).max().orElseThrow();
        double first =
                Math.max(Arrays.stream(box.lower()).min().orElseThrow(), 1e-4 * Math.min(box.leastUpper(), last));
        double[] times = IntStream.rangeClosed(0, SCAN)
                .mapToDouble(i -> first * Elementary.pow(last / first, (double) i / SCAN))
                .toArray();
        double[] heights = Arrays.stream(times).map(this::influence).toArray();
        DoubleStream.Builder turns = DoubleStream.builder().add(first);
        for (int i = 1; i < SCAN; i++) {
            if ((heights[i] > heights[i - 1]) != (heights[i + 1] > heights[i])) {
                double sign = heights[i] > heights[i - 1] ? 1 : -1;
                turns.add(LineSearch.maximum(
                        time -> sign * influence(time), times[i - 1], times[i + 1], 1e-6 * times[i]));
            }
        }
        return turns.add(last).build().toArray();
    }
}
