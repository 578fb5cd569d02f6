package fuzzylife.fit;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.bayes.Sampler;
import fuzzylife.config.Catalog;
import fuzzylife.config.MethodReader;
import fuzzylife.config.ModelNames;
import fuzzylife.config.TargetsReader;
import fuzzylife.estimand.TargetRequest;
import fuzzylife.estimate.Procedure;
import fuzzylife.estimate.Yield;
import fuzzylife.family.Family;
import fuzzylife.family.JointModel;
import fuzzylife.family.Model;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.input.Names;
import fuzzylife.interval.Intervals;
import fuzzylife.settings.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What to fit, checked.
 *
 * @param kRange the least and greatest K of a triangular factor, or empty
 * @param testResamples 0 unless p-values are wanted
 */
record FitSettings(
        Method method,
        TargetRequest targets,
        List<Double> kRange,
        long seed,
        int testResamples,
        ObserveOption observation,
        boolean zeroFailureBound) {

    static final String ZERO_FAILURE_BOUND = "zero-failure-bound";
    private static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "family",
                            "shared",
                            "level",
                            "seed",
                            "reliability",
                            "targets",
                            "k-min",
                            "k-max",
                            "test",
                            "observe",
                            ZERO_FAILURE_BOUND,
                            "families",
                            "estimators"),
                    MethodReader.KEYS.stream())
            .toList();

    /** Above this many rows the bootstrap is too slow to be anyone's default. */
    private static final int MOST_ROWS_RESAMPLED_UNASKED = 2000;

    static Catalog catalog(Config config) {
        return new Catalog().define(Node.of(config.root()).allow(KEYS));
    }

    static FitSettings read(Config config, Catalog catalog, List<Data> data) {
        Method method = readMethod(config, catalog, data);
        Node node = root(config, config);
        TargetsReader targets = new TargetsReader(node, "at", "k", "k-form");
        boolean hasRange = node.has("k-min") || node.has("k-max");
        targets.check(method.model(), hasRange);
        if (hasRange && !targets.anyFuzzy(method.model())) {
            throw node.get(node.has("k-min") ? "k-min" : "k-max")
                    .fault("a fuzzy K needs a time for the reliability, or a target that holds K; give one with --at");
        }
        List<Double> kRange = !hasRange
                ? List.of()
                : List.of(
                        node.get("k-min", 1).number(k -> k > 0 && k <= 1, "must be above 0 and at most 1"),
                        node.get("k-max", 1).number(k -> k >= 1, "must be 1 or more"));
        boolean bound = node.get(ZERO_FAILURE_BOUND, false).flag();
        if (bound && method.coordinates().size() != 1) {
            throw node.get(ZERO_FAILURE_BOUND)
                    .fault("the bound needs one free parameter, and "
                            + method.model().name() + " has "
                            + method.coordinates().size() + "; hold the others with --fix, as in --fix "
                            + method.coordinates().describe(0).name() + "=VALUE");
        }
        int resamples = testResamples(node, method);
        if (node.has("observe") && resamples == 0 && method.intervals().stream().noneMatch(Interval::needsReplicas)) {
            throw node.get("observe")
                    .fault("this is only for --test and the parametric bootstraps; to read plain times as cells,"
                            + " see --recorded");
        }
        return new FitSettings(
                method, targets.request(), kRange, seed(node), resamples, observation(node, catalog), bound);
    }

    /** Without intervals or targets, as a ranking takes each family. */
    static FitSettings readBare(Config config, Catalog catalog, List<Data> data) {
        Method method = readMethod(config, catalog, data).withIntervals(List.of());
        Node node = root(config, config);
        return new FitSettings(
                method,
                TargetRequest.reliabilities(List.of()),
                List.of(),
                seed(node),
                testResamples(node, method),
                observation(node, catalog),
                false);
    }

    private static long seed(Node node) {
        return node.get("seed", 1).count(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private static int testResamples(Node node, Method method) {
        if (!node.get("test", false).flag()) {
            return 0;
        }
        node.get("test")
                .require(method.yields(Yield.POINT), "needs an estimator that gives one fitted law, such as mle");
        return Intervals.resamples(node);
    }

    private static ObserveOption observation(Node node, Catalog catalog) {
        return new ObserveOption(node.has("observe") ? node.get("observe").asBlock("scheme") : null, catalog);
    }

    private static Node root(Config config, Config given) {
        return Node.of(config.root().withOrigin(given.getValue("family").origin()));
    }

    private static Method readMethod(Config given, Catalog catalog, List<Data> data) {
        Config config = given.withFallback(ConfigFactory.parseMap(Map.of("estimator", "mle"), "--estimator"));
        Node node = root(
                config.withFallback(ConfigFactory.parseMap(
                        Map.of("intervals", usualIntervals(config, catalog, data)), "--intervals")),
                given);
        return new MethodReader(
                        node,
                        catalog,
                        model(node, catalog, data),
                        Data.strata(data).features())
                .alsoUsing(node.get("test", false).flag() ? List.of("resamples") : List.of())
                .read(MethodReader.readLevel(node), false);
    }

    private static JointModel model(Node node, Catalog catalog, List<Data> data) {
        if (data.size() == 1) {
            ModelNames.refuseSharing(node);
            int causes = data.get(0).causes().size();
            return JointModel.of(new Model(
                    ModelNames.families(
                            node.get("family"),
                            catalog,
                            Math.max(1, causes),
                            "one for each cause; the data have " + causes + " causes"),
                    causes > 0));
        }
        for (Data sample : data) {
            if (!sample.causes().isEmpty()) {
                throw new BadInput(sample.name()
                        + " has causes of failure, which a sample of strength or stress cannot take;"
                        + " set them aside with --columns ignore=HEADER");
            }
        }
        List<Family> families =
                ModelNames.families(node.get("family"), catalog, 2, "two: the strength's and the stress's");
        return JointModel.stressStrength(families, ModelNames.shared(node, families));
    }

    /** The estimator that the settings name, or mle if they name none; empty if the name is unknown. */
    static Optional<Procedure> estimator(Config config, Catalog catalog) {
        return Optional.ofNullable(catalog.estimators()
                .get(config.hasPath("estimator") ? String.valueOf(config.getAnyRef("estimator")) : "mle"));
    }

    /** What the settings' estimator yields, given their sampler. */
    static Set<Yield> yields(Config config, Catalog catalog) {
        Set<Yield> yields = estimator(config, catalog).map(Procedure::yields).orElse(Set.of());
        Sampler sampler = config.hasPath("sampler")
                ? Names.all(Sampler.values()).get(String.valueOf(config.getAnyRef("sampler")))
                : null;
        return yields.contains(Yield.POSTERIOR) && sampler != null ? sampler.yields() : yields;
    }

    private static List<String> usualIntervals(Config config, Catalog catalog, List<Data> data) {
        Set<Yield> yields = yields(config, catalog);
        if (yields.contains(Yield.EXPECTATIONS)) {
            return yields.contains(Yield.POSTERIOR) ? List.of("credible") : List.of();
        }
        if (config.hasPath("deltas")) {
            return List.of("cut");
        }
        if (yields.contains(Yield.COVARIANCE)) {
            return List.of("log-wald");
        }
        return data.stream().mapToInt(sample -> sample.sample().size()).sum() <= MOST_ROWS_RESAMPLED_UNASKED
                ? List.of("bootstrap")
                : List.of();
    }
}
