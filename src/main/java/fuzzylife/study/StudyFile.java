package fuzzylife.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import fuzzylife.config.Catalog;
import fuzzylife.config.ConfigFiles;
import fuzzylife.config.Node;
import fuzzylife.family.Domain;
import fuzzylife.input.BadInput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads and checks a study file. */
public final class StudyFile {
    public static final int MOST_CELLS = 1_000_000;
    public static final long MOST_REPLICATIONS = 1_000_000_000_000L;

    private static final List<String> KEYS = List.of(
            "seed", "replications", "level", "keep-replicates", "precision", "families", "variables", "scenarios");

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
        boolean found = false;
        for (int i = 0; parts.length == 3 && i < scenarios.size(); i++) {
            if (scenarios.get(i) instanceof ConfigObject scenario
                    && (parts[1].isEmpty()
                            || parts[1].equals(String.valueOf(i))
                            || parts[1].equals(scenario.unwrapped().get("name")))) {
                scenarios.set(
                        i,
                        ConfigFiles.resolve(files.parse("--set " + override, parts[2]))
                                .root()
                                .withFallback(scenario)
                                .withOrigin(scenario.origin()));
                found = true;
            }
        }
        if (!found) {
            throw new BadInput("--set " + override
                    + ": there is no such scenario; name one, or count from 0, as in scenarios.0.n=30");
        }
        return config.withValue("scenarios", ConfigValueFactory.fromIterable(scenarios));
    }

    private static Study read(Node root) {
        root.allow(KEYS);
        long seed = root.get("seed", 1).count(Long.MIN_VALUE, Long.MAX_VALUE);
        long replications = root.get("replications", 1000).count(1, MOST_REPLICATIONS);
        double level = readLevel(root.get("level", 0.95));
        boolean keep = root.get("keep-replicates", false).flag();
        Precision precision = root.has("precision") ? Precision.read(root.get("precision"), replications) : null;
        Catalog catalog = new Catalog();
        if (root.has("families")) {
            catalog.define(root.get("families"));
        }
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
                new Study.Settings(seed, replications, level, keep, precision),
                scenarios,
                root.resolved().toString());
    }

    private static double readLevel(Node node) {
        return node.number(Domain.UNIT::contains, "must lie between 0 and 1, such as 0.95");
    }
}
