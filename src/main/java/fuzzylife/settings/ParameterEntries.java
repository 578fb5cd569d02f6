package fuzzylife.settings;

import fuzzylife.family.Parameter;
import fuzzylife.input.Names;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Reads a block such as {@code fix} or {@code prior}, whose keys are parameters. */
public final class ParameterEntries {
    private ParameterEntries() {}

    /**
     * The entries by the index of their parameter. A bare name such as {@code scale} applies to every cause or sample
     * that has no entry of its own, such as {@code cause1.scale}.
     */
    public static Map<Integer, Node> read(Node parent, String key, List<Parameter> parameters) {
        Map<String, Node> entries = new TreeMap<>();
        if (parent.has(key)) {
            Node block = parent.get(key);
            for (String name : block.keys()) {
                Node entry = block.get(name);
                if (entry.isObject()) {
                    entry.keys().forEach(inner -> entries.put(name + "." + inner, entry.get(inner)));
                } else {
                    entries.put(name, entry);
                }
            }
        }
        Set<String> known = new LinkedHashSet<>();
        Map<Integer, Node> found = new HashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            String full = parameters.get(i).name();
            String bare = full.substring(full.indexOf('.') + 1);
            Collections.addAll(known, bare, full);
            Node entry = entries.getOrDefault(full, entries.get(bare));
            if (entry != null) {
                found.put(i, entry);
            }
        }
        entries.forEach((name, entry) -> {
            if (!known.contains(name)) {
                throw entry.fault(Names.unknown("parameter", name, known));
            }
        });
        return found;
    }
}
