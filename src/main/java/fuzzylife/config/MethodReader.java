package fuzzylife.config;

import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.estimate.Procedure;
import fuzzylife.estimate.StartValues;
import fuzzylife.estimator.Estimators;
import fuzzylife.family.Domain;
import fuzzylife.family.JointModel;
import fuzzylife.family.Parameter;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.Feature;
import fuzzylife.interval.Intervals;
import fuzzylife.settings.Node;
import fuzzylife.settings.ParameterEntries;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a method for a model, from a study file or from the options of {@code fit}. */
public final class MethodReader {
    public static final List<String> KEYS = Stream.of(
                    Stream.of("estimator", "intervals", "fix"),
                    Estimators.BUILT_IN.stream().flatMap(estimator -> estimator.keys().stream()),
                    Intervals.BUILT_IN.stream().flatMap(interval -> interval.keys().stream()))
            .flatMap(keys -> keys)
            .distinct()
            .toList();

    /** These vary from sample to sample, so an estimator that cannot take them fails that sample and is not refused. */
    private static final Set<Feature> BY_SAMPLE = Set.of(Feature.FUZZY, Feature.CENSORED);

    private final Node node;
    private final Catalog catalog;
    private final JointModel model;
    private final List<Parameter> parameters;
    private final Set<String> usedElsewhere = new HashSet<>();
    private final Set<Feature> features = EnumSet.noneOf(Feature.class);

    /** The method must be able to take data with these features. */
    public MethodReader(Node node, Catalog catalog, JointModel model, Set<Feature> ofData) {
        this.node = node;
        this.catalog = catalog;
        this.model = model;
        parameters = model.parameters();
        features.addAll(ofData);
        if (model.hasCauses()) {
            features.add(Feature.CAUSES);
        }
    }

    /** The caller uses these keys too, so they are not refused when the method has no use for them. */
    public MethodReader alsoUsing(List<String> keys) {
        usedElsewhere.addAll(keys);
        return this;
    }

    /** With {@code truthIsKnown}, constants that the method leaves open stay NaN for the caller to fill in. */
    public Method read(double level, boolean truthIsKnown) {
        Procedure estimator = estimator();
        List<Double> fixed = fixed(estimator, truthIsKnown);
        double[] constantsAsOnes =
                DoubleStream.generate(() -> 1).limit(fixed.size()).toArray();
        Method bare = new Method(estimator, model, fixed, List.of(), level).withConstants(constantsAsOnes);
        if (!estimator.canShare() && !bare.coordinates().isSeparable()) {
            throw node.get("estimator")
                    .fault(estimator.name()
                            + " fits each sample by itself, and cannot estimate a shared parameter; use "
                            + offered(Procedure::canShare));
        }
        List<Interval> intervals = intervals(bare);
        refuseUnused(
                estimator.keys(), catalog.estimators().values(), Procedure::keys, Procedure::name, "the estimator ");
        Procedure configured = estimator.configure(node, model, free(fixed));
        if (node.has(StartValues.KEY) && !node.get(StartValues.KEY).isObject() && !truthIsKnown) {
            throw node.get(StartValues.KEY)
                    .fault("only a study that fits its true model knows the truth; give a value for each parameter");
        }
        // Its settings may narrow what an estimator takes and yields.
        refuseFeatures(configured);
        Method method = new Method(configured, model, fixed, intervals, level);
        for (Interval interval : intervals) {
            if (!method.yields(interval.needs())) {
                throw node.get("intervals")
                        .fault("an approximation gives expectations alone, and no " + interval.name()
                                + " interval; use the sampler auto");
            }
        }
        return method;
    }

    private Procedure estimator() {
        Procedure estimator = node.get("estimator").choice("estimator", catalog.estimators());
        if (model.hasCauses()
                && model.families().size() > 1
                && model.families().stream()
                        .anyMatch(family -> !Support.of(family).isWhole())) {
            throw node.get("estimator")
                    .fault("a cause in series needs a regular family, one without a location or an end");
        }
        refuseFeatures(estimator);
        return estimator;
    }

    private void refuseFeatures(Procedure estimator) {
        Feature refused = refused(estimator);
        if (!model.families().stream().allMatch(estimator::supports) || refused == Feature.CAUSES) {
            throw node.get("estimator")
                    .fault((model.hasCauses() ? "a model with causes" : "the family " + model.name())
                            + " has no estimator " + estimator.name() + "; it has "
                            + offered(other -> !other.name().equals(estimator.name())));
        }
        if (refused != null) {
            throw node.get("estimator")
                    .fault(estimator.name() + " cannot take " + refused.words() + "; use "
                            + offered(other -> !other.name().equals(estimator.name())));
        }
    }

    private @Nullable Feature refused(Procedure estimator) {
        return features.stream()
                .filter(feature ->
                        !BY_SAMPLE.contains(feature) && !estimator.takes().contains(feature))
                .findFirst()
                .orElse(null);
    }

    private String offered(Predicate<Procedure> also) {
        return catalog.estimators().values().stream()
                .filter(other -> model.families().stream().allMatch(other::supports)
                        && refused(other) == null
                        && also.test(other))
                .map(Procedure::name)
                .collect(Collectors.joining(", "));
    }

    private List<Double> fixed(Procedure estimator, boolean truthIsKnown) {
        Map<Integer, Node> given = ParameterEntries.read(node, "fix", parameters);
        if (!given.isEmpty() && !estimator.canFix()) {
            throw node.get("fix")
                    .fault(estimator.name() + " is a formula for all the parameters and cannot hold one fixed");
        }
        List<Double> fixed = new ArrayList<>();
        for (Parameter parameter : parameters) {
            Node value = given.get(fixed.size());
            if (value == null && parameter.constant() && !truthIsKnown) {
                throw node.fault(model.name() + " needs its constant " + parameter.name() + "; give it as fix."
                        + parameter.name() + " = VALUE, or on the command line as --fix " + parameter.name()
                        + "=VALUE");
            }
            fixed.add(value == null ? Double.NaN : value.valueOf(parameter));
        }
        if (free(fixed).isEmpty()) {
            throw node.get("fix").fault("every parameter is fixed, which leaves nothing to estimate");
        }
        return List.copyOf(fixed);
    }

    private List<Integer> free(List<Double> fixed) {
        return IntStream.range(0, fixed.size())
                .filter(i -> fixed.get(i).isNaN() && !parameters.get(i).constant())
                .boxed()
                .toList();
    }

    private List<Interval> intervals(Method method) {
        List<Interval> named = node.get("intervals", List.of()).distinctOrNone(item -> interval(item, method));
        refuseUnused(
                named.stream().flatMap(interval -> interval.keys().stream()).toList(),
                Intervals.BUILT_IN,
                Interval::keys,
                Interval::name,
                "the intervals ");
        Map<Interval, Interval> configured = new HashMap<>();
        Intervals.BUILT_IN.stream()
                .filter(named::contains)
                .forEach(interval -> configured.put(interval, interval.configure(node)));
        return named.stream()
                .map(interval -> Objects.requireNonNull(configured.get(interval)))
                .toList();
    }

    private Interval interval(Node item, Method method) {
        Map<String, Interval> all = new LinkedHashMap<>();
        Intervals.BUILT_IN.forEach(interval -> all.put(interval.name(), interval));
        Interval interval = item.choice("interval", all);
        String objection = method.yields(interval.needs()) ? interval.objection(method, features) : "";
        if (objection != null) {
            String offered = all.values().stream()
                    .filter(other -> method.yields(other.needs()) && other.objection(method, features) == null)
                    .map(Interval::name)
                    .collect(Collectors.joining(", "));
            throw item.fault(method.estimator().name() + " for " + model.name() + " has no interval " + interval.name()
                    + (objection.isEmpty() ? "" : ": " + objection) + "; it has " + offered);
        }
        return interval;
    }

    /** Refuses a key that belongs only to estimators or intervals that the method does not use. */
    private <T> void refuseUnused(
            List<String> used,
            Collection<T> owners,
            Function<T, List<String>> keys,
            Function<T, String> name,
            String what) {
        for (String key : KEYS) {
            List<String> users = owners.stream()
                    .filter(owner -> keys.apply(owner).contains(key))
                    .map(name)
                    .toList();
            if (node.has(key) && !users.isEmpty() && !used.contains(key) && !usedElsewhere.contains(key)) {
                throw node.get(key).fault("this is only for " + what + String.join(" and ", users));
            }
        }
    }

    /** The {@code level} key of a study or a fit. */
    public static double readLevel(Node parent) {
        return parent.get("level", 0.95).number(Domain.UNIT::contains, "must lie between 0 and 1, such as 0.95");
    }
}
