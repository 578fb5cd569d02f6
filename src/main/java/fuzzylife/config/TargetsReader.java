package fuzzylife.config;

import fuzzylife.estimand.KForm;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetFormula;
import fuzzylife.estimand.TargetRequest;
import fuzzylife.family.Domain;
import fuzzylife.family.JointModel;
import fuzzylife.input.BadInput;
import fuzzylife.input.Names;
import fuzzylife.settings.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the keys {@code reliability} and {@code targets} of a scenario or a fit. */
public final class TargetsReader {
    private static final int LONGEST_NAME = 80;

    private final Node reliability;
    private final @Nullable Node block;
    private final Map<String, Node> entries = new TreeMap<>();
    private final TargetRequest request;

    /** The keys of {@code reliability} must be among those given. */
    public TargetsReader(Node parent, String... reliabilityKeys) {
        reliability = parent.get("reliability", Map.of()).allow(reliabilityKeys);
        List<Double> at = reliability.get("at", List.of()).distinctOrNone(Node::positive);
        List<Double> quantiles = reliability
                .get("quantiles", List.of())
                .distinctOrNone(item -> item.number(Domain.UNIT::contains, "must lie between 0 and 1"));
        List<Double> ks = reliability.get("k", List.of()).distinctOrNone(Node::positive);
        KForm form = reliability.get("k-form", "hazard").choice("k-form", Names.all(KForm.values()));
        block = parent.has("targets") ? parent.get("targets") : null;
        SortedMap<String, String> formulas = new TreeMap<>();
        for (String name : block == null ? List.<String>of() : block.keys()) {
            Node entry = Objects.requireNonNull(block).get(name);
            if (name.isBlank() || name.length() > LONGEST_NAME || entry.isObject()) {
                throw entry.fault("a target is NAME = \"FORMULA\". Its name has 1 to " + LONGEST_NAME
                        + " characters, and needs quotes if it holds a dot");
            }
            entries.put(name, entry);
            formulas.put(name, entry.text());
        }
        request = new TargetRequest(at, quantiles, ks, form, formulas);
    }

    public TargetRequest request() {
        return request;
    }

    /** The text that names these targets in stored tallies. */
    public String identity() {
        return reliability.identity() + (block == null || entries.isEmpty() ? "" : block.identity());
    }

    /** Whether any target of a model has a row for each K. */
    public boolean anyFuzzy(JointModel model) {
        return request.withKs(List.of(1.0)).targets(model).stream().anyMatch(target -> !Double.isNaN(target.k()));
    }

    /**
     * Refuses names that are taken, and formulas or K-values that give no target under this model.
     *
     * @param hasRangeOfK whether K has values even if {@code reliability.k} has none
     */
    public void check(JointModel model, boolean hasRangeOfK) {
        Set<String> taken = new HashSet<>();
        model.parameters().forEach(parameter -> taken.add(parameter.name()));
        request.withoutFormulas().targets(model).forEach(target -> taken.add(target.name()));
        entries.forEach((name, entry) -> {
            if (taken.contains(name)) {
                throw entry.fault(model.name() + " already has a target " + BadInput.quote(name)
                        + "; give this one another name");
            }
            checkFormula(entry, model, hasRangeOfK);
        });
        if (!request.ks().isEmpty() && !anyFuzzy(model)) {
            throw reliability
                    .get("k")
                    .fault("K-values need a time for the reliability, or a target that holds K; give one with at");
        }
    }

    private void checkFormula(Node entry, JointModel model, boolean hasRangeOfK) {
        for (double k : request.ks().isEmpty() ? List.of(1.0) : request.ks()) {
            TargetFormula formula = entry.parsed(text -> new TargetFormula(model, 0, text, k));
            String fault = formula.fault();
            if (fault != null) {
                throw entry.fault(fault + " (" + BadInput.quote(entry.text()) + ")");
            }
            if (formula.holdsK() && request.ks().isEmpty() && !hasRangeOfK) {
                throw entry.fault("this formula holds K, which needs values;"
                        + " give them as reliability.k = [0.5], or on the command line as --k 0.5");
            }
        }
    }

    /** The fault of a target that has no finite true value. */
    public BadInput fault(Target target, String problem) {
        return entries.getOrDefault(target.name(), reliability).fault(problem);
    }
}
