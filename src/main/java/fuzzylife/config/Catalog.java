package fuzzylife.config;

import fuzzylife.estimate.Estimator;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.Procedure;
import fuzzylife.estimator.Estimators;
import fuzzylife.expression.Expression;
import fuzzylife.expression.FormulaParser;
import fuzzylife.family.Domain;
import fuzzylife.family.Families;
import fuzzylife.family.Family;
import fuzzylife.family.FormulaFamily;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.input.BadInput;
import fuzzylife.input.Names;
import fuzzylife.observe.Scheme;
import fuzzylife.observe.Schemes;
import fuzzylife.settings.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Everything that can be named: the built-in families, schemes and estimators, plug-ins, and families by formula. */
public final class Catalog {
    private static final int MOST_FORMULA_PARAMETERS = 6;

    private final Map<String, Family> families = new LinkedHashMap<>();
    private final Map<String, Scheme> schemes = new LinkedHashMap<>();
    private final Map<String, Procedure> estimators = new LinkedHashMap<>();

    /** Plug-ins come from the thread's context class loader, which is where Spark puts {@code --jars}. */
    public Catalog() {
        Families.BUILT_IN.forEach(family -> families.put(family.name(), family));
        Schemes.BUILT_IN.forEach(scheme -> schemes.put(scheme.name(), scheme));
        Estimators.BUILT_IN.forEach(estimator -> estimators.put(estimator.name(), estimator));
        // A plug-in outranks a built-in name, which a later release may have added.
        families.putAll(plugIns(Family.class, Family::name));
        schemes.putAll(plugIns(Scheme.class, Scheme::name));
        plugIns(PointEstimator.class, Estimator::name)
                .forEach((name, plugIn) -> estimators.put(name, new PlugInEstimator(plugIn)));
    }

    private static <T> Map<String, T> plugIns(Class<T> service, Function<T, String> name) {
        Map<String, T> named = new LinkedHashMap<>();
        try {
            for (T plugIn : ServiceLoader.load(service)) {
                if (named.putIfAbsent(name.apply(plugIn), plugIn) != null) {
                    throw new BadInput("the plug-in " + plugIn.getClass().getName() + " takes the name "
                            + name.apply(plugIn) + ", which another plug-in has");
                }
            }
        } catch (ServiceConfigurationError broken) {
            throw new BadInput("a plug-in cannot be loaded: " + broken.getMessage());
        }
        return named;
    }

    public Map<String, Family> families() {
        return families;
    }

    public Map<String, Scheme> schemes() {
        return schemes;
    }

    public Map<String, Procedure> estimators() {
        return estimators;
    }

    /** Adds the entries of a {@code families} block. */
    public void define(Node block) {
        for (String name : block.keys()) {
            Node node = block.get(name).allow("parameters", "survival", "cdf", "quantile", "start");
            if (families.containsKey(name) || name.equals("all") || !name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}_ -]*")) {
                throw node.fault("a new family needs a name of its own, made of letters, digits and hyphens");
            }
            families.put(name, formula(name, node));
        }
    }

    private static FormulaFamily formula(String name, Node node) {
        List<Parameter> parameters = parameters(node.get("parameters"));
        if (node.has("survival") == node.has("cdf")) {
            throw node.fault("give either survival or cdf, as a formula in t");
        }
        Map<String, Double> start = new TreeMap<>();
        if (node.has("start")) {
            Node given = node.get("start")
                    .allow(parameters.stream().map(Parameter::name).toList());
            parameters.stream()
                    .filter(p -> given.has(p.name()))
                    .forEach(p -> start.put(p.name(), given.get(p.name()).valueOf(p)));
        }
        Node formula = node.get(node.has("cdf") ? "cdf" : "survival");
        String quantile = node.has("quantile") ? node.get("quantile").text() : null;
        FormulaFamily family = new FormulaFamily(name, parameters, formula.text(), node.has("cdf"), quantile, start);
        List<Expression> values = Model.of(family).variables(Expression::scalar);
        Expression t = Expression.column(0, true);
        Expression logSurvival = parsed(formula, () -> family.logSurvival(t, values));
        if (quantile != null) {
            parsed(node.get("quantile"), () -> Objects.requireNonNull(family.lifetime(t, values)));
        }
        for (int i = -1; i < values.size(); i++) {
            if (logSurvival.derivative(i < 0 ? t : values.get(i)).equals(Expression.ZERO)) {
                throw formula.fault("the formula does not depend on "
                        + (i < 0 ? "t" : parameters.get(i).name()));
            }
        }
        return family;
    }

    private static Expression parsed(Node source, Supplier<Expression> parse) {
        try {
            return parse.get();
        } catch (FormulaParser.SyntaxError error) {
            throw source.fault(String.valueOf(error.getMessage()));
        }
    }

    private static List<Parameter> parameters(Node block) {
        Map<String, Domain> domains = Names.all(new Domain[] {Domain.POSITIVE, Domain.REAL, Domain.UNIT});
        block.require(
                !block.keys().isEmpty() && block.keys().size() <= MOST_FORMULA_PARAMETERS,
                "must name 1 to " + MOST_FORMULA_PARAMETERS + " parameters");
        if (block.keys().stream()
                        .map(key -> key.toLowerCase(Locale.ROOT))
                        .distinct()
                        .count()
                < block.keys().size()) {
            throw block.fault(
                    "two parameters differ only in case, which readers of the result tables cannot tell apart");
        }
        List<Parameter> parameters = new ArrayList<>();
        for (String key : block.keys()) {
            if (!FormulaParser.isFreeName(key)
                    || Set.of("t", "family", "causes").contains(key)) {
                throw block.get(key)
                        .fault(
                                "a parameter's name is letters, digits and _, and cannot be t, pi, family, causes or a function");
            }
            parameters.add(new Parameter(key, block.get(key).choice("domain", domains)));
        }
        return List.copyOf(parameters);
    }
}
