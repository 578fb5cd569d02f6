package fuzzylife.estimate;

import fuzzylife.family.Parameter;
import fuzzylife.settings.Node;
import fuzzylife.settings.ParameterEntries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Reads the key {@code start} of a method: where its search begins, and from which it takes the nearest maximum. */
public final class StartValues {
    public static final String KEY = "start";

    private StartValues() {}

    /** A value for each parameter, which is NaN where the true one is meant; or none, if the key is absent. */
    public static List<Double> read(Node method, List<Parameter> parameters, List<Integer> free) {
        if (!method.has(KEY)) {
            return List.of();
        }
        Node start = method.get(KEY);
        List<Double> values = new ArrayList<>(Collections.nCopies(parameters.size(), Double.NaN));
        if (!start.isObject()) {
            start.require(start.text().equals("truth"), "must be truth, or a value for each estimated parameter");
            return List.copyOf(values);
        }
        Map<Integer, Node> given = ParameterEntries.read(method, KEY, parameters);
        for (int index : free) {
            Node value = given.get(index);
            if (value == null) {
                throw start.fault("needs a value for " + parameters.get(index).name() + " too");
            }
            values.set(index, value.valueOf(parameters.get(index)));
        }
        return List.copyOf(values);
    }
}
