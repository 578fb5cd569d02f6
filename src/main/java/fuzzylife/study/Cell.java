package fuzzylife.study;

import fuzzylife.analysis.Method;
import fuzzylife.config.ModelGrid;
import fuzzylife.design.Design;
import fuzzylife.family.JointModel;
import fuzzylife.family.Parameter;
import fuzzylife.numerics.RandomStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One true model, sample size and way of observing. Its keys follow from what it is, never from where it stands. */
public final class Cell {
    private static final String DIGITS = "0123456789abcdefghjkmnpqrstvwxyz";
    public static final int LARGEST_BLOCK = 64;

    private final Scenario scenario;
    private final ModelGrid grid;
    private final double[] values;
    private final List<Integer> sizes;
    private final Design design;
    private final long populationKey;

    Cell(Scenario scenario, ModelGrid grid, double[] values, List<Integer> sizes, Design design) {
        this.scenario = scenario;
        this.grid = grid;
        this.values = values;
        this.sizes = sizes;
        this.design = design;
        long key = RandomStream.key(
                sizes.get(0), grid.model().name() + (grid.model().hasCauses() ? " in series" : ""));
        if (!grid.model().isOneSample()) {
            // The names tell which parameters are shared.
            key = RandomStream.key(
                    key,
                    sizes + " "
                            + grid.model().parameters().stream()
                                    .map(Parameter::name)
                                    .toList());
        }
        for (double value : values) {
            key = RandomStream.key(key, Double.doubleToLongBits(value));
        }
        populationKey = key;
    }

    public Scenario scenario() {
        return scenario;
    }

    public JointModel model() {
        return grid.model();
    }

    public List<Method> methods() {
        return grid.methods();
    }

    public double[] values() {
        return values;
    }

    /** The size of the only sample, or of the strength's. */
    public int n() {
        return sizes.get(0);
    }

    /** The size of each sample. */
    public List<Integer> sizes() {
        return sizes;
    }

    /** The units of all its samples. */
    public int units() {
        return design.groupSize()
                * (sizes.size() == 1
                        ? n()
                        : sizes.stream().mapToInt(size -> size).sum());
    }

    public Design design() {
        return design;
    }

    /** The same with no sample larger than this, for a trial. */
    public Cell withSizesUpTo(int most) {
        return new Cell(
                scenario,
                grid,
                values,
                sizes.stream()
                        .map(size -> Math.min(size, Math.max(2, most / design.groupSize())))
                        .toList(),
                design);
    }

    /** Each replicate's stream branches off this. Cells that differ only in how they observe share their true lifetimes. */
    public long streamKey(long seed) {
        return RandomStream.key(seed, populationKey);
    }

    public long key() {
        return RandomStream.key(RandomStream.key(populationKey, scenario.name()), design.label());
    }

    /** Cells of one kind differ only in their size and true values, so they take the same paths through the code. */
    public long kind() {
        return RandomStream.key(RandomStream.key(scenario.analysisKey(), model().name()), design.label());
    }

    /** Names its tallies in checkpoints; it changes when they would. */
    public long tallyKey() {
        return RandomStream.key(key(), scenario.analysisKey());
    }

    /** It begins with a letter, so that no spreadsheet takes it for a number. */
    public String id() {
        long key = key();
        return IntStream.range(0, 11)
                .mapToObj(i -> String.valueOf(DIGITS.charAt((int) (key >>> (5 * i)) & 31)))
                .collect(Collectors.joining("", "c", ""));
    }

    /** Replicates tallied together: a power of two that depends on the sizes alone. */
    public int blockSize() {
        return Math.max(1, Math.min(LARGEST_BLOCK, Integer.highestOneBit((1 << 14) / units())));
    }

    public String describeModel() {
        return model().describe(values);
    }

    @Override
    public String toString() {
        return scenario.name() + ": " + describeModel() + ", n = " + n()
                + (sizes.size() > 1 ? ", n_stress = " + sizes.get(1) : "") + ", " + design.label();
    }
}
