package fuzzylife.study;

import fuzzylife.config.ModelGrid;
import fuzzylife.design.Design;
import fuzzylife.estimand.TargetRequest;
import java.io.Serializable;
import java.util.List;

/**
 * Models crossed with tests, and the methods to apply.
 *
 * @param analysisKey a hash of the methods and targets, which fix the layout of its cells' tallies
 */
public record Scenario(
        String name,
        List<ModelGrid> grids,
        List<Test> tests,
        List<String> methodLabels,
        TargetRequest targets,
        long analysisKey)
        implements Serializable {

    /** A way of observing, with a size for each sample. */
    public record Test(List<Integer> sizes, Design design) implements Serializable {}

    public List<Design> designs() {
        return tests.stream().map(Test::design).distinct().toList();
    }
}
