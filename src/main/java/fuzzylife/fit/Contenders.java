package fuzzylife.fit;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import fuzzylife.analysis.Interval;
import fuzzylife.bayes.Loss;
import fuzzylife.config.Catalog;
import fuzzylife.estimate.Yield;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.input.Names;
import fuzzylife.interval.Intervals;
import fuzzylife.settings.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The methods of one {@code fit}. Lists of estimators, samplers and losses give several, which are set side by side.
 */
final class Contenders {
    private static final List<String> LISTED = List.of("estimator", "sampler", "loss");

    /** @param label empty if there is only one method */
    record Contender(String label, Config settings) {}

    private Contenders() {}

    static List<Contender> of(Config given, Catalog catalog, List<Data> data) {
        List<Contender> all = List.of(new Contender("", given));
        for (String key : LISTED) {
            all = all.stream().flatMap(each -> split(each, key, catalog)).toList();
        }
        List<Contender> possible = all.stream()
                .filter(each -> !asksTooMuch(each.settings, catalog))
                .toList();
        all = possible.isEmpty() ? all : possible;
        if (all.size() == 1) {
            return List.of(new Contender("", all.get(0).settings));
        }
        if (!Ranking.rivals(given, catalog, data).isEmpty()) {
            throw new BadInput("a ranking of families takes one estimator, and a comparison of estimators one family");
        }
        List<Config> settings = all.stream().map(Contender::settings).toList();
        List<Config> narrowed = settings.stream()
                .map(each -> withOwnIntervals(each, settings, catalog))
                .toList();
        List<Contender> labelled = all;
        return IntStream.range(0, all.size())
                .mapToObj(i -> new Contender(labelled.get(i).label, withOwnKeys(narrowed.get(i), narrowed, catalog)))
                .toList();
    }

    /** Whether the settings ask an approximation for the posterior median, which it cannot give. */
    private static boolean asksTooMuch(Config settings, Catalog catalog) {
        return FitSettings.yields(settings, catalog).equals(Set.of(Yield.EXPECTATIONS))
                && settings.hasPath("loss")
                && settings.getAnyRef("loss").equals(Names.of(Loss.Kind.ABSOLUTE));
    }

    /** One for each value that a key lists. The label names what sets it apart. */
    private static Stream<Contender> split(Contender contender, String key, Catalog catalog) {
        Config settings = contender.settings;
        if (!settings.hasPath(key)) {
            return Stream.of(key.equals("estimator") ? new Contender("mle", settings) : contender);
        }
        List<String> values = Node.of(settings.root()).get(key).distinct(Node::text);
        boolean isOwn = key.equals("estimator") || keysOf(settings, catalog).contains(key);
        return values.stream()
                .limit(isOwn ? values.size() : 1)
                .map(value -> new Contender(
                        key.equals("estimator")
                                ? value
                                : contender.label + (isOwn && values.size() > 1 ? " " + value : ""),
                        settings.withValue(
                                key,
                                ConfigValueFactory.fromAnyRef(value)
                                        .withOrigin(settings.getValue(key).origin()))));
    }

    /** An interval goes to those that can have it. If none can, all keep it, and the first refuses it. */
    private static Config withOwnIntervals(Config own, List<Config> all, Catalog catalog) {
        List<String> kept = intervalsOf(own).stream()
                .filter(name ->
                        canHave(own, name, catalog) || all.stream().noneMatch(other -> canHave(other, name, catalog)))
                .toList();
        return own.hasPath("deltas") && !own.hasPath("intervals")
                ? own
                : own.withValue("intervals", ConfigValueFactory.fromIterable(kept, "--intervals"));
    }

    private static List<String> intervalsOf(Config settings) {
        return Node.of(settings.root()).get("intervals", List.of()).distinctOrNone(Node::text);
    }

    private static boolean canHave(Config settings, String name, Catalog catalog) {
        return Intervals.BUILT_IN.stream()
                .anyMatch(interval -> interval.name().equals(name)
                        && FitSettings.yields(settings, catalog).contains(interval.needs()));
    }

    /** Removes the keys that another method uses and this one does not. */
    private static Config withOwnKeys(Config own, List<Config> all, Catalog catalog) {
        Set<String> used = keysOf(own, catalog);
        return all.stream()
                .flatMap(other -> keysOf(other, catalog).stream())
                .filter(key -> !used.contains(key))
                .reduce(own, Config::withoutPath, (first, second) -> first);
    }

    /** The keys that this method uses, among those that not every method takes. */
    private static Set<String> keysOf(Config settings, Catalog catalog) {
        Set<String> keys = new HashSet<>(List.of("estimator"));
        FitSettings.estimator(settings, catalog).ifPresent(estimator -> keys.addAll(estimator.keys()));
        for (Interval interval : Intervals.BUILT_IN) {
            if (intervalsOf(settings).contains(interval.name())) {
                keys.addAll(interval.keys());
                keys.addAll(interval.needsReplicas() ? List.of("observe") : List.of());
            }
        }
        if (settings.hasPath("test") && FitSettings.yields(settings, catalog).contains(Yield.POINT)) {
            keys.addAll(List.of("test", "resamples", "observe"));
        }
        return keys;
    }
}
