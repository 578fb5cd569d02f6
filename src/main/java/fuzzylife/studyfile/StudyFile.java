package fuzzylife.studyfile;

import fuzzylife.config.Catalog;
import fuzzylife.config.MethodReader;
import fuzzylife.input.BadInput;
import fuzzylife.settings.ConfigFiles;
import fuzzylife.settings.Node;
import fuzzylife.study.Precision;
import fuzzylife.study.Scenario;
import fuzzylife.study.Study;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads and checks a study file. */
public final class StudyFile {
    public static final int MOST_CELLS = 1_000_000;
    public static final long MOST_REPLICATIONS = 1_000_000_000_000L;

    private static final List<String> KEYS = List.of(
            "seed",
            "replications",
            "level",
            "keep-replicates",
            "medians",
            "common-replicates",
            "precision",
            "families",
            "estimators",
            "variables",
            "scenarios");

    private StudyFile() {}

    /** Each override is {@code KEY=VALUE}, as {@code --set} takes it. */
    public static Study read(ConfigFiles files, String name, List<String> overrides) {
        return read(Node.of(Overrides.apply(files, files.read(name), overrides).root()));
    }

    public static Study parse(String name, String text) {
        return read(Node.of(
                ConfigFiles.resolve(ConfigFiles.local().parse(name, text)).root()));
    }

    private static Precision precision(Node node, long replications) {
        node.allow("coverage", "relative-bias", "max-replications");
        node.require(
                node.has("coverage") || node.has("relative-bias"), "needs a target: coverage, relative-bias or both");
        Node cap = node.get("max-replications", Math.max(replications, 10_000_000));
        Precision precision =
                new Precision(goal(node, "coverage"), goal(node, "relative-bias"), cap.count(1, MOST_REPLICATIONS));
        cap.require(precision.mostReplications() >= replications, "must be at least replications, " + replications);
        return precision;
    }

    private static double goal(Node node, String key) {
        return node.has(key) ? node.get(key).positive() : Double.POSITIVE_INFINITY;
    }

    private static Study read(Node root) {
        root.allow(KEYS);
        long seed = root.get("seed", 1).count(Long.MIN_VALUE, Long.MAX_VALUE);
        long replications = root.get("replications", 1000).count(1, MOST_REPLICATIONS);
        double level = MethodReader.readLevel(root);
        boolean keep = root.get("keep-replicates", false).flag();
        boolean medians = root.get("medians", false).flag();
        boolean common = root.get("common-replicates", false).flag();
        Precision precision = root.has("precision") ? precision(root.get("precision"), replications) : null;
        Catalog catalog = new Catalog().define(root);
        List<Scenario> scenarios = new ArrayList<>();
        Set<String> names = new HashSet<>();
        ScenarioReader reader = new ScenarioReader(catalog, level);
        for (Node node : root.get("scenarios").items()) {
            Scenario scenario = reader.read(node, "scenario" + (scenarios.size() + 1));
            if (!names.add(scenario.name())) {
                throw node.fault("two scenarios have the name " + BadInput.quote(scenario.name()));
            }
            scenarios.add(scenario);
        }
        if (scenarios.isEmpty()) {
            throw root.get("scenarios").fault("needs at least one scenario");
        }
        return new Study(
                new Study.Settings(seed, replications, level, keep, medians, common, precision),
                scenarios,
                root.resolved().toString());
    }
}
