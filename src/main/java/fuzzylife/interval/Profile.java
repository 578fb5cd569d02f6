package fuzzylife.interval;

import fuzzylife.estimand.Link;
import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Fit;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.numerics.Differences;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.search.JointStart;
import fuzzylife.search.Maximiser;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Inverts the likelihood ratio for any target g. Every maximum of ℓ - (g - ψ)² / 2ε² lies on g's profile, whatever ψ
 * and ε are, so moving ψ walks along the profile without ever solving g = constant.
 */
final class Profile {
    private static final int MOST_ROUNDS = 70;
    private static final int MOST_TANGENTS = 10;

    /** Beyond this, the exponential of a link leaves the range of doubles. */
    private static final double FARTHEST_LINK = 650;

    /** A likelihood that has not fallen far enough within this many standard errors never does. */
    private static final double FARTHEST_ERRORS = 500;

    /** 1 / ε² at first, in units of the target's information. The maximum then goes four fifths of the way to ψ. */
    private static final double FIRST_STIFFNESS = 4;

    /** The first point is at most this many units from the best in any coordinate, where the likelihood is still finite. */
    private static final double SAFE_MOVE = 0.7;

    /** In units; the step for the link's derivatives by differences, near the fourth root of the rounding error. */
    private static final double DIFFERENCE_STEP = 1e-4;

    /** Until the end is bracketed, ψ goes at most this many times as far as before, so that each climb starts near its top. */
    private static final double MOST_GROWTH = 2.5;

    /** The maximum has jumped once ψ is pinned to this share of the gap between the points on the two sides of the end. */
    private static final double JUMP_SHARE = 0.02;

    /** After a jump, the pull is made this much stiffer. A stiff pull slows each climb, so it rises only as needed. */
    private static final double STIFFENING = 8;

    private final Coordinates coordinates;
    private final JointLikelihood likelihood;
    private final Maximiser maximiser;
    private final JointStart start;
    private final Targets targets;
    private final Differences link;
    private final double tolerance;
    private final int size;
    private final double[] best;
    private final double[] covariance;
    private final double[] steps;
    private final double[] x;
    private final double[] values;
    private final double[] linkGradient;
    private final double[] linkHessian;
    private double peak;
    private int target;
    private double pull;
    private double stiffness;

    Profile(Coordinates coordinates, Targets targets, Accuracy accuracy) {
        this.coordinates = coordinates;
        this.targets = targets;
        likelihood = new JointLikelihood(coordinates, true);
        // Only the height of each maximum is needed, which errs by the square of the point's error.
        maximiser = new Maximiser(coordinates.size(), 5 * accuracy.likelihoodStep, true);
        start = new JointStart(coordinates);
        tolerance = accuracy.profileMiss;
        size = coordinates.size();
        best = new double[size];
        covariance = new double[size * size];
        steps = new double[size];
        x = new double[size];
        values = new double[coordinates.parameters()];
        linkGradient = new double[size];
        linkHessian = new double[size * size];
        link = new Differences(this::linksAt, steps);
    }

    void load(Strata data, Fit fit) {
        likelihood.load(data);
        coordinates.fromValues(fit.values(), best);
        maximiser.prepare(start.measure(data), best);
        peak = fit.logLikelihood();
        start.setUnits(best, steps);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                int a = coordinates.parameter(row);
                int b = coordinates.parameter(column);
                covariance[row * size + column] = fit.covariance()[a * values.length + b]
                        / coordinates.domain(a).slope(fit.values()[a])
                        / coordinates.domain(b).slope(fit.values()[b]);
            }
            steps[row] *= DIFFERENCE_STEP;
        }
    }

    /**
     * The target's value where the signed root of the likelihood ratio is {@code root}, counted along its link. It is
     * the end of the target's range if the likelihood never falls that far, and NaN if the search fails.
     */
    double end(int sought, double root) {
        target = sought;
        double centre = link.evaluate(best, linkGradient, linkHessian);
        double variance = 0;
        for (int row = 0; row < size; row++) {
            x[row] = 0;
            for (int column = 0; column < size; column++) {
                x[row] += covariance[row * size + column] * linkGradient[column];
            }
            variance += x[row] * linkGradient[row];
        }
        Link scale = targets.get(target).link();
        if (Arrays.stream(linkGradient).allMatch(slope -> slope == 0)
                && Arrays.stream(linkHessian).allMatch(bend -> bend == 0)) {
            // It depends on fixed parameters alone.
            return scale.unlink(centre);
        }
        double standardError = Math.sqrt(variance);
        if (!(standardError > 0 && Double.isFinite(centre + standardError))) {
            return Double.NaN;
        }
        // Start at Wald's end, or as far toward it as is safe.
        double farthest = 0;
        for (int row = 0; row < size; row++) {
            farthest = Math.max(farthest, Math.abs(x[row] * root / standardError) * DIFFERENCE_STEP / steps[row]);
        }
        double share = Math.min(1, SAFE_MOVE / farthest);
        Arrays.setAll(x, row -> best[row] + share * x[row] * root / standardError);
        stiffness = FIRST_STIFFNESS / variance;
        return scale.unlink(walk(centre, Math.signum(root), Math.abs(root), standardError, share));
    }

    /**
     * Moves ψ until the root of the likelihood ratio is {@code goal}. The reach is ψ's distance from the centre; inside
     * and outside are the reaches that have fallen short and gone too far.
     */
    private double walk(double centre, double side, double goal, double standardError, double firstShare) {
        double reach = (1 + 1 / FIRST_STIFFNESS) * firstShare * goal * standardError;
        double inside = 0;
        double insideDistance = 0;
        double outside = Double.POSITIVE_INFINITY;
        double[] lastInside = best.clone();
        // At the last maximum that was inside: how far the log-likelihood had fallen, and how fast it was falling.
        double fallen = 0;
        double falling = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            pull = centre + side * reach;
            Newton.Result result = climb();
            boolean converged = result == Newton.Result.CONVERGED;
            double distance = side * (linkAt(x) - centre);
            double force = stiffness * (reach - distance);
            double root = Math.sqrt(2 * Math.max(0, peak - maximiser.value() - force * (reach - distance) / 2));
            // Newton's step for the root, whose slope along the link is force / root.
            double next = distance + (goal - root) * root / force;
            if (Double.isNaN(reach) || reach <= 0) {
                break;
            }
            if (Math.abs(root - goal) < (converged ? tolerance : tolerance / 10)) {
                return centre + side * next;
            }
            if (!converged && hasLeftTheDoubles() && fallen + falling * (distance - insideDistance) < goal * goal / 2) {
                // The profile levels off along a ridge to a limiting law, as a Weibull's does under late entry.
                return side * Double.POSITIVE_INFINITY;
            }
            if (root < goal) {
                inside = reach;
                insideDistance = distance;
                if (converged) {
                    System.arraycopy(x, 0, lastInside, 0, size);
                    fallen = root * root / 2;
                    falling = force;
                }
                if (distance > FARTHEST_ERRORS * standardError
                        || (targets.get(target).link() != Link.IDENTITY && side * pull > FARTHEST_LINK)) {
                    // Tangents that never agreed prove nothing about the likelihood out there.
                    return climbsOnTangents() && !converged ? Double.NaN : side * Double.POSITIVE_INFINITY;
                }
            } else {
                outside = reach;
            }
            if (!converged) {
                // Going on from there would follow another parameter toward its limit, until the likelihood is all
                // rounding.
                System.arraycopy(lastInside, 0, x, 0, size);
            }
            if (outside - inside < JUMP_SHARE * (outside - insideDistance) && Double.isFinite(outside)) {
                // The maximum jumps across the end, where the profile is not concave; a stiffer pull follows it.
                reach = insideDistance + (outside - insideDistance) / 2;
                inside = insideDistance;
                outside = Double.POSITIVE_INFINITY;
                stiffness *= STIFFENING;
                System.arraycopy(lastInside, 0, x, 0, size);
                continue;
            }
            double proposed = next + force * goal / root / stiffness;
            boolean safe = proposed > inside && proposed < Math.min(outside, MOST_GROWTH * reach);
            reach = safe ? proposed : Double.isFinite(outside) ? (inside + outside) / 2 : MOST_GROWTH * reach;
        }
        return Double.NaN;
    }

    private boolean hasLeftTheDoubles() {
        return IntStream.range(0, size)
                .anyMatch(i -> coordinates.domain(coordinates.parameter(i)).least() == 0
                        && Math.abs(x[i] - best[i]) > FARTHEST_LINK / 2);
    }

    /**
     * Moves {@code x} to the maximum under the present pull. The search for a threshold takes hundreds of evaluations,
     * too many for the integrals of a stress-strength link. There it climbs on the link's tangent, until the two agree at the top.
     */
    private Newton.Result climb() {
        if (!climbsOnTangents()) {
            return maximiser.maximise(penalised(link), x);
        }
        for (int round = 0; round < MOST_TANGENTS; round++) {
            Objective model = tangent();
            Newton.Result result = maximiser.maximise(penalised(model), x);
            if (Math.abs(model.evaluate(x, linkGradient, linkHessian) - linkAt(x)) * Math.sqrt(stiffness)
                    < tolerance / 10) {
                return result;
            }
        }
        return Newton.Result.STALLED;
    }

    private boolean climbsOnTangents() {
        return coordinates.freeThreshold() >= 0
                && !coordinates.joint().isOneSample()
                && !targets.get(target).functionals().isEmpty();
    }

    private Objective tangent() {
        double[] from = x.clone();
        double[] slopes = new double[size];
        double height = link.evaluate(from, slopes, linkHessian);
        return (point, gradient, hessian) -> {
            System.arraycopy(slopes, 0, gradient, 0, size);
            Arrays.fill(hessian, 0);
            double value = height;
            for (int i = 0; i < size; i++) {
                value += slopes[i] * (point[i] - from[i]);
            }
            return value;
        };
    }

    private Objective penalised(Objective linked) {
        return (point, gradient, hessian) -> penalised(linked, point, gradient, hessian);
    }

    private double penalised(Objective linked, double[] point, double[] gradient, double[] hessian) {
        double value = likelihood.evaluate(point, gradient, hessian);
        double miss = linked.evaluate(point, linkGradient, linkHessian) - pull;
        for (int row = 0; row < size; row++) {
            gradient[row] -= stiffness * miss * linkGradient[row];
            for (int column = 0; column < size; column++) {
                int entry = row * size + column;
                hessian[entry] -= stiffness * (linkGradient[row] * linkGradient[column] + miss * linkHessian[entry]);
            }
        }
        return value - stiffness * miss * miss / 2;
    }

    private void linksAt(double[][] points, int count, double[] links) {
        double[] point = new double[size];
        for (int i = 0; i < count; i++) {
            for (int row = 0; row < size; row++) {
                point[row] = points[row][i];
            }
            links[i] = linkAt(point);
        }
    }

    private double linkAt(double[] point) {
        coordinates.toValues(point, values);
        return targets.linked(target, values);
    }
}
