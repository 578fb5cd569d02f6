package fuzzylife.fit;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import fuzzylife.config.Catalog;
import fuzzylife.family.Family;
import fuzzylife.family.Parameter;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.settings.Node;
import fuzzylife.table.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Fits every family, ranks them by AIC, and reports the best in full. */
final class Ranking {
    private Ranking() {}

    static FitResult fitAll(Data data, Config config, Catalog catalog) {
        if (config.hasPath("estimator") && config.getAnyRef("estimator").equals("bayes")) {
            throw new BadInput(
                    "--family all ranks by likelihood and cannot use bayes, whose priors belong to one family");
        }
        requireKnownFixes(config, catalog);
        List<FitResult> fits = new ArrayList<>();
        List<Row> failures = new ArrayList<>();
        RuntimeException first = null;
        for (Family family : catalog.families().values()) {
            try {
                FitSettings full = FitSettings.read(configFor(family, config), catalog, data);
                FitResult fit = Fitting.fit(
                        data,
                        new FitSettings(
                                full.method().withIntervals(List.of()), full.reliability(), List.of(), full.seed()));
                if (Double.isNaN(fit.aic())) {
                    throw new NoEstimate("the data are impossible at the estimate");
                }
                fits.add(fit);
            } catch (NoEstimate | BadInput failed) {
                first = first == null ? failed : first;
                failures.add(new Row(
                        family.name(),
                        null,
                        null,
                        null,
                        null,
                        String.valueOf(failed.getMessage()).replaceFirst("^(no \\S+ estimate from .*?|--\\S+): ", "")));
            }
        }
        if (fits.isEmpty()) {
            throw Objects.requireNonNull(first);
        }
        fits.sort(Comparator.comparingDouble(FitResult::aic));
        FitResult best = Fitting.fit(
                data, FitSettings.read(configFor(fits.get(0).method().model().family(), config), catalog, data));
        fits.forEach(fit -> best.ranking()
                .rows()
                .add(new Row(
                        fit.method().model().family().name(),
                        fit.method().parameterTargets().size(),
                        fit.logLikelihood(),
                        fit.aic(),
                        fit.bic(),
                        null)));
        best.ranking().rows().addAll(failures);
        return best;
    }

    private static void requireKnownFixes(Config config, Catalog catalog) {
        if (config.hasPath("fix")) {
            Node.of(config.getValue("fix"))
                    .allow(catalog.families().values().stream()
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
