package fuzzylife.config;

import fuzzylife.design.Censorings;
import fuzzylife.design.Design;
import fuzzylife.design.LateEntrants;
import fuzzylife.design.TrueLaw;
import fuzzylife.family.Law;
import fuzzylife.family.Stratum;
import fuzzylife.numerics.RandomStream;
import fuzzylife.observe.Defuzzify;
import fuzzylife.observe.Recording;
import fuzzylife.observe.Scheme;
import fuzzylife.observe.Schemes;
import fuzzylife.settings.Node;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads the entries of a scenario's {@code observe}. */
public final class DesignReader {
    private static final List<String> KEYS = List.of("label", "scheme", "defuzzify", "censor", "entry", "mask");

    private final Catalog catalog;
    private final ModelReader models;
    private final List<ModelGrid> grids;

    public DesignReader(Catalog catalog, ModelReader models, List<ModelGrid> grids) {
        this.grids = grids;
        this.catalog = catalog;
        this.models = models;
    }

    public Design read(Node node) {
        Scheme scheme = node.get("scheme", "exact").choice("scheme", catalog.schemes());
        node.allow(Stream.concat(KEYS.stream(), scheme.keys().stream()).toList());
        Scheme.Recorder recorder = scheme.configure(new SchemeKeys(node));
        // A plug-in's keys are hashed even at their defaults, since its streams must stay those of format 1.
        long recordingKey = RandomStream.key(
                0,
                Schemes.BUILT_IN.contains(scheme)
                        ? node.identity()
                        : node.resolved().toString());
        String label = node.get("label", scheme.name()).text();
        Defuzzify defuzzify = node.has("defuzzify") ? Defuzzify.read(node.get("defuzzify")) : null;
        return new Design(
                label,
                new Recording(recorder, recordingKey, defuzzify),
                node.has("censor") ? Censorings.read(node.get("censor"), this::law) : null,
                isOurs(node, "entry", scheme) ? entry(node.get("entry")) : null,
                isOurs(node, "mask", scheme) ? mask(node.get("mask", 0)) : 0);
    }

    /** Whether the key is given, and is the design's. A plug-in scheme that has a key of that name keeps it. */
    private static boolean isOurs(Node node, String key, Scheme scheme) {
        return node.has(key) && !scheme.keys().contains(key);
    }

    private double mask(Node value) {
        double mask = value.number(chance -> chance >= 0 && chance < 1, "must be a chance from 0 to below 1");
        if (mask > 0 && !grids.stream().allMatch(grid -> grid.model().hasCauses())) {
            throw value.fault("only a model with causes can have them masked");
        }
        return mask;
    }

    private TrueLaw entry(Node block) {
        TrueLaw entry = law(block);
        double[] quantiles = LateEntrants.quantilesOf(entry);
        for (ModelGrid grid : grids) {
            for (Stratum stratum : grid.model().strata()) {
                Law law = new Law(stratum.model());
                grid.points()
                        .filter(values -> !LateEntrants.enoughEnter(law.at(stratum.values(values)), quantiles))
                        .findFirst()
                        .ifPresent(values -> {
                            throw block.fault("fewer than 1 in " + Math.round(1 / LateEntrants.LEAST_SHARE)
                                    + " units of " + grid.model().describe(values)
                                    + " live until they enter; give earlier entry times");
                        });
            }
        }
        return entry;
    }

    private TrueLaw law(Node block) {
        ModelGrid grid = models.read(block);
        block.require(
                grid.size() == 1 && grid.model().isOneSample() && !grid.model().hasCauses(),
                "must be one family with one value for each parameter");
        models.check(List.of(block), List.of(grid));
        return new TrueLaw(
                grid.model().only().family(),
                Arrays.stream(grid.values(0)).boxed().toList());
    }

    /** How a scheme reads its own keys. */
    private record SchemeKeys(Node node) implements Scheme.Settings {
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
}
