package fuzzylife.config;

import fuzzylife.analysis.BayesEstimates;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.Procedure;
import fuzzylife.estimate.StartValues;
import fuzzylife.estimate.Yield;
import fuzzylife.estimator.ClosedForm;
import fuzzylife.estimator.Distance;
import fuzzylife.estimator.ValueFormula;
import fuzzylife.expression.FormulaParser;
import fuzzylife.family.Family;
import fuzzylife.family.JointModel;
import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Feature;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.order.OrderFormula;
import fuzzylife.settings.Node;
import fuzzylife.settings.ParameterEntries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An entry of the {@code estimators} block. Its formulas are parsed once a method gives it a model. */
@SuppressWarnings("serial") // Only what configure returns is sent to executors.
record OwnEstimator(String name, Node node, Catalog catalog) implements Procedure {
    private static final String MINIMIZE = "minimize";
    private static final String VALUES = "values";
    private static final String USES = "uses";
    private static final int MOST_ESTIMATES = 100;

    /** Checks the entry's keys, and records all of it in the resolved study, whether or not a method uses it. */
    static OwnEstimator read(String name, Node node, Catalog catalog) {
        node.allow(VALUES, USES, MINIMIZE);
        if (node.has(MINIMIZE) == node.has(VALUES)) {
            throw node.fault("give either values, with a formula for each parameter, or minimize, with a distance");
        }
        if (node.has(MINIMIZE) && node.has(USES)) {
            throw node.get(USES).fault("this is only for an estimator with values");
        }
        for (String alias : node.has(USES) ? node.get(USES).keys() : List.<String>of()) {
            if (!FormulaParser.isFreeName(alias)) {
                throw node.get(USES).get(alias).fault("a name in a formula is letters, digits and _, and no function");
            }
        }
        return new OwnEstimator(name, node.recordWhole(), catalog);
    }

    /** The blocks of the estimators that it uses, by their aliases. */
    private Map<String, Node> uses() {
        Map<String, Node> uses = new LinkedHashMap<>();
        if (node.has(USES)) {
            Node block = node.get(USES);
            block.keys().forEach(alias -> uses.put(alias, block.get(alias).asBlock("estimator")));
        }
        return uses;
    }

    private Procedure estimatorOf(Node use) {
        return use.get("estimator").choice("estimator", catalog.estimators());
    }

    private Stream<Procedure> used() {
        return uses().values().stream().map(this::estimatorOf);
    }

    /**
     * Counts the estimates needed for one of this estimator's, itself included. Refuses a cycle of uses.
     *
     * @param users the chain of estimators through which this one is used, outermost first
     */
    int countEstimates(List<String> users) {
        List<String> chain = Stream.concat(users.stream(), Stream.of(name)).toList();
        int count = 1 + uses().size();
        for (Node use : uses().values()) {
            if (estimatorOf(use) instanceof OwnEstimator own) {
                if (chain.contains(own.name)) {
                    throw use.fault("these estimators use each other in a cycle: "
                            + String.join(" uses ", chain.subList(chain.indexOf(own.name), chain.size())) + " uses "
                            + own.name);
                }
                count += chain.size() > MOST_ESTIMATES ? MOST_ESTIMATES : own.countEstimates(chain) - 1;
            }
            if (count > MOST_ESTIMATES) {
                throw use.fault("one estimate would take more than " + MOST_ESTIMATES + " others");
            }
        }
        return count;
    }

    @Override
    public String description() {
        return node.has(MINIMIZE) ? "minimises " + node.get(MINIMIZE).text() : "by formula";
    }

    @Override
    public boolean supports(Family family) {
        return used().allMatch(estimator -> estimator.supports(family));
    }

    @Override
    public boolean canFix() {
        return used().allMatch(Procedure::canFix);
    }

    @Override
    public boolean canShare() {
        return used().allMatch(Procedure::canShare);
    }

    /** The most that it can take. Once configured, it takes less if one of its formulas reads the times. */
    @Override
    public Set<Feature> takes() {
        Set<Feature> taken = node.has(USES) ? EnumSet.allOf(Feature.class) : EnumSet.of(Feature.FUZZY);
        used().forEach(estimator -> taken.retainAll(estimator.takes()));
        return taken;
    }

    @Override
    public Set<Yield> yields() {
        return Set.of(Yield.POINT);
    }

    @Override
    public List<String> keys() {
        return node.has(MINIMIZE) ? List.of(StartValues.KEY) : List.of();
    }

    @Override
    public Procedure configure(Node method, JointModel model, List<Integer> free) {
        return node.has(MINIMIZE) ? distance(model).configure(method, model, free) : closedForm(model, free);
    }

    private Distance distance(JointModel model) {
        Node source = node.get(MINIMIZE);
        for (Stratum stratum : model.strata()) {
            OrderFormula formula = source.parsed(text ->
                    OrderFormula.ofLaw(text, Coordinates.allFree(stratum.model()), false, OrderFormula.Range.POSITIVE));
            if (formula.scalarsUsed().isEmpty() || !formula.readsTimes()) {
                throw source.fault("a distance must hold both the times and the law, as sum((u - i / (n + 1))^2) does");
            }
        }
        return Distance.of(name, description(), source.text());
    }

    private ClosedForm closedForm(JointModel model, List<Integer> free) {
        List<ClosedForm.Use> uses = new ArrayList<>();
        uses().forEach((alias, block) -> uses.add(new ClosedForm.Use(alias, configured(block, model, free))));
        Map<Integer, Node> sources = ParameterEntries.read(node, VALUES, model.parameters());
        Map<Integer, OrderFormula> formulas = new TreeMap<>();
        for (int index : free) {
            String parameter = model.parameters().get(index).name();
            Node source = sources.get(index);
            if (source == null) {
                throw node.get(VALUES)
                        .fault(model.name() + " needs a formula for " + parameter + " too, unless the method fixes it");
            }
            OrderFormula formula = source.parsed(
                            text -> ValueFormula.parse(text, index, model, List.copyOf(uses().keySet())))
                    .formula();
            if (formula.readsTimes()
                    && !model.isOneSample()
                    && model.sharedNames().contains(parameter)) {
                throw source.fault("a formula in the times of one sample cannot estimate a shared parameter");
            }
            formulas.put(index, formula);
        }
        return new ClosedForm(
                name,
                inOrder(formulas, sources),
                List.copyOf(uses),
                formulas.values().stream().anyMatch(OrderFormula::readsTimes));
    }

    private PointProcedure configured(Node block, JointModel model, List<Integer> free) {
        Procedure estimator = estimatorOf(block);
        block.allow(Stream.concat(Stream.of("estimator"), estimator.keys().stream())
                .filter(key -> !key.equals(StartValues.KEY))
                .toList());
        Procedure configured = estimator.configure(block, model, free);
        return configured instanceof PointProcedure point ? point : new BayesEstimates(configured);
    }

    /** Orders the formulas so that each comes after those of the parameters that it uses. */
    private static List<ClosedForm.Value> inOrder(Map<Integer, OrderFormula> formulas, Map<Integer, Node> sources) {
        Map<Integer, OrderFormula> waiting = new TreeMap<>(formulas);
        List<ClosedForm.Value> values = new ArrayList<>();
        while (!waiting.isEmpty()) {
            int next = waiting.entrySet().stream()
                    .filter(entry -> Collections.disjoint(entry.getValue().scalarsUsed(), waiting.keySet()))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElseThrow(() -> Objects.requireNonNull(sources.get(Collections.min(waiting.keySet())))
                            .fault("these formulas name each other's parameters, or their own, in a cycle;"
                                    + " to solve an equation, minimize its square"));
            waiting.remove(next);
            values.add(new ClosedForm.Value(
                    next, Objects.requireNonNull(sources.get(next)).text()));
        }
        return List.copyOf(values);
    }
}
