package fuzzylife.studyfile;

import fuzzylife.config.Catalog;
import fuzzylife.family.Domain;
import fuzzylife.family.Family;
import fuzzylife.family.KnownFamily;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.family.Support;
import fuzzylife.family.SurvivalCheck;
import fuzzylife.input.DataFile;
import fuzzylife.settings.Node;
import fuzzylife.study.ModelGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads true models and censoring laws. */
final class ModelReader {
    private final Catalog catalog;
    private final Map<Family, SurvivalCheck> checks = new HashMap<>();

    ModelReader(Catalog catalog) {
        this.catalog = catalog;
    }

    /** The grid comes back without methods. */
    ModelGrid read(Node node) {
        boolean hasCauses = node.has("causes");
        List<Node> parts = hasCauses ? node.allow("causes").get("causes").items() : List.of(node);
        node.require(
                !parts.isEmpty() && parts.size() <= DataFile.MOST_CAUSES,
                "needs 1 to " + DataFile.MOST_CAUSES + " causes");
        List<Family> families = new ArrayList<>();
        List<List<Double>> axes = new ArrayList<>();
        for (Node part : parts) {
            if (!part.has("family")) {
                part.allow(Stream.concat(
                                Stream.of("family", "causes"),
                                catalog.families().values().stream()
                                        .flatMap(family -> family.parameters().stream())
                                        .map(Parameter::name))
                        .distinct()
                        .toList());
            }
            Family family = part.get("family").choice("family", catalog.families());
            if (hasCauses && Support.of(family).hasThreshold()) {
                throw part.get("family").fault("a cause in series needs a regular family, one without a location");
            }
            part.allow(Stream.concat(
                            Stream.of("family"), family.parameters().stream().map(Parameter::name))
                    .toList());
            families.add(family);
            family.parameters()
                    .forEach(
                            parameter -> axes.add(part.get(parameter.name()).distinct(item -> value(item, parameter))));
        }
        return new ModelGrid(new Model(List.copyOf(families), hasCauses), List.copyOf(axes), List.of());
    }

    private static double value(Node item, Parameter parameter) {
        return parameter.domain() == Domain.THRESHOLD
                ? item.number(value -> value >= 0, "must be 0 or more, since lifetimes cannot be negative")
                : item.valueOf(parameter);
    }

    /** Refuses a model that is listed twice, or that is no survival function at one of its points. */
    void check(List<Node> nodes, List<ModelGrid> grids) {
        Set<String> seen = new HashSet<>();
        for (int g = 0; g < grids.size(); g++) {
            ModelGrid grid = grids.get(g);
            boolean trusted = grid.model().families().stream().allMatch(KnownFamily.class::isInstance);
            for (int index = 0; (grids.size() > 1 || !trusted) && index < grid.size(); index++) {
                double[] values = grid.values(index);
                if (grids.size() > 1 && !seen.add(grid.model().name() + Arrays.toString(values))) {
                    throw nodes.get(g)
                            .fault("the model " + grid.model().name() + " at " + Arrays.toString(values)
                                    + " is listed twice");
                }
                checkSurvival(nodes.get(g), grid.model(), values);
            }
        }
    }

    private void checkSurvival(Node node, Model model, double[] values) {
        for (int i = 0; i < model.families().size(); i++) {
            Family family = model.families().get(i);
            String fault = family instanceof KnownFamily
                    ? null
                    : checks.computeIfAbsent(family, SurvivalCheck::new)
                            .fault(Arrays.copyOfRange(values, model.offset(i), model.offset(i + 1)));
            if (fault != null) {
                throw node.fault(fault);
            }
        }
    }
}
