package fuzzylife.studyfile;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.config.Catalog;
import fuzzylife.study.Cell;
import fuzzylife.study.Precision;
import fuzzylife.study.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what keeps a study from continuing the results of an earlier one. */
public final class Changes {
    private final List<String> conflicts = new ArrayList<>();

    private Changes() {}

    /**
     * The conflicts; none if the later study only adds to the earlier. {@code reach} is the greatest
     * {@code Ledger.reach} of the stored cells.
     */
    public static List<String> between(Study earlier, Study later, long reach) {
        Changes changes = new Changes();
        if (!earlier.resolved().equals(later.resolved())) {
            changes.compare(
                    JsonParser.parseString(earlier.resolved()).getAsJsonObject(),
                    JsonParser.parseString(later.resolved()).getAsJsonObject());
            changes.compareCounts(earlier.settings(), later.settings(), reach);
            if (changes.conflicts.isEmpty()) {
                Set<Long> cells = later.allCells().map(Cell::key).collect(Collectors.toSet());
                earlier.allCells()
                        .filter(cell -> !cells.contains(cell.key()))
                        .limit(5)
                        .forEach(cell -> changes.conflicts.add("the cell " + cell + " is gone"));
            }
        }
        return changes.conflicts;
    }

    private void compare(JsonObject earlier, JsonObject later) {
        Stream.of("seed", "level", "keep-replicates", "medians", "common-replicates")
                .forEach(key -> requireEqual(key, earlier.get(key), later.get(key)));
        Catalog.BLOCKS.forEach(block -> compareDefinitions(block, earlier, later));
        boolean mayGrow = !earlier.get("keep-replicates").getAsBoolean();
        matching("scenario ", earlier.get("scenarios"), later.get("scenarios"), "name", (name, before, after) -> {
            matching(name + ", observe ", before.get("observe"), after.get("observe"), "label", this::requireEqual);
            matching(name + ", method ", before.get("methods"), after.get("methods"), "label", this::requireEqual);
            JsonObject targets = before.getAsJsonObject("reliability");
            JsonObject now = after.getAsJsonObject("reliability");
            if (!targets.getAsJsonArray("k").isEmpty()) {
                requireEqual(name + ", k-form", targets.get("k-form"), now.get("k-form"));
            }
            Stream.of("at", "quantiles", "k")
                    .filter(key -> !now.getAsJsonArray(key)
                            .asList()
                            .containsAll(targets.getAsJsonArray(key).asList()))
                    .forEach(key -> requireEqual(name + ", reliability." + key, targets.get(key), now.get(key)));
            formulas(before)
                    .asMap()
                    .forEach((key, formula) -> requireEqual(
                            name + ", targets." + key, formula, formulas(after).get(key)));
            boolean sameAnalysis = before.get("methods").equals(after.get("methods"))
                    && targets.equals(now)
                    && formulas(before).equals(formulas(after));
            if (!sameAnalysis && conflicts.isEmpty() && entries(before) == entries(after)) {
                conflicts.add(
                        name + " has its methods or targets in another order, and would be computed again for nothing");
            }
            if (!mayGrow && conflicts.isEmpty() && !sameAnalysis) {
                conflicts.add(name + " has other methods or targets, which its kept replicates lack");
            }
        });
    }

    /** A definition must stay, and a new one may not take over a name that was in use. */
    private void compareDefinitions(String block, JsonObject earlier, JsonObject later) {
        JsonObject before = earlier.has(block) ? earlier.getAsJsonObject(block) : new JsonObject();
        JsonObject now = later.has(block) ? later.getAsJsonObject(block) : new JsonObject();
        before.asMap().forEach((name, definition) -> requireEqual(block + "." + name, definition, now.get(name)));
        String uses = block.equals("families") ? "family" : "estimator";
        now.keySet().stream()
                .filter(name -> !before.has(name) && names(earlier, false, uses, name))
                .forEach(name -> conflicts.add(block + "." + name + " now replaces the built-in one that was used"));
    }

    /** Whether a name stands anywhere under a key, or in the {@code uses} of an estimator. */
    private static boolean names(JsonElement element, boolean isUnderKey, String key, String name) {
        if (element instanceof JsonObject block) {
            return block.entrySet().stream()
                    .anyMatch(entry -> names(
                            entry.getValue(),
                            isUnderKey
                                    || entry.getKey().equals(key)
                                    || entry.getKey().equals("uses"),
                            key,
                            name));
        }
        return element instanceof JsonArray list
                ? list.asList().stream().anyMatch(item -> names(item, isUnderKey, key, name))
                : isUnderKey
                        && element.isJsonPrimitive()
                        && element.getAsString().equals(name);
    }

    private static JsonObject formulas(JsonObject scenario) {
        return scenario.has("targets") ? scenario.getAsJsonObject("targets") : new JsonObject();
    }

    private static int entries(JsonObject scenario) {
        JsonObject targets = scenario.getAsJsonObject("reliability");
        return scenario.getAsJsonArray("methods").size()
                + formulas(scenario).size()
                + Stream.of("at", "quantiles", "k")
                        .mapToInt(key -> targets.getAsJsonArray(key).size())
                        .sum();
    }

    private interface Comparison {
        void apply(String name, JsonObject earlier, JsonObject later);
    }

    private void matching(String what, JsonElement earlier, JsonElement later, String key, Comparison comparison) {
        Map<JsonElement, JsonObject> byKey = new HashMap<>();
        later.getAsJsonArray()
                .forEach(entry -> byKey.put(entry.getAsJsonObject().get(key), entry.getAsJsonObject()));
        for (JsonElement entry : earlier.getAsJsonArray()) {
            JsonElement label = entry.getAsJsonObject().get(key);
            JsonObject now = byKey.get(label);
            if (now == null) {
                conflicts.add(what + label.getAsString() + " is gone");
            } else {
                comparison.apply(what + label.getAsString(), entry.getAsJsonObject(), now);
            }
        }
    }

    private void requireEqual(String what, @Nullable JsonElement earlier, @Nullable JsonElement later) {
        if (earlier instanceof JsonObject before && later instanceof JsonObject after) {
            Stream.concat(before.keySet().stream(), after.keySet().stream())
                    .distinct()
                    .forEach(key -> requireEqual(what + ", " + key, before.get(key), after.get(key)));
        } else if (!String.valueOf(earlier).equals(String.valueOf(later))) {
            conflicts.add(what + " was " + (earlier == null ? "not set" : earlier) + " and is now "
                    + (later == null ? "not set" : later));
        }
    }

    /** No cell may need fewer replicates than it already has, since merged tallies cannot be taken apart. */
    private void compareCounts(Study.Settings earlier, Study.Settings later, long reach) {
        Precision before = earlier.precision();
        Precision after = later.precision();
        if (later.replications() < earlier.replications() && (later.replications() < reach || reach == 0)) {
            conflicts.add("replications was " + earlier.replications() + " and is now " + later.replications()
                    + "; it can only be raised" + (reach == 0 ? "" : ", or set to the " + reach + " already reached"));
        }
        if (before != null
                && (after == null
                        || after.coverage() > before.coverage()
                        || after.relativeBias() > before.relativeBias()
                        || after.mostReplications() < before.mostReplications())) {
            conflicts.add("precision is now looser; its targets can only be lowered and its cap raised");
        }
    }
}
