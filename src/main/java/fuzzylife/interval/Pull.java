package fuzzylife.interval;

import fuzzylife.estimand.Target;
import fuzzylife.estimate.Accuracy;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.search.Budget;
import fuzzylife.search.Climber;
import fuzzylife.search.JointStart;
import fuzzylife.search.Maximiser;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Maximises ℓ - stiffness (g - ψ)² / 2 for a target's link g. Every such maximum lies on g's profile, whatever ψ and
 * the stiffness are, so moving ψ walks along the profile without ever solving g = constant.
 */
final class Pull {
    private static final int MOST_TANGENTS = 10;
    private static final int MOST_STEPS = 25;
    /** In units. A coordinate that has gone so far without settling is running to a limit. */
    static final double FAR = 9;
    /** The budget of evaluations for one end. About ten are usual, and hundreds where a parameter runs to a limit. */
    private static final int EVALUATIONS = 2000;
    /** The search for a built-in threshold takes this many times more. */
    private static final int WITH_THRESHOLD = 50;

    private final Coordinates coordinates;
    private final JointLikelihood likelihood;
    private final JointStart start;
    private final Maximiser maximiser;
    /** Used in place of the maximiser for a model that is not built in; else null. */
    private final @Nullable Climber climber;

    private final double step;
    private final double tolerance;
    private final double[] linkGradient;
    private final double[] linkHessian;
    private final double[] best;
    private Budget budget;
    private @Nullable TargetLink link;
    private boolean onTangents;
    private double goal;
    private double stiffness;
    private double value;
    private double highestAtInfinity;

    Pull(
            Coordinates coordinates,
            JointLikelihood likelihood,
            JointStart start,
            @Nullable Climber climber,
            Accuracy accuracy) {
        this.coordinates = coordinates;
        this.likelihood = likelihood;
        this.start = start;
        this.climber = climber;
        // Only the height of each maximum is needed, which errs by the square of the point's error.
        step = climber == null ? 5 * accuracy.likelihoodStep : Math.sqrt(accuracy.profileMiss) / 5;
        tolerance = accuracy.profileMiss;
        maximiser = new Maximiser(coordinates.size(), step, true);
        linkGradient = new double[coordinates.size()];
        linkHessian = new double[coordinates.size() * coordinates.size()];
        best = linkGradient.clone();
        budget = new Budget(likelihood, 0);
    }

    void load(double[] peak) {
        System.arraycopy(peak, 0, best, 0, best.length);
        if (climber == null) {
            maximiser.prepare(start, peak);
        }
    }

    /** Begins a search with a new budget. */
    void aimAt(TargetLink newLink, Target target) {
        link = newLink;
        if (climber != null) {
            climber.clearFences();
        }
        boolean hasThreshold = climber == null && coordinates.freeThreshold() >= 0;
        onTangents = hasThreshold
                && !coordinates.joint().isOneSample()
                && !target.functionals().isEmpty();
        budget = new Budget(likelihood, EVALUATIONS * (hasThreshold ? WITH_THRESHOLD : 1));
        highestAtInfinity = Double.NEGATIVE_INFINITY;
    }

    boolean isSpent() {
        return budget.isSpent();
    }

    /** The penalised value of the last climb. */
    double value() {
        return value;
    }

    /**
     * The highest log-likelihood so far at a point where the link is infinite or about to be, on the side of the pull.
     */
    double highestAtInfinity() {
        return highestAtInfinity;
    }

    /**
     * Moves {@code x} to the maximum. The search for a built-in threshold takes hundreds of evaluations, too many for
     * the integrals of a stress-strength link. There it climbs on the link's tangent, until the two agree at the top.
     */
    Newton.Result climb(double[] x, double newGoal, double newStiffness) {
        goal = newGoal;
        stiffness = newStiffness;
        TargetLink own = Objects.requireNonNull(link);
        if (!onTangents) {
            return maximise(penalised(own), x);
        }
        for (int round = 0; round < MOST_TANGENTS; round++) {
            Objective model = tangent(own, x.clone());
            Newton.Result result = maximise(penalised(model), x);
            if (Math.abs(model.evaluate(x, linkGradient, linkHessian) - own.at(x)) * Math.sqrt(stiffness)
                    < tolerance / 10) {
                return result;
            }
        }
        return Newton.Result.STALLED;
    }

    /** Whether a parameter of a built-in family has run half the way to where a double overflows. */
    boolean hasLeftTheDoubles(double[] x) {
        return climber == null
                && IntStream.range(0, x.length)
                        .anyMatch(i -> coordinates.describe(i).least() == 0
                                && Math.abs(x[i] - best[i]) > ProfileWalk.FARTHEST_LINK / 2);
    }

    boolean isOnTangents() {
        return onTangents;
    }

    private Newton.Result maximise(Objective objective, double[] x) {
        if (climber == null) {
            Newton.Result result = maximiser.maximise(objective, x);
            value = maximiser.value();
            return result;
        }
        Newton.Result result = climber.maximise(objective, x, Climber.NONE_HELD, step, MOST_STEPS);
        int runner = result == Newton.Result.CONVERGED ? Climber.NONE_HELD : runner(x);
        if (runner != Climber.NONE_HELD) {
            climber.fence(objective, x, runner, best);
            result = climber.maximise(objective, x, Climber.NONE_HELD, step, MOST_STEPS);
        }
        value = climber.singularCoordinate(x) < 0 ? climber.newton().value() : Double.NaN;
        return Double.isNaN(value) ? Newton.Result.STALLED : result;
    }

    /** The coordinate that has gone farthest from the peak, other than the target itself, if any has gone far. */
    private int runner(double[] x) {
        double[] units = Objects.requireNonNull(climber).unitsAt(best);
        boolean isCoordinate =
                Arrays.stream(linkGradient).filter(slope -> slope != 0).count() == 1;
        return IntStream.range(0, x.length)
                .filter(i -> (!isCoordinate || linkGradient[i] == 0) && Math.abs(x[i] - best[i]) > FAR * units[i])
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(x[i] - best[i]) / units[i]))
                .orElse(Climber.NONE_HELD);
    }

    private Objective tangent(TargetLink own, double[] from) {
        double[] slopes = new double[from.length];
        double height = own.evaluate(from, slopes, linkHessian);
        return (point, gradient, hessian) -> {
            System.arraycopy(slopes, 0, gradient, 0, from.length);
            Arrays.fill(hessian, 0);
            double sum = height;
            for (int i = 0; i < from.length; i++) {
                sum += slopes[i] * (point[i] - from[i]);
            }
            return sum;
        };
    }

    private Objective penalised(Objective linked) {
        return (point, gradient, hessian) -> {
            double height = budget.evaluate(point, gradient, hessian);
            if (!Double.isFinite(height)) {
                return height;
            }
            double miss = linked.evaluate(point, linkGradient, linkHessian) - goal;
            if (Double.isInfinite(miss)
                    && miss * (goal - Objects.requireNonNull(link).at(best)) > 0) {
                highestAtInfinity = Math.max(highestAtInfinity, height);
            }
            int size = point.length;
            for (int row = 0; row < size; row++) {
                gradient[row] -= stiffness * miss * linkGradient[row];
                for (int column = 0; column < size; column++) {
                    int entry = row * size + column;
                    hessian[entry] -=
                            stiffness * (linkGradient[row] * linkGradient[column] + miss * linkHessian[entry]);
                }
            }
            return height - stiffness * miss * miss / 2;
        };
    }
}
