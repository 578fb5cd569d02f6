package fuzzylife.fit;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import fuzzylife.config.Catalog;
import fuzzylife.estimate.StartValues;
import fuzzylife.estimate.Yield;
import fuzzylife.family.Family;
import fuzzylife.family.Parameter;
import fuzzylife.goodness.Goodness;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.settings.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits rival families, ranks them by AIC, and reports the best in full. */
final class Ranking {
    /** A page draws the best family and this many more. */
    private static final int RUNNERS_UP = 3;

    private Ranking() {}

    /**
     * The families that {@code all} or {@code library} stands for, or that are listed for one sample without causes; else none. A user's own {@code library} is a family.
     */
    static List<Family> rivals(Config config, Catalog catalog, List<Data> data) {
        Object given = config.getAnyRef("family");
        if (given instanceof List<?> names
                && names.size() > 1
                && data.size() == 1
                && data.get(0).causes().isEmpty()) {
            return Node.of(config.root()).get("family").distinct(item -> item.choice("family", catalog.families()));
        }
        Object name = given instanceof List<?> list && list.size() == 1 ? list.get(0) : given;
        boolean withLibrary = name.equals("library") && !catalog.families().containsKey("library");
        return catalog.families().values().stream()
                .filter(family -> withLibrary || (name.equals("all") && !Catalog.isFromLibrary(family)))
                .toList();
    }

    static FitResult fitAll(List<Family> rivals, List<Data> data, Config config, Catalog catalog, Adequacy adequacy) {
        if (FitSettings.yields(config, catalog).contains(Yield.EXPECTATIONS)) {
            throw new BadInput(
                    "a ranking of families goes by likelihood and cannot use bayes, whose priors belong to one family");
        }
        if (config.hasPath(StartValues.KEY)) {
            throw new BadInput("a ranking of families cannot take a start, which belongs to one family");
        }
        if (config.hasPath(FitSettings.ZERO_FAILURE_BOUND)
                && Node.of(config.root()).get(FitSettings.ZERO_FAILURE_BOUND).flag()) {
            throw new BadInput("a ranking of families cannot take a zero-failure bound, which belongs to one family");
        }
        requireKnownFixes(config, rivals);
        Map<String, FitResult.FittedModel> models = new HashMap<>();
        Set<String> warnings = new LinkedHashSet<>();
        List<RankedFamily> ranking = new ArrayList<>();
        RuntimeException first = null;
        for (Family family : rivals) {
            Config own = configFor(family, config);
            String fixed = fixedIn(own);
            try {
                FitResult fit = Fitting.fit(data, FitSettings.readBare(own, catalog, data), adequacy);
                if (Double.isNaN(fit.criteria().aic())) {
                    throw new NoEstimate("the data are impossible at the estimate, so it has no AIC");
                }
                ranking.add(RankedFamily.of(
                        family.name(),
                        fit.criteria(),
                        fit.goodness().get(0),
                        null,
                        fixed,
                        List.copyOf(fit.estimates().subList(0, fit.criteria().parameters()))));
                models.put(family.name(), Adequacy.fittedModel(fit.estimation()));
                fit.notes().stream()
                        .filter(note -> note.startsWith(FitResult.WARNING) && note.contains(Adequacy.FAILED_RESAMPLES))
                        .forEach(warnings::add);
            } catch (NoEstimate | BadInput failed) {
                first = first == null ? failed : first;
                if (failed instanceof BadInput && fixed != null) {
                    warnings.add(FitResult.WARNING + "the ranking lacks " + family.name()
                            + ", which cannot be fitted with " + fixed + ".");
                }
                ranking.add(RankedFamily.of(
                        family.name(), Criteria.NONE, Goodness.NONE, reasonOf(failed), fixed, List.of()));
            }
        }
        // NaN sorts last, and the sort keeps the order of those that failed.
        ranking.sort(Comparator.comparingDouble(RankedFamily::aic));
        if (ranking.get(0).failure() != null) {
            throw Objects.requireNonNull(first);
        }
        Family best =
                Objects.requireNonNull(catalog.families().get(ranking.get(0).family()));
        List<FitResult.FittedModel> next = ranking.stream()
                .skip(1)
                .flatMap(each -> Stream.ofNullable(models.get(each.family())))
                .limit(RUNNERS_UP)
                .toList();
        return Fitting.fit(data, FitSettings.read(configFor(best, config), catalog, data), adequacy)
                .withRanking(List.copyOf(ranking), next, List.copyOf(warnings));
    }

    private static @Nullable String fixedIn(Config own) {
        return !own.hasPath("fix") || own.getObject("fix").isEmpty()
                ? null
                : new TreeMap<>(own.getObject("fix").unwrapped())
                        .entrySet().stream()
                                .map(entry -> entry.getKey() + " = " + entry.getValue())
                                .collect(Collectors.joining(", "));
    }

    /** The message of a failure, without the names of the model and the file. */
    static String reasonOf(RuntimeException failed) {
        return String.valueOf(failed.getMessage()).replaceFirst("^(no \\S+( vs \\S+)? estimate from .*?|--\\S+): ", "");
    }

    private static void requireKnownFixes(Config config, List<Family> rivals) {
        if (config.hasPath("fix")) {
            Node.of(config.getValue("fix"))
                    .allow(rivals.stream()
                            .flatMap(family -> family.parameters().stream())
                            .map(Parameter::name)
                            .distinct()
                            .toList());
            config.getObject("fix")
                    .keySet()
                    .forEach(name ->
                            Node.of(config.getValue("fix")).get(name).number(Double::isFinite, "must be finite"));
        }
    }

    /** A fixed value goes to the families that have that parameter. */
    private static Config configFor(Family family, Config config) {
        Config own = config.withValue("family", ConfigValueFactory.fromAnyRef(family.name(), "--family"));
        for (String name : config.hasPath("fix") ? config.getObject("fix").keySet() : Set.<String>of()) {
            if (family.parameters().stream()
                    .noneMatch(parameter -> parameter.name().equals(name))) {
                own = own.withoutPath("fix." + name);
            }
        }
        return own;
    }
}
