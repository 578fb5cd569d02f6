package fuzzylife.study;

import fuzzylife.config.ModelGrid;
import fuzzylife.design.Design;
import fuzzylife.estimand.TargetRequest;
import java.io.Serializable;
import java.util.List;

/**
 * Models, sample sizes and ways of observing, all crossed, with the methods to apply.
 *
 * @param sizes each with a number of units for each sample
 * @param analysisKey a hash of the methods and targets, which fix the layout of its cells' tallies
 */
public record Scenario(
        String name,
        List<ModelGrid> grids,
        List<List<Integer>> sizes,
        List<Design> designs,
        List<String> methodLabels,
        TargetRequest targets,
        long analysisKey)
        implements Serializable {
    public int cellsPerModel() {
        return sizes.size() * designs.size();
    }
}
