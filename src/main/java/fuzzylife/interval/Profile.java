package fuzzylife.interval;

import fuzzylife.estimand.Link;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Fit;
import fuzzylife.family.Admissible;
import fuzzylife.family.Parameter;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Normal;
import fuzzylife.search.Budget;
import fuzzylife.search.Climber;
import fuzzylife.search.JointStart;
import fuzzylife.search.Ridge;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Inverts the likelihood ratio for any target: its least and greatest value over the region where the likelihood is
 * high enough.
 */
final class Profile {
    /**
     * The first point is at most this many units from the best in any coordinate, where the likelihood is still finite.
     */
    private static final double SAFE_MOVE = 0.7;
    /** A stand-in, in units, for the standard error of a coordinate at an edge. It only sizes the first steps. */
    private static final double MOVE_FROM_EDGE = 0.1;
    /** The budget of likelihood evaluations for the {@link Region}'s survey, for each coordinate. */
    private static final int EVALUATIONS = 1000;

    private final Coordinates coordinates;
    private final Targets targets;
    private final JointLikelihood likelihood;
    private final JointStart start;
    private final @Nullable Climber climber;
    private final @Nullable Region region;
    private final Pull pull;
    private final double tolerance;
    private final Map<Integer, TargetLink> links = new HashMap<>();
    private final double level;
    private final double root;
    private final int size;
    private final double[] best;
    private final double[] covariance;
    private final double[] units;
    /** The coordinates whose estimate is the failure time at which the support begins or ends. */
    private final boolean[] onData;

    private double peak;

    Profile(Coordinates coordinates, Targets targets, Accuracy accuracy, double level) {
        this.coordinates = coordinates;
        this.targets = targets;
        this.level = level;
        root = Normal.quantile((1 + level) / 2);
        likelihood = new JointLikelihood(coordinates, true);
        start = new JointStart(coordinates);
        climber = coordinates.joint().isBuiltIn() ? null : new Climber(coordinates, start);
        Admissible admissible = new Admissible(coordinates.joint());
        double[] values = new double[coordinates.parameters()];
        region = climber == null
                ? null
                : new Region(new Ridge(climber, x -> {
                    coordinates.toValues(x, values);
                    return admissible.isCertain() || admissible.objection(values) == null;
                }));
        pull = new Pull(coordinates, likelihood, start, climber, accuracy);
        tolerance = accuracy.profileMiss;
        size = coordinates.size();
        best = new double[size];
        covariance = new double[size * size];
        units = new double[size];
        onData = new boolean[size];
    }

    void load(Strata data, Fit fit) {
        likelihood.load(data);
        coordinates.fromValues(fit.values(), best);
        peak = fit.logLikelihood();
        start.measure(data).setUnits(best, units);
        pull.load(best);
        System.arraycopy(fit.covarianceOf(coordinates), 0, covariance, 0, covariance.length);
        if (climber != null && region != null) {
            start.calibrate(best);
            climber.clearFences();
            climber.keepSupportRound(data);
            for (int i = 0; i < size; i++) {
                onData[i] = covariance[i * (size + 1)] == 0 && climber.stepOffData(i, best);
            }
            climber.keepOffSingularData(likelihood, best);
            region.survey(
                    new Budget(likelihood, EVALUATIONS * size),
                    new Ridge.Point(best, peak, 0, 0),
                    covariance,
                    peak - root * root / 2);
            for (int i = 0; i < size; i++) {
                boolean pinned = covariance[i * (size + 1)] == 0;

                covariance[i * (size + 1)] += pinned ? MOVE_FROM_EDGE * MOVE_FROM_EDGE * units[i] * units[i] : 0;
            }
        }
    }

    /**
     * The end of a target's interval on one side of its link. It is the end of the target's range if the likelihood
     * never falls far enough, and NaN if the search fails.
     */
    double end(int index, int side) {
        Target target = targets.get(index);
        TargetLink link = links.computeIfAbsent(index, unused -> new TargetLink(coordinates, targets, index));
        link.setUnits(units);
        double[] gradient = new double[size];
        double[] hessian = new double[size * size];
        double centre = link.evaluate(best, gradient, hessian);
        if (Arrays.stream(gradient).allMatch(slope -> slope == 0)
                && Arrays.stream(hessian).allMatch(bend -> bend == 0)) {
            // The target is flat at the peak. Either it depends on fixed parameters alone, and its interval is a point;
            // or it is flat only locally, as R is before a threshold, and there is no slope to follow.
            boolean varies = region != null
                    && region.farthest(x -> link.at(x) == centre ? Double.NaN : 0)
                            .isPresent();
            return varies ? Double.NaN : target.link().unlink(centre);
        }
        // The direction V ∇g leads from the peak to the end of Wald's interval, and ∇g' V ∇g is the link's variance.
        double[] direction = new double[size];
        double variance = 0;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                direction[row] += covariance[row * size + column] * gradient[column];
            }
            variance += direction[row] * gradient[row];
        }
        if (!(variance > 0 && Double.isFinite(centre + variance))) {
            return Double.NaN;
        }
        ProfileWalk.Quest quest =
                new ProfileWalk.Quest(link, target.link(), peak, centre, Math.sqrt(variance), side, goal(target));
        double end = target.link().unlink(centre + side * distance(quest, target, direction));
        Parameter parameter =
                target.isParameter() ? coordinates.joint().parameters().get(target.parameter()) : null;
        return parameter == null ? end : Math.max(parameter.least(), Math.min(parameter.greatest(), end));
    }

    /**
     * The value of √(2 × fall of the log-likelihood) at the interval's ends. The fall is usually χ²₁ / 2, but it is a
     * standard exponential for an end of the support that is estimated by a failure time.
     */
    private double goal(Target target) {
        boolean jumps = target.isParameter() && onData[coordinates.coordinate(target.parameter())];
        return jumps ? Math.sqrt(-2 * Elementary.log1p(-level)) : root;
    }

    private double distance(ProfileWalk.Quest quest, Target target, double[] direction) {
        double unit = quest.scale() == Link.IDENTITY ? quest.standardError() : 1;
        if (region != null && region.isUnbounded(x -> quest.distance(x) / unit)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] farthest =
                region == null ? best : region.farthest(quest::distance).orElse(best);
        if (quest.distance(farthest) == Double.POSITIVE_INFINITY) {
            return Double.POSITIVE_INFINITY;
        }
        double distance = fromPeak(quest, target, direction);
        for (double[] rival : region == null ? List.<double[]>of() : region.rivals()) {
            double other = distance < Double.POSITIVE_INFINITY ? from(rival, quest, target) : Double.NaN;
            distance = other > distance ? other : distance;
        }
        boolean passed = region != null && !(distance >= quest.distance(farthest) - 1e-3 * quest.standardError());
        return passed ? from(farthest, quest, target) : distance;
    }

    /** Starts at Wald's end, or as far toward it as is safe. */
    private double fromPeak(ProfileWalk.Quest quest, Target target, double[] direction) {
        double stretch = quest.side() * quest.goal() / quest.standardError();
        double farthest = IntStream.range(0, size)
                .mapToDouble(i -> Math.abs(direction[i] * stretch) / units[i])
                .max()
                .orElseThrow();
        double share = Math.min(1, SAFE_MOVE / farthest);
        double[] x = new double[size];
        Arrays.setAll(x, i -> best[i] + share * direction[i] * stretch);
        for (int i = 0; i < size && climber != null; i++) {
            x[i] = climber.shortOfData(i, best[i], x[i]);
        }
        pull.aimAt(quest.link(), target);
        return new ProfileWalk(pull, quest, best, tolerance)
                .end(x, (1 + 1 / ProfileWalk.FIRST_STIFFNESS) * share * quest.goal() * quest.standardError());
    }

    private double from(double[] inside, ProfileWalk.Quest quest, Target target) {
        pull.aimAt(quest.link(), target);
        return new ProfileWalk(pull, quest, inside, tolerance)
                .end(inside.clone(), quest.distance(inside) + quest.standardError() / 2);
    }
}
