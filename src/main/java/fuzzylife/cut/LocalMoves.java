package fuzzylife.cut;

import fuzzylife.fuzzy.Box;
import fuzzylife.numerics.LineSearch;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Climbs by moving one unit within its interval, or two units to their other ends, until no such move helps. */
final class LocalMoves {
    /** Up to this many units, every unit and pair is tried even when each try is a fit. */
    static final int SMALL = 14;

    private static final int NEIGHBOURS = 2;
    private static final int MOST_SWEEPS = 30;

    private final Probe probe;
    private final Box box;

    LocalMoves(Probe probe, Box box) {
        this.probe = probe;
        this.box = box;
    }

    /** Improves a candidate. In a large box it tries only the units that the route moves near {@code position}. */
    void climb(Candidate candidate, Route route, double position) {
        int n = box.size();
        int next = route.left[route.stretch(position)];
        int[] doubtful = n <= SMALL
                ? route.leaving
                : Arrays.copyOfRange(route.leaving, Math.max(0, next - 1 - NEIGHBOURS), Math.min(n, next + NEIGHBOURS));
        probe.at(candidate.point);
        boolean improved = true;
        for (int sweep = 0; improved && sweep < (n <= SMALL ? MOST_SWEEPS : 3); sweep++) {
            double before = candidate.score;
            if (probe.isCheap() && n > SMALL && sweep == 0) {
                // A wide interval may be worth crossing from further along the route.
                int reach = Math.max(4 * NEIGHBOURS, n / 10);
                for (int place = Math.max(0, next - reach); place <= Math.min(n - 1, next + reach); place++) {
                    int unit = route.leaving[place];
                    tryMove(candidate, unit, opposite(candidate, unit), unit, 0);
                }
            }
            for (int i = 0; i < doubtful.length; i++) {
                moveAlone(candidate, doubtful[i]);
                for (int j = 0; j < i; j++) {
                    tryMove(
                            candidate,
                            doubtful[i],
                            opposite(candidate, doubtful[i]),
                            doubtful[j],
                            opposite(candidate, doubtful[j]));
                }
            }
            improved = candidate.score - before > 1e-9 * (1e-3 + Math.abs(before));
        }
    }

    private double opposite(Candidate candidate, int unit) {
        double lower = box.lower()[unit];
        double upper = box.upper()[unit];
        return candidate.point[unit] - lower < upper - candidate.point[unit] ? upper : lower;
    }

    private void moveAlone(Candidate candidate, int unit) {
        double lower = box.lower()[unit];
        double upper = box.upper()[unit];
        tryMove(candidate, unit, lower, unit, 0);
        tryMove(candidate, unit, upper, unit, 0);
        DoubleUnaryOperator score =
                value -> candidate.scoreOf(probe.changed(candidate.point, unit, value, unit, value));
        for (int direction = -1; direction <= 1; direction += 2) {
            double nudged = candidate.point[unit] + direction * 1e-3 * (upper - lower);
            if (nudged > lower && nudged < upper && candidate.isBeatenBy(score.applyAsDouble(nudged))) {
                double limit = direction < 0 ? lower : upper;
                double here = candidate.point[unit];
                tryMove(candidate, unit, nudged, unit, 0);
                double best =
                        LineSearch.maximum(score, Math.min(here, limit), Math.max(here, limit), 1e-5 * (upper - lower));
                tryMove(candidate, unit, best, unit, 0);
                return;
            }
        }
    }

    /** Moves a single unit when {@code other} is the same unit. */
    private void tryMove(Candidate candidate, int unit, double value, int other, double otherValue) {
        if (value == candidate.point[unit]) {
            return;
        }
        double score = candidate.scoreOf(probe.changed(candidate.point, unit, value, other, otherValue));
        if (candidate.isBeatenBy(score)) {
            candidate.point[other] = otherValue;
            candidate.point[unit] = value;
            candidate.score = score;
            if (probe.isCheap()) {
                probe.at(candidate.point);
            }
        }
    }
}
