package fuzzylife.bayes;

import fuzzylife.estimand.Link;
import fuzzylife.estimand.Targets;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.JointFitter;
import fuzzylife.expression.Expression;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.RandomStream;
import fuzzylife.search.JointExistence;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Posterior expectations by an {@link Expansion}. For E-Bayes there is one under each node of the hyperpriors. */
final class Approximation implements Inference {
    static final Failure NOT_REGULAR = new Failure(
            "no-smooth-maximum",
            "the approximation needs a smooth maximum inside the ranges of the parameters and their priors,"
                    + " and there is none;"
                    + " use the sampler auto");

    private record Part(double weight, Expansion.Local local) {}

    private final Coordinates coordinates;
    private final Bayes settings;
    private final Expansion expansion;
    private final PriorDensity priors;
    private final List<PriorRange> ranges;
    private final JointExistence existence;
    private final List<Part> parts = new ArrayList<>();

    Approximation(Coordinates coordinates, Bayes settings, JointFitter likelihood) {
        this.coordinates = coordinates;
        this.settings = settings;
        expansion = settings.sampler() == Sampler.LINDLEY
                ? new LindleyExpansion(coordinates, likelihood)
                : new TierneyKadane(coordinates, likelihood);
        existence = new JointExistence(coordinates);
        List<Prior> given = settings.priors().ofParameters();
        List<Prior.Place> places = new ArrayList<>();
        for (Prior prior : given) {
            Expression value = Expression.scalar(coordinates.parameter(places.size()), false);
            places.add(new Prior.Place(value, value.negate().plus(prior.upper())));
        }
        priors = new PriorDensity(settings, coordinates, places, Expression.ZERO);
        ranges = IntStream.range(0, given.size())
                .mapToObj(k -> given.get(k).range(coordinates.describe(k)))
                .toList();
    }

    @Override
    public @Nullable Failure run(Strata data, RandomStream stream) {
        Failure failure = Failure.ifBeyond(settings.takes(), data);
        failure = failure == null ? existence.impossibility(data) : failure;
        failure = failure == null ? expansion.load(data) : failure;
        if (failure != null) {
            return failure;
        }
        PriorDensity.Verdict verdict = priors.reset() ? PriorDensity.Verdict.REFINED : PriorDensity.Verdict.HOPELESS;
        while (verdict == PriorDensity.Verdict.REFINED) {
            parts.clear();
            if (!(settings.isAveraged() ? addNodes() : add(1, priors::ofMixtures))) {
                return NOT_REGULAR;
            }
            verdict = settings.isAveraged()
                    ? PriorDensity.Verdict.RESOLVED
                    : priors.check(List.<double[]>of(parts.get(0).local.centre()));
        }
        return verdict == PriorDensity.Verdict.RESOLVED ? null : PriorDensity.UNRESOLVED;
    }

    private boolean addNodes() {
        Mixture mixture = priors.mixture();
        return IntStream.range(0, mixture.size())
                .filter(node -> mixture.weights[node] > 0)
                .allMatch(node -> add(mixture.weights[node], values -> mixture.logKernel(values, node)));
    }

    private boolean add(double weight, ToDoubleFunction<double[]> ofMixtures) {
        Expansion.Local local = expansion.under(values -> isAllowed(values)
                ? priors.ofPlain(values) + ofMixtures.applyAsDouble(values)
                : Double.NEGATIVE_INFINITY);
        return local != null && parts.add(new Part(weight, local));
    }

    private boolean isAllowed(double[] values) {
        for (int k = 0; k < ranges.size(); k++) {
            double value = values[coordinates.parameter(k)];
            if (!(value > ranges.get(k).least() && value < ranges.get(k).greatest())) {
                return false;
            }
        }
        return true;
    }

    private double average(ToDoubleFunction<Expansion.Local> summary) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.weight * summary.applyAsDouble(part.local);
        }
        return Double.isFinite(sum) ? sum : Double.NaN;
    }

    @Override
    public Summaries summaries(Targets targets, double level) {
        return new OfTargets(targets);
    }

    private final class OfTargets implements Summaries {
        private final Targets targets;

        OfTargets(Targets targets) {
            this.targets = targets;
        }

        @Override
        public void update() {}

        @Override
        public double estimate(int target, Loss loss) {
            return average(local -> {
                boolean isNegative = targets.value(target, local.centre()) < 0;
                List<Moment> moments = loss.moments(isNegative);
                return loss.estimate(i -> expectation(local, moments.get(i), target), isNegative);
            });
        }

        private double expectation(Expansion.Local local, Moment moment, int target) {
            Link link = targets.get(target).link();
            if (moment.form() == Moment.Form.PLAIN) {
                return local.meanOfTarget(values -> targets.value(target, values), link != Link.IDENTITY);
            }
            ToDoubleFunction<double[]> term =
                    values -> moment.term(targets.value(target, values), targets.linked(target, values), link);
            return moment.isOfExponent() ? local.logMeanOfExponential(term) : local.mean(term);
        }

        /** Under E-Bayes the variance is the mean of the nodes' variances plus the variance of their means. */
        @Override
        public double standardDeviation(int target) {
            boolean isPositive = targets.get(target).link() != Link.IDENTITY;
            double variance =
                    average(local -> local.varianceOfTarget(values -> targets.value(target, values), isPositive));
            if (parts.size() > 1) {
                double mean = estimate(target, Loss.SQUARED);
                variance += average(local -> {
                    double miss = expectation(local, Moment.MEAN, target) - mean;
                    return miss * miss;
                });
            }
            return Math.sqrt(variance);
        }

        @Override
        public String whyMissing(int target, Loss loss) {
            return "the approximation gives no value under the loss " + loss + "; use the sampler auto";
        }
    }
}
