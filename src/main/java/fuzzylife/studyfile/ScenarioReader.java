package fuzzylife.studyfile;

import fuzzylife.analysis.Method;
import fuzzylife.config.Catalog;
import fuzzylife.config.DesignReader;
import fuzzylife.config.MethodReader;
import fuzzylife.config.ModelGrid;
import fuzzylife.config.ModelNames;
import fuzzylife.config.ModelReader;
import fuzzylife.config.TargetsReader;
import fuzzylife.cut.Cuts;
import fuzzylife.design.Design;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetRequest;
import fuzzylife.estimand.Targets;
import fuzzylife.family.Family;
import fuzzylife.family.JointModel;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Feature;
import fuzzylife.input.BadInput;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.RandomStream;
import fuzzylife.settings.Node;
import fuzzylife.study.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the scenarios of one study, and holds their cells to the limits. */
final class ScenarioReader {
    static final List<String> KEYS = List.of("name", "model", "n", "observe", "methods", "reliability", "targets");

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
        int samples = samples(node, bare);
        List<List<Integer>> sizes = node.get("n").distinct(item -> sizes(item, samples));
        IntSummaryStatistics range =
                sizes.stream().flatMap(List::stream).mapToInt(size -> size).summaryStatistics();
        List<Node> observeNodes = blocks(node.get("observe", "exact"), "scheme");
        countCells(node, bare.stream().mapToDouble(ModelGrid::size).sum() * sizes.size() * observeNodes.size());
        models.check(modelNodes, bare);
        DesignReader designReader = new DesignReader(catalog, models, bare);
        List<Design> designs = observeNodes.stream().map(designReader::read).toList();
        List<Scenario.Test> tests = tests(sizes, designs, observeNodes);
        List<Node> methodNodes = blocks(node.get("methods", "mle"), "estimator");
        TargetsReader targets = new TargetsReader(node, "at", "quantiles", "k", "k-form");

        Set<Feature> features =
                designs.stream().flatMap(design -> design.features().stream()).collect(Collectors.toSet());
        Map<JointModel, List<Method>> methods = new HashMap<>();
        List<ModelGrid> grids = new ArrayList<>();
        for (ModelGrid grid : bare) {
            grids.add(new ModelGrid(grid.model(), grid.axes(), methods.computeIfAbsent(grid.model(), truth -> {
                targets.check(truth, false);
                return methodNodes.stream()
                        .map(block -> method(block, truth, targets.request(), features, range.getMax()))
                        .toList();
            })));
            checkTruths(grid, targets);
        }
        distinctLabels(observeNodes, designs.stream().map(Design::label).toList());
        List<String> labels = methodNodes.stream()
                .map(block -> block.get("label", block.get("estimator").text()).text())
                .toList();
        distinctLabels(methodNodes, labels);
        String analysis = methodNodes.stream().map(Node::identity).toList() + targets.identity();
        return new Scenario(name, List.copyOf(grids), tests, labels, targets.request(), RandomStream.key(0, analysis));
    }

    /** Pairs every size with every design. A design with a list of withdrawals gets only the sizes that it fits. */
    private static List<Scenario.Test> tests(List<List<Integer>> sizes, List<Design> designs, List<Node> blocks) {
        for (int i = 0; i < designs.size(); i++) {
            Design design = designs.get(i);
            List<String> objections = sizes.stream()
                    .sorted(Comparator.comparing(each -> Collections.min(each)))
                    .flatMap(each -> objection(design, each).stream())
                    .toList();
            boolean setsSize = design.censoring() != null && design.censoring().setsSize();
            if (objections.size() >= (setsSize ? sizes.size() : 1)) {
                throw blocks.get(i)
                        .get("censor")
                        .fault(objections.get(0)
                                + (setsSize && sizes.size() > 1 ? "; nor does it fit the scenario's other sizes" : ""));
            }
        }
        return sizes.stream()
                .flatMap(each -> designs.stream()
                        .filter(design -> objection(design, each).isEmpty())
                        .map(design -> new Scenario.Test(each, design)))
                .toList();
    }

    private static Optional<String> objection(Design design, List<Integer> sizes) {
        return sizes.stream()
                .sorted()
                .flatMap(n -> Stream.ofNullable(design.objection(n)))
                .findFirst();
    }

    /** How many samples each of its models has. */
    private static int samples(Node scenario, List<ModelGrid> grids) {
        List<Integer> counts = grids.stream()
                .map(grid -> grid.model().strata().size())
                .distinct()
                .toList();
        if (counts.size() != 1) {
            throw scenario.fault(
                    counts.isEmpty()
                            ? "needs at least one model"
                            : "models of one sample and of two need scenarios of their own");
        }
        return counts.get(0);
    }

    private static List<Integer> sizes(Node item, int samples) {
        if (samples > 1 && item.isObject()) {
            item.allow(JointModel.STRENGTH_AND_STRESS);
            return JointModel.STRENGTH_AND_STRESS.stream()
                    .map(name -> (int) item.get(name).count(1, Design.LARGEST_SAMPLE))
                    .toList();
        }
        return Collections.nCopies(samples, (int) item.count(1, Design.LARGEST_SAMPLE));
    }

    private void countCells(Node scenario, double more) {
        cells += more;
        if (cells > StudyFile.MOST_CELLS) {
            throw scenario.fault("the study has " + Decimals.rounded(cells, 9) + " cells or more; the limit is "
                    + Decimals.grouped(StudyFile.MOST_CELLS));
        }
    }

    /** Refuses a target that has no finite true value, since its estimates would have no error to measure. */
    private static void checkTruths(ModelGrid grid, TargetsReader reader) {
        List<Target> doubtful = reader.request().targets(grid.model()).stream()
                .filter(target -> !target.ordered())
                .toList();
        if (doubtful.isEmpty()) {
            return;
        }
        Targets targets = new Targets(grid.model(), doubtful);
        grid.points().forEach(values -> {
            for (int i = 0; i < targets.size(); i++) {
                double truth = targets.value(i, values);
                if (!Double.isFinite(truth)) {
                    throw reader.fault(
                            targets.get(i),
                            targets.get(i).label() + (Double.isNaN(truth) ? " has no value" : " is infinite")
                                    + " under the true model " + grid.model().describe(values));
                }
            }
        });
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

    private Method method(
            Node block, JointModel truth, TargetRequest request, Set<Feature> features, int largestSample) {
        block.allow(Stream.concat(Stream.of("label", "family", "shared"), MethodReader.KEYS.stream())
                .toList());
        JointModel model = fittedModel(block, truth);
        if (!model.equals(truth) && request.under(truth, model).targets(truth).isEmpty()) {
            throw block.get("family")
                    .fault("a method that fits another family than " + truth.name()
                            + " has only reliability targets and formulas that name no parameter,"
                            + " and this scenario has none; add reliability.at");
        }
        Method method = new MethodReader(block, catalog, model, features).read(level, model.equals(truth));
        if (!method.deltas().isEmpty() && largestSample > Cuts.MOST_UNITS) {
            throw block.get("intervals")
                    .fault("cuts take samples of up to " + Decimals.grouped(Cuts.MOST_UNITS) + " units");
        }
        return method;
    }

    /** The true model, but for the method's own {@code family} and {@code shared}. */
    private JointModel fittedModel(Node block, JointModel truth) {
        List<Family> families = !block.has("family")
                ? truth.families()
                : ModelNames.families(
                        block.get("family"),
                        catalog,
                        truth.families().size(),
                        "one for each of the model's " + (truth.isOneSample() ? "causes" : "samples"));
        if (truth.isOneSample()) {
            ModelNames.refuseSharing(block);
            return JointModel.of(new Model(families, truth.hasCauses()));
        }
        List<String> shared = block.has("shared") ? ModelNames.shared(block, families) : truth.sharedNames();
        for (String name : shared) {
            String objection = ModelNames.objectionToSharing(name, families);
            if (objection != null) {
                throw block.get("family").fault(objection + ". Give this method its own list, such as shared = []");
            }
        }
        return JointModel.stressStrength(families, shared);
    }
}
