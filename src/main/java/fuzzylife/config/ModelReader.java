package fuzzylife.config;

import fuzzylife.family.Admissible;
import fuzzylife.family.Family;
import fuzzylife.family.JointModel;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.family.Support;
import fuzzylife.input.DataFile;
import fuzzylife.settings.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads true models, and the laws of censoring and entry times. */
public final class ModelReader {
    private final Catalog catalog;

    public ModelReader(Catalog catalog) {
        this.catalog = catalog;
    }

    /** The grid comes back without methods. */
    public ModelGrid read(Node node) {
        // A user's family may have a parameter called strength or stress.
        if (!node.has("family") && JointModel.STRENGTH_AND_STRESS.stream().anyMatch(node::has)) {
            return readStressStrength(node);
        }
        boolean hasCauses = node.has("causes");
        List<Node> parts = hasCauses ? node.allow("causes").get("causes").items() : List.of(node);
        node.require(
                !parts.isEmpty() && parts.size() <= DataFile.MOST_CAUSES,
                "needs 1 to " + DataFile.MOST_CAUSES + " causes");
        List<Family> families = new ArrayList<>();
        List<List<Double>> axes = new ArrayList<>();
        for (Node part : parts) {
            Family family = family(part);
            if (hasCauses && !Support.of(family).isWhole()) {
                throw part.get("family")
                        .fault("a cause in series needs a regular family, one without a location or an end");
            }
            families.add(family);
            family.parameters().forEach(parameter -> axes.add(axis(part, family, parameter)));
        }
        return new ModelGrid(JointModel.of(new Model(List.copyOf(families), hasCauses)), List.copyOf(axes), List.of());
    }

    private ModelGrid readStressStrength(Node node) {
        node.allow("strength", "stress", "shared");
        List<Node> parts =
                JointModel.STRENGTH_AND_STRESS.stream().map(node::get).toList();
        parts.forEach(
                part -> part.require(!part.has("causes"), "must be one family, since two samples cannot have causes"));
        List<Family> families = parts.stream().map(this::family).toList();
        JointModel model = JointModel.stressStrength(families, ModelNames.shared(node, families));
        Map<Integer, List<Double>> axes = new TreeMap<>();
        for (int index = 0; index < parts.size(); index++) {
            Node part = parts.get(index);
            List<Parameter> own = families.get(index).parameters();
            for (int i = 0; i < own.size(); i++) {
                String name = own.get(i).name();
                int source = model.strata().get(index).source(i);
                // The value of a shared parameter may stand in either block, or in both.
                boolean inOther = model.parameters().get(source).name().equals(name)
                        && parts.get(1 - index).has(name);
                if (part.has(name) || !inOther) {
                    List<Double> axis = axis(part, families.get(index), own.get(i));
                    if (!axis.equals(axes.computeIfAbsent(source, unused -> axis))) {
                        throw part.get(name)
                                .fault(name + " is shared, so strength and stress must give it the same values");
                    }
                }
            }
        }
        return new ModelGrid(model, List.copyOf(axes.values()), List.of());
    }

    private Family family(Node part) {
        if (!part.has("family")) {
            Stream<String> anyParameter = catalog.families().values().stream()
                    .flatMap(family -> family.parameters().stream())
                    .map(Parameter::name);
            part.allow(Stream.concat(Stream.of("family", "causes", "strength", "stress"), anyParameter)
                    .distinct()
                    .toList());
        }
        Family family = part.get("family").choice("family", catalog.families());
        part.allow(
                Stream.concat(Stream.of("family"), family.parameters().stream().map(Parameter::name))
                        .toList());
        return family;
    }

    private static List<Double> axis(Node part, Family family, Parameter parameter) {
        boolean isThreshold =
                Support.of(family).threshold() == family.parameters().indexOf(parameter);
        return part.get(parameter.name()).distinct(item -> {
            double value = item.valueOf(parameter);
            item.require(!isThreshold || value >= 0, "must be 0 or more, since lifetimes cannot be negative");
            return value;
        });
    }

    /** Refuses a model that is listed twice, or that is no survival function at one of its points. */
    public void check(List<Node> nodes, List<ModelGrid> grids) {
        Set<List<Object>> seen = new HashSet<>();
        for (int g = 0; g < grids.size(); g++) {
            JointModel model = grids.get(g).model();
            Node node = nodes.get(g);
            if (grids.size() > 1) {
                grids.get(g)
                        .points()
                        .filter(values -> !seen.add(List.of(
                                model.name(), model.isOneSample() ? "" : model.parameters(), Arrays.toString(values))))
                        .findFirst()
                        .ifPresent(values -> {
                            throw node.fault("the model " + model.name() + " at " + Arrays.toString(values)
                                    + " is listed twice");
                        });
            }
            if (!model.isBuiltIn()) {
                Admissible admissible = new Admissible(model);
                grids.get(g).points().forEach(values -> checkLaw(node, admissible, values));
            }
        }
    }

    private static void checkLaw(Node node, Admissible admissible, double[] values) {
        String disorder = admissible.disorder(values);
        String fault = disorder == null ? admissible.faultOnInspection(values) : disorder;
        if (fault != null) {
            throw node.fault(fault);
        }
    }
}
