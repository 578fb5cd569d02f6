package fuzzylife.studyfile;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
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
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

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

    /** What a scenario has without saying so, and an override of one of their keys must keep. */
    private static final ConfigObject DEFAULTS = ConfigValueFactory.fromMap(Map.of("methods", "mle"));

    private StudyFile() {}

    /** Each override is {@code KEY=VALUE}, as {@code --set} takes it. */
    public static Study read(ConfigFiles files, String name, List<String> overrides) {
        Config config = files.read(name);
        List<String> inScenarios = new ArrayList<>();
        for (String override : overrides) {
            if (!override.contains("=")) {
                throw new BadInput("--set takes KEY=VALUE, not " + BadInput.quote(override));
            }
            String head = override.split("[.=]", 2)[0].strip();
            if (ScenarioReader.KEYS.contains(head) || override.startsWith("scenarios.")) {
                inScenarios.add(override);
            } else {
                config = files.parse("--set " + override, override).withFallback(config);
            }
        }
        config = ConfigFiles.resolve(config);
        for (String override : inScenarios) {
            config = setInScenarios(files, config, override);
        }
        return read(Node.of(config.root()));
    }

    public static Study parse(String name, String text) {
        return read(Node.of(
                ConfigFiles.resolve(ConfigFiles.local().parse(name, text)).root()));
    }

    /** {@code n=30} goes to every scenario, {@code scenarios.0.n=30} or {@code scenarios.NAME.n=30} to one. */
    private static Config setInScenarios(ConfigFiles files, Config config, String override) {
        String[] parts = override.startsWith("scenarios.") ? override.split("\\.", 3) : new String[] {"", "", override};
        ConfigValue all = config.root().get("scenarios");
        List<ConfigValue> scenarios =
                new ArrayList<>(all instanceof ConfigList list ? list : all == null ? List.of() : List.of(all));
        List<String> names = IntStream.range(0, scenarios.size())
                .mapToObj(i -> scenarios.get(i) instanceof ConfigObject scenario && scenario.containsKey("name")
                        ? String.valueOf(scenario.unwrapped().get("name"))
                        : "scenario" + (i + 1))
                .toList();
        List<Integer> chosen = IntStream.range(0, parts.length == 3 ? scenarios.size() : 0)
                .filter(i -> parts[1].isEmpty()
                        || parts[1].equals(names.contains(parts[1]) ? names.get(i) : String.valueOf(i)))
                .boxed()
                .toList();
        if (chosen.isEmpty()) {
            throw new BadInput("--set " + override
                    + ": there is no such scenario; name one, or count from 0, as in scenarios.0.n=30");
        }
        ConfigObject change =
                ConfigFiles.resolve(files.parse("--set " + override, parts[2])).root();
        chosen.forEach(i -> scenarios.set(i, merged(change, scenarios.get(i), "")));
        return config.withValue("scenarios", ConfigValueFactory.fromIterable(scenarios));
    }

    /** Applies an override. A block is merged into every entry of a list, whereas HOCON would replace the list. */
    private static ConfigValue merged(ConfigValue change, ConfigValue old, String key) {
        if (!(change instanceof ConfigObject block)) {
            return change;
        }
        if (old instanceof ConfigList list) {
            return ConfigValueFactory.fromIterable(
                    list.stream().map(entry -> merged(change, entry, key)).toList());
        }
        ConfigObject result = old instanceof ConfigObject object ? object : asBlock(old, key);
        for (Map.Entry<String, ConfigValue> entry : block.entrySet()) {
            ConfigValue before = key.isEmpty()
                    ? result.getOrDefault(entry.getKey(), DEFAULTS.get(entry.getKey()))
                    : result.get(entry.getKey());
            result = result.withValue(
                    entry.getKey(),
                    before == null ? entry.getValue() : merged(entry.getValue(), before, entry.getKey()));
        }
        return result;
    }

    /** The block that a shorthand stands for: {@code methods = mle} means {@code methods.estimator = mle}. */
    private static ConfigObject asBlock(ConfigValue bare, String key) {
        return key.equals("n")
                ? bare.atKey("strength").root().withValue("stress", bare)
                : bare.atKey(key.equals("methods") ? "estimator" : "scheme").root();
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
