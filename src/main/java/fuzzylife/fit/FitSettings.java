package fuzzylife.fit;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import fuzzylife.analysis.Method;
import fuzzylife.config.Catalog;
import fuzzylife.config.MethodReader;
import fuzzylife.config.Reliability;
import fuzzylife.family.Family;
import fuzzylife.family.Model;
import fuzzylife.input.Data;
import fuzzylife.settings.Node;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What to fit, checked.
 *
 * @param kRange the least and greatest K of a triangular factor, or empty
 */
public record FitSettings(Method method, Reliability reliability, List<Double> kRange, long seed) {
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("family", "level", "seed", "reliability", "k-min", "k-max", "families"),
                    MethodReader.KEYS.stream())
            .toList();
    /** Above this many rows the bootstrap is too slow to be anyone's default. */
    private static final int MOST_ROWS_RESAMPLED_UNASKED = 2000;

    static Catalog catalog(Config config) {
        Catalog catalog = new Catalog();
        Node node = Node.of(config.root()).allow(KEYS);
        if (node.has("families")) {
            catalog.define(node.get("families"));
        }
        return catalog;
    }

    static FitSettings read(Config given, Catalog catalog, Data data) {
        Config config = given.withFallback(ConfigFactory.parseMap(Map.of("estimator", "mle"), "--estimator"));
        Node node = Node.of(config.withFallback(
                        ConfigFactory.parseMap(Map.of("intervals", usualIntervals(config, data)), "--intervals"))
                .root()
                .withOrigin(config.getValue("family").origin()));
        List<Family> families = node.get("family").items().stream()
                .map(item -> item.choice("family", catalog.families()))
                .toList();
        int causes = data.causes().size();
        if (families.size() != 1 && families.size() != causes) {
            throw node.get("family")
                    .fault("name one family, or one for each cause; the data have " + causes + " causes");
        }
        Model model = new Model(
                families.size() == 1 ? Collections.nCopies(Math.max(1, causes), families.get(0)) : families,
                causes > 0);
        double level = MethodReader.readLevel(node);
        Method method = MethodReader.read(node, catalog, model, level, false);
        Reliability reliability =
                Reliability.read(node.get("reliability", Map.of()).allow("at", "k", "k-form"));
        return new FitSettings(
                method,
                reliability,
                kRange(node, reliability),
                node.get("seed", 1).count(Long.MIN_VALUE, Long.MAX_VALUE));
    }

    private static List<String> usualIntervals(Config config, Data data) {
        return switch (String.valueOf(config.getAnyRef("estimator"))) {
            case "mle" -> config.hasPath("deltas") ? List.of("cut") : List.of("log-wald");
            case "bayes" -> List.of("credible");
            default ->
                config.hasPath("deltas")
                        ? List.of("cut")
                        : data.sample().size() <= MOST_ROWS_RESAMPLED_UNASKED ? List.of("bootstrap") : List.of();
        };
    }

    private static List<Double> kRange(Node node, Reliability reliability) {
        if (!node.has("k-min") && !node.has("k-max")) {
            return List.of();
        }
        if (reliability.isEmpty()) {
            throw node.get(node.has("k-min") ? "k-min" : "k-max")
                    .fault("a fuzzy K needs a time for the reliability; give one with --at");
        }
        return List.of(
                node.get("k-min", 1).number(k -> k > 0 && k <= 1, "must be above 0 and at most 1"),
                node.get("k-max", 1).number(k -> k >= 1, "must be 1 or more"));
    }
}
