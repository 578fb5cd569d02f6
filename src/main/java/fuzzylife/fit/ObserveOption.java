package fuzzylife.fit;

import fuzzylife.analysis.Estimation;
import fuzzylife.config.Catalog;
import fuzzylife.config.DesignReader;
import fuzzylife.config.ModelGrid;
import fuzzylife.config.ModelReader;
import fuzzylife.design.Design;
import fuzzylife.fuzzy.Feature;
import fuzzylife.input.BadInput;
import fuzzylife.replica.SeenReplicas;
import fuzzylife.settings.Node;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a user's data were recorded and censored, for a parametric bootstrap.
 *
 * @param keys as in a study's {@code observe}; null to read all that off the data
 */
record ObserveOption(@Nullable Node keys, Catalog catalog) {
    /** Replicas from the fitted law. */
    SeenReplicas replicas(Estimation estimation) {
        return new SeenReplicas(
                estimation.data(), estimation.method().model(), estimation.fit().values(), design(estimation));
    }

    /** The same, but refuses to guess the design, since an interval depends on how its resamples are recorded. */
    SeenReplicas replicasForIntervals(Estimation estimation) {
        SeenReplicas replicas = replicas(estimation);
        if (replicas.guessesDesign()) {
            throw new BadInput(
                    "a parametric bootstrap must record and censor its resamples as these data were; say how, as in "
                            + (estimation.data().features().contains(Feature.FUZZY)
                                    ? "--observe 'scheme = floor, width = 1'"
                                    : "--observe 'censor.time = 30', or give --observe exact to censor them at"
                                            + " the data's own times"));
        }
        return replicas;
    }

    /** Their notes, with the conflicts as warnings. */
    static List<String> notesOf(SeenReplicas replicas) {
        return Stream.concat(
                        replicas.notes().stream(),
                        replicas.conflicts().stream().map(conflict -> FitResult.WARNING + conflict))
                .toList();
    }

    private @Nullable Design design(Estimation estimation) {
        if (keys == null) {
            return null;
        }
        FitResult.FittedModel fitted = Adequacy.fittedModel(estimation);
        ModelGrid estimate = new ModelGrid(
                fitted.model(), fitted.values().stream().map(List::of).toList(), List.of());

        return new DesignReader(catalog, new ModelReader(catalog), List.of(estimate)).read(keys);
    }
}
