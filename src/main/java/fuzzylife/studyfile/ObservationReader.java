package fuzzylife.studyfile;

import fuzzylife.config.Catalog;
import fuzzylife.input.Names;
import fuzzylife.numerics.RandomStream;
import fuzzylife.observe.Censoring;
import fuzzylife.observe.Defuzzify;
import fuzzylife.observe.Observation;
import fuzzylife.observe.Scheme;
import fuzzylife.observe.Schemes;
import fuzzylife.settings.Node;
import fuzzylife.study.ModelGrid;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads one entry of {@code observe}. It is also how a scheme reads its own keys. */
final class ObservationReader implements Scheme.Settings {
    private final Node node;

    private ObservationReader(Node node) {
        this.node = node;
    }

    static Observation read(Node node, Catalog catalog, ModelReader models, int smallestSample) {
        Scheme scheme = node.get("scheme", "exact").choice("scheme", catalog.schemes());
        node.allow(Stream.concat(Stream.of("label", "scheme", "defuzzify", "censor"), scheme.keys().stream())
                .toList());
        Scheme.Recorder recorder = scheme.configure(new ObservationReader(node));
        // A plug-in's keys all count, as they did in format 1.
        long recordingKey = RandomStream.key(
                0,
                Schemes.BUILT_IN.contains(scheme)
                        ? node.identity()
                        : node.resolved().toString());
        return new Observation(
                node.get("label", scheme.name()).text(),
                recorder,
                recordingKey,
                node.has("defuzzify")
                        ? node.get("defuzzify").choice("way to defuzzify", Names.all(Defuzzify.values()))
                        : null,
                node.has("censor") ? censoring(node.get("censor"), models, smallestSample) : Censoring.NONE);
    }

    private static Censoring censoring(Node node, ModelReader models, int smallestSample) {
        node.allow("time", "failures", "random")
                .require(node.keys().size() == 1, "takes exactly one of time, failures and random");
        if (node.has("time")) {
            return new Censoring(node.get("time").positive(), 0, null, List.of());
        }
        if (node.has("failures")) {
            long failures = node.get("failures").count(1, ScenarioReader.LARGEST_SAMPLE);
            node.get("failures")
                    .require(
                            failures <= smallestSample, "must be at most the scenario's smallest n, " + smallestSample);
            return new Censoring(Double.POSITIVE_INFINITY, (int) failures, null, List.of());
        }
        Node law = node.get("random");
        ModelGrid grid = models.read(law);
        law.require(
                grid.size() == 1 && !grid.model().hasCauses(), "must be one family with one value for each parameter");
        models.check(List.of(law), List.of(grid));
        return new Censoring(
                Double.POSITIVE_INFINITY,
                0,
                grid.model().family(),
                Arrays.stream(grid.values(0)).boxed().toList());
    }

    @Override
    public double number(String key) {
        return node.get(key).number();
    }

    @Override
    public double number(String key, double fallback) {
        return node.get(key, fallback).number();
    }

    @Override
    public double[] numbers(String key, double... fallback) {
        Node list = fallback.length == 0
                ? node.get(key)
                : node.get(key, Arrays.stream(fallback).boxed().toList());
        return list.items().stream().mapToDouble(Node::number).toArray();
    }

    @Override
    public void require(boolean condition, String key, String rule) {
        if (!condition) {
            node.get(key, "its default").require(false, rule);
        }
    }
}
