package fuzzylife.fit;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import fuzzylife.analysis.Method;
import fuzzylife.config.Catalog;
import fuzzylife.estimand.TargetRequest;
import fuzzylife.estimate.StartValues;
import fuzzylife.estimate.Yield;
import fuzzylife.family.Family;
import fuzzylife.family.Parameter;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.settings.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Fits every family, ranks them by AIC, and reports the best in full. */
final class Ranking {
    private Ranking() {}

    /** The families that {@code all} or {@code library} stands for, or none. A user's own {@code library} is a family. */
    static List<Family> rivals(Config config, Catalog catalog) {
        Object given = config.getAnyRef("family");
        Object name = given instanceof List<?> list && list.size() == 1 ? list.get(0) : given;
        boolean withLibrary = name.equals("library") && !catalog.families().containsKey("library");
        return catalog.families().values().stream()
                .filter(family -> withLibrary || (name.equals("all") && !Catalog.isFromLibrary(family)))
                .toList();
    }

    static FitResult fitAll(List<Family> rivals, List<Data> data, Config config, Catalog catalog) {
        if (FitSettings.yields(config, catalog).contains(Yield.POSTERIOR)) {
            throw new BadInput(
                    "a ranking of families goes by likelihood and cannot use bayes, whose priors belong to one family");
        }
        if (config.hasPath(StartValues.KEY)) {
            throw new BadInput("a ranking of families cannot take a start, which belongs to one family");
        }
        requireKnownFixes(config, rivals);
        List<RankedFamily> ranking = new ArrayList<>();
        RuntimeException first = null;
        for (Family family : rivals) {
            try {
                Method method = FitSettings.readMethod(configFor(family, config), catalog, data)
                        .withIntervals(List.of());
                FitResult fit = Fitting.fit(
                        data, new FitSettings(method, TargetRequest.reliabilities(List.of()), List.of(), 0));
                if (Double.isNaN(fit.aic())) {
                    throw new NoEstimate("the data are impossible at the estimate");
                }
                ranking.add(new RankedFamily(
                        family.name(),
                        fit.estimation().coordinates().size(),
                        fit.logLikelihood(),
                        fit.aic(),
                        fit.bic(),
                        null));
            } catch (NoEstimate | BadInput failed) {
                first = first == null ? failed : first;
                String reason = String.valueOf(failed.getMessage())
                        .replaceFirst("^(no \\S+( vs \\S+)? estimate from .*?|--\\S+): ", "");
                ranking.add(new RankedFamily(family.name(), 0, Double.NaN, Double.NaN, Double.NaN, reason));
            }
        }
        // NaN sorts last, and the sort keeps the order of those that failed.
        ranking.sort(Comparator.comparingDouble(RankedFamily::aic));
        if (ranking.get(0).failure() != null) {
            throw Objects.requireNonNull(first);
        }
        Family best =
                Objects.requireNonNull(catalog.families().get(ranking.get(0).family()));
        return Fitting.fit(data, FitSettings.read(configFor(best, config), catalog, data))
                .withRanking(List.copyOf(ranking));
    }

    private static void requireKnownFixes(Config config, List<Family> rivals) {
        if (config.hasPath("fix")) {
            Node.of(config.getValue("fix"))
                    .allow(rivals.stream()
                            .flatMap(family -> family.parameters().stream())
                            .map(Parameter::name)
                            .distinct()
                            .toList());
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
