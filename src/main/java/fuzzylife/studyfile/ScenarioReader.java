package fuzzylife.studyfile;

import fuzzylife.analysis.Method;
import fuzzylife.config.Catalog;
import fuzzylife.config.MethodReader;
import fuzzylife.config.Reliability;
import fuzzylife.cut.Cuts;
import fuzzylife.design.Design;
import fuzzylife.family.Family;
import fuzzylife.family.Model;
import fuzzylife.input.BadInput;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.RandomStream;
import fuzzylife.settings.Node;
import fuzzylife.study.ModelGrid;
import fuzzylife.study.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the scenarios of one study, and holds their cells to the limits. */
final class ScenarioReader {
    static final List<String> KEYS = List.of("name", "model", "n", "observe", "methods", "reliability");

    private final Catalog catalog;
    private final double level;
    private final ModelReader models;
    private double cells;

    ScenarioReader(Catalog catalog, double level) {
        this.catalog = catalog;
        this.level = level;
        models = new ModelReader(catalog);
    }

    Scenario read(Node node, String defaultName) {
        node.allow(KEYS);
        String name = node.get("name", defaultName).text();
        List<Node> modelNodes = node.get("model").items();
        List<ModelGrid> bare = modelNodes.stream().map(models::read).toList();
        List<Integer> sizes = node.get("n").distinct(item -> (int) item.count(1, Design.LARGEST_SAMPLE));
        List<Node> observeNodes = blocks(node.get("observe", "exact"), "scheme");
        List<Design> designs = observeNodes.stream()
                .map(new DesignReader(catalog, models, Collections.min(sizes))::read)
                .toList();
        List<Node> methodNodes = blocks(node.get("methods", "mle"), "estimator");
        Node reliabilityNode = node.get("reliability", Map.of());
        Reliability reliability = Reliability.read(reliabilityNode);

        cells += bare.stream().mapToDouble(ModelGrid::size).sum() * sizes.size() * designs.size();
        if (bare.isEmpty() || cells > StudyFile.MOST_CELLS) {
            throw node.fault(
                    bare.isEmpty()
                            ? "needs at least one model"
                            : "the study has " + Decimals.rounded(cells, 9) + " cells or more; the limit is "
                                    + Decimals.grouped(StudyFile.MOST_CELLS));
        }
        models.check(modelNodes, bare);
        Map<Model, List<Method>> methods = new HashMap<>();
        List<ModelGrid> grids = new ArrayList<>();
        for (ModelGrid grid : bare) {
            grids.add(new ModelGrid(
                    grid.model(),
                    grid.axes(),
                    methods.computeIfAbsent(
                            grid.model(),
                            truth -> methodNodes.stream()
                                    .map(block -> method(block, truth, reliability, Collections.max(sizes)))
                                    .toList())));
        }
        distinctLabels(observeNodes, designs.stream().map(Design::label).toList());
        List<String> labels = methodNodes.stream()
                .map(block -> block.get("label", block.get("estimator").text()).text())
                .toList();
        distinctLabels(methodNodes, labels);
        String analysis = methodNodes.stream().map(Node::identity).toList() + reliabilityNode.identity();
        return new Scenario(
                name, List.copyOf(grids), sizes, designs, labels, reliability, RandomStream.key(0, analysis));
    }

    private static List<Node> blocks(Node list, String key) {
        List<Node> blocks = list.items().stream().map(item -> item.asBlock(key)).toList();
        list.require(!blocks.isEmpty(), "needs at least one entry");
        return blocks;
    }

    private static void distinctLabels(List<Node> blocks, List<String> labels) {
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < labels.size(); i++) {
            if (!seen.add(labels.get(i))) {
                throw blocks.get(i)
                        .fault("two entries have the label " + BadInput.quote(labels.get(i))
                                + "; give each its own with label = ...");
            }
        }
    }

    private Method method(Node block, Model truth, Reliability reliability, int largestSample) {
        block.allow(Stream.concat(Stream.of("label", "family"), MethodReader.KEYS.stream())
                .toList());
        Model model = truth;
        if (block.has("family")) {
            List<Family> given = block.get("family").items().stream()
                    .map(item -> item.choice("family", catalog.families()))
                    .toList();
            int needed = truth.families().size();
            if (given.size() != 1 && given.size() != needed) {
                throw block.get("family").fault("name one family, or one for each of the model's causes");
            }
            model = new Model(given.size() == 1 ? Collections.nCopies(needed, given.get(0)) : given, truth.hasCauses());
        }
        if (!model.equals(truth) && reliability.isEmpty()) {
            throw block.get("family")
                    .fault("a method that fits another family than " + truth.name()
                            + " has only reliability targets, and this scenario has none; add reliability.at");
        }
        Method method = MethodReader.read(block, catalog, model, level, model.equals(truth));
        if (!method.deltas().isEmpty() && largestSample > Cuts.MOST_UNITS) {
            throw block.get("intervals")
                    .fault("cuts take samples of up to " + Decimals.grouped(Cuts.MOST_UNITS) + " units");
        }
        return method;
    }
}
