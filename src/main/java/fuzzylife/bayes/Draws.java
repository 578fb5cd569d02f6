package fuzzylife.bayes;

import fuzzylife.estimate.Failure;
import fuzzylife.likelihood.Care;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A posterior as {@link WeightedDraws}, or as the draws of {@link Chains}. Draws cannot show what lies beyond them, so
 * the {@link Crest} of each entry is followed into both tails. Its points there join the cloud, under the trial weights
 * only.
 */
final class Draws {
    private static final double STEP = 0.75;

    /** A crest is left where its weight falls below this share of the mode's. */
    private static final double LEAST_WEIGHT = 1e-14;

    /** A crest's point joins the cloud only if its share of the mass is below this, too rare for a draw to reach. */
    private static final double MOST_WEIGHT = 1e-7;

    /** The share of an entry's mass that Laplace's method may find beyond all draws. */
    private static final double MOST_MISSED = 0.05;

    /** Weighted draws reach far into the tails, so any real mass beyond them is on a plateau. */
    private static final double MOST_MISSED_BY_WEIGHTS = 0.01;
    /**
     * On a log scale, a distance from the mode beyond which a density that cannot be computed is put down to rounding,
     * and a weight that rises is taken for a plateau.
     */
    private static final double FAR = 15;

    /** Below this share of the mass, a rising weight may be an error of Laplace's method, and not a plateau. */
    private static final double LEAST_PLATEAU = 1e-8;

    private static final Failure NOT_MIXED =
            new Failure("chains-not-mixed", "the chains have not mixed; raise draws and burn-in, or use firmer priors");

    private static final Failure MISSED = new Failure(
            NOT_MIXED.reason(),
            "the chains have missed a far part of the posterior that holds real mass; use firmer priors");

    private record Point(List<Double> position, double weight) {}

    final Cloud cloud;
    private final Posterior posterior;
    private final Chains chains;
    private final int wanted;
    private @Nullable WeightedDraws weighted;
    /** The last posterior's draws, from importance sampling if {@link #isWeighted} and else from the chains. */
    private double[][] points;

    private boolean isWeighted;
    private int count;
    private final List<Point> tails = new ArrayList<>();
    private final boolean mayBeImproper;
    private boolean missedMass;

    Draws(Posterior posterior, int parameters, Bayes settings) {
        this.posterior = posterior;
        mayBeImproper = settings.priors().anyImproper();
        chains = new Chains(posterior, settings.draws(), settings.burnIn());
        wanted = settings.draws();
        points = chains.draws;
        cloud = new Cloud(posterior.size, parameters);
    }

    /** The posterior of a target, from a column that begins with its value at each draw. */
    Marginal marginal(double[] column) {
        return isWeighted ? new WeightedMarginal(column, cloud.weights, count) : new DrawnMarginal(column, count);
    }

    /** Draws by importance sampling. False if the result is in any doubt, so that chains must be run. */
    boolean weigh(Mode mode, RandomStream stream) {
        WeightedDraws own = weighted == null ? new WeightedDraws(posterior, wanted) : weighted;
        weighted = own;
        if (mode.rival != null || !own.run(mode, stream)) {
            return false;
        }
        // A cheaper likelihood is known to hold only near the mode, and the tails are next.
        posterior.setCare(Care.FULL);
        isWeighted = true;
        points = own.positions;
        count = own.count;
        return fillCloud(mode, draw -> own.weights[draw]) && !missedMass;
    }

    /** Draws by Markov chains. False if the posterior's mass does not die away in some tail. */
    boolean run(Mode mode, RandomStream stream) {
        chains.run(mode, stream);
        isWeighted = false;
        points = chains.draws;
        count = Chains.COUNT * chains.length;
        return fillCloud(mode, draw -> 1.0 / count);
    }

    private boolean fillCloud(Mode mode, IntToDoubleFunction weights) {
        tails.clear();
        missedMass = false;
        for (int entry = 0; entry < posterior.size; entry++) {
            if (!followTails(mode, entry)) {
                return false;
            }
        }
        cloud.setCount(count + tails.size());
        for (int entry = 0; entry < posterior.size; entry++) {
            System.arraycopy(points[entry], 0, cloud.positions[entry], 0, count);
        }
        Arrays.setAll(cloud.weights, point -> point < count ? weights.applyAsDouble(point) : 0);
        System.arraycopy(cloud.weights, 0, cloud.trialWeights, 0, cloud.count);
        for (int i = 0; i < tails.size(); i++) {
            cloud.trialWeights[count + i] = tails.get(i).weight;
            for (int entry = 0; entry < posterior.size; entry++) {
                cloud.positions[entry][count + i] = tails.get(i).position.get(entry);
            }
        }
        posterior.values(cloud.positions, cloud.count, 1, cloud.values);
        cloud.lookBeyondHorizon(posterior);
        return cloud.normalise(cloud.trialWeights);
    }

    private boolean followTails(Mode mode, int entry) {
        Crest crest = new Crest(posterior, mode, entry);
        double scale = posterior.range(entry).scale(mode.deviation(entry));
        List<Point> walked = new ArrayList<>();
        double total = 0;
        for (int side = -1; side <= 1; side += 2) {
            crest.restart();
            crest.moveTo(mode.position[entry]);
            double atMode = crest.logMarginal();
            double weight = 1;
            total += 0.5;
            for (int steps = 1; weight > LEAST_WEIGHT && steps * STEP <= Grid.Reach.FAR.farthest; steps++) {
                double way = scale * Lattice.offset(steps * STEP);
                crest.moveTo(mode.position[entry] + side * way);
                boolean brokeDown = Double.isInfinite(crest.height)
                        && posterior.range(entry).isLogarithmic()
                        && way > FAR
                        && weight > MOST_MISSED * total;
                double before = weight;
                weight = Elementary.exp(crest.logMarginal() - atMode) * Lattice.slope(steps * STEP);
                boolean isLast = (steps + 1) * STEP > Grid.Reach.FAR.farthest;
                // Under an improper prior, a weight that still rises this far out may go on for ever.
                boolean isOnPlateau = mayBeImproper
                        && posterior.range(entry).isLogarithmic()
                        && way > FAR
                        && weight > before
                        && weight > LEAST_PLATEAU * total;
                if (brokeDown || isOnPlateau || (isLast && !Grid.diesAway(weight / total))) {
                    return false;
                }
                total += weight;
                walked.add(new Point(Arrays.stream(crest.position).boxed().toList(), weight));
            }
        }
        DoubleSummaryStatistics drawn = Arrays.stream(points[entry], 0, count).summaryStatistics();
        double missed = 0;
        for (Point point : walked) {
            double share = point.weight / total;
            if (point.position.get(entry) < drawn.getMin() || point.position.get(entry) > drawn.getMax()) {
                missed += share;
                if (share < MOST_WEIGHT && share > LEAST_WEIGHT) {
                    tails.add(new Point(point.position, share));
                }
            }
        }
        // Even good chains leave mass of the order 1 / count beyond their extreme draws.
        missedMass |= missed > (isWeighted ? MOST_MISSED_BY_WEIGHTS : MOST_MISSED + 100.0 / count);
        return true;
    }

    /** Why the draws may not stand for the posterior, or null. */
    @Nullable
    Failure doubt() {
        boolean unmixed = !isWeighted
                && Arrays.stream(chains.draws)
                        .anyMatch(entry -> convergence(entry).hasFailed(count));
        return unmixed ? NOT_MIXED : missedMass ? MISSED : null;
    }

    /** How well the chains have mixed, from a column that begins with a value at each draw. */
    Convergence convergence(double[] column) {
        return Convergence.of(column, Chains.COUNT, chains.length);
    }
}
