package fuzzylife.bayes;

import fuzzylife.expression.FormulaParser;
import fuzzylife.family.Domain;
import fuzzylife.family.Parameter;
import fuzzylife.input.Names;
import fuzzylife.settings.Node;
import fuzzylife.settings.ParameterEntries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the keys {@code prior} and {@code hyperprior}, whose values are such as {@code gamma(4, b)}. */
final class PriorReader {
    /** The number of quadrature nodes grows exponentially with the number of hyperparameters. */
    private static final int MOST_HYPERPARAMETERS = 6;

    private static final Map<String, Prior.Kind> KINDS = Names.all(Prior.Kind.values());

    private final Node method;
    private final List<String> names;
    private final List<Priors.Hyperprior> hyperpriors = new ArrayList<>();

    private PriorReader(Node method) {
        this.method = method;
        names = method.has("hyperprior") ? method.get("hyperprior").keys() : List.of();
    }

    /** {@code needsEvidence} is for a hierarchical model, whose marginal likelihood needs proper priors. */
    static Priors read(Node method, List<Parameter> parameters, List<Integer> free, boolean needsEvidence) {
        Map<Integer, Node> given = ParameterEntries.read(method, "prior", parameters);
        PriorReader reader = new PriorReader(method);
        List<Node> entries = new ArrayList<>();
        for (int index : free) {
            String name = parameters.get(index).name();
            if (!given.containsKey(index)) {
                throw method.get("estimator")
                        .fault(method.get("estimator").text() + " needs a prior for " + name + "; give it as prior."
                                + name + " = \"gamma(4, 2)\", or on the command line as --prior '" + name
                                + "=gamma(4, 2)'");
            }
            entries.add(given.get(index));
        }
        reader.readHyperpriors(entries.stream().map(PriorReader::call).toList());
        List<Prior> priors = new ArrayList<>();
        for (Node entry : entries) {
            Prior prior = reader.prior(entry, parameters.get(free.get(priors.size())));
            if (needsEvidence && prior.kind() == Prior.Kind.POWER && prior.hasHyperparameters()) {
                throw entry.fault(
                        "an improper prior gives no evidence by which to weigh its hyperparameter; use e-bayes");
            }
            priors.add(prior);
        }
        return new Priors(List.copyOf(priors), List.copyOf(reader.hyperpriors));
    }

    private static Call call(Node entry) {
        Call call = Call.of(entry.text());
        Prior.Kind kind = KINDS.get(call.name());
        if (kind == null) {
            throw entry.fault(Names.unknown("prior", call.name(), KINDS.keySet()));
        }
        int count = call.arguments().size();
        entry.require(
                count == (kind == Prior.Kind.POWER ? 1 : 2) || (kind == Prior.Kind.BETA && count == 4),
                "must be in quotes, and one of "
                        + KINDS.entrySet().stream()
                                .map(each ->
                                        each.getKey() + "(" + each.getValue().arguments() + ")")
                                .collect(Collectors.joining(", ")));
        return call;
    }

    /** A hyperprior is truncated to positive values if some prior needs that argument to be positive. */
    private void readHyperpriors(List<Call> priors) {
        for (String name : names) {
            Node entry = method.get("hyperprior").get(name);
            if (priors.stream().noneMatch(call -> call.arguments().contains(name))) {
                throw entry.fault("no prior of an estimated parameter has the argument " + name);
            }
            if (names.size() > MOST_HYPERPARAMETERS) {
                throw entry.fault("a method takes up to " + MOST_HYPERPARAMETERS + " hyperpriors");
            }
            entry.require(
                    !call(entry).name().equals("power")
                            && Collections.disjoint(call(entry).arguments(), names),
                    "must be a proper prior with numbers for its arguments");
            boolean positive = priors.stream()
                    .anyMatch(call -> IntStream.range(0, 2)
                            .anyMatch(i -> Objects.requireNonNull(KINDS.get(call.name()))
                                            .needsPositive(i)
                                    && call.arguments().get(i).equals(name)));
            Parameter parameter = new Parameter(name, positive ? Domain.POSITIVE : Domain.REAL);
            hyperpriors.add(new Priors.Hyperprior(parameter, prior(entry, parameter)));
        }
    }

    private Prior prior(Node entry, Parameter parameter) {
        Call call = call(entry);
        Prior.Kind kind = Objects.requireNonNull(KINDS.get(call.name()));
        List<Prior.Argument> arguments =
                call.arguments().stream().map(text -> argument(entry, text)).toList();
        Prior.Argument first = arguments.get(0);
        Prior.Argument second = arguments.size() > 1 ? arguments.get(1) : Prior.Argument.of(0);
        List<Prior.Argument> ends = switch (kind) {
            case UNIFORM -> arguments;
            case BETA -> arguments.size() > 2 ? arguments.subList(2, 4) : numbers(0, 1);
            default ->
                numbers(
                        kind == Prior.Kind.NORMAL || (kind == Prior.Kind.POWER && first.equals(Prior.Argument.of(0)))
                                ? Double.NEGATIVE_INFINITY
                                : 0,
                        Double.POSITIVE_INFINITY);
        };
        entry.require(ends.stream().allMatch(end -> end.hyperparameter() < 0), "must have numbers for its ends");
        Prior prior =
                new Prior(kind, first, second, ends.get(0).number(), ends.get(1).number());
        String fault = fault(prior, parameter);
        if (fault != null) {
            throw entry.fault(call.name() + "(" + kind.arguments() + ") " + fault);
        }
        return prior;
    }

    private static List<Prior.Argument> numbers(double lower, double upper) {
        return List.of(Prior.Argument.of(lower), Prior.Argument.of(upper));
    }

    private Prior.Argument argument(Node entry, String text) {
        int index = names.indexOf(text);
        if (index >= 0) {
            Priors.Hyperprior own = hyperpriors.get(index);
            PriorRange range = own.prior().range(own.parameter());
            return new Prior.Argument(range.value(range.position(own.prior().centre())), index);
        }
        double number = Call.number(text);
        if (Double.isNaN(number) && FormulaParser.isFreeName(text)) {
            throw entry.fault(text + " needs a hyperprior; give it as hyperprior." + text
                    + " = \"uniform(0, 4)\", or on the command line as --hyperprior '" + text + "=uniform(0, 4)'");
        }
        entry.require(!Double.isNaN(number), "must have a number or a name for each argument");
        return Prior.Argument.of(number);
    }

    /** The rule that its numbers break, or null. */
    private static @Nullable String fault(Prior prior, Parameter parameter) {
        PriorRange range = prior.range(parameter);
        if (!(range.least() < range.greatest())) {
            return Double.isFinite(prior.upper())
                    ? "needs lower < upper, and values that the parameter can take between them"
                    : "is for values above 0, which " + parameter.name() + " cannot take";
        }
        if (prior.kind().needsPositive(0)
                && !(prior.first().number() > 0 && prior.second().number() > 0)) {
            return "needs both numbers above 0";
        }
        return prior.kind().needsPositive(1) && !(prior.second().number() > 0)
                ? "needs its second number above 0"
                : null;
    }
}
