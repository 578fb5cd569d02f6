package fuzzylife.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import fuzzylife.expression.Expression;
import fuzzylife.expression.FormulaParser;
import fuzzylife.family.ClosedRange;
import fuzzylife.family.Domain;
import fuzzylife.family.Expectation;
import fuzzylife.family.FormulaFamily;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.family.Support;
import fuzzylife.input.Names;
import fuzzylife.settings.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Reads a family by formula. */
final class FamilyReader {
    private static final int MOST_PARAMETERS = 6;
    private static final Map<String, FormulaFamily.Kind> KINDS = Names.all(FormulaFamily.Kind.values());

    private final Node node;
    private final List<Parameter> parameters;

    private FamilyReader(Node node) {
        this.node = node.allow(
                "parameters", "survival", "cdf", "density", "hazard", "support", "order", "quantile", "start");
        parameters = parameters(node.get("parameters"));
    }

    static FormulaFamily read(String name, Node node) {
        FamilyReader reader = new FamilyReader(node);
        FormulaFamily family = reader.family(name, false);
        reader.checkFormulas(family);
        return family;
    }

    /** The laws of {@code library.conf}. Tests check their formulas, so that is not repeated at each start. */
    static List<FormulaFamily> library() {
        Config file = ConfigFactory.parseResources(FamilyReader.class.getClassLoader(), "fuzzylife/library.conf");
        Node block = Node.of(file.root());
        return block.keys().stream()
                .map(name -> new FamilyReader(block.get(name)).family(name, true))
                .toList();
    }

    private FormulaFamily family(String name, boolean proven) {
        List<String> given = KINDS.keySet().stream().filter(node::has).toList();
        if (given.size() != 1) {
            throw node.fault("give either survival or cdf or density or hazard, as a formula in t");
        }
        Map<String, Double> start = new TreeMap<>();
        if (node.has("start")) {
            Node values = node.get("start").allow(names());
            parameters.stream()
                    .filter(p -> values.has(p.name()))
                    .forEach(p -> start.put(p.name(), values.get(p.name()).valueOf(p)));
        }
        return new FormulaFamily(
                name,
                parameters,
                Objects.requireNonNull(KINDS.get(given.get(0))),
                node.get(given.get(0)).text(),
                node.has("support") ? support(node.get("support")) : Support.FROM_ZERO,
                node.has("quantile") ? node.get("quantile").text() : null,
                start,
                node.has("order") ? order(node.get("order")) : List.of(),
                proven);
    }

    private List<String> names() {
        return parameters.stream().map(Parameter::name).toList();
    }

    private Support support(Node list) {
        List<Node> items = list.items();
        list.require(items.size() == 2, "must be two ends, such as [0, 1] or [scale, inf]");
        Support support = new Support(end(items.get(0)), end(items.get(1)), Support.SINGULAR);
        double least = support.lower().isParameter() ? 0 : support.lower().number();
        double greatest = support.upper().isParameter()
                ? Double.MAX_VALUE
                : support.upper().number();
        list.require(least >= 0, "must begin at 0 or later, since lifetimes cannot be negative");
        list.require(least < greatest && !support.lower().equals(support.upper()), "must begin before it ends");
        return support;
    }

    private Support.End end(Node item) {
        int index = names().indexOf(item.text());
        if (index < 0 && FormulaParser.isFreeName(item.text()) && !isInfinite(item)) {
            throw item.fault(
                    "an end is a number, inf or a parameter; " + Names.unknown("parameter", item.text(), names()));
        }
        return index >= 0 ? Support.End.ofParameter(index) : Support.End.at(endOfRange(item));
    }

    private static boolean isInfinite(Node item) {
        return item.text().matches("(?i)[-+]?inf(inity)?");
    }

    private static double endOfRange(Node item) {
        return !isInfinite(item)
                ? item.number()
                : item.text().startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    private List<Integer> order(Node list) {
        Map<String, Integer> indices = new LinkedHashMap<>();
        names().forEach(name -> indices.put(name, indices.size()));
        List<Integer> order = list.distinct(item -> item.choice("parameter", indices));
        list.require(order.size() >= 2, "must list two or more parameters, from the least to the greatest");
        return order;
    }

    private void checkFormulas(FormulaFamily family) {
        Node formula = node.get(Names.of(family.kind()));
        List<Expression> values = Model.of(family).variables(Expression::scalar);
        Expression given = formula.parsed(text -> family.parse(values));
        if (family.quantile() != null) {
            node.get("quantile").parsed(text -> Objects.requireNonNull(family.lifetime(Expectation.TIME, values)));
        }
        boolean isProbability = family.kind() == FormulaFamily.Kind.SURVIVAL || family.kind() == FormulaFamily.Kind.CDF;
        if (isProbability && given.derivative(Expectation.TIME).equals(Expression.ZERO)) {
            throw formula.fault("the formula does not depend on t");
        }
        for (int i = 0; i < values.size(); i++) {
            boolean isEnd = family.support().lower().parameter() == i
                    || family.support().upper().parameter() == i;
            if (!isEnd && given.derivative(values.get(i)).equals(Expression.ZERO)) {
                throw formula.fault(
                        "the formula does not depend on " + parameters.get(i).name());
            }
        }
    }

    private static List<Parameter> parameters(Node block) {
        List<String> keys = block.keys();
        block.require(
                !keys.isEmpty() && keys.size() <= MOST_PARAMETERS, "must name 1 to " + MOST_PARAMETERS + " parameters");
        if (keys.stream().map(key -> key.toLowerCase(Locale.ROOT)).distinct().count() < keys.size()) {
            throw block.fault(
                    "two parameters differ only in case, which readers of the result tables cannot tell apart");
        }
        return keys.stream().map(key -> parameter(key, block.get(key))).toList();
    }

    private static Parameter parameter(String name, Node domain) {
        if (!FormulaParser.isFreeName(name) || Set.of("t", "family", "causes").contains(name)) {
            throw domain.fault("a parameter's name is letters, digits and _, and cannot be t, pi, family,"
                    + " causes or a function such as exp");
        }
        if (!(domain.value() instanceof ConfigList)) {
            domain.require(!domain.text().strip().startsWith("["), "must be a range without quotes, as in [0, inf]");
            return new Parameter(name, domain.choice("domain", Names.all(new Domain[] {
                Domain.POSITIVE, Domain.REAL, Domain.UNIT
            })));
        }
        List<Double> ends =
                domain.items().stream().map(FamilyReader::endOfRange).toList();
        domain.require(
                ends.size() == 2 && ends.get(0) < ends.get(1), "must be two rising ends, such as [-1, 1] or [0, inf]");
        return new Parameter(name, Domain.REAL, false, new ClosedRange(ends.get(0), ends.get(1)));
    }
}
