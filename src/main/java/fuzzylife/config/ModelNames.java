package fuzzylife.config;

import fuzzylife.family.Family;
import fuzzylife.family.Parameter;
import fuzzylife.input.BadInput;
import fuzzylife.settings.Node;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the model that a method fits: its families by name, and the parameters that two samples share. */
public final class ModelNames {
    private ModelNames() {}

    /** One family for each of {@code needed} causes or samples. A single name stands for all. */
    public static List<Family> families(Node list, Catalog catalog, int needed, String otherwise) {
        List<Family> given = list.items().stream()
                .map(item -> item.choice("family", catalog.families()))
                .toList();
        if (given.size() != 1 && given.size() != needed) {
            throw list.fault("name one family, or " + otherwise);
        }
        return given.size() == 1 ? Collections.nCopies(needed, given.get(0)) : given;
    }

    /** The key {@code shared} of a block, for a strength and a stress of these families. */
    public static List<String> shared(Node block, List<Family> families) {
        return !block.has("shared")
                ? List.of()
                : block.get("shared").distinctOrNone(item -> {
                    String objection = objectionToSharing(item.text(), families);
                    if (objection != null) {
                        throw item.fault(objection);
                    }
                    return item.text();
                });
    }

    /** Why two families cannot share a parameter, or null. */
    public static @Nullable String objectionToSharing(String name, List<Family> families) {
        List<String> common = families.get(0).parameters().stream()
                .filter(families.get(1).parameters()::contains)
                .map(Parameter::name)
                .toList();
        return common.contains(name)
                ? null
                : families.get(0).name() + " and " + families.get(1).name() + " cannot share " + BadInput.quote(name)
                        + "; "
                        + (common.isEmpty()
                                ? "they have no parameter of the same name and range"
                                : "both have " + String.join(", ", common));
    }

    public static void refuseSharing(Node block) {
        if (block.has("shared")) {
            throw block.get("shared").fault("only two samples, of strength and of stress, can share a parameter");
        }
    }
}
