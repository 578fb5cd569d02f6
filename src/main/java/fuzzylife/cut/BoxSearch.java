package fuzzylife.cut;

import fuzzylife.family.Behaviour;
import fuzzylife.fuzzy.Box;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.LineSearch;
import fuzzylife.numerics.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least and greatest value of quantities over a box. It scans the {@link Route}s and refines the best place
 * on them. Unless that is proven to be the extreme, it then climbs by {@link Influence} and {@link LocalMoves}.
 */
final class BoxSearch {
    private static final int COSTLY_STOPS = 10;
    private static final int CHEAP_STOPS = 16;

    private final Probe probe;
    private final @Nullable Influence influence;

    BoxSearch(Probe probe, @Nullable Influence influence) {
        this.probe = probe;
        this.influence = influence;
    }

    /** The position at which one candidate did best on one route, and the scanned positions before and after it. */
    private static final class Stop {
        double score = Double.NEGATIVE_INFINITY;
        double position;
        double before;
        double after;
    }

    /** {@code floor} is the value that stands for zero in the box, or 0 if the estimator takes zero itself. */
    List<Range> range(Box box, List<Quantity> quantities, double floor) {
        List<Route> routes = new ArrayList<>(probe.staircases(box));
        if (influence != null && box.size() > LocalMoves.SMALL) {
            // One staircase is enough, since the climb by influence finds what the others would.
            routes.subList(1, routes.size()).clear();
        }
        List<Candidate> candidates = new ArrayList<>();
        quantities.forEach(
                quantity -> Collections.addAll(candidates, new Candidate(quantity, -1), new Candidate(quantity, 1)));
        for (double[] corner : List.of(box.lower(), box.upper())) {
            double[] values = probe.at(corner);
            candidates.forEach(candidate -> offer(candidate, candidate.scoreOf(values), corner));
        }
        boolean isPoint = box.isPoint();
        List<Candidate> open = candidates.stream()
                .filter(candidate -> !isPoint
                        && !(candidate.quantity.behaviour() == Behaviour.MONOTONE && cornersAreDefined(box, candidate)))
                .toList();
        boolean nested = !open.isEmpty() && box.hasNesting();
        if (!open.isEmpty()) {
            routes.add(Route.clamping(box));
            search(box, routes, open, nested);
        }
        List<Range> ranges = new ArrayList<>();
        for (int i = 0; i < candidates.size(); i += 2) {
            Range one = end(box, candidates.get(i), floor, isPoint || isProven(candidates.get(i), nested));
            Range other = end(box, candidates.get(i + 1), floor, isPoint || isProven(candidates.get(i + 1), nested));
            // A reliability falls as its link rises.
            boolean rises = quantities.get(i / 2).unlink().applyAsDouble(1)
                    > quantities.get(i / 2).unlink().applyAsDouble(0);
            Range low = rises ? one : other;
            Range high = rises ? other : one;
            ranges.add(new Range(low.lower(), high.lower(), low.lowerIsProven(), high.lowerIsProven()));
        }
        return ranges;
    }

    private boolean cornersAreDefined(Box box, Candidate candidate) {
        return candidate.scoreOf(probe.at(candidate.side > 0 ? box.upper() : box.lower())) > Double.NEGATIVE_INFINITY;
    }

    private static void offer(Candidate candidate, double score, double[] point) {
        if (score > candidate.score) {
            candidate.score = score;
            candidate.point = point.clone();
        }
    }

    private static boolean isProven(Candidate candidate, boolean nested) {
        return switch (candidate.quantity.behaviour()) {
            case MONOTONE -> true;
            case SPREAD -> candidate.side < 0 || !nested;
            case CONCENTRATION -> candidate.side > 0 || !nested;
            case INVERSE_MEAN_EXCESS, UNKNOWN -> false;
        };
    }

    private void search(Box box, List<Route> routes, List<Candidate> candidates, boolean nested) {
        Stop[][] stops = new Stop[routes.size()][];
        Arrays.setAll(stops, i -> scan(routes.get(i), i == routes.size() - 1, probe.isCheap() && !nested, candidates));
        LocalMoves moves = new LocalMoves(probe, box);
        for (int c = 0; c < candidates.size(); c++) {
            Candidate candidate = candidates.get(c);
            int index = c;
            int[] byScore =
                    Order.of(routes.size(), (a, b) -> Double.compare(stops[b][index].score, stops[a][index].score));
            // In a small box the routes are far apart and each is worth a climb of its own.
            int climbs = box.size() <= LocalMoves.SMALL ? routes.size() : 1;
            for (int rank = 0; rank < routes.size(); rank++) {
                Route route = routes.get(byScore[rank]);
                Stop stop = stops[byScore[rank]][c];
                if ((rank < climbs || (probe.isCheap() && candidate.quantity.behaviour() == Behaviour.UNKNOWN))
                        && stop.score > Double.NEGATIVE_INFINITY) {
                    Candidate climber = refine(route, stop, candidate);
                    if (rank < climbs && !isProven(candidate, nested)) {
                        if (influence != null) {
                            influence.climb(box, climber);
                        }
                        moves.climb(climber, route, stop.position);
                    }
                    offer(candidate, climber.score, climber.point);
                }
            }
        }
    }

    private Stop[] scan(Route route, boolean clamping, boolean everyCorner, List<Candidate> candidates) {
        int length = route.length();
        int wanted = probe.isCheap() ? CHEAP_STOPS : COSTLY_STOPS;
        // An end on a staircase is only proven if every corner of it has been seen.
        int stride = length <= LocalMoves.SMALL || (everyCorner && !clamping) ? 1 : (length + wanted - 1) / wanted;
        Stop[] stops = new Stop[candidates.size()];
        Arrays.setAll(stops, i -> new Stop());
        // The stops next to each end matter to estimators that use the least or greatest time.
        for (int position = 0, before = 0, after = 1; position <= length; before = position, position = after) {
            after = position == 0 || position >= length - 1 ? position + 1 : Math.min(length - 1, position + stride);
            double[] values = probe.along(route, position);
            for (int c = 0; c < stops.length; c++) {
                double score = candidates.get(c).scoreOf(values);
                if (score > stops[c].score) {
                    stops[c].score = score;
                    stops[c].position = position;
                    stops[c].before = before;
                    stops[c].after = Math.min(after, length);
                }
            }
        }
        return stops;
    }

    private Candidate refine(Route route, Stop stop, Candidate goal) {
        Candidate refined = new Candidate(goal.quantity, goal.side);
        refined.score = stop.score;
        DoubleUnaryOperator score = position -> refined.scoreOf(probe.along(route, position));
        if (stop.after - stop.before > 2) {
            double rough = Math.rint(LineSearch.maximum(score, stop.before, stop.after, 0.3));
            moveIfBetter(refined, stop, rough, score.applyAsDouble(rough));
        }
        double vertex = stop.position;
        for (int direction = -1; direction <= 1; direction += 2) {
            double neighbour = vertex + direction;
            if (neighbour >= 0
                    && neighbour <= route.length()
                    && score.applyAsDouble(vertex + 1e-4 * direction) > stop.score) {
                double inside =
                        LineSearch.maximum(score, Math.min(vertex, neighbour), Math.max(vertex, neighbour), 1e-6);
                moveIfBetter(refined, stop, inside, score.applyAsDouble(inside));
                moveIfBetter(refined, stop, neighbour, score.applyAsDouble(neighbour));
            }
        }
        refined.point = new double[route.box.size()];
        route.place(stop.position, refined.point);
        return refined;
    }

    private static void moveIfBetter(Candidate candidate, Stop stop, double position, double score) {
        if (score > candidate.score) {
            candidate.score = score;
            stop.position = position;
        }
    }

    /**
     * One end of a range, returned as a range of that single value. It allows for two limits at which no fit exists:
     * all units equal, and a unit at zero.
     */
    private Range end(Box box, Candidate candidate, double floor, boolean proven) {
        double score = candidate.score;
        if (box.greatestLower() <= box.leastUpper()) {
            for (double time : new double[] {box.greatestLower(), box.leastUpper()}) {
                double limit = candidate.side * candidate.quantity.atConstant().applyAsDouble(time);
                score = Double.isNaN(limit) ? score : Math.max(score, Math.max(limit, -Double.MAX_VALUE));
            }
        }
        if (floor > 0 && Double.isFinite(score) && runsAwayAtZero(box, candidate, floor)) {
            score = Double.POSITIVE_INFINITY;
        }
        double value = score == Double.NEGATIVE_INFINITY
                ? Double.NaN
                : candidate.quantity.unlink().applyAsDouble(candidate.side * score);
        boolean certain = proven || score == Double.POSITIVE_INFINITY;
        return new Range(value, value, certain, certain);
    }

    /**
     * Whether the quantity diverges as units go to zero. It does if it keeps rising, hardly slowing, as they go to
     * 1e-10, 1e-20 and 1e-40 of the greatest time.
     */
    private boolean runsAwayAtZero(Box box, Candidate candidate, double floor) {
        double[] point = box.upper().clone();
        double scale = Arrays.stream(point).max().orElseThrow();
        for (int trial = 0; trial < 2; trial++) {
            double[] scores = new double[3];
            for (int i = 0; i < scores.length; i++) {
                // First a single unit, then all that can.
                for (int unit = 0, moved = 0; unit < point.length && (trial == 1 || moved == 0); unit++) {
                    if (box.lower()[unit] == floor) {
                        point[unit] = scale * Elementary.pow(1e-10, 1 << i);
                        moved++;
                    }
                }
                scores[i] = candidate.scoreOf(probe.at(point));
            }
            if (scores[1] - scores[0] > 1e-3 && scores[2] - scores[1] > 0.8 * (scores[1] - scores[0])) {
                return true;
            }
        }
        return false;
    }
}
