package fuzzylife.bayes;

import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Care;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.RandomStream;
import fuzzylife.search.JointExistence;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes the posterior numerically: on a {@link Grid} for one or two parameters, and else as {@link Draws}. */
final class Integration implements Inference {
    private static final Failure IMPROPER = new Failure(
            "improper-posterior",
            "the posterior is improper: its mass does not die away in some direction; use a proper prior");

    /** The most rounds in which the hyperpriors' quadrature rules are refined, or their nodes reweighted. */
    private static final int MOST_ROUNDS = 40;

    /** How many points of a posterior check those rules. */
    private static final int CHECKED_POINTS = 15;

    private final Coordinates coordinates;
    private final Bayes settings;
    private final Posterior posterior;
    private final JointExistence existence;
    private final Grid near;
    private final Grid far;
    private final @Nullable NodePosteriors nodes;

    /**
     * Whether to try a near grid first. A family that is not built in may tend to a limiting law, and a vague prior can
     * put mass there that a near grid would miss.
     */
    private final boolean startsNear;

    final Accuracy accuracy;
    private @Nullable Draws draws;
    private @Nullable Mode mode;

    /** Null if the last posterior is in the draws. */
    private @Nullable Grid grid;

    private Grid.@Nullable Result farResult;

    Integration(Coordinates coordinates, Bayes settings, Accuracy accuracy) {
        this.coordinates = coordinates;
        this.settings = settings;
        this.accuracy = accuracy;
        posterior = new Posterior(coordinates, settings);
        existence = new JointExistence(coordinates);
        near = new Grid(posterior, coordinates.parameters(), accuracy, Grid.Reach.NEAR);
        far = new Grid(posterior, coordinates.parameters(), accuracy, Grid.Reach.FAR);
        nodes = settings.isAveraged() ? new NodePosteriors(posterior) : null;
        startsNear = accuracy == Accuracy.STUDY
                && settings.priors().hyperpriors().isEmpty()
                && (coordinates.joint().isBuiltIn() || !settings.priors().anyVague());
    }

    @Override
    public @Nullable Failure run(Strata data, RandomStream stream) {
        Failure refusal = Failure.ifBeyond(settings.takes(), data);
        refusal = refusal == null ? existence.impossibility(data) : refusal;
        refusal = refusal == null && leavesThresholdOpen(data) ? Failure.ALL_CENSORED : refusal;
        if (refusal != null) {
            return refusal;
        }
        posterior.load(data);
        PriorDensity priors = posterior.priorDensity();
        if (!priors.hasMixtures()) {
            return integrate(stream);
        }
        PriorDensity.Verdict verdict = priors.reset() ? PriorDensity.Verdict.REFINED : PriorDensity.Verdict.HOPELESS;
        for (int round = 0; round < MOST_ROUNDS && verdict != PriorDensity.Verdict.HOPELESS; round++) {
            Failure failure = integrate(stream);
            if (failure != null) {
                return failure;
            }
            if (nodes == null || nodes.balance(cloud(), grid == null)) {
                verdict = priors.check(cloud().representatives(CHECKED_POINTS)
                        .mapToObj(point ->
                                posterior.scalarsAt(cloud().positions, point).clone())
                        .toList());
            }
            if (verdict == PriorDensity.Verdict.RESOLVED) {
                return null;
            }
        }
        return PriorDensity.UNRESOLVED;
    }

    /** Whether a sample with a free threshold has no failure. The threshold's range then has no upper end. */
    private boolean leavesThresholdOpen(Strata data) {
        return IntStream.range(0, data.size())
                .anyMatch(index -> data.get(index).leastUpper() == Double.POSITIVE_INFINITY
                        && IntStream.range(0, coordinates.size())
                                .map(coordinates::parameter)
                                .anyMatch(coordinates.joint().strata().get(index)::beginsAt));
    }

    private @Nullable Failure integrate(RandomStream stream) {
        boolean isQuick = startsNear && settings.sampler() != Sampler.MCMC;
        posterior.setCare(isQuick ? Care.ROUGH : Care.FULL);
        Mode found = Mode.find(posterior);
        if (isQuick && found == null) {
            posterior.setCare(Care.FULL);
            found = Mode.find(posterior);
        } else if (isQuick && found != null && posterior.isCostly()) {
            Economy.settle(posterior, found);
        }
        if (found == null) {
            return Failure.NO_POSTERIOR;
        }
        mode = found;
        farResult = null;
        boolean improper = settings.priors().anyImproper();
        if (settings.sampler() != Sampler.MCMC && coordinates.size() <= 2) {
            grid = startsNear && near.cover(found) == Grid.Result.COVERED ? near : farGrid();
            if (grid != null) {
                return null;
            }
            // Chains can cope with a cliff in the density, as an order of the parameters makes, but not with a
            // posterior that may be improper.
            if (farResult != Grid.Result.ROUGH || improper || settings.sampler() == Sampler.QUADRATURE) {
                return improper && farResult == Grid.Result.ENDLESS ? IMPROPER : Failure.POSTERIOR_UNRESOLVED;
            }
        }
        grid = null;
        draws = draws == null ? new Draws(posterior, coordinates.parameters(), settings) : draws;
        if (isQuick && coordinates.size() > 2 && !improper && draws.weigh(found, stream)) {
            return null;
        }
        posterior.setCare(Care.FULL);
        return draws.run(found, stream) ? null : improper ? IMPROPER : Failure.POSTERIOR_UNRESOLVED;
    }

    /** The last posterior far into its tails, computed when it is first asked for; null if that fails. */
    @Nullable
    Grid farGrid() {
        if (farResult == null) {
            posterior.setCare(Care.FULL);
            farResult = far.cover(Objects.requireNonNull(mode));
        }
        return farResult == Grid.Result.COVERED ? far : null;
    }

    /** Null if the last posterior is in the draws. */
    @Nullable
    Grid grid() {
        return grid;
    }

    Draws draws() {
        return Objects.requireNonNull(draws);
    }

    Cloud cloud() {
        return grid == null ? draws().cloud : grid.cloud;
    }

    /** Null unless estimates are averaged over the hyperpriors. */
    @Nullable
    NodePosteriors nodes() {
        return nodes;
    }

    @Override
    public @Nullable Failure doubt() {
        return grid == null ? draws().doubt() : null;
    }

    @Override
    public Marginals summaries(Targets targets, double level) {
        return new Marginals(this, targets, level);
    }
}
