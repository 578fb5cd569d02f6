package fuzzylife.settings;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * The settings as they are hashed to name a random stream or a stored tally. Keys at their defaults are left out, so a
 * release can add keys and still give the same streams and find the stored tallies.
 */
final class Identity {
    /** Format 1 hashed these keys even at their defaults, and its hashes must stay. Never add to them. */
    private static final Set<String> ALWAYS_COUNTED = Set.of(
            "scheme",
            "width",
            "core",
            "label",
            "intervals",
            "resamples",
            "deltas",
            "sampler",
            "draws",
            "burn-in",
            "at",
            "quantiles",
            "k",
            "k-form");

    /** For each block that was read, the defaults of its keys. */
    private final IdentityHashMap<JsonObject, JsonObject> defaults = new IdentityHashMap<>();

    void noteDefault(JsonObject block, String key, Object value) {
        if (!ALWAYS_COUNTED.contains(key)) {
            defaults.computeIfAbsent(block, unused -> new JsonObject())
                    .add(
                            key,
                            JsonParser.parseString(
                                    ConfigValueFactory.fromAnyRef(value).render(ConfigRenderOptions.concise())));
        }
    }

    JsonElement of(JsonElement read) {
        if (read instanceof JsonArray list) {
            JsonArray counted = new JsonArray();
            list.forEach(item -> counted.add(of(item)));
            return counted;
        }
        if (read instanceof JsonObject block) {
            JsonObject counted = new JsonObject();
            JsonObject usual = defaults.getOrDefault(block, new JsonObject());
            block.asMap().forEach((key, value) -> {
                JsonElement own = of(value);
                if (!own.equals(usual.get(key))) {
                    counted.add(key, own);
                }
            });
            return counted;
        }
        return read;
    }
}
