package fuzzylife.bayes;

import fuzzylife.estimate.Failure;
import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.likelihood.Coordinates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The log density of the priors at one point, up to a constant. Hyperparameters are integrated out by {@link Mixture}s.
 */
final class PriorDensity {
    /** The first step of each {@link HyperRule}. It is doubled in a mixture of more than two hyperparameters. */
    private static final double FIRST_STEP = 0.25;

    /** A rule of twice the step may err by this much. The rule itself then errs by about the square. */
    private static final double MOST_IMBALANCE = 0.03;

    private static final int MOST_REFINEMENTS = 7;

    /**
     * The least weight of a node, in a hierarchical model and in E-Bayes. The first is smaller, since there the
     * marginal likelihood can favour a node far in a hyperprior's tail.
     */
    private static final double LEAST_WEIGHED = 1e-16;

    private static final double LEAST_AVERAGED = 1e-6;

    static final Failure UNRESOLVED = new Failure(
            Failure.POSTERIOR_UNRESOLVED.reason(),
            "the hyperpriors are too wide, or too far from what the data say, to integrate over; use firmer ones");

    private final Priors priors;
    private final boolean isAveraged;
    private final Evaluator plain;
    private final List<List<Mixture.Member>> groups = new ArrayList<>();
    private final int[] refinements;
    private final Map<List<Integer>, Optional<Mixture>> known = new HashMap<>();
    private final List<Mixture> mixtures = new ArrayList<>();

    /**
     * @param places the free parameters, as formulas in the scalars at which the density is evaluated
     * @param added a further term of the log density in those scalars, such as a log Jacobian
     */
    PriorDensity(Bayes settings, Coordinates coordinates, List<Prior.Place> places, Expression added) {
        priors = settings.priors();
        isAveraged = settings.isAveraged();
        refinements = new int[priors.hyperpriors().size()];
        Expression sum = added;
        for (int i = 0; i < places.size(); i++) {
            Prior prior = priors.ofParameters().get(i);
            if (prior.hasHyperparameters()) {
                join(new Mixture.Member(prior, places.get(i), prior.range(coordinates.describe(i))));
            } else {
                sum = sum.plus(prior.logKernel(places.get(i)));
            }
        }
        plain = new Evaluator(Program.of(List.of(sum)), 1);
    }

    /** Priors that share a hyperparameter form one mixture. Under E-Bayes all that have hyperparameters form one. */
    private void join(Mixture.Member member) {
        List<Mixture.Member> joined = new ArrayList<>(List.of(member));
        for (List<Mixture.Member> group : List.copyOf(groups)) {
            if (isAveraged
                    || Arrays.stream(hyperparametersOf(group))
                            .anyMatch(index -> member.prior().hyperparameters().anyMatch(own -> own == index))) {
                joined.addAll(group);
                groups.remove(group);
            }
        }
        groups.add(joined);
    }

    private static int[] hyperparametersOf(List<Mixture.Member> group) {
        return group.stream()
                .flatMapToInt(member -> member.prior().hyperparameters())
                .distinct()
                .sorted()
                .toArray();
    }

    /** Takes the coarsest rules, as it must for new data. False if even they have too many nodes. */
    boolean reset() {
        Arrays.fill(refinements, 0);
        return choose();
    }

    private boolean choose() {
        mixtures.clear();
        for (List<Mixture.Member> group : groups) {
            int[] own = hyperparametersOf(group);
            List<Integer> key = Arrays.stream(own)
                    .flatMap(index -> IntStream.of(index, refinements[index]))
                    .boxed()
                    .toList();
            known.computeIfAbsent(key, unused -> mixture(group, own)).ifPresent(mixtures::add);
        }
        mixtures.forEach(Mixture::reset);
        return mixtures.size() == groups.size();
    }

    private Optional<Mixture> mixture(List<Mixture.Member> group, int[] own) {
        double least = isAveraged ? LEAST_AVERAGED : LEAST_WEIGHED;
        double step = FIRST_STEP * (own.length > 2 ? 2 : 1);
        List<HyperRule> rules = Arrays.stream(own)
                .mapToObj(
                        index -> HyperRule.of(priors.hyperpriors().get(index), step / (1 << refinements[index]), least))
                .toList();
        List<int[]> nodes = Mixture.nodesOf(rules, least);
        return nodes.isEmpty() || Arrays.stream(refinements).anyMatch(count -> count > MOST_REFINEMENTS)
                ? Optional.empty()
                : Optional.of(new Mixture(group, own, rules, nodes));
    }

    /** What a check of the rules found. */
    enum Verdict {
        RESOLVED,
        REFINED,
        HOPELESS
    }

    /** Halves the step of each rule that is too coarse at these points, which stand for the posterior. */
    Verdict check(List<double[]> points) {
        boolean refined = false;
        for (Mixture mixture : mixtures) {
            double[] imbalances = new double[mixture.hyperparameters.length];
            double outermost = 0;
            for (double[] scalars : points) {
                mixture.logDensity(scalars);
                Arrays.setAll(imbalances, j -> imbalances[j] + mixture.imbalance(j) / points.size());
                for (int node = 0; node < mixture.size() && !isAveraged; node++) {
                    outermost +=
                            mixture.weights[node] < 100 * LEAST_WEIGHED ? mixture.shares()[node] / points.size() : 0;
                }
            }
            for (int j = 0; j < imbalances.length; j++) {
                refinements[mixture.hyperparameters[j]] += imbalances[j] > MOST_IMBALANCE ? 1 : 0;
                refined |= imbalances[j] > MOST_IMBALANCE;
            }
            if (!refined && outermost > MOST_IMBALANCE) {
                return Verdict.HOPELESS;
            }
        }
        return !refined ? Verdict.RESOLVED : choose() ? Verdict.REFINED : Verdict.HOPELESS;
    }

    boolean hasMixtures() {
        return !groups.isEmpty();
    }

    /** The single mixture of E-Bayes. */
    Mixture mixture() {
        return mixtures.get(0);
    }

    /** The log density of the priors that have no hyperparameters. */
    double ofPlain(double[] scalars) {
        plain.bind(scalars);
        return plain.value(0);
    }

    /** The log density of the priors that have hyperparameters. */
    double ofMixtures(double[] scalars) {
        double sum = 0;
        for (Mixture mixture : mixtures) {
            sum += mixture.logDensity(scalars);
        }
        return sum;
    }
}
