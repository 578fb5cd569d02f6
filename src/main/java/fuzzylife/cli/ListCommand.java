package fuzzylife.cli;

import fuzzylife.analysis.Interval;
import fuzzylife.bayes.Loss;
import fuzzylife.bayes.Prior;
import fuzzylife.bayes.Sampler;
import fuzzylife.config.Catalog;
import fuzzylife.config.MethodReader;
import fuzzylife.design.Censorings;
import fuzzylife.estimate.Procedure;
import fuzzylife.family.Family;
import fuzzylife.input.Names;
import fuzzylife.interval.Intervals;
import fuzzylife.observe.Defuzzify;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "list",
        sortOptions = false,
        description = "List the names that a study or a fit can use, with their keys.",
        footer = {"", "Example: fuzzylife list estimators"})
final class ListCommand extends BaseCommand {
    private enum Topic {
        FAMILIES,
        LIBRARY,
        SCHEMES,
        TARGETS,
        ESTIMATORS,
        INTERVALS,
        BAYES
    }

    private static final Map<String, Topic> OTHER_NAMES = Map.of(
            "laws",
            Topic.FAMILIES,
            "distributions",
            Topic.FAMILIES,
            "censoring",
            Topic.SCHEMES,
            "observe",
            Topic.SCHEMES,
            "methods",
            Topic.ESTIMATORS,
            "distances",
            Topic.ESTIMATORS,
            "priors",
            Topic.BAYES,
            "losses",
            Topic.BAYES,
            "samplers",
            Topic.BAYES);

    @Parameters(
            arity = "0..*",
            paramLabel = "TOPIC",
            description = "families, library, schemes, targets, estimators, intervals or bayes. Default: all.")
    List<String> topics = new ArrayList<>();

    private boolean hasHeading;

    @Override
    void run() {
        Catalog catalog = new Catalog();
        List<Topic> chosen = topics.stream()
                .map(name -> OTHER_NAMES.containsKey(name)
                        ? OTHER_NAMES.get(name)
                        : Names.choose("topic", name, Names.all(Topic.values())))
                .toList();
        for (Topic topic : chosen.isEmpty() ? List.of(Topic.values()) : chosen) {
            switch (topic) {
                case FAMILIES -> families(catalog);
                case LIBRARY -> library(catalog);
                case SCHEMES -> schemes(catalog);
                case TARGETS -> targets();
                case ESTIMATORS -> estimators(catalog);
                case INTERVALS -> intervals(catalog);
                case BAYES -> bayes();
            }
        }
    }

    private void families(Catalog catalog) {
        heading("Families, with their parameters and survival S(t)");
        catalog.families().values().stream()
                .filter(family -> !Catalog.isFromLibrary(family))
                .forEach(this::entry);
    }

    private void library(Catalog catalog) {
        heading("The library of further families, which --family library ranks with the built-in ones");
        catalog.families().values().stream().filter(Catalog::isFromLibrary).forEach(this::entry);
    }

    private void schemes(Catalog catalog) {
        heading("Schemes, with their keys");
        catalog.schemes()
                .values()
                .forEach(scheme -> entry(scheme.name(), String.join(", ", scheme.keys()), scheme.description()));
        entry(
                "(any scheme)",
                "defuzzify",
                "the analyst sees one number: " + String.join(", ", Defuzzify.NAMED.keySet())
                        + ", or a formula in a, b, c, d");
        Censorings.KEYS.forEach(key -> entry("", "censor." + key.name(), key.description()));
        entry("", "entry", "late entry: the law of the ages at which units come under watch");
        entry("", "mask", "the chance that a failure's cause is lost");
    }

    private void targets() {
        heading("Functions of a target's formula, beside the parameters and K");
        entry("R(x), F(x)", "", "reliability, and the distribution function");
        entry("f(x), h(x), H(x)", "", "density, hazard and cumulative hazard");
        entry("Q(p)", "", "the time by which the share p has failed");
        entry("E(formula in t)", "", "its mean under the law");
        entry("R, R(K)", "with two samples", "P(strength > stress), crisp and fuzzy");
    }

    private void estimators(Catalog catalog) {
        heading("Estimators, with their families");

        for (Procedure estimator : catalog.estimators().values()) {
            List<String> with = catalog.families().values().stream()
                    .filter(estimator::supports)
                    .map(Family::name)
                    .toList();
            String families = with.size() == catalog.families().size() ? "all" : String.join(", ", with);
            entry(estimator.name(), families, estimator.description());
        }
        heading("Keys of a method");
        out().println("  label, family, shared, " + String.join(", ", MethodReader.KEYS));
    }

    private void intervals(Catalog catalog) {
        heading("Intervals, with their estimators");
        for (Interval interval : Intervals.BUILT_IN) {
            Map<Boolean, List<String>> having = catalog.estimators().values().stream()
                    .collect(Collectors.partitioningBy(
                            estimator -> estimator.yields().contains(interval.needs()),
                            Collectors.mapping(Procedure::name, Collectors.toList())));
            List<String> with = having.getOrDefault(true, List.of());
            List<String> without = having.getOrDefault(false, List.of());
            entry(
                    interval.name(),
                    with.size() > without.size() ? "all but " + String.join(", ", without) : String.join(", ", with),
                    interval.description());
        }
    }

    private void bayes() {
        heading("Priors");
        Arrays.stream(Prior.Kind.values()).forEach(kind -> entry(Names.of(kind), kind.arguments(), ""));
        heading("Losses, with their estimate of a target g");
        Arrays.stream(Loss.Kind.values()).forEach(kind -> entry(Names.of(kind), kind.argument(), kind.estimate()));
        heading("Samplers");
        out().println("  " + String.join(", ", Names.all(Sampler.values()).keySet()));
    }

    private void entry(Family family) {
        String parameters = family.parameters().stream()
                .map(p -> p.name() + (p.constant() ? " (constant)" : p.range() != null ? " in " + p.range() : ""))
                .collect(Collectors.joining(", "));
        entry(family.name(), parameters, family.description());
    }

    private void heading(String text) {
        out().println(hasHeading ? "\n" + text : text);
        hasHeading = true;
    }

    private void entry(String name, String keys, String description) {
        out().println(String.format(
                        Locale.ROOT,
                        "  %-23s  %-22s  %s",
                        name,
                        keys,
                        keys.length() > 22 ? "\n" + " ".repeat(51) + description : description)
                .replaceAll(" +(\n|$)", "$1"));
    }
}
