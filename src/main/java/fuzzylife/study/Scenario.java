package fuzzylife.study;

import fuzzylife.config.Reliability;
import fuzzylife.design.Design;
import java.io.Serializable;
import java.util.List;

/**
 * Models, sample sizes and ways of observing, all crossed, with the methods to apply.
 *
 * @param analysisKey a hash of the methods and reliability targets, which fix the layout of its cells' tallies
 */
public record Scenario(
        String name,
        List<ModelGrid> grids,
        List<Integer> sizes,
        List<Design> designs,
        List<String> methodLabels,
        Reliability reliability,
        long analysisKey)
        implements Serializable {
    public int cellsPerModel() {
        return sizes.size() * designs.size();
    }
}
