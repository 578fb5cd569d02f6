package fuzzylife.studyfile;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import fuzzylife.input.BadInput;
import fuzzylife.settings.ConfigFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Applies the changes of {@code --set} to a study file. */
final class Overrides {
    /** What a scenario has without saying so, and an override of one of their keys must keep. */
    private static final ConfigObject DEFAULTS = ConfigValueFactory.fromMap(Map.of("methods", "mle"));

    private Overrides() {}

    /** Each override is {@code KEY=VALUE}. The result has its substitutions resolved. */
    static Config apply(ConfigFiles files, Config written, List<String> overrides) {
        Config config = written;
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
        return config;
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
}
