package fuzzylife.config;

import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.bayes.Bayes;
import fuzzylife.bayes.Inference;
import fuzzylife.bayes.Prior;
import fuzzylife.bayes.Sampler;
import fuzzylife.estimate.Estimator;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.family.Domain;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.family.Support;
import fuzzylife.input.Names;
import fuzzylife.settings.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a method for a model, from a study file or from the options of {@code fit}. */
public final class MethodReader {
    public static final List<String> KEYS =
            List.of("estimator", "intervals", "fix", "resamples", "prior", "sampler", "draws", "burn-in", "deltas");

    public static final List<Double> TENTHS =
            IntStream.rangeClosed(0, 10).mapToObj(i -> i / 10.0).toList();
    private static final Pattern PRIOR =
            Pattern.compile("\\s*([A-Za-z_-]+)\\s*\\(\\s*([-+.\\deE]+)\\s*,\\s*([-+.\\deE]+)\\s*\\)\\s*");

    private final Node node;
    private final Catalog catalog;
    private final Model model;
    private final List<Parameter> parameters;

    private MethodReader(Node node, Catalog catalog, Model model) {
        this.node = node;
        this.catalog = catalog;
        this.model = model;
        parameters = model.parameters();
    }

    /** With {@code constantsAreKnown}, constants that the method leaves open stay NaN for the caller to fill in. */
    public static Method read(Node node, Catalog catalog, Model model, double level, boolean constantsAreKnown) {
        return new MethodReader(node, catalog, model).read(level, constantsAreKnown);
    }

    private Method read(double level, boolean constantsAreKnown) {
        Estimator estimator = estimator();
        List<Double> fixed = fixed(estimator, constantsAreKnown);
        List<Interval> intervals =
                node.get("intervals", List.of()).distinctOrNone(item -> interval(item, estimator, fixed));
        boolean resampled = uses(
                "resamples", intervals.stream().anyMatch(Interval::isResampled), "the intervals bootstrap and bca");
        boolean cut = uses("deltas", intervals.stream().anyMatch(Interval::isCut), "the intervals cut and cut-bounds");
        Stream.of("prior", "sampler", "draws", "burn-in")
                .forEach(key -> uses(key, estimator instanceof Bayes, "the estimator bayes"));
        return new Method(
                estimator,
                model,
                fixed,
                intervals,
                level,
                resampled ? (int) node.get("resamples", 1000).count(20, 1_000_000) : 0,
                cut
                        ? node.get("deltas", TENTHS)
                                .distinct(item -> item.number(delta -> delta >= 0 && delta <= 1, "must be from 0 to 1"))
                        : List.of(),
                estimator instanceof Bayes ? bayes(fixed) : new Inference.Settings(List.of(), Sampler.AUTO, 0, 0));
    }

    /** A setting that nothing would use is a slip worth naming. */
    private boolean uses(String key, boolean needed, String user) {
        if (!needed && node.has(key)) {
            throw node.get(key).fault("this is only for " + user);
        }
        return needed;
    }

    private Estimator estimator() {
        Estimator estimator = node.get("estimator").choice("estimator", catalog.estimators());
        if (model.families().size() > 1
                && model.families().stream()
                        .anyMatch(family -> Support.of(family).hasThreshold())) {
            throw node.get("estimator").fault("a cause in series needs a regular family, one without a location");
        }
        if (!suits(estimator)) {
            List<String> offered = catalog.estimators().values().stream()
                    .filter(this::suits)
                    .map(Estimator::name)
                    .toList();
            throw node.get("estimator")
                    .fault((model.hasCauses() ? "a model with causes" : "the family " + model.name())
                            + " has no estimator " + estimator.name() + "; it has " + String.join(", ", offered));
        }
        return estimator;
    }

    private boolean suits(Estimator estimator) {
        return model.families().stream().allMatch(estimator::supports)
                && (!model.hasCauses() || estimator instanceof MaximumLikelihood || estimator instanceof Bayes);
    }

    private List<Double> fixed(Estimator estimator, boolean constantsAreKnown) {
        Map<Integer, Node> given = byParameter("fix");
        if (!given.isEmpty() && !estimator.canFix()) {
            throw node.get("fix")
                    .fault(estimator.name() + " is a formula for all the parameters and cannot hold one fixed");
        }
        List<Double> fixed = new ArrayList<>();
        for (Parameter parameter : parameters) {
            Node value = given.get(fixed.size());
            if (value == null && parameter.constant() && !constantsAreKnown) {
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

    /** The entries of a block by parameter. A bare name stands for that parameter of every cause that lacks its own. */
    private Map<Integer, Node> byParameter(String key) {
        Map<String, Node> entries = new TreeMap<>();
        if (node.has(key)) {
            Node block = node.get(key);
            for (String name : block.keys()) {
                Node entry = block.get(name);
                if (entry.isObject()) {
                    entry.keys().forEach(inner -> entries.put(name + "." + inner, entry.get(inner)));
                } else {
                    entries.put(name, entry);
                }
            }
        }
        Set<String> known = new LinkedHashSet<>();
        Map<Integer, Node> found = new HashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            String full = parameters.get(i).name();
            String bare = full.substring(full.indexOf('.') + 1);
            Collections.addAll(known, bare, full);
            Node entry = entries.getOrDefault(full, entries.get(bare));
            if (entry != null) {
                found.put(i, entry);
            }
        }
        entries.forEach((name, entry) -> {
            if (!known.contains(name)) {
                throw entry.fault(Names.unknown("parameter", name, known));
            }
        });
        return found;
    }

    private Interval interval(Node item, Estimator estimator, List<Double> fixed) {
        Interval interval = item.choice("interval", Names.all(Interval.values()));
        if (interval == Interval.CUT_BOUNDS && free(fixed).size() < 2) {
            throw item.fault(
                    "cut-bounds needs both parameters of one of Shah's five families to be estimated; use cut");
        }
        if (!interval.suits(estimator, model)) {
            List<String> offered = Arrays.stream(Interval.values())
                    .filter(other -> other.suits(estimator, model))
                    .map(Names::of)
                    .toList();
            throw item.fault(estimator.name() + " for " + model.name() + " has no interval " + Names.of(interval)
                    + "; it has " + String.join(", ", offered));
        }
        return interval;
    }

    private Inference.Settings bayes(List<Double> fixed) {
        Map<Integer, Node> given = byParameter("prior");
        List<Prior> priors = new ArrayList<>();
        for (int index : free(fixed)) {
            String name = parameters.get(index).name();
            Node prior = given.get(index);
            if (prior == null) {
                throw node.get("estimator")
                        .fault("bayes needs a prior for " + name + "; give it as prior." + name
                                + " = \"gamma(4, 2)\", or on the command line as --prior '" + name + "=gamma(4, 2)'");
            }
            priors.add(prior(prior, parameters.get(index).domain()));
        }
        Sampler sampler = node.get("sampler", "auto").choice("sampler", Names.all(Sampler.values()));
        if (sampler == Sampler.QUADRATURE && priors.size() > 2) {
            throw node.get("sampler")
                    .fault("quadrature takes one or two parameters, and this model has " + priors.size()
                            + "; use mcmc");
        }
        return new Inference.Settings(
                List.copyOf(priors), sampler, (int) node.get("draws", 10_000).count(100, 10_000_000), (int)
                        node.get("burn-in", 1000).count(0, 10_000_000));
    }

    private static Prior prior(Node entry, Domain domain) {
        Map<String, Prior.Kind> kinds = Names.all(Prior.Kind.values());
        String forms = kinds.entrySet().stream()
                .map(kind -> kind.getKey() + "(" + kind.getValue().arguments() + ")")
                .collect(Collectors.joining(", "));
        Matcher parts = PRIOR.matcher(entry.text());
        String name = entry.text().replaceAll("(?s)\\(.*", "").strip();
        Prior.Kind kind = kinds.get(name);
        if (kind == null) {
            throw entry.fault(Names.unknown("prior", name, kinds.keySet()));
        }
        entry.require(
                parts.matches() && Double.isFinite(numberOf(parts.group(2)) + numberOf(parts.group(3))),
                "must be in quotes, and one of " + forms);
        Prior prior = new Prior(kind, numberOf(parts.group(2)), numberOf(parts.group(3)));
        String fault = prior.fault(domain);
        if (fault != null) {
            throw entry.fault(name + "(" + kind.arguments() + ") " + fault);
        }
        return prior;
    }

    private static double numberOf(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }

    /** The {@code level} key of a study or a fit. */
    public static double readLevel(Node parent) {
        return parent.get("level", 0.95).number(Domain.UNIT::contains, "must lie between 0 and 1, such as 0.95");
    }
}
