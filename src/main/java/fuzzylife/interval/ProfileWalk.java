package fuzzylife.interval;

import fuzzylife.estimand.Link;
import fuzzylife.numerics.Newton;
import org.jspecify.annotations.Nullable;

/**
 * Follows one target's profile to one side, by moving the point ψ toward which a {@link Pull} draws its link. It stops
 * when the root of the likelihood ratio, √(2 × fall of the log-likelihood), reaches a goal.
 */
final class ProfileWalk {
    private static final int MOST_ROUNDS = 70;
    /** Beyond this, the exponential of a link leaves the range of doubles. */
    static final double FARTHEST_LINK = 650;
    /** A likelihood that has not fallen far enough within this many standard errors never does. */
    private static final double FARTHEST_ERRORS = 500;
    /** The first stiffness, times the link's variance. The maximum then moves four fifths of the way to ψ. */
    static final double FIRST_STIFFNESS = 4;
    /**
     * Until the end is bracketed, ψ goes at most this many times as far as before, so that each climb starts near its
     * top.
     */
    private static final double MOST_GROWTH = 2.5;
    /**
     * If ψ's bracket shrinks to this share of the gap that is left to search, the maximum has jumped across the end.
     */
    private static final double JUMP_SHARE = 0.02;
    /** After a jump, the pull is made this much stiffer. A stiff pull slows each climb, so it rises only as needed. */
    private static final double STIFFENING = 8;

    /**
     * What is sought.
     *
     * @param centre the link at the peak
     * @param side 1 to raise the link, and -1 to lower it
     * @param goal the root of the likelihood ratio at the end
     */
    record Quest(
            TargetLink link, Link scale, double peak, double centre, double standardError, double side, double goal) {
        double distance(double[] x) {
            return side * (link.at(x) - centre);
        }

        double cutoff() {
            return peak - goal * goal / 2;
        }

        /** No end can lie further than this from the centre. */
        double horizon() {
            return scale == Link.IDENTITY ? FARTHEST_ERRORS * standardError : FARTHEST_LINK - side * centre;
        }
    }

    /**
     * One maximum under the pull.
     *
     * @param force how fast the log-likelihood falls along the link
     * @param root the root of the likelihood ratio there
     */
    private record Stop(boolean converged, double distance, double force, double root) {}

    private final Pull pull;
    private final Quest quest;
    private final double tolerance;
    private double stiffness;
    /** ψ's distance from the centre. The next two bracket it: the greatest that fell short, and the least too far. */
    private double reach;

    private double inside;
    private double outside = Double.POSITIVE_INFINITY;
    /** The farthest point at which the likelihood is known to be above the cutoff, and the last maximum that was. */
    private final double[] known;

    private double knownDistance;
    private @Nullable Stop lastInside;

    /** It sets out from a point at which the likelihood is above the cutoff. */
    ProfileWalk(Pull pull, Quest quest, double[] from, double tolerance) {
        this.pull = pull;
        this.quest = quest;
        this.tolerance = tolerance;
        stiffness = FIRST_STIFFNESS / (quest.standardError * quest.standardError);
        known = from.clone();
        knownDistance = quest.distance(from);
        inside = knownDistance;
    }

    /**
     * The distance of the end from the centre: infinite if the likelihood never falls so far, and NaN if the search
     * fails.
     *
     * @param x where the first climb begins
     */
    double end(double[] x, double firstReach) {
        reach = firstReach;
        for (int round = 0; round < MOST_ROUNDS && reach > inside && !pull.isSpent(); round++) {
            Stop stop = climb(x);
            // Newton's step for the root, whose slope along the link is force / root.
            double next = stop.distance + (quest.goal - stop.root) * stop.root / stop.force;
            if (Math.abs(stop.root - quest.goal) < (stop.converged ? tolerance : tolerance / 10)) {
                return stop.force > 0 && stop.converged ? next : stop.distance;
            }
            if (neverFalls(stop, x)) {
                // A climb on tangents that did not converge is no proof that the interval is unbounded.
                return pull.isOnTangents() && !stop.converged && !pull.hasLeftTheDoubles(x)
                        ? Double.NaN
                        : Double.POSITIVE_INFINITY;
            }
            if (isAtEndOfRange(stop)) {
                return stop.distance;
            }
            note(stop, x);
            if (outside - inside < JUMP_SHARE * (outside - knownDistance) && Double.isFinite(outside)) {
                if (outside - knownDistance < tolerance * quest.standardError) {
                    return knownDistance;
                }
                stiffen(x);
            } else {
                aim(next + stop.force * quest.goal / stop.root / stiffness);
            }
        }
        return Double.NaN;
    }

    private Stop climb(double[] x) {
        boolean converged = pull.climb(x, quest.centre + quest.side * reach, stiffness) == Newton.Result.CONVERGED;
        double distance = quest.distance(x);
        double force = stiffness * (reach - distance);
        double fall = quest.peak - pull.value() - force * (reach - distance) / 2;
        return new Stop(converged, distance, force, Math.sqrt(2 * Math.max(0, fall)));
    }

    private boolean neverFalls(Stop stop, double[] x) {
        if (pull.highestAtInfinity() > quest.cutoff() || (stop.root < quest.goal && stop.distance > quest.horizon())) {
            return true;
        }
        if (lastInside == null) {
            return false;
        }
        // A profile that is levelling off, as on a ridge to a limiting law, stays above its tangent.
        return stop.converged
                ? stop.force > 0 && stop.force < lastInside.force && staysAbove(stop, quest.horizon())
                : pull.hasLeftTheDoubles(x)
                        ? staysAbove(lastInside, stop.distance)
                        : isBlockedFarOut(stop) && staysAbove(lastInside, 2 * stop.distance);
    }

    /** Whether the target has grown by a factor of thousands, to where its formula can be followed no further. */
    private boolean isBlockedFarOut(Stop stop) {
        return stop.root < quest.goal && quest.scale != Link.IDENTITY && stop.distance > Pull.FAR;
    }

    private boolean staysAbove(Stop stop, double distance) {
        return stop.root < quest.goal
                && stop.root * stop.root / 2 + stop.force * (distance - stop.distance) < quest.goal * quest.goal / 2;
    }

    /** Whether the target is at the end of its range: an already strong pull was increased, and it did not move. */
    private boolean isAtEndOfRange(Stop stop) {
        return stop.converged
                && stop.root < quest.goal
                && lastInside != null
                && stop.force * quest.standardError > quest.goal
                && stop.force * Math.abs(stop.distance - lastInside.distance) < tolerance / 100;
    }

    private void note(Stop stop, double[] x) {
        if (stop.root < quest.goal) {
            inside = reach;
            lastInside = stop.converged ? stop : lastInside;
            if (stop.converged || stop.distance > knownDistance) {
                System.arraycopy(x, 0, known, 0, x.length);
                knownDistance = stop.distance;
            }
        } else {
            outside = reach;
        }
        if (!stop.converged) {
            // Go back to the last good point. From a failed climb, another parameter would run on toward its limit
            // until the likelihood is lost in rounding.
            System.arraycopy(known, 0, x, 0, x.length);
        }
    }

    /** The maximum jumps across the end where the profile is not concave; a stiffer pull follows it. */
    private void stiffen(double[] x) {
        reach = knownDistance + (outside - knownDistance) / 2;
        inside = knownDistance;
        outside = Double.POSITIVE_INFINITY;
        stiffness *= STIFFENING;
        System.arraycopy(known, 0, x, 0, x.length);
    }

    private void aim(double proposed) {
        double farthest = Math.max(MOST_GROWTH * reach, reach + quest.standardError);
        boolean safe = proposed > inside && proposed < Math.min(outside, farthest);
        reach = safe ? proposed : Double.isFinite(outside) ? (inside + outside) / 2 : farthest;
    }
}
